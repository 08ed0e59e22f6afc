// Package render draws values for a terminal.
//
// A Page turns a value into lines that fit its width, shortened if need be, and formats no more than it shows. The
// parts that the full-screen views need as well can draw any window of themselves: a Sheet for a table, a Picture for
// a graph. No text reaches the terminal without passing through value.Harmless.
package render

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"

	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
	"permrepl/internal/value/representations"
	"permrepl/ui/internal/theme"
)

// Page says where and how values are drawn.
type Page struct {
	Theme    *theme.Theme
	Width    int // 0 for the usual 80
	MaxLines int // about where to shorten a value; 0 to draw it in full
	value.Style
}

// Value draws a result, with no line break after it.
func (p Page) Value(ctx context.Context, v value.Value) (string, error) {
	d := p.drawer(ctx)
	return d.finish(d.whole("", v), "_", "Ctrl-O, ")
}

// Binding draws the echo of name = v.
func (p Page) Binding(ctx context.Context, name string, v value.Value) (string, error) {
	const echoLines = 12
	d := p.drawer(ctx)
	if !value.IsDisplay(v) && p.MaxLines > 0 {
		d.MaxLines = min(d.MaxLines, echoLines)
	}
	name = d.Fit(d.Clean(name), d.Width/2)
	return d.finish(d.whole(name+" = ", v), name, "")
}

// Lines draws a value for a full-screen view, and reports whether it had to be shortened.
func (p Page) Lines(ctx context.Context, v value.Value) (lines []string, shortened bool, err error) {
	d := p.drawer(ctx)
	d.allDigits = true
	lines = d.value("", v)
	return lines, d.omitted.any, ctx.Err()
}

// drawer draws one value. Its methods return lines, and cut their work short once the context has ended.
type drawer struct {
	Page
	ctx       context.Context
	allDigits bool // a number is shortened only if it overruns MaxLines
	inCard    bool // the frame sets facts off, so they need no indent
	omitted   *omission
}

// omission records that something was left out.
type omission struct {
	any  bool
	what string // such as "12 more rows"; may be empty
}

// narrowest is the width below which drawings no longer shrink.
const narrowest = 16

func (p Page) drawer(ctx context.Context) drawer {
	d := drawer{Page: p, ctx: ctx, allDigits: p.MaxLines == 0, omitted: &omission{}}
	d.Width = max(cmp.Or(p.Width, 80), narrowest)
	d.MaxLines = cmp.Or(p.MaxLines, math.MaxInt32/d.Width)
	return d
}

// within returns a drawer for a part of the page.
func (d drawer) within(width, lines int) drawer {
	d.Width, d.MaxLines = max(width, narrowest/2), max(lines, 1)
	return d
}

func (d drawer) omit(what string) { *d.omitted = omission{true, what} }

// finish joins the lines, and says how to see what was left out.
func (d drawer) finish(lines []string, name, key string) (string, error) {
	if d.omitted.any {
		what := d.Theme.Glyphs.Ellipsis + " " + cmp.Or(d.omitted.what, "shortened") + ";"
		how := fmt.Sprintf("for all: %sview(%s), print(%[2]s), export(%[2]s, file)", key, name)
		for _, line := range Pack(append([]string{what}, wrap(how, d.Width)...), " ", d.Width) {
			lines = append(lines, d.Theme.Hint.Render(d.Fit(line, d.Width)))
		}
	}
	if err := d.ctx.Err(); err != nil {
		return "", err
	}
	return strings.Join(lines, "\n"), nil
}

// whole draws a value. If most of a long one is left out anyway, a glimpse of it serves better than screens of it.
func (d drawer) whole(lead string, v value.Value) []string {
	const glimpse = 18
	lines := d.value(lead, v)
	if d.omitted.what != "" && len(lines) > glimpse && !value.Is[*value.Report](v) && !value.Is[*value.Graph](v) {
		return d.within(d.Width, glimpse).value(lead, v)
	}
	return lines
}

// value draws v after a lead such as "x = ", as a picture if it has one.
func (d drawer) value(lead string, v value.Value) []string {
	lines := d.picture(v)
	if lines == nil {
		return d.annotated(lead, v)
	}
	if lead != "" {
		lines = append([]string{strings.TrimSpace(lead)}, lines...)
	}
	return lines
}

// picture returns nil for a value that is best written out.
func (d drawer) picture(v value.Value) []string {
	switch v := v.(type) {
	case *value.Table:
		return d.table(v)
	case *value.Graph:
		return d.graph(v)
	case *value.Report:
		return d.report(v)
	case *maps.Map:
		return d.fibres(v)
	case *representations.Representation:
		return d.representation(v)
	case sequence:
		if pictures := d.arrays(v.Items()); pictures != nil {
			return append(pictures, d.comment(v.Noun()+" of "+counted(len(v.Items()), "item")+modulo(d.ctx, v.Items()[0]))...)
		}
		return d.sequence(v)
	}
	if picture := d.arrays([]value.Value{v}); picture != nil {
		return append(picture, d.comment("a matrix"+modulo(d.ctx, v))...)
	}
	return nil
}

// sequence is a list or a set.
type sequence interface {
	value.Value
	Items() []value.Value
}

func (d drawer) sequence(s sequence) []string {
	items := s.Items()
	switch {
	case len(items) == 0:
		return nil
	case isPartition(s):
		return d.partition(s.(*value.List))
	case d.fitsBeads(s):
		return d.beads(s.(*value.List))
	case d.isMatrix(s):
		return d.matrix(s)
	case every(items, d.isMatrix):
		return d.matrices(s)
	case every(items, isPartition), every(items, value.IsDisplay):
		return d.stack(items)
	case isListing(items):
		return d.listing(s)
	}
	return nil
}

// stack draws the items of a list one under another.
func (d drawer) stack(items []value.Value) []string {
	const leastRoom = 5
	var lines []string
	for i, item := range items {
		if i > 0 && (len(lines)+leastRoom > d.MaxLines || d.ctx.Err() != nil) {
			d.omit(more(len(items)-i, "item"))
			break
		}
		lines = append(lines, d.Theme.Dim.Render("item "+limit.Grouped(i+1)+" of "+limit.Grouped(len(items))))
		lines = append(lines, d.within(d.Width, d.MaxLines-len(lines)).value("", item)...)
	}
	return lines
}

func every(items []value.Value, test func(value.Value) bool) bool {
	for _, item := range items {
		if !test(item) {
			return false
		}
	}
	return true
}
