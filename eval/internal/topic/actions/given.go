package actions

import (
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/core/group"
	"permrepl/internal/value"
	"permrepl/internal/value/actions"
	"permrepl/internal/value/fields"
	"permrepl/internal/value/maps"
	"permrepl/internal/value/matrices"
	"permrepl/internal/value/products"
	"permrepl/internal/value/subspaces"
)

var (
	matrixGroup = param.Type{Noun: "a group of matrices", Accepts: matrices.IsGroup}
	// linearGroup takes GL(n, q) and SL(n, q) too, beside which a list of numbers is points.
	linearGroup = param.Type{Noun: matrixGroup.Noun, Accepts: func(v value.Value) bool {
		return matrices.IsGroup(v) || value.Is[*value.Group](v) && matrices.IsLinear(value.DomainOf(v))
	}}

	someVectors = param.Type{Noun: "a vector, or a set or list of them", Accepts: isVectors}
	manyVectors = param.Type{Noun: someVectors.Noun, Refine: value.AsCollection, Accepts: func(v value.Value) bool {
		return isVectors(v) || value.Is[*subspaces.Subspace](v)
	}}
	someSubspaces = param.Type{Noun: "a subspace, or a set or list of them", Accepts: isSubspaces}
	manySubspaces = param.Type{Noun: someSubspaces.Noun, Accepts: func(v value.Value) bool {
		return isSubspaces(v) && !value.Is[*subspaces.Subspace](v)
	}}
)

// givenActionBuiltins are the forms of orbit, orbits, stabilizer and action in which the user gives the action, and
// those in which matrices act on vectors.
func givenActionBuiltins() []builtin.Builtin {
	forms := func(name, object, summary string, run func(*builtin.Call, *actions.Action) (value.Value, error), given, onVectors, onSpaces builtin.Example) []builtin.Builtin {
		kind, vectors, spaces := param.Collection, manyVectors, manySubspaces
		if object == "x" {
			kind, vectors, spaces = param.Anything, someVectors, someSubspaces
		}
		return []builtin.Builtin{{
			Name: name, Extends: true,
			Params:   param.List{param.Required("G", param.AnyGroup), param.Required(object, kind), param.Required("act", param.Function)},
			Summary:  summary + ", where g takes x to act(g, x). It checks that this is an action.",
			Examples: []builtin.Example{given},
			Run:      acting(run),
		}, {
			Name: name, Extends: true,
			Params:   param.List{param.Required("G", matrixGroup), param.Required(object, vectors)},
			Summary:  summary + ", for matrices that act on column vectors.",
			Examples: []builtin.Example{onVectors},
			Run:      acting(run),
		}, {
			Name: name, Extends: true,
			Params:   param.List{param.Required("G", linearGroup), param.Required(object, spaces)},
			Summary:  summary + ", for matrices that act on subspaces.",
			Examples: []builtin.Example{onSpaces},
			Run:      acting(run),
		}}
	}
	const turns = "G = <matrix([[0, -1], [1, 0]])>; "
	const lines = "G = GL(2, GF(3)); W = span([[1, 0]], GF(3)); "
	return slices.Concat(
		forms("orbit", "x", "The orbit of x", givenOrbit,
			builtin.Example{"orbit(Z4, 1, (g, x) -> (x + 3*g) mod 12)", "{1, 4, 7, 10}"},
			builtin.Example{turns + "orbit(G, [1, 0])", "{[-1, 0], [0, -1], [0, 1], [1, 0]}"},
			builtin.Example{lines + "len(orbit(G, W))", "4"}),
		forms("orbits", "X", "The orbits of the items of X", givenOrbits,
			builtin.Example{"len(orbits(C4, tuples([0, 1], 4), (g, x) -> permute(g, x)))", "6"},
			builtin.Example{turns + "len(orbits(G, tuples(-1..1, 2)))", "3"},
			builtin.Example{lines + "len(orbits(stabilizer(G, W), orbit(G, W)))", "2"}),
		forms("stabilizer", "x", "The stabiliser of x", givenStabilizer,
			builtin.Example{"stabilizer(Z12, 0, (g, x) -> (x + g) mod 4)", "<4>"},
			builtin.Example{turns + "stabilizer(G, {[1, 0], [-1, 0]})", "<[[-1, 0], [0, -1]]>"},
			builtin.Example{lines + "|stabilizer(G, W)|", "12"}),
		forms("action", "L", "The group that G induces on the positions of L", givenAction,
			builtin.Example{"action(Z4, Z4, (g, x) -> g + x)", "<(1 2 3 4)>"},
			builtin.Example{turns + "action(G, [[1, 0], [0, 1], [-1, 0], [0, -1]])", "<(1 2 3 4)>"},
			builtin.Example{lines + "action(G, orbit(G, W)) == S4", "true"}),
		forms("action_map", "L", "The map from G onto what it does to the positions of L", givenActionMap,
			builtin.Example{"kernel(action_map(Z6, 0..2, (g, x) -> (x + g) mod 3))", "<3>"},
			builtin.Example{turns + "|kernel(action_map(G, [{[1, 0], [-1, 0]}, {[0, 1], [0, -1]}]))|", "2"},
			builtin.Example{lines + "kernel(action_map(G, orbit(G, W))) == center(G)", "true"}))
}

