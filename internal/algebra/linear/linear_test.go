package linear

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/finite"
)

// sampler makes random matrices, with enough zeros that many are singular.
type sampler[T any] struct {
	r     Ring[T]
	rng   *rand.Rand
	entry func() T
}

func (s sampler[T]) matrix(rows, columns int) Matrix[T] {
	zeros := s.rng.IntN(4)
	return New(rows, columns, func(int, int) T {
		if s.rng.IntN(4) < zeros {
			return s.r.Of(0)
		}
		return s.entry()
	})
}

func finiteSampler(t *testing.T, q int) (sampler[finite.Element], *finite.Field) {
	f, err := finite.New(t.Context(), q)
	if err != nil {
		t.Fatal(err)
	}
	rng := rand.New(rand.NewPCG(uint64(q), 1))
	return sampler[finite.Element]{Finite(t.Context(), f), rng, func() finite.Element { return f.Random(rng) }}, f
}

func exactSampler(t *testing.T, conductor int) sampler[Number] {
	rng := rand.New(rand.NewPCG(uint64(conductor), 2))
	return sampler[Number]{Exact(t.Context()), rng, func() Number {
		root, _ := cyclotomic.Root(conductor, rng.IntN(conductor))
		return root.Scale(big.NewRat(rng.Int64N(7)-3, 1+rng.Int64N(5)/3))
	}}
}

// expand is the determinant by Laplace's expansion.
func expand[T any](r Ring[T], m Matrix[T]) T {
	if len(m) == 0 {
		return r.Of(1)
	}
	sum := r.Of(0)
	for i := len(m) - 1; i >= 0; i-- {
		minor := slices.Delete(slices.Clone(m), i, i+1).Transpose()
		sum = r.Sub(r.Mul(m[i][0], expand(r, minor[min(1, len(minor)):])), sum)
	}
	return sum
}

func checkSquare[T any](t *testing.T, s sampler[T]) {
	r, n := s.r, 1+s.rng.IntN(5)
	a, b, x := s.matrix(n, n), s.matrix(2, 2), s.entry()
	det := expand(r, a)
	inverse, invertible := a.Inverse(r)
	f := a.CharacteristicPolynomial(r)
	for law, holds := range map[string]bool{
		"determinant": r.Equal(a.Determinant(r), det),
		"inverse":     invertible == !r.IsZero(det) && invertible == a.Times(r, inverse).IsIdentity(r),
		"polynomial":  f.Degree() == n && r.Equal(f.At(r, x), expand(r, a.Scaled(r, r.Of(-1)).Shifted(r, x))),
		"power":       a.Power(r, big.NewInt(3)).Equal(r, a.Times(r, a).Times(r, a)),
		"tensor":      r.Equal(a.Tensor(r, b).Trace(r), r.Mul(a.Trace(r), b.Trace(r))) && a.Tensor(r, b).Rank(r) == a.Rank(r)*b.Rank(r),
	} {
		if !holds {
			t.Fatalf("%s is wrong for %v", law, a)
		}
	}
}

func checkSubspaces[T any](t *testing.T, s sampler[T]) {
	r, n := s.r, 1+s.rng.IntN(6)
	a, b, m := s.matrix(1+s.rng.IntN(6), n), s.matrix(s.rng.IntN(5), n), s.matrix(n, n)
	v, w, null, grown := Span(r, n, a), Span(r, n, b), a.Nullspace(r), Subspace[T]{Ambient: n}
	for _, row := range a {
		grown.Add(r, row)
	}
	sum, meet := v.Sum(r, w), v.Intersection(r, w)
	x, solved := a.Solve(r, a.Times(r, m))
	for law, holds := range map[string]bool{
		"span":         v.Equal(r, grown) && slices.Equal(v.Pivots, grown.Pivots) && v.Dimension() == a.Transpose().Rank(r),
		"nullspace":    null.Image(r, a).Dimension() == 0 && null.Dimension()+v.Dimension() == n && null.Equal(r, Span(r, n, null.Basis)),
		"intersection": sum.Dimension()+meet.Dimension() == v.Dimension()+w.Dimension() && v.Includes(r, meet) && w.Includes(r, meet),
		"inclusion":    v.Includes(r, w) == sum.Equal(r, v),
		"solve":        solved && a.Times(r, x).Equal(r, a.Times(r, m)),
	} {
		if !holds {
			t.Fatalf("%s is wrong for %v, %v and %v", law, a, b, m)
		}
	}
}

func TestOverFiniteFields(t *testing.T) {
	for _, q := range []int{2, 3, 4, 9, 101, 1000000000039} {
		s, _ := finiteSampler(t, q)
		for range 100 {
			checkSquare(t, s)
			checkSubspaces(t, s)
		}
	}
}

func TestOverCyclotomicNumbers(t *testing.T) {
	for _, conductor := range []int{1, 2, 5, 12} {
		s := exactSampler(t, conductor)
		for range 25 {
			checkSquare(t, s)
			checkSubspaces(t, s)
		}
	}
}

// x^(q^d) - x is the product of the monic irreducibles whose degrees divide d.
func TestFactors(t *testing.T) {
	for _, c := range []struct{ q, size, count int }{{2, 64, 14}, {3, 81, 24}, {4, 64, 24}, {9, 81, 45}, {101, 101, 101}} {
		s, field := finiteSampler(t, c.q)
		f := make(Polynomial[finite.Element], c.size+1)
		f[1], f[c.size] = field.Of(-1), 1
		product, count := Polynomial[finite.Element]{1}, 0
		for factor, multiplicity := range Factors(t.Context(), field, f.Times(s.r, f)) {
			if product, count = product.Times(s.r, factor), count+1; multiplicity != 2 {
				t.Errorf("%v occurs %d times", factor, multiplicity)
			}
		}
		if count != c.count || !slices.Equal(product, f) {
			t.Errorf("x^%d - x has %d factors over %s, with the product %v", c.size, count, field, product)
		}
	}
}

func TestReductionRespectsProducts(t *testing.T) {
	s, tried := exactSampler(t, 12), 0
	for reduction := range Reductions(t.Context(), 24, 200) {
		a, b := s.matrix(3, 3), s.matrix(3, 3)
		x, _ := reduction.Matrix(a)
		y, _ := reduction.Matrix(b)
		if product, ok := reduction.Matrix(a.Times(s.r, b)); !ok || !product.Equal(Finite(t.Context(), reduction.Field), x.Times(Finite(t.Context(), reduction.Field), y)) {
			t.Errorf("wrong modulo %d", reduction.P)
		}
		tried++
	}
	if tried != 3 {
		t.Errorf("%d primes below 200 are 1 modulo 24", tried)
	}
}
