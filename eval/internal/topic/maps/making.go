package maps

import (
	"errors"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/eval/internal/topic/groups"
	"permrepl/internal/core/group"
	"permrepl/internal/structure/morphism"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
	"permrepl/internal/value/words"
)

func makingBuiltins() []builtin.Builtin {
	list := param.Kind[*value.List]("a list of elements")
	rule := slices.Concat(param.TwoAnyGroups, param.List{
		param.Optional("elements", list),
		param.Required("images", param.Either("a list of elements or a function", list, param.Function)),
	})
	return []builtin.Builtin{{
		Name: "hom", Aliases: []string{"homomorphism", "group_homomorphism_by_images"}, Params: rule,
		Summary: "The homomorphism from G to H that takes the elements, by default generators(G), to the images; or that a function gives.",
		Details: "It checks the map, and the error shows a relation or a product that fails. A map f applies to elements, " +
			"subgroups and sets, and has f ∘ g, f^-1 and ==.",
		Examples: []builtin.Example{
			{"f = hom(Z12, Z4, [1]); f(7)", "3"},
			{"hom(Q8, V4, [i, j], [(12)(34), (14)(23)])(k)", "(1 3)(2 4)"},
			{"hom(S3, U(3), g -> sign(g))", "[(1 2 3) -> 1, (1 2) -> 2]"},
		},
		Run: hom, Explain: explainHom,
	}, {
		Name: "is_homomorphism", Notes: note.Homomorphism, Params: rule,
		Summary:  "Whether hom takes these arguments.",
		Examples: []builtin.Example{{"is_homomorphism(Z12, Z5, [1])", "false"}, {"is_homomorphism(C6, C6, g -> g^2)", "true"}},
		Run:      isHomomorphism, Explain: explainIsHomomorphism,
	}, {
		Name: "homomorphisms", Aliases: []string{"all_homomorphisms"}, Params: param.TwoAnyGroups,
		Summary:  "All the homomorphisms from G to H, in the order of their images of the generators.",
		Examples: []builtin.Example{{"homomorphisms(Z4, Z6)", "[[1 -> 0], [1 -> 3]]"}, {"len(homomorphisms(S4, S3))", "10"}},
		Run:      homomorphisms,
		Explain:  explainHomomorphisms,
	}, {
		Name: "natural_map", Aliases: []string{"natural_homomorphism"}, Params: param.List{param.Required("G", param.Group), param.Required("N", param.Group)},
		Summary:  "The map from G onto G / N, which takes each element to its coset.",
		Examples: []builtin.Example{{"natural_map(Z12, <4>)(7)", "3 + <4>"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Value(naturalMap(c)) },
		Explain: func(c *builtin.Call) (*value.Report, error) {
			f, err := naturalMap(c)
			if err != nil {
				return nil, err
			}
			return explainTheorem(builtin.NewWorking(c), f)
		},
	}, {
		Name: "presentation", Params: oneAnyGroup,
		Summary: "Generators and relators that define G, as a text that can be typed back.",
		Details: "A group of up to 20,000 elements keeps those of its generators that it needs. A larger one gets a generator " +
			"or two for each level of its stabiliser chain.",
		Examples: []builtin.Example{{"presentation(D5)", "<a, b | a^5, b^2, (b*a)^2>"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return result.Value(words.NewRelators(c.Ctx, c.Style(), groupAt(c, 0)))
		},
	}}
}

// makeMap returns the map of hom's arguments, and whether a function that gives it was tested everywhere.
func makeMap(c *builtin.Call) (f *maps.Map, complete bool, err error) {
	from, to, elements := groupAt(c, 0), groupAt(c, 1), groupAt(c, 0).Gens()
	images, isList := c.Arg(3).(*value.List)
	switch {
	case !isList && c.Has(2):
		return nil, false, c.Blamef(3, "after a list of elements comes the list of their images").WithHint("for a function, write hom(G, H, f)")
	case !isList:
		return maps.ByFunction(c.Ctx, c.Style(), from, to, c.Function(3))
	case c.Has(2):
		elements = c.Arg(2).(*value.List).Items()
	}
	if images.Len() != len(elements) {
		return nil, false, c.Blamef(3, "this gives %s for the %s %s", value.Count(images.Len(), "image"),
			value.Count(len(elements), "element"), c.Brief(value.NewList(elements...))).
			WithHint("to choose the generators, write hom(G, H, [x, y], [their images])")
	}
	f, err = maps.ByImages(c.Ctx, c.Style(), from, to, elements, images.Items())
	return f, true, err
}

func hom(c *builtin.Call) (value.Value, error) {
	f, complete, err := makeMap(c)
	if err == nil && !complete {
		err = c.Note("the group is too large to try the function on every element; the map is the homomorphism that agrees with it on the generators, and on a sample")
	}
	return result.Value(f, err)
}

func isHomomorphism(c *builtin.Call) (value.Value, error) {
	_, complete, err := makeMap(c)
	if _, refuted := errors.AsType[*maps.NoHomomorphismError](err); refuted {
		return value.Bool(false), nil
	}
	if err == nil && !complete {
		err = limit.CheckedFunction.Exceeded()
	}
	return result.Bool(true, err)
}

func homomorphisms(c *builtin.Call) (value.Value, error) {
	from, to := groupAt(c, 0), groupAt(c, 1)
	all, err := morphism.All(c.Ctx, from.Group, to.Group)
	found := make([]*maps.Map, len(all))
	for i := 0; i < len(all) && err == nil; i++ {
		found[i], err = maps.New(c.Ctx, c.Style(), from, to, group.NewHom(from.Group, to.Degree(), all[i]))
	}
	if err == nil {
		found, err = value.SortedByKey(c.Ctx, found, func(f *maps.Map) (value.Value, error) { return value.NewList(f.Images()...), nil })
	}
	return result.List(found, err, func(f *maps.Map) *maps.Map { return f })
}

func naturalMap(c *builtin.Call) (*maps.Map, error) {
	q, err := groups.Quotient(c)
	if err != nil {
		return nil, err
	}
	onto, _ := value.DomainOf(q).Quotient()
	return maps.New(c.Ctx, c.Style(), c.InTerms(0), q.(*value.Group), onto)
}
