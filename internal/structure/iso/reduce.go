package iso

import (
	"context"
	"slices"
	"strconv"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/normal"
	"permrepl/internal/support/limit"
)

// renaming returns the verdict for the isomorphism that renames the points by c.
func renaming(g *group.Group, c perm.Perm, h *group.Group) Verdict {
	return like(group.Renaming(g, c, h.Degree()))
}

// byRenaming decides for groups of one order that are equal, or symmetric or alternating on the points they move.
func byRenaming(ctx context.Context, g, h *group.Group) (Verdict, error) {
	if equal, err := g.IsSubgroupOf(ctx, h); err != nil || equal {
		return renaming(g, nil, h), err
	}
	first, err := g.AsFull(ctx)
	if err != nil || first == nil {
		return undecided, err
	}
	second, err := h.AsFull(ctx)
	if err != nil || second == nil {
		return undecided, err
	}
	n := max(g.Degree(), h.Degree())
	return renaming(g, inFront(first.Points, n).Inverse().Then(inFront(second.Points, n)), h), nil
}

// inFront returns a permutation of degree n whose first images are the sorted points.
func inFront(points []int, n int) perm.Perm {
	var front, rest perm.Perm
	for x := range n {
		if _, found := slices.BinarySearch(points, x); found {
			front = append(front, int32(x))
		} else {
			rest = append(rest, int32(x))
		}
	}
	return append(front, rest...)
}

// byConjugacy finds an isomorphism if one group is the other with its points renamed.
func byConjugacy(ctx context.Context, g, h *group.Group) (Verdict, error) {
	if g.Degree() != h.Degree() {
		return undecided, nil
	}
	c, ok, err := search.ConjugateGroups(ctx, group.Symmetric(g.Degree()), g, h)
	if err != nil || !ok {
		return undecided, err
	}
	return renaming(g, c, h), nil
}

// byDirectFactors decides if either group is a direct product, since the indecomposable factors are unique.
func byDirectFactors(ctx context.Context, g, h *group.Group) (Verdict, error) {
	var factors [2][]normal.Factor
	for i, whole := range []*group.Group{g, h} {
		var err error
		if factors[i], err = normal.DirectFactors(ctx, whole, limit.Decomposition); limit.Refused(err) {
			return undecided, nil
		} else if err != nil {
			return undecided, err
		}
	}
	if counts := differ("indecomposable direct factors", strconv.Itoa(len(factors[0])), strconv.Itoa(len(factors[1]))); counts != nil {
		return unlike(counts), nil
	}
	if len(factors[0]) == 1 {
		return undecided, nil
	}
	var gens, images []perm.Perm
	for _, factor := range factors[0] {
		i, f, err := partner(ctx, factor.Group, factors[1])
		if err != nil || f == nil {
			return unlike(nil), err
		}
		factors[1] = slices.Delete(factors[1], i, i+1)
		more, err := f.ApplyAll(ctx, factor.Generators())
		if err != nil {
			return undecided, err
		}
		gens, images = append(gens, factor.Generators()...), append(images, more...)
	}
	return sending(ctx, g, h, gens, images)
}

// partner returns the position of a factor that is isomorphic to g and the map onto it, which is nil if there is none.
func partner(ctx context.Context, g *group.Group, factors []normal.Factor) (int, *group.Hom, error) {
	for i, factor := range factors {
		if verdict, err := Decide(ctx, g, factor.Group); err != nil || verdict.Map != nil {
			return i, verdict.Map, err
		}
	}
	return 0, nil, nil
}
