package tabled

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"permrepl/internal/core/axioms"
	"permrepl/internal/support/hint"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// Magma is the operation that a square table gives, with what the axioms say of it.
type Magma struct {
	Items *value.Items
	Table axioms.Table
	axioms.Verdict
	entry func(a, b int) value.Value
}

// FromTable reads the entry in row a and column b as a * b. The rows may stand in another order than the columns.
func FromTable(ctx context.Context, t *value.Table) (m Magma, err error) {
	if t.Height != t.Width || t.Height == 0 {
		return m, fmt.Errorf("a Cayley table is square, and this has %s of %s", value.Count(t.Height, "row"), value.Count(t.Width, "cell"))
	}
	if err := limit.OperationTable.Check(t.Height); err != nil {
		return m, err
	}
	columns, rows, err := headsOf(ctx, t)
	if err != nil {
		return m, err
	}
	if m.Items, err = distinct(ctx, columns, "columns"); err != nil {
		return m, err
	}
	rowOf, err := rowsFor(ctx, columns, rows)
	if err != nil {
		return m, err
	}
	m.entry = func(a, b int) value.Value { return t.Cell(rowOf[a], b) }
	for a := range columns {
		m.Table = append(m.Table, make([]int32, len(columns)))
		for b := range columns {
			var position int
			if t.Cayley != nil {
				position = t.Cayley.Product(a, b)
			} else if position, err = m.Items.Position(ctx, m.entry(a, b)); err != nil {
				return m, err
			}
			m.Table[a][b] = int32(position)
		}
	}
	m.Verdict, err = m.Table.Check(ctx)
	return m, err
}

func distinct(ctx context.Context, heads []value.Value, of string) (*value.Items, error) {
	sorted := slices.Clone(heads)
	err := value.SortBy(ctx, sorted, func(v value.Value) value.Value { return v })
	for i := 1; i < len(sorted) && err == nil; i++ {
		if same, err := value.Equal(ctx, sorted[i-1], sorted[i]); same && err == nil {
			return nil, fmt.Errorf("%s heads two %s", value.Cite(ctx, sorted[i]), of)
		}
	}
	if err != nil {
		return nil, err
	}
	return value.NewItems(ctx, heads)
}

// rowsFor returns the row of each column's head.
func rowsFor(ctx context.Context, columns, rows []value.Value) ([]int, error) {
	heads, err := distinct(ctx, rows, "rows")
	rowOf := make([]int, len(columns))
	for i := 0; i < len(columns) && err == nil; i++ {
		if rowOf[i], err = heads.Position(ctx, columns[i]); err == nil && rowOf[i] < 0 {
			err = fmt.Errorf("%s heads a column, but no row", value.Cite(ctx, columns[i]))
		}
	}
	return rowOf, err
}

// headsOf returns the elements of the columns and of the rows. Heads that are no entries, such as c1, c2, …, count as none.
func headsOf(ctx context.Context, t *value.Table) (columns, rows []value.Value, err error) {
	firstRow, firstColumn := make([]value.Value, t.Width), make([]value.Value, t.Height)
	for i := range firstRow {
		firstRow[i], firstColumn[i] = t.Cell(0, i), t.Cell(i, 0)
	}
	columns, rows = t.ColumnHeads, t.RowHeads
	switch {
	case columns != nil && rows != nil:
		return columns, rows, nil
	case rows != nil:
		return rows, rows, nil
	case columns != nil:
		if at, err := value.Position(ctx, value.NewList(columns...), firstRow[0]); at >= 0 || err != nil {
			return columns, columns, err
		}
	}
	bordered, err := value.Equal(ctx, value.NewList(firstRow...), value.NewList(firstColumn...))
	if numbers := numbering(t); numbers != nil {
		if inOrder, _ := value.Equal(ctx, value.NewList(firstRow...), value.NewList(numbers...)); bordered && !inOrder {
			value.Note(ctx, "this table has no heads, so its rows and columns are those of "+value.Cite(ctx, value.NewList(numbers...))+
				"; if they follow its first row, write that above it too")
		}
		return numbers, numbers, err
	}
	if _, repeated := distinct(ctx, firstRow, ""); err == nil && (!bordered || repeated != nil) {
		err = hint.With(errors.New("this table has no heads, and its first row and column are not those of an identity"),
			"write the elements above the columns and before the rows")
	}
	return firstRow, firstColumn, err
}

// numbering returns 0, 1, … or 1, 2, …, if nearly all entries of a table are among so many such numbers.
func numbering(t *value.Table) []value.Value {
	var within [2]int // the numbers from 0, and those from 1
	for i := range t.Height * t.Width {
		if n, ok := t.Cell(i/t.Width, i%t.Width).(value.Int); ok {
			k, _ := n.Small()
			for first := range within {
				if first <= k && k < first+t.Width {
					within[first]++
				}
			}
		}
	}
	first := 0
	if within[1] > within[0] {
		first = 1
	}
	if within[first] <= (t.Height-1)*t.Width { // a label that is no such number would stand in every row
		return nil
	}
	numbers := make([]value.Value, t.Width)
	for i := range numbers {
		numbers[i] = value.NewInt(first + i)
	}
	return numbers
}

// Failure names the axiom that fails, and the cells that show it.
func (m Magma) Failure(write func(value.Value) string) string {
	name := func(i int) string { return write(m.Items.Values[i]) }
	product := func(a, b int) string { return fmt.Sprintf("%s * %s = %s", name(a), name(b), write(m.entry(a, b))) }
	switch w := m.Witness; m.Fails {
	case axioms.Closure:
		return fmt.Sprintf("closure fails, since row %s and column %s hold %s, which heads no column", name(w[0]), name(w[1]), write(m.entry(w[0], w[1])))
	case axioms.Associativity:
		ab, bc := int(m.Table[w[0]][w[1]]), int(m.Table[w[1]][w[2]])
		return fmt.Sprintf("associativity fails for %s, %s and %s, since %s and %s, but %s and %s%s", name(w[0]), name(w[1]), name(w[2]),
			product(w[0], w[1]), product(ab, w[2]), product(w[1], w[2]), product(w[0], bc), m.misprint(name))
	case axioms.Identity:
		return "there is no identity, since no row and its column both repeat the heads"
	}
	return fmt.Sprintf("%s has no inverse, since row %[1]s does not hold the identity %s", name(m.Witness[0]), name(m.Identity))
}

// misprint points to a cell whose entry stands twice in its row and in its column, if just one does.
func (m Magma) misprint(name func(int) string) string {
	n := len(m.Table)
	inRow, inColumn := make([]int, n*n), make([]int, n*n)
	for a, row := range m.Table {
		for b, x := range row {
			inRow[a*n+int(x)]++
			inColumn[b*n+int(x)]++
		}
	}
	found := ""
	for a, row := range m.Table {
		for b, x := range row {
			if inRow[a*n+int(x)] < 2 || inColumn[b*n+int(x)] < 2 {
				continue
			}
			if found != "" {
				return ""
			}
			found = fmt.Sprintf("; %s stands twice in row %s and in column %s", name(int(x)), name(a), name(b))
		}
	}
	return found
}
