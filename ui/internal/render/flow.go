package render

import (
	"context"
	"strings"

	"github.com/charmbracelet/lipgloss"

	"permrepl/internal/value"
)

// A flow writes a value as the language does, in colour, and breaks lines only where the result can be pasted back.
type flow struct {
	drawer
	lines          []string
	column, indent int
	full           bool // MaxLines is used up
}

// written returns the lines of a value after a lead.
func (d drawer) written(lead string, v value.Value) []string {
	f := &flow{drawer: d, lines: []string{lead}, column: value.Width(lead)}
	if f.column <= d.Width/4 {
		f.indent = f.column
	}
	f.value(v, 0)
	return f.lines
}

// Line writes a value in colour on one line of at most the given width.
func (p Page) Line(ctx context.Context, v value.Value, width int) string {
	d, width := p.drawer(ctx), max(width, 1)
	return d.styleOf(v).Render(d.Fit(d.label(v, width), width))
}

// label writes a value, and a text without its quotes, on one plain line. It stops a little beyond the width.
func (d drawer) label(v value.Value, width int) string {
	const longestRune = 4
	switch v := v.(type) {
	case value.Text:
		return d.Clean(string(v[:min(len(v), longestRune*(width+1))]))
	case value.Int, value.Fraction:
		return d.number(v, width)
	}
	return d.brief(v, width+longestRune)
}

// brief is value.Brief in the theme's glyphs.
func (d drawer) brief(v value.Value, most int) string {
	return d.spelled(value.Brief(d.ctx, v, d.Style, most))
}

func (p Page) styleOf(v value.Value) lipgloss.Style {
	switch v := v.(type) {
	case value.Int, value.Fraction:
		return p.Theme.Number
	case value.Perm, value.Spelled, value.Member, value.PermCollection:
		return p.Theme.Permutation
	case value.Bool:
		if v {
			return p.Theme.Yes
		}
		return p.Theme.No
	}
	return p.Theme.Plain
}

// room returns how many characters the rest of the page can hold, at most.
func (f *flow) room() int { return (f.MaxLines - len(f.lines) + 1) * f.Width }

// value writes v and leaves room for the brackets and the comma that follow it.
func (f *flow) value(v value.Value, after int) {
	if p, ok := v.(*value.Polynomial); ok {
		f.polynomial(p)
		return
	}
	form, _ := v.Form(f.ctx, f.Style) // brief marks a value that has none
	switch form := form.(type) {
	case value.Brackets:
		f.items(string(form.Open), form.Items, string(form.Close()), after)
	case value.Array:
		f.value(form.Rows(), after)
	case value.Number:
		f.text(f.number(form.Value, f.longestNumber(after > 0)), f.styleOf(v), after)
	case value.Quoted:
		f.text(value.Quote(string(form[:min(len(form), 4*f.room())])), f.Theme.Text, after)
	default:
		f.text(f.brief(v, 2*f.room()), f.styleOf(v), after)
	}
}

func (f *flow) longestNumber(nested bool) int {
	const alone, inList = 1000, 300
	most := f.MaxLines * (f.Width - f.indent - 2)
	switch {
	case f.allDigits:
		return most
	case nested:
		return min(most, inList)
	}
	return min(most, alone)
}

// items starts a new line before an item that would else be broken. Wide items each get a line of their own.
func (f *flow) items(open string, items []value.Value, closing string, after int) {
	outer, noun := f.indent, "item"
	if open == "<" {
		noun = "generator"
	}
	f.text(open, f.Theme.Plain, 0)
	if f.column <= f.Width/2 {
		f.indent = f.column
	}
	broken := false
	for i := 0; i < len(items) && !f.full; i++ {
		tail := 1
		if i == len(items)-1 {
			tail = min(after+1, f.Width/4)
		}
		if i > 0 {
			f.text(",", f.Theme.Plain, 0)
			f.separate(value.Width(f.brief(items[i], f.Width))+tail, broken)
		}
		if f.full {
			f.omit(more(len(items)-i, noun))
			break
		}
		start := len(f.lines)
		f.value(items[i], tail)
		broken = len(f.lines) > start
		if f.full && i < len(items)-1 {
			f.omit(more(len(items)-i-1, noun))
		}
	}
	f.text(closing, f.Theme.Plain, 0)
	f.indent = outer
}

// separate writes a space if something of the given width fits after it, and else starts a line.
func (f *flow) separate(width int, force bool) {
	if force || f.column+1+width > f.Width {
		f.newLine()
	} else {
		f.put(" ", f.Theme.Plain)
	}
}

// text writes plain text over as many lines as it takes. A backslash marks a break within a number.
func (f *flow) text(text string, style lipgloss.Style, after int) {
	const leastPiece = 4
	for !f.full {
		room := f.Width - f.column
		if len(text) <= 4*room && value.Width(text) <= room-after {
			f.put(text, style)
			return
		}
		if room -= max(after, 1); room >= leastPiece || f.column <= f.indent {
			var head string
			head, text = cut(text, max(room, 2))
			if f.put(head, style); text == "" {
				return
			}
			if splitsNumber(head, text, room) {
				f.put(`\`, f.Theme.Dim)
				f.indent = 0
			}
		}
		f.newLine()
	}
}

func splitsNumber(head, rest string, room int) bool {
	return len(head) == room && !strings.ContainsAny(head, " (") && strings.Trim(rest[:1], "0123456789/") == ""
}

func (f *flow) put(text string, style lipgloss.Style) {
	if !f.full {
		f.lines[len(f.lines)-1] += style.Render(text)
		f.column += value.Width(text)
	}
}

func (f *flow) newLine() {
	if f.full {
		return
	}
	if len(f.lines) >= f.MaxLines || f.ctx.Err() != nil {
		last := &f.lines[len(f.lines)-1]
		ellipsis := " " + f.Theme.Glyphs.Ellipsis
		*last = f.Fit(*last+f.Theme.Dim.Render(ellipsis), f.Width)
		f.full = true
		f.omit("cut short")
		return
	}
	f.lines, f.column = append(f.lines, spaces(f.indent)), f.indent
}
