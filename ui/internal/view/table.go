package view

import (
	"cmp"
	"context"
	"fmt"
	"image"

	"github.com/charmbracelet/x/ansi"

	"permrepl/internal/value"
	"permrepl/ui/internal/render"
)

// table moves a cursor over the cells of a table, whose heads stay in place.
type table struct {
	*value.Table
	untitled string // stands in for a title
	ctx      context.Context
	page     render.Page
	sheet    *render.Sheet
	cursor   image.Point     // X is the column
	window   image.Rectangle // the cells last drawn
}

func newTable(ctx context.Context, t *value.Table, page render.Page) *table {
	return &table{Table: t, untitled: t.Noun(), ctx: ctx, page: page, sheet: page.Sheet(ctx, t)}
}

func (t *table) title() (name, position string) {
	return cmp.Or(t.Title, t.untitled), fmt.Sprintf("row %d/%d, column %d/%d", t.cursor.Y+1, t.Height, t.cursor.X+1, t.Width)
}

func (t *table) actions() []offer {
	return []offer{
		{up, "move", "move the cursor"}, {pageUp, "", "go up or down by a page"},
		{panLeft, "", "go left or right by a page"},
		{home, "", "go to the first or the last column"}, {first, "", "go to the first or the last row"},
	}
}

func (t *table) act(a action, _ string) {
	t.move(a.travel(image.Pt(max(t.window.Dx(), 1), max(t.window.Dy(), 1))))
}

func (t *table) move(step image.Point) {
	target := image.Pt(clamp(t.cursor.X+step.X, 0, t.Width-1), clamp(t.cursor.Y+step.Y, 0, t.Height-1))
	if max(step.X, -step.X, step.Y, -step.Y) > 1 {
		t.window = t.window.Add(target.Sub(t.cursor)) // a page turns the window too
	}
	t.cursor = target
}

func (t *table) draw(size image.Point) []string {
	t.window = t.sheet.Follow(t.window.Min, t.cursor, size)
	return t.sheet.Draw(t.window, image.Rectangle{t.cursor, t.cursor.Add(image.Pt(1, 1))})
}

func (t *table) status(width int) []string {
	const longestHead = 24
	lead := ""
	if t.RowHeads != nil {
		lead = t.page.Line(t.ctx, t.RowHeads[t.cursor.Y], longestHead)
	}
	if t.RowHeads != nil && t.ColumnHeads != nil {
		lead += ", "
	}
	if t.ColumnHeads != nil {
		lead += t.page.Line(t.ctx, t.ColumnHeads[t.cursor.X], longestHead)
	}
	if lead != "" {
		lead += ": "
	}
	return []string{lead + t.page.Line(t.ctx, t.selection(), width-ansi.StringWidth(lead))}
}

func (t *table) selection() value.Value  { return t.Cell(t.cursor.Y, t.cursor.X) }
func (t *table) pending(image.Point) job { return nil }
