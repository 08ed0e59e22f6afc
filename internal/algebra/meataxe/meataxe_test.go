package meataxe

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/algebra/packed"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// randomModule has zeros where a few others do, so that it is often reducible, and then hides them by a change of basis.
func randomModule(ctx context.Context, f *packed.Field, n int, rng *rand.Rand) Module {
	cut, kind := rng.IntN(n), rng.IntN(3)
	m := Module{f, n, nil}
	for range rng.IntN(3) {
		m.Action = append(m.Action, f.Pack(linear.New(n, n, func(i, j int) finite.Element {
			if i < cut && j >= cut || kind == 0 && j < cut && i >= cut || kind == 1 && rng.IntN(2) == 0 {
				return 0
			}
			return f.Random(rng)
		})))
	}
	return disguised(ctx, m, rng)
}

func disguised(ctx context.Context, m Module, rng *rand.Rand) Module {
	for {
		t := m.Field.Pack(linear.New(m.Dimension, m.Dimension, func(int, int) finite.Element { return m.Field.Random(rng) }))
		if t.Rank(ctx) == m.Dimension {
			return m.mapped(m.Dimension, func(a packed.Matrix) packed.Matrix { return t.Times(ctx, a).Times(ctx, t.Inverse(ctx)) })
		}
	}
}

// allMatrices lists every matrix of a shape.
func allMatrices(f *packed.Field, rows, columns int) []packed.Matrix {
	var all []packed.Matrix
	for code := 0; ; code++ {
		rest := code
		m := linear.New(rows, columns, func(int, int) finite.Element {
			defer func() { rest /= f.Q }()
			return finite.Element(rest % f.Q)
		})
		if rest > 0 {
			return all
		}
		all = append(all, f.Pack(m))
	}
}

func isHom(ctx context.Context, m, n Module, t packed.Matrix) bool {
	for k, a := range m.Action {
		if !a.Times(ctx, t).Equal(t.Times(ctx, n.Action[k])) {
			return false
		}
	}
	return true
}

// factorDimensions takes off a least submodule again and again.
func factorDimensions(ctx context.Context, m Module) []int {
	var least *packed.Echelon
	for _, v := range allMatrices(m.Field, 1, m.Dimension)[1:] {
		if sub := m.spin(ctx, v.Rows[0]); least == nil || len(sub.Rows) < len(least.Rows) {
			least = sub
		}
	}
	if len(least.Rows) == m.Dimension {
		return []int{m.Dimension}
	}
	return slices.Sorted(slices.Values(append(factorDimensions(ctx, m.modulo(ctx, least)), len(least.Rows))))
}

func TestFactorsAgainstAllVectors(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(3, 4))
	for trial := range 600 {
		q := []int{2, 3, 4, 5}[trial%4]
		m := randomModule(ctx, packed.NewField(must(finite.New(ctx, q))), 1+rng.IntN(8-q), rng)
		var got []int
		for _, factor := range must(m.Factors(ctx)) {
			got = append(got, factor.Dimension)
		}
		if want := factorDimensions(ctx, m); !slices.Equal(got, want) {
			t.Fatalf("trial %d: factors %v, want %v", trial, got, want)
		}
	}
}

func countMaps(ctx context.Context, m, n Module, all []packed.Matrix) (homs int, isomorphic bool, idempotents int) {
	for _, a := range all {
		if isHom(ctx, m, n, a) {
			homs, isomorphic = homs+1, isomorphic || a.Rank(ctx) == m.Dimension
		}
		if a.Times(ctx, a).Equal(a) && isHom(ctx, m, m, a) {
			idempotents++
		}
	}
	return homs, isomorphic, idempotents
}

func TestMapsAgainstAllMatrices(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(5, 6))
	for _, shape := range [][2]int{{2, 2}, {2, 3}, {3, 2}, {4, 2}} {
		f, d := packed.NewField(must(finite.New(ctx, shape[0]))), shape[1]
		all := allMatrices(f, d, d)
		for trial := range 150 {
			m, n := randomModule(ctx, f, d, rng), randomModule(ctx, f, d, rng)
			if len(m.Action) != len(n.Action) {
				n = disguised(ctx, m, rng)
			}
			homs, isomorphic, idempotents := countMaps(ctx, m, n, all)
			for _, a := range must(m.Homs(ctx, n)) {
				if homs /= f.Q; !isHom(ctx, m, n, a) {
					t.Fatalf("%v, trial %d: no homomorphism", shape, trial)
				}
			}
			if homs != 1 || must(m.IsIsomorphic(ctx, n)) != isomorphic || must(m.hasSummandsOf(ctx, n)) != isomorphic {
				t.Fatalf("%v, trial %d: wrong homomorphisms", shape, trial)
			}
			local := must(m.isLocal(ctx, must(m.Homs(ctx, m))))
			if want := idempotents == 2; must(m.IsIndecomposable(ctx)) != want || local != want {
				t.Fatalf("%v, trial %d: %d idempotents", shape, trial, idempotents)
			}
		}
	}
}

// The endomorphisms of a cyclic shift of n places are the polynomials in it. Its socle has one summand for each irreducible
// factor of x^n - 1, so it is indecomposable exactly if n is a power of the characteristic.
func TestLargerModules(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(7, 8))
	for _, c := range []struct{ q, n, minimal int }{{2, 32, 1}, {2, 28, 3}, {3, 27, 1}, {4, 30, 9}, {5, 20, 4}, {41, 20, 20}} {
		f := packed.NewField(must(finite.New(ctx, c.q)))
		shift := f.Identity(c.n)
		shift.Rows = append(shift.Rows[1:], shift.Rows[0])
		m := Module{f, c.n, []packed.Matrix{shift}}
		n := disguised(ctx, m, rng)
		maps := must(m.Homs(ctx, n))
		if len(maps) != c.n || slices.ContainsFunc(maps, func(a packed.Matrix) bool { return !isHom(ctx, m, n, a) }) {
			t.Errorf("%v: %d homomorphisms", c, len(maps))
		}
		if len(must(n.Socle(ctx))) != c.minimal || must(n.IsIndecomposable(ctx)) != (c.minimal == 1) || !must(n.IsIsomorphic(ctx, m)) {
			t.Errorf("%v: wrong structure", c)
		}
	}
}
