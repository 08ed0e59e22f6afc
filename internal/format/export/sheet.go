package export

import (
	"slices"

	"permrepl/internal/value"
)

// sheet is a table with its heads as the first rows and a first column.
type sheet struct {
	*value.Grid
	top, left     int // how many rows and columns of heads there are
	height, width int // with the heads
	corner        string
	label         func(value.Value) string
}

func (w *writer) sheet(t *value.Table) sheet {
	s := sheet{Grid: t.Grid(w.ctx, w.style), corner: w.plain(t.Corner), label: w.label}
	s.top, s.left = min(len(s.ColumnHeads), 1)+len(t.Subheads), min(len(s.RowHeads), 1)
	s.height, s.width = t.Height+s.top, t.Width+s.left
	return s
}

func (s sheet) text(row, column int) string {
	switch {
	case row > 0 && row < s.top:
		return s.label(s.value(row, column))
	case row < s.top && column < s.left:
		return s.corner
	case row < s.top:
		return s.ColumnHeads[column-s.left]
	case column < s.left:
		return s.RowHeads[row-s.top]
	}
	return s.Cell(row-s.top, column-s.left)
}

// value returns what text shows. Where a Cayley table has a label for a permutation, that is a Text.
func (s sheet) value(row, column int) value.Value {
	t := s.Table
	var v value.Value
	switch {
	case row > 0 && row < s.top && column < s.left:
		return value.Text(t.Subheads[row-1].Name)
	case row > 0 && row < s.top:
		return t.Subheads[row-1].Heads[column-s.left]
	case row < s.top && column < s.left:
		return value.Text(t.Corner)
	case column < s.left:
		v = t.RowHeads[row-s.top]
	case row < s.top:
		v = t.ColumnHeads[column-s.left]
	default:
		v = t.Cell(row-s.top, column-s.left)
	}
	if value.IsPerm(v) && t.Cayley != nil && t.Cayley.Labels != nil {
		return value.Text(s.text(row, column))
	}
	return v
}

// isNumeric reports whether a column holds only numbers, as far as its first rows show.
func (s sheet) isNumeric(column int) bool {
	const sample = 100
	if s.Table.Characters != nil {
		return column >= s.left
	}
	for row := s.top; row < min(s.height, sample); row++ {
		if !value.IsNumber(s.value(row, column)) {
			return false
		}
	}
	return s.height > s.top
}

// isWords reports whether v is written as words, and not as a formula.
func (w *writer) isWords(v value.Value) bool {
	if value.Is[value.Collection](v) { // whose form may take long to find
		return false
	}
	switch form, _ := v.Form(w.ctx, w.style); form.(type) { // an error comes again when v is written
	case value.Prose, value.Quoted, value.Truth:
		return true
	}
	return false
}

// displays returns the items of a list that holds only tables, graphs and reports, or else v alone.
func displays(v value.Value) []value.Value {
	items, _ := value.Listed(v)
	if len(items) == 0 || slices.ContainsFunc(items, func(item value.Value) bool { return !value.IsDisplay(item) }) {
		return []value.Value{v}
	}
	return items
}

// sections cuts the parts of a report into runs of steps, runs of facts, and single other parts.
func sections(r *value.Report) [][]value.Part {
	var runs [][]value.Part
	for _, part := range r.Parts {
		last := len(runs) - 1
		if last >= 0 && runs[last][0].Role == part.Role && (part.Role == value.Step || part.Role == value.Fact) {
			runs[last] = append(runs[last], part)
		} else {
			runs = append(runs, []value.Part{part})
		}
	}
	return runs
}

// factTable returns facts as a table of names and values.
func factTable(facts []value.Part) *value.Table {
	t := &value.Table{Height: len(facts), Width: 1, Cell: func(row, _ int) value.Value { return facts[row].Value }}
	for _, fact := range facts {
		t.RowHeads = append(t.RowHeads, value.Text(fact.Text))
	}
	return t
}

// startsCoset reports whether an element of a Cayley table is the first of a coset other than the first.
func (s sheet) startsCoset(element int) bool {
	t := s.Table.Cayley
	return t != nil && t.Cosets != nil && element > 0 && element < len(t.Cosets) && t.Cosets[element] != t.Cosets[element-1]
}
