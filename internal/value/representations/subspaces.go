package representations

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"permrepl/internal/algebra/exact"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/algebra/packed"
	"permrepl/internal/structure/irreducible"
	"permrepl/internal/structure/representation"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
	"permrepl/internal/value/matrices"
	"permrepl/internal/value/subspaces"
)

// IrreducibleSubspaces returns some whose direct sum is the whole space, by rising dimension. If asked, those of a complex
// representation are irreducible over the real numbers.
func (r *Representation) IrreducibleSubspaces(ctx context.Context, overReals bool) ([]value.Value, error) {
	f := r.Inner.Field
	if f == nil {
		all, err := irreducible.Subspaces(ctx, r.Inner, overReals)
		if errors.Is(err, irreducible.ErrNotReal) {
			err = hint.With(err, `leave out "real" for the complex subspaces`)
		}
		return value.Each(all, subspaces.Exact), err
	}
	bases, err := r.Inner.ModularSubspaces(ctx)
	if errors.Is(err, representation.ErrNotSemisimple) {
		return nil, hint.With(fmt.Errorf("%w: Maschke's theorem fails over %v", err, f), "composition_factors(rho) gives the irreducible pieces")
	}
	return value.Each(bases, func(basis representation.Matrix) *subspaces.Subspace {
		return subspaces.Over(f, linear.Span(linear.Finite(ctx, f), r.Inner.Degree, basis.Finite.Entries()))
	}), cmp.Or(err, ctx.Err())
}

// basisOf returns r and the basis of a subspace over one field, and the pivots.
func (r *Representation) basisOf(ctx context.Context, w *subspaces.Subspace) (_ *Representation, basis representation.Matrix, pivots []int, err error) {
	own := r.Inner.Field
	f, modular, _ := w.Finite()
	switch {
	case w.Ambient() != r.Inner.Degree:
		return nil, basis, nil, fmt.Errorf("the representation has degree %d, and the vectors of the subspace have length %d", r.Inner.Degree, w.Ambient())
	case w.Dimension() == 0:
		return nil, basis, nil, representation.ErrZero
	case f == nil && own == nil:
		s, _ := w.Exact()
		basis.Exact, err = exact.FromNumbers(s.Basis)
		return r, basis, s.Pivots, err
	case own == nil:
		return nil, basis, nil, fmt.Errorf("the representation is complex, and the subspace is over %v", f)
	case f == nil || f.P != own.P:
		return nil, basis, nil, hint.With(fmt.Errorf("the representation is over %v, and the subspace is not", own), "write span(vectors, %v)", own)
	}
	common, err := finite.Join(ctx, own, f)
	if err == nil {
		basis = representation.Matrix{Finite: packed.NewField(f).Pack(modular.Basis)}.Over(common)
		r, err = r.Like(r.Inner.Over(ctx, common))
	}
	return r, basis, modular.Pivots, err
}

// Sub returns the action on an invariant subspace, in its basis.
func (r *Representation) Sub(ctx context.Context, s value.Style, w *subspaces.Subspace) (*Representation, error) {
	r, basis, pivots, err := r.basisOf(ctx, w)
	if err != nil {
		return nil, err
	}
	inner, err := r.Inner.Sub(ctx, basis, pivots)
	leaves, ok := errors.AsType[*representation.NotInvariantError](err)
	if !ok {
		return r.Like(inner, err)
	}
	g, v := r.Inner.Group.Generators()[leaves.Generator], w.Basis().At(leaves.Vector)
	if r.inverted {
		g = g.Inverse()
	}
	image, err := value.Operate(ctx, s, value.Times, matrixValue(r.Inner.Images[leaves.Generator]), v)
	if err != nil {
		return nil, err
	}
	return nil, hint.With(fmt.Errorf("the subspace is not invariant: %s takes %s to %s, which is outside it",
		value.Brief(ctx, r.Over.Domain.Element(g), s, value.SummaryLength), value.Cite(ctx, v), value.Cite(ctx, image)),
		"irreducible_subspaces(rho) gives invariant ones")
}

// Projection returns the matrix that fixes a subspace other than 0, and sends the unit vectors away from its pivots to 0.
func Projection(ctx context.Context, w *subspaces.Subspace) value.Value {
	if f, s, ok := w.Finite(); ok {
		return matrices.Over(f, projection(linear.Finite(ctx, f), s))
	}
	s, _ := w.Exact()
	return matrices.Exact(projection(linear.Exact(ctx), s))
}

func projection[T any](r linear.Ring[T], s linear.Subspace[T]) linear.Matrix[T] {
	columns := linear.Zero(r, s.Ambient, s.Ambient)
	for i, pivot := range s.Pivots {
		columns[pivot] = s.Basis[i]
	}
	return columns.Transpose()
}
