package value

import (
	"context"
	"errors"
)

// Position returns the first place of x among the Elements of a collection, from 0, or else -1. Plain data is read as
// the elements are, and is also looked for as it stands.
func Position(ctx context.Context, c Collection, x Value) (_ int, err error) {
	if Is[PermCollection](c) {
		if c, err = AsList(ctx, c); err != nil {
			return -1, err
		}
	}
	if list, ok := c.(*List); ok && list.sorted != nil {
		c = list.sorted
	}
	model, plain := termedItem(c), -1
	if model != nil {
		plain = plainPosition(ctx, c, x)
		if x, err = ReadLike(ctx, model, x); err != nil {
			return -1, err
		}
	}
	i, err := positionAsIs(ctx, c, x)
	if i < 0 || 0 <= plain && plain < i {
		i = plain
	}
	if x = Unspelled(x); i >= 0 || err != nil || !Is[Adopter](x) && termedItem(x) == nil {
		return i, err
	}
	s := sequenceOf(c)
	for i := range s.Len() {
		switch same, err := alike(ctx, x, s.At(i)); {
		case same:
			return i, err
		case err != nil && !errors.Is(err, ErrUnrelated):
			return -1, err
		case isAllElements(c) && (model != nil || !DomainOf(x).Speaks() && DomainOf(x) != nil): // none is plain data that x could read
			return -1, nil
		}
	}
	return -1, nil
}

// isAllElements reports whether a list or a set has elements, or collections of them, at both ends.
func isAllElements(c Collection) bool {
	first, last := Ends(c)
	is := func(v Value) bool { return DomainOf(v) != nil || Is[Adopter](v) || termedItem(v) != nil }
	return first == nil || is(first) && is(last) || IsPerm(first) && IsPerm(last)
}

func positionAsIs(ctx context.Context, c Collection, x Value) (int, error) {
	if list, ok := c.(*List); ok {
		test := Comparer{Ctx: ctx}
		if i := list.find(&test, x); test.err == nil {
			return i, nil
		}
		return -1, test.err
	}
	i, found, err := c.(*Set).Find(ctx, x)
	if !found {
		return -1, err
	}
	return i, nil
}

// plainPosition is positionAsIs for plain data, a bare permutation or <e>, and -1 for anything else. It never puts a set in
// the order of keys: one that held both such data and items in other terms would be in that order already.
func plainPosition(ctx context.Context, c Collection, x Value) int {
	if !isPlainData(x) && !Is[Perm](x) && !isTrivial(x) {
		return -1
	}
	test := &Comparer{Ctx: ctx} // an interrupt is noticed by the work that follows
	set, ok := c.(*Set)
	if !ok {
		return c.(*List).find(test, x)
	}
	test.byKey = set.byKey
	if i, found := set.search(test, x); found && test.err == nil {
		return i
	}
	return -1
}
