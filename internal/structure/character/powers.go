package character

import (
	"cmp"
	"context"
	"math/big"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// TabulateCharacter is Tabulate for a caller that knows the result to be a character, which saves work later.
func (on *Columns) TabulateCharacter(ctx context.Context, value func(class int) (*cyclotomic.Number, error)) (*Function, error) {
	return on.tabulate(ctx, true, value)
}

// After returns the class function of g that applies a homomorphism into the group of f first.
func (f *Function) After(ctx context.Context, g *group.Group, apply func(context.Context, perm.Perm) (perm.Perm, error)) (*Function, error) {
	on, err := ColumnsOf(ctx, g)
	if err != nil {
		return nil, err
	}
	return on.tabulate(ctx, f.virtual, func(c int) (*cyclotomic.Number, error) {
		image, err := apply(ctx, on.Classes[c].Representative)
		if err != nil {
			return nil, err
		}
		return f.At(ctx, image)
	})
}

// SymmetricPower returns the character of the n-th symmetric power of a representation with the character f.
func (f *Function) SymmetricPower(ctx context.Context, n int) (*Function, error) {
	return f.newton(ctx, n, false)
}

// ExteriorPower returns the character of the n-th exterior power of a representation with the character f.
func (f *Function) ExteriorPower(ctx context.Context, n int) (*Function, error) {
	return f.newton(ctx, n, true)
}

// newton finds a symmetric function of the eigenvalues of g from their power sums f(g^k), by Newton's identities: m h(m) is the
// sum of the f(g^k) h(m-k) for k from 1 to m. For the elementary symmetric functions the terms alternate in sign.
func (f *Function) newton(ctx context.Context, n int, alternating bool) (*Function, error) {
	if err := limit.RepresentationPower.Check(n); err != nil {
		return nil, err
	}
	return f.tabulate(ctx, f.virtual, func(c int) (*cyclotomic.Number, error) {
		x, powerSums, h := f.Classes[c].Representative, []*cyclotomic.Number{nil}, []*cyclotomic.Number{cyclotomic.Int(1)}
		for m := 1; m <= n; m++ {
			class, err := f.Locate(ctx, x.Power(m))
			if err != nil {
				return nil, err
			}
			if powerSums = append(powerSums, f.Values[class]); alternating && m%2 == 0 {
				powerSums[m] = powerSums[m].Neg()
			}
			var sum cyclotomic.Sum
			for k := 1; k <= m; k++ {
				if err := sum.AddProduct(ctx, powerSums[k], h[m-k]); err != nil {
					return nil, err
				}
			}
			total, err := sum.Total()
			if err != nil || ctx.Err() != nil {
				return nil, cmp.Or(err, ctx.Err())
			}
			h = append(h, total.Scale(big.NewRat(1, int64(m))))
		}
		return h[n], nil
	})
}
