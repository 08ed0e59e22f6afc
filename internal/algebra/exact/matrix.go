// Package exact holds matrices of cyclotomic numbers in a form that suits long products, and finds cyclotomic numbers from
// their residues modulo primes.
//
// The matrices of a finite group are often sparse, and their entries stay small however many are multiplied. So a Matrix
// keeps the terms that are not 0, in machine words, and turns to plain rows of numbers only where a word might overflow.
package exact

import (
	"cmp"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/algebra/packed"
	"permrepl/internal/support/limit"
)

// Matrix is a matrix of cyclotomic numbers. It is immutable.
type Matrix struct {
	Rows, Columns int
	conductor     int // a multiple of that of every entry

	terms       []term  // by row, column and power, in the basis of roots that reduce describes
	starts      []int32 // of each row in terms, and the end of the last
	denominator int64   // positive, and prime to the coefficients taken together
	height      float64 // the greatest sum of the sizes of the coefficients in a row

	large linear.Matrix[linear.Number] // in place of the terms, if they do not fit
}

// term is a multiple of a power of E(conductor), in some column.
type term struct {
	column, power int32
	coefficient   int64
}

// Term is Coefficient times a Power of some root of unity, at a place in a matrix.
type Term struct {
	Row, Column, Power int
	Coefficient        int64
}

// FromTerms returns the matrix whose entries are the sums of some terms in E(n), for n within limit.Conductor. The terms come
// by rising row, their powers are from 0 to n-1, and the sizes of the coefficients in a row add up to less than 2^62.
func FromTerms(rows, columns, n int, terms []Term) *Matrix {
	common := n
	for _, t := range terms {
		common = arith.GCD(common, t.Power)
	}
	b := newBuilder(columns, n/common, len(terms))
	for i := range rows {
		for ; len(terms) > 0 && terms[0].Row == i; terms = terms[1:] {
			b.add(terms[0].Column, terms[0].Power/common, terms[0].Coefficient)
		}
		b.endRow()
	}
	return b.over(1)
}

// FromNumbers returns the matrix with the given entries, which it may keep. The error is that of a limit.
func FromNumbers(entries linear.Matrix[linear.Number]) (*Matrix, error) {
	n, err := linear.Conductor(entries)
	if err != nil {
		return nil, err
	}
	large := &Matrix{Rows: len(entries), Columns: entries.Columns(), conductor: n, large: entries}
	denominator := big.NewInt(1)
	for _, row := range entries {
		for _, x := range row {
			if !arith.IsOne(x.Denominator()) && denominator.BitLen() <= entryBits {
				denominator = arith.BigLCM(denominator, x.Denominator())
			}
		}
	}
	if denominator.BitLen() > entryBits {
		return large, nil
	}
	b := newBuilder(large.Columns, n, large.Rows)
	for _, row := range entries {
		if !b.addNumbers(row, denominator.Int64()) {
			return large, nil
		}
		b.endRow()
	}
	return b.over(denominator.Int64()), nil
}

func (m *Matrix) row(i int) []term { return m.terms[m.starts[i]:m.starts[i+1]] }

// Conductor returns an n for which the field of E(n) contains every entry.
func (m *Matrix) Conductor() int { return m.conductor }

// number returns the sum of some terms, over the denominator.
func (m *Matrix) number(terms []term) linear.Number {
	x, _ := cyclotomic.Combination(m.conductor, func(yield func(int, int64) bool) { // the conductor is within its limit
		for _, t := range terms {
			yield(int(t.power), t.coefficient)
		}
	})
	if m.denominator > 1 {
		return x.Scale(big.NewRat(1, m.denominator))
	}
	return x
}

// Each visits the entries that are not 0, row by row. Equal multiples of a root of unity are mostly one pointer.
func (m *Matrix) Each(visit func(i, j int, x linear.Number)) {
	for i, row := range m.large {
		for j, x := range row {
			if !x.IsZero() {
				visit(i, j, x)
			}
		}
	}
	known := map[[2]term]linear.Number{} // the sums of one or two terms, wherever they stand
	for i := range len(m.starts) - 1 {
		for rest := m.row(i); len(rest) > 0; {
			var key [2]term
			count := 0
			for ; count < len(rest) && rest[count].column == rest[0].column; count++ {
				key[count%2] = term{0, rest[count].power, rest[count].coefficient}
			}
			x := known[key]
			if count > len(key) {
				x = m.number(rest[:count])
			} else if x == nil {
				x = m.number(rest[:count])
				known[key] = x
			}
			visit(i, int(rest[0].column), x)
			rest = rest[count:]
		}
	}
}

