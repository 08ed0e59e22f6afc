// Package maximal finds the conjugacy classes of maximal subgroups of a permutation group, without its other subgroups.
//
// Take a chief series of G. A maximal subgroup M contains some terms of it, so there is just one chief factor H/K such that
// M contains K but not H. If the factor is abelian, M is a complement to it, and every complement is maximal; package section
// finds those. If it is a product of simple groups, M meets it in a product of subgroups of the simple groups
// (product.go), in a product of diagonals (diagonal.go), or in 1 (twisted.go). This is the reduction of Kovács, and
// of Cannon and Holt; see docs/methods/maximal.md, and docs/bibliography.md for the sources.
package maximal

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/section"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/memo"
	"permrepl/internal/support/task"
)

// Class is a conjugacy class of maximal subgroups.
type Class struct {
	Representative *group.Group
	Order          *big.Int // of each member
	Size           *big.Int // the number of members: 1, or else the index
}

// Classes returns the classes of maximal subgroups of g, by falling order. The group remembers them, so the caller must
// not change the result.
func Classes(ctx context.Context, g *group.Group) ([]Class, error) {
	return classesFact.Of(g.Untidy().Memo(), func() ([]Class, error) { return find(ctx, g.Untidy()) })
}

var classesFact = &memo.Fact[[]Class]{Bytes: func(all []Class) (bytes int) {
	for _, class := range all {
		bytes += perm.Bytes(len(class.Representative.Untidy().Generators()), class.Representative.Degree())
	}
	return bytes
}}

func find(ctx context.Context, g *group.Group) ([]Class, error) {
	g, err := withFewGenerators(ctx, g)
	if err != nil {
		return nil, err
	}
	layers, factors, err := normalSeries(ctx, g)
	if err != nil {
		return nil, err
	}
	meter := task.Start(ctx, "finding maximal subgroups", int64(len(factors)+len(layers)))
	defer meter.Finish()
	found := make([][]Class, len(factors)+len(layers))
	err = task.Each(ctx, len(found), func(_, i int) (err error) {
		if i < len(factors) {
			found[i], err = factors[i].supplements(ctx, factors[:i])
		} else {
			found[i], err = complements(ctx, g, layers[i-len(factors)])
		}
		meter.Advance(1)
		return err
	})
	if err != nil {
		return nil, err
	}
	all := slices.Concat(found...)
	slices.SortStableFunc(all, func(a, b Class) int { return b.Order.Cmp(a.Order) })
	return all, nil
}

// normalSeries cuts g into elementary abelian layers and non-abelian chief factors, each list from the top down.
func normalSeries(ctx context.Context, g *group.Group) (layers []*section.Section, factors []*factor, err error) {
	for n := g; !n.IsTrivial(); {
		more, perfect, err := section.Layers(ctx, n, group.New(g.Degree()))
		if layers = append(layers, more...); err != nil || perfect.IsTrivial() {
			return layers, factors, err
		}
		f, err := newFactor(ctx, g, perfect)
		if err != nil {
			return nil, nil, err
		}
		factors, n = append(factors, f), f.Bottom
	}
	return layers, factors, nil
}

// complements returns the classes of complements to the chief factors of g in one layer.
func complements(ctx context.Context, g *group.Group, layer *section.Section) ([]Class, error) {
	chief, err := layer.ChiefFactors(ctx, g)
	if err != nil {
		return nil, err
	}
	order, err := g.Order(ctx)
	if err != nil {
		return nil, err
	}
	var found []Class
	for _, s := range chief {
		c, err := s.Complements(ctx, g)
		if err != nil {
			return nil, err
		}
		total := new(big.Int).Add(c.Classes(), big.NewInt(int64(len(found))))
		if err := limit.SubgroupClasses.CheckListing(total, g.Degree()*(1+len(g.Generators()))); err != nil {
			return nil, err
		}
		each := arith.Quo(order, s.Size())
		for i := range int(c.Classes().Int64()) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			found = append(found, Class{c.Group(i).Tidy(), each, c.ClassSize()})
		}
	}
	return found, nil
}

// withFewGenerators returns g, with fewer generators if it has many and fewer are easily had.
func withFewGenerators(ctx context.Context, g *group.Group) (*group.Group, error) {
	const few = 3 // each costs a column in every table and an unknown in every equation
	if len(g.Generators()) <= few {
		return g, nil
	}
	order, err := g.Order(ctx)
	if err != nil {
		return nil, err
	}
	return group.NewWithOrder(g.Degree(), order, g.Tidy().Generators()...), nil
}
