package groupring

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/perm"
)

// The matrix of multiplication by x is a faithful picture of it, whose rows span its left ideal.
func TestAgainstMatrices(t *testing.T) {
	ctx, rng, g := t.Context(), rand.New(rand.NewPCG(1, 2)), group.Alternating(4)
	r, basis := linear.Exact(ctx), grouptest.Must(g.Elements(ctx))
	random := func() Element {
		var terms []Term
		for range rng.IntN(5) {
			terms = append(terms, Term{basis[rng.IntN(len(basis))], grouptest.Must(cyclotomic.Root(6, rng.IntN(6)))})
		}
		return grouptest.Must(Sum(terms))
	}
	matrix := func(x Element) linear.Matrix[linear.Number] {
		m := linear.Zero(r, len(basis), len(basis))
		for i, h := range basis {
			for _, t := range x {
				m[i][slices.IndexFunc(basis, h.Then(t.Perm).Equal)] = t.Coefficient
			}
		}
		return m
	}
	for trial := range 100 {
		x, y := random(), random()
		if !matrix(grouptest.Must(x.Then(ctx, y))).Equal(r, matrix(x).Times(r, matrix(y))) || !matrix(grouptest.Must(x.Plus(y))).Equal(r, matrix(x).Plus(r, matrix(y))) {
			t.Fatalf("trial %d: wrong sum or product", trial)
		}
		if !grouptest.Must(x.LeftIdeal(ctx, perm.LeftToRight, g.Generators(), basis)).Equal(r, linear.Span(r, len(basis), matrix(x))) {
			t.Fatalf("trial %d: wrong ideal", trial)
		}
		got, err := x.Power(ctx, big.NewInt(-2))
		if want, unit := matrix(x).Times(r, matrix(x)).Inverse(r); unit == errors.Is(err, ErrNoInverse) || unit && !matrix(got).Equal(r, want) {
			t.Fatalf("trial %d: wrong inverse", trial)
		}
	}
}
