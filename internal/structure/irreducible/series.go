package irreducible

import (
	"context"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/section"
)

// cyclicSeries is a series of normal subgroups with factors of prime order, from the bottom up. Each has a generator a[i],
// and each element is just one product of their powers, the last acting first.
type cyclicSeries struct {
	factors    []*section.Section
	inverses   []perm.Perm // of the generators
	powers     [][]int     // the exponents of a[i]^p, where p is the order of its factor
	conjugates [][][]int   // at [j][i], for i < j: those of a[j] a[i] a[j]^-1
}

// newCyclicSeries returns nil unless g is supersolvable.
func newCyclicSeries(ctx context.Context, g *group.Group) (*cyclicSeries, error) {
	layers, rest, err := section.Layers(ctx, g, group.New(g.Degree()))
	if err != nil || !rest.IsTrivial() {
		return nil, err
	}
	s := &cyclicSeries{}
	for _, layer := range layers {
		factors, err := layer.ChiefFactors(ctx, g)
		if err != nil || len(factors) < layer.Dimension() {
			return nil, err
		}
		s.factors = append(s.factors, factors...)
	}
	slices.Reverse(s.factors)
	for j, factor := range s.factors {
		a := factor.Basis[0]
		s.inverses = append(s.inverses, a.Inverse())
		s.powers = append(s.powers, s.exponentsBelow(j, a.Power(factor.Prime())))
		var conjugates [][]int
		for i, lower := range s.factors[:j] {
			conjugates = append(conjugates, s.exponentsBelow(i+1, lower.Basis[0].Conjugate(s.inverses[j])))
		}
		s.conjugates = append(s.conjugates, conjugates)
	}
	return s, ctx.Err()
}

func (s *cyclicSeries) exponents(x perm.Perm) []int { return s.exponentsBelow(len(s.factors), x) }

// exponentsBelow returns those of an element of the group of the first n generators.
func (s *cyclicSeries) exponentsBelow(n int, x perm.Perm) []int {
	exponents := make([]int, n)
	for i := n - 1; i >= 0; i-- {
		if exponents[i] = int(s.factors[i].Vector(x)[0]); exponents[i] > 0 {
			x = s.inverses[i].Power(exponents[i]).Then(x)
		}
	}
	return exponents
}
