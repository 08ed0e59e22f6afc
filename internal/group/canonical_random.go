package group

import (
	"context"
	"math/rand/v2"
	"slices"

	"permrepl/internal/perm"
)

// CanonicalRandom returns a uniformly random element that depends only on the set of elements and on rng, not on the
// generators or on how the chain was built. Saved sessions replay their random values through it, so the way it
// uses rng must never change.
func (g *Group) CanonicalRandom(ctx context.Context, rng *rand.Rand) (perm.Perm, error) {
	full, err := g.AsFull(ctx)
	if err != nil {
		return nil, err
	}
	p := perm.Identity(g.degree)
	if full != nil {
		points := full.Points
		swap := func(i, j int) { p[points[i]], p[points[j]] = p[points[j]], p[points[i]] }
		for i := len(points) - 1; i > 0; i-- {
			swap(i, rng.IntN(i+1))
		}
		if full.Alternating && !p.IsEven() {
			swap(0, 1)
		}
		return p, nil
	}
	sorted, err := g.SortedChain(ctx)
	if err != nil {
		return nil, err
	}
	// Choose the image of each base point in turn, by its rank among the images that are still possible.
	for i := range sorted.Len() {
		level := sorted.Level(i)
		orbit := slices.SortedFunc(slices.Values(level.Orbit()), func(x, y int32) int { return int(p[x] - p[y]) })
		p = level.Transversal(int(orbit[rng.IntN(len(orbit))])).Then(p)
	}
	return p, nil
}
