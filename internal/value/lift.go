package value

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// Lifting gives a result the terms of a domain.
type Lifting struct {
	*Domain
	Points bool // the integers in the result are points
	// Given, unless it is nil, holds the groups that the user gave. Any others were computed, and get generators that
	// are simple in the domain's terms.
	Given []*group.Group
}

// Lift returns v with every bare permutation, group, coset and class in it put in the domain.
func (d *Domain) Lift(ctx context.Context, v Value) (Value, error) {
	return Lifting{Domain: d}.Apply(ctx, v)
}

// Liftable is a value that holds others.
type Liftable interface {
	Lifted(ctx context.Context, l Lifting) (Value, error)
}

// Apply is Lift, with what more l says.
func (l Lifting) Apply(ctx context.Context, v Value) (Value, error) {
	if l.Domain == nil || DomainOf(v) != nil {
		return v, nil
	}
	switch v := v.(type) {
	case Perm:
		return l.Element(v.Perm), nil
	case Int:
		if x, _ := v.Small(); l.Points && x > 0 {
			return l.Point(x - 1), nil
		}
	case *Group:
		g := v.carried(l.Domain, nil).(*Group)
		if l.Given != nil && l.Speaks() && !slices.Contains(l.Given, v.Group) {
			g.Group = v.Showing(func() []perm.Perm { return l.SimpleGenerators(v.Group) })
		}
		return g, nil
	case PermCollection:
		return v.carried(l.Domain, nil), nil
	case Liftable:
		return v.Lifted(ctx, l)
	}
	return v, nil
}

// quick is Apply for a cell of a table, which is small and has no context of its own.
func (l Lifting) quick(v Value) Value {
	if lifted, err := l.Apply(context.Background(), v); err == nil {
		return lifted
	}
	return v
}

func (l Lifting) items(ctx context.Context, v Value) (Value, error) {
	if !l.changes(v) {
		return v, nil
	}
	return MapItems(ctx, v, func(item Value) (Value, error) { return l.Apply(ctx, item) })
}

// changes spares a list of numbers from being copied.
func (l Lifting) changes(v Value) bool {
	if s := sequenceOf(v); s != nil {
		return slices.ContainsFunc(s.Items(), l.changes)
	}
	return !Is[Int](v) || l.Points && l.Domain.Points != nil
}

// SimpleGenerators chooses, as a student would, the first element of the greatest order, then the first of the
// greatest order that it does not give, and so on. It has no context, so its effort is bounded.
func (d *Domain) SimpleGenerators(g *group.Group) []perm.Perm {
	if terms, ok := d.terms.(Simplifying); ok {
		if gens, known := terms.SimpleGenerators(g); known {
			return gens
		}
	}
	const mostOrder, mostPoints = 1000, 1 << 20 // listing costs about a millisecond
	ctx := context.Background()
	order, err := g.Order(ctx)
	if err != nil || order.Cmp(big.NewInt(int64(min(mostOrder, mostPoints/max(g.Degree(), 1))))) > 0 {
		return g.Tidy().Generators()
	}
	elements, err := g.Elements(ctx)
	if err == nil {
		elements, err = d.Sort(ctx, elements)
	}
	if err == nil {
		elements, err = SortedByKey(ctx, elements, func(p perm.Perm) (Value, error) { return Negate(NewBig(p.Order())), nil })
	}
	var gens []perm.Perm
	if err == nil {
		gens, err = greedyGenerators(ctx, g.Degree(), elements)
	}
	if err != nil {
		return g.Tidy().Generators()
	}
	return gens
}

// greedyGenerators takes each of the elements that those before it do not generate.
func greedyGenerators(ctx context.Context, degree int, elements []perm.Perm) (gens []perm.Perm, err error) {
	for {
		next, err := group.New(degree, gens...).FirstOutside(ctx, elements)
		if next == nil || err != nil {
			return gens, err
		}
		gens = append(gens, next)
	}
}

// Relabel returns an element, group, coset or class with the same permutations in the domain, or else nil.
func (d *Domain) Relabel(v Value) Value {
	switch v := v.(type) {
	case Perm:
		return d.Element(v.Perm)
	case *Element:
		return d.Element(v.Perm)
	case PermCollection:
		return v.carried(d, nil)
	}
	return nil
}

// Computed returns a subgroup in the terms of g, with generators that are simple in them.
func (g *Group) Computed(ctx context.Context, sub *group.Group) (*Group, error) {
	v, err := Lifting{Domain: g.Domain, Given: []*group.Group{}}.Apply(ctx, NewGroup(sub))
	if err != nil {
		return nil, err
	}
	return v.(*Group), nil
}
