package packed

import (
	"math/rand/v2"
	"testing"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
)

func TestAgainstPlainRows(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(1, 2))
	for _, q := range []int{2, 3, 4, 5, 7, 8, 9, 17, 25, 27, 31, 37, 1369, 1_000_000_007} {
		field, err := finite.New(ctx, q)
		if err != nil {
			t.Fatal(err)
		}
		f, r := NewField(field), linear.Finite(ctx, field)
		random := func(rows, columns int) linear.Matrix[finite.Element] {
			return linear.New(rows, columns, func(int, int) finite.Element { return field.Random(rng) })
		}
		same := func(what string, got Matrix, want linear.Matrix[finite.Element]) {
			if !got.Entries().Equal(r, want) || len(want) > 0 && !got.Equal(f.Pack(want)) {
				t.Errorf("GF(%d): wrong %s", q, what)
			}
		}
		for _, n := range []int{1, 5, 16, 66} {
			a, b := random(n+3, n), random(n, n+9)
			low := a.Times(r, b)
			same("product", f.Pack(a).Times(ctx, f.Pack(b)), low)
			same("transpose", f.Pack(a).Transpose(), a.Transpose())
			same("tensor product", f.Pack(a[:2]).Tensor(f.Pack(b[:1])), a[:2].Tensor(r, b[:1]))
			same("echelon form", f.Pack(low).Span(ctx).Reduced(ctx), linear.Span(r, n+9, low).Basis)
			same("nullspace", f.Pack(low).Nullspace(ctx).Span(ctx).Reduced(ctx), low.Transpose().Nullspace(r).Basis)
			square, polynomial := random(n, n), linear.Polynomial[finite.Element]{field.Random(rng), 0, field.Random(rng), 1}
			value := square.Shifted(r, polynomial[2]).Times(r, square).Times(r, square).Shifted(r, polynomial[0])
			same("polynomial", f.Pack(square).Polynomial(ctx, polynomial), value)
			if inverse, ok := square.Inverse(r); ok {
				same("inverse", f.Pack(square).Inverse(ctx), inverse)
			}
		}
	}
}
