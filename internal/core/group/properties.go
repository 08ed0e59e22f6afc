package group

import (
	"context"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/perm"
)

// IsAbelian reports whether all elements commute.
func (g *Group) IsAbelian(ctx context.Context) (bool, error) {
	gens := g.gens()
	for i, p := range gens {
		for _, q := range gens[:i] {
			if err := ctx.Err(); err != nil || !p.Commutes(q) {
				return false, err
			}
		}
	}
	return true, nil
}

// IsCyclic reports whether one element generates the group.
func (g *Group) IsCyclic(ctx context.Context) (bool, error) {
	if len(g.nontrivialGenerators()) < 2 {
		return true, nil
	}
	if abelian, err := g.IsAbelian(ctx); !abelian || err != nil {
		return false, err
	}
	order, err := g.Order(ctx)
	return err == nil && order.Cmp(perm.CommonOrder(g.gens())) == 0, err
}

// IsPGroup reports whether the order is a power of the prime p.
func (g *Group) IsPGroup(ctx context.Context, p int) (bool, error) {
	if s, err := g.recognized(ctx); err != nil || s.full.hasSimpleSocle() {
		return false, err
	}
	order, err := g.Order(ctx)
	if err != nil {
		return false, err
	}
	rest, _ := arith.DivideOut(order, p)
	return arith.IsOne(rest), nil
}

// IsEven reports whether every element is an even permutation.
func (g *Group) IsEven() bool {
	return !slices.ContainsFunc(g.gens(), func(p perm.Perm) bool { return !p.IsEven() })
}
