package value

import (
	"context"
	"fmt"

	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// AsPoint returns the point, counted from 0, that a user's integer names.
func AsPoint(v Value) (int, error) {
	n, ok := asPlain(v).(Int)
	if !ok {
		return 0, fmt.Errorf("a point is a positive integer, and this is %s", v.Noun())
	}
	x, _ := n.Small()
	if x < 1 {
		return 0, perm.ErrPointZero
	}
	if x > limit.Degree.Max {
		return 0, limit.Degree.CheckBig(n.Big())
	}
	return x - 1, nil
}

// AsPoints applies AsPoint to every item.
func AsPoints(items []Value) ([]int, error) {
	points := make([]int, len(items))
	for i, item := range items {
		var err error
		if points[i], err = AsPoint(item); err != nil {
			return nil, err
		}
	}
	return points, nil
}

// Act returns v with its points renamed by p: the image of a point, the conjugate of a permutation or of a set of
// them, and the same item by item for lists and sets.
func Act(ctx context.Context, p perm.Perm, v Value) (Value, error) {
	if q, ok := AsPerm(v); ok {
		return Perm{q.Conjugate(p)}, nil
	}
	switch v := asPlain(v).(type) {
	case Int:
		x, _ := v.Small()
		if x < 1 {
			return nil, perm.ErrPointZero
		}
		if x > len(p) {
			return v, nil
		}
		return NewPoint(int(p[x-1])), nil
	case *Group:
		if err := CheckWidening(len(p), v); err != nil {
			return nil, err
		}
		return NewGroup(v.Conjugate(p)), nil
	case *Coset:
		left, err := then(ctx, Perm{p.Inverse()}, v)
		if err != nil {
			return nil, err
		}
		return then(ctx, left, Perm{p})
	case Collection:
		return actOnItems(ctx, p, v)
	}
	return nil, fmt.Errorf("a permutation moves points, and sets or lists of them, but not %s", v.Noun())
}

func actOnItems(ctx context.Context, p perm.Perm, c Collection) (Value, error) {
	items, err := Elements(ctx, c)
	if err != nil {
		return nil, err
	}
	if len(items) > 0 && familyOf(items[0]) == amongPerms {
		if err := CheckGenerators(len(items), len(p)); err != nil {
			return nil, err
		}
	}
	images := make([]Value, len(items))
	for i, item := range items {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if images[i], err = Act(ctx, p, item); err != nil {
			return nil, err
		}
	}
	if _, ok := c.(*List); ok {
		return NewList(images...), nil
	}
	return NewSet(ctx, images...)
}
