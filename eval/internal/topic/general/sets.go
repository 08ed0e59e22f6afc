package general

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/core/coset"
	"permrepl/internal/core/group"
	"permrepl/internal/core/search"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

func setBuiltins() []builtin.Builtin {
	several := param.List{param.Required("X", param.Collection), param.Rest("Y", param.Collection)}
	return []builtin.Builtin{{
		Name: "set", Params: param.List{param.Required("X", param.Collection)},
		Summary:  "The elements of X as a set: sorted, without repeats.",
		Examples: []builtin.Example{{"set([2, 1, 2])", "{1, 2}"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			if value.Is[*value.Set](c.Arg(0)) {
				return c.Arg(0), nil
			}
			items, err := c.Items(0)
			if err != nil {
				return nil, err
			}
			return result.Value(value.NewSet(c.Ctx, items...))
		},
	}, {
		Name: "union", Aliases: []string{"∪"}, Params: several,
		Summary:  "The set of what is in any of the arguments, or in any item of a lone list of sets.",
		Examples: []builtin.Example{{"union({1, 2}, {2, 3})", "{1, 2, 3}"}, {"union([{1}, {4}])", "{1, 4}"}},
		Run:      union,
	}, {
		Name: "intersection", Aliases: []string{"∩"}, Params: several,
		Summary:  "What is in all of the arguments, or in all items of a lone list: a group for groups, else a set.",
		Details:  "Groups and cosets are intersected without listing them. A group has the degree of the first, and cosets too large to list give a coset.",
		Examples: []builtin.Example{{"intersection({1, 2}, {2, 3})", "{2}"}, {"intersection(D4, A4) == V4", "true"}},
		Run:      intersection,
		Explain:  explainIntersection,
	}, {
		Name: "difference", Aliases: []string{"∖"}, Params: param.List{param.Required("X", param.Collection), param.Required("Y", param.Collection)},
		Summary:  "The set of what is in X but not in Y.",
		Examples: []builtin.Example{{"difference(S3, A3)", "{(2 3), (1 2), (1 3)}"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			if set, ok := c.Arg(0).(*value.Set); ok && set.CanShed(c.Arg(1)) {
				some, _ := value.Listed(c.Arg(1))
				return result.Value(set.Without(c.Ctx, some))
			}
			return filter(c, c.Arg(0).(value.Collection), c.Arg(1).(value.Collection), false)
		},
	}}
}

// collections returns the arguments, or the items of a lone list or set of collections.
func collections(c *builtin.Call) ([]value.Value, error) {
	if len(c.Rest(0)) > 1 || value.Is[value.PermCollection](c.Arg(0)) {
		return c.Rest(0), nil
	}
	items, _ := value.Listed(c.Arg(0))
	if odd := value.FirstNot(items, value.Is[value.Collection]); odd != nil {
		return nil, c.Blamef(0, "a lone argument must hold lists, sets or groups, and %s is %s", c.Brief(odd), odd.Noun())
	}
	return items, nil
}

func union(c *builtin.Call) (value.Value, error) {
	parts, err := collections(c)
	if err != nil {
		return nil, err
	}
	largest := &value.Set{} // which is neither sorted again nor, if the others are few, copied
	for _, part := range parts {
		if set, ok := part.(*value.Set); ok && set.Len() > largest.Len() {
			largest = set
		}
	}
	var all []value.Value
	for _, part := range parts {
		if part == value.Value(largest) {
			continue
		}
		items, err := value.Elements(c.Ctx, part.(value.Collection))
		if err == nil {
			err = limit.Items.Check(len(all) + len(items))
		}
		if err != nil {
			return nil, err
		}
		all = append(all, items...)
	}
	others, err := value.NewSet(c.Ctx, all...)
	if err != nil {
		return nil, err
	}
	return result.Value(value.Union(c.Ctx, largest, others))
}

func intersection(c *builtin.Call) (value.Value, error) {
	parts, err := collections(c)
	switch {
	case err != nil:
		return nil, err
	case len(parts) == 0:
		return nil, c.Blamef(0, "this is empty, so there is nothing to intersect")
	case len(parts) == 1:
		parts = []value.Value{parts[0], parts[0]}
	}
	return fold(parts, func(a, b value.Value) (value.Value, error) {
		if value.Is[*value.Group](a) && value.Is[*value.Group](b) {
			return intersectGroups(c, a, b)
		}
		x, y := a.(value.Collection), b.(value.Collection)
		order, err := value.CompareSizes(c.Ctx, x, y)
		if err != nil {
			return nil, err
		}
		if order > 0 {
			x, y = y, x
		}
		if isOneSided(x) && isOneSided(y) && value.DomainOf(x).Same(value.DomainOf(y)) {
			return intersectCosets(c, x, y)
		}
		return filter(c, x, y, true)
	})
}

func intersectGroups(c *builtin.Call, a, b value.Value) (value.Value, error) {
	d, lowered, err := value.LowerAll(c.Ctx, value.ReadGroup, a, b)
	if err != nil {
		return nil, err
	}
	g := lowered[0].(*value.Group).Group
	meet, err := search.Intersection(c.Ctx, g, lowered[1].(*value.Group).Group)
	if err != nil {
		return nil, err
	}
	return value.Lifting{Domain: d, Given: []*group.Group{g}}.Apply(c.Ctx, value.NewGroup(meet.WithDegree(g.Degree())))
}

// isOneSided reports whether v is a group or a coset of one.
func isOneSided(v value.Value) bool { return value.AsCoset(v) != nil && !value.AsCoset(v).IsDouble() }

// intersectCosets gives a set if the smaller could be listed, as for any other collections, and otherwise a coset.
func intersectCosets(c *builtin.Call, smaller, larger value.Collection) (value.Value, error) {
	common, found, err := coset.Intersection(c.Ctx, value.AsCoset(smaller).Coset, value.AsCoset(larger).Coset)
	if !found {
		return value.SortedSet(nil), err
	}
	unlisted := &value.Coset{Coset: common, Domain: value.DomainOf(smaller)}
	if size, err := smaller.Size(c.Ctx); err != nil || limit.Items.CheckListing(size, len(common.Rep)) != nil {
		return unlisted, err
	}
	return result.Value(value.SetOf(c.Ctx, unlisted))
}

// filter returns the set of the elements of x that are in y, or that are not.
func filter(c *builtin.Call, x, y value.Collection, inside bool) (value.Value, error) {
	items, err := value.Elements(c.Ctx, x)
	if err != nil {
		return nil, err
	}
	const few = 16 // searches that cost less than sorting
	if len(items) > few {
		if y, err = value.Searchable(c.Ctx, y); err != nil {
			return nil, err
		}
	}
	var kept []value.Value
	for _, item := range items {
		in, err := value.Contains(c.Ctx, y, item)
		if err != nil {
			return nil, err
		}
		if in == inside {
			kept = append(kept, item)
		}
	}
	if set, ok := x.(*value.Set); ok {
		return set.Part(kept), nil
	}
	if value.Is[value.PermCollection](x) && !value.DomainOf(x).Speaks() {
		return value.SortedSet(kept), nil
	}
	return result.Value(value.NewSet(c.Ctx, kept...))
}
