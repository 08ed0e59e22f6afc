package value

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// ListedAtMost is the size up to which a coset or a class is written as the set of its elements.
const ListedAtMost = 1000

// CanBeListed reports whether AsCollection may take v.
func CanBeListed(v Value) bool {
	return Is[Collection](v) || Is[*Dictionary](v) || Is[*Range](v) || Is[Indexed](v) || Is[Space](v) ||
		Is[*Element](v) && quotientOf(DomainOf(v)) != nil
}

// AsCollection returns v as a Collection: itself, the list of its entries, the set of its keys or members, or the coset that it is.
// Else it returns nil.
func AsCollection(ctx context.Context, v Value) (Value, error) {
	v, err := Meaning(ctx, v)
	switch v := v.(type) {
	case *Dictionary:
		return &Set{sequence: v.keys.sequence, byKey: v.keys.byKey}, nil
	case *Range:
		return nil, v.Refusal()
	case Space:
		members, err := v.Members(ctx)
		if err != nil {
			return nil, err
		}
		return members, nil
	case Indexed:
		return NewList(v.Entries()...), nil
	}
	if !Is[Collection](v) {
		return nil, err
	}
	return v, err
}

// Elements lists a collection: a list or a set in its own order, and any other in that of its domain. The caller must
// not change the result.
func Elements(ctx context.Context, c Collection) ([]Value, error) {
	if s := sequenceOf(c); s != nil {
		return s.itemsWithin(ctx)
	}
	list, err := AsList(ctx, c)
	if err != nil {
		return nil, err
	}
	return list.flat, nil
}

func listElements(ctx context.Context, unlisted PermCollection) ([]Value, error) {
	d := unlisted.OwnDomain()
	if coset := AsCoset(unlisted); coset != nil && !coset.IsDouble() && d.IsCompact() {
		if abelian, err := coset.Subgroup().IsAbelian(ctx); abelian || err != nil {
			return listAbelian(ctx, coset)
		}
	}
	perms, err := unlisted.Elements(ctx)
	if err == nil {
		perms, err = d.Sort(ctx, perms)
	}
	return Each(perms, d.Element), err
}

// IsCompact reports whether the domain's own values multiply faster than its permutations.
func (d *Domain) IsCompact() bool {
	const longPermutation = 64
	return d != nil && d.Degree > longPermutation && Is[Member](d.Element(nil)) && !Is[*Element](d.Element(nil))
}

// listAbelian lists a coset of an abelian group by multiplying its members, so that Z(10^6) needs no long permutations.
func listAbelian(ctx context.Context, c *Coset) ([]Value, error) {
	h := c.Leading()
	if _, err := h.OrderWithin(ctx, limit.Items); err != nil {
		return nil, err
	}
	items, s := []Value{c.Domain.Element(c.Rep)}, Style{Compose: perm.RightToLeft}
	for i, p := range h.Generators() {
		order, err := group.New(h.Degree(), h.Generators()[:i+1]...).Order(ctx)
		if err != nil {
			return nil, err
		}
		step := c.Domain.Element(p)
		for from := 0; int64(len(items)) < order.Int64(); from++ {
			a, b := items[from], step
			if c.Domain.Composition(s) == perm.LeftToRight {
				a, b = b, a
			}
			next, err := a.(Member).Times(ctx, s, b)
			if err != nil || ctx.Err() != nil {
				return nil, errors.Join(err, ctx.Err())
			}
			items = append(items, next)
		}
	}
	order := Comparer{Ctx: ctx}
	slices.SortFunc(items, order.Compare)
	return items, order.err
}

// SetOf returns the elements of a collection as a set.
func SetOf(ctx context.Context, c Collection) (*Set, error) {
	if set, ok := c.(*Set); ok {
		return set, nil
	}
	items, err := Elements(ctx, c)
	if d := DomainOf(c); err != nil || Is[PermCollection](c) && (!d.Speaks() || !d.Permutes) {
		return SortedSet(items), err
	}
	return NewSet(ctx, items...)
}

