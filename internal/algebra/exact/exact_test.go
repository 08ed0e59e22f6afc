package exact

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/algebra/packed"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// randomEntries have integers of about so many bits.
func randomEntries(rng *rand.Rand, rows, columns, n, bits int) linear.Matrix[linear.Number] {
	return linear.New(rows, columns, func(int, int) linear.Number {
		x := cyclotomic.Int(0)
		for range rng.IntN(4) {
			x = must(x.Add(must(cyclotomic.Root(n, rng.IntN(n))).Scale(big.NewRat(rng.Int64N(2<<bits)-1<<bits, 1+rng.Int64N(3)))))
		}
		return x
	})
}

func TestAgainstPlainRows(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(1, 2))
	r, conductors := linear.Exact(ctx), []int{1, 2, 3, 4, 8, 9, 10, 15}
	for trial := range 150 {
		bits := []int{1, 20, 28, 50}[trial%4]
		a, b := randomEntries(rng, 2, 3, conductors[rng.IntN(8)], bits), randomEntries(rng, 3, 3, conductors[rng.IntN(8)], bits)
		same := func(what string, got *Matrix, want linear.Matrix[linear.Number]) {
			if !got.Entries().Equal(r, want) || !got.Equal(must(FromNumbers(want))) {
				t.Fatalf("trial %d: wrong %s", trial, what)
			}
		}
		m, n := must(FromNumbers(a)), must(FromNumbers(b))
		product := must(m.Times(ctx, n))
		same("product", product, a.Times(r, b))
		same("longer product", must(product.Times(ctx, n)), a.Times(r, b).Times(r, b))
		same("transpose", product.Transpose(), a.Times(r, b).Transpose())
		same("tensor product", must(m.Tensor(ctx, n)), a.Tensor(r, b))
		first, second := linear.Identity(r, 2)[:1], linear.Identity(r, 2)[1:]
		same("direct sum", must(Stack(6, []*Matrix{product, n}, []int{0, 3})), append(first.Tensor(r, a.Times(r, b)), second.Tensor(r, b)...))
		same("conjugate", m.Galois(-1), linear.Map(a, linear.Number.Conjugate))
		if !n.Trace().Equal(b.Trace(r)) || m.Equal(product) != a.Equal(r, a.Times(r, b)) {
			t.Fatalf("trial %d: wrong trace or equality", trial)
		}
	}
}

func TestLiftingUndoesReduction(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(3, 4))
	for trial, n := range []int{1, 1, 4, 5, 7, 12, 18, 21} {
		r, entries := linear.Exact(ctx), randomEntries(rng, 3, 3, n, []int{3, 60}[trial%2])
		if trial%3 == 0 {
			entries = entries.Plus(r, linear.Map(entries, linear.Number.Conjugate))
		}
		want, calls := must(FromNumbers(entries)), 0
		got := must(Lifting{
			Conductor: n,
			Fixes:     func(k int) bool { return want.Galois(k).Equal(want) },
			Images: func(r *Reduction) ([]packed.Matrix, error) {
				image, _ := want.Reduce(r)
				if calls++; calls == 1 {
					image = image.Scaled(0) // as an unlucky prime might
				}
				return []packed.Matrix{image}, nil
			},
			Accept: func(guess []*Matrix) (bool, error) { return guess[0].Equal(want), nil },
		}.Run(ctx))
		if !got[0].Entries().Equal(r, entries) {
			t.Errorf("conductor %d: wrong entries", n)
		}
	}
}
