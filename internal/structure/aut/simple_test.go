package aut

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/relation"
)

func TestChanceFindsOnlyAutomorphismsWithoutItsQuickTest(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(1, 2))
	for range 5 {
		found := grouptest.Must(byChance(ctx, group.Alternating(5), 0, func([]perm.Perm) relation.Orders { return relation.Orders{} }, rng))
		if len(found) == 0 || slices.ContainsFunc(found, func(f *group.Hom) bool {
			return !grouptest.Must(group.Extends(ctx, f.Source(), f.Image().Generators()))
		}) {
			t.Fatalf("%d maps, and not all are automorphisms", len(found))
		}
	}
}

func TestOuterOrdersOfTheTwoSimpleGroupsOfOrder20160(t *testing.T) {
	for want, g := range map[int]*group.Group{2: group.Alternating(8), 12: grouptest.Must(named.PSL.Group(t.Context(), 3, 4))} {
		if got := grouptest.Must(outerOrder(t.Context(), g, big.NewInt(20160))); got != want {
			t.Errorf("Out has order %d, want %d", got, want)
		}
	}
}
