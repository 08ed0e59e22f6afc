// Package table holds a group of order below 256 as its multiplication table, one byte to an entry, and finds
// isomorphisms between such groups.
package table

import (
	"context"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
)

// MostElements is the greatest order of a table.
const MostElements = 255

// Element is the number of an element. The identity is 0.
type Element = uint8

// Table is a multiplication table.
type Table struct {
	rows    [][256]Element
	inverse [256]Element
}

// FromRegular returns the group that multiplies its elements 0..n-1 on the right as the generators permute them.
func FromRegular(n int, gens []perm.Perm) *Table {
	t := &Table{rows: make([][256]Element, n)}
	for x := range n {
		t.rows[x][0] = Element(x)
	}
	reached, seen := []int32{0}, [256]bool{0: true}
	for i := 0; len(reached) < n; i++ {
		for _, g := range gens {
			parent := reached[i]
			if y := g[parent]; !seen[y] {
				seen[y], reached = true, append(reached, y)
				for x := range t.rows {
					t.rows[x][Element(y)] = Element(g[t.rows[x][Element(parent)]])
				}
			}
		}
	}
	for x := range t.rows {
		t.inverse[x] = Element(slices.Index(t.rows[x][:], 0))
	}
	return t
}

// Of returns the table of g, whose order is at most MostElements. It follows only base points, so the degree matters little.
func Of(ctx context.Context, g *group.Group) (*Table, error) {
	c, err := g.Chain(ctx)
	if err != nil {
		return nil, err
	}
	order := int(c.Order().Int64())
	_, right, err := orbit.Elements(ctx, c.BaseImages(nil), c.Generators(0), order)
	if err != nil {
		return nil, err
	}
	return FromRegular(order, right), nil
}

// Len returns the order of the group.
func (t *Table) Len() int { return len(t.rows) }

// Mul returns xy, in which x acts first.
func (t *Table) Mul(x, y Element) Element { return t.rows[x][y] }

// Inverse returns the inverse of x.
func (t *Table) Inverse(x Element) Element { return t.inverse[x] }

// Conjugate returns y^-1 x y.
func (t *Table) Conjugate(x, y Element) Element { return t.rows[t.inverse[y]][t.rows[x][y]] }

// Commutator returns x^-1 y^-1 x y.
func (t *Table) Commutator(x, y Element) Element {
	return t.rows[t.inverse[t.rows[y][x]]][t.rows[x][y]]
}

// Order returns the order of x.
func (t *Table) Order(x Element) int {
	order := 1
	for y := x; y != 0; y = t.rows[y][x] {
		order++
	}
	return order
}

// Classes returns the conjugacy classes, that of the identity first.
func (t *Table) Classes() [][]Element {
	var classes [][]Element
	var seen [256]bool
	for x := range Element(t.Len()) {
		var class []Element
		for y := 0; y < t.Len() && (class != nil || !seen[x]); y++ {
			if z := t.Conjugate(x, Element(y)); !seen[z] {
				seen[z], class = true, append(class, z)
			}
		}
		if class != nil {
			classes = append(classes, class)
		}
	}
	return classes
}

// Span returns the elements of the subgroup generated, each after the one of which it is a multiple by a generator.
func (t *Table) Span(gens []Element) []Element {
	span, seen := make([]Element, 1, t.Len()), [256]bool{0: true}
	for i := 0; i < len(span); i++ {
		for _, g := range gens {
			if y := t.rows[span[i]][g]; !seen[y] {
				seen[y], span = true, append(span, y)
			}
		}
	}
	return span
}
