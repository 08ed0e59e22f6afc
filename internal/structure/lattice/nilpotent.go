package lattice

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/series"
	"permrepl/internal/support/limit"
)

// primeIndexSubgroups returns the normal subgroups of prime index, by rising order.
func primeIndexSubgroups(ctx context.Context, g *group.Group, order *big.Int) ([]*group.Group, error) {
	derived, factors, err := series.AbelianTop(ctx, g)
	if err != nil {
		return nil, err
	}
	var groups []*group.Group
	for _, factor := range slices.Backward(factors) {
		space, err := elementaryQuotient(ctx, g, derived, int(factor.Prime.Int64()))
		if err != nil {
			return nil, err
		}
		if groups, err = space.appendHyperplanes(ctx, groups, new(big.Int).Quo(order, factor.Prime)); err != nil {
			return nil, err
		}
	}
	return groups, nil
}

// vectorSpace is the quotient of a group by G'G^p. Unlike a section, it takes its basis from the generators of the group,
// which so decide the order of the subgroups.
type vectorSpace struct {
	prime  int
	kernel *group.Group
	basis  []perm.Perm
}

func elementaryQuotient(ctx context.Context, g, derived *group.Group, p int) (vectorSpace, error) {
	span, err := derived.Join(ctx, perm.Powers(g.Generators(), p)...)
	if err != nil {
		return vectorSpace{}, err
	}
	_, basis, err := span.JoinNeeded(ctx, g.Generators())
	return vectorSpace{p, span, basis}, err
}

// appendHyperplanes adds the subgroups over the hyperplanes of v, which have the given order. Each is the kernel of a
// linear form whose first value on the basis that is not zero, at the pivot, is -1.
func (v vectorSpace) appendHyperplanes(ctx context.Context, groups []*group.Group, order *big.Int) ([]*group.Group, error) {
	kernel, degree := v.kernel.Tidy().Generators(), v.kernel.Degree()
	count := arith.IntPow(v.prime, len(v.basis))
	count.Quo(count.Sub(count, big.NewInt(1)), big.NewInt(int64(v.prime-1)))
	if err := limit.Items.CheckBig(count); err != nil {
		return nil, err
	}
	if err := reserve(int(count.Int64()), len(v.basis), degree); err != nil {
		return nil, err
	}
	var choose func(gens []perm.Perm, pivot perm.Perm, rest []perm.Perm)
	choose = func(gens []perm.Perm, pivot perm.Perm, rest []perm.Perm) {
		if len(rest) == 0 {
			groups = append(groups, group.NewWithOrder(degree, order, slices.Concat(gens, kernel)...).Tidy())
			return
		}
		for value, x := 0, rest[0]; value < v.prime && ctx.Err() == nil; value, x = value+1, x.Then(pivot) {
			choose(append(slices.Clip(gens), x), pivot, rest[1:])
		}
	}
	for i, pivot := range slices.Backward(v.basis) {
		choose(v.basis[:i], pivot, v.basis[i+1:])
	}
	return groups, ctx.Err()
}
