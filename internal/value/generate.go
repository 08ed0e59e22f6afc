package value

import (
	"cmp"
	"context"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// Generate returns the group that elements, and lists, sets and groups of them, generate. Plain data alone gives Unread.
func Generate(ctx context.Context, items []Value) (Value, error) {
	d, err := Meet(ctx, items...)
	if err != nil {
		return nil, err
	}
	if d == nil && len(items) > 0 && FirstNot(items, isPlainData) == nil {
		return &Unread{items}, nil
	}
	if slices.ContainsFunc(items, func(v Value) bool { return Is[*Coset](v) && !AsCoset(v).IsDouble() }) {
		Note(ctx, "this is the group that the members of a coset generate; for a subgroup of a quotient F, write <F(g)>")
	}
	lowered := make([]Value, len(items))
	for i, item := range items {
		if lowered[i], err = d.Lower(ctx, item, ReadElements); err != nil {
			return nil, err
		}
	}
	gens, err := GeneratorsIn(ctx, lowered)
	if err != nil {
		return nil, err
	}
	degree := max(perm.Degree(gens), d.LeastDegree())
	if err := CheckGenerators(len(gens), degree); err != nil {
		return nil, err
	}
	return &Group{Group: group.New(degree, gens...), Domain: d}, nil
}

// GeneratorsIn collects the bare permutations among the items, those in lists and sets, and the generators of groups.
func GeneratorsIn(ctx context.Context, items []Value) ([]perm.Perm, error) {
	var gens []perm.Perm
	for _, item := range items {
		p, isPerm := AsPerm(item)
		more := []perm.Perm{p}
		var err error
		if c, ok := item.(Collection); ok {
			more, err = generatorsOf(ctx, c)
		} else if !isPerm {
			err = notAGenerator(ctx, item)
		}
		if err == nil {
			err = limit.Generators.Check(len(gens) + len(more))
		}
		if err != nil {
			return nil, err
		}
		gens = append(gens, more...)
	}
	return gens, nil
}

// span returns permutations that generate the same group as the elements of c do, if that needs no listing.
func span(c Collection) ([]perm.Perm, bool) {
	switch c := c.(type) {
	case *Group, *Coset:
		return c.(PermCollection).Perms(), true
	case *Set:
		return Perms(c.Items())
	}
	return nil, false
}

func generatorsOf(ctx context.Context, c Collection) ([]perm.Perm, error) {
	if gens, ok := span(c); ok {
		return gens, nil
	}
	items, err := Elements(ctx, c)
	if err != nil {
		return nil, err
	}
	var gens []perm.Perm
	for _, item := range items {
		p, isPerm := AsPerm(item)
		if g, isGroup := item.(*Group); isGroup {
			if gens = append(gens, g.Generators()...); len(gens) > limit.Generators.Max || ctx.Err() != nil {
				return nil, cmp.Or(ctx.Err(), limit.Generators.Exceeded())
			}
		} else if gens = append(gens, p); !isPerm {
			return nil, notAGenerator(ctx, item)
		}
	}
	return gens, nil
}

// CheckGenerators refuses so many generators if they would not fit in memory once each has the full degree.
func CheckGenerators(count, degree int) error {
	return limit.Reserve(4 * float64(count) * float64(degree))
}

// CheckWidening refuses to let values meet if the generators of a group among them would not fit in memory once they
// have the greatest of their degrees and the one given.
func CheckWidening(degree int, values ...Value) error {
	for _, v := range values {
		if g, ok := v.(*Group); ok {
			degree = max(degree, g.Degree())
		} else if p, ok := AsPerm(v); ok {
			degree = max(degree, len(p))
		}
	}
	for _, v := range values {
		if g, ok := v.(*Group); ok && g.Degree() < degree {
			if err := CheckGenerators(len(g.Untidy().Generators()), degree); err != nil {
				return err
			}
		}
	}
	return nil
}

// CanBeGroup reports whether v is of a kind that AsGroup may find a group in.
func CanBeGroup(v Value) bool {
	return Is[*Unread](v) || !Is[*Class](v) && familyOf(v) == amongElementSets
}

// AsGroup returns the group that v is or equals, as a set or a product H*K may. It returns nil if there is none.
func AsGroup(ctx context.Context, v Value) (*Group, error) {
	if g, ok := v.(*Group); ok {
		return g, nil
	}
	d, err := Meet(ctx, v)
	if err == nil {
		v, err = d.Lower(ctx, v, ReadGroup)
	}
	c, ok := v.(Collection)
	if err != nil || !ok {
		return nil, err
	}
	perms, ok := span(c)
	if !ok {
		return nil, nil
	}
	g := &Group{Group: group.New(max(perm.Degree(perms), d.LeastDegree())), Domain: d}
	for _, p := range perms {
		if g.Group, err = g.Join(ctx, p); err != nil {
			return nil, err
		}
	}
	if differ, err := CompareSizes(ctx, g, c); err != nil || differ != 0 {
		return nil, err
	}
	return g, nil
}

// Escape returns two items of a collection whose product, or sum, is not in it, and that product; or else nil.
func Escape(ctx context.Context, s Style, c Collection) (found []Value, err error) {
	items, err := Elements(ctx, c)
	for i := 0; i < len(items)*len(items) && err == nil; i++ {
		found = []Value{items[i/len(items)], items[i%len(items)], nil}
		in := false
		if found[2], err = Law(ctx, s, found[0], found[1]); err == nil {
			in, err = Contains(ctx, c, found[2])
		}
		if !in && err == nil {
			return found, nil
		}
	}
	return nil, err
}
