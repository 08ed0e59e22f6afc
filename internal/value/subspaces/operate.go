package subspaces

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/support/hint"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/fields"
	"permrepl/internal/value/matrices"
)

// Operate implements value.Operand: the sum of two subspaces, and the image under a matrix.
func (s *Subspace) Operate(ctx context.Context, _ value.Style, op value.Op, a, b value.Value) (value.Value, error) {
	x, aIsSubspace := a.(*Subspace)
	y, bIsSubspace := b.(*Subspace)
	switch {
	case op == value.Plus && aIsSubspace && bIsSubspace:
		return x.combine(ctx, y, linear.Subspace[linear.Number].Sum, linear.Subspace[finite.Element].Sum)
	case op != value.Times || aIsSubspace:
		return nil, value.ErrUndefined
	}
	a, err := value.Meaning(ctx, a)
	if m, ok := a.(*matrices.Matrix); ok {
		return s.image(ctx, m)
	}
	return nil, cmp.Or(err, value.ErrUndefined)
}

// Intersection returns the vectors that lie in both.
func (s *Subspace) Intersection(ctx context.Context, t *Subspace) (*Subspace, error) {
	return s.combine(ctx, t, linear.Subspace[linear.Number].Intersection, linear.Subspace[finite.Element].Intersection)
}

type operation[T any] func(linear.Subspace[T], linear.Ring[T], linear.Subspace[T]) linear.Subspace[T]

func (s *Subspace) combine(ctx context.Context, t *Subspace, exact operation[linear.Number], words operation[finite.Element]) (*Subspace, error) {
	if s.field != t.field || s.Ambient() != t.Ambient() {
		return nil, fmt.Errorf("these subspaces lie in different spaces: one has %s, and the other %s", s.space(), t.space())
	}
	if s.field != nil {
		u := words(s.words, linear.Finite(ctx, s.field), t.words)
		return Over(s.field, u), ctx.Err()
	}
	r := linear.Exact(ctx)
	u := exact(s.exact, r, t.exact)
	return Exact(u), r.Err()
}

// image returns m * s. As beside a vector over a finite field, an exact matrix is read in that field.
func (s *Subspace) image(ctx context.Context, m *matrices.Matrix) (_ value.Value, err error) {
	if s.field != nil && m.Scalars().IsExact() {
		if m, err = matrices.In(ctx, s.scalars(), m); err != nil {
			return nil, err
		}
	}
	same, inside := m.Within(s.scalars())
	if !inside || m.Columns() != s.Ambient() {
		err := fmt.Errorf("the matrix %s does not act on %s", value.CiteInGroup(ctx, m), s.space())
		if f, _, ok := m.Finite(ctx); ok && !inside {
			err = hint.With(err, "span(vectors, %s) is a subspace over its field", f)
		}
		return nil, err
	}
	if f, rows, ok := same.Finite(ctx); ok {
		image := s.words.Image(linear.Finite(ctx, f), rows)
		return Over(f, image), ctx.Err()
	}
	rows, _ := same.Exact()
	r := linear.Exact(ctx)
	image := s.exact.Image(r, rows)
	return Exact(image), r.Err()
}

// Orbit returns the orbit under a group of matrices. It returns nil if the subspace is 0, or the group does not act on it.
func (s *Subspace) Orbit(ctx context.Context, g *value.Group) (*matrices.Orbit, error) {
	switch {
	case s.Dimension() == 0:
		return nil, nil
	case s.field == nil:
		return matrices.OrbitOfSpan(ctx, g, matrices.Exact(s.exact.Basis), func(m *matrices.Matrix) value.Value {
			rows, _ := m.Exact()
			return Exact(linear.WithBasis(linear.Exact(ctx), rows))
		})
	}
	r := linear.Finite(ctx, s.field)
	return matrices.OrbitOfSpan(ctx, g, matrices.Over(s.field, s.words.Basis), func(m *matrices.Matrix) value.Value {
		_, rows, _ := m.Finite(ctx)
		return Over(s.field, linear.WithBasis(r, rows))
	})
}

