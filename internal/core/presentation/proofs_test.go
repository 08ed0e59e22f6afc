package presentation

import (
	"math/rand/v2"
	"testing"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
)

func TestARankThatFallsModuloThePrimeProvesNothing(t *testing.T) {
	const prime = 1<<31 - 1
	if grouptest.Must(hasInfiniteQuotient(t.Context(), [][]int64{{1, 1}, {1, 1 + prime}}, 2)) {
		t.Error("a cyclic group of prime order is infinite")
	}
}

// Modulo its rotations, a dihedral group keeps the orders of two reflections that generate it.
func TestAnActionOnBlocksMustBeProvedFaithful(t *testing.T) {
	ctx, gens := t.Context(), group.Dihedral(20).Generators()
	regular := grouptest.Must(group.New(20, gens[1], gens[0].Then(gens[1])).CosetAction(ctx, group.New(20))).Image()
	smaller := grouptest.Must(onFewerPoints(ctx, regular))
	if order := len(grouptest.Closure(smaller.Degree(), smaller.Generators())); order != 40 {
		t.Errorf("the action on %d points has order %d", smaller.Degree(), order)
	}
}

func TestTheIndexOfALatticeIsItsDeterminant(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(1, 2))
	for range 200 {
		n := 1 + rng.IntN(5)
		rows := linear.New(n, n, func(int, int) int64 { return rng.Int64N(5) - 2 })
		want, _ := linear.Map(rows, cyclotomic.Int).Determinant(linear.Exact(ctx)).Integer()
		if got := grouptest.Must(latticeIndex(ctx, rows)); got.CmpAbs(want) != 0 || grouptest.Must(hasInfiniteQuotient(ctx, rows, n)) != (want.Sign() == 0) {
			t.Fatalf("%v has the index %v and the determinant %v", rows, got, want)
		}
	}
}
