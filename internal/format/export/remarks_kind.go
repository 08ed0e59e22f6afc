package export

import (
	"context"
	"slices"
	"strings"

	"permrepl/internal/value"
	"permrepl/internal/value/matrices"
	"permrepl/internal/value/products"
	"permrepl/internal/value/residues"
	"permrepl/internal/value/words"
)

// kindRemark says what the items of a file are, where their text leaves out a modulus or a group, or could be taken for
// lists of images. It is empty unless all are of one kind. JSON has fields for that.
func kindRemark(ctx context.Context, v value.Value, f format) string {
	items := []value.Value{v}
	if g, ok := v.(*value.Group); ok {
		items = append(g.Gens(), g.Domain.Element(nil))
	} else if listed, ok := value.Listed(v); ok && len(listed) > 0 {
		items = listed
	}
	kind := kindOf(items[0], f)
	if kind == "" || slices.ContainsFunc(items, func(x value.Value) bool { return ctx.Err() != nil || kindOf(x, f) != kind }) {
		return ""
	}
	if kind == exactMatrices && !slices.ContainsFunc(items, isAmbiguous) {
		return ""
	}
	return "permrepl: " + kind
}

const exactMatrices = "matrices"

func kindOf(v value.Value, f format) string {
	if m, ok := v.(*matrices.Matrix); ok && (f.name != "gap" || m.Qualifier() == "") {
		return strings.TrimSpace(exactMatrices + " " + m.Qualifier())
	}
	switch d := value.DomainOf(v); {
	case f.name == "gap":
	case value.Is[residues.Residue](v), value.Is[*products.Tuple](v):
		return "elements of " + d.Name
	case value.Is[*value.Element](v) && words.Of(d) != nil && !d.HasPoints() && words.Of(d).Originals() == nil:
		return "elements of " + words.PresentationText(words.Of(d).Names, words.Of(d).Relations)
	}
	return ""
}

// isAmbiguous reports whether the rows of an exact matrix could be something else: if it is not square, or has only
// integers from 0 to its width.
func isAmbiguous(v value.Value) bool {
	rows := v.(*matrices.Matrix).Entries()
	return !slices.ContainsFunc(rows, func(row value.Value) bool {
		entries, _ := value.Listed(row)
		return len(entries) == len(rows) && slices.ContainsFunc(entries, func(x value.Value) bool {
			n, isInteger := x.(value.Int)
			k, _ := n.Small()
			return !isInteger || k < 0 || k > len(entries)
		})
	})
}
