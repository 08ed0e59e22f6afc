package group

import (
	"context"
	"errors"
	"slices"

	"permrepl/internal/core/perm"
	"permrepl/internal/core/relation"
)

// ErrNotGenerated is returned for the images of elements that generate less than the source.
var ErrNotGenerated = errors.New("the elements do not generate the group that the map starts from")

// BrokenRelationError shows that no homomorphism takes some generators to some images.
type BrokenRelationError struct {
	Relation *relation.Broken // nil if no short one was found
	// Stray is then the value in the images of a word that is the identity in the generators.
	Stray perm.Perm
}

func (*BrokenRelationError) Error() string { return "the images break a relation of the generators" }

// CheckedHom returns the homomorphism that takes gens, which are elements of source, to images of the given degree. The
// error is ErrNotGenerated or a *BrokenRelationError if they define none.
func CheckedHom(ctx context.Context, source *Group, gens []perm.Perm, degree int, images []perm.Perm) (*Hom, error) {
	domain := source
	if !slices.EqualFunc(gens, source.Generators(), perm.Perm.Equal) {
		domain = New(source.degree, gens...)
		if all, err := source.IsSubgroupOf(ctx, domain); err != nil {
			return nil, err
		} else if !all {
			return nil, ErrNotGenerated
		}
	}
	h := NewHom(domain, degree, images)
	if err := h.check(ctx); err != nil {
		return nil, err
	}
	return h.On(ctx, source)
}

// check returns a *BrokenRelationError unless the map is a homomorphism.
func (h *Hom) check(ctx context.Context) error {
	gens, images := h.source.Generators(), h.image.Generators()
	if broken, found := relation.BrokenOrder(ctx, gens, images); found {
		return &BrokenRelationError{Relation: broken}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if sound, err := Extends(ctx, h.source, images); sound || err != nil {
		return err
	}
	if broken, found, err := relation.FindBroken(ctx, gens, images); err != nil {
		return err
	} else if found {
		return &BrokenRelationError{Relation: broken}
	}
	strays, err := graphOf(gens, images).Stabilizer(ctx, perm.FirstPoints(h.source.degree)...)
	if err != nil {
		return err
	}
	return &BrokenRelationError{Stray: secondSide(strays.nontrivialGenerators()[0], h.source.degree)}
}

// Extends reports whether a homomorphism takes the generators of g to the images, which have one length. It does exactly
// if the pairs of a generator and its image generate a group no larger than g.
func Extends(ctx context.Context, g *Group, images []perm.Perm) (bool, error) {
	gens := g.Generators()
	switch {
	case len(perm.NonIdentity(images)) == 0:
		return true, nil
	case len(gens) == 1:
		return images[0].BigPower(gens[0].Order()).IsIdentity(), nil
	}
	if full, err := g.AsFull(ctx); err != nil {
		return false, err
	} else if _, isSign := signImage(gens, images); full != nil && isSign {
		return true, nil
	}
	orders, err := Orders(ctx, g, graphOf(gens, images))
	return err == nil && orders[0].Cmp(orders[1]) == 0, err
}

// signImage returns the involution to which every odd generator goes, if there is one and the even ones go to the identity.
func signImage(gens, images []perm.Perm) (odd perm.Perm, ok bool) {
	for i, x := range gens {
		if x.IsEven() != images[i].IsIdentity() {
			return nil, false
		}
		if !x.IsEven() {
			if odd != nil && !odd.Equal(images[i]) {
				return nil, false
			}
			odd = images[i]
		}
	}
	return odd, odd != nil && odd.Then(odd).IsIdentity()
}

func graphOf(gens, images []perm.Perm) *Group {
	pairs := perm.AllSideBySide(gens, images)
	return New(perm.Degree(pairs), pairs...)
}
