package iso

import (
	"context"
	"math/big"
	"strconv"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// byAbelianBases decides if either group is abelian, by matching generators of cyclic direct factors.
func byAbelianBases(ctx context.Context, g, h *group.Group) (Verdict, error) {
	first, err := g.IsAbelian(ctx)
	if err != nil {
		return undecided, err
	}
	second, err := h.IsAbelian(ctx)
	if err != nil || !first && !second {
		return undecided, err
	}
	if first != second {
		return unlike(differ("abelian", strconv.FormatBool(first), strconv.FormatBool(second))), nil
	}
	if verdict, err := byInvariants(abelianInvariants)(ctx, g, h); err != nil || verdict.decided {
		return verdict, err
	}
	gens, err := abelianBasis(ctx, g)
	if err != nil {
		return undecided, err
	}
	images, err := abelianBasis(ctx, h)
	if err != nil {
		return undecided, err
	}
	return sending(ctx, g, h, gens, images)
}

// abelianBasis returns generators of cyclic direct factors of prime power order, by rising prime and falling power.
func abelianBasis(ctx context.Context, g *group.Group) ([]perm.Perm, error) {
	order, primes, err := g.FactoredOrder(ctx)
	if err != nil {
		return nil, err
	}
	var basis []perm.Perm
	for _, p := range primes {
		size := new(big.Int).Exp(p.Prime, big.NewInt(int64(p.Exponent)), nil)
		gens := perm.NonIdentity(perm.BigPowers(g.Generators(), arith.Quo(order, size)))
		part, err := primaryBasis(ctx, group.NewWithOrder(g.Degree(), size, gens...), p.Prime)
		if err != nil {
			return nil, err
		}
		basis = append(basis, part...)
	}
	return basis, nil
}

// primaryBasis is abelianBasis for a p-group. Elements are independent when their powers of order p are, so it takes
// those of the largest order q that it can, and goes on in the subgroup of exponent q/p.
func primaryBasis(ctx context.Context, g *group.Group, p *big.Int) ([]perm.Perm, error) {
	var basis []perm.Perm
	for socle := group.New(g.Degree()); !g.IsTrivial(); {
		exponent := perm.CommonOrder(g.Generators())
		images := perm.BigPowers(g.Generators(), exponent.Quo(exponent, p))
		for i, image := range images {
			larger, err := socle.Join(ctx, image)
			if err != nil {
				return nil, err
			}
			if larger != socle {
				basis, socle = append(basis, g.Generators()[i]), larger
			}
		}
		var err error
		if g, err = group.NewHom(g, g.Degree(), images).Kernel(ctx); err != nil {
			return nil, err
		}
	}
	return basis, nil
}
