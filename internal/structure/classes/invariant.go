package classes

import (
	"context"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
)

// tier is a partition that the group preserves, of the parts of the tier below or of the points.
type tier struct {
	parts   [][]int
	induced func(perm.Perm) perm.Perm
}

// classInvariant returns a hash that is the same on all the generators of conjugate cyclic subgroups. It sums up the
// cycle lengths on the points, then on the blocks that contain them, and so on up to each orbit.
func classInvariant(ctx context.Context, g *group.Group) (func(perm.Perm) uint64, error) {
	var tiers []tier
	for {
		systems, err := g.SmallestBlocks(ctx, g.Orbits())
		if err != nil {
			return nil, err
		}
		parts := slices.Concat(systems...)
		tiers = append(tiers, tier{parts, orbit.Induced(g.Degree(), parts)})
		if len(parts) == len(systems) {
			break
		}
		g = g.OnSets(parts).Image()
	}
	return func(x perm.Perm) uint64 {
		hashes := make([]uint64, len(x))
		for _, t := range tiers {
			lengths, above := cycleLengths(x), make([]uint64, len(t.parts))
			for i, part := range t.parts {
				for _, y := range part {
					above[i] += search.Scramble(hashes[y] + uint64(lengths[y]))
				}
			}
			hashes, x = above, t.induced(x)
		}
		var hash uint64
		for _, h := range hashes {
			hash = search.Scramble(hash) + h
		}
		return hash
	}, nil
}

// typeHash returns a hash of the cycle type.
func typeHash(x perm.Perm) uint64 {
	var hash uint64
	eachCycleLength(x, func(length int) { hash += search.Scramble(uint64(length)) })
	return hash
}

// orbitalInvariant returns a hash that is the same on conjugate elements. It sums up, cycle by cycle, the orbits of the
// group on pairs in which a point lies with its next images.
func orbitalInvariant(ctx context.Context, g *group.Group) (func(perm.Perm) uint64, error) {
	const mostPoints = 1024 // the pairs are listed
	n := g.Degree()
	if transitivity, err := g.Transitivity(ctx); n > mostPoints || transitivity > 1 || err != nil {
		return func(perm.Perm) uint64 { return 0 }, err
	}
	orbital, _ := orbit.Orbitals(ctx, n, g.Generators())
	return func(x perm.Perm) uint64 {
		var hash uint64
		seen := make([]bool, n)
		for start := range x {
			var cycle uint64
			for a := start; !seen[a]; a = int(x[a]) {
				row, b := orbital[a*n:], x[x[a]]
				seen[a], cycle = true, cycle+search.Scramble(uint64(row[x[a]])<<42|uint64(row[b])<<21|uint64(row[x[b]]))
			}
			hash += search.Scramble(cycle)
		}
		return hash
	}, ctx.Err()
}
