package maps

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
)

// mapAlone is for the functions that already take the elements of any group, and so those of Aut(G).
var mapAlone = param.Kind[*maps.Map]("a map")

// besideMap is a value that a map reads in the terms of its source or its target.
var besideMap = param.Type{Noun: param.Anything.Noun, Accepts: param.Anything.Accepts, ReadsItself: true}

func askingBuiltins() []builtin.Builtin {
	const f = "f = hom(Z12, Z8, [2]); "
	theorem := func(c *builtin.Call) (*value.Report, error) {
		return explainTheorem(builtin.NewWorking(c), mapAt(c, 0))
	}
	return []builtin.Builtin{{
		Name: "kernel", Extends: true, Params: oneMap,
		Summary:  "The subgroup that the map f takes to the identity.",
		Examples: []builtin.Example{{f + "kernel(f)", "<4>"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Value(mapAt(c, 0).Kernel(c.Ctx)) },
		Explain:  theorem,
	}, {
		Name: "image", Extends: true, Params: oneMap,
		Summary:  "The subgroup of all the values of the map f.",
		Examples: []builtin.Example{{f + "image(f)", "<2>"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Value(mapAt(c, 0).Image(c.Ctx)) },
		Explain:  theorem,
	}, {
		Name: "image", Extends: true, Params: param.List{param.Required("f", mapAlone), param.Required("x", besideMap)},
		Summary:  "The image under the map f of an element, a subgroup or a set; also written f(x).",
		Examples: []builtin.Example{{f + "image(f, <2>)", "<4>"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return mapAt(c, 0).Call(c.Ctx, c.Rest(1)) },
	}, {
		Name: "preimage", Aliases: []string{"preimages"}, Params: param.List{param.Required("f", aMap), param.Required("y", besideMap)},
		Summary:  "The elements that the map f takes to the element y, or into the subgroup or set y.",
		Details:  "For an element they form a coset of the kernel, or the empty set, and for a subgroup they form a subgroup.",
		Examples: []builtin.Example{{f + "[preimage(f, 2), preimage(f, 1), preimage(f, <4>)]", "[{1, 5, 9}, {}, <2>]"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return mapAt(c, 0).Preimage(c.Ctx, c.Arg(1)) },
	}, {
		Name: "is_injective", Aliases: []string{"is_one_to_one"}, Params: oneMap,
		Summary:  "Whether the map f takes different elements to different ones: whether its kernel is trivial.",
		Examples: []builtin.Example{{f + "is_injective(f)", "false"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Bool(mapAt(c, 0).Hom.IsInjective(c.Ctx)) },
		Explain:  explainInjective,
	}, {
		Name: "is_surjective", Aliases: []string{"is_onto"}, Params: oneMap,
		Summary:  "Whether the image of the map f is its whole target.",
		Examples: []builtin.Example{{f + "is_surjective(f)", "false"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Bool(mapAt(c, 0).IsSurjective(c.Ctx)) },
		Explain:  explainSurjective,
	}, {
		Name: "order", Extends: true, Params: param.List{param.Required("f", mapAlone)},
		Summary:  "The order of an automorphism f.",
		Examples: []builtin.Example{{"order(hom(Z7, Z7, [2]))", "3"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Big(mapAt(c, 0).Order(c.Ctx)) },
	}, {
		Name: "table", Extends: true, Params: oneMap,
		Summary:  "A table of each element x and its image under the map f.",
		Examples: []builtin.Example{{"rows(table(hom(Z4, Z2, [1])))", "[[0, 0], [1, 1], [2, 0], [3, 1]]"}},
		Run:      table,
	}}
}

func table(c *builtin.Call) (value.Value, error) {
	f := mapAt(c, 0)
	elements, err := value.Elements(c.Ctx, f.From)
	if err != nil {
		return nil, err
	}
	return maps.Table(c.Ctx, f, elements, "x", "f(x)")
}
