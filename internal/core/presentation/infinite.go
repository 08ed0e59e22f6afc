package presentation

import (
	"context"
	"fmt"
	"math/big"

	"permrepl/internal/algebra/linear"
	"permrepl/internal/algebra/module"
)

// InfiniteError reports a group that is proved infinite.
type InfiniteError struct{ Reason string }

func (e *InfiniteError) Error() string { return "this group is infinite: " + e.Reason }

// Hint says what to ask instead.
func (e *InfiniteError) Hint() string {
	return "only finite groups can be built; check the relations, or add one for a finite quotient"
}

// plainlyInfinite returns an *InfiniteError if the relators show it without any cosets.
func (t tidied) plainlyInfinite(ctx context.Context) error {
	sums := make([][]int64, len(t.relators))
	for i, r := range t.relators {
		sums[i] = make([]int64, len(t.orders))
		for _, s := range r.root {
			sums[i][s.Generator] += int64(s.Power)
		}
	}
	infinite, err := hasInfiniteQuotient(ctx, sums, len(t.orders))
	if infinite {
		return &InfiniteError{"it has an infinite abelian quotient"}
	}
	if periods, ok := t.triangle(); ok && !isSpherical(periods) {
		return &InfiniteError{fmt.Sprintf("it has the triangle group (%d, %d, %d), and 1/%[1]d + 1/%[2]d + 1/%[3]d is not above 1",
			periods[0], periods[1], periods[2])}
	}
	return err
}

// triangle recognises <a, b | a^p, b^q, (ab)^r>, and the reflection group <a, b, c | a^2, b^2, c^2, (ab)^p, (bc)^q,
// (ca)^r> in which that has index 2.
func (t tidied) triangle() (periods []int, ok bool) {
	n := len(t.orders)
	if n != 2 && n != 3 {
		return nil, false
	}
	for _, order := range t.orders {
		if n == 2 && order > 0 {
			periods = append(periods, order)
		} else if order != 2 {
			return nil, false
		}
	}
	var ofPair [4]int // by the sum of the two generators' indices
	for _, r := range t.relators {
		if len(r.root) == 1 && r.exponent == t.orders[r.root[0].Generator] {
			continue
		}
		if len(r.root) != 2 || Length(r.root) != 2 || ofPair[r.root[0].Generator+r.root[1].Generator] != 0 {
			return nil, false
		}
		ofPair[r.root[0].Generator+r.root[1].Generator] = r.exponent
		periods = append(periods, r.exponent)
	}
	return periods, len(periods) == 3
}

// isSpherical reports whether a triangle group is finite: whether 1/p + 1/q + 1/r is above 1.
func isSpherical(periods []int) bool {
	sum := new(big.Rat)
	for _, p := range periods {
		sum.Add(sum, big.NewRat(1, int64(p)))
	}
	return sum.Cmp(big.NewRat(1, 1)) > 0
}

// hasInfiniteQuotient reports whether the abelian group with these rows as relations is infinite: whether its Smith form
// has a zero, which is to say that the rank over the rationals is less than the number of generators.
func hasInfiniteQuotient(ctx context.Context, rows [][]int64, generators int) (bool, error) {
	if len(rows) < generators {
		return true, nil
	}
	if rankModPrime(rows, generators) == generators { // which the true rank cannot be below
		return false, nil
	}
	diagonal, err := diagonalise(ctx, linear.Map(rows, big.NewInt))
	return err == nil && len(diagonal) < generators, err
}

func rankModPrime(rows [][]int64, width int) int {
	const field = module.Field(1<<31 - 1)
	span := module.Echelon{Field: field}
	for i := 0; i < len(rows) && len(span.Rows) < width; i++ {
		row := make(module.Vector, width)
		for j, x := range rows[i] {
			row[j] = field.Residue(x)
		}
		span.Add(row)
	}
	return len(span.Rows)
}
