package meataxe

import (
	"context"
	"slices"

	"permrepl/internal/algebra/packed"
)

// IsIrreducible reports whether 0 and m are the only submodules.
func (m Module) IsIrreducible(ctx context.Context) (bool, error) {
	sub, err := m.properSubmodule(ctx)
	return sub == nil && err == nil, err
}

// Factors returns the factors of a composition series, by rising dimension.
func (m Module) Factors(ctx context.Context) ([]Module, error) {
	var factors []Module
	for open := []Module{m}; len(open) > 0; {
		m, open = open[len(open)-1], open[:len(open)-1]
		switch sub, err := m.properSubmodule(ctx); {
		case err != nil:
			return nil, err
		case sub == nil:
			factors = append(factors, m)
		default:
			open = append(open, m.modulo(ctx, sub), m.on(ctx, sub))
		}
	}
	slices.SortStableFunc(factors, func(a, b Module) int { return a.Dimension - b.Dimension })
	return factors, ctx.Err()
}

// properSubmodule returns a submodule other than 0 and m, or nil once it has proved that there is none.
func (m Module) properSubmodule(ctx context.Context) (*packed.Echelon, error) {
	const factorsTried = 2 // of one element, before another is taken
	if m.Dimension == 1 {
		return nil, ctx.Err()
	}
	elements, rng := m.algebra(), newRand()
	for attempt := 0; ctx.Err() == nil; attempt++ {
		a, tried := elements.next(ctx), 0
		for g, v := range newKrylov(ctx, m.Field.RandomVector(m.Dimension, rng), a).nullVectors(ctx, 2+attempt) {
			if sub, decided := m.norton(ctx, a, g, v); decided {
				return sub, ctx.Err()
			}
			if tried++; tried == factorsTried {
				break
			}
		}
	}
	return nil, ctx.Err()
}

// norton is Norton's test, for an element a of the algebra, an irreducible polynomial g, and a null vector v of g(a). If the
// nullity of g(a) is the degree of g, then a proper submodule contains v, or its annihilator contains the null vectors of the
// transpose. So if neither spins to less than the whole, the module is irreducible.
func (m Module) norton(ctx context.Context, a packed.Matrix, g polynomial, v packed.Vector) (sub *packed.Echelon, decided bool) {
	if g.Degree() == m.Dimension {
		return nil, true // a alone leaves no subspace invariant
	}
	if sub = m.spin(ctx, v); len(sub.Rows) < m.Dimension {
		return sub, true
	}
	null := a.Polynomial(ctx, g).Transpose().Nullspace(ctx)
	if ctx.Err() != nil {
		return nil, false
	}
	if forms := m.transposed().spin(ctx, null.Rows[0]); len(forms.Rows) < m.Dimension {
		return forms.Transpose().Nullspace(ctx).Span(ctx), true
	}
	return nil, len(null.Rows) == g.Degree()
}
