package module

import "context"

// System is a matrix m, made ready for solving v m = w.
type System struct {
	Span // of the rows

	// Null is a basis of the v with v m = 0. Each ends in a 1, at a place where the others are 0, and these places rise.
	Null Matrix

	independent []int // the rows that make up the basis of the span
}

// Eliminate returns the System of a matrix.
func (f Field) Eliminate(ctx context.Context, m Matrix) (*System, error) {
	s := &System{Span: Span{Field: f}}
	for i := 0; i < len(m) && ctx.Err() == nil; i++ {
		if coordinates, fresh := s.Add(m[i]); fresh {
			s.independent = append(s.independent, i)
		} else {
			s.Null = append(s.Null, f.Difference(Unit(len(m), i), s.onRows(coordinates, len(m))))
		}
	}
	return s, ctx.Err()
}

// Rank returns that of m.
func (s *System) Rank() int { return len(s.independent) }

// Preimage returns a v for which v m has the given coordinates in the span.
func (s *System) Preimage(coordinates Vector) Vector {
	return s.onRows(coordinates, s.Rank()+len(s.Null))
}

func (s *System) onRows(coordinates Vector, rows int) Vector {
	v := make(Vector, rows)
	for j, c := range coordinates {
		v[s.independent[j]] = c
	}
	return v
}

// NullSpace returns the Null of the System of m.
func (f Field) NullSpace(ctx context.Context, m Matrix) (Matrix, error) {
	s, err := f.Eliminate(ctx, m)
	return s.Null, err
}

// Solve returns the v with v m = 0 whose last entry is 1, as an affine space: a basis of the differences between them,
// and then one of them. It returns no rows if there is no such v.
func (f Field) Solve(ctx context.Context, m Matrix) (Matrix, error) {
	null, err := f.NullSpace(ctx, m)
	if err != nil || len(null) == 0 || null[len(null)-1][len(m)-1] != 1 {
		return Matrix{}, err
	}
	return null, nil
}

// LeftInverse returns a matrix b for which b a is the identity, and whether there is one: whether the rows of a span all
// vectors of their length.
func (f Field) LeftInverse(a Matrix) (Matrix, bool) {
	s, _ := f.Eliminate(context.Background(), a)
	inverse := Identity(len(a[0]))
	for i, unit := range inverse {
		coordinates, _ := s.Split(unit)
		inverse[i] = s.Preimage(coordinates)
	}
	return inverse, s.Rank() == len(inverse)
}
