package value

import (
	"cmp"
	"context"
	"errors"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/hint"
)

// operateOnSets multiplies and conjugates bare permutations, and groups, cosets and sets of any elements.
func operateOnSets(ctx context.Context, s Style, op Op, a, b Value) (Value, error) {
	if op == Over || op == Modulo {
		return nil, ErrUndefined
	}
	if c, k, ok := asPowerOfCoset(op, a, b); ok {
		return c.power(ctx, k)
	}
	d, err := Meet(ctx, a, b)
	if err != nil {
		return nil, err
	}
	if d.IsAdditive() {
		if op, b, err = fromAdditive(ctx, d, op, a, b); err != nil || op == "" {
			return b, err
		}
	} else if op == Plus || op == Minus {
		return nil, ErrUndefined
	}
	if a, err = d.Lower(ctx, a, readingOf(a, op)); err == nil && (op != ToThe || !IsNumber(b)) {
		b, err = d.Lower(ctx, b, readingOf(b, Times))
	}
	if err != nil {
		return nil, err
	}
	c := perm.RightToLeft
	if op == Times {
		c = d.Composing(ctx, s)
	}
	v, err := operateOnPerms(ctx, c, op, a, b)
	if err != nil {
		return nil, err
	}
	return Lifting{Domain: d, Points: true}.Apply(ctx, v)
}

// asPowerOfCoset recognises (a*N)^k, or k * (a + N).
func asPowerOfCoset(op Op, a, b Value) (c *Coset, k Int, ok bool) {
	if op == Times && Is[*Coset](b) {
		a, b = b, a
	}
	c, isCoset := a.(*Coset)
	k, isInteger := b.(Int)
	return c, k, isCoset && isInteger && !c.IsDouble() && (op == ToThe && !c.Domain.IsAdditive() || op == Times && c.Domain.IsAdditive())
}

// power returns a^k * N, where a normalises N.
func (c *Coset) power(ctx context.Context, k Int) (Value, error) {
	n := c.Leading()
	if normal, err := n.Conjugate(c.Rep).IsSubgroupOf(ctx, n); !normal {
		return nil, cmp.Or(err, hint.With(errors.New("only a coset of a normal subgroup has powers, and here a*H is not H*a"),
			"the set of all the products of two of its members is X * X"))
	}
	return c.Domain.CosetOf(n, c.Rep.BigPower(k.Big())), nil
}

func readingOf(v Value, op Op) Reading {
	switch {
	case op == ToThe:
		return ReadPoints
	case Is[*Set](v) || Is[*Group](v):
		return ReadGroup
	}
	return ReadElements
}

// fromAdditive turns a + b and a - b into a product with a new right side. For n * H it gives no operator, but the result.
func fromAdditive(ctx context.Context, d *Domain, op Op, a, b Value) (Op, Value, error) {
	n, isInteger := a.(Int)
	g, isGroup := b.(*Group)
	switch {
	case op == Plus:
		return Times, b, nil
	case op == Times && isInteger && isGroup:
		multiples := make([]perm.Perm, len(g.Generators()))
		for i, p := range g.Generators() {
			multiples[i] = p.BigPower(n.Big())
		}
		return "", &Group{Group: group.New(g.Degree(), multiples...), Domain: g.Domain}, nil
	case op == Times && isInteger && Is[*Set](b):
		multiples, err := MapItems(ctx, b, func(x Value) (Value, error) { return Operate(ctx, Style{}, Times, n, x) })
		return "", multiples, err
	case op == Minus && !Is[Collection](b):
		negative, err := Opposite(ctx, b)
		return Times, negative, err
	case op == Minus || op == ToThe && IsNumber(b):
		return "", nil, ErrUndefined
	}
	return "", nil, writtenWithPlus(d, op, a, b)
}

func operateOnPerms(ctx context.Context, c perm.Composition, op Op, a, b Value) (Value, error) {
	p, aIsPerm := AsPerm(a)
	q, bIsPerm := AsPerm(b)
	k, bIsInteger := AsInt(b)
	switch {
	case op != ToThe && CanCompose(a) && CanCompose(b):
		return Product(ctx, c, a, b)
	case op == ToThe && aIsPerm && bIsInteger && !bIsPerm:
		return Perm{p.BigPower(k.Big())}, nil
	case op == ToThe && bIsPerm && (aIsPerm || Is[Collection](a)):
		return Act(ctx, q, a)
	}
	return nil, ErrUndefined
}
