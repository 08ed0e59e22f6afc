package irreducible

import (
	"slices"

	"permrepl/internal/algebra/exact"
)

// monomial is a matrix with one root of unity in each row and column, listed by row.
type monomial []entry

// entry is the place of a root of unity in its row, and its logarithm.
type entry struct{ column, log int32 }

// roots is the arithmetic of monomial matrices whose entries are powers of E(n), for this n.
type roots int32

func (n roots) add(a, b int32) int32 {
	if a += b; a >= int32(n) {
		a -= int32(n)
	}
	return a
}

func (n roots) sub(a, b int32) int32 { return n.add(a, int32(n)-b) }

func identity(degree int) monomial {
	m := make(monomial, degree)
	for i := range m {
		m[i].column = int32(i)
	}
	return m
}

// multiply replaces m by its product with another matrix, and returns it.
func (n roots) multiply(m, by monomial) monomial {
	for i, e := range m {
		next := by[e.column]
		m[i] = entry{next.column, n.add(e.log, next.log)}
	}
	return m
}

// multiplyPower is multiply by the k-th power.
func (n roots) multiplyPower(m, by monomial, k int) monomial {
	const worthSquaring = 6
	for ; k >= worthSquaring; k, by = k/2, n.multiply(slices.Clone(by), by) {
		if k%2 == 1 {
			n.multiply(m, by)
		}
	}
	for range k {
		n.multiply(m, by)
	}
	return m
}

// multiplyWord is multiply by the product of the powers of some matrices, the last first.
func (n roots) multiplyWord(m monomial, images []monomial, exponents []int) monomial {
	for i, k := range slices.Backward(exponents) {
		if k > 0 {
			n.multiplyPower(m, images[i], k)
		}
	}
	return m
}

func (n roots) inverse(m monomial) monomial {
	inverse := make(monomial, len(m))
	for i, e := range m {
		inverse[e.column] = entry{int32(i), n.sub(0, e.log)}
	}
	return inverse
}

// appendBlock appends the rows of a block that starts at some column, times a root of unity.
func (n roots) appendBlock(m, block monomial, column int, log int32) monomial {
	for _, e := range block {
		m = append(m, entry{e.column + int32(column), n.add(e.log, log)})
	}
	return m
}

func (n roots) matrix(m monomial) *exact.Matrix {
	terms := make([]exact.Term, len(m))
	for i, e := range m {
		terms[i] = exact.Term{Row: i, Column: int(e.column), Power: int(e.log), Coefficient: 1}
	}
	return exact.FromTerms(len(m), len(m), int(n), terms)
}
