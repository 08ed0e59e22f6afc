package lattice

import (
	"context"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
)

// Conjugates returns the conjugates of h under g, starting with h. The groups must have one degree, and may have any
// order: it takes one conjugate for each coset of the normaliser.
func Conjugates(ctx context.Context, g, h *group.Group) ([]*group.Group, error) {
	normalizer, err := search.Normalizer(ctx, g, h)
	if err != nil {
		return nil, err
	}
	index, err := g.Index(ctx, normalizer)
	if err != nil {
		return nil, err
	}
	if err := limit.Items.CheckBig(index); err != nil {
		return nil, err
	}
	if err := reserve(int(index.Int64()), 1+len(h.Generators()), g.Degree()); err != nil {
		return nil, err
	}
	order, err := h.Order(ctx)
	if err != nil {
		return nil, err
	}
	transversal, err := g.Transversal(ctx, normalizer)
	if err != nil {
		return nil, err
	}
	conjugates := make([]*group.Group, len(transversal))
	err = task.Each(ctx, len(transversal), func(_, i int) error {
		conjugates[i] = group.NewWithOrder(g.Degree(), order, perm.Conjugates(h.Generators(), transversal[i])...)
		return nil
	})
	if err != nil {
		return nil, err
	}
	err = task.Sort(ctx, conjugates[1:], func(a, b *group.Group) int {
		return slices.CompareFunc(a.Generators(), b.Generators(), perm.CompareCycles)
	})
	if err != nil {
		return nil, err
	}
	return conjugates, nil
}
