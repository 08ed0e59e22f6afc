package meataxe

import (
	"context"
	"slices"

	"permrepl/internal/algebra/packed"
)

// IsIndecomposable reports whether m is no direct sum of two proper submodules.
func (m Module) IsIndecomposable(ctx context.Context) (bool, error) {
	parts, err := m.twoSummands(ctx)
	return parts == nil && err == nil, err
}

// twoSummands writes m as a direct sum, or returns nil once it has proved that impossible. By Fitting's lemma m is the
// direct sum of the kernel and the image of a high power of any endomorphism.
func (m Module) twoSummands(ctx context.Context) ([]Module, error) {
	const beforeProof = 4 // random endomorphisms, which cost less than the proof
	ring, err := m.Homs(ctx, m)
	if err != nil || len(ring) == 1 {
		return nil, err
	}
	rng := newRand()
	for attempt := 0; ctx.Err() == nil; attempt++ {
		if attempt == beforeProof {
			if local, err := m.isLocal(ctx, ring); local || err != nil {
				return nil, err
			}
		}
		a := combination(ring, rng)
		for g := range newKrylov(ctx, m.Field.RandomVector(m.Dimension, rng), a).nullVectors(ctx, m.Dimension) {
			power := a.Polynomial(ctx, g)
			for exponent := 1; exponent < m.Dimension; exponent *= 2 {
				power = power.Times(ctx, power)
			}
			if !power.IsZero() {
				return []Module{m.on(ctx, power.Nullspace(ctx).Span(ctx)), m.on(ctx, power.Span(ctx))}, ctx.Err()
			}
		}
	}
	return nil, ctx.Err()
}

// isLocal reports whether a ring of endomorphisms, given by a basis, is a field modulo its radical. That quotient is how
// the ring acts on its composition factors in m. By Wedderburn's theorem it is a product of matrix rings, so it is a field
// exactly if it is no larger than one of those factors.
func (m Module) isLocal(ctx context.Context, ring []packed.Matrix) (bool, error) {
	factors, err := Module{m.Field, m.Dimension, ring}.Factors(ctx)
	if err != nil {
		return false, err
	}
	var quotient packed.Matrix
	for k := range ring {
		blocks := packed.Matrix{Field: m.Field}
		for _, factor := range factors {
			blocks.Rows = append(blocks.Rows, factor.Action[k].Rows...)
		}
		long := blocks.Flat()
		quotient = long.With(append(quotient.Rows, long.Rows[0]))
	}
	return quotient.Rank(ctx) == factors[0].Dimension, ctx.Err()
}

// summands returns indecomposable modules whose direct sum is m.
func (m Module) summands(ctx context.Context) ([]Module, error) {
	var all []Module
	for open := []Module{m}; len(open) > 0; open = open[1:] {
		parts, err := open[0].twoSummands(ctx)
		if err != nil {
			return nil, err
		}
		if open = append(open, parts...); parts == nil {
			all = append(all, open[0])
		}
	}
	return all, nil
}

// IsIsomorphic reports whether an invertible matrix carries the action on m to that on n. If no random homomorphism is
// one, the indecomposable summands decide, by the theorem of Krull and Schmidt.
func (m Module) IsIsomorphic(ctx context.Context, n Module) (bool, error) {
	const attempts = 16
	if m.Dimension != n.Dimension {
		return false, nil
	}
	maps, err := m.Homs(ctx, n)
	if len(maps) == 0 || err != nil {
		return false, err
	}
	rng := newRand()
	for range attempts {
		if combination(maps, rng).Rank(ctx) == m.Dimension {
			return true, ctx.Err()
		}
	}
	return m.hasSummandsOf(ctx, n)
}

func (m Module) hasSummandsOf(ctx context.Context, n Module) (bool, error) {
	ours, err := m.summands(ctx)
	if err != nil {
		return false, err
	}
	theirs, err := n.summands(ctx)
	if err != nil {
		return false, err
	}
	for _, summand := range ours {
		i, err := indexOfIsomorphic(ctx, theirs, summand)
		if i < 0 {
			return false, err
		}
		theirs = slices.Delete(theirs, i, i+1)
	}
	return len(theirs) == 0, nil
}

// indexOfIsomorphic finds an indecomposable module in a list, up to isomorphism, or returns -1. Between two such isomorphic
// modules the maps that are not invertible form a proper subspace, so every basis has an invertible member.
func indexOfIsomorphic(ctx context.Context, list []Module, m Module) (int, error) {
	for i, n := range list {
		if n.Dimension != m.Dimension {
			continue
		}
		maps, err := m.Homs(ctx, n)
		if err != nil {
			return -1, err
		}
		if slices.ContainsFunc(maps, func(t packed.Matrix) bool { return t.Rank(ctx) == m.Dimension }) {
			return i, nil
		}
	}
	return -1, ctx.Err()
}
