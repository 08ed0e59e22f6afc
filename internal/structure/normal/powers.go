package normal

import (
	"context"

	"permrepl/internal/core/group"
	"permrepl/internal/structure/series"
)

// NonabelianFactors returns the chief factors of g that are powers of a simple group, from the top down. Each is a map
// from a normal subgroup onto the factor. The image has an orbit for each copy of the simple group, one after another,
// and it is the same primitive group on each.
func NonabelianFactors(ctx context.Context, g *group.Group) ([]*group.Hom, error) {
	var all []*group.Hom
	for n := g; !n.IsTrivial(); {
		below, primes, err := series.AbelianTop(ctx, n)
		if err != nil {
			return nil, err
		}
		if len(primes) == 0 {
			var factor chiefFactor
			if factor, below, err = nonabelianFactor(ctx, g, n); err != nil {
				return nil, err
			}
			all = append(all, factor.copies)
		}
		n = tidyIfMany(below)
	}
	return all, nil
}
