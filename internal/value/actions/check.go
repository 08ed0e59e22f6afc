package actions

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/hint"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// Map returns the homomorphism to the permutations of the points, once it has checked that there is one.
//
// Where the right factor acts first, act(g*h, x) must be act(g, act(h, x)). Otherwise an action from the right serves too.
func (a *Action) Map(ctx context.Context) (*group.Hom, error) {
	if !a.trusted {
		err := a.check(ctx, perm.RightToLeft)
		if err != nil && ctx.Err() == nil && a.group.Domain.Composition(a.style) == perm.LeftToRight && a.check(ctx, perm.LeftToRight) == nil {
			return group.NewHom(a.group.Group, len(a.points), perm.Powers(a.images, -1)), nil
		}
		if err != nil {
			return nil, err
		}
	}
	return group.NewHom(a.group.Group, len(a.points), a.images), nil
}

// check tests act(c.Product(s, h), x) = act(s, act(h, x)) for every generator s and point x, and for every element h if
// that is affordable. Otherwise it tests some, and proves that what the generators do extends to an action.
func (a *Action) check(ctx context.Context, c perm.Composition) error {
	const samples = 8 // enough to catch a slip of the pen
	g := a.group
	order, err := g.Order(ctx)
	if err != nil {
		return err
	}
	var elements []perm.Perm
	complete := limit.CheckedFunction.CheckBig(new(big.Int).Mul(order, big.NewInt(int64(max(len(a.points), 1))))) == nil
	if complete {
		elements, err = g.Elements(ctx)
	}
	for rng := rand.New(rand.NewPCG(1, 2)); !complete && len(elements) < samples && err == nil; {
		var h perm.Perm
		h, err = g.CanonicalRandom(ctx, rng)
		elements = append(elements, h)
	}
	for i := 0; i < len(elements) && err == nil; i++ {
		err = a.checkAt(ctx, c, elements[i])
	}
	if err != nil || complete {
		return err
	}
	value.Note(ctx, "the group is too large to try the action at every element; the answer is about the action that agrees with it on the "+
		"generators, and on a sample")
	return a.checkRelations(ctx, c, order)
}

func (a *Action) checkAt(ctx context.Context, c perm.Composition, h perm.Perm) error {
	d := a.group.Domain
	element := d.Element(h)
	products := value.Each(a.group.Generators(), func(s perm.Perm) value.Value { return d.Element(c.Product(s, h)) })
	for x := range a.points {
		y, err := a.image(ctx, element, x, false)
		for k := 0; k < len(products) && err == nil; k++ {
			var z int
			if z, err = a.image(ctx, products[k], x, false); err == nil && z != int(a.images[k][y]) {
				return hint.With(fmt.Errorf("this is not an action: %s and then %s take %s to %s, but their product %s takes it to %s",
					value.Cite(ctx, element), value.Cite(ctx, d.Element(a.group.Generators()[k])), value.Cite(ctx, a.points[x]),
					value.Cite(ctx, a.points[a.images[k][y]]), value.Cite(ctx, products[k]), value.Cite(ctx, a.points[z])),
					"act(g*h, x) must be act(g, act(h, x)); to act from the right, use the inverse, as in (g, x) -> x * g^-1")
			}
		}
		if err != nil {
			return fmt.Errorf("this is not an action: %w", err)
		}
	}
	return nil
}

// checkRelations makes sure that the pairs of a generator and its permutation generate no more than the group has.
func (a *Action) checkRelations(ctx context.Context, c perm.Composition, order *big.Int) error {
	failure := errors.New("this is not an action: what the generators do breaks a relation of the group")
	var pairs []perm.Perm
	for k, s := range a.group.Generators() {
		if len(slices.Compact(slices.Sorted(slices.Values(a.images[k])))) != len(a.points) {
			return failure
		}
		if c == perm.LeftToRight {
			s = s.Inverse()
		}
		pairs = append(pairs, perm.SideBySide(s, a.images[k]))
	}
	size, err := group.New(a.group.Degree()+len(a.points), pairs...).Order(ctx)
	if err == nil && size.Cmp(order) != 0 {
		return failure
	}
	return err
}
