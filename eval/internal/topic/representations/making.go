package representations

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/value"
	"permrepl/internal/value/characters"
	"permrepl/internal/value/fields"
	"permrepl/internal/value/representations"
)

func makingBuiltins() []builtin.Builtin {
	aList := param.Kind[*value.List]("a list")
	field := param.Optional("F", param.Field)
	return []builtin.Builtin{{
		Name:    "representation",
		Params:  param.List{param.Required("G", param.AnyGroup), param.Optional("elements", aList), param.Required("matrices", aList)},
		Summary: "The representation that takes the generators of G, or the given elements, to the matrices.",
		Details: "The matrices act on column vectors, and are checked on relations of G. Their entries are exact numbers, or lie in a " +
			"finite field. A number counts as a matrix of one entry. The result is a map, so it has rho(g), kernel and image.",
		Examples: []builtin.Example{{square + "rho(r * s)", "[[0, 1], [1, 0]]"}, {"representation(C4, [E(4)])", "[(1 2 3 4) -> [[E(4)]]]"}},
		Run:      byImages,
	}, {
		Name: "representation", Extends: true, Params: param.List{param.Required("chi", aFunction)},
		Summary: "A representation with the character chi, which may be reducible.",
		Details: "The matrices are exact, and are proved to have that character. For S(n) they are Young's natural form, with integer " +
			"entries. For other groups they are monomial where that is found to be possible.",
		Examples: []builtin.Example{{"representation(character([2, 1]))((1 2 3))", "[[0, 1], [-1, -1]]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return result.Value(representations.OfCharacter(c.Ctx, c.Style(), c.Arg(0).(*characters.ClassFunction)))
		},
	}, {
		Name: "representations", Aliases: []string{"irreducible_representations"}, Params: param.List{param.Required("G", param.AnyGroup)},
		Summary:  "An irreducible representation for each of characters(G), in that order.",
		Examples: []builtin.Example{{"[degree(rho) for rho in representations(A5)]", "[1, 3, 3, 4, 5]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			all, err := representations.Irreducibles(c.Ctx, c.Style(), groupAt(c, 0))
			return result.Value(value.NewList(all...), err)
		},
	}, {
		Name: "permutation_representation", Params: param.List{param.Required("G", param.PermGroup), field},
		Summary:  "The representation of G by the permutation matrices of its points, over the complex numbers or F.",
		Details:  "Under left-to-right the matrices are transposed, so that the map respects products.",
		Examples: []builtin.Example{{natural + "rho((1 2 3))", "[[0, 0, 1], [1, 0, 0], [0, 1, 0]]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return result.Value(representations.OnPoints(c.Ctx, c.Style(), c.InTerms(0), fieldAt(c, 1)))
		},
	}, {
		Name: "regular_representation", Params: param.List{param.Required("G", param.AnyGroup), field},
		Summary:  "The representation on the basis elements(G), where g takes h to g*h, over the complex numbers or F.",
		Examples: []builtin.Example{{"regular_representation(Z3)(1)", "[[0, 0, 1], [1, 0, 0], [0, 1, 0]]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return result.Value(representations.Regular(c.Ctx, c.Style(), groupAt(c, 0), fieldAt(c, 1)))
		},
	}}
}

// fieldAt returns nil for a field that was left out.
func fieldAt(c *builtin.Call, i int) *finite.Field {
	if !c.Has(i) {
		return nil
	}
	return c.Arg(i).(fields.Field).Field
}

func byImages(c *builtin.Call) (value.Value, error) {
	g := groupAt(c, 0)
	images, _ := value.Listed(c.Arg(2))
	elements, what := g.Gens(), "generator"
	if c.Has(1) {
		elements, _ = value.Listed(c.Arg(1))
		what = "element"
	} else if len(elements) == 0 && len(images) == 1 {
		elements = append(elements, g.Domain.Element(nil))
	}
	if len(images) != len(elements) || len(images) == 0 {
		return nil, c.Blamef(2, "this needs one matrix for each of %s, and at least one, but the list has %s",
			value.Count(len(elements), what), value.Count(len(images), "item")).
			WithHint("the generators are %s; representation(G, elements, matrices) takes others", c.Brief(value.NewList(g.Gens()...)))
	}
	return result.Value(representations.ByImages(c.Ctx, c.Style(), g, elements, images))
}
