package value

import (
	"context"
	"fmt"

	"permrepl/internal/core/perm"
)

// Table is a grid of values whose cells are made on demand, so that a large one costs only what is shown.
// No cell or head is a Table, Graph or Report.
type Table struct {
	Title         string
	Corner        string  // the text above the row heads
	ColumnHeads   []Value // nil if there are none
	RowHeads      []Value // nil if there are none
	Height, Width int     // without the heads
	Cell          func(row, column int) Value
	Cayley        *Cayley   // set for a multiplication table
	Characters    []Value   // the rows, in a character table
	Subheads      []Subhead // under the ColumnHeads, in a table that has RowHeads
	Legend        []Value   // lines under the table; see ForReading

	// Abridged, unless it is nil, returns the table as people are shown it where it has so much room.
	Abridged func(ctx context.Context, s Style, room int) *Table

	source sequence // see MadeFrom
}

var _ Liftable = (*Table)(nil)

// Subhead is a further row of column heads.
type Subhead struct {
	Name  string
	Heads []Value
}

// PageWidth is the room that a table is taken to have where no screen tells.
const PageWidth = 100

// ForReading returns the table as people are shown it.
func (t *Table) ForReading(ctx context.Context, s Style, room int) *Table {
	if t.Abridged == nil {
		return t
	}
	return t.Abridged(ctx, s, room)
}

// Cayley is what a multiplication table knows beyond its cells. Rows and columns both follow Elements.
type Cayley struct {
	Elements    []perm.Perm
	Domain      *Domain
	Composition perm.Composition
	// Product returns the position of row * column in Elements, or -1 if the elements are not closed.
	Product func(row, column int) int
	// Cosets numbers the coset of each element, for a table that is grouped by cosets; else it is nil.
	Cosets []int
	// Labels, if not nil, is shown in place of each element, in the heads and in the cells.
	Labels []string
	// Words writes each element as a shortest word in the generators. It is nil where there are none.
	Words func(ctx context.Context) ([]Value, error)
}

// Noun implements Value.
func (*Table) Noun() string { return "a table" }

// Form implements Value. It only names the table; see Display.
func (t *Table) Form(context.Context, Style) (Form, error) {
	return titled(fmt.Sprintf("table of %d x %d", t.Height, t.Width), t.Title), nil
}

// Len returns the number of rows.
func (t *Table) Len() int { return t.Height }

func (t *Table) writeLines(p *printer) { p.table(t, "") }

// Lifted implements Liftable.
func (t *Table) Lifted(_ context.Context, l Lifting) (Value, error) {
	heads := func(heads []Value) []Value {
		if heads == nil {
			return nil
		}
		return Each(heads, l.quick)
	}
	lifted := *t
	lifted.RowHeads, lifted.ColumnHeads = heads(t.RowHeads), heads(t.ColumnHeads)
	lifted.Cell = func(row, column int) Value { return l.quick(t.Cell(row, column)) }
	if t.Cayley != nil {
		cayley := *t.Cayley
		cayley.Domain, lifted.Cayley = l.Domain, &cayley
	}
	return &lifted, nil
}

// NewTable returns a table of rows of equal length under the given column heads, which may be nil.
func NewTable(title string, heads []string, rows [][]Value) *Table {
	t := &Table{Title: title, Height: len(rows), Width: len(heads)}
	t.Cell = func(row, column int) Value { return rows[row][column] }
	if heads != nil {
		t.ColumnHeads = Texts(heads)
	} else if len(rows) > 0 {
		t.Width = len(rows[0])
	}
	return t
}

// MadeFrom notes the values that a new table holds, so that they count towards the limits on a list that holds it.
func (t *Table) MadeFrom(values ...Value) { t.source = newSequence(values) }

// Texts converts strings to values.
func Texts(texts []string) []Value { return Each(texts, func(s string) Text { return Text(s) }) }

// Grid is the text of a table: one line for each head and cell, with texts unquoted and Harmless.
type Grid struct {
	Table                 *Table
	ColumnHeads, RowHeads []string // nil where the table has none
	cell                  func(row, column int) string
}

// Grid returns the text of the table. Only the heads are formatted at once. A cell that cannot be formatted because
// the context has ended is empty.
func (t *Table) Grid(ctx context.Context, s Style) *Grid {
	label := func(v Value) string {
		if ctx.Err() != nil {
			return ""
		}
		text, _ := Label(ctx, v, s) // the caller sees the context end
		return text
	}
	labels := func(heads []Value) (texts []string) {
		for _, head := range heads {
			texts = append(texts, label(head))
		}
		return texts
	}
	g := &Grid{Table: t, cell: func(row, column int) string { return label(t.Cell(row, column)) }}
	if t.Cayley == nil {
		g.ColumnHeads, g.RowHeads = labels(t.ColumnHeads), labels(t.RowHeads)
		return g
	}
	names := t.Cayley.Labels
	if names == nil {
		names = labels(t.RowHeads)
	}
	g.ColumnHeads, g.RowHeads = names, names
	outside := g.cell
	g.cell = func(row, column int) string {
		if i := t.Cayley.Product(row, column); i >= 0 {
			return names[i]
		}
		return outside(row, column)
	}
	return g
}

// Cell returns the text of one cell.
func (g *Grid) Cell(row, column int) string { return g.cell(row, column) }
