package presentation

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// subgroupChain is the subgroups that the first 1, 2, … generators generate, where the powers of each generator lie in all the
// cosets of the subgroup before it. It serves groups too large to list.
type subgroupChain struct {
	gens      []perm.Perm
	subgroups []*group.Group
}

func (n *NormalForm) trySubgroupChain(ctx context.Context) error {
	c := subgroupChain{gens: n.group.Generators()}
	for i, g := range c.gens {
		if g.Order().Cmp(big.NewInt(int64(limit.Word.Max))) > 0 {
			return nil
		}
		c.subgroups = append(c.subgroups, group.New(n.group.Degree(), c.gens[:i+1]...))
		if i == len(c.gens)-1 {
			c.subgroups[i] = n.group
		}
		if i > 0 {
			if covers, err := powersCover(ctx, g, c.subgroups[i-1], c.subgroups[i]); err != nil || !covers {
				return err
			}
		}
	}
	n.subgroups, n.collected = &c, true
	return nil
}

// powersCover reports whether whole is the product of sub and the powers of g.
func powersCover(ctx context.Context, g perm.Perm, sub, whole *group.Group) (bool, error) {
	index, err := group.Ratio(ctx, whole, sub)
	if err != nil {
		return false, err
	}
	if !arith.Divides(index, g.Order()) {
		return false, nil
	}
	least, err := sub.OrderModulo(ctx, g)
	return err == nil && least.Cmp(index) == 0, err
}

func (c subgroupChain) exponents(ctx context.Context, p perm.Perm) ([]int, error) {
	exponents := make([]int, len(c.gens))
	for i, g := range slices.Backward(c.gens[1:]) {
		for back := g.Inverse(); ; p = p.Then(back) {
			in, err := c.subgroups[i].Contains(ctx, p)
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			if in {
				break
			}
			exponents[i+1]++
		}
	}
	first, _ := group.Logarithm(c.gens[0], p)
	exponents[0] = int(first.Int64())
	return exponents, nil
}