// Entries undoes FromNumbers. The caller must not change them.
func (m *Matrix) Entries() linear.Matrix[linear.Number] {
	if m.large != nil {
		return m.large
	}
	zero := cyclotomic.Int(0)
	entries := linear.New(m.Rows, m.Columns, func(int, int) linear.Number { return zero })
	m.Each(func(i, j int, x linear.Number) { entries[i][j] = x })
	return entries
}

// Equal reports whether two matrices have the same shape and entries.
func (m *Matrix) Equal(other *Matrix) bool {
	if m.Rows != other.Rows || m.Columns != other.Columns {
		return false
	}
	n := arith.LCM(m.conductor, other.conductor)
	if m.large != nil || other.large != nil || n > limit.Conductor.Max {
		return slices.EqualFunc(m.Entries(), other.Entries(), func(v, w []linear.Number) bool {
			return slices.EqualFunc(v, w, linear.Number.Equal)
		})
	}
	m, other = m.substituted(n, n/m.conductor), other.substituted(n, n/other.conductor)
	return m.denominator == other.denominator && slices.Equal(m.starts, other.starts) && slices.Equal(m.terms, other.terms)
}

// substituted replaces E(conductor) by E(n)^k, which is a root of the same order.
func (m *Matrix) substituted(n, k int) *Matrix {
	if n == m.conductor && k == 1 {
		return m
	}
	b := newBuilder(m.Columns, n, len(m.terms))
	for i := range m.Rows {
		for _, t := range m.row(i) {
			b.add(int(t.column), int(t.power)*k%n, t.coefficient)
		}
		b.endRow()
	}
	return b.over(m.denominator)
}

// Galois returns the image under the automorphism that raises roots of unity to the power k, which is prime to the Conductor.
func (m *Matrix) Galois(k int) *Matrix {
	n := m.conductor
	if m.large == nil {
		return m.substituted(n, (k%n+n)%n)
	}
	image := *m
	image.large = linear.Map(m.large, func(x linear.Number) linear.Number { return x.Galois(k) })
	return &image
}

// Transpose returns the matrix whose rows are the columns of m.
func (m *Matrix) Transpose() *Matrix {
	if m.large != nil || m.height*float64(m.Rows) >= wordBound {
		return &Matrix{Rows: m.Columns, Columns: m.Rows, conductor: m.conductor, large: m.Entries().Transpose()}
	}
	columns := make([][]term, m.Columns)
	for i := range m.Rows {
		for _, t := range m.row(i) {
			columns[t.column] = append(columns[t.column], term{int32(i), t.power, t.coefficient})
		}
	}
	t := &Matrix{Columns: m.Rows, conductor: m.conductor, denominator: m.denominator, starts: []int32{0}}
	for _, column := range columns {
		t.terms = append(t.terms, column...)
		t.endRow()
	}
	return t
}

// Trace returns the sum of the diagonal of a square matrix.
func (m *Matrix) Trace() linear.Number {
	if m.large != nil {
		sum := cyclotomic.Int(0)
		for i, row := range m.large {
			sum, _ = sum.Add(row[i]) // the conductor is within its limit
		}
		return sum
	}
	var diagonal []term
	for i := range m.Rows {
		row := m.row(i)
		at, _ := slices.BinarySearchFunc(row, int32(i), func(t term, j int32) int { return cmp.Compare(t.column, j) })
		for ; at < len(row) && int(row[at].column) == i; at++ {
			diagonal = append(diagonal, row[at])
		}
	}
	return m.number(diagonal)
}

// Reduce returns the image of m modulo a prime, or false if that divides a denominator. The Conductor of the reduction
// must be a multiple of that of m.
func (m *Matrix) Reduce(r *Reduction) (packed.Matrix, bool) {
	if m.large != nil {
		entries, ok := r.Matrix(m.large)
		return r.Packed.Pack(entries), ok
	}
	image, denominator := r.Packed.NewMatrix(m.Rows, m.Columns), r.Of(int(m.denominator))
	if denominator == 0 {
		return image, false
	}
	scale := r.Inverse(denominator)
	for i := range m.Rows {
		var sum finite.Element
		for at, t := range m.row(i) {
			sum = r.Add(sum, r.Mul(r.Of(int(t.coefficient)), r.RootOfUnity(m.conductor, int(t.power))))
			if row := m.row(i); at+1 == len(row) || row[at+1].column != t.column {
				r.Packed.Put(image.Rows[i], int(t.column), r.Mul(sum, scale))
				sum = 0
			}
		}
	}
	return image, true
}
