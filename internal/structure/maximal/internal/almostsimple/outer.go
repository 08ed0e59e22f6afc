package almostsimple

import (
	"context"
	"slices"

	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/relation"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/classes"
)

// Outer returns one automorphism of the simple group t from each coset of the inner ones, as the images of its
// generators. If t is a large alternating group, it must be in the action that Natural gives.
func Outer(ctx context.Context, t *group.Group) ([][]perm.Perm, error) {
	full, err := t.AsFull(ctx)
	if err != nil {
		return nil, err
	}
	if full != nil && len(full.Points) != 6 {
		swapped := t.Conjugate(perm.Cycle(t.Degree(), full.Points[:2]...))
		return [][]perm.Perm{t.Generators(), swapped.Generators()}, nil
	}
	pair, involutions, err := generatingPair(ctx, t)
	if err != nil {
		return nil, err
	}
	y, orders := pair.Generators()[1], relation.OrdersOf(pair.Generators())
	own, err := classes.Of(ctx, t, y)
	if err != nil {
		return nil, err
	}
	all, err := classes.All(ctx, t)
	if err != nil {
		return nil, err
	}
	var outer [][]perm.Perm
	for _, class := range all {
		if class.Size.Cmp(own.Size) != 0 || class.Representative.Order().Cmp(y.Order()) != 0 {
			continue
		}
		for _, involution := range involutions {
			found, err := automorphismsOnto(ctx, t, pair, orders, involution, class.Representative)
			if err != nil {
				return nil, err
			}
			outer = append(outer, found...)
		}
	}
	return outer, nil
}

// generatingPair returns t with two generators, the first from one of the smallest classes of involutions, and all the
// classes of that size. Every element other than 1 has a partner with which it generates (Guralnick and Kantor).
func generatingPair(ctx context.Context, t *group.Group) (*group.Group, []classes.Class, error) {
	involutions, err := involutionClasses(ctx, t)
	if err != nil {
		return nil, nil, err
	}
	smallest := involutions[0]
	involutions = slices.DeleteFunc(involutions, func(c classes.Class) bool { return c.Size.Cmp(smallest.Size) != 0 })
	whole, err := t.Chain(ctx)
	if err != nil {
		return nil, nil, err
	}
	for rng := chain.NewRand(); ; {
		pair := []perm.Perm{smallest.Representative, whole.Random(rng)}
		reached, err := chain.OrderAtLeast(ctx, t.Degree(), pair, whole.Order())
		if err != nil {
			return nil, nil, err
		}
		if reached.Cmp(whole.Order()) == 0 {
			return group.NewWithOrder(t.Degree(), reached, pair...), involutions, nil
		}
	}
}

// automorphismsOnto is Outer for the automorphisms that take the generators of pair into a class of involutions and to y.
// The orders, of words in the pair, rule out most images quickly.
func automorphismsOnto(ctx context.Context, t, pair *group.Group, orders relation.Orders, involutions classes.Class, y perm.Perm) ([][]perm.Perm, error) {
	centralizer, err := search.Centralizer(ctx, t, y)
	if err != nil {
		return nil, err
	}
	partners, err := conjugatesModulo(ctx, t, involutions, centralizer)
	if err != nil {
		return nil, err
	}
	base, err := t.Base(ctx)
	if err != nil {
		return nil, err
	}
	var outer [][]perm.Perm
	kept := newUpToConjugacy(centralizer)
	for _, x := range partners {
		images := []perm.Perm{x, y}
		if !orders.KeptBy(images, base) {
			continue
		}
		fresh, err := group.Extends(ctx, pair, images)
		if err == nil && fresh {
			fresh, err = kept.add(ctx, group.New(t.Degree(), x))
		}
		if err != nil {
			return nil, err
		}
		if !fresh {
			continue
		}
		automorphism, err := group.NewHom(pair, t.Degree(), images).ApplyAll(ctx, t.Generators())
		if err != nil {
			return nil, err
		}
		outer = append(outer, automorphism)
	}
	return outer, nil
}
