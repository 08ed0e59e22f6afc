package morphism

import (
	"context"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/faithful"
	"permrepl/internal/structure/normal"
)

// Semidirect returns the semidirect product in which each generator of k conjugates n by the given automorphism. The caller
// vouches that this is an action of k. The generators are those of n, and then those of k.
func Semidirect(ctx context.Context, n, k *group.Group, action []*group.Hom) (*group.Group, error) {
	elements, maps := make([]perm.Perm, len(n.Generators())), make([]perm.Perm, len(action))
	if !n.IsTrivial() {
		var err error
		if elements, maps, err = faithful.Holomorph(ctx, n, action); err != nil {
			return nil, err
		}
	}
	degree := perm.Degree(elements) + k.Degree()
	maps = perm.AllSideBySide(maps, k.Generators())
	orders, err := group.Orders(ctx, n, k)
	if err != nil {
		return nil, err
	}
	product := group.NewWithOrder(degree, orders[0].Mul(orders[0], orders[1]), slices.Concat(elements, maps)...)
	if product.IsTrivial() {
		return product, nil
	}
	return normal.Compact(ctx, product)
}
