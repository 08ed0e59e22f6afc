package packed

import (
	"context"
	"slices"

	"permrepl/internal/algebra/finite"
)

// Echelon is a growing subspace. Each row begins with a 1, at its pivot, where the later rows have 0.
//
// Rows may run on past the Columns, by whole blocks. Such a tag takes part in the arithmetic but never holds a pivot, so
// it records how a row was made.
type Echelon struct {
	Matrix
	Pivots []int
	places []place
}

// NewEchelon returns the subspace 0 of the vectors with n entries.
func (f *Field) NewEchelon(n int) *Echelon { return &Echelon{Matrix: Matrix{Field: f, Columns: n}} }

// Reduce subtracts multiples of the rows from v, in place, until it is 0 at every pivot. If taken is not nil, it is told
// each multiple.
func (e *Echelon) Reduce(v Vector, taken func(row int, c finite.Element)) {
	f := e.Field
	for i, p := range e.places {
		if c := f.at(v, p); c != 0 {
			if f.AddRow(v[p.word:], f.Neg(c), e.Rows[i][p.word:]); taken != nil {
				taken(i, c)
			}
		}
	}
}

// Append makes a row of a reduced vector, which it may keep, and returns the scalar by which it was multiplied. That is 0 if
// the vector was 0 but for its tag, and gave no row.
func (e *Echelon) Append(v Vector) finite.Element {
	f := e.Field
	pivot := f.Leading(v[:f.Words(e.Columns)])
	if pivot < 0 {
		return 0
	}
	scale := f.At(v, pivot)
	if scale != 1 {
		scale = f.Inverse(scale)
		v = f.Scaled(scale, v)
	}
	e.Rows, e.Pivots, e.places = append(e.Rows, v), append(e.Pivots, pivot), append(e.places, f.placeOf(pivot))
	return scale
}

// Add extends the subspace by v, which it uses up, and reports whether it grew. If not, v is left reduced.
func (e *Echelon) Add(v Vector) bool {
	e.Reduce(v, nil)
	return e.Append(v) != 0
}

// Contains reports whether v lies in a subspace without tags.
func (e *Echelon) Contains(v Vector) bool {
	v = slices.Clone(v)
	e.Reduce(v, nil)
	return e.Field.Leading(v) < 0
}

// Tagged returns a copy of v with a tag of n entries, of which the i-th is 1. With a negative i they are all 0.
func (f *Field) Tagged(v Vector, i, n int) (whole, tag Vector) {
	whole = make(Vector, len(v)+f.Words(n))
	if tag = whole[copy(whole, v):]; i >= 0 {
		f.Put(tag, i, 1)
	}
	return whole, tag
}

// Span returns the span of the rows.
func (m Matrix) Span(ctx context.Context) *Echelon {
	e := m.Field.NewEchelon(m.Columns)
	for i := 0; i < len(m.Rows) && ctx.Err() == nil; i++ {
		e.Add(slices.Clone(m.Rows[i]))
	}
	return e
}

// Rank returns the dimension of the span of the rows.
func (m Matrix) Rank(ctx context.Context) int { return len(m.Span(ctx).Rows) }

// Reduced returns the basis in reduced echelon form, which depends on the subspace alone.
func (e *Echelon) Reduced(ctx context.Context) Matrix {
	later := e.Field.NewEchelon(e.Columns)
	for i := len(e.Rows) - 1; i >= 0 && ctx.Err() == nil; i-- {
		later.Add(slices.Clone(e.Rows[i]))
	}
	slices.SortFunc(later.Rows, func(v, w Vector) int { return e.Field.Leading(v) - e.Field.Leading(w) })
	return later.Matrix
}

// Nullspace returns a basis of the v with v m = 0.
func (m Matrix) Nullspace(ctx context.Context) Matrix {
	f, n := m.Field, len(m.Rows)
	e, null := f.NewEchelon(m.Columns), Matrix{Field: f, Columns: n}
	for i := 0; i < n && ctx.Err() == nil; i++ {
		whole, tag := f.Tagged(m.Rows[i], i, n)
		if !e.Add(whole[:len(m.Rows[i])+f.Words(i+1)]) {
			null.Rows = append(null.Rows, tag)
		}
	}
	return null
}

// Inverse returns the inverse of a square matrix that has one.
func (m Matrix) Inverse(ctx context.Context) Matrix {
	f, n := m.Field, m.Columns
	e, inverse := f.NewEchelon(n), f.NewMatrix(n, n)
	for i := 0; i < n && ctx.Err() == nil; i++ {
		whole, _ := f.Tagged(m.Rows[i], i, n)
		e.Add(whole)
	}
	for i, row := range e.Reduced(ctx).Rows {
		inverse.Rows[i] = row[f.Words(n):]
	}
	return inverse
}
