package normal

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/section"
	"permrepl/internal/structure/series"
	"permrepl/internal/structure/simple"
)

// CompositionFactor is a simple quotient in a composition series.
type CompositionFactor struct {
	Order *big.Int
	Group *group.Group // isomorphic to the factor; nil if the order is prime
}

// CompositionFactors returns the composition factors, by rising order.
func CompositionFactors(ctx context.Context, g *group.Group) ([]CompositionFactor, error) {
	var c composition
	err := c.add(ctx, g)
	slices.SortStableFunc(c.factors, func(a, b CompositionFactor) int { return a.Order.Cmp(b.Order) })
	return c.factors, err
}

// CompositionOrders returns the orders of the composition factors, ascending.
func CompositionOrders(ctx context.Context, g *group.Group) ([]*big.Int, error) {
	factors, err := CompositionFactors(ctx, g)
	orders := make([]*big.Int, len(factors))
	for i, factor := range factors {
		orders[i] = factor.Order
	}
	return orders, err
}

type composition struct{ factors []CompositionFactor }

func (c *composition) addPrimes(factors []arith.PrimePower) {
	for _, factor := range factors {
		c.factors = append(c.factors, slices.Repeat([]CompositionFactor{{Order: factor.Prime}}, factor.Exponent)...)
	}
}

func (c *composition) add(ctx context.Context, g *group.Group) error {
	order, err := g.Order(ctx)
	if err != nil {
		return err
	}
	if full, err := g.AsFull(ctx); err != nil {
		return err
	} else if full != nil && len(full.Points) >= 5 {
		if !full.Alternating {
			c.factors, order = append(c.factors, CompositionFactor{Order: big.NewInt(2)}), new(big.Int).Rsh(order, 1)
		}
		c.factors = append(c.factors, CompositionFactor{order, group.Full{Points: full.Points, Alternating: true}.Group(g.Degree())})
		return nil
	}
	factors, err := arith.Factor(ctx, order)
	if err != nil {
		return err
	}
	if series.SolvableByOrder(factors) {
		c.addPrimes(factors)
		return nil
	}
	if constituents, split, err := independentConstituents(ctx, g); err != nil || split {
		return cmp.Or(err, c.addAll(ctx, constituents...))
	}
	action, found, err := onFewerPoints(ctx, g)
	if err != nil {
		return err
	}
	if !found {
		return c.addPrimitive(ctx, g, order)
	}
	return c.addBoth(ctx, g, action)
}

// addBoth adds the factors of the image and of the kernel of an action.
func (c *composition) addBoth(ctx context.Context, g, action *group.Group) error {
	kernel, image, err := kernelAndImage(ctx, g, action)
	if err != nil {
		return err
	}
	return c.addAll(ctx, image, kernel)
}

func (c *composition) addAll(ctx context.Context, groups ...*group.Group) error {
	for _, g := range groups {
		if err := c.add(ctx, g); err != nil {
			return err
		}
	}
	return nil
}

func (c *composition) addPrimitive(ctx context.Context, g *group.Group, order *big.Int) error {
	derived, primes, err := series.AbelianTop(ctx, g)
	if err != nil {
		return err
	}
	if len(primes) > 0 {
		c.addPrimes(primes)
		return c.add(ctx, derived)
	}
	action, found, err := properImage(ctx, g)
	if err != nil {
		return err
	}
	if !found {
		c.factors = append(c.factors, CompositionFactor{order, g})
		return nil
	}
	return c.addBoth(ctx, g, action)
}

// CompositionSeries returns subgroups from g down to the trivial group, each a maximal normal subgroup of the one before.
func CompositionSeries(ctx context.Context, g *group.Group) ([]*group.Group, error) {
	terms := []*group.Group{g}
	for !g.IsTrivial() {
		if rest, err := giantSeries(ctx, g); err != nil || rest != nil {
			return append(terms[:len(terms)-1], rest...), err
		}
		derived, primes, err := series.AbelianTop(ctx, g)
		if err != nil {
			return nil, err
		}
		if len(primes) == 0 {
			if g, err = maximalInPerfect(ctx, g); err != nil {
				return nil, err
			}
			terms = append(terms, g)
			continue
		}
		s, err := section.Largest(ctx, g, derived, int(primes[0].Prime.Int64()))
		if err != nil {
			return nil, err
		}
		for basis := s.Vectors(s.Basis); len(basis) > 1; basis = basis[1:] {
			terms = append(terms, s.Subgroup(basis[1:]))
		}
		g, terms = s.Bottom, append(terms, s.Bottom)
	}
	return terms, nil
}

// IsSimple reports whether g has exactly two normal subgroups.
func IsSimple(ctx context.Context, g *group.Group) (bool, error) {
	order, err := g.Order(ctx)
	if err != nil {
		return false, err
	}
	if order.IsInt64() && order.Int64() <= int64(g.Degree()) && arith.IsPrimeInt(int(order.Int64())) {
		return true, nil
	}
	if full, err := g.AsFull(ctx); err != nil || full != nil {
		return err == nil && full.Alternating && len(full.Points) >= 5, err
	}
	if names, err := simple.WithOrder(ctx, order); err != nil || len(names) == 0 {
		return false, err
	}
	_, found, err := Proper(ctx, g)
	return err == nil && !found, err
}

// Proper returns a normal subgroup that is neither trivial nor g, and whether there is one.
func Proper(ctx context.Context, g *group.Group) (*group.Group, bool, error) {
	if g.IsTrivial() {
		return nil, false, nil
	}
	n, primes, err := series.AbelianTop(ctx, g)
	switch {
	case err != nil:
		return nil, false, err
	case len(primes) == 0:
		n, err = maximalInPerfect(ctx, g)
	case n.IsTrivial() && (len(primes) > 1 || primes[0].Exponent > 1):
		n = group.New(g.Degree(), perm.NonIdentity(g.Generators())[0].PrimeOrderPowers()[0])
	}
	if err != nil || n.IsTrivial() {
		return nil, false, err
	}
	return n, true, nil
}

func maximalInPerfect(ctx context.Context, g *group.Group) (*group.Group, error) {
	action, err := simpleImage(ctx, g)
	if err != nil || action == g {
		return group.New(g.Degree()), err
	}
	return homOnto(g, action).Kernel(ctx)
}
