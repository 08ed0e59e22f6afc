package groups

import (
	"errors"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"

	"permrepl/internal/core/group"
	"permrepl/internal/value"
)

func groupBuiltins() []builtin.Builtin {
	return []builtin.Builtin{{
		Name: "generators", Notes: note.Generators, Aliases: []string{"generators_of_group"}, Params: param.OneGroup,
		Summary:  "The list of the generators of G.",
		Examples: []builtin.Example{{"generators(D3)", "[(1 2 3), (2 3)]"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return value.PermList(c.Group(0).Generators()), nil },
	}, {
		Name: "degree", Params: param.OnePermGroup,
		Summary:  "The number of points on which G acts.",
		Examples: []builtin.Example{{"degree(<(1 2)(7)>)", "7"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return value.NewInt(c.Group(0).Degree()), nil },
	}, {
		Name: "elements", Notes: note.Unordered, Params: param.List{param.Required("G", param.Collection)},
		Summary:  "The list of the elements of a group, coset or class, sorted: permutations by their images, others by their entries.",
		Examples: []builtin.Example{{"elements(C3)", "[(), (1 2 3), (1 3 2)]"}},
		Run:      builtin.AsList,
		Explain:  explainClosure,
	}, {
		Name: "index", Params: param.TwoGroups,
		Summary:  "The number of cosets of the subgroup H in G.",
		Examples: []builtin.Example{{"index(S4, V4)", "6"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			h, err := c.Subgroup(1, 0)
			if err != nil {
				return nil, err
			}
			return result.Big(c.Group(0).Index(c.Ctx, h))
		},
		Explain: explainIndex,
	}, {
		Name: "is_abelian", Aliases: []string{"is_commutative", "abelian"}, Params: param.OneGroup,
		Summary:  "Whether all elements of G commute.",
		Examples: []builtin.Example{{"is_abelian(V4)", "true"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Bool(c.Group(0).IsAbelian(c.Ctx)) },
		Explain:  explainIsAbelian,
	}, {
		Name: "is_cyclic", Params: param.OneGroup,
		Summary:  "Whether one element generates G.",
		Examples: []builtin.Example{{"is_cyclic(<(1 2), (3 4 5)>)", "true"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Bool(c.Group(0).IsCyclic(c.Ctx)) },
		Explain:  explainIsCyclic,
	}, {
		Name: "is_normal", Aliases: []string{"normal", "◁"}, Notes: note.Normal, Params: param.List{param.Required("H", param.Group), param.Optional("G", param.Group)},
		Summary:  "Whether H is a normal subgroup of G, which defaults to the symmetric group of the degree of H.",
		Examples: []builtin.Example{{"is_normal(V4, S4)", "true"}, {"is_normal(<(1 2)>, S3)", "false"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			h, g, err := normalityArguments(c)
			if err != nil {
				return nil, err
			}
			return result.Bool(h.IsNormalIn(c.Ctx, g))
		},
		Explain: explainIsNormal,
	}, {
		Name: "describe", Params: param.List{param.Required("G", param.Either("a group or a list of groups", param.AnyGroup, param.Collection))},
		Summary: "A card of the main facts about a group, or a table with a row for each group in a list.",
		Details: "The table gives the order, whether the group is normal in the symmetric group of its degree, " +
			"abelian and primitive, and its blocks. Up to order 255, both give identify(G), which settles the isomorphism type.",
		Examples: []builtin.Example{{"describe(D4)", ""}, {"describe([C4, V4, D4, A4])", ""}},
		Run:      describe,
	}}
}

func normalityArguments(c *builtin.Call) (h, g *group.Group, err error) {
	if !c.Has(1) {
		return c.Group(0), group.Symmetric(c.Group(0).Degree()), c.NeedAmbient(1)
	}
	h, err = c.Subgroup(0, 1)
	if fault, ok := errors.AsType[*builtin.Error](err); ok {
		err = fault.WithHint("the subgroup comes first: is_normal(H, G)")
	}
	return h, c.Group(1), err
}
