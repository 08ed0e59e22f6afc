package export

import (
	"fmt"
	"slices"
	"strings"

	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/matrices"
	"permrepl/internal/value/words"
)

// A file outlives the session, so it says what its reader could not otherwise know: the order in which its products
// were taken, and the degree of a group whose last points are fixed.

// remarks returns what a file has to say about a value.
func (w *writer) remarks(v value.Value, f format) (remarks []string) {
	if g, ok := v.(*value.Group); ok && g.Domain.Numbered() && g.Degree() > 0 &&
		!slices.ContainsFunc(g.Generators(), func(p perm.Perm) bool { return p.Extent() == g.Degree() }) {
		remarks = append(remarks, fmt.Sprintf("permrepl: degree %d", g.Degree()))
	}
	if kind := kindRemark(w.ctx, v, f); kind != "" {
		remarks = append(remarks, kind)
	}
	for _, c := range orders(v, f.name == "gap") {
		first := map[perm.Composition]string{perm.RightToLeft: "b", perm.LeftToRight: "a"}[c]
		remark := fmt.Sprintf("permrepl: products are %s: in a*b, %s acts first", c, first)
		if f.name == "gap" && c == perm.RightToLeft {
			remark += ", so GAP writes it b*a"
		}
		remarks = append(remarks, remark)
	}
	return remarks
}

// orders returns the orders in which the products of permutations in a value were taken. With bare, elements count as
// the permutations that they are underneath.
func orders(v value.Value, bare bool) (found []perm.Composition) {
	if c, domain, ok := orderOf(v); ok && (domain.HasPoints() || bare && !domain.IsAdditive() && !value.Is[*matrices.Matrix](domain.Element(nil))) {
		return []perm.Composition{c}
	}
	parts, _ := value.Listed(v)
	if report, ok := v.(*value.Report); ok {
		for _, part := range report.Parts {
			parts = append(parts, part.Value)
		}
	}
	for _, part := range parts {
		for _, c := range orders(part, bare) {
			if !slices.Contains(found, c) {
				found = append(found, c)
			}
		}
	}
	return found
}

// orderOf returns the order and the domain of the products that a value itself holds, if it holds any.
func orderOf(v value.Value) (perm.Composition, *value.Domain, bool) {
	switch v := v.(type) {
	case *value.Table:
		if v.Cayley != nil {
			return v.Cayley.Composition, v.Cayley.Domain, true
		}
	case *value.Graph:
		if v.Products != nil && len(v.Nodes) > 0 {
			return *v.Products, value.DomainOf(v.Nodes[0].Value), true
		}
	case *words.Word:
		return v.Composition, v.Domain, true
	}
	return 0, nil, false
}

// withOrder adds to the fields of a value in a JSON file the order of its products.
func (j jsonWriter) withOrder(v value.Value, fields []field) []field {
	if c, domain, ok := orderOf(v); ok && j.file && domain.HasPoints() {
		return append(fields, j.field("compose", value.Text(c.String())))
	}
	return fields
}

// writeFile writes a value with its remarks. Where the format has no comments, they come last, out of a program's way.
func (w *writer) writeFile(v value.Value, f format) {
	remarks := w.remarks(v, f)
	if t, ok := v.(*value.Table); ok && f.name == "csv" && remarks != nil { // the corner keeps the table square
		cornered := *t
		cornered.Corner += " " + t.Cayley.Composition.String()
		v, remarks = &cornered, nil
	}
	for _, remark := range remarks {
		if f.comment != "" {
			w.putf(f.comment+"\n", remark)
		}
	}
	f.write(w, v)
	for _, remark := range remarks {
		switch f.name {
		case "text":
			w.put("# ", remark, "\n")
		case "csv":
			if strings.Contains(remark, "|") { // a presentation needs its commas
				w.put(`"# `, remark, "\"\n")
			} else {
				w.put("# ", strings.ReplaceAll(remark, ",", ""), "\n")
			}
		}
	}
}
