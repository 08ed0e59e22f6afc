package actions

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/core/group"
	"permrepl/internal/structure/character"
	"permrepl/internal/value"
	"permrepl/internal/value/actions"
	"permrepl/internal/value/characters"
)

// characterBuiltins are the forms of permutation_character that take what action does.
func characterBuiltins() []builtin.Builtin {
	const summary = "The character whose value at g is the number of items of L that g fixes"
	given := acting(func(c *builtin.Call, a *actions.Action) (value.Value, error) {
		onto, err := onItems(c, a)
		return fixedItems(c, c.Arg(0).(*value.Group), onto, err)
	})
	// Here a group is left to the form that acts on its cosets.
	items := param.ObjectCollection
	items.Accepts = func(v value.Value) bool { return param.ObjectCollection.Accepts(v) && !param.Group.Accepts(v) }
	return []builtin.Builtin{{
		Name: "permutation_character", Extends: true,
		Params:   param.List{param.Required("G", param.AnyGroup), param.Required("L", param.Collection), param.Required("act", param.Function)},
		Summary:  summary + ", where g takes x to act(g, x).",
		Examples: []builtin.Example{{"permutation_character(S3, S3, (g, h) -> g * h * g^-1)", "[6, 2, 3]"}},
		Run:      given,
	}, {
		Name: "permutation_character", Extends: true,
		Params:   param.List{param.Required("G", matrixGroup), param.Required("L", manyVectors)},
		Summary:  summary + ", for matrices that act on column vectors.",
		Examples: []builtin.Example{{"permutation_character(<matrix([[0, 1], [1, 0]])>, tuples(0..2, 2))", "[9, 3]"}},
		Run:      given,
	}, {
		Name: "permutation_character", Extends: true,
		Params:   param.List{param.Required("G", linearGroup), param.Required("L", manySubspaces)},
		Summary:  summary + ", for matrices that act on subspaces.",
		Examples: []builtin.Example{{"G = GL(2, GF(2)); permutation_character(G, orbit(G, span([[1, 0]], GF(2))))", "[3, 1, 0]"}},
		Run:      given,
	}, {
		Name: "permutation_character", Extends: true, Params: param.List{param.Required("G", param.PermGroup), param.Required("L", items)},
		Summary:  summary + ", as in action(G, L).",
		Examples: []builtin.Example{{"permutation_character(S4, subsets(1..4, 2))", "[6, 2, 2, 0, 0]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			onto, err := inducedHom(c)
			return fixedItems(c, c.InTerms(0), onto, err)
		},
	}}
}

func fixedItems(c *builtin.Call, g *value.Group, onto *group.Hom, err error) (value.Value, error) {
	if err != nil {
		return nil, err
	}
	on, err := character.ColumnsOf(c.Ctx, g.Group)
	if err != nil {
		return nil, err
	}
	f, err := on.TabulateCharacter(c.Ctx, func(class int) (*cyclotomic.Number, error) {
		image, err := onto.Apply(c.Ctx, on.Classes[class].Representative)
		return cyclotomic.Int(int64(onto.Image().Degree() - image.Moved())), err
	})
	if err != nil {
		return nil, err
	}
	return &characters.ClassFunction{Function: f, Over: g}, nil
}
