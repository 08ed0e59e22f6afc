package export

import (
	"encoding/csv"
	"slices"
	"strings"

	"permrepl/internal/value"
	"permrepl/internal/value/matrices"
	"permrepl/internal/value/products"
	"permrepl/internal/value/subspaces"
)

// fitsCSV leaves out reports, but for cards of facts, and lists of tables.
func fitsCSV(v value.Value) bool {
	if r, ok := v.(*value.Report); ok {
		return r.Card
	}
	items, _ := value.Listed(v)
	return !slices.ContainsFunc(items, value.IsDisplay)
}

func writeCSV(w *writer, v value.Value) {
	out := csv.NewWriter(w.out)
	row := func(width int, cell func(column int) string) {
		cells := make([]string, width)
		for i := 0; i < width && w.ok(); i++ {
			cells[i] = inert(cell(i))
		}
		w.fail(out.Write(cells))
	}
	if t := tabulate(v); t != nil {
		s := w.sheet(t)
		for r := 0; r < s.height && w.ok(); r++ {
			row(s.width, func(c int) string { return s.text(r, c) })
		}
	} else {
		for _, item := range w.rowsOf(v) {
			cells := []value.Value{item}
			if list, ok := item.(*value.List); ok {
				cells = list.Items()
			} else if tuple, ok := item.(*products.Tuple); ok {
				cells = tuple.Entries()
			}
			row(len(cells), func(c int) string { return w.label(cells[c]) })
		}
	}
	out.Flush()
	w.fail(out.Error())
}

// tabulate returns the table that a display stands for, or nil for any other value.
func tabulate(v value.Value) *value.Table {
	switch v := v.(type) {
	case *value.Table:
		return v
	case *value.Graph:
		return v.Adjacency()
	case *value.Report:
		return factTable(slices.DeleteFunc(slices.Clone(v.Parts), func(p value.Part) bool { return p.Role != value.Fact }))
	}
	return nil
}

// rowsOf returns the generators of a group, the elements of any other collection, or else v alone.
func (w *writer) rowsOf(v value.Value) []value.Value {
	switch v := v.(type) {
	case *value.Group:
		if len(v.Generators()) == 0 { // other programs take no empty list for a group
			return []value.Value{v.Domain.Element(nil)}
		}
		return v.Gens()
	case *value.Dictionary:
		return v.Pairs().Items()
	case *matrices.Matrix:
		return v.Entries()
	case *subspaces.Subspace:
		return v.Spanning().Items()
	case value.Collection:
		items, err := value.Elements(w.ctx, v)
		w.fail(err)
		return items
	}
	return []value.Value{v}
}

// inert puts an apostrophe before a cell that a spreadsheet would run as a formula. A negative number is none.
func inert(cell string) string {
	text := strings.TrimSpace(cell)
	isNegative := len(text) > 1 && text[0] == '-' && strings.Trim(text[1:], "0123456789/") == ""
	if strings.IndexAny(text, "=+-@＝＋－＠") == 0 && !isNegative {
		return "'" + cell
	}
	return cell
}
