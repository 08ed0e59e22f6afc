package cyclotomic

import (
	"errors"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/support/limit"
)

func must(x *Number, err error) *Number {
	if err != nil {
		panic(err)
	}
	return x
}

// random returns a short combination of n-th roots of unity, and its value in floating point.
func random(n int, rng *rand.Rand) (*Number, complex128) {
	var z complex128
	x := must(Combination(n, func(yield func(int, int64) bool) {
		for range rng.IntN(5) {
			k, c := rng.IntN(n), rng.Int64N(7)-3
			z += cmplx.Rect(float64(c), 2*math.Pi*float64(k)/float64(n))
			yield(k, c)
		}
	}))
	d := 1 + rng.Int64N(3)
	return x.Scale(big.NewRat(1, d)), z / complex(float64(d), 0)
}

func near(x *Number, z complex128) bool { return cmplx.Abs(x.Complex()-z) < 1e-9*(1+cmplx.Abs(z)) }

func evaluate(t *testing.T, s Spelling) *Number {
	t.Helper()
	var sum Sum
	for _, u := range s.Summands {
		root := must(Root(u.Order, u.Power)).Scale(new(big.Rat).SetFrac(u.Coefficient, s.Denominator))
		if err := sum.AddProduct(t.Context(), root, must(Sqrt(t.Context(), big.NewRat(int64(u.Radicand), 1)))); err != nil {
			t.Fatal(err)
		}
	}
	return must(sum.Total())
}

func TestFieldLawsAndNormalForm(t *testing.T) {
	rng, ctx := rand.New(rand.NewPCG(1, 2)), t.Context()
	divisors := arith.DivisorsInt(360)
	for range 300 {
		x, a := random(1+rng.IntN(30), rng)
		y, b := random(divisors[rng.IntN(len(divisors)-4)], rng)
		sum, product := must(x.Add(y)), must(x.Mul(ctx, y))
		if !near(x, a) || !near(sum, a+b) || !near(product, a*b) || !near(x.Conjugate(), cmplx.Conj(a)) {
			t.Fatalf("%v and %v: sum %v, product %v", x, y, sum, product)
		}
		if back := must(sum.Sub(y)); back.Key() != x.Key() || !y.IsZero() && !must(product.Quo(ctx, y)).Equal(x) {
			t.Fatalf("%v does not come back from %v", x, y)
		}
		if !evaluate(t, sum.Spell()).Equal(sum) {
			t.Fatalf("%v is misspelled", sum)
		}
		if d := real(a - b); math.Abs(d) > 1e-9 && float64(Compare(x, y))*d <= 0 {
			t.Fatalf("%v and %v are in the wrong order", x, y)
		}
	}
}

func TestRootsOfUnity(t *testing.T) {
	for _, n := range []int{1, 2, 3, 4, 6, 8, 9, 12, 25, 30, 36, 105} {
		for k := range n {
			order, power, ok := must(Root(n, k)).AsRoot()
			if common := arith.GCD(n, k); !ok || order != n/common || power != k/common {
				t.Errorf("E(%d)^%d is taken for E(%d)^%d", n, k, order, power)
			}
		}
	}
	if _, _, ok := must(must(Root(5, 1)).Add(Int(1))).AsRoot(); ok {
		t.Error("1 + E(5) is taken for a root of unity")
	}
}

func TestSquareRoots(t *testing.T) {
	for a := int64(-50); a <= 50; a++ {
		if x := must(Sqrt(t.Context(), big.NewRat(a, 12))); !near(x, cmplx.Sqrt(complex(float64(a)/12, 0))) {
			t.Errorf("sqrt(%d/12) is not %v", a, x)
		}
	}
	if _, err := Sqrt(t.Context(), big.NewRat(1_000_000_007, 1)); !limit.Refused(err) {
		t.Errorf("got %v", err)
	}
}

func TestCompareTellsCloseNumbersApart(t *testing.T) {
	root := must(Sqrt(t.Context(), big.NewRat(2, 1)))
	tiny := must(must(root.Sub(Int(1))).Pow(t.Context(), big.NewInt(301)))
	i := must(Root(4, 1))
	if Compare(tiny, Int(0)) != 1 || Compare(tiny.Galois(3), Int(0)) != -1 || Compare(must(tiny.Mul(t.Context(), i)), Int(0)) != 1 {
		t.Error("(sqrt(2) - 1)^301 is positive")
	}
}

// Scaling by a power of 2 carries the same sums and products from words to big integers.
func TestWordsAgreeWithBigIntegers(t *testing.T) {
	rng, ctx := rand.New(rand.NewPCG(3, 4)), t.Context()
	for range 1500 {
		n := []int{1, 5, 12, 105}[rng.IntN(4)]
		x, _ := random(n, rng)
		a, _ := random(n, rng)
		b, _ := random(n, rng)
		scale := new(big.Rat).SetInt(arith.IntPow(2, rng.IntN(70)))
		if rng.IntN(2) == 0 {
			scale.Inv(scale)
		}
		var sum Sum
		for range 8 {
			if err := errors.Join(sum.AddProduct(ctx, a.Scale(scale), b), sum.AddProduct(ctx, x.Scale(scale), Int(1))); err != nil {
				t.Fatal(err)
			}
		}
		want := must(x.Add(must(a.Mul(ctx, b)))).Scale(scale)
		got := must(x.Scale(scale).PlusProduct(ctx, a, b.Scale(scale)))
		if !got.Equal(want) || string(got.AppendKey(nil)) != string(want.AppendKey(nil)) || !must(sum.Total()).Equal(want.Scale(big.NewRat(8, 1))) ||
			!x.Scale(scale).Conjugate().Equal(x.Conjugate().Scale(scale)) {
			t.Fatalf("%v + %v %v is wrong at the scale %v", x, a, b, scale)
		}
	}
}
