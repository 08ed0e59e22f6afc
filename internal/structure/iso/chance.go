package iso

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/classes"
)

// byConjugacyOrChance tries both. Chance goes first for a primitive group, where it does best and a search for a
// conjugating element has least to go on.
func byConjugacyOrChance(ctx context.Context, g, h *group.Group) (Verdict, error) {
	primitive, err := g.IsPrimitive(ctx)
	if err != nil {
		return undecided, err
	}
	if primitive {
		return firstVerdict(ctx, g, h, byChance, byConjugacy)
	}
	return firstVerdict(ctx, g, h, byConjugacy, byChance)
}

// byChance looks for an isomorphism between groups of one order. It generates g by some element and one from a small
// class. Among random pairs of that kind in h, about one in as many as the class has elements is their image.
func byChance(ctx context.Context, g, h *group.Group) (Verdict, error) {
	rng := chain.NewRand()
	pair, size, err := generatingPair(ctx, g, rng)
	if err != nil || pair == nil {
		return undecided, err
	}
	target, err := h.Chain(ctx)
	if err != nil {
		return undecided, err
	}
	seconds, err := likeElements(ctx, h, pair[1].Order(), size, rng)
	if err != nil || len(seconds) == 0 {
		return undecided, err
	}
	const mostDraws, mostChains = 20_000, 200 // a second or so of each, before the complete search takes over
	mostPairs := int(min(10_000_000, 10*math.Exp2(arith.Log2(size))+50*float64(len(seconds))))
	r, base, order := newModel(pair, target.Order()), target.Base(), pair[0].Order()
	images := make([]perm.Perm, 2)
	for draws, pairs := 0, 0; draws < mostDraws && pairs < mostPairs && ctx.Err() == nil; draws++ {
		if images[0] = target.Random(rng); images[0].Order().Cmp(order) != 0 {
			continue
		}
		pairs += len(seconds)
		for _, images[1] = range seconds {
			if !r.KeptBy(images, base) {
				continue
			}
			if found, err := r.copiedBy(ctx, images); err != nil {
				return undecided, err
			} else if found {
				return sending(ctx, g, h, pair, images)
			}
			pairs += mostPairs/mostChains - len(seconds)
			break
		}
	}
	return undecided, ctx.Err()
}

// generatingPair returns two generators of g and the size of the class of the second, which is small; or nil.
func generatingPair(ctx context.Context, g *group.Group, rng *rand.Rand) ([]perm.Perm, *big.Int, error) {
	const mostClasses, triesEach = 6, 12 // a group that needs more generators fails them all, at a chain each
	sample, err := sampleClasses(ctx, g, rng)
	if err != nil {
		return nil, nil, err
	}
	for _, class := range sample[:min(len(sample), mostClasses)] {
		for range triesEach {
			x, err := g.Random(ctx, rng)
			if err != nil {
				return nil, nil, err
			}
			sub := group.New(g.Degree(), x, class.Representative)
			if len(sub.Orbits()) != len(g.Orbits()) {
				continue
			}
			if all, err := g.IsSubgroupOf(ctx, sub); err != nil || all {
				return sub.Generators(), class.Size, err
			}
		}
	}
	return nil, nil, nil
}

// sampleClasses returns some classes of elements of prime order, one for each cycle type met, by rising size.
func sampleClasses(ctx context.Context, g *group.Group, rng *rand.Rand) ([]classes.Class, error) {
	const draws = 200 // small classes are rare even among powers
	var sample []classes.Class
	seen := map[string]bool{}
	for range draws {
		x, err := g.Random(ctx, rng)
		if err != nil {
			return nil, err
		}
		for _, y := range x.PrimeOrderPowers() {
			if cycleType := fmt.Sprint(y.Order(), y.Moved()); !seen[cycleType] {
				class, err := classes.Of(ctx, g, y)
				if err != nil {
					return nil, err
				}
				seen[cycleType], sample = true, append(sample, class)
			}
		}
	}
	slices.SortStableFunc(sample, func(a, b classes.Class) int { return a.Size.Cmp(b.Size) })
	return sample, nil
}

// likeElements returns random elements of g of the given prime order, from classes of the given size.
func likeElements(ctx context.Context, g *group.Group, order, size *big.Int, rng *rand.Rand) ([]perm.Perm, error) {
	sample, err := sampleClasses(ctx, g, rng)
	sample = slices.DeleteFunc(sample, func(c classes.Class) bool {
		return c.Size.Cmp(size) != 0 || c.Representative.Order().Cmp(order) != 0
	})
	if err != nil || len(sample) == 0 {
		return nil, err
	}
	const most, mostPoints = 2000, 1 << 24 // testing so many repays the drawing of a first element; 64 MB
	elements := make([]perm.Perm, min(most, mostPoints/g.Degree()))
	for i := range elements {
		by, err := g.Random(ctx, rng)
		if err != nil {
			return nil, err
		}
		elements[i] = sample[i%len(sample)].Representative.Conjugate(by)
	}
	return elements, nil
}
