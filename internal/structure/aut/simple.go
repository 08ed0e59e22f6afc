package aut

import (
	"cmp"
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/relation"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/faithful"
	"permrepl/internal/structure/section"
	"permrepl/internal/structure/simple"
)

// ofSimple returns all the automorphisms of a non-abelian simple group, with a presentation of it. The classification says
// how many there are. Those that are not among the known ones, given by the images of the presentation's generators, are
// found by chance.
func ofSimple(ctx context.Context, t *group.Group, p *section.Presentation, known [][]perm.Perm) (*faithful.Group, error) {
	outer, err := outerOrder(ctx, t, p.Order)
	if err != nil {
		return nil, err
	}
	bound, builder, rng := new(big.Int).Mul(p.Order, big.NewInt(int64(outer))), faithful.NewBuilder(t, p), chain.NewRand()
	if full, err := t.AsFull(ctx); err != nil {
		return nil, err
	} else if full != nil {
		known = append(known, perm.Conjugates(p.Generators, perm.Cycle(t.Degree(), full.Points[:2]...)))
	}
	for round := 0; ; round++ {
		if all, attained, err := builder.Attain(ctx, known, bound); attained || err != nil {
			return all, err
		}
		found, err := byChance(ctx, t, round, relation.OrdersOf, rng)
		if err != nil {
			return nil, err
		}
		for _, f := range found {
			images, err := f.ApplyAll(ctx, p.Generators)
			if err != nil {
				return nil, err
			}
			known = append(known, images)
		}
	}
}

// outerOrder returns the order of Out(t). Of the simple groups that share an order, only A8 and PSL(3, 4) differ in that,
// and only A8 has an element of order 15.
func outerOrder(ctx context.Context, t *group.Group, order *big.Int) (int, error) {
	names, err := simple.WithOrder(ctx, order)
	if err != nil {
		return 0, err
	}
	for rng := chain.NewRand(); names[0] == "A8"; {
		x, err := t.Random(ctx, rng)
		if err != nil {
			return 0, err
		}
		if x.Order().Int64() == 5 {
			centraliser, err := search.Centralizer(ctx, t, x)
			if err != nil {
				return 0, err
			}
			if cyclic, err := centraliser.IsSubgroupOf(ctx, group.New(t.Degree(), x)); err != nil || !cyclic {
				return simple.OuterOrder("A8"), err
			}
			names = names[1:]
		}
	}
	return simple.OuterOrder(names[0]), nil
}

// byChance returns a few automorphisms of a simple group. It generates the group by some element and one of prime order that
// moves few points, and so lies in a small class. About one in as many random pairs of that kind as the class has elements
// is the image of that pair. Later rounds try longer, and every other round lets the image move any number of points.
func byChance(ctx context.Context, t *group.Group, round int, quickTest func([]perm.Perm) relation.Orders, rng *rand.Rand) ([]*group.Hom, error) {
	const wanted, firstPairs = 2, 1 << 16
	whole, err := t.Chain(ctx)
	if err != nil {
		return nil, err
	}
	sample := primeOrderSample(ctx, whole, rng)
	pair, err := generatingPair(ctx, whole, sample, rng)
	if err != nil {
		return nil, err
	}
	seconds := likeElements(whole, slices.DeleteFunc(sample, func(x perm.Perm) bool {
		return x.Order().Cmp(pair[1].Order()) != 0 || round%2 == 0 && x.Moved() != pair[1].Moved()
	}), rng)
	source, orders := group.NewWithOrder(t.Degree(), whole.Order(), pair...), quickTest(pair)
	var found []*group.Hom
	for pairs, order, base := 0, pair[0].Order(), whole.Base(); pairs < firstPairs<<min(round, 30) && len(found) < wanted && ctx.Err() == nil; pairs++ {
		images := []perm.Perm{whole.Random(rng), nil}
		if images[0].Order().Cmp(order) != 0 {
			continue
		}
		pairs += len(seconds)
		if i := slices.IndexFunc(seconds, func(y perm.Perm) bool {
			images[1] = y
			return orders.KeptBy(images, base)
		}); i < 0 {
			continue
		}
		if sound, err := group.Extends(ctx, source, images); err != nil {
			return nil, err
		} else if sound { // and not trivial, so injective
			found = append(found, group.NewHom(source, t.Degree(), images))
		}
	}
	return found, ctx.Err()
}

// primeOrderSample returns powers of random elements, by the rising number of points that they move.
func primeOrderSample(ctx context.Context, whole *group.Chain, rng *rand.Rand) []perm.Perm {
	const draws = 100 // enough to meet the smallest classes of the classical groups, as a rule
	var sample []perm.Perm
	for i := 0; i < draws && ctx.Err() == nil; i++ {
		sample = append(sample, whole.Random(rng).PrimeOrderPowers()...)
	}
	slices.SortStableFunc(sample, func(x, y perm.Perm) int {
		return cmp.Or(x.Moved()-y.Moved(), x.Order().Cmp(y.Order()))
	})
	return sample
}

// generatingPair returns a random element and an early one from the sample that generate the group. In a simple group every
// element but the identity is in such a pair.
func generatingPair(ctx context.Context, whole *group.Chain, sample []perm.Perm, rng *rand.Rand) ([]perm.Perm, error) {
	const triesEach = 20
	kinds := slices.CompactFunc(slices.Clone(sample), func(x, y perm.Perm) bool { return x.Moved() == y.Moved() })
	for try := 0; ctx.Err() == nil; try++ {
		pair := []perm.Perm{whole.Random(rng), kinds[try/triesEach%len(kinds)]}
		if !group.New(whole.Degree(), pair...).IsTransitive() {
			continue
		}
		if order, err := chain.OrderAtLeast(ctx, whole.Degree(), pair, whole.Order()); err != nil || order.Cmp(whole.Order()) == 0 {
			return pair, err
		}
	}
	return nil, ctx.Err()
}

// likeElements returns random conjugates of the sample, as many for each number of moved points.
func likeElements(whole *group.Chain, sample []perm.Perm, rng *rand.Rand) []perm.Perm {
	const most, mostPoints = 500, 1 << 24 // testing so many costs about as much as drawing an element of a given order
	var kinds [][]perm.Perm
	for i, x := range sample {
		if i == 0 || x.Moved() != sample[i-1].Moved() {
			kinds = append(kinds, nil)
		}
		kinds[len(kinds)-1] = append(kinds[len(kinds)-1], x)
	}
	elements := make([]perm.Perm, min(most, 1+mostPoints/whole.Degree()))
	for i := range elements {
		kind := kinds[i%len(kinds)]
		elements[i] = kind[rng.IntN(len(kind))].Conjugate(whole.Random(rng))
	}
	return elements
}
