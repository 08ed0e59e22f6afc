package lattice

import (
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/module"
)

// moduli lists the subgroups of a product of cyclic groups.
type moduli struct{ module.Moduli }

// hermite is a subgroup in Hermite's normal form, of which it has just one: no row is nil, and each is less than the later
// rows at the places where they start.
type hermite = module.Hermite

// order returns the number of elements of a subgroup.
func (n moduli) order(h hermite) int {
	order := 1
	for i, row := range h {
		order *= n.Moduli[i] / row[i]
	}
	return order
}

// subgroups calls found with each subgroup whose rows from i on are those of h, until that returns false.
func (n moduli) subgroups(h hermite, i int, found func(hermite) bool) bool {
	if i == 0 {
		return found(slices.Clone(h))
	}
	for _, d := range arith.DivisorsInt(n.Moduli[i-1]) {
		row := make([]int, len(h))
		row[i-1] = d
		more := n.tails(h, row, i, n.Moduli[i-1]/d, make([]int, len(h)), func() bool {
			h[i-1] = slices.Clone(row)
			return n.subgroups(h, i-1, found)
		})
		if !more {
			return false
		}
	}
	return true
}

// tails fills a row from place j on, in each way that puts m times the row into the subgroup that the later rows of h
// generate. The carry is what reducing that multiple by the rows before j has left.
func (n moduli) tails(h hermite, row []int, j, m int, carry []int, filled func() bool) bool {
	if j == len(h) {
		return filled()
	}
	d := h[j][j]
	for a := range d {
		if (m*a+carry[j])%d != 0 {
			continue
		}
		rest := slices.Clone(carry)
		n.Subtract(rest, (m*a+carry[j])/d, h[j], j)
		if row[j] = a; !n.tails(h, row, j+1, m, rest, filled) {
			return false
		}
	}
	return true
}

// generators returns the rows of h that the earlier ones do not generate.
func (n moduli) generators(h hermite) (rows [][]int) {
	span := make(hermite, len(h))
	for i, row := range h {
		v := slices.Clone(row)
		if v[i] %= n.Moduli[i]; !n.Contains(span, slices.Clone(v)) {
			rows = append(rows, row)
			n.Add(span, v)
		}
	}
	return rows
}
