package linear

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/finite"
)

func TestBareissAgreesWithGauss(t *testing.T) {
	s, e := exactSampler(t, 2), &exact{ctx: t.Context()}
	for range 200 {
		n := 1 + s.rng.IntN(7)
		m := s.matrix(n, n+s.rng.IntN(2)*(s.rng.IntN(n+2)+1-n))
		a, b := m.Clone(), m.Clone()
		pivots, det := gauss(e, a, true, nil)
		others, otherDet := e.bareiss(b, true)
		if !slices.Equal(pivots, others) || !a.Equal(e, b) || len(pivots) == n && n == m.Columns() && !det.Equal(otherDet) {
			t.Fatalf("the methods differ on %v", m)
		}
	}
}

func companion(r Ring[Number], coefficients ...int) Matrix[Number] {
	n := len(coefficients)
	m := Zero(r, n, n)
	for i, c := range coefficients {
		if m[i][n-1] = r.Of(-c); i > 0 {
			m[i][i-1] = r.Of(1)
		}
	}
	return m
}

// directSum returns the matrix with the blocks down its diagonal.
func directSum[T any](r Ring[T], blocks ...Matrix[T]) Matrix[T] {
	var rows, columns int
	for _, block := range blocks {
		rows, columns = rows+len(block), columns+block.Columns()
	}
	sum := Zero(r, rows, columns)
	rows, columns = 0, 0
	for _, block := range blocks {
		for i, row := range block {
			copy(sum[rows+i][columns:], row)
		}
		rows, columns = rows+len(block), columns+block.Columns()
	}
	return sum
}

// disguised returns a random conjugate of a direct sum.
func disguised(s sampler[Number], blocks ...Matrix[Number]) Matrix[Number] {
	m := directSum(s.r, blocks...)
	for {
		by := s.matrix(len(m), len(m))
		if inverse, ok := by.Inverse(s.r); ok {
			return by.Times(s.r, m).Times(s.r, inverse)
		}
	}
}

func TestEigenvalues(t *testing.T) {
	s := exactSampler(t, 2)
	r := s.r
	scalar := func(x Number) Matrix[Number] { return Matrix[Number]{{x}} }
	huge := scalar(cyclotomic.FromRat(new(big.Rat).SetFrac(arith.IntPow(7, 60), big.NewInt(-11))))
	third, _ := cyclotomic.Root(3, 1)
	for i, c := range []struct {
		order  int64 // 0 for none
		blocks []Matrix[Number]
	}{
		{0, []Matrix[Number]{huge, huge, scalar(r.Of(0)), companion(r, 4, -4)}},
		{0, []Matrix[Number]{companion(r, -1, -1), companion(r, 1, 1), scalar(r.Of(5))}},
		{0, []Matrix[Number]{scalar(r.Add(third, r.Of(3))), scalar(r.Of(2)), companion(r, 1, 0)}},
		{0, []Matrix[Number]{companion(r, 1, 2, 3, 2)}},
		{20, []Matrix[Number]{companion(r, 1, 1, 1, 1), companion(r, 1, 0), companion(r, 1, 0)}},
		{18, []Matrix[Number]{{{r.Of(0), r.Of(0), third}, Unit(r, 3, 0), Unit(r, 3, 1)}, scalar(third.Neg())}},
	} {
		m := disguised(s, c.blocks...)
		values, err := Eigenvalues(t.Context(), m)
		product := Polynomial[Number]{r.Of(1)}
		for _, x := range values {
			product = product.Times(r, Polynomial[Number]{x.Neg(), r.Of(1)})
		}
		if err != nil || !slices.EqualFunc(product, m.CharacteristicPolynomial(r), r.Equal) {
			t.Errorf("matrix %d has the eigenvalues %v, %v", i, values, err)
		}
		if order, err := ExactOrder(t.Context(), m); err != nil || (order == nil) != (c.order == 0) || order != nil && order.Int64() != c.order {
			t.Errorf("matrix %d has the order %v, %v", i, order, err)
		}
	}
	if values, err := Eigenvalues(t.Context(), companion(r, -2, 0, 0)); !errors.Is(err, ErrNotFound) {
		t.Errorf("the cube roots of 2 are %v, %v", values, err)
	}
}

func TestFiniteEigenvalues(t *testing.T) {
	for _, q := range []int{2, 4, 5, 9} {
		s, field := finiteSampler(t, q)
		for range 30 {
			m := s.matrix(4, 4)
			roots, err := FiniteEigenvalues(t.Context(), field, m)
			if err != nil || len(roots) != 4 {
				t.Fatalf("%v has the eigenvalues %v, %v", m, roots, err)
			}
			for _, x := range roots {
				embedded := Map(m, func(a finite.Element) finite.Element { return x.Field.Embed(field, a) })
				if r := Finite(t.Context(), x.Field); embedded.Shifted(r, x.Field.Neg(x.Element)).Determinant(r) != 0 {
					t.Fatalf("%v is no eigenvalue of %v", x, m)
				}
			}
		}
	}
}

func orderByPowers(r Ring[finite.Element], m Matrix[finite.Element]) int64 {
	order := int64(1)
	for power := m; !power.IsIdentity(r); power = power.Times(r, m) {
		order++
	}
	return order
}

func TestModuloAnyNumber(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for range 300 {
		n, size := 2+rng.IntN(17), 1+rng.IntN(3)
		r := Modular(t.Context(), n)
		m := New(size, size, func(int, int) finite.Element { return r.Of(rng.IntN(n)) })
		inverse, invertible := m.Inverse(r)
		if det := expand(r, m); m.Determinant(r) != det || invertible != (arith.GCD(int(det), n) == 1) || invertible && !m.Times(r, inverse).IsIdentity(r) {
			t.Fatalf("%v modulo %d has the wrong determinant or inverse", m, n)
		}
		if !invertible {
			continue
		}
		if order, err := ModularOrder(t.Context(), n, m); err != nil || order.Int64() != orderByPowers(r, m) {
			t.Fatalf("%v modulo %d has the order %v, %v", m, n, order, err)
		}
	}
}

func TestFiniteOrder(t *testing.T) {
	s, field := finiteSampler(t, 4)
	const long = 107 // x^107 - 1 has a factor of degree 53
	matrices := []Matrix[finite.Element]{New(long, long, func(i, j int) finite.Element { return finite.Element(1 - min(1, (i+1+long-j)%long)) })}
	for range 60 {
		matrices = append(matrices, s.matrix(4, 4))
	}
	for _, m := range matrices {
		if m.Determinant(s.r) == 0 {
			continue
		}
		if order, err := FiniteOrder(t.Context(), field, m); err != nil || order.Int64() != orderByPowers(s.r, m) {
			t.Fatalf("%v has the order %v, %v", m, order, err)
		}
	}
}
