package classes

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/group"
	"permrepl/internal/perm"
)

// imprimitive is a transitive group seen inside the wreath product of its actions within a block and on the blocks.
type imprimitive struct {
	// The blocks, each listed so that an element of the group carries the first list to it, point by point.
	blocks     [][]int
	local, top *group.Group
}

func newImprimitive(g *group.Group, first []int) imprimitive {
	blocks := [][]int{first}
	blockOf, place := slices.Repeat([]int{-1}, g.Degree()), make([]int32, g.Degree())
	enter := func(i int) {
		for j, x := range blocks[i] {
			blockOf[x], place[x] = i, int32(j)
		}
	}
	enter(0)
	var schreier []perm.Perm
	seen := map[string]bool{"": true}
	for i := 0; i < len(blocks); i++ {
		for _, s := range g.Generators() {
			if blockOf[s[blocks[i][0]]] < 0 {
				image := make([]int, len(first))
				for j, x := range blocks[i] {
					image[j] = int(s[x])
				}
				blocks = append(blocks, image)
				enter(len(blocks) - 1)
			}
			within := make(perm.Perm, len(first))
			for j, x := range blocks[i] {
				within[j] = place[s[x]]
			}
			if key := within.Key(); !seen[key] {
				seen[key], schreier = true, append(schreier, within)
			}
		}
	}
	return imprimitive{blocks, group.New(len(first), schreier...), g.OnSets(blocks).Image()}
}

// asWreathProduct returns g as a whole wreath product on the smallest blocks that allow it, or nil. Every block holds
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
		var first []int
		for _, i := range coarser[0] {
			first = append(first, w.blocks[i]...)
		}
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
