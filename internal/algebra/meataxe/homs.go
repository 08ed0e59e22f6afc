package meataxe

import (
	"context"
	"slices"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/packed"
	"permrepl/internal/support/limit"
)

// Homs returns a basis of the homomorphisms from m to n: the matrices T with A T = T B for each pair of generators. Read row
// after row, the basis is in reduced echelon form.
func (m Module) Homs(ctx context.Context, n Module) ([]packed.Matrix, error) {
	s := &homSearch{from: m, to: n, domain: m.Field.NewEchelon(m.Dimension)}
	if err := s.seedFromNullspaces(ctx); err != nil {
		return nil, err
	}
	for _, v := range m.Field.Identity(m.Dimension).Rows {
		if s.domain.Contains(v) {
			continue
		}
		if err := s.extend(ctx, v, n.Field.Identity(n.Dimension)); err != nil {
			return nil, err
		}
	}
	return s.basis(ctx), ctx.Err()
}

// homSearch knows all the homomorphisms from a submodule, which grows until it is the whole.
type homSearch struct {
	from, to Module
	domain   *packed.Echelon
	count    int             // the dimension of the space of homomorphisms
	images   []packed.Matrix // for each row of the domain, its images under a basis of that space
}

// seedFromNullspaces extends the domain by null vectors of elements of the algebra. Their images are null vectors of the
// same elements, which leaves few unknowns.
func (s *homSearch) seedFromNullspaces(ctx context.Context) error {
	const leastDimension, degree, patience = 16, 3, 8
	if s.to.Dimension < leastDimension {
		return nil
	}
	from, to, rng := s.from.algebra(), s.to.algebra(), newRand()
	for wasted := 0; wasted < patience && len(s.domain.Rows) < s.from.Dimension; wasted++ {
		a, b := from.next(ctx), to.next(ctx)
		for g, v := range newKrylov(ctx, s.from.Field.RandomVector(s.from.Dimension, rng), a).nullVectors(ctx, degree) {
			if g.Degree() > degree || s.domain.Contains(v) {
				continue
			}
			if err := s.extend(ctx, v, b.Polynomial(ctx, g).Nullspace(ctx)); err != nil {
				return err
			}
			wasted = 0
		}
	}
	return ctx.Err()
}

// extend adds to the domain the submodule that v generates, given a basis of a space in which its image must lie.
func (s *homSearch) extend(ctx context.Context, v packed.Vector, possible packed.Matrix) error {
	f, more := s.to.Field, len(possible.Rows)
	if err := limit.Reserve(float64(s.from.Dimension) * float64(s.count+more) * float64(3*8*(f.Words(s.to.Dimension)+3))); err != nil {
		return err
	}
	for i := range s.images {
		s.images[i].Rows = slices.Concat(s.images[i].Rows, f.NewMatrix(more, s.to.Dimension).Rows)
	}
	start, images := len(s.images), possible.With(slices.Concat(f.NewMatrix(s.count, s.to.Dimension).Rows, possible.Rows))
	s.count += more
	s.require(ctx, slices.Clone(v), images)
	for i := start; i < len(s.images) && ctx.Err() == nil; i++ {
		for k, a := range s.from.Action {
			s.require(ctx, a.Apply(s.domain.Rows[i]), s.images[i].Times(ctx, s.to.Action[k]))
		}
	}
	return ctx.Err()
}

// require keeps the maps that take v to the given images, and uses both up. A vector outside the domain just joins it.
func (s *homSearch) require(ctx context.Context, v packed.Vector, images packed.Matrix) {
	s.domain.Reduce(v, func(i int, c finite.Element) {
		if ctx.Err() == nil {
			images.AddMultiple(s.to.Field.Neg(c), s.images[i])
		}
	})
	if scale := s.domain.Append(v); scale != 0 {
		s.images = append(s.images, images.Scaled(scale))
	} else if !images.IsZero() {
		kept := images.Nullspace(ctx)
		for i, old := range s.images {
			s.images[i] = kept.Times(ctx, old)
		}
		s.count = len(kept.Rows)
	}
}

// basis returns the homomorphisms, once the domain is whole.
func (s *homSearch) basis(ctx context.Context) []packed.Matrix {
	if s.count == 0 {
		return nil
	}
	f, width := s.to.Field, s.to.Field.Words(s.to.Dimension)
	inverse, none := s.domain.Inverse(ctx), f.NewMatrix(0, s.to.Dimension)
	var flat *packed.Echelon
	for t := 0; t < s.count && ctx.Err() == nil; t++ {
		images := none
		for _, all := range s.images {
			images.Rows = append(images.Rows, all.Rows[t])
		}
		long := inverse.Times(ctx, images).Flat()
		if flat == nil {
			flat = f.NewEchelon(long.Columns)
		}
		flat.Add(long.Rows[0])
	}
	var maps []packed.Matrix
	if ctx.Err() == nil {
		for _, row := range flat.Reduced(ctx).Rows {
			maps = append(maps, none.With(slices.Collect(slices.Chunk(row, width))))
		}
	}
	return maps
}

// Socle returns bases of minimal submodules whose direct sum is the sum of all of them, by rising dimension.
func (m Module) Socle(ctx context.Context) ([]packed.Matrix, error) {
	factors, err := m.Factors(ctx)
	if err != nil {
		return nil, err
	}
	var seen []Module
	var minimal []packed.Matrix
	sum := m.Field.NewEchelon(m.Dimension)
	for _, factor := range factors {
		if known, err := indexOfIsomorphic(ctx, seen, factor); err != nil {
			return nil, err
		} else if known >= 0 {
			continue
		}
		seen = append(seen, factor)
		maps, err := factor.Homs(ctx, m)
		if err != nil {
			return nil, err
		}
		for _, image := range maps {
			// A minimal submodule lies in the sum so far, or meets it in 0.
			if sum.Contains(image.Rows[0]) {
				continue
			}
			for _, v := range image.Rows {
				sum.Add(slices.Clone(v))
			}
			minimal = append(minimal, image.Span(ctx).Reduced(ctx))
		}
	}
	return minimal, ctx.Err()
}
