package value

import (
	"context"
	"math/big"

	"permrepl/internal/core/perm"
)

// Perm is a bare permutation of the points 1, 2, 3, ….
type Perm struct{ perm.Perm }

// NewPerm returns p as a value.
func NewPerm(p perm.Perm) Perm { return Perm{p} }

// Noun implements Value.
func (Perm) Noun() string { return "a permutation" }

// Form implements Value.
func (p Perm) Form(context.Context, Style) (Form, error) { return Cycles{Perm: p.Perm}, nil }

// Fields implements Recorded.
func (p Perm) Fields(context.Context, Style) (Record, error) {
	return Record{{"cycles", Formula{Cycles{Perm: p.Perm}}}, {"images", ListOf(p.Perm, func(x int32) Int { return NewPoint(int(x)) })}}, nil
}

// Family implements Ordered.
func (Perm) Family() Family { return amongPerms }

// AsPerm returns the permutation of numbered points that v is, if it is one: a Perm, or a word or an element of a group
// that has such points.
func AsPerm(v Value) (perm.Perm, bool) {
	switch v := Unspelled(v).(type) {
	case Perm:
		return v.Perm, true
	case *Element:
		return v.Perm, v.Domain.Numbered()
	}
	return nil, false
}

// IsPerm reports whether AsPerm takes v.
func IsPerm(v Value) bool {
	_, ok := AsPerm(v)
	return ok
}

// isIdentity reports whether v is e, which any group reads as its own identity.
func isIdentity(v Value) bool {
	p, ok := v.(Perm)
	return ok && p.IsIdentity()
}

// Perms returns the permutations that the items are, and whether all of them are.
func Perms(items []Value) ([]perm.Perm, bool) {
	perms := make([]perm.Perm, len(items))
	for i, item := range items {
		var ok bool
		if perms[i], ok = AsPerm(item); !ok {
			return nil, false
		}
	}
	return perms, true
}

// OrderOf returns the order of an element of any group, and whether v is one.
func OrderOf(ctx context.Context, v Value) (*big.Int, bool, error) {
	switch v := Unspelled(v).(type) {
	case Perm:
		return v.Order(), true, nil
	case Periodic:
		order, err := v.Order(ctx)
		return order, !Is[Collection](v.(Value)), err
	}
	return nil, false, nil
}

// Source implements Sourced. The length of a permutation is the least degree of a group that it generates.
func (p Perm) Source(ctx context.Context) (string, error) {
	cycles, err := Format(ctx, p, Style{})
	if err != nil || len(p.Perm) == p.Extent() {
		return cycles, err
	}
	return SourceOfCall(ctx, "saved_perm", Verbatim(cycles), NewInt(len(p.Perm)))
}
