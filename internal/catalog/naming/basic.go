package naming

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/structure/generation"
	"permrepl/internal/structure/iso"
	"permrepl/internal/structure/normal"
	"permrepl/internal/structure/series"
	"permrepl/internal/structure/simple"
)

// basicName returns the name of g if it is abelian or belongs to a family with names of its own.
func basicName(ctx context.Context, g *group.Group) (name, error) {
	if g.IsTrivial() {
		return atom("1"), nil
	}
	for _, recognize := range []func(context.Context, *group.Group) (name, error){
		abelianName, fullName, dihedralName, simpleName, modelName,
	} {
		if n, err := recognize(ctx, g); err != nil || n.known() {
			return n, err
		}
	}
	return name{}, nil
}

func abelianName(ctx context.Context, g *group.Group) (name, error) {
	if abelian, err := g.IsAbelian(ctx); !abelian {
		return name{}, err
	}
	if gens := g.Generators(); len(gens) == 1 {
		return atom(fmt.Sprint("C", gens[0].Order())), nil
	}
	powers, err := series.AbelianInvariants(ctx, g)
	return product(invariantFactors(powers)), err
}

// invariantFactors merges cyclic groups of prime power order into ones of which each order divides the next.
func invariantFactors(primePowers []int) []name {
	var powers []*big.Int
	for _, q := range slices.Sorted(slices.Values(primePowers)) {
		powers = append(powers, big.NewInt(int64(q)))
	}
	var names []name
	for _, order := range generation.Gathered(powers) {
		names = append(names, atom(fmt.Sprint("C", order)))
	}
	return names
}

// fullName names the symmetric and alternating groups in their natural actions, which may be too large for a chain.
func fullName(ctx context.Context, g *group.Group) (name, error) {
	full, err := g.AsFull(ctx)
	switch {
	case err != nil || full == nil:
		return name{}, err
	case full.Alternating:
		return atom(fmt.Sprint("A", len(full.Points))), nil
	}
	return atom(fmt.Sprint("S", len(full.Points))), nil
}

func simpleName(ctx context.Context, g *group.Group) (name, error) {
	if ok, err := normal.IsSimple(ctx, g); !ok {
		return name{}, err
	}
	order, err := g.Order(ctx)
	if err != nil {
		return name{}, err
	}
	names, err := simple.WithOrder(ctx, order)
	switch {
	case err != nil:
		return name{}, err
	case len(names) == 1:
		return atom(names[0]), nil
	}
	var first bool
	if names[0] == "A8" {
		first, err = iso.Isomorphic(ctx, g, group.Alternating(8))
	} else {
		first, err = isSymplectic(ctx, g, names[0])
	}
	if err != nil || first {
		return atom(names[0]), err
	}
	return atom(names[1]), nil
}
