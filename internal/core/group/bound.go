package group

import (
	"context"
	"math/big"

	"permrepl/internal/algebra/module"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
)

func bounder(ctx context.Context, degree int) chain.Bounder {
	return func(gens []perm.Perm) (*big.Int, error) { return New(degree, gens...).orderBound(ctx) }
}

// orderBound returns a proved upper bound on the order, or nil for a primitive group.
//
// The group lies in the direct product, over its orbits, of iterated wreath products of primitive groups: one for each
// layer of a chain of block systems. Each layer that has odd permutations gives that product a sign of its own, and
// each linear relation among the signs of the generators halves the bound.
func (g *Group) orderBound(ctx context.Context) (*big.Int, error) {
	bound, freeSigns := big.NewInt(1), 0
	signs := module.Echelon{Field: module.Field(2)} // for each layer: which generators are odd on it
	for _, points := range g.MovedOrbits() {
		layer := g.onBlocks(orbit.Singletons(points))
		for layer.degree > 1 {
			system, err := layer.Blocks(ctx)
			if err != nil || len(system[0]) == g.degree {
				return nil, err
			}
			local, _ := layer.WithinBlock(system[0])
			order, err := local.Order(ctx)
			if err != nil {
				return nil, err
			}
			bound.Mul(bound, order.Exp(order, big.NewInt(int64(len(system))), nil))
			if !local.IsEven() {
				freeSigns++
			}
			signs.Add(signsOf(layer.gens()))
			layer = layer.onBlocks(system)
		}
	}
	return bound.Rsh(bound, uint(freeSigns-len(signs.Rows))), nil
}

// signsOf returns 1 for each odd permutation and 0 for each even one.
func signsOf(perms []perm.Perm) module.Vector {
	signs := make(module.Vector, len(perms))
	for i, p := range perms {
		if !p.IsEven() {
			signs[i] = 1
		}
	}
	return signs
}
