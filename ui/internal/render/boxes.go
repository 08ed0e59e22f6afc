package render

import (
	"context"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// gallery sets boxes side by side, in as many rows as MaxLines allows. It makes no more of them than it needs.
func (d drawer) gallery(n int, noun string, box func(i int) []string) []string {
	var lines, row []string
	for i := range n {
		next := box(i)
		if row != nil && widest(row)+1+widest(next) > d.Width {
			lines, row = append(lines, row...), nil
		}
		if i > 0 && (len(lines)+len(next) > d.MaxLines || d.ctx.Err() != nil) {
			d.omit(more(n-i, noun))
			break
		}
		row = beside(row, next)
	}
	return append(lines, row...)
}

func beside(left, right []string) []string {
	if left == nil {
		return right
	}
	width := widest(left) + 1
	for i, line := range right {
		if i == len(left) {
			left = append(left, "")
		}
		left[i] = Pad(left[i], width) + line
	}
	return left
}

// HasBoxes reports whether a list or set is drawn as boxes or grids, and few enough of them to draw all at once.
func (p Page) HasBoxes(v value.Value) bool {
	const most = 10_000
	d, items := p.drawer(context.Background()), v.(sequence).Items()
	return len(items) <= most && (isPartition(v) || d.fitsBeads(v) || d.isMatrix(v) || every(items, d.isMatrix))
}

func isPartition(v value.Value) bool {
	list, ok := v.(*value.List)
	return ok && list.Partition != nil && list.Len() > 0
}

// partition draws orbits or blocks, one coloured box each.
func (d drawer) partition(list *value.List) []string {
	return append(d.parts(list, func(int) string { return "" }), d.comment(partitionRemark(list))...)
}

func partitionRemark(list *value.List) string {
	remark := "a list of " + counted(list.Len(), partNoun(list))
	if first, ok := list.Items()[0].(sequence); ok && list.Partition.Blocks {
		remark += " of size " + limit.Grouped(len(first.Items()))
	}
	return remark
}

func partNoun(list *value.List) string {
	if list.Partition.Blocks {
		return "block"
	}
	return "orbit"
}

// Parts draws the orbits or blocks of a list that has a Partition, one captioned box each.
func (p Page) Parts(ctx context.Context, list *value.List, caption func(i int) string) []string {
	return p.drawer(ctx).parts(list, caption)
}

func (d drawer) parts(list *value.List, caption func(i int) string) []string {
	const leastLines = 3
	inside := d.within(d.Width-frameWidth, max(d.MaxLines/list.Len()-2, leastLines))
	return d.gallery(list.Len(), partNoun(list), func(i int) []string {
		style := d.Theme.Series(i)
		lines := inside.written("", list.Items()[i])
		for j, line := range lines {
			lines[j] = style.Render(ansi.Strip(line))
		}
		if caption(i) == "" {
			return d.framed("", lines, style)
		}
		return d.framed(style.Bold(true).Render(caption(i)), lines, style)
	})
}

// isMatrix reports whether v is a list of equally long lists of zeros and ones, of a size worth drawing as a grid.
func (d drawer) isMatrix(v value.Value) bool {
	rows, ok := v.(*value.List)
	if !ok || rows.Len() < 2 || rows.Len() > d.MaxLines {
		return false
	}
	first, ok := rows.Items()[0].(*value.List)
	if !ok || first.Len() < 2 || 2*first.Len()-1+frameWidth > d.Width {
		return false
	}
	isBit := func(v value.Value) bool { return v == value.NewInt(0) || v == value.NewInt(1) }
	return every(rows.Items(), func(v value.Value) bool {
		row, ok := v.(*value.List)
		return ok && row.Len() == first.Len() && every(row.Items(), isBit)
	})
}

func (d drawer) grid(matrix value.Value) []string {
	one, zero := d.Theme.Number.Bold(true).Render(d.Theme.Glyphs.One), d.Theme.Border.Render(d.Theme.Glyphs.Zero)
	var lines []string
	for _, row := range matrix.(sequence).Items() {
		var entries []string
		for _, entry := range row.(sequence).Items() {
			if entry == value.NewInt(1) {
				entries = append(entries, one)
			} else {
				entries = append(entries, zero)
			}
		}
		lines = append(lines, strings.Join(entries, " "))
	}
	return d.framed("", lines, d.Theme.Border)
}

func (d drawer) matrix(m sequence) []string {
	remark := "a list of " + counted(len(m.Items()), "row") + "; " + d.Theme.Glyphs.Zero + " is 0"
	return append(d.grid(m), d.comment(remark)...)
}

func (d drawer) matrices(s sequence) []string {
	items := s.Items()
	lines := d.gallery(len(items), "item", func(i int) []string { return d.grid(items[i]) })
	what := limit.Grouped(len(items)) + " matrices, each"
	if len(items) == 1 {
		what = "1 matrix, itself"
	}
	return append(lines, d.comment(s.Noun()+" of "+what+" a list of rows; "+d.Theme.Glyphs.Zero+" is 0")...)
}
