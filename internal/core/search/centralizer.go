package search

import (
	"context"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// Centralizer returns the subgroup of the elements of g that commute with all the given permutations.
func Centralizer(ctx context.Context, g *group.Group, elements ...perm.Perm) (*group.Group, error) {
	elements = perm.NonIdentity(elements)
	extent, central := 0, true
	for _, x := range elements {
		extent = max(extent, x.Extent())
		central = central && !slices.ContainsFunc(g.Untidy().Generators(), func(s perm.Perm) bool { return !s.Commutes(x) })
	}
	if central {
		return g, nil
	}
	w, err := NewWithin(ctx, g, extent)
	if err != nil {
		return nil, err
	}
	return w.stabilizer(ctx, w.conjugacy(elements, elements))
}

// ConjugateElements returns an element c of g with x.Conjugate(c) equal to y, and whether there is one.
func ConjugateElements(ctx context.Context, g *group.Group, x, y perm.Perm) (perm.Perm, bool, error) {
	extent := max(x.Extent(), y.Extent())
	switch {
	case x.Equal(y):
		return perm.Identity(g.Degree()), true, nil
	case !slices.Equal(x.CycleType(extent), y.CycleType(extent)):
		return nil, false, nil
	}
	w, err := NewWithin(ctx, g, extent)
	if err != nil {
		return nil, false, err
	}
	return w.element(ctx, w.conjugacy([]perm.Perm{x}, []perm.Perm{y}))
}

// conjugacy asks for the elements that conjugate each permutation in one list to that in the other.
func (w *Within) conjugacy(from, to []perm.Perm) solver {
	from, to = perm.Resized(from, w.degree()), perm.Resized(to, w.degree())
	if root := w.tree.root; len(from) == 1 && root.free && root.keepsOrbits(from[0]) && root.keepsOrbits(to[0]) {
		return cycleMatching{root, from[0], to[0]}
	}
	return conjugacyProblem(w.tree, from, to)
}

func conjugacyProblem(within *tree, from, to []perm.Perm) *problem {
	reach := orbitSizes(within.degree(), from)
	p := &problem{
		degree: within.degree(), within: []*tree{within},
		from: func(*workCounter, effort) refiners { return permutationRefiners(from, reach) },
		to:   func(*workCounter, effort) refiners { return permutationRefiners(to, orbitSizes(within.degree(), to)) },
		accepts: func(_ *workCounter, g perm.Perm) bool {
			for i, x := range from {
				for point, image := range x {
					if to[i][g[point]] != g[image] {
						return false
					}
				}
			}
			return true
		},
		areTwins: func(x, y int32) bool { return reach[x] == 1 && reach[y] == 1 },
		reach:    reach,
		least:    within.leastEffort(),
	}
	if !slices.EqualFunc(from, to, slices.Equal) {
		p.mirror = func() *problem { return conjugacyProblem(within, to, to) }
	} else if len(from) == 1 {
		p.keeping = from
	}
	return p
}

func permutationRefiners(elements []perm.Perm, reach []uint32) refiners {
	rs := refiners{colours: [][]uint32{reach}}
	for i, x := range elements {
		if len(elements) > 1 {
			rs.colours = append(rs.colours, orbitSizes(len(x), elements[i:i+1]))
		}
		rs.sparse = append(rs.sparse, mapping{x, x.Inverse(), uint32(i)})
	}
	return rs
}

// orbitSizes returns the size of the orbit of each point under the group that the elements generate.
func orbitSizes(degree int, elements []perm.Perm) []uint32 {
	orbitOf, sizes := numberOrbits(degree, elements)
	bySize := make([]uint32, degree)
	for x, orbit := range orbitOf {
		bySize[x] = uint32(sizes[orbit])
	}
	return bySize
}
