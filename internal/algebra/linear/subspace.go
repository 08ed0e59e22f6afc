package linear

import "slices"

// Subspace is a subspace of the vectors of length Ambient. Subspace[T]{Ambient: n} is 0.
type Subspace[T any] struct {
	Ambient int
	Basis   Matrix[T] // in reduced echelon form, so that equal subspaces have equal bases
	Pivots  []int     // the place of the leading 1 of each vector of the basis
}

// Span returns the span of vectors of length n.
func Span[T any](r Ring[T], n int, vectors Matrix[T]) Subspace[T] {
	return spanOf(r, n, vectors.Clone())
}

// spanOf is Span, and uses the vectors up.
func spanOf[T any](r Ring[T], n int, vectors Matrix[T]) Subspace[T] {
	pivots := vectors.Reduce(r)
	return Subspace[T]{n, vectors[:len(pivots)], pivots}
}

// WithBasis returns the subspace with a basis of at least one vector, which is in reduced echelon form already.
func WithBasis[T any](r Ring[T], basis Matrix[T]) Subspace[T] {
	pivots := make([]int, len(basis))
	for i, v := range basis {
		pivots[i] = Leading(r, v)
	}
	return Subspace[T]{basis.Columns(), basis, pivots}
}

// Dimension returns the number of vectors in a basis.
func (s Subspace[T]) Dimension() int { return len(s.Basis) }

// Rest returns the one vector that is v modulo the subspace and is 0 at every pivot.
func (s Subspace[T]) Rest(r Ring[T], v []T) []T {
	rest, zero := slices.Clone(v), r.Of(0)
	for i, j := range s.Pivots {
		if !r.IsZero(v[j]) {
			r.AddMultiple(rest[j:], r.Sub(zero, v[j]), s.Basis[i][j:])
		}
	}
	return rest
}

// Contains reports whether v lies in the subspace.
func (s Subspace[T]) Contains(r Ring[T], v []T) bool { return Leading(r, s.Rest(r, v)) < 0 }

// Includes reports whether other is a subspace of s.
func (s Subspace[T]) Includes(r Ring[T], other Subspace[T]) bool {
	return !slices.ContainsFunc(other.Basis, func(v []T) bool { return r.Err() != nil || !s.Contains(r, v) })
}

// Equal reports whether two subspaces of one space are the same.
func (s Subspace[T]) Equal(r Ring[T], other Subspace[T]) bool { return s.Basis.Equal(r, other.Basis) }

// Add extends the subspace by v, in place, and reports whether it grew.
func (s *Subspace[T]) Add(r Ring[T], v []T) bool {
	v = s.Rest(r, v)
	j := Leading(r, v)
	if j < 0 || r.Err() != nil {
		return false
	}
	if one := r.Of(1); !r.Equal(v[j], one) {
		v = Scaled(r, r.Quo(one, v[j]), v)
	}
	for _, row := range s.Basis {
		if !r.IsZero(row[j]) {
			r.AddMultiple(row[j:], Neg(r, row[j]), v[j:])
		}
	}
	at, _ := slices.BinarySearch(s.Pivots, j)
	s.Basis, s.Pivots = slices.Insert(s.Basis, at, v), slices.Insert(s.Pivots, at, j)
	return true
}

// Sum returns the least subspace that holds both.
func (s Subspace[T]) Sum(r Ring[T], other Subspace[T]) Subspace[T] {
	return Span(r, s.Ambient, slices.Concat(s.Basis, other.Basis))
}

// Intersection returns the vectors that lie in both: the combinations of the basis of s that are 0 modulo the other.
func (s Subspace[T]) Intersection(r Ring[T], other Subspace[T]) Subspace[T] {
	rests := make(Matrix[T], len(s.Basis))
	for i, v := range s.Basis {
		rests[i] = other.Rest(r, v)
	}
	return spanOf(r, s.Ambient, nullspace(r, rests.Transpose(), len(rests)).Basis.Times(r, s.Basis))
}

// Image returns m times the subspace.
func (s Subspace[T]) Image(r Ring[T], m Matrix[T]) Subspace[T] {
	return spanOf(r, len(m), s.Basis.Times(r, m.Transpose()))
}
