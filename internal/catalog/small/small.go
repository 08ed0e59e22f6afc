// Package small lists the groups of a given order, one of each isomorphism type, and finds a group's place in that list.
//
// The abelian groups come first, and are built when asked for. So are the others where the order is cube-free or the cube
// of a prime. Up to order 255 they are kept in groups.bin, which tools/smallgroups constructs. The numbering must never
// change. See docs/methods/small-groups.md.
package small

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

// family is a numbered list of groups of one order.
type family interface {
	len() int
	group(i int) (*group.Group, error)
	// find returns the position of the member that is isomorphic to g. There must be one.
	find(ctx context.Context, g *group.Group) (int, error)
}

// families returns the abelian groups of order n, and the others.
func families(ctx context.Context, n *big.Int) (first, second family, err error) {
	primes, err := arith.Factor(ctx, n)
	if err != nil {
		return nil, nil, err
	}
	switch {
	case limit.SmallGroups.CheckBig(n) == nil:
		second, err = readStored(int(n.Int64()))
	case forcesAbelian(primes):
		second = stored{}
	case len(primes) == 1 && primes[0].Exponent == 3:
		second, err = newPrimeCubed(primes[0].Prime)
	case highestExponent(primes) == 1:
		second, err = newSquareFree(ctx, primes)
	case highestExponent(primes) == 2:
		second, err = newCubeFree(ctx, n, primes)
	default:
		err = limit.SmallGroups.CheckBig(n)
	}
	if err != nil {
		return nil, nil, err
	}
	first, err = newAbelian(ctx, primes)
	return first, second, err
}

func highestExponent(primes []arith.PrimePower) (highest int) {
	for _, f := range primes {
		highest = max(highest, f.Exponent)
	}
	return highest
}

// forcesAbelian reports whether every group of an order is abelian. By Dickson's theorem, that is so if no cube divides
// it, and none of its primes divides q^k - 1 for a prime power q^k that does.
func forcesAbelian(primes []arith.PrimePower) bool {
	for _, q := range primes {
		if q.Exponent > 2 {
			return false
		}
		units := new(big.Int).Exp(q.Prime, big.NewInt(int64(q.Exponent)), nil)
		units.Sub(units, big.NewInt(1))
		if slices.ContainsFunc(primes, func(p arith.PrimePower) bool { return arith.Divides(p.Prime, units) }) {
			return false
		}
	}
	return true
}

// Groups returns one group of each isomorphism type of order n ≥ 1. The cyclic one is first.
func Groups(ctx context.Context, n *big.Int) ([]*group.Group, error) {
	first, second, err := families(ctx, n)
	if err != nil {
		return nil, err
	}
	return members(ctx, first, second)
}

// Abelian returns those of Groups that are abelian, for any n ≥ 1.
func Abelian(ctx context.Context, n *big.Int) ([]*group.Group, error) {
	primes, err := arith.Factor(ctx, n)
	if err != nil {
		return nil, err
	}
	all, err := newAbelian(ctx, primes)
	if err != nil {
		return nil, err
	}
	return members(ctx, all)
}

func members(ctx context.Context, all ...family) ([]*group.Group, error) {
	var groups []*group.Group
	bytes := 0.0
	for _, f := range all {
		for i := range f.len() {
			g, err := f.group(i)
			if err != nil {
				return nil, err
			}
			bytes += float64(perm.Bytes(len(g.Generators()), g.Degree()))
			if err := cmp.Or(limit.Reserve(bytes), ctx.Err()); err != nil {
				return nil, err
			}
			groups = append(groups, g)
		}
	}
	return groups, nil
}

// IsQuick reports whether Identify answers or refuses at once for a group of this order.
func IsQuick(ctx context.Context, n *big.Int) (bool, error) {
	const mostConstructed = 2000
	primes, err := arith.Factor(ctx, n)
	return n.Cmp(big.NewInt(mostConstructed)) <= 0 || highestExponent(primes) != 2 || forcesAbelian(primes), err
}

// Place is where a group stands among Groups of its order.
type Place struct {
	Order   *big.Int
	Number  int // counting from 1
	Count   int // of the groups of that order
	Abelian int // how many of them are
}

// Identify returns the place of the group that is isomorphic to g.
func Identify(ctx context.Context, g *group.Group) (Place, error) {
	if full, err := g.AsFull(ctx); err != nil || full != nil && len(full.Points) > 5 { // spare a huge one its factorial
		return Place{}, cmp.Or(err, limit.SmallGroups.Exceeded())
	}
	order, err := g.Order(ctx)
	if err != nil {
		return Place{}, err
	}
	first, second, err := families(ctx, order)
	if err != nil {
		return Place{}, err
	}
	home, before := second, first.len()
	if abelian, err := g.IsAbelian(ctx); err != nil {
		return Place{}, err
	} else if abelian {
		home, before = first, 0
	}
	i, err := home.find(ctx, g)
	return Place{order, before + i + 1, first.len() + second.len(), first.len()}, err
}