// Holds implements value.Space.
func (s *Subspace) Holds(ctx context.Context, x value.Value) (bool, error) {
	entries, _ := value.EntriesOf(x)
	switch {
	case value.Is[*Subspace](x):
		return false, hint.With(errors.New("the members of a subspace are vectors, and this is a subspace"), "write V <= W")
	case !matrices.IsVector(x) || len(entries) != s.Ambient():
		return false, fmt.Errorf("the members of this subspace are %s, and %s is none", s.space(), value.Cite(ctx, x))
	}
	row, outside := matrices.In(ctx, s.scalars(), value.NewList(x))
	if outside != nil {
		return false, ctx.Err()
	}
	if f, rows, ok := row.Finite(ctx); ok {
		return s.words.Contains(linear.Finite(ctx, f), rows[0]), nil
	}
	rows, _ := row.Exact()
	r := linear.Exact(ctx)
	inside := s.exact.Contains(r, rows[0])
	return inside, r.Err()
}

// Includes implements value.Space.
func (s *Subspace) Includes(ctx context.Context, other value.Space) (bool, error) {
	t, ok := other.(*Subspace)
	if !ok {
		return false, value.ErrUndefined
	}
	sum, err := t.combine(ctx, s, linear.Subspace[linear.Number].Sum, linear.Subspace[finite.Element].Sum)
	return err == nil && sum.Dimension() == s.Dimension(), err
}

// Count implements value.Space.
func (s *Subspace) Count(context.Context) (*big.Int, error) {
	if s.field == nil && s.Dimension() > 0 {
		return nil, hint.With(errors.New("this subspace has infinitely many vectors"), "ask for dimension(W) or basis(W)")
	}
	return arith.IntPow(s.size(), s.Dimension()), nil
}

// Members implements value.Space. Since the basis is in reduced echelon form, the vectors stand as their coordinates do.
func (s *Subspace) Members(ctx context.Context) (*value.Set, error) {
	count, err := s.Count(ctx)
	if err == nil {
		err = limit.Items.Advising("ask for dimension(W), basis(W) or random(W)").CheckBig(count)
	}
	if err != nil {
		return nil, err
	}
	if s.Dimension() == 0 {
		return value.SortedSet([]value.Value{s.combination(ctx, nil)}), nil
	}
	const bytesPerEntry = 32
	if err := limit.Reserve(float64(count.Int64()) * float64(s.Ambient()) * bytesPerEntry); err != nil {
		return nil, err
	}
	elements, members := fields.Sorted(s.field), make([]value.Value, count.Int64())
	coordinates := make([]finite.Element, s.Dimension())
	for k := 0; k < len(members) && ctx.Err() == nil; k++ {
		for i, rest := len(coordinates)-1, k; i >= 0; i, rest = i-1, rest/len(elements) {
			coordinates[i] = elements[rest%len(elements)]
		}
		members[k] = s.combination(ctx, coordinates)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return value.SortedSet(members), nil
}

// Random returns a uniformly random vector of a subspace that has finitely many.
func (s *Subspace) Random(ctx context.Context, rng *rand.Rand) (value.Value, error) {
	if _, err := s.Count(ctx); err != nil {
		return nil, err
	}
	coordinates := make([]finite.Element, s.Dimension())
	for i := range coordinates {
		coordinates[i] = s.field.Random(rng)
	}
	return s.combination(ctx, coordinates), nil
}

func (s *Subspace) combination(ctx context.Context, coordinates []finite.Element) value.Value {
	if s.field == nil {
		return value.IntList(make([]int, s.Ambient()))
	}
	v := linear.Combination(linear.Finite(ctx, s.field), coordinates, s.words.Basis, s.Ambient())
	return value.NewList(value.Each(v, s.scalars().Entry)...)
}
