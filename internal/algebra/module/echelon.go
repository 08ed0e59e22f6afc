package module

import (
	"slices"
)

// Echelon is a growing subspace in echelon form: each row has a 1 at its pivot, and 0 at the pivots of the rows before it.
type Echelon struct {
	Field    Field
	FromLast bool // the pivot of a row is its last entry that is not 0, and not its first
	Rows     Matrix
	Pivots   []int
}

// Clear subtracts multiples of the rows from v, in place, to make it 0 at every pivot. That is linear in v, and gives 0
// exactly if v lies in the space.
func (e *Echelon) Clear(v Vector) Vector {
	changed := false
	for i, pivot := range e.Pivots {
		switch c := v[pivot]; {
		case c == 0:
			continue
		case e.FromLast:
			e.Field.subtract(v, c, e.Rows[i][:pivot+1])
		default:
			e.Field.subtract(v[pivot:], c, e.Rows[i][pivot:])
		}
		changed = true
	}
	if changed {
		e.Field.reduce(v)
	}
	return v
}

// Add extends the space by v, which it uses up, and reports whether the space grew.
func (e *Echelon) Add(v Vector) bool {
	pivot := e.Clear(v).first()
	if pivot < 0 {
		return false
	}
	if e.FromLast {
		pivot = v.Last()
	}
	if v[pivot] != 1 {
		v = e.Field.Scaled(e.Field.Inverse(v[pivot]), v)
	}
	e.Rows, e.Pivots = append(e.Rows, v), append(e.Pivots, pivot)
	return true
}

// Reduce brings the rows to reduced echelon form, which depends only on the space: the pivots rise, and each row is 0 at
// those of all the others.
func (e *Echelon) Reduce() *Echelon {
	for i, row := range slices.Backward(e.Rows) {
		later := Echelon{e.Field, e.FromLast, e.Rows[i+1:], e.Pivots[i+1:]}
		later.Clear(row)
		for j := i; j+1 < len(e.Rows) && e.Pivots[j] > e.Pivots[j+1]; j++ {
			e.Rows[j], e.Rows[j+1], e.Pivots[j], e.Pivots[j+1] = e.Rows[j+1], e.Rows[j], e.Pivots[j+1], e.Pivots[j]
		}
	}
	return e
}

// Echelon returns the span of the rows, which it uses up, with the pivots taken from the last.
func (f Field) Echelon(rows Matrix) Echelon {
	e := Echelon{Field: f, FromLast: true, Rows: rows[:0], Pivots: make([]int, 0, len(rows))}
	for _, row := range rows {
		e.Add(row)
	}
	return e
}

// Rank returns the dimension of the span of the rows, which it uses up.
func (f Field) Rank(rows Matrix) int { return len(f.Echelon(rows).Rows) }

// Span is a growing subspace that gives coordinates in terms of the vectors added.
type Span struct {
	Field Field
	Basis Matrix // the independent vectors, as they were added

	// Each row is a vector of the space, followed by the coordinates of its negative.
	tagged Echelon
}

// split returns the rest and the coordinates of Split, joined, with room for one more.
func (s *Span) split(v Vector) Vector {
	joined := make(Vector, len(v)+len(s.Basis), len(v)+len(s.Basis)+1)
	copy(joined, v)
	return s.tagged.Clear(joined)
}

// Split writes v as a combination of the basis, with the coordinates returned, plus a rest that is 0 at every pivot. Both
// are linear in v, and the rest is 0 exactly if v lies in the span.
func (s *Span) Split(v Vector) (coordinates, rest Vector) {
	joined := s.split(v)
	return joined[len(v):], slices.Clip(joined[:len(v)])
}

// Coordinates returns the coordinates of v in the basis, and whether v lies in the span.
func (s *Span) Coordinates(v Vector) (Vector, bool) {
	coordinates, rest := s.Split(v)
	return coordinates, rest.IsZero()
}

// Add returns the coordinates of v in the basis, after adding v to the basis if that is needed, as fresh tells.
func (s *Span) Add(v Vector) (coordinates Vector, fresh bool) {
	joined := s.split(v)
	if joined[:len(v)].IsZero() {
		return joined[len(v):], false
	}
	s.Basis, s.tagged.Field = append(s.Basis, v), s.Field
	s.tagged.Add(append(joined, s.Field.Neg(1)))
	return Unit(len(s.Basis), len(s.Basis)-1), true
}
