package presentation

import (
	"testing"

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
