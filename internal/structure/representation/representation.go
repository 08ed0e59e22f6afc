// Package representation holds the maps from a permutation group to matrices, over the complex numbers or a finite field: how
// they are made and checked, the operations that make new ones, and the maps between them.
//
// Matrices act on row vectors, so the matrix of p.Then(q) is that of p times that of q. A book's matrices, which act on
// columns, are the transposes. See docs/methods/representations.md.
package representation

import (
	"context"
	"errors"
	"slices"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/program"
	"permrepl/internal/structure/character"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/memo"
)

// Representation is a homomorphism to the invertible matrices of a positive Degree. It is immutable.
type Representation struct {
	Group  *group.Group
	Field  *finite.Field // nil for the complex numbers
	Degree int
	Images []Matrix // of the generators of the group

	at        Formula
	character *character.Function // if it is known from the start
	memo      memo.Table
}

// Formula returns the matrix of an element, which has the degree of the group.
type Formula func(ctx context.Context, x perm.Perm) (Matrix, error)

// The errors of representations that do not suit an operation.
var (
	ErrOtherGroup = errors.New("the representations belong to different groups")
	ErrOtherField = errors.New("the representations are over fields of different characteristics")
	ErrNotMember  = errors.New("the element is not in the group of the representation")
	ErrNotComplex = errors.New("only a representation over the complex numbers has a character")
	ErrZero       = errors.New("a representation needs a space other than 0")
)

// FromFormula returns the representation of some degree that the caller knows a formula to be.
func FromFormula(ctx context.Context, g *group.Group, f *finite.Field, degree int, at Formula) (*Representation, error) {
	if err := CheckDegree(degree); err != nil {
		return nil, err
	}
	r := &Representation{Group: g, Field: f, Degree: degree, at: at}
	for _, x := range g.Generators() {
		image, err := at(ctx, x)
		if err != nil {
			return nil, err
		}
		r.Images = append(r.Images, image)
	}
	return r, ctx.Err()
}

// CheckDegree refuses a degree that no representation may have.
func CheckDegree(degree int) error {
	if degree == 0 {
		return ErrZero
	}
	return degreeLimit.Check(degree)
}

var degreeLimit = limit.MatrixRows.Advising("ask about the character, or about a smaller representation")

// FromImages returns the representation that the caller knows to take the generators of g to some matrices of one degree.
func FromImages(g *group.Group, f *finite.Field, degree int, images []Matrix) *Representation {
	r := &Representation{Group: g, Field: f, Degree: degree, Images: images}
	r.at = func(ctx context.Context, x perm.Perm) (Matrix, error) {
		values, err := valuesFact.Of(&r.memo, func() (*program.Values[Matrix], error) { return r.run(ctx) })
		if err != nil {
			return Matrix{}, err
		}
		return values.At(ctx, x)
	}
	return r
}

var valuesFact = &memo.Fact[*program.Values[Matrix]]{Bytes: func(v *program.Values[Matrix]) int {
	const bytesPerEntry, matrices = 4, 32 // a guess at what will be kept
	n, _ := v.One.Shape()
	return bytesPerEntry * matrices * n * n
}}

func (r *Representation) run(ctx context.Context) (*program.Values[Matrix], error) {
	p, err := program.Of(ctx, r.Group)
	if err != nil {
		return nil, err
	}
	return program.Run(p, Matrices(r.Field, r.Degree), r.Images), nil
}

// Having returns the same representation, whose character the caller has proved to be chi.
func (r *Representation) Having(chi *character.Function) *Representation {
	return &Representation{Group: r.Group, Field: r.Field, Degree: r.Degree, Images: r.Images, at: r.at, character: chi}
}

// OfAction returns the permutation matrices of an action on n points.
func OfAction(ctx context.Context, g *group.Group, f *finite.Field, n int, act func(perm.Perm) perm.Perm) (*Representation, error) {
	return FromFormula(ctx, g, f, n, func(_ context.Context, x perm.Perm) (Matrix, error) {
		return selection(f, n, act(x).Resize(n)), nil
	})
}

// At returns the matrix of an element.
func (r *Representation) At(ctx context.Context, x perm.Perm) (Matrix, error) {
	if !slices.ContainsFunc(r.Group.Generators(), x.Equal) {
		if member, err := r.Group.Contains(ctx, x); err != nil {
			return Matrix{}, err
		} else if !member {
			return Matrix{}, ErrNotMember
		}
	}
	return r.atMember(ctx, x)
}

func (r *Representation) atMember(ctx context.Context, x perm.Perm) (Matrix, error) {
	if k := slices.IndexFunc(r.Group.Generators(), x.Equal); k >= 0 {
		return r.Images[k], ctx.Err()
	}
	return r.at(ctx, x.Resize(r.Group.Degree()))
}

// On returns the same representation of an equal group, which may have other generators.
func (r *Representation) On(ctx context.Context, g *group.Group) (*Representation, error) {
	if g == r.Group {
		return r, nil
	}
	if g.Degree() == r.Group.Degree() && slices.EqualFunc(g.Generators(), r.Group.Generators(), perm.Perm.Equal) {
		return &Representation{Group: g, Field: r.Field, Degree: r.Degree, Images: r.Images, at: r.at, character: r.character}, nil
	}
	if same, err := g.Equal(ctx, r.Group); err != nil {
		return nil, err
	} else if !same {
		return nil, ErrOtherGroup
	}
	moved, err := FromFormula(ctx, g, r.Field, r.Degree, r.atMember)
	if err == nil {
		moved.character = r.character
	}
	return moved, err
}

// Over returns a representation over a finite field as one over a field that includes it.
func (r *Representation) Over(ctx context.Context, f *finite.Field) (*Representation, error) {
	if f == r.Field {
		return r, nil
	}
	return FromFormula(ctx, r.Group, f, r.Degree, r.then(func(_ context.Context, m Matrix) (Matrix, error) { return m.Over(f), nil }))
}

// then returns the formula that applies a function to the matrices of r.
func (r *Representation) then(f func(context.Context, Matrix) (Matrix, error)) Formula {
	return func(ctx context.Context, x perm.Perm) (Matrix, error) {
		m, err := r.atMember(ctx, x)
		if err != nil {
			return m, err
		}
		return f(ctx, m)
	}
}

// together returns two representations of one group on the generators of the first, and over one field.
func together(ctx context.Context, r, s *Representation) (_, _ *Representation, err error) {
	if s, err = s.On(ctx, r.Group); err != nil || r.Field == s.Field {
		return r, s, err
	}
	if r.Field == nil || s.Field == nil || r.Field.P != s.Field.P {
		return nil, nil, ErrOtherField
	}
	f, err := finite.Join(ctx, r.Field, s.Field)
	if err != nil {
		return nil, nil, err
	}
	if r, err = r.Over(ctx, f); err == nil {
		s, err = s.Over(ctx, f)
	}
	return r, s, err
}
