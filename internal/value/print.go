package value

import (
	"context"
	"errors"
	"io"

	"permrepl/internal/support/limit"
)

// Write writes v in full, with no line break after it. A table, graph or report comes as aligned text. Any other
// value comes on one line.
func Write(ctx context.Context, w io.Writer, v Value, s Style) error {
	p := printer{ctx: ctx, w: w, style: s}
	p.value(v)
	p.flush()
	return p.err
}

// Format returns what Write writes, within the limit on text.
func Format(ctx context.Context, v Value, s Style) (string, error) {
	p := printer{ctx: ctx, style: s, most: limit.Text.Max}
	if p.value(v); errors.Is(p.err, errFull) {
		return "", limit.Text.Exceeded()
	}
	return string(p.text), p.err
}

// Label returns v on one line, for a cell of a table: a text comes without quotes.
func Label(ctx context.Context, v Value, s Style) (string, error) {
	if text, ok := v.(Text); ok {
		return escape(string(text), ""), nil
	}
	if IsDisplay(v) {
		return Brief(ctx, v, s, 80), nil
	}
	return Format(ctx, v, s)
}

// Brief returns v on one line, cut after about so many bytes. It is quick even for a huge value.
func Brief(ctx context.Context, v Value, s Style, most int) string {
	p := printer{ctx: ctx, style: s, most: max(most, 1), brief: true}
	if p.item(v); p.err != nil {
		p.text = append(p.text, "…"...)
	}
	return Shorten(string(p.text), p.most)
}

// Display is a value that is written on several lines when it stands alone: a table, graph or report.
type Display interface {
	Value
	writeLines(p *printer)
}

// IsDisplay reports whether v is a Display.
func IsDisplay(v Value) bool { return Is[Display](v) }

// chunk is how many bytes are printed between two looks at the context.
const chunk = 1 << 16

var errFull = errors.New("the text is long enough")

// A printer gathers text, and passes it on to w if it has one. After an error it does nothing.
type printer struct {
	ctx    context.Context
	w      io.Writer
	style  Style
	forGAP *gapTerms // set by WriteGAP
	most   int       // where w is nil: the length at which printing stops
	brief  bool      // huge numbers are given by their length
	text   []byte
	err    error
}

func (p *printer) write(texts ...string) {
	if p.err != nil {
		return
	}
	before := len(p.text)
	for _, s := range texts {
		p.text = append(p.text, s...)
	}
	switch {
	case p.w != nil && len(p.text) >= chunk:
		p.flush()
		p.fail(p.ctx.Err())
	case p.w == nil && len(p.text) > p.most:
		p.err = errFull
	case before/chunk != len(p.text)/chunk:
		p.fail(p.ctx.Err())
	}
}

func (p *printer) flush() {
	if p.err == nil {
		_, p.err = p.w.Write(p.text)
	}
	p.text = p.text[:0]
}

func (p *printer) fail(err error) {
	if p.err == nil {
		p.err = err
	}
}

func (p *printer) value(v Value) {
	if display, ok := v.(Display); ok {
		display.writeLines(p)
	} else if list, ok := v.(*List); !ok || !p.displays(list.Items()) {
		p.item(v)
	}
}

// displays writes a list of tables, graphs or reports one under another, if that is what the items are.
func (p *printer) displays(items []Value) bool {
	for _, item := range items {
		if !IsDisplay(item) {
			return false
		}
	}
	for i, item := range items {
		if i > 0 {
			p.write("\n\n")
		}
		p.value(item)
	}
	return len(items) > 0
}
