package maps

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"permrepl/internal/core/perm"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
)

// Route is a homomorphism from the permutations of one group to those of another, along which what is defined on the second
// is pulled back. The map of the elements is that, followed by inversion if it is Inverted.
type Route struct {
	From     *value.Group
	Apply    func(context.Context, perm.Perm) (perm.Perm, error)
	Inverted bool
}

// Inverts reports whether the map is its Hom followed by inversion.
func (f *Map) Inverts() bool { return f.inverted }

// Inclusion returns the route from a subgroup of g, which may have terms of its own.
func Inclusion(ctx context.Context, sub, g *value.Group) (Route, error) {
	inside, err := value.Within(ctx, sub, g)
	if !inside {
		return Route{}, cmp.Or(err, fmt.Errorf("%s is not a subgroup of %s", value.Cite(ctx, sub), value.Cite(ctx, g)))
	}
	return Route{From: sub, Apply: func(ctx context.Context, p perm.Perm) (perm.Perm, error) {
		if g.Domain.Shares(sub.Domain) || g.Domain == nil || sub.Domain == nil {
			return p, nil
		}
		return readMember(ctx, g, sub.Domain.Element(p))
	}}, nil
}

func readMember(ctx context.Context, g *value.Group, v value.Value) (perm.Perm, error) {
	p, err := readMembers(ctx, g, []value.Value{v})
	if err != nil {
		return nil, err
	}
	return p[0], nil
}

// Along returns the route of a map, or of an automorphism, whose image must lie in g.
func Along(ctx context.Context, v value.Value, g *value.Group) (Route, error) {
	f, err := As(ctx, v)
	if err != nil {
		return Route{}, err
	}
	image := &value.Group{Group: f.Hom.Image(), Domain: f.To.Domain}
	into, err := Inclusion(ctx, image, g)
	if err != nil && ctx.Err() == nil {
		err = hint.With(fmt.Errorf("these do not compose: the map ends in %s, and what follows it starts from %s",
			value.CiteInGroup(ctx, image), value.CiteInGroup(ctx, g)), "in f ∘ g, the map g acts first")
	}
	return Route{f.From, func(ctx context.Context, p perm.Perm) (perm.Perm, error) {
		p, err := f.Hom.Apply(ctx, p)
		if err != nil {
			return nil, err
		}
		return into.Apply(ctx, p)
	}, f.inverted}, err
}

// OntoQuotient returns the route that takes each element of g to its coset, which must lie in a given quotient.
func OntoQuotient(ctx context.Context, g, quotient *value.Group) (Route, error) {
	onto, parent := quotient.Domain.Quotient()
	if onto == nil {
		return Route{}, hint.With(errors.New("only what is defined on a quotient G / N can be lifted"), "chi ∘ f pulls it back along any map f")
	}
	whole, err := onto.PreimageGroup(ctx, quotient.Group)
	if err != nil {
		return Route{}, err
	}
	into, err := Inclusion(ctx, g, &value.Group{Group: whole.Tidy(), Domain: parent})
	return Route{From: g, Apply: func(ctx context.Context, p perm.Perm) (perm.Perm, error) {
		p, err := into.Apply(ctx, p)
		if err != nil {
			return nil, err
		}
		return onto.Apply(ctx, p)
	}}, err
}
