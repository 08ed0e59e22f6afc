package group

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"sync"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/perm"
)

// Tidy has no context, so its effort is bounded.
const (
	listedOrder = 2000    // up to this order, generators are chosen from among all elements
	listedSize  = 1 << 18 // if the elements hold no more than so many points in all
	tidyDegree  = 1 << 14 // beyond this degree the generators are left as they are
	tidyEffort  = 1 << 23 // and beyond this degree times the square of the longest possible base
	fewEnough   = 3       // so many generators of a large group are left as they are
)

// Tidy returns the same group with generators fit to print: few and simple. It costs nothing until they are asked for.
// It is meant for computed subgroups, whose orders are known or cheap.
func (g *Group) Tidy() *Group {
	if g.shown != nil {
		return g
	}
	return &Group{facts: g.facts, shown: sync.OnceValue(func() []perm.Perm {
		gens, err := g.fewGenerators(context.Background())
		if err != nil { // past a limit; the generators at hand are still right
			return g.nontrivialGenerators()
		}
		return gens
	})}
}

// Untidy returns the same group with the generators it had before Tidy, for work that has no use for simple ones.
func (g *Group) Untidy() *Group {
	if g.shown == nil {
		return g
	}
	return &Group{facts: g.facts}
}

func (g *Group) fewGenerators(ctx context.Context) ([]perm.Perm, error) {
	gens := g.nontrivialGenerators()
	if len(gens) == 0 || g.degree > tidyDegree || g.degree > 256 && len(gens) <= fewEnough {
		return gens, nil
	}
	full, err := g.AsFull(ctx)
	if err != nil {
		return nil, err
	}
	if full != nil {
		return full.Group(g.degree).gens(), nil
	}
	order, err := g.Order(ctx)
	if err != nil {
		return nil, err
	}
	// The chain may not be built yet, so its cost is judged by the longest base that this order allows.
	if longest := min(order.BitLen(), g.degree); g.degree*longest*longest > tidyEffort {
		return gens, nil
	}
	c, err := g.Chain(ctx)
	if err != nil {
		return nil, err
	}
	if order.IsInt64() && order.Int64() <= int64(min(listedOrder, listedSize/g.degree)) {
		return simplestGenerators(ctx, c)
	}
	if len(gens) <= fewEnough {
		return gens, nil
	}
	return randomGenerators(ctx, c, gens)
}

// simplestGenerators starts from an element of the greatest order, and adds the simplest elements that enlarge the
// group most.
func simplestGenerators(ctx context.Context, c *Chain) ([]perm.Perm, error) {
	type candidate struct {
		perm.Perm
		order, moved int
	}
	var candidates []candidate
	for p := range c.All() {
		order, moved := smallOrder(p)
		candidates = append(candidates, candidate{slices.Clone(p), order, moved})
	}
	slices.SortFunc(candidates, func(a, b candidate) int {
		if a.moved != b.moved || a.order != b.order {
			return cmp.Or(a.moved-b.moved, a.order-b.order)
		}
		return perm.CompareCycles(a.Perm, b.Perm)
	})
	gens := []perm.Perm{slices.MaxFunc(candidates, func(a, b candidate) int { return a.order - b.order }).Perm}
	elements, order := mapped(candidates, func(c candidate) perm.Perm { return c.Perm }), c.Order()
	span, err := chain.Build(ctx, c.Degree(), gens, order)
	for err == nil && span.Order().Cmp(order) < 0 {
		var next perm.Perm
		next, span, err = bestAddition(ctx, span, elements, order)
		gens = append(gens, next)
	}
	if err != nil {
		return nil, err
	}
	return dropRedundant(ctx, gens, order)
}

// bestAddition tries the first few elements that lead to different groups, and returns the one that gives the largest.
func bestAddition(ctx context.Context, span *Chain, elements []perm.Perm, whole *big.Int) (perm.Perm, *Chain, error) {
	const tries = 8 // each costs a chain
	var choice perm.Perm
	best, tried := span, []*Chain{span}
	for _, p := range elements {
		if slices.ContainsFunc(tried, func(c *Chain) bool { return c.Contains(p) }) {
			continue
		}
		larger, err := span.Extend(ctx, p)
		if err != nil {
			return nil, nil, err
		}
		if larger.Order().Cmp(best.Order()) > 0 {
			choice, best = p, larger
		}
		if tried = append(tried, larger); len(tried) > tries || best.Order().Cmp(whole) == 0 {
			break
		}
	}
	return choice, best, nil
}

// dropRedundant leaves out each generator that the others make needless.
func dropRedundant(ctx context.Context, gens []perm.Perm, order *big.Int) ([]perm.Perm, error) {
	for i := len(gens) - 2; i >= 0 && len(gens) > 2; i-- {
		others := slices.Delete(slices.Clone(gens), i, i+1)
		reached, err := chain.OrderAtLeast(ctx, len(gens[0]), others, order)
		if err != nil {
			return nil, err
		}
		if reached.Cmp(order) == 0 {
			gens = others
		}
	}
	return gens, nil
}

// randomGenerators returns random elements that generate the group, if it takes clearly fewer than those at hand.
func randomGenerators(ctx context.Context, c *Chain, atHand []perm.Perm) ([]perm.Perm, error) {
	rng, order := chain.NewRand(), c.Order()
	for _, count := range []int{2, 2, 3, 4, 6, 8, 12} {
		if 2*count > len(atHand) {
			break
		}
		gens := make([]perm.Perm, count)
		for i := range gens {
			gens[i] = c.Random(rng)
		}
		if reached, err := chain.OrderAtLeast(ctx, c.Degree(), gens, order); err != nil || reached.Cmp(order) == 0 {
			return gens, err
		}
	}
	return atHand, nil
}

// smallOrder returns the order of p, which is small, and the number of points it moves.
func smallOrder(p perm.Perm) (order, moved int) {
	order = 1
	for x, y := range p {
		if int(y) == x {
			continue
		}
		moved++
		length := 1
		for ; int(y) > x; y = p[y] {
			length++
		}
		if int(y) == x { // the least point of its cycle
			order = arith.LCM(order, length)
		}
	}
	return order, moved
}
