package maps

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/aut"
	"permrepl/internal/value"
)

// amongMaps is the Parent of automorphisms, whatever they are called.
const amongMaps = "maps"

// automorphismTerms are those of Aut(G), whose elements are maps.
type automorphismTerms struct {
	all    *aut.Group
	parent *value.Domain // of G
}

// Automorphisms returns Aut(g).
func Automorphisms(ctx context.Context, g *value.Group) (*value.Group, error) {
	all, err := aut.Of(ctx, g.Group)
	if err != nil {
		return nil, err
	}
	traits := value.Traits{
		Name: "an automorphism group", Parent: amongMaps, Degree: all.Degree(),
		Example: "an isomorphism from the group to itself, such as hom(G, G, images)",
	}
	return &value.Group{Group: all.Group, Domain: value.NewDomain(traits, automorphismTerms{all, g.Domain})}, nil
}

// AutomorphismsOf returns Aut(G) if that is the domain, and otherwise nil.
func AutomorphismsOf(d *value.Domain) *aut.Group {
	terms, _ := value.TermsOf[automorphismTerms](d)
	return terms.all
}

func (t automorphismTerms) group() *value.Group {
	return &value.Group{Group: t.all.Of, Domain: t.parent}
}

func (t automorphismTerms) Read(ctx context.Context, v value.Value) (perm.Perm, bool, error) {
	f, ok := v.(*Map)
	if !ok {
		return nil, false, nil
	}
	h, found, err := f.AsAutomorphism(ctx, t.group())
	if !found {
		return nil, false, err
	}
	a, err := t.all.Element(ctx, h)
	return a, err == nil, err
}

// AsAutomorphism returns the map on the permutations of g, and whether it is an automorphism of g.
func (f *Map) AsAutomorphism(ctx context.Context, g *value.Group) (_ *group.Hom, found bool, err error) {
	var sides [2]*group.Group
	for i, side := range []*value.Group{f.From, {Group: f.Hom.Image(), Domain: f.To.Domain}} {
		if sides[i], found, err = g.ReadGroup(ctx, side); found {
			found, err = sides[i].Equal(ctx, g.Group)
		}
		if !found || err != nil {
			return nil, false, err
		}
	}
	if sides[0] == f.From.Group && sides[1] == f.Hom.Image() && !f.inverted && sides[1].Degree() == g.Degree() {
		return f.Hom, true, nil
	}
	images := sides[1].WithDegree(g.Degree()).Generators()
	if !f.inverted {
		return group.NewHom(sides[0], g.Degree(), images), true, nil
	}
	h, err := group.CheckedHom(ctx, sides[0], sides[0].Generators(), g.Degree(), perm.Powers(images, -1))
	if _, broken := errors.AsType[*group.BrokenRelationError](err); broken {
		return nil, false, nil
	}
	return h, err == nil, err
}

func (t automorphismTerms) mapOf(ctx context.Context, a perm.Perm) (*Map, error) {
	h, err := t.all.Map(ctx, a)
	if err != nil {
		return nil, err
	}
	return New(ctx, value.Style{}, t.group(), t.group(), h)
}

func (t automorphismTerms) Meaning(ctx context.Context, a perm.Perm) (value.Value, error) {
	f, err := t.mapOf(ctx, a)
	if err != nil {
		return nil, err
	}
	return f, nil
}

func (t automorphismTerms) Write(ctx context.Context, a perm.Perm, s value.Style) (value.Form, error) {
	f, err := t.mapOf(ctx, a)
	if err != nil {
		return nil, err
	}
	return f.Form(ctx, s)
}

// SortKey puts the identity first, and the others in the order of their images of the generators.
func (t automorphismTerms) SortKey(ctx context.Context, a perm.Perm) (value.Value, error) {
	if a.IsIdentity() {
		return value.NewList(), nil
	}
	f, err := t.mapOf(ctx, a)
	if err != nil {
		return nil, err
	}
	keys := make([]value.Value, len(f.From.Generators()))
	for i := 0; i < len(keys) && err == nil; i++ {
		keys[i], err = t.parent.SortKey(ctx, f.Hom.Image().Generators()[i])
	}
	return value.NewList(keys...), err
}

func (t automorphismTerms) Source(ctx context.Context) (string, error) {
	return value.SourceOfCall(ctx, "Aut", t.group())
}

// Span implements value.Spanning: automorphisms of one group generate a subgroup of its automorphism group.
func (f *Map) Span(ctx context.Context, elements []value.Value) (*value.Domain, error) {
	for _, v := range elements {
		other, isMap := v.(*Map)
		if !isMap {
			return nil, value.Unrelated(ctx, f, v)
		}
		if _, found, err := other.AsAutomorphism(ctx, f.From); err != nil {
			return nil, err
		} else if !found {
			return nil, fmt.Errorf("among maps, only automorphisms of one group are elements of a group, and %s is no automorphism of %s",
				value.Cite(ctx, v), value.CiteInGroup(ctx, f.From))
		}
	}
	all, err := Automorphisms(ctx, f.From)
	if err != nil {
		return nil, err
	}
	return all.Domain, nil
}

// Order implements value.Periodic, for an automorphism.
func (f *Map) Order(ctx context.Context) (*big.Int, error) {
	d, err := f.Span(ctx, []value.Value{f})
	if err != nil {
		return nil, err
	}
	a, _, err := d.Read(ctx, f)
	return a.Order(), err
}
