package value

import (
	"context"

	"permrepl/internal/core/action"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/support/limit"
)

// AsObject converts points, bare permutations and groups, and nestings of them, for the mathematics. A coset or a class
// is the set of its elements.
func AsObject(ctx context.Context, v Value) (search.Object, error) {
	if p, ok := AsPerm(v); ok {
		return search.Object{Kind: search.Element, Perm: p}, nil
	}
	if g, ok := v.(*Group); ok {
		return search.Object{Kind: search.Subgroup, Group: g.Group}, nil
	}
	c, ok := v.(Collection)
	if !ok {
		x, err := AsPoint(v)
		return search.Object{Point: x}, err
	}
	items, err := Elements(ctx, c)
	o := search.Object{Kind: search.Set, Items: make([]search.Object, len(items))}
	if Is[*List](v) {
		o.Kind = search.Tuple
	}
	for i := 0; i < len(items) && err == nil; i++ {
		o.Items[i], err = AsObject(ctx, items[i])
	}
	return o, err
}

// OfObject is the inverse of AsObject, for an object whose sets are sorted.
func OfObject(ctx context.Context, o search.Object) (Value, error) {
	v := ofObject(o, func(x int) Value { return NewPoint(x) })
	if !o.Holds(search.Subgroup) {
		return v, nil
	}
	return resorted(ctx, v)
}

func ofObject(o search.Object, point func(int) Value) Value {
	switch o.Kind {
	case search.Point:
		return point(o.Point)
	case search.Element:
		return Perm{o.Perm}
	case search.Subgroup:
		return NewGroup(o.Group)
	}
	items := Each(o.Items, func(item search.Object) Value { return ofObject(item, point) })
	if o.Kind == search.Tuple {
		return NewList(items...)
	}
	return SortedSet(items)
}

// resorted sorts each set in v again, since subgroups take their places among the sets of elements.
func resorted(ctx context.Context, v Value) (Value, error) {
	if sequenceOf(v) == nil {
		return v, nil
	}
	return MapItems(ctx, v, func(item Value) (Value, error) { return resorted(ctx, item) })
}

// packedOrbit holds the members of an orbit in a few bytes each, and makes a value of one when it is asked for.
type packedOrbit struct {
	orbit  *action.Orbit
	order  []int32
	points []Value // which all the members share
}

func (p *packedOrbit) at(i int) Value {
	var room [128]int
	if points, dense := p.orbit.AppendPoints(room[:0], int(p.order[i])); dense {
		return SortedSet(Each(points, p.point))
	}
	return ofObject(p.orbit.Member(int(p.order[i])), p.point)
}

func (p *packedOrbit) point(x int) Value {
	if x < len(p.points) {
		return p.points[x]
	}
	return NewPoint(x)
}

func (p *packedOrbit) items(ctx context.Context) ([]Value, error) {
	items := make([]Value, len(p.order))
	for i := range items {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		items[i] = p.at(i)
	}
	return items, nil
}

// Orbit returns the set of the images of x, which AsObject takes.
func Orbit(ctx context.Context, g *group.Group, x Value) (*Set, error) {
	o, err := AsObject(ctx, x)
	if err != nil {
		return nil, err
	}
	p := &packedOrbit{}
	if p.orbit, err = action.Of(ctx, g, o); err != nil {
		return nil, err
	}
	const bytesPerItem, bytesPerMember = 16, 100 // should the members ever be listed as values
	length := p.orbit.Len()
	if err := limit.Memory().Advising(action.Advice).Check(length * (bytesPerMember + bytesPerItem*Parts(x)) >> 20); err != nil {
		return nil, err
	}
	if p.order, err = p.orbit.Ascending(ctx); err != nil {
		return nil, err
	}
	p.points = Each(perm.FirstPoints(min(g.Degree(), length)), NewPoint)
	if length > ListedAtMost && !o.Holds(search.Subgroup) {
		member := extentOf(p.at(0))
		return &Set{sequence: sequence{unlisted: &unlisted{packed: p}, extent: extent{member.depth + 1, length * (member.parts + 1)}}}, nil
	}
	members, err := p.items(ctx)
	if err != nil || !o.Holds(search.Subgroup) {
		return SortedSet(members), err
	}
	set, err := resorted(ctx, SortedSet(members))
	if err != nil {
		return nil, err
	}
	return set.(*Set), nil
}
