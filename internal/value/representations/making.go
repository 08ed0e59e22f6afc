package representations

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/relation"
	"permrepl/internal/structure/character"
	"permrepl/internal/structure/groupring"
	"permrepl/internal/structure/irreducible"
	"permrepl/internal/structure/representation"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
	"permrepl/internal/value/characters"
	"permrepl/internal/value/maps"
)

func isInverted(s value.Style, g *value.Group) bool {
	return g.Domain.Composition(s) == perm.LeftToRight
}

// on returns a representation of g that is still to be given its Inner.
func on(s value.Style, g *value.Group) *Representation {
	return &Representation{Over: g, inverted: isInverted(s, g)}
}

// ByImages returns the representation that takes some elements, at least one, to as many matrices.
func ByImages(ctx context.Context, s value.Style, g *value.Group, elements, images []value.Value) (*Representation, error) {
	speaks := func(v value.Value) bool { return value.DomainOf(v).Speaks() || value.Is[value.Spanning](v) }
	if slices.ContainsFunc(elements, speaks) && !g.Domain.Speaks() {
		g = &value.Group{Group: g.Group, Domain: g.Domain.Spoken(), Names: g.Names}
	}
	return on(s, g).taking(ctx, s, elements, images)
}

func (r *Representation) taking(ctx context.Context, s value.Style, elements, images []value.Value) (*Representation, error) {
	matrices, err := readMatrices(ctx, images)
	if err != nil {
		return nil, err
	}
	perms := make([]perm.Perm, len(elements))
	for i, x := range elements {
		p, found, err := r.Over.ReadMember(ctx, x)
		if !found {
			return nil, cmp.Or(err, value.NotAnElement(ctx, x, r.Over))
		}
		if perms[i] = p; r.inverted {
			perms[i] = p.Inverse()
		}
	}
	inner, err := representation.New(ctx, r.Over.Group, perms, matrices)
	if broken, ok := errors.AsType[*representation.BrokenRelationError](err); ok && broken.Relation != nil {
		if r.inverted {
			perms = perm.Powers(perms, -1)
		}
		return nil, r.refutation(ctx, s, broken.Relation, perms, matrices)
	}
	if errors.Is(err, group.ErrNotGenerated) {
		return nil, hint.With(fmt.Errorf("%s generates only a part of %s", value.Cite(ctx, value.NewList(elements...)), value.CiteInGroup(ctx, r.Over)),
			"a representation is fixed by the matrices of generators of the whole group")
	}
	return r.Like(inner, err)
}

// refutation words a relation of the elements that their matrices break.
func (r *Representation) refutation(ctx context.Context, s value.Style, b *relation.Broken, perms []perm.Perm, matrices []representation.Matrix) error {
	const mostFactors = 200 // past which the entries of a product may be huge
	brief := func(v value.Value) string { return value.Brief(ctx, v, s, 120) }
	elements := value.Each(perms, r.Over.Domain.Element)
	calls := value.Each(elements, func(x value.Value) value.Formula {
		return value.Formula{Is: value.Applied{Name: "rho", Args: []value.Value{x}}}
	})
	side := func(w relation.Word, times *big.Int) (holds, fails string) {
		if len(w) == 0 {
			return brief(r.Over.Domain.Element(nil)), ""
		}
		holds, fails = brief(maps.WrittenWord(ctx, s, r.Over.Domain, elements, w, times)), brief(maps.WrittenWord(ctx, s, nil, calls, w, times))
		if times.IsInt64() && times.Int64() <= int64(mostFactors/len(w)) {
			if m, err := representation.Power(ctx, matrices, w, times); err == nil {
				fails += " = " + brief(matrixValue(m))
			}
		}
		return holds, fails
	}
	left, leftFails := side(b.Left, b.Times)
	right, rightFails := side(b.Right, big.NewInt(1))
	if rightFails == "" {
		return fmt.Errorf("this is not a representation: %s = %s, but %s is not the identity", left, right, leftFails)
	}
	return fmt.Errorf("this is not a representation: %s = %s, but %s is not %s", left, right, leftFails, rightFails)
}

// Is reports whether As finds a representation.
func Is(v value.Value) bool {
	f, isMap := v.(*maps.Map)
	return value.Is[*Representation](v) || isMap && isMatrix(f.To.Domain.Element(nil))
}

// As returns the representation that a value is: one itself, or any map into matrices.
func As(ctx context.Context, v value.Value) (*Representation, error) {
	f, isMap := v.(*maps.Map)
	if !isMap {
		return v.(*Representation), nil
	}
	r := &Representation{Over: f.From, inverted: f.Inverts()}
	return r.taking(ctx, value.Style{}, append(f.From.Gens(), f.From.Domain.Element(nil)), append(f.Images(), f.To.Domain.Element(nil)))
}

// OfCharacter returns a representation with a given character.
func OfCharacter(ctx context.Context, s value.Style, chi *characters.ClassFunction) (_ *Representation, err error) {
	r, f := on(s, chi.Over), chi.Function
	if r.inverted {
		if f, err = f.Conjugate(ctx); err != nil {
			return nil, err
		}
	}
	inner, err := irreducible.Of(ctx, f)
	if err != nil {
		return nil, err
	}
	return r.Like(inner.On(ctx, chi.Over.Group))
}

// Irreducibles returns a representation for each row of the character table of g.
func Irreducibles(ctx context.Context, s value.Style, g *value.Group) ([]value.Value, error) {
	inners, err := irreducible.All(ctx, g.Group)
	if err != nil {
		return nil, err
	}
	t, err := character.Of(ctx, g.Group)
	all, r := make([]value.Value, len(inners)), on(s, g)
	for i := 0; i < len(all) && err == nil; i++ {
		row := i
		if r.inverted {
			conjugate, err := t.Rows[i].Conjugate(ctx)
			if err != nil {
				return nil, err
			}
			row = t.Position(conjugate)
		}
		all[i], err = r.Like(inners[row].On(ctx, g.Group))
	}
	return all, err
}

// OnPoints returns the permutation matrices of a group that has points, over a finite field or over nil.
func OnPoints(ctx context.Context, s value.Style, g *value.Group, f *finite.Field) (*Representation, error) {
	return on(s, g).Like(representation.OfAction(ctx, g.Group, f, g.Degree(), func(p perm.Perm) perm.Perm { return p }))
}

// RegularBasis returns the permutations of the elements of g, as they are listed.
func RegularBasis(ctx context.Context, g *value.Group) ([]perm.Perm, error) {
	if err := groupring.CheckSize(ctx, g.Group); err != nil {
		return nil, err
	}
	basis, err := g.Elements(ctx)
	if err != nil {
		return nil, err
	}
	return g.Domain.Sort(ctx, basis)
}

// Regular returns the representation in which g takes the basis vector h to g*h, over a finite field or over nil.
func Regular(ctx context.Context, s value.Style, g *value.Group, f *finite.Field) (*Representation, error) {
	basis, err := RegularBasis(ctx, g)
	if err != nil {
		return nil, err
	}
	r, places, c := on(s, g), groupring.Places(basis), g.Domain.Composing(ctx, s)
	return r.Like(representation.OfAction(ctx, g.Group, f, len(basis), func(p perm.Perm) perm.Perm {
		if r.inverted {
			p = p.Inverse()
		}
		return perm.FromFunc(len(basis), func(i int) int { return places[c.Product(p, basis[i]).Key()] })
	}))
}
