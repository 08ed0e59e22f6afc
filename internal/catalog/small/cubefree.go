package small

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/named"
	"permrepl/internal/structure/iso"
	"permrepl/internal/structure/series"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
)

// cubeFree is the family of the non-abelian groups of an order that no cube divides, and that has a prime above 3.
//
// In a solvable one, the Sylow subgroup P for the largest prime is normal. So by Schur and Zassenhaus it is a semidirect
// product of P and a group H, and its type is given by those of P and H and by the action, up to their automorphisms.
// Any other is a direct product of PSL(2, q), for a prime q, and a group of odd order.
type cubeFree []func() (*group.Group, error)

func newCubeFree(ctx context.Context, n *big.Int, primes []arith.PrimePower) (cubeFree, error) {
	if err := limit.CubeFreeGroups.CheckBig(n); err != nil {
		return nil, err
	}
	largest := primes[len(primes)-1]
	solvable, err := solvableCubeFree(ctx, int(n.Int64()), int(largest.Prime.Int64()), largest.Exponent)
	if err != nil {
		return nil, err
	}
	others, err := unsolvableCubeFree(ctx, int(n.Int64()))
	return append(solvable, others...), err
}

// solvableCubeFree takes the cyclic group of order p^k first, then each H in its order, then each action.
func solvableCubeFree(ctx context.Context, n, p, k int) (cubeFree, error) {
	kinds := []sylowType{cyclicSylow(arith.PrimePart(n, p))}
	if k == 2 {
		kinds = append(kinds, planeSylow(p))
	}
	complements, err := Groups(ctx, big.NewInt(int64(n/arith.PrimePart(n, p))))
	if err != nil {
		return nil, err
	}
	meter := task.Start(ctx, "constructing groups", int64(len(complements)))
	defer meter.Finish()
	byKind := make([]cubeFree, len(kinds))
	for _, h := range complements {
		meter.Advance(1)
		if solvable, err := series.IsSolvable(ctx, h); err != nil {
			return nil, err
		} else if !solvable {
			continue
		}
		listed := newListedGroup(h)
		for i, kind := range kinds {
			actions, err := listed.actionsOn(ctx, kind)
			if err != nil {
				return nil, err
			}
			for _, a := range actions {
				byKind[i] = append(byKind[i], func() (*group.Group, error) { return a.semidirect(h, n), nil })
			}
		}
	}
	return slices.Concat(byKind...), nil
}

// unsolvableCubeFree goes by rising q, and then by the order of Groups for the other factor.
func unsolvableCubeFree(ctx context.Context, n int) (cubeFree, error) {
	var all cubeFree
	for _, q := range arith.PrimeDivisors(n) {
		order := q * (q*q - 1) / 2
		if q < 5 || n%order != 0 {
			continue
		}
		simple, err := named.PSL.Group(ctx, 2, q)
		if err != nil {
			return nil, err
		}
		if q == 5 {
			simple = group.Alternating(5)
		}
		others, err := Groups(ctx, big.NewInt(int64(n/order)))
		if err != nil {
			return nil, err
		}
		for _, other := range others {
			product := simple
			if !other.IsTrivial() {
				if product, err = named.DirectProduct(ctx, simple, other); err != nil {
					return nil, err
				}
			}
			all = append(all, func() (*group.Group, error) { return product, nil })
		}
	}
	return all, nil
}

func (c cubeFree) len() int { return len(c) }

func (c cubeFree) group(i int) (*group.Group, error) { return c[i]() }

// find searches for an isomorphism to each member that has the abelian invariants of g.
func (c cubeFree) find(ctx context.Context, g *group.Group) (int, error) {
	wanted, err := series.AbelianInvariants(ctx, g)
	if err != nil {
		return 0, err
	}
	for i := range c {
		candidate, err := c.group(i)
		if err != nil {
			return 0, err
		}
		invariants, err := series.AbelianInvariants(ctx, candidate)
		same := slices.Equal(invariants, wanted)
		if same && err == nil {
			same, err = iso.Isomorphic(ctx, g, candidate)
		}
		if same || err != nil {
			return i, err
		}
	}
	return 0, errDamaged
}
