package irreducible

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"permrepl/internal/algebra/exact"
	"permrepl/internal/algebra/meataxe"
	"permrepl/internal/algebra/packed"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/program"
	"permrepl/internal/structure/character"
)

// move changes the dimension of a subspace by the multiplicity of a source: up by a sum, or down by an intersection.
type move struct{ source, sign int }

// pathToLine returns the fewest moves from the dimension 0 to 1 that stay within d, or nil.
func pathToLine(d int, sources []source) []move {
	paths, reached := map[int][]move{0: {}}, []int{0}
	for i := 0; i < len(reached) && paths[1] == nil; i++ {
		for k, s := range sources {
			for _, sign := range []int{1, -1} {
				if next := min(reached[i]+sign*s.times, d); next > 0 && paths[next] == nil {
					paths[next], reached = append(slices.Clip(paths[reached[i]]), move{k, sign}), append(reached, next)
				}
			}
		}
	}
	return paths[1]
}

// copies is V ⊗ W modulo a prime, where V is irreducible and the group acts trivially on W. The subspaces that its algebra
// defines have the form U ⊗ W, and if U is a line, any vector in it generates one copy of V.
type copies struct {
	meataxe.Module
	modulo *exact.Reduction
	chi    *character.Function
	values *program.Values[packed.Matrix]
	rng    *rand.Rand // the same choices are made for every prime
}

// oneCopy is Euclid's algorithm on dimensions. The group algebra acts on V as all matrices do, so its elements put the
// eigenspaces of the sources in general position.
func oneCopy(ctx context.Context, r *exact.Reduction, m meataxe.Module, chi *character.Function, sources []source) ([]packed.Matrix, error) {
	p, err := program.Of(ctx, chi.Group)
	if err != nil {
		return nil, err
	}
	times := func(ctx context.Context, a, b packed.Matrix) (packed.Matrix, error) {
		return a.Times(ctx, b), ctx.Err()
	}
	values := program.Run(p, program.Monoid[packed.Matrix]{One: m.Field.Identity(m.Dimension), Times: times}, m.Action)
	c, u, d := copies{m, r, chi, values, chain.NewRand()}, m.Field.NewMatrix(0, m.Dimension), degree(chi)
	for _, step := range pathToLine(d, sources) {
		if u, err = c.apply(ctx, u, sources[step.source], step.sign); err != nil {
			return nil, err
		}
	}
	act := func(v packed.Vector, k int) packed.Vector { return m.Action[k].Apply(v) }
	one, ok := meataxe.Cyclic(ctx, m.Field, u.Rows[0], m.Dimension, d, len(m.Action), act)
	if !ok || one.Dimension < d {
		return nil, cmp.Or(ctx.Err(), exact.ErrUnluckyPrime)
	}
	return one.Action, nil
}

// apply adds to u an image of the eigenspace of a source, or meets u with the kernel of an image of its eigenforms. The image is
// under a sum of group elements, which grows until the dimension is as planned.
func (c copies) apply(ctx context.Context, u packed.Matrix, s source, sign int) (packed.Matrix, error) {
	const mostSummands = 100
	space, err := c.eigenspace(ctx, s, sign < 0)
	if err != nil {
		return u, err
	}
	wanted := min(len(u.Rows)+sign*s.times*c.Dimension/degree(c.chi), c.Dimension)
	x := c.Field.Identity(c.Dimension)
	for range mostSummands {
		next := u.With(slices.Concat(u.Rows, space.Times(ctx, x).Rows))
		if sign < 0 {
			next = u.Times(ctx, x).Times(ctx, space.Transpose()).Nullspace(ctx).Times(ctx, u)
		}
		if next = next.Span(ctx).Reduced(ctx); len(next.Rows) == wanted {
			return next, ctx.Err()
		}
		g, err := c.chi.Group.Random(ctx, c.rng)
		if err != nil {
			return u, err
		}
		summand, err := c.values.At(ctx, g)
		if err != nil {
			return u, err
		}
		x.AddMultiple(1, summand)
	}
	return u, exact.ErrUnluckyPrime
}

// eigenspace returns a basis of the vectors, or of the linear forms, on which the subgroup of a source acts by its character.
func (c copies) eigenspace(ctx context.Context, s source, forms bool) (packed.Matrix, error) {
	space := c.Field.Identity(c.Dimension)
	for _, h := range perm.NonIdentity(s.Group.Generators()) {
		value, err := s.At(ctx, h)
		if err != nil {
			return space, err
		}
		a, err := c.values.At(ctx, h)
		if err != nil {
			return space, err
		}
		if forms {
			a = a.Transpose()
		}
		eigenvalue, _ := c.modulo.Number(value)
		space = space.Times(ctx, a.Shifted(c.Field.Neg(eigenvalue))).Nullspace(ctx).Times(ctx, space)
	}
	return space, ctx.Err()
}
