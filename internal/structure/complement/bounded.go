package complement

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/sylow"
)

// The effort that Try spends.
const (
	mostListed = 4096    // elements of the normal subgroup; of a larger one it takes a sample
	mostTrials = 400_000 // of a candidate against one relation
	chainCost  = 5000    // of one stabiliser chain, in trials
)

// listable returns how many elements of n Try may keep.
func listable(n *group.Group) int {
	const mostPoints = 1 << 22 // in all of them: 16 MiB
	return max(4, min(mostListed, mostPoints/n.Degree()))
}

// Try looks for a subgroup k with g = nk that meets the normal subgroup n trivially. The search is quick because it is
// bounded, so to have found none proves nothing. Classes is complete, but does not serve in its place: on a small group it
// takes longer to set up than this takes to answer, and for a large n that is not solvable it has no bound on its work.
func Try(ctx context.Context, g, n *group.Group) (k *group.Group, found bool, err error) {
	if size, err := group.Ratio(ctx, g, n); err != nil || arith.IsOne(size) {
		return group.New(g.Degree()), true, err
	}
	for !n.IsTrivial() {
		order, err := n.Order(ctx)
		if err != nil {
			return nil, false, err
		}
		if order.IsInt64() && order.Int64() <= int64(listable(n)) {
			return liftGenerators(ctx, g, n, true)
		}
		smaller, found, err := smallerSupplement(ctx, g, n)
		if err == nil && !found {
			if k, found, err = liftGenerators(ctx, g, n, false); err != nil || found {
				return k, found, err
			}
			smaller, found, err = sylowNormalizer(ctx, g, n, order)
		}
		if err != nil || !found {
			return nil, false, err
		}
		g, n = smaller.Group, smaller.part
	}
	return g, true, nil
}

// supplement is a subgroup u with g = nu.
type supplement struct {
	*group.Group
	part *group.Group // its intersection with n
}

// smallerSupplement looks for a proper supplement. It tries stabilisers
// of sets that take one point from each orbit of n within an orbit of g.
func smallerSupplement(ctx context.Context, g, n *group.Group) (u supplement, found bool, err error) {
	wanted, err := group.Ratio(ctx, g, n)
	if err != nil {
		return u, false, err
	}
	starts := map[int]bool{}
	for _, orbit := range n.MovedOrbits() {
		starts[orbit[0]] = true
	}
	for _, orbit := range g.Orbits() {
		points := slices.DeleteFunc(slices.Clone(orbit), func(x int) bool { return !starts[x] })
		if len(points) == 0 {
			continue
		}
		if u.Group, err = search.Stabilizer(ctx, g, search.Points(search.Set, points...)); err != nil {
			return u, false, err
		}
		if u.part, err = n.Stabilizer(ctx, points...); err != nil {
			return u, false, err
		}
		if covered, err := group.Ratio(ctx, u.Group, u.part); err != nil || covered.Cmp(wanted) == 0 {
			return u, true, err
		}
	}
	return u, false, nil
}

// sylowNormalizer is smallerSupplement by Frattini's argument, for n of the given order.
func sylowNormalizer(ctx context.Context, g, n *group.Group, order *big.Int) (u supplement, found bool, err error) {
	primes, err := arith.Factor(ctx, order)
	if err != nil {
		return u, false, err
	}
	for _, p := range primes {
		sub, err := sylow.Subgroup(ctx, n, int(p.Prime.Int64()))
		if err != nil {
			return u, false, err
		}
		if normal, err := sub.IsNormalIn(ctx, n); err != nil {
			return u, false, err
		} else if normal {
			continue
		}
		if u.Group, err = search.Normalizer(ctx, g, sub); err != nil {
			return u, false, err
		}
		u.part, err = search.Intersection(ctx, u.Group, n)
		return u, true, err
	}
	return u, false, nil
}
