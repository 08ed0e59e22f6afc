package normal

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/module"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/section"
	"permrepl/internal/structure/series"
)

// chiefFactor is one step of a chief series: a minimal normal subgroup of the quotient by the group below. It is
// elementary abelian, or a power of a non-abelian simple group.
type chiefFactor struct {
	below []perm.Perm // generate the next group of the series
	order *big.Int    // of the factor

	basis  []perm.Perm // of an abelian factor
	module module.Module

	copies *group.Hom // of a non-abelian factor: onto it, with one primitive orbit for each simple group
}

// ChiefSeries returns normal subgroups from g down to the trivial group, with no other between two neighbours.
func ChiefSeries(ctx context.Context, g *group.Group) ([]*group.Group, error) {
	if terms, err := giantSeries(ctx, g); err != nil || terms != nil {
		return terms, err
	}
	factors, err := chiefSeries(ctx, tidyIfMany(g.Untidy()))
	if err != nil {
		return nil, err
	}
	order, err := g.Order(ctx)
	if err != nil {
		return nil, err
	}
	terms := []*group.Group{g}
	for _, factor := range factors {
		order = arith.Quo(order, factor.order)
		terms = append(terms, group.NewWithOrder(g.Degree(), order, factor.below...))
	}
	return terms, nil
}

// chiefSeries returns the factors of a chief series of g, from the top down.
func chiefSeries(ctx context.Context, g *group.Group) ([]chiefFactor, error) {
	var all []chiefFactor
	for n := g; !n.IsTrivial(); {
		below, primes, err := series.AbelianTop(ctx, n)
		if err != nil {
			return nil, err
		}
		var factors []chiefFactor
		if len(primes) > 0 {
			factors, err = abelianFactors(ctx, g, n, below)
		} else {
			factors = make([]chiefFactor, 1)
			factors[0], below, err = nonabelianFactor(ctx, g, n)
		}
		if err != nil {
			return nil, err
		}
		all, n = append(all, factors...), tidyIfMany(below)
	}
	return all, nil
}

// abelianFactors returns the chief factors of g between top and its derived subgroup.
func abelianFactors(ctx context.Context, g, top, derived *group.Group) ([]chiefFactor, error) {
	layers, err := section.AbelianLayers(ctx, top, derived)
	if err != nil {
		return nil, err
	}
	var all []chiefFactor
	for _, s := range layers {
		factors, err := irreducibleFactors(ctx, g, s)
		if err != nil {
			return nil, err
		}
		all = append(all, factors...)
	}
	return all, nil
}

func irreducibleFactors(ctx context.Context, g *group.Group, s *section.Section) ([]chiefFactor, error) {
	m, err := s.Module(ctx, g.Generators())
	if err != nil {
		return nil, err
	}
	parts, err := m.Factors(ctx)
	if err != nil {
		return nil, err
	}
	var factors []chiefFactor
	below := s.Bottom.Generators()
	for _, part := range parts {
		basis := s.Elements(part.Lifts)
		factors = append(factors, chiefFactor{below: slices.Clip(below), order: arith.IntPow(s.Prime(), len(basis)), basis: basis, module: part.Module})
		below = append(below, basis...)
	}
	slices.Reverse(factors)
	return factors, nil
}

func nonabelianFactor(ctx context.Context, g, n *group.Group) (chiefFactor, *group.Group, error) {
	f, err := TopFactor(ctx, g, n)
	if err != nil {
		return chiefFactor{}, nil, err
	}
	order, err := group.Ratio(ctx, n, f.Bottom)
	return chiefFactor{below: f.Bottom.Generators(), order: order, copies: f.Copies}, f.Bottom, err
}

// NonabelianFactor is a chief factor Top/Bottom that is a product of copies of a non-abelian simple group.
type NonabelianFactor struct {
	Top, Bottom *group.Group
	Simple      *group.Group // the first copy, as a primitive group
	Conjugators []perm.Perm  // they take the first copy to each copy
	Copies      *group.Hom   // from the top onto the factor, with the points of Simple for each copy in turn
}

// TopFactor returns a chief factor of g at the top of its perfect normal subgroup n. The bottom is the intersection of the
// conjugates of one maximal normal subgroup of n.
func TopFactor(ctx context.Context, g, n *group.Group) (f NonabelianFactor, err error) {
	f.Top = n
	if f.Simple, err = simpleImage(ctx, n); err != nil {
		return f, err
	}
	f.Copies = homOnto(n, f.Simple)
	if f.Bottom, err = f.Copies.Kernel(ctx); err != nil {
		return f, err
	}
	if f.Conjugators, err = conjugatorsOf(ctx, f.Bottom, g); err != nil || len(f.Conjugators) == 1 {
		return f, err
	}
	action := f.Simple
	for _, t := range f.Conjugators[1:] {
		images, err := f.Copies.ApplyAll(ctx, perm.Conjugates(n.Generators(), t.Inverse()))
		if err != nil {
			return f, err
		}
		action = together(action, group.New(f.Simple.Degree(), images...))
	}
	f.Copies = homOnto(n, action)
	f.Bottom, err = f.Copies.Kernel(ctx)
	return f, err
}

// conjugatorsOf returns an element of g for each conjugate of h, the identity first. There must be few conjugates.
func conjugatorsOf(ctx context.Context, h, g *group.Group) ([]perm.Perm, error) {
	// Generators may each lie in most conjugates. A random element seldom lies in a second, so it is tried first.
	witness, err := h.Random(ctx, chain.NewRand())
	if err != nil {
		return nil, err
	}
	conjugators := []perm.Perm{nil}
	for i := 0; i < len(conjugators); i++ {
		for _, x := range g.Generators() {
			next, known := conjugators[i].Then(x), false
			for j := 0; j < len(conjugators) && !known; j++ {
				t := next.Then(conjugators[j].Inverse())
				if known, err = h.Contains(ctx, witness.Conjugate(t)); known {
					known, err = h.IsNormalIn(ctx, group.New(g.Degree(), t))
				}
				if err != nil {
					return nil, err
				}
			}
			if !known {
				conjugators = append(conjugators, next)
			}
		}
	}
	return conjugators, nil
}

// centralizingPart returns x divided by the element of the non-abelian factor that acts on it as x does, and false if
// there is no such element.
func (f chiefFactor) centralizingPart(ctx context.Context, x perm.Perm) (perm.Perm, bool, error) {
	images, err := f.copies.ApplyAll(ctx, perm.Conjugates(f.copies.Source().Generators(), x))
	if err != nil {
		return nil, false, err
	}
	renaming, ok, err := orbit.Intertwiner(ctx, f.copies.Image().Orbits(), f.copies.Image().Generators(), images)
	if err != nil || !ok {
		return nil, false, err
	}
	inner, err := f.copies.Preimage(ctx, renaming)
	if errors.Is(err, group.ErrNotInImage) {
		return nil, false, nil
	}
	return x.Then(inner.Inverse()), true, err
}
