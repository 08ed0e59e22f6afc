package export

import (
	"bufio"
	"context"
	"fmt"
	"strings"

	"permrepl/internal/format/typeset"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// Fragment is HTML to stand in another page, inside an element of the class permrepl and under Stylesheet. It has no
// script, no style element and no id.
type Fragment struct {
	Markup    string
	Figures   []value.Value // the tables and graphs, by their data-figure
	Shortened bool
}

// What a fragment with a room of 1 shows at most.
const (
	mostDisplays = 20
	mostRows     = 300
	mostColumns  = 130
	mostCells    = 130 * 130
	mostBytes    = 10_000 // of a formula or a text
	mostInCell   = 400
	mostMarkup   = 2 << 20 // once there is so much, no further row is begun
	mostDrawn    = 10_000  // nodes, edges and waypoints
)

// HTMLFragment returns a value as HTML, quickly however large it is. The room, from 1, multiplies how much is shown.
func HTMLFragment(ctx context.Context, v value.Value, s value.Style, room int) (Fragment, error) {
	var f Fragment
	markup, err := bounded(ctx, s, room, func(w *writer) {
		w.document(webPage{w}, v)
		f.Figures, f.Shortened = w.figures, w.cut
	})
	f.Markup = markup
	return f, err
}

// LaTeXFormula returns a value between dollars if it is a formula that HTMLFragment would show whole, and else "".
func LaTeXFormula(ctx context.Context, v value.Value, s value.Style, room int) (string, error) {
	return bounded(ctx, s, room, func(w *writer) {
		if !w.isWords(v) && w.beginning(v, mostBytes) == "" && !value.IsDisplay(displays(v)[0]) {
			w.put(latex{w}.inline(v))
		}
	})
}

// SVGDrawing returns a graph as a picture of its own if HTMLFragment would draw it, and else "".
func SVGDrawing(ctx context.Context, v value.Value, s value.Style, room int) (string, error) {
	return bounded(ctx, s, room, func(w *writer) {
		if g, ok := v.(*value.Graph); ok {
			w.titledSVG(g)
		}
	})
}

// Remark returns a text about a value as prose, whose tuples are set as the value's are.
func Remark(ctx context.Context, v value.Value, s value.Style, text string) typeset.Prose {
	w := &writer{ctx: ctx, style: s}
	return typeset.Prose{Text: w.plain(text), Tuples: strings.Contains(text, "[") && w.isOfTuples(v)}
}

func bounded(ctx context.Context, s value.Style, room int, write func(*writer)) (string, error) {
	var out strings.Builder
	w := &writer{ctx: ctx, out: bufio.NewWriter(&out), style: s, room: max(room, 1)}
	if write(w); !w.ok() {
		return "", w.err
	}
	err := w.out.Flush()
	return out.String(), err
}

// Scoped returns the fragment with the styles that it needs, which touch nothing outside it.
func (f Fragment) Scoped() string {
	return "<div class=\"permrepl\">\n<style>" + Stylesheet + guestStyle + "</style>\n" + f.Markup + "</div>\n"
}

// within returns how many of n things are to be written.
func (w *writer) within(n, most int) int {
	if w.room == 0 || n <= most*w.room {
		return n
	}
	w.cut = true
	return most * w.room
}

func (w *writer) shortened(text string) string {
	return value.Shorten(text, w.within(len(text), mostBytes))
}

// beginning returns the first of the text of a value that is too long to be typeset, and else "".
func (w *writer) beginning(v value.Value, most int) string {
	if w.room == 0 {
		return ""
	}
	most *= w.room
	text := value.Brief(w.ctx, v, w.style, most)
	if len(text) <= most && !strings.HasSuffix(text, "…") && !strings.Contains(text, " digits)") {
		if _, err := value.Format(w.ctx, v, w.style); !limit.Refused(err) { // as it is for a very long range
			return ""
		}
	}
	w.cut = true
	return text
}

// corner returns as much of a table as there is room for.
func (w *writer) corner(t *value.Table) *value.Table {
	part := *t
	part.Width = w.within(t.Width, mostColumns)
	part.Height = w.within(t.Height, min(mostRows, mostCells/max(min(t.Width, mostColumns), 1)))
	if t.Cayley == nil { // whose cells are named by its heads
		part.RowHeads, part.ColumnHeads = t.RowHeads[:min(len(t.RowHeads), part.Height)], t.ColumnHeads[:min(len(t.ColumnHeads), part.Width)]
	}
	return &part
}

// omitted says how much of a table is shown, unless all is.
func omitted(t *value.Table, rows, columns int) string {
	switch {
	case columns < t.Width:
		return fmt.Sprintf("The first %d of %s rows and %d of %s columns.", rows, limit.Grouped(t.Height), columns, limit.Grouped(t.Width))
	case rows < t.Height:
		return fmt.Sprintf("The first %d of %s rows.", rows, limit.Grouped(t.Height))
	}
	return ""
}

// partOf writes as much of a table as there is room for, and says if that is not all.
func (w *writer) partOf(m markup, t *value.Table, write func(sheet)) {
	part := w.corner(t)
	write(w.sheet(part))
	if note := omitted(t, part.Height, part.Width); note != "" {
		m.paragraph(note, ordinary)
	}
}
