package module

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// Vector is a row of elements of a field.
type Vector []int64

// Matrix is a list of rows. It acts on a vector from the right, so row i is the image of the i-th unit vector.
type Matrix []Vector

// Unit returns the i-th unit vector of dimension n.
func Unit(n, i int) Vector {
	v := make(Vector, n)
	v[i] = 1
	return v
}

// Identity returns the identity matrix of size n.
func Identity(n int) Matrix {
	m := make(Matrix, n)
	for i := range m {
		m[i] = Unit(n, i)
	}
	return m
}

// IsZero reports whether every entry is 0.
func (v Vector) IsZero() bool { return v.first() < 0 }

func (v Vector) first() int { return slices.IndexFunc(v, func(a int64) bool { return a != 0 }) }

// Last returns the place of the last entry that is not 0, or -1.
func (v Vector) Last() int {
	i := len(v) - 1
	for i >= 0 && v[i] == 0 {
		i--
	}
	return i
}

// Transpose returns the transpose of a matrix with so many columns.
func (m Matrix) Transpose(columns int) Matrix {
	t := make(Matrix, columns)
	for j := range t {
		t[j] = make(Vector, len(m))
		for i, row := range m {
			t[j][i] = row[j]
		}
	}
	return t
}

// AddMultiple adds c w to the start of v. It divides once, by Shoup's method, and not for each entry.
func (f Field) AddMultiple(v Vector, c int64, w Vector) {
	if c == 0 {
		return
	}
	ratio, _ := bits.Div64(uint64(c), 0, uint64(f))
	v = v[:len(w)]
	for i, a := range w {
		quotient, _ := bits.Mul64(uint64(a), ratio)
		v[i] = f.Add(v[i], f.wrap(a*c-int64(quotient+1)*int64(f)))
	}
}

// accumulate is AddMultiple, but may leave v to be reduced.
func (f Field) accumulate(v Vector, c int64, w Vector) {
	if f >= narrowBound || c == 0 {
		f.AddMultiple(v, c, w)
		return
	}
	v = v[:len(w)]
	for i, a := range w {
		v[i] += c * a
	}
}

// subtract takes c w from the start of v, and leaves v to be reduced. Neither v nor c need be reduced.
func (f Field) subtract(v Vector, c int64, w Vector) { f.accumulate(v, f.Neg(f.Residue(c)), w) }

// reduce replaces the entries of v, which are not negative, by their residues.
func (f Field) reduce(v Vector) Vector {
	for i, a := range v {
		if a >= int64(f) {
			v[i] = a % int64(f)
		}
	}
	return v
}

// Scaled returns c v.
func (f Field) Scaled(c int64, v Vector) Vector {
	w := make(Vector, len(v))
	f.accumulate(w, c, v)
	return f.reduce(w)
}

// Difference returns v - w.
func (f Field) Difference(v, w Vector) Vector {
	d := make(Vector, len(v))
	for i, a := range v {
		d[i] = f.wrap(a - w[i])
	}
	return d
}

// Dot returns the sum of the products v[i] w[i].
func (f Field) Dot(v, w Vector) int64 {
	var top, high, low uint64
	w = w[:len(v)]
	for i, a := range v {
		h, l := bits.Mul64(uint64(a), uint64(w[i]))
		var carry uint64
		low, carry = bits.Add64(low, l, 0)
		high, carry = bits.Add64(high, h, carry)
		top += carry
	}
	_, rest := bits.Div64(top, high, uint64(f))
	_, rest = bits.Div64(rest, low, uint64(f))
	return int64(rest)
}

// Products returns the list of the products v[i] w[i].
func (f Field) Products(v, w Vector) Vector {
	products := make(Vector, len(v))
	for i, a := range v {
		products[i] = f.Mul(a, w[i])
	}
	return products
}

// Digits returns the i-th vector of dimension n, counting from 0: the digits of i, the lowest first.
func (f Field) Digits(i, n int) Vector {
	v := make(Vector, n)
	for j := 0; i > 0; j, i = j+1, i/int(f) {
		v[j] = int64(i % int(f))
	}
	return v
}

// Random returns a uniformly random vector of dimension n.
func (f Field) Random(n int, rng *rand.Rand) Vector {
	v := make(Vector, n)
	for i := range v {
		v[i] = rng.Int64N(int64(f))
	}
	return v
}

// Combination returns v m, where m has so many columns and perhaps no rows.
func (f Field) Combination(v Vector, m Matrix, columns int) Vector {
	w := make(Vector, columns)
	for i, c := range v {
		if c != 0 {
			f.accumulate(w, c, m[i])
		}
	}
	return f.reduce(w)
}

// Apply returns v m, for m with at least one row.
func (f Field) Apply(v Vector, m Matrix) Vector { return f.Combination(v, m, len(m[0])) }

// Multiply returns a b, for b with at least one row.
func (f Field) Multiply(ctx context.Context, a, b Matrix) (Matrix, error) {
	product := make(Matrix, len(a))
	for i, row := range a {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		product[i] = f.Apply(row, b)
	}
	return product, nil
}

// Product is Multiply for matrices so small that there is no need to watch a context.
func (f Field) Product(a, b Matrix) Matrix {
	product := make(Matrix, len(a))
	for i, row := range a {
		product[i] = f.Apply(row, b)
	}
	return product
}
