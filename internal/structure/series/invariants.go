package series

import (
	"context"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// AbelianTop returns the derived subgroup and the factorisation of its index.
func AbelianTop(ctx context.Context, g *group.Group) (*group.Group, []arith.PrimePower, error) {
	derived, err := DerivedSubgroup(ctx, g)
	if err != nil {
		return nil, nil, err
	}
	index, err := group.Ratio(ctx, g, derived)
	if err != nil {
		return nil, nil, err
	}
	primes, err := arith.Factor(ctx, index)
	return derived, primes, err
}

// AbelianInvariants returns the ascending prime powers that are the orders of the cyclic factors of g modulo its
// derived subgroup.
func AbelianInvariants(ctx context.Context, g *group.Group) ([]int, error) {
	derived, factors, err := AbelianTop(ctx, g)
	if err != nil {
		return nil, err
	}
	invariants := []int{}
	for _, f := range factors {
		powers, err := primaryInvariants(ctx, g, derived, int(f.Prime.Int64()), f.Exponent)
		if err != nil {
			return nil, err
		}
		invariants = append(invariants, powers...)
	}
	slices.Sort(invariants)
	return invariants, nil
}

// primaryInvariants returns the invariants that are powers of p, given that their product is p^total. Raising the
// quotient to the power p divides its order by p once for each cyclic factor that is not yet used up.
func primaryInvariants(ctx context.Context, g, derived *group.Group, p, total int) ([]int, error) {
	var invariants []int
	gens := g.Generators()
	for used, alive := 0, len(gens); used < total; used += alive {
		if alive > 1 && total-used > 1 {
			gens = perm.Powers(gens, p)
			powers, err := derived.Join(ctx, gens...)
			if err != nil {
				return nil, err
			}
			index, err := g.Index(ctx, powers)
			if err != nil {
				return nil, err
			}
			_, exponent := arith.DivideOut(index, p)
			alive = exponent - used
		} else {
			alive = 1
		}
		if used == 0 {
			invariants = slices.Repeat([]int{1}, alive)
		}
		for i := range alive {
			invariants[i] *= p
		}
	}
	return invariants, nil
}
