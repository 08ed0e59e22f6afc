package value

import (
	"context"
	"errors"
	"reflect"
	"slices"
)

// Equal is the one identity of values: whether they mean the same. An element is what it stands for, a word the element that
// it spells, and a group, coset or class the set of its elements. Sets, dictionaries, in and position all go by it; Compare
// and the hash only tell them where to look.
func Equal(ctx context.Context, a, b Value) (bool, error) {
	c := Comparer{Ctx: ctx}
	same := c.equal(a, b)
	return same && c.err == nil, c.err
}

// Equating is a value that needs no order to tell whether it is equal to another of its type or, for a map, of its family.
type Equating interface {
	Equals(ctx context.Context, other Value) (bool, error)
}

// identityOf returns the value that an element is, where another kind of value has that identity too, and otherwise v.
func identityOf(ctx context.Context, v Value) (Value, error) {
	if e, ok := v.(*Element); !ok || e.Domain.Labelled {
		return v, nil
	}
	return Meaning(ctx, v)
}

func (c *Comparer) identityOf(v Value) Value {
	meant, err := identityOf(c.Ctx, v)
	if c.Keep(0, err); err != nil {
		return v
	}
	return meant
}

func (c *Comparer) equal(a, b Value) bool {
	if m, ok := a.(Int); ok && Is[Int](b) {
		return c.Compare(m, b) == 0
	}
	if c.stopped() {
		return true
	}
	a, b = Unspelled(a), Unspelled(b)
	p, aIsPerm := permUnder(a)
	if q, bIsPerm := permUnder(b); aIsPerm && bIsPerm && samePoints(c.Ctx, a, b) {
		return p.Equal(q)
	}
	if a, b = c.identityOf(a), c.identityOf(b); Is[*Element](a) || Is[*Element](b) {
		return false
	}
	if s, t := sequenceOf(a), sequenceOf(b); Is[*List](a) && Is[*List](b) {
		return s == t || s.Len() == t.Len() && slices.EqualFunc(s.Items(), t.Items(), c.equal)
	}
	if isSet(a) && isSet(b) {
		return c.holds(equalSets(c.Ctx, a.(Collection), b.(Collection)))
	}
	if own, ok := a.(Equating); ok && (sameType(a, b) || familyOf(a) == AmongMaps && familyOf(b) == AmongMaps) {
		return c.holds(own.Equals(c.Ctx, b))
	}
	if x, y, changed := standIns(a, b); changed {
		return byModulus(a, b) == 0 && c.equal(x, y)
	}
	return familyOf(a) == familyOf(b) && c.Compare(a, b) == 0
}

func (c *Comparer) holds(same bool, err error) bool {
	c.Keep(0, err)
	return same
}

func sameType(a, b Value) bool { return reflect.TypeOf(a) == reflect.TypeOf(b) }

func isSet(v Value) bool { return Is[*Set](v) || Is[PermCollection](v) }

func equalSets(ctx context.Context, a, b Collection) (bool, error) {
	if a == b {
		return true, nil
	}
	together := Is[PermCollection](a) && Is[PermCollection](b) && samePoints(ctx, a, b)
	if together {
		if same, decided, err := equalUnlisted(ctx, a, b); decided || err != nil {
			return same, err
		}
	}
	if order, err := CompareSizes(ctx, a, b); order != 0 || err != nil {
		return false, err
	}
	if Is[PermCollection](a) && Is[PermCollection](b) && !together {
		if DomainOf(a) == nil || DomainOf(a).Labelled {
			a, b = b, a
		}
		return IsSubset(ctx, a, b)
	}
	if order, decided, err := compareUnlisted(ctx, a, b); decided || err != nil {
		return order == 0, err
	}
	s, err := SetOf(ctx, a)
	if err != nil {
		return false, err
	}
	t, err := SetOf(ctx, b)
	if err != nil {
		return false, err
	}
	c := Comparer{Ctx: ctx}
	if order := c.items(s, t); !errors.Is(c.err, errMixed) {
		return order == 0, c.err
	}
	for _, x := range s.Items() {
		if _, found, err := t.Find(ctx, x); !found {
			return false, err
		}
	}
	return true, nil
}

// equalUnlisted spares two groups, or two classes of one group, the work of being ordered.
func equalUnlisted(ctx context.Context, a, b Value) (same, decided bool, err error) {
	switch a := a.(type) {
	case *Group:
		if b, ok := b.(*Group); ok {
			same, err = a.Equal(ctx, b.Group)
			return same, true, err
		}
	case *Class:
		if b, ok := b.(*Class); ok {
			if decided, err = a.Group.Equal(ctx, b.Group); decided {
				same, err = a.Contains(ctx, b.Rep)
			}
		}
	}
	return same, decided, err
}