// Contains reports whether x is an element of the collection. Plain data is read as the elements are.
func Contains(ctx context.Context, c Collection, x Value) (bool, error) {
	if unlisted, ok := c.(PermCollection); ok {
		p, found, err := readIn(ctx, unlisted, x)
		if !found || err != nil {
			return false, err
		}
		return unlisted.Contains(ctx, p)
	}
	i, err := Position(ctx, c, x)
	return i >= 0, err
}

// readIn returns the permutation that x has in the domain of a collection, if it may be one of its elements.
func readIn(ctx context.Context, c PermCollection, x Value) (perm.Perm, bool, error) {
	if e, ok := x.(*Element); ok && c.OwnDomain() == nil && !samePoints(ctx, e, c) {
		return nil, false, nil
	}
	return c.OwnDomain().Read(ctx, x)
}

// Searchable returns a collection with the elements of c, in which Contains is quick.
func Searchable(ctx context.Context, c Collection) (Collection, error) {
	if list, ok := c.(*List); ok {
		return NewSet(ctx, list.Items()...)
	}
	return c, nil
}

// IsSubset reports whether every element of a, which is no list, is in b.
func IsSubset(ctx context.Context, a, b Collection) (bool, error) {
	s, aIsUnlisted := a.(PermCollection)
	if t, ok := b.(PermCollection); ok && aIsUnlisted && !samePoints(ctx, s, t) {
		if s.OwnDomain() == nil && t.OwnDomain().Permutes || t.OwnDomain() == nil {
			return false, nil
		}
		carried, found, err := t.OwnDomain().Carry(ctx, s)
		if found {
			a = carried
		} else if err != nil || (!Is[*Class](a) || s.OwnDomain() == nil) && !t.OwnDomain().Labelled { // a class may lie where its group does not
			return false, err
		}
	}
	if g, ok := b.(*Group); ok && (aIsUnlisted || g.Domain == nil) && samePoints(ctx, a, b) {
		if gens, ok := span(a); ok {
			return g.ContainsAll(ctx, gens)
		}
	}
	if c, err := CompareSizes(ctx, a, b); err != nil || c > 0 {
		return false, err
	}
	items, err := Elements(ctx, a)
	if err != nil {
		return false, err
	}
	for _, item := range items {
		if in, err := Contains(ctx, b, item); err != nil || !in {
			return false, err
		}
	}
	return true, nil
}

// CompareSizes orders two collections by their sizes.
func CompareSizes(ctx context.Context, a, b Collection) (int, error) {
	m, err := a.Size(ctx)
	if err != nil {
		return 0, err
	}
	n, err := b.Size(ctx)
	if err != nil {
		return 0, err
	}
	return m.Cmp(n), nil
}

// FirstNot returns the first item that fails a test, or nil.
func FirstNot(items []Value, test func(Value) bool) Value {
	for _, item := range items {
		if !test(item) {
			return item
		}
	}
	return nil
}

// asSet returns the form of a small coset or class, and nil for a large one.
func asSet(ctx context.Context, c PermCollection) (Form, error) {
	size, err := c.Size(ctx)
	if err != nil || size.Cmp(big.NewInt(ListedAtMost)) > 0 {
		return nil, err
	}
	items, err := Elements(ctx, c)
	return Brackets{"{", items}, err
}

// setFields implements Recorded for a coset or a class.
func setFields(ctx context.Context, s Style, c PermCollection, representative perm.Perm) (Record, error) {
	size, err := c.Size(ctx)
	if err != nil {
		return nil, err
	}
	fields := Record{{"size", NewBig(size)}, {"representative", c.OwnDomain().Element(representative)}}
	form, err := c.Form(ctx, s)
	if set, ok := form.(Brackets); ok {
		return append(fields, Field{"elements", NewList(set.Items...)}), err
	}
	return append(fields, Field{"expression", Formula{form}}), err
}
