package search

import (
	"context"
	"errors"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/perm"
)

func TestAProperSubgroupIsNoConjugate(t *testing.T) {
	if _, found, err := ConjugateGroups(t.Context(), group.Symmetric(4), group.Cyclic(4), group.Dihedral(4)); found || err != nil {
		t.Errorf("C4 is conjugate to D4: %v, %v", found, err)
	}
}

func TestALimitedSearchAnswersRightlyOrNotAtAll(t *testing.T) {
	ctx, g, h := t.Context(), group.Symmetric(16), group.Dihedral(16)
	plainSearch := subgroupMethods(g, h, h, shortSearch, func(ctx context.Context, w *Within, s solver) (*group.Group, error) {
		return w.stabilizer(ctx, s)
	})[0].run
	if _, err := plainSearch(limitedTo(ctx, 0)); !errors.Is(err, errOutrun) {
		t.Errorf("a search with no steps ends with %v", err)
	}
	if order := grouptest.Must(grouptest.Must(plainSearch(limitedTo(ctx, longSearch))).Order(ctx)); order.Int64() != 16*8 {
		t.Errorf("the holomorph of C16 has order %v", order)
	}
}

// Each orbital of C4 lies in one of D4, but two of them in the same.
func TestOrbitalsMustMatchOneToOne(t *testing.T) {
	ctx := t.Context()
	treeOf := func(g *group.Group) *tree { return grouptest.Must(newTree(ctx, g)) }
	if orbitalsProblem(treeOf(group.Symmetric(4)), treeOf(group.Cyclic(4)), treeOf(group.Dihedral(4))).accepts(newWorkCounter(ctx), perm.Identity(4)) {
		t.Error("C4 has the orbitals of D4")
	}
}
