package classes

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
)

// imprimitive is a transitive group seen inside the wreath product of its actions within a block and on the blocks.
type imprimitive struct {
	blocks     [][]int // as WithinBlock lists them
	local, top *group.Group
}

func newImprimitive(g *group.Group, first []int) imprimitive {
	local, blocks := g.WithinBlock(first)
	return imprimitive{blocks, local, g.OnSets(blocks).Image()}
}

// asWreathProduct returns g as a whole wreath product on the smallest blocks that allow it, or nil. Every block contains
// such a block or lies in one, so one chain of block systems is enough to try.
func asWreathProduct(ctx context.Context, g *group.Group) (*imprimitive, error) {
	order, err := g.Order(ctx)
	if !g.IsTransitive() || err != nil {
		return nil, err
	}
	w := imprimitive{blocks: group.New(g.Degree()).Orbits(), top: g}
	for {
		coarser, err := w.top.Blocks(ctx)
		if len(coarser) < 2 || err != nil {
			return nil, err
		}
		first := orbit.Unions(coarser[:1], w.blocks)[0]
		slices.Sort(first)
		w = newImprimitive(g, first)
		if whole, err := w.wreathOrder(ctx); err != nil || whole.Cmp(order) == 0 {
			return &w, err
		}
	}
}

func (w imprimitive) wreathOrder(ctx context.Context) (*big.Int, error) {
	local, err := w.local.Order(ctx)
	if err != nil {
		return nil, err
	}
	top, err := w.top.Order(ctx)
	if err != nil {
		return nil, err
	}
	order := new(big.Int).Exp(local, big.NewInt(int64(len(w.blocks))), nil)
	return order.Mul(order, top), nil
}
