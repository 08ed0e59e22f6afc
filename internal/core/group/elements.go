package group

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// Chain returns a stabiliser chain whose level i has the base point basePrefix[i]. The points must be below Degree.
func (g *Group) Chain(ctx context.Context, basePrefix ...int) (*Chain, error) {
	c, err := g.chain.get(ctx, g.degree, func() (*Chain, error) {
		s, err := g.recognized(ctx)
		if err != nil {
			return nil, err
		}
		if s.full != nil {
			return chain.Full(ctx, g.degree, s.full.Points, s.full.Alternating)
		}
		return g.source.chain(ctx, g)
	})
	if err != nil || len(basePrefix) == 0 {
		return c, err
	}
	return promptly(ctx, g.degree, func() (*Chain, error) { return c.WithBase(ctx, basePrefix...) })
}

// SortedChain returns the chain in which each base point is the least that its level moves. Its base and orbits
// depend on the group alone, not on the generators.
func (g *Group) SortedChain(ctx context.Context) (*Chain, error) {
	return g.sorted.get(ctx, g.degree, func() (*Chain, error) {
		c, err := g.Chain(ctx)
		if err != nil {
			return nil, err
		}
		return c.Sorted(ctx)
	})
}

// Base returns the base of SortedChain.
func (g *Group) Base(ctx context.Context) ([]int, error) {
	s, err := g.recognized(ctx)
	if err != nil {
		return nil, err
	}
	if s.full != nil {
		spare := 1
		if s.full.Alternating {
			spare = 2
		}
		return slices.Clone(s.full.Points[:max(len(s.full.Points)-spare, 0)]), nil
	}
	if s.rotations != nil {
		return s.rotations.base(), nil
	}
	c, err := g.SortedChain(ctx)
	if err != nil {
		return nil, err
	}
	return c.Base(), nil
}

// Order returns the number of elements.
func (g *Group) Order(ctx context.Context) (*big.Int, error) {
	order, err := g.order.get(ctx, g.degree, func() (*big.Int, error) { return g.source.order(ctx, g) })
	if err != nil {
		return nil, err
	}
	return new(big.Int).Set(order), nil
}

// FactoredOrder returns the order and its factorisation.
func (g *Group) FactoredOrder(ctx context.Context) (*big.Int, []arith.PrimePower, error) {
	order, err := g.Order(ctx)
	if err != nil {
		return nil, nil, err
	}
	factors, err := arith.Factor(ctx, order)
	return order, factors, err
}

// Orders returns the order of each of the groups.
func Orders(ctx context.Context, groups ...*Group) ([]*big.Int, error) {
	orders := make([]*big.Int, len(groups))
	for i, g := range groups {
		var err error
		if orders[i], err = g.Order(ctx); err != nil {
			return nil, err
		}
	}
	return orders, nil
}

// OrderWithin is Order for a caller that refuses one past a limit. It spares a huge symmetric group its factorial.
func (g *Group) OrderWithin(ctx context.Context, most limit.Limit) (*big.Int, error) {
	if full, err := g.asHugeFull(ctx); err != nil || full != nil {
		return nil, cmp.Or(err, most.Exceeded())
	}
	order, err := g.Order(ctx)
	if err != nil {
		return nil, err
	}
	return order, most.CheckBig(order)
}

// Contains reports whether p, of any length, is an element.
func (g *Group) Contains(ctx context.Context, p perm.Perm) (bool, error) {
	s, err := g.recognized(ctx)
	switch {
	case err != nil:
		return false, err
	case s.full != nil:
		return s.full.contains(p), nil
	case s.rotations != nil:
		return s.rotations.contains(p), ctx.Err()
	case s.giants != nil:
		return s.giants.contains(ctx, p)
	case s.cyclic != nil:
		_, in := Logarithm(s.cyclic, p)
		return in, nil
	}
	c, err := g.Chain(ctx)
	if err != nil {
		return false, err
	}
	return c.Contains(p), ctx.Err()
}

// FirstOutside returns the first of the permutations that is not an element, or nil if all are.
func (g *Group) FirstOutside(ctx context.Context, perms []perm.Perm) (perm.Perm, error) {
	for _, p := range perms {
		if in, err := g.Contains(ctx, p); !in || err != nil {
			return p, err
		}
	}
	return nil, nil
}

// ContainsAll reports whether all the permutations are elements.
func (g *Group) ContainsAll(ctx context.Context, perms []perm.Perm) (bool, error) {
	outside, err := g.FirstOutside(ctx, perms)
	return outside == nil && err == nil, err
}

// Elements returns all the elements, sorted by their images.
func (g *Group) Elements(ctx context.Context) ([]perm.Perm, error) {
	order, err := g.OrderWithin(ctx, limit.Items)
	if err != nil {
		return nil, err
	}
	if err := limit.Items.CheckListing(order, g.degree); err != nil {
		return nil, err
	}
	c, err := g.SortedChain(ctx)
	if err != nil {
		return nil, err
	}
	elements := make([]perm.Perm, 0, order.Int64())
	for p := range c.Ascending() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		elements = append(elements, slices.Clone(p))
	}
	return elements, nil
}
