package linear

import "slices"

// eliminator is a ring that has its own way to eliminate.
type eliminator[T any] interface {
	eliminate(m Matrix[T], reduced bool) (pivots []int, determinant T)
}

// eliminate finds the columns of the pivots of m, and its determinant if it is square and each row has one. It uses m up,
// or if asked leaves it in reduced echelon form, with the rows of zeros last.
func eliminate[T any](r Ring[T], m Matrix[T], reduced bool) (pivots []int, determinant T) {
	if own, ok := r.(eliminator[T]); ok {
		return own.eliminate(m, reduced)
	}
	return gauss(r, m, reduced, nil)
}

// gauss eliminates in the usual way. It stops short if giveUp, which may be nil, says so of a row with a new pivot.
func gauss[T any](r Ring[T], m Matrix[T], above bool, giveUp func(row []T) bool) (pivots []int, scale T) {
	zero, one := r.Of(0), r.Of(1)
	pivots, scale = make([]int, 0, min(len(m), m.Columns())), one
	for j := 0; j < m.Columns() && len(pivots) < len(m) && r.Err() == nil; j++ {
		k := len(pivots)
		found := slices.IndexFunc(m[k:], func(row []T) bool { return !r.IsZero(row[j]) })
		if found < 0 {
			continue
		}
		if found > 0 {
			m[k], m[k+found], scale = m[k+found], m[k], r.Sub(zero, scale)
		}
		row := m[k][j:]
		if !r.Equal(row[0], one) {
			scale = r.Mul(scale, row[0])
			inverse := r.Quo(one, row[0])
			for i, a := range row {
				row[i] = r.Mul(inverse, a)
			}
		}
		if giveUp != nil && giveUp(row) {
			break
		}
		for i, other := range m {
			if (i > k || i < k && above) && !r.IsZero(other[j]) {
				r.AddMultiple(other[j:], r.Sub(zero, other[j]), row)
			}
		}
		pivots = append(pivots, j)
	}
	return pivots, scale
}

// Reduce brings m to reduced echelon form in place, with the rows of zeros last, and returns the columns of the pivots.
func (m Matrix[T]) Reduce(r Ring[T]) []int {
	pivots, _ := eliminate(r, m, true)
	return pivots
}

// Rank returns the dimension of the span of the rows.
func (m Matrix[T]) Rank(r Ring[T]) int {
	pivots, _ := eliminate(r, m.Clone(), false)
	return len(pivots)
}

// Determinant returns that of a square matrix.
func (m Matrix[T]) Determinant(r Ring[T]) T {
	pivots, scale := eliminate(r, m.Clone(), false)
	if len(pivots) < len(m) {
		return r.Of(0)
	}
	return scale
}

// Inverse returns the inverse of a square matrix, and whether it has one.
func (m Matrix[T]) Inverse(r Ring[T]) (Matrix[T], bool) {
	x, rank, solved := m.solve(r, Identity(r, len(m)))
	return x, solved && rank == len(m)
}

// Solve returns an x with m x = b, and whether there is one. b has as many rows as m.
func (m Matrix[T]) Solve(r Ring[T], b Matrix[T]) (Matrix[T], bool) {
	x, _, solved := m.solve(r, b)
	return x, solved
}

func (m Matrix[T]) solve(r Ring[T], b Matrix[T]) (x Matrix[T], rank int, solved bool) {
	n, both := m.Columns(), make(Matrix[T], len(m))
	for i := range both {
		both[i] = slices.Concat(m[i], b[i])
	}
	pivots, _ := eliminate(r, both, true)
	x = Zero(r, n, b.Columns())
	for i, j := range pivots {
		if j >= n {
			return x, i, false
		}
		copy(x[j], both[i][n:])
	}
	return x, len(pivots), r.Err() == nil
}

// Nullspace returns the column vectors that m, which has at least one row, sends to 0.
func (m Matrix[T]) Nullspace(r Ring[T]) Subspace[T] { return nullspace(r, m, m.Columns()) }

// nullspace eliminates from the last column to the first, so that the usual basis is in reduced echelon form at once.
func nullspace[T any](r Ring[T], m Matrix[T], n int) Subspace[T] {
	reversed := New(len(m), n, func(i, j int) T { return m[i][n-1-j] })
	pivots, _ := eliminate(r, reversed, true)
	s := Subspace[T]{Ambient: n}
	for free := range n {
		if _, bound := slices.BinarySearch(pivots, n-1-free); bound {
			continue
		}
		v := Unit(r, n, free)
		for i, j := range pivots {
			v[n-1-j] = Neg(r, reversed[i][n-1-free])
		}
		s.Basis, s.Pivots = append(s.Basis, v), append(s.Pivots, free)
	}
	return s
}
