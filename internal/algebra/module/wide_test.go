package module

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestWideArithmetic(t *testing.T) {
	f, root, _ := WideWithRoot(360)
	if f.Pow(root, 360) != 1 || f.Pow(root, 180) == 1 || f.Pow(root, 120) == 1 || f.Pow(root, 72) == 1 {
		t.Errorf("%d does not have order 360 modulo %d", root, f)
	}
	rng := rand.New(rand.NewPCG(1, 1))
	v, w, want := f.Random(500, rng), f.Random(500, rng), new(big.Int)
	sum := slices.Clone(v)
	f.AddMultiple(sum, root, w)
	for i := range v {
		want.Add(want, new(big.Int).Mul(big.NewInt(v[i]), big.NewInt(w[i])))
		if sum[i] != f.Add(v[i], f.Mul(root, w[i])) {
			t.Fatalf("entry %d of a sum is wrong", i)
		}
	}
	if f.Dot(v, w) != f.BigResidue(want) {
		t.Error("a dot product is wrong")
	}
}

func TestEigenspaces(t *testing.T) {
	const n = 12 // two cycles of length 6, so each sixth root of unity is an eigenvalue twice
	f, _, _ := WideWithRoot(6)
	m := make(Matrix, n)
	for i := range m {
		m[i] = make(Vector, n)
		m[i][(i+2)%n] = 1
	}
	spaces, err := f.Eigenspaces(t.Context(), m, rand.New(rand.NewPCG(2, 2)))
	if err != nil || len(spaces) != 6 {
		t.Fatalf("%d eigenspaces: %v", len(spaces), err)
	}
	for _, s := range spaces {
		value := f.Apply(s.Rows[0], m)[s.Pivots[0]]
		if len(s.Rows) != 2 || !slices.Equal(f.Apply(s.Rows[1], m), f.Scaled(value, s.Rows[1])) {
			t.Errorf("%v is no eigenspace", s.Rows)
		}
	}
}
