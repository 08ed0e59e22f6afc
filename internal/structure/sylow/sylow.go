// Package sylow finds Sylow subgroups without listing elements.
//
// Each step replaces the group by a smaller one whose index the prime does not divide, or passes to an action on fewer
// points. Orders are exact throughout, so the result is certain although random elements guide some steps.
package sylow

import (
	"context"
	"math/rand/v2"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// Subgroup returns a Sylow p-subgroup of g, always the same one. p must be prime.
func Subgroup(ctx context.Context, g *group.Group, p int) (*group.Group, error) {
	if p > g.Degree() {
		return group.New(g.Degree()), nil
	}
	f := finder{ctx, p, chain.NewRand()}
	return f.sylow(g.Untidy())
}

type finder struct {
	ctx context.Context
	p   int
	rng *rand.Rand
}

// measure returns the exponent of p in the order of g, and whether g is a p-group.
func (f finder) measure(g *group.Group) (exponent int, pure bool, err error) {
	order, err := g.Order(f.ctx)
	if err != nil {
		return 0, false, err
	}
	rest, exponent := arith.DivideOut(order, f.p)
	return exponent, arith.IsOne(rest), f.ctx.Err()
}

// part returns the power of x that generates the Sylow p-subgroup of the cyclic group of x.
func (f finder) part(x perm.Perm) perm.Perm {
	rest, _ := arith.DivideOut(x.Order(), f.p)
	return x.BigPower(rest)
}

func (f finder) sylow(g *group.Group) (*group.Group, error) {
	for {
		full, err := g.AsFull(f.ctx)
		if err != nil {
			return nil, err
		}
		if full != nil {
			return f.ofFull(full, g.Degree())
		}
		exponent, pure, err := f.measure(g)
		switch {
		case err != nil:
			return nil, err
		case pure:
			return g, nil
		case exponent == 0:
			return group.New(g.Degree()), nil
		}
		if g, err = f.shrink(g, exponent); err != nil {
			return nil, err
		}
	}
}

// shrink returns a proper subgroup that contains a Sylow subgroup of g, which has order p^exponent and is not all of g.
func (f finder) shrink(g *group.Group, exponent int) (*group.Group, error) {
	if abelian, err := g.IsAbelian(f.ctx); abelian || err != nil {
		var parts []perm.Perm
		for _, x := range g.Generators() {
			parts = append(parts, f.part(x))
		}
		return group.NewWithOrder(g.Degree(), arith.IntPow(f.p, exponent), perm.NonIdentity(parts)...), err
	}
	orbits := g.MovedOrbits()
	slices.SortStableFunc(orbits, func(a, b []int) int { return len(a) - len(b) })
	for _, orbit := range slices.Backward(orbits) {
		if len(orbit)%f.p != 0 {
			return g.Stabilizer(f.ctx, orbit[0])
		}
	}
	if len(orbits[0]) < g.Degree() {
		return f.throughOrbits(g, orbits)
	}
	blocks, err := g.Blocks(f.ctx)
	if err != nil {
		return nil, err
	}
	if smaller, err := f.through(g.OnSets(blocks)); smaller != nil || err != nil {
		return smaller, err
	}
	return f.throughCentralizer(g, exponent)
}

// throughOrbits uses the shortest orbit on which g does not act as a p-group. There is one, as g is not a p-group.
func (f finder) throughOrbits(g *group.Group, orbits [][]int) (smaller *group.Group, err error) {
	for i := 0; smaller == nil && err == nil; i++ {
		action, _ := g.Restrict(orbits[i])
		smaller, err = f.through(action)
	}
	return smaller, err
}

// through returns the preimage of a Sylow subgroup of the image, or nil if the image is a p-group.
func (f finder) through(action *group.Hom) (*group.Group, error) {
	if _, pure, err := f.measure(action.Image()); pure || err != nil {
		return nil, err
	}
	below, err := f.sylow(action.Image())
	if err != nil {
		return nil, err
	}
	return action.PreimageGroup(f.ctx, below)
}
