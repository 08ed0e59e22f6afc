package classes

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"permrepl/internal/group"
	"permrepl/internal/perm"
	"permrepl/internal/search"
)

// catalogue holds one element from each class of a group, as found from its canonical generators.
type catalogue struct {
	gens   []perm.Perm
	group  *group.Group // on no more points than it needs
	byType map[string][]perm.Perm
}

// lastCatalogue spares a run of questions about one group from finding its classes again.
var lastCatalogue atomic.Pointer[catalogue]

// Canonical returns a conjugate of x, an element of g, that depends on the class alone: neither on which member x is nor
// on the generators of g. It has to find all the classes.
func Canonical(ctx context.Context, g *group.Group, x perm.Perm) (perm.Perm, error) {
	c, err := catalogueOf(ctx, g)
	if err != nil {
		return nil, err
	}
	x = x.Resize(c.group.Degree())
	for _, y := range c.byType[keyOf(CyclesOf(x))] {
		if _, found, err := search.ConjugateElements(ctx, c.group, x, y); found || err != nil {
			return y, err
		}
	}
	return nil, errors.New("the permutation is not in the group")
}

func catalogueOf(ctx context.Context, g *group.Group) (*catalogue, error) {
	gens, err := g.CanonicalGenerators(ctx)
	if err != nil {
		return nil, err
	}
	if c := lastCatalogue.Load(); c != nil && slices.EqualFunc(c.gens, gens, perm.Perm.Equal) {
		return c, nil
	}
	order, err := g.Order(ctx)
	if err != nil {
		return nil, err
	}
	degree := 0
	for _, p := range gens {
		degree = max(degree, p.Extent())
	}
	c := &catalogue{gens, group.NewWithOrder(degree, order, gens...), map[string][]perm.Perm{}}
	found, err := find(ctx, c.group)
	if err != nil {
		return nil, err
	}
	for _, class := range found {
		key := keyOf(CyclesOf(class.Representative))
		c.byType[key] = append(c.byType[key], class.Representative)
	}
	lastCatalogue.Store(c)
	return c, nil
}
