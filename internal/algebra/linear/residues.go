package linear

import (
	"context"

	"permrepl/internal/algebra/finite"
)

type residues struct {
	finite.Residues
	words
}

// Modular returns the arithmetic modulo any n ≥ 2. Of what eliminates, it has only determinants and inverses.
func Modular(ctx context.Context, n int) Ring[finite.Element] {
	return &residues{finite.Residues(n), words{ctx}}
}

func (r *residues) Quo(a, b finite.Element) finite.Element {
	inverse, _ := r.Inverse(b)
	return r.Mul(a, inverse)
}

// eliminate clears each column by Euclid's algorithm on the rows. It can reduce only as far as the pivots are units.
func (r *residues) eliminate(m Matrix[finite.Element], reduced bool) (pivots []int, determinant finite.Element) {
	determinant = 1
	for k := 0; k < min(len(m), m.Columns()) && r.Err() == nil; k++ {
		for i := k + 1; i < len(m); i++ {
			for m[i][k] != 0 {
				if m[k][k] == 0 || m[i][k] < m[k][k] {
					m[k], m[i], determinant = m[i], m[k], r.Sub(0, determinant)
				}
				r.AddMultiple(m[i][k:], r.Sub(0, m[i][k]/m[k][k]), m[k][k:])
			}
		}
		determinant = r.Mul(determinant, m[k][k])
		if reduced {
			inverse, unit := r.Inverse(m[k][k])
			if !unit {
				break
			}
			m[k] = Scaled(r, inverse, m[k])
			for _, row := range m[:k] {
				r.AddMultiple(row[k:], r.Sub(0, row[k]), m[k][k:])
			}
		}
		pivots = append(pivots, k)
	}
	return pivots, determinant
}
