package actions

import (
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/core/action"
	"permrepl/internal/core/group"
	"permrepl/internal/core/search"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
)

// conjugated is how a group acts on what is not made of points.
const conjugated = "Elements and subgroups may stand in place of points, and are conjugated."

func orbitBuiltins() []builtin.Builtin {
	groupAndObject := param.List{param.Required("G", param.PermGroup), param.Required("x", param.Object)}
	actor := param.Required("G", param.Either("a group or a permutation", param.Perm, param.PermGroup))
	return []builtin.Builtin{{
		Name: "orbit", Notes: note.OnPoints, Aliases: []string{"orb"}, Answer: builtin.Points, Params: groupAndObject,
		Summary: "The set of the images under G of x: a point, a set, a list, or a nesting of these.",
		Details: conjugated,
		Examples: []builtin.Example{
			{"orbit(<(1 2)(3 4)>, 3)", "{3, 4}"}, {"orbit(C4, {1, 3})", "{{1, 3}, {2, 4}}"}, {"len(orbit(S4, D4))", "3"},
		},
		Run:     func(c *builtin.Call) (value.Value, error) { return result.Value(orbitOf(c, c.Arg(1))) },
		Explain: explainOrbit,
	}, {
		Name: "orbits", Notes: note.Orbits, Answer: builtin.Points, Params: param.List{param.Required("G", param.PermGroup), param.Optional("X", param.ObjectList)},
		Summary:  "The orbits of G on its points, or the orbits of the items of X, as a list of sets.",
		Details:  conjugated,
		Examples: []builtin.Example{{"orbits(<(1 3), (4 5)>)", "[{1, 3}, {2}, {4, 5}]"}, {"len(orbits(D5, subsets(1..5, 2)))", "2"}},
		Run:      orbits,
	}, {
		Name: "stabilizer", Notes: note.OnPoints, Aliases: []string{"stab"}, Params: groupAndObject,
		Summary:  "The subgroup of G that fixes x: a point, a set, a list (point by point), or a nesting of these.",
		Details:  conjugated,
		Examples: []builtin.Example{{"stabilizer(D4, 2)", "<(1 3)>"}, {"|stabilizer(S4, {{1, 2}, {3, 4}})|", "8"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Group(StabilizerOf(c, c.Arg(1))) },
		Explain:  explainStabilizer,
	}, {
		Name: "least_image", Answer: builtin.Points, Params: groupAndObject,
		Summary:  "The least member of orbit(G, x), which is the same exactly for the members of one orbit.",
		Details:  "The orbit is not listed, except for subgroups and for elements that are written in terms of their own.",
		Examples: []builtin.Example{{"least_image(D6, {2, 5, 6})", "{1, 2, 4}"}, {"least_image(S50, {{7, 9}, {9, 40}})", "{{1, 2}, {1, 3}}"}},
		Run:      leastImage,
	}, {
		Name: "suborbits", Answer: builtin.Points, Params: param.OnePermGroup,
		Summary:  "The orbits of the stabiliser of 1. If G is transitive, their number is its rank.",
		Examples: []builtin.Example{{"suborbits(D6)", "[{1}, {2, 6}, {3, 5}, {4}]"}},
		Run:      suborbits,
	}, {
		Name: "is_transitive", Notes: note.MovedPoints, Params: param.OnePermGroup,
		Summary:  "Whether G can take any of its points to any other.",
		Examples: []builtin.Example{{"is_transitive(<(2 3)>)", "false"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return value.Bool(c.Group(0).IsTransitive()), nil },
		Explain:  explainIsTransitive,
	}, {
		Name: "action", Answer: builtin.Bare, Params: param.List{actor, param.Required("L", param.ObjectCollection)},
		Summary:  "The group, or the permutation, that G induces on the positions of the list L.",
		Details:  "L holds points, sets, lists or nestings of these, or permutations or subgroups, which are conjugated.",
		Examples: []builtin.Example{{"action((1 2 3 4), [{1, 3}, {2, 4}])", "(1 2)"}, {"|action(S4, subsets(1..4, 2))|", "24"}},
		Run:      inducedAction,
	}, {
		Name: "action_map", Aliases: []string{"action_homomorphism"},
		Params:   param.List{param.Required("G", param.PermGroup), param.Required("L", param.ObjectCollection)},
		Summary:  "The map from G onto action(G, L), which takes each element to what it does to the positions of L.",
		Examples: []builtin.Example{{"action_map(D4, [{1, 3}, {2, 4}])((1 2 3 4))", "(1 2)"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			hom, err := inducedHom(c)
			if err != nil {
				return nil, err
			}
			return result.Value(maps.New(c.Ctx, c.Style(), c.InTerms(0), value.NewGroup(hom.Image()), hom))
		},
	}, {
		Name: "kernel", Aliases: []string{"ker"}, Params: param.List{param.Required("G", param.PermGroup), param.Required("L", param.ObjectCollection)},
		Summary:  "The subgroup of G that fixes every item of L, which G must permute as for action.",
		Examples: []builtin.Example{{"|kernel(D4, blocks(D4))|", "4"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			hom, err := inducedHom(c)
			if err != nil {
				return nil, err
			}
			kernel, err := hom.Kernel(c.Ctx)
			return result.Tidy(kernel, err)
		},
	}, {
		Name: "restrict", Answer: builtin.Bare, Params: param.List{actor, param.Required("points", param.PointList)},
		Summary:  "What G does on the given points, which it must permute, renumbered from 1.",
		Examples: []builtin.Example{{"restrict(<(1 2)(4 5 6)>, {4, 5, 6})", "<(1 2 3)>"}},
		Run:      inducedAction,
	}}
}

// StabilizerOf returns the subgroup of the first argument that fixes x.
func StabilizerOf(c *builtin.Call, x value.Value) (*group.Group, error) {
	o, err := value.AsObject(c.Ctx, x)
	if err != nil {
		return nil, err
	}
	h, err := search.Stabilizer(c.Ctx, c.Group(0), o)
	if err != nil {
		return nil, err
	}
	return h.WithDegree(c.Group(0).Degree()).Tidy(), nil
}

func orbitOf(c *builtin.Call, x value.Value) (*value.Set, error) {
	if point, err := value.AsPoint(x); err == nil {
		return value.PointSet(c.Group(0).Orbit(point)), nil
	}
	return value.Orbit(c.Ctx, c.Group(0), x)
}

// inTerms gives an orbit the terms of the arguments, if those decide the order of its members.
func inTerms(c *builtin.Call, orbit *value.Set) (value.Value, error) {
	if !c.Domain.Speaks() {
		return orbit, nil
	}
	return c.Domain.Lift(c.Ctx, orbit)
}

func leastImage(c *builtin.Call) (value.Value, error) {
	o, err := value.AsObject(c.Ctx, c.Arg(1))
	if err != nil {
		return nil, err
	}
	if !c.Domain.Speaks() || !o.Holds(search.Element) && !o.Holds(search.Subgroup) {
		least, err := action.LeastImage(c.Ctx, c.Group(0), o)
		if err != nil {
			return nil, err
		}
		return value.OfObject(c.Ctx, least)
	}
	orbit, err := orbitOf(c, c.Arg(1))
	if err != nil {
		return nil, err
	}
	lifted, err := inTerms(c, orbit)
	if err != nil {
		return nil, err
	}
	return lifted.(*value.Set).Items()[0], nil
}

func suborbits(c *builtin.Call) (value.Value, error) {
	stabilizer, err := c.Group(0).Stabilizer(c.Ctx, 0)
	if err != nil {
		return nil, err
	}
	list := value.ListOf(stabilizer.Orbits(), value.PointSet)
	list.Partition = &value.Partition{Group: stabilizer}
	return list, nil
}

// partition returns orbits or blocks of the first argument as a list that can be drawn as boxes.
func partition(c *builtin.Call, parts [][]int, blocks bool) *value.List {
	list := value.ListOf(parts, value.PointSet)
	list.Partition = &value.Partition{Group: c.Group(0), Names: c.GeneratorNames(), Blocks: blocks}
	return list
}

func orbits(c *builtin.Call) (value.Value, error) {
	if !c.Has(1) {
		return partition(c, c.Group(0).Orbits(), false), nil
	}
	items, _ := value.Listed(c.Arg(1))
	if points, err := value.AsPoints(items); err == nil {
		return partition(c, orbitsMeeting(c.Group(0), points), false), nil
	}
	set, err := value.NewSet(c.Ctx, items...)
	if err != nil {
		return nil, err
	}
	var all []value.Value
	covered := make([]bool, set.Len())
	for i, x := range set.Items() {
		if covered[i] {
			continue
		}
		orbit, err := orbitOf(c, x)
		if err != nil {
			return nil, err
		}
		for _, y := range orbit.Items() {
			j, found, err := set.Find(c.Ctx, y)
			if err != nil {
				return nil, err
			}
			if found {
				covered[j] = true
			}
		}
		lifted, err := inTerms(c, orbit)
		if err != nil {
			return nil, err
		}
		all = append(all, lifted)
	}
	err = value.SortBy(c.Ctx, all, func(orbit value.Value) value.Value { return orbit.(*value.Set).Items()[0] })
	return value.NewList(all...), err
}

func orbitsMeeting(g *group.Group, points []int) [][]int {
	degree := g.Degree()
	wanted := map[int]bool{}
	for _, x := range points {
		wanted[x], degree = true, max(degree, x+1)
	}
	return slices.DeleteFunc(g.WithDegree(degree).Orbits(), func(orbit []int) bool {
		return !slices.ContainsFunc(orbit, func(x int) bool { return wanted[x] })
	})
}
