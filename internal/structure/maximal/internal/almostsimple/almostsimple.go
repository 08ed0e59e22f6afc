// Package almostsimple finds the maximal subgroups of a group A that lies between a non-abelian simple group T and its
// automorphism group.
//
// A maximal subgroup M that does not contain T meets it in more than 1, and is the normaliser of a
// minimal normal subgroup that lies in T. That subgroup is elementary abelian (local.go) or a product of isomorphic
// simple groups (simple.go). All of these are found, and the normalisers that lie in others are struck out
// (containment.go). For alternating groups the theorem of O'Nan and Scott stands in for the search (alternating.go).
// See docs/methods/maximal.md, and docs/bibliography.md for the sources.
package almostsimple

import (
	"context"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/search"
	"permrepl/internal/support/task"
)

// Maximal returns one from each class of the maximal subgroups of a that do not contain its socle t. If t is a large
// alternating group, it must be in the action that Natural gives.
func Maximal(ctx context.Context, a, t *group.Group) ([]*group.Group, error) {
	full, err := a.AsFull(ctx)
	if err != nil {
		return nil, err
	}
	if full != nil && len(full.Points) >= leastNatural {
		return ofFull(ctx, a, full.Alternating)
	}
	return bySearch(ctx, a, t)
}

func bySearch(ctx context.Context, a, t *group.Group) ([]*group.Group, error) {
	searches := []func(ctx context.Context, a, t *group.Group) ([]*group.Group, error){nonlocalNormalizers, localNormalizers}
	if _, err := involutionClasses(ctx, t); err != nil { // both need the classes, and this may refuse the group
		return nil, err
	}
	found := make([][]*group.Group, len(searches))
	err := task.Each(ctx, len(searches), func(_, i int) (err error) {
		found[i], err = searches[i](ctx, a, t)
		return err
	})
	if err != nil {
		return nil, err
	}
	var supplements []*group.Group
	for _, h := range slices.Concat(found...) {
		covers, err := isSupplement(ctx, a, t, h)
		if err != nil {
			return nil, err
		}
		if covers {
			supplements = append(supplements, h)
		}
	}
	return outermost(ctx, a, supplements)
}

// isSupplement reports whether h and t generate a.
func isSupplement(ctx context.Context, a, t, h *group.Group) (bool, error) {
	if a == t {
		return true, nil
	}
	joined, err := t.Join(ctx, h.Untidy().Generators()...)
	if err != nil {
		return false, err
	}
	return a.IsSubgroupOf(ctx, joined)
}

// normalizers returns the normaliser in a of each subgroup.
func normalizers(ctx context.Context, a *group.Group, subgroups []*group.Group) ([]*group.Group, error) {
	found := make([]*group.Group, len(subgroups))
	err := task.Each(ctx, len(subgroups), func(_, i int) (err error) {
		found[i], err = search.Normalizer(ctx, a, subgroups[i])
		return err
	})
	return found, err
}
