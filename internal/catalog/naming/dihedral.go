package naming

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// dihedralName names the dihedral, dicyclic and semidihedral groups. g is not abelian.
func dihedralName(ctx context.Context, g *group.Group) (name, error) {
	order, err := g.Order(ctx)
	if err != nil || order.Bit(0) == 1 {
		return name{}, err
	}
	turn, err := someRotation(ctx, g)
	if err != nil {
		return name{}, err
	}
	rotations, flip := rotationsAndFlip(g, turn)
	if flip.IsIdentity() {
		return name{}, nil
	}
	half := new(big.Int).Rsh(order, 1)
	if cyclic, err := isAbelianOfExponent(ctx, group.New(g.Degree(), rotations...), half); !cyclic {
		return name{}, err
	}
	actsAs := func(k *big.Int) bool {
		return !slices.ContainsFunc(rotations, func(r perm.Perm) bool { return !r.Conjugate(flip).Equal(r.BigPower(k)) })
	}
	quarter, powerOfTwo := new(big.Int).Rsh(order, 2), int(order.TrailingZeroBits()) == order.BitLen()-1
	switch inverts := actsAs(big.NewInt(-1)); {
	case inverts && order.Cmp(big.NewInt(6)) == 0:
		return atom("S3"), nil
	case inverts && flip.Power(2).IsIdentity():
		return atom(fmt.Sprint("D", half)), nil
	case inverts && powerOfTwo:
		return atom(fmt.Sprint("Q", order)), nil
	case inverts:
		return atom(fmt.Sprint("Dic", quarter)), nil
	case powerOfTwo && actsAs(new(big.Int).Sub(quarter, big.NewInt(1))):
		return atom(fmt.Sprint("SD", order)), nil
	}
	return name{}, nil
}

// rotationsAndFlip returns, if g is of one of these families, generators of a cyclic subgroup of index 2 and an element
// outside it. That subgroup is the centraliser of the turn, any of its elements of order above 2. If the turn is central, the
// flip is the identity.
func rotationsAndFlip(g *group.Group, turn perm.Perm) (rotations []perm.Perm, flip perm.Perm) {
	for _, x := range g.Generators() {
		if x.Commutes(turn) {
			rotations = append(rotations, x)
			continue
		}
		if flip == nil {
			flip = x
		}
		rotations = append(rotations, x.Then(flip))
	}
	return rotations, flip
}

// someRotation returns a commutator of order above 2. The groups of order 8 have none, and there it returns an element
// of order 4. Failing both, it returns the identity.
func someRotation(ctx context.Context, g *group.Group) (perm.Perm, error) {
	var fallback perm.Perm
	for i, x := range g.Generators() {
		for _, y := range g.Generators()[:i] {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if x.Commutes(y) {
				continue
			}
			if commutator := x.Inverse().Then(x.Conjugate(y)); !commutator.Power(2).IsIdentity() {
				return commutator, nil
			}
			for _, z := range []perm.Perm{x, y, x.Then(y)} {
				if !z.Power(2).IsIdentity() {
					fallback = z
				}
			}
		}
	}
	return fallback, nil
}

// isAbelianOfExponent reports whether g is abelian with the given exponent. In a non-abelian group of twice that order,
// such a subgroup is cyclic.
func isAbelianOfExponent(ctx context.Context, g *group.Group, want *big.Int) (bool, error) {
	if abelian, err := g.IsAbelian(ctx); !abelian {
		return false, err
	}
	return perm.CommonOrder(g.Generators()).Cmp(want) == 0, nil
}
