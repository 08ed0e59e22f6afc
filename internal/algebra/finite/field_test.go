package finite

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func field(t *testing.T, q int) *Field {
	t.Helper()
	f, err := New(t.Context(), q)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// The polynomials are those that GAP 4.12.1 gives.
func TestConwayPolynomials(t *testing.T) {
	for q, want := range map[int][]Element{
		2: {1, 1}, 7: {4, 1}, 409: {388, 1}, 4: {1, 1, 1}, 9: {2, 2, 1}, 27: {1, 2, 0, 1}, 64: {1, 1, 0, 1, 1, 0, 1},
		625: {2, 4, 4, 0, 1}, 4096: {1, 1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 0, 1}, 15625: {2, 0, 1, 4, 1, 0, 1},
		50653: {35, 6, 0, 1}, 59049: {2, 1, 0, 0, 2, 2, 2, 0, 0, 0, 1}, 63001: {6, 242, 1},
	} {
		if got := field(t, q).Polynomial(); !slices.Equal(got, want) {
			t.Errorf("GF(%d) has the polynomial %v, not %v", q, got, want)
		}
	}
}

func TestNoField(t *testing.T) {
	for _, q := range []int{-4, 0, 1, 6, 1 << 21, 1<<61 - 1} {
		if _, err := New(t.Context(), q); err == nil {
			t.Errorf("GF(%d) was made", q)
		}
	}
}

func TestArithmeticIsThatOfPolynomials(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, q := range []int{2, 3, 4, 8, 9, 25, 81, 256, 343, 65521} {
		f := field(t, q)
		ring := quotientRing{f.prime, f.Polynomial()}
		for range 300 {
			a, b := f.Random(rng), f.Random(rng)
			sum := f.Coefficients(a)
			for i, c := range f.Coefficients(b) {
				sum[i] = (sum[i] + c) % Element(f.P)
			}
			if f.Add(a, b) != f.FromCoefficients(sum) || f.Mul(a, b) != f.FromCoefficients(ring.times(f.Coefficients(a), f.Coefficients(b), 0)) {
				t.Fatalf("%s is wrong about %d and %d", f, a, b)
			}
		}
	}
}

func TestLaws(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, q := range []int{2, 3, 4, 9, 16, 125, 65521, 4294967311, 999999999999999989} {
		f := field(t, q)
		if f.Order(f.Primitive()) != q-1 {
			t.Errorf("%d is not primitive in %s", f.Primitive(), f)
		}
		for range 200 {
			a, b, c := f.Random(rng), f.Random(rng), f.Random(rng)
			v := []Element{a, b}
			f.AddMultiple(v, c, []Element{b, a})
			if v[0] != f.Add(a, f.Mul(c, b)) || v[1] != f.Dot([]Element{1, a}, []Element{b, c}) || f.Add(f.Sub(a, b), b) != a ||
				f.Pow(a, q) != a || f.Frobenius(f.Add(a, b)) != f.Add(f.Frobenius(a), f.Frobenius(b)) || !f.IsSquare(f.Mul(a, a)) ||
				b != 0 && (f.Mul(f.Quo(a, b), b) != a || f.Pow(b, -1) != f.Inverse(b)) {
				t.Fatalf("a law fails in %s at %d, %d, %d", f, a, b, c)
			}
		}
	}
}

func TestSubfieldsAreEmbedded(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for _, q := range []int{64, 81, 729, 2401, 4096} {
		f := field(t, q)
		for _, sub := range append(slices.Clone(f.subfields), f) {
			inside := 0
			for a := range Element(q) {
				if b, ok := f.Restrict(sub, a); ok && f.Embed(sub, b) == a {
					inside++
				}
			}
			if least, _ := f.Smallest(f.Embed(sub, sub.Primitive())); inside != sub.Q || least != field(t, sub.Q) {
				t.Errorf("%s has %d elements in %s, and generates %s", sub, inside, f, least)
			}
			for range 50 {
				a, b := sub.Random(rng), sub.Random(rng)
				x, y := f.Embed(sub, a), f.Embed(sub, b)
				if f.Add(x, y) != f.Embed(sub, sub.Add(a, b)) || f.Mul(x, y) != f.Embed(sub, sub.Mul(a, b)) {
					t.Fatalf("%s is not embedded in %s", sub, f)
				}
			}
		}
	}
	if f, err := Join(t.Context(), field(t, 4), field(t, 8)); err != nil || f.Q != 64 {
		t.Errorf("GF(4) and GF(8) generate %v, %v", f, err)
	}
}
