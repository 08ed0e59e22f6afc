package search

import (
	"context"

	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
)

// orbitalsProblem asks for the elements that take the orbitals of one group to those of another, in some order.
func orbitalsProblem(within, from, to *tree) *problem {
	n, h := within.degree(), from.root
	describe := func(t *tree) func(*workCounter, effort) refiners {
		return func(l *workCounter, _ effort) refiners {
			rs := refiners{colours: [][]uint32{orbitSizes(n, t.root.group.Generators())}}
			rs.sparse = []relation{equivalence{t.root.orbitOf, make([]uint32, len(t.root.sizes))}}
			t.addOrbitals(l, &rs)
			return rs
		}
	}
	source, count := orbit.Orbitals(context.Background(), n, from.root.group.Generators())
	target, targetCount := orbit.Orbitals(context.Background(), n, to.root.group.Generators())
	p := &problem{
		degree: n, within: []*tree{within}, from: describe(from), to: describe(to), least: thorough, known: to,
		accepts: func(l *workCounter, g perm.Perm) bool {
			images := make([]int32, count+1)
			for pair, i := range source {
				image := target[int(g[pair/n])*n+int(g[pair%n])]
				if images[i] != 0 && images[i] != image {
					return false
				}
				images[i] = image
			}
			return l.spend(len(source)) && count == targetCount
		},
		areTwins: func(x, y int32) bool { return h.sizes[h.orbitOf[x]] == 1 && h.sizes[h.orbitOf[y]] == 1 },
	}
	if from != to {
		p.mirror = func() *problem { return orbitalsProblem(within, to, to) }
	}
	return p
}
