// Package generation finds as few generators of a permutation group as there can be. See docs/methods/generators.md.
package generation

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/series"
)

// Fewest returns generators of g such that no smaller set generates it. Those of g itself are preferred.
func Fewest(ctx context.Context, g *group.Group) ([]perm.Perm, error) {
	own := perm.NonIdentity(g.Generators())
	if len(own) <= 1 {
		return own, nil
	}
	least, err := lowerBound(ctx, g)
	if err != nil || len(own) == least {
		return own, err
	}
	order, err := g.Order(ctx)
	if err != nil {
		return nil, err
	}
	s := &search{ctx: ctx, whole: g, order: order, rng: rand.New(rand.NewPCG(1, 1))}
	if own, err = s.thinned(own, least); err != nil || len(own) == least {
		return own, err
	}
	if drawn, found, err := s.draw(g, make([]perm.Perm, least), nil); found || err != nil {
		return drawn, err
	}
	lifted, err := s.downChiefSeries(len(own))
	if lifted == nil {
		return own, err
	}
	return lifted, err
}

// lowerBound is the rank of the largest abelian quotient, but at least 2 for a group that is not abelian.
func lowerBound(ctx context.Context, g *group.Group) (int, error) {
	factors, err := InvariantFactors(ctx, g)
	if err != nil {
		return 0, err
	}
	if abelian, err := g.IsAbelian(ctx); abelian || err != nil {
		return len(factors), err
	}
	return max(len(factors), 2), nil
}

// InvariantFactors returns the orders of the fewest cyclic groups whose product is the largest abelian quotient of g.
// Each divides the next.
func InvariantFactors(ctx context.Context, g *group.Group) ([]*big.Int, error) {
	small, err := series.AbelianInvariants(ctx, g)
	if err != nil {
		return nil, err
	}
	powers := make([]*big.Int, len(small))
	for i, q := range small {
		powers[i] = big.NewInt(int64(q))
	}
	return Gathered(powers), nil
}

// Gathered turns rising prime powers into invariant factors. A 0 stands for an infinite factor, and goes last.
func Gathered(powers []*big.Int) (factors []*big.Int) {
	var infinite []*big.Int
	for _, q := range slices.Backward(powers) {
		if q.Sign() == 0 {
			infinite = append(infinite, q)
			continue
		}
		i := slices.IndexFunc(factors, func(f *big.Int) bool { return arith.IsOne(new(big.Int).GCD(nil, nil, f, q)) })
		if i < 0 {
			i, factors = len(factors), append(factors, big.NewInt(1))
		}
		factors[i].Mul(factors[i], q)
	}
	slices.Reverse(factors)
	return append(factors, infinite...)
}

type search struct {
	ctx   context.Context
	whole *group.Group
	order *big.Int
	rng   *rand.Rand
}

// seemToGenerate reports true only with a proof. It may, rarely, miss that the elements generate the whole group.
func (s *search) seemToGenerate(elements []perm.Perm) (bool, error) {
	least, err := chain.OrderAtLeast(s.ctx, s.whole.Degree(), elements, s.order)
	return err == nil && least.Cmp(s.order) >= 0, err
}

// thinned drops one generator after another, or multiplies two, while the rest generate. So they stay easy to read.
func (s *search) thinned(gens []perm.Perm, least int) ([]perm.Perm, error) {
	const most = 8 // the tries are cubic in their number
	for shorter := len(gens) <= most; shorter && len(gens) > least; {
		shorter = false
		for _, candidate := range withOneFewer(gens) {
			var err error
			if shorter, err = s.seemToGenerate(candidate); err != nil {
				return nil, err
			} else if shorter {
				gens = candidate
				break
			}
		}
	}
	return gens, nil
}

func withOneFewer(gens []perm.Perm) [][]perm.Perm {
	var dropped, merged [][]perm.Perm
	for i, x := range slices.Backward(gens) {
		rest := slices.Delete(slices.Clone(gens), i, i+1)
		dropped = append(dropped, rest)
		for j := range i {
			product := slices.Clone(rest)
			product[j] = rest[j].Then(x)
			merged = append(merged, product)
		}
	}
	return append(dropped, merged...)
}

// draw multiplies each of some elements by a random one of n, until with the fixed ones they generate the whole group.
func (s *search) draw(n *group.Group, elements, fixed []perm.Perm) (drawn []perm.Perm, found bool, err error) {
	const tries = 24
	for try := 0; try < tries && !found && err == nil; try++ {
		drawn = make([]perm.Perm, len(elements))
		for i, x := range elements {
			y, err := n.CanonicalRandom(s.ctx, s.rng)
			if err != nil {
				return nil, false, err
			}
			drawn[i] = x.Then(y)
		}
		found, err = s.seemToGenerate(slices.Concat(drawn, fixed))
	}
	return drawn, found, err
}
