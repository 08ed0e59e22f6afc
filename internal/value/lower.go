package value

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/hint"
)

// Reading says what an argument is expected to be, which decides how plain data in it is read.
type Reading uint8

// The readings. The zero Reading leaves a value as it is.
const (
	ReadPoints   Reading = iota + 1 // points or elements, and nestings of them; a number is a point
	ReadGroup                       // a group, or a collection of elements
	ReadElements                    // an element, or else as ReadGroup
)

// errForeign is wrapped by the error for a value that a domain cannot read.
var errForeign = errors.New("does not belong to")

func (d *Domain) foreign(ctx context.Context, v Value) error {
	name := "a group of permutations"
	if d != nil {
		name = d.Name
	}
	err := fmt.Errorf("%s %w %s", CiteInGroup(ctx, v), errForeign, name)
	if Is[*Group](v) && d.hasMembersLike(ctx, v) {
		return hint.With(err, "G / N is no subgroup of G, nor the other way round; "+quotientAdvice)
	}
	return d.Advising(err)
}

// Lower returns v with bare permutations in place of its elements, and numbers in place of its points. What is neither
// it leaves as it is, for the caller to refuse.
func (d *Domain) Lower(ctx context.Context, v Value, as Reading) (Value, error) {
	if u, ok := v.(*Unread); ok {
		return d.lowerUnread(ctx, u)
	}
	if d == nil || as == 0 {
		return v, nil
	}
	isCollection := Is[Collection](v)
	if as == ReadElements && (!d.Quiet || !Is[*Group](v)) || !isCollection && !isPlainData(v) {
		if p, found, err := d.Convert(ctx, v); found || err != nil {
			return Perm{p}, err
		}
	}
	if c, ok := v.(PermCollection); ok {
		carried, found, err := d.Carry(ctx, c)
		if !found {
			return nil, cmp.Or(err, d.foreign(ctx, c))
		}
		return carried.carried(nil, nil), nil
	}
	if _, listed := Listed(v); listed {
		if as == ReadGroup {
			as = ReadElements
		}
		return MapItems(ctx, v, func(item Value) (Value, error) { return d.Lower(ctx, item, as) })
	}
	switch {
	case as == ReadPoints && isPlainData(v):
		return d.lowerPoint(ctx, v)
	case IsElement(v) || Is[Spanning](v) || as == ReadElements && d.Speaks() && isPlainData(v):
		return nil, d.foreign(ctx, v)
	}
	return v, nil
}

// LowerAll lets values meet and lowers each.
func LowerAll(ctx context.Context, as Reading, values ...Value) (*Domain, []Value, error) {
	d, err := Meet(ctx, values...)
	lowered := make([]Value, len(values))
	for i := 0; i < len(values) && err == nil; i++ {
		lowered[i], err = d.Lower(ctx, values[i], as)
	}
	return d, lowered, err
}

func (d *Domain) lowerPoint(ctx context.Context, v Value) (Value, error) {
	switch {
	case d.Permutes:
		return v, nil
	case d.Points == nil:
		return nil, d.NoPoints()
	}
	name, isText := v.(Text)
	if x, found := slices.BinarySearch(d.Points, string(name)); isText && found {
		return NewPoint(x), nil
	}
	return nil, hint.With(fmt.Errorf("%s is not one of the points", Cite(ctx, v)), "they are %s", Cite(ctx, NewList(Texts(d.Points)...)))
}

func (d *Domain) lowerUnread(ctx context.Context, u *Unread) (Value, error) {
	if d == nil {
		return nil, u.Alone(ctx)
	}
	items, err := d.Lower(ctx, NewList(u.items...), ReadGroup)
	if err != nil {
		return nil, err
	}
	gens, err := GeneratorsIn(ctx, items.(*List).Items())
	if err != nil {
		return nil, err
	}
	return NewGroup(group.New(max(d.Degree, perm.Degree(gens)), gens...)), nil
}