func isVectors(v value.Value) bool {
	if items, listed := value.Listed(v); listed {
		return len(items) > 0 && (fields.IsEntry(items[0]) || isVectors(items[0]))
	}
	return value.Is[*products.Tuple](v) || value.Is[*value.Group](v) && products.OfResidues(value.DomainOf(v))
}

func isSubspaces(v value.Value) bool {
	first, _ := value.Ends(v)
	return value.Is[*subspaces.Subspace](v) || first != nil && isSubspaces(first)
}

// acting makes a Run that is handed the action of its call.
func acting(run func(*builtin.Call, *actions.Action) (value.Value, error)) func(*builtin.Call) (value.Value, error) {
	return func(c *builtin.Call) (value.Value, error) {
		g := c.Arg(0).(*value.Group)
		if c.Has(2) {
			return run(c, actions.New(g, c.Style(), c.Function(2)))
		}
		return run(c, actions.Trusted(g, matrices.TimesVectors))
	}
}

// quickOrbit returns the orbit of one vector or one subspace under matrices, and nil for any other question.
func quickOrbit(c *builtin.Call) (*matrices.Orbit, error) {
	if c.Has(2) {
		return nil, nil
	}
	if w, ok := c.Arg(1).(*subspaces.Subspace); ok {
		return w.Orbit(c.Ctx, c.Arg(0).(*value.Group))
	}
	return matrices.OrbitOfVector(c.Ctx, c.Arg(0).(*value.Group), c.Arg(1))
}

func givenOrbit(c *builtin.Call, a *actions.Action) (value.Value, error) {
	if o, err := quickOrbit(c); err != nil {
		return nil, err
	} else if o != nil {
		return result.Value(o.Set(c.Ctx))
	}
	points, err := a.Orbit(c.Ctx, c.Arg(1))
	if err == nil {
		_, err = a.Map(c.Ctx)
	}
	if err != nil {
		return nil, err
	}
	return result.Value(value.NewSet(c.Ctx, points...))
}

func givenOrbits(c *builtin.Call, a *actions.Action) (value.Value, error) {
	items, err := c.Items(1)
	var all []value.Value
	for i := 0; i < len(items) && err == nil; i++ {
		var points []value.Value
		if points, err = a.Orbit(c.Ctx, items[i]); len(points) > 0 && err == nil {
			all = append(all, nil)
			all[len(all)-1], err = value.NewSet(c.Ctx, points...)
		}
	}
	if err == nil {
		_, err = a.Map(c.Ctx)
	}
	if err != nil {
		return nil, err
	}
	err = value.SortBy(c.Ctx, all, func(orbit value.Value) value.Value { return orbit.(*value.Set).Items()[0] })
	return value.NewList(all...), err
}

func givenStabilizer(c *builtin.Call, a *actions.Action) (value.Value, error) {
	if o, err := quickOrbit(c); err != nil {
		return nil, err
	} else if o != nil {
		g := c.Arg(0).(*value.Group)
		return actions.FirstStabilizer(c.Ctx, g, group.NewHom(g.Group, o.Len, o.Images))
	}
	if _, err := a.Orbit(c.Ctx, c.Arg(1)); err != nil {
		return nil, err
	}
	return a.Stabilizer(c.Ctx)
}

// onItems returns the action on the positions of the second argument.
func onItems(c *builtin.Call, a *actions.Action) (*group.Hom, error) {
	items, err := c.Items(1)
	if err == nil {
		err = a.On(c.Ctx, items)
	}
	if err != nil {
		return nil, c.Blame(1, err)
	}
	return a.Map(c.Ctx)
}

func givenAction(c *builtin.Call, a *actions.Action) (value.Value, error) {
	onto, err := onItems(c, a)
	if err != nil {
		return nil, err
	}
	return &value.Group{Group: onto.Image(), Names: c.Arg(0).(*value.Group).Names}, nil
}

func givenActionMap(c *builtin.Call, a *actions.Action) (value.Value, error) {
	onto, err := onItems(c, a)
	if err != nil {
		return nil, err
	}
	if g := c.Arg(0).(*value.Group); g.Domain.Composition(c.Style()) != c.Style().Compose {
		value.Note(c.Ctx, "under left-to-right, the permutation that this map gives for g is the inverse of what g does to the list, "+
			"so that the map respects products")
	}
	return result.Value(maps.New(c.Ctx, c.Style(), c.Arg(0).(*value.Group), value.NewGroup(onto.Image()), onto))
}
