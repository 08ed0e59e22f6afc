package section

import (
	"context"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
)

// Layers cuts top/bottom into sections, from the top down: its derived series, refined by powers. So whatever normalises
// the two groups normalises every layer. The rest is the group below the last layer. It is perfect modulo the bottom,
// and has the order of the bottom exactly if top/bottom is solvable.
func Layers(ctx context.Context, top, bottom *group.Group) (layers []*Section, rest *group.Group, err error) {
	return descend(ctx, top, bottom, func(term *group.Group) (*group.Group, error) { return term.Commutators(ctx, term, term) })
}

// CentralLayers is Layers with sections on which g acts trivially. The top and the bottom are normal subgroups of g, and
// the rest is its own commutator with g, modulo the bottom.
func CentralLayers(ctx context.Context, g, top, bottom *group.Group) (layers []*Section, rest *group.Group, err error) {
	return descend(ctx, top, bottom, func(term *group.Group) (*group.Group, error) { return g.Commutators(ctx, term, g) })
}

// descend follows a series with abelian factors, modulo the bottom, until it stops.
func descend(ctx context.Context, top, bottom *group.Group, next func(*group.Group) (*group.Group, error)) ([]*Section, *group.Group, error) {
	var all []*Section
	for term := top; ; {
		var err error
		if term, err = next(term); err != nil {
			return nil, nil, err
		}
		below, err := term.Join(ctx, bottom.Untidy().Generators()...)
		if err != nil {
			return nil, nil, err
		}
		layers, err := AbelianLayers(ctx, top, below)
		if err != nil || len(layers) == 0 {
			return all, top, err
		}
		all, top = append(all, layers...), below
	}
}

// AbelianLayers is Layers for an abelian quotient. The primes come in rising order.
func AbelianLayers(ctx context.Context, top, bottom *group.Group) ([]*Section, error) {
	index, err := group.Ratio(ctx, top, bottom)
	if err != nil {
		return nil, err
	}
	primes, err := arith.Factor(ctx, index)
	if err != nil {
		return nil, err
	}
	var layers []*Section
	for _, power := range primes {
		for left := power.Exponent; left > 0; {
			s, err := Largest(ctx, top, bottom, int(power.Prime.Int64()))
			if err != nil {
				return nil, err
			}
			layers, top, left = append(layers, s), s.Bottom, left-s.Dimension()
		}
	}
	return layers, nil
}

// ChiefFactors cuts the section into irreducible ones, from the top down, for a group that normalises it.
func (s *Section) ChiefFactors(ctx context.Context, g *group.Group) ([]*Section, error) {
	m, err := s.Module(ctx, g.Untidy().Generators())
	if err != nil {
		return nil, err
	}
	factors, err := m.Factors(ctx)
	if err != nil || len(factors) == 1 {
		return []*Section{s}, err
	}
	chief, below := make([]*Section, len(factors)), s.Bottom
	spanned := factors[0].Lifts[:0:0]
	for i, factor := range factors {
		above := s.Top
		if spanned = append(spanned, factor.Lifts...); len(spanned) < s.Dimension() {
			above = s.Subgroup(spanned)
		}
		if chief[len(chief)-1-i], err = New(ctx, above, below, s.Prime()); err != nil {
			return nil, err
		}
		below = above
	}
	return chief, nil
}
