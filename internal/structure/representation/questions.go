package representation

import (
	"context"
	"errors"
	"slices"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/exact"
	"permrepl/internal/algebra/meataxe"
	"permrepl/internal/algebra/packed"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/character"
	"permrepl/internal/structure/classes"
	"permrepl/internal/support/memo"
)

var characterFact = &memo.Fact[*character.Function]{}

// Character returns the traces of a complex representation.
func (r *Representation) Character(ctx context.Context) (*character.Function, error) {
	if r.Field != nil {
		return nil, ErrNotComplex
	}
	on, err := character.ColumnsOf(ctx, r.Group)
	if err != nil {
		return nil, err
	}
	if r.character != nil {
		return r.character.On(ctx, on)
	}
	return characterFact.Of(&r.memo, func() (*character.Function, error) {
		return on.TabulateCharacter(ctx, func(c int) (*cyclotomic.Number, error) {
			m, err := r.atMember(ctx, on.Classes[c].Representative)
			if err != nil {
				return nil, err
			}
			return m.Exact.Trace(), nil
		})
	})
}

// Kernel returns the subgroup that the identity matrix represents. It is a union of conjugacy classes.
func (r *Representation) Kernel(ctx context.Context) (*group.Group, error) {
	if r.character != nil {
		return r.character.Kernel(ctx)
	}
	all, err := classes.All(ctx, r.Group)
	if err != nil {
		return nil, err
	}
	var inside []perm.Perm
	one := identity(r.Field, r.Degree)
	for _, class := range all {
		if m, err := r.atMember(ctx, class.Representative); err != nil {
			return nil, err
		} else if m.Equal(one) {
			inside = append(inside, class.Representative)
		}
	}
	return r.Group.NormalClosure(ctx, inside...)
}

// IsAbelian reports whether the matrices commute.
func (r *Representation) IsAbelian(ctx context.Context) (bool, error) {
	for i, a := range r.Images {
		for _, b := range r.Images[:i] {
			if row, err := firstDefect(ctx, a, b, a); row >= 0 || err != nil {
				return false, err
			}
		}
	}
	return true, nil
}

// module returns a representation over a finite field as the MeatAxe takes it.
func (r *Representation) module() meataxe.Module {
	action := mapped(r.Images, func(m Matrix) packed.Matrix { return m.Finite })
	return meataxe.Module{Field: packed.NewField(r.Field), Dimension: r.Degree, Action: action}
}

// IsIrreducible reports whether 0 and the whole space are the only invariant subspaces.
func (r *Representation) IsIrreducible(ctx context.Context) (bool, error) {
	if r.Field != nil {
		return r.module().IsIrreducible(ctx)
	}
	chi, err := r.Character(ctx)
	if err != nil {
		return false, err
	}
	return chi.IsIrreducible(ctx)
}

// IsIndecomposable reports whether the space is no direct sum of two smaller invariant ones. Over the complex numbers that is
// the same as irreducible, by Maschke's theorem.
func (r *Representation) IsIndecomposable(ctx context.Context) (bool, error) {
	if r.Field == nil {
		return r.IsIrreducible(ctx)
	}
	return r.module().IsIndecomposable(ctx)
}

// IsEquivalent reports whether two representations of one group differ by a change of basis.
func (r *Representation) IsEquivalent(ctx context.Context, s *Representation) (bool, error) {
	r, s, err := together(ctx, r, s)
	if err != nil || r.Degree != s.Degree {
		return false, err
	}
	if r.Field != nil {
		return r.module().IsIsomorphic(ctx, s.module())
	}
	chi, err := r.Character(ctx)
	if err != nil {
		return false, err
	}
	psi, err := s.Character(ctx)
	if err != nil {
		return false, err
	}
	order, err := character.Compare(ctx, chi, psi)
	return order == 0, err
}

// Intertwiners returns a basis of the matrices T with r(g) T = T s(g).
//
// Over the complex numbers it is found modulo primes. There the equations have no fewer solutions, so as many independent
// exact solutions are a basis.
func (r *Representation) Intertwiners(ctx context.Context, s *Representation) ([]Matrix, error) {
	r, s, err := together(ctx, r, s)
	if err != nil {
		return nil, err
	}
	if r.Field != nil {
		maps, err := r.module().Homs(ctx, s.module())
		return ofFinite(maps), err
	}
	both := ExactParts(slices.Concat(r.Images, s.Images))
	n, err := conductorOf(both)
	if err != nil {
		return nil, err
	}
	maps, err := exact.Lifting{
		Conductor: n,
		Fixes:     func(k int) bool { return fixes(k, both) },
		Images: func(modulo *exact.Reduction) ([]packed.Matrix, error) {
			images, err := reduceAll(both, modulo)
			if err != nil {
				return nil, err
			}
			from := meataxe.Module{Field: modulo.Packed, Dimension: r.Degree, Action: images[:len(r.Images)]}
			return from.Homs(ctx, meataxe.Module{Field: modulo.Packed, Dimension: s.Degree, Action: images[len(r.Images):]})
		},
		Accept: func(maps []*exact.Matrix) (bool, error) { return r.areIntertwiners(ctx, s, OfExact(maps)) },
	}.Run(ctx)
	return OfExact(maps), err
}

func fixes(k int, matrices []*exact.Matrix) bool {
	return !slices.ContainsFunc(matrices, func(m *exact.Matrix) bool { return !m.Galois(k).Equal(m) })
}

// IsReal reports whether the entries of a complex representation are real.
func (r *Representation) IsReal() bool { return fixes(-1, ExactParts(r.Images)) }

// IsRational reports whether the entries of a complex representation are rational.
func (r *Representation) IsRational() bool {
	rational := true
	for _, m := range r.Images {
		m.Exact.Each(func(_, _ int, x *cyclotomic.Number) { rational = rational && x.IsRational() })
	}
	return rational
}

func (r *Representation) areIntertwiners(ctx context.Context, s *Representation, maps []Matrix) (bool, error) {
	for _, t := range maps {
		for k, a := range r.Images {
			if row, err := firstDefect(ctx, a, t, s.Images[k]); row >= 0 || err != nil {
				return false, err
			}
		}
	}
	return true, nil
}

// ModularFactors returns the composition factors of a representation over a finite field, by rising degree.
func (r *Representation) ModularFactors(ctx context.Context) ([]*Representation, error) {
	factors, err := r.module().Factors(ctx)
	return mapped(factors, func(m meataxe.Module) *Representation {
		return FromImages(r.Group, r.Field, m.Dimension, ofFinite(m.Action))
	}), err
}

// ErrNotSemisimple is the error for a space that is no sum of irreducible subspaces.
var ErrNotSemisimple = errors.New("the space is no direct sum of irreducible subspaces")

// ModularSubspaces returns bases of irreducible subspaces whose direct sum is the space of a representation over a finite field,
// by rising dimension.
func (r *Representation) ModularSubspaces(ctx context.Context) ([]Matrix, error) {
	minimal, err := r.module().Socle(ctx)
	total := 0
	for _, basis := range minimal {
		total += len(basis.Rows)
	}
	if err == nil && total < r.Degree {
		return nil, ErrNotSemisimple
	}
	return ofFinite(minimal), err
}
