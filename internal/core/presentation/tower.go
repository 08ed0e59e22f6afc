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

// tower holds the subgroups that the first 1, 2, … generators generate, where the powers of each generator lie in all the
// cosets of the subgroup before it. It serves groups too large to list.
type tower struct {
	gens      []perm.Perm
	subgroups []*group.Group
}

func (n *NormalForm) tryTower(ctx context.Context) error {
	t := tower{gens: n.group.Generators()}
	for i, g := range t.gens {
		if g.Order().Cmp(big.NewInt(int64(limit.Word.Max))) > 0 {
			return nil
		}
		t.subgroups = append(t.subgroups, group.New(n.group.Degree(), t.gens[:i+1]...))
		if i == len(t.gens)-1 {
			t.subgroups[i] = n.group
		}
		if i > 0 {
			if covers, err := powersCover(ctx, g, t.subgroups[i-1], t.subgroups[i]); err != nil || !covers {
				return err
			}
		}
	}
	n.tower, n.collected = &t, true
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

func (t tower) exponents(ctx context.Context, p perm.Perm) ([]int, error) {
	exponents := make([]int, len(t.gens))
	for i, g := range slices.Backward(t.gens[1:]) {
		for back := g.Inverse(); ; p = p.Then(back) {
			in, err := t.subgroups[i].Contains(ctx, p)
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			if in {
				break
			}
			exponents[i+1]++
		}
	}
	first, _ := group.Logarithm(t.gens[0], p)
	exponents[0] = int(first.Int64())
	return exponents, nil
}
