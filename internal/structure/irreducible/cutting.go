package irreducible

import (
	"cmp"
	"context"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/exact"
	"permrepl/internal/algebra/packed"
	"permrepl/internal/structure/character"
	"permrepl/internal/structure/representation"
	"permrepl/internal/support/limit"
)

// byCutting finds any irreducible character in a monomial representation. If asked, the entries are real.
func byCutting(ctx context.Context, chi *character.Function, realOnly bool) (*rep, error) {
	sources, err := findSources(ctx, chi, realOnly)
	if err != nil {
		return nil, err
	}
	return cut(ctx, chi, sources)
}

// cut takes the module that the projection for the first source generates, which is m copies of the one wanted. If m > 1,
// the sources together find one copy among them. Each step is defined over the field of the characters, so it is done modulo
// primes and the result is lifted.
func cut(ctx context.Context, chi *character.Function, sources []source) (*rep, error) {
	p, err := newProjection(ctx, chi, sources[0])
	if err != nil {
		return nil, err
	}
	order := 1
	for _, s := range sources {
		order = arith.LCM(order, orderOf(s.Function))
	}
	lifting := exact.Lifting{
		Conductor: arith.LCM(conductor(chi), order),
		Fixes:     func(k int) bool { return (k-1)%order == 0 && isConjugate(chi, chi, k) },
	}
	if err := limit.Conductor.Check(lifting.Conductor); err != nil {
		return nil, err
	}
	var t *translates
	var shears []shear
	nearby := true
	lifting.Images = func(r *exact.Reduction) (_ []packed.Matrix, err error) {
		if t == nil {
			if t, err = p.translates(ctx, lifting.Automorphisms(ctx), sources[0].times*degree(chi), nearby); err != nil {
				return nil, err
			}
			shears = t.shorten(ctx, lifting)
		}
		m, independent := t.module(ctx, r)
		if !independent {
			t, nearby = nil, false // rounding may have misled the choice
			return nil, cmp.Or(ctx.Err(), exact.ErrUnluckyPrime)
		}
		if m.Action = sheared(ctx, r, m.Dimension, m.Action, shears); sources[0].times > 1 {
			return oneCopy(ctx, r, m, chi, sources)
		}
		return m.Action, ctx.Err()
	}
	var found *rep
	lifting.Accept = func(images []*exact.Matrix) (bool, error) {
		found = representation.FromImages(chi.Group, nil, degree(chi), representation.OfExact(images))
		return hasCharacter(ctx, found, chi, 1)
	}
	_, err = lifting.Run(ctx)
	return found, err
}
