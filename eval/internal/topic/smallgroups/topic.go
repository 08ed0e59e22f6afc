// Package smallgroups has the built-ins for the groups of a given order.
package smallgroups

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/catalog/small"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// Topic returns the section of the help.
func Topic() builtin.Topic {
	order := param.List{param.Required("n", param.Positive)}
	return builtin.Topic{Name: "small", Title: "The groups of each order", Builtins: []builtin.Builtin{{
		Name: "groups", Aliases: []string{"all_small_groups", "small_groups"}, Notes: note.Numbering, Params: order,
		Summary: "One group of each isomorphism type of order n, for n up to 255 and for many larger n.",
		Details: "The cyclic group is first, then come the other abelian groups, and then the rest, up to 255 by falling number of classes. " +
			"Those act on as few points as they can. Past 255, n must be cube-free or the cube of a prime. " +
			"The positions are not the standard numbers, which small_group takes.",
		Examples: []builtin.Example{
			{"[structure(G) for G in groups(8)]", `["C8", "C2 x C4", "C2 x C2 x C2", "D4", "Q8"]`},
			{"[len(groups(128)), len(groups(300))]", "[2328, 49]"},
		},
		Run:     func(c *builtin.Call) (value.Value, error) { return result.Groups(small.Groups(c.Ctx, c.Big(0))) },
		Explain: explainGroups,
	}, {
		Name: "abelian_groups", Params: order,
		Summary:  "One abelian group of each isomorphism type of order n, as they stand at the start of groups(n).",
		Details:  "n may have any size, as long as its prime powers are within the limit on degree.",
		Examples: []builtin.Example{{"[structure(G) for G in abelian_groups(12)]", `["C12", "C2 x C6"]`}, {"len(abelian_groups(10^6))", "121"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Groups(small.Abelian(c.Ctx, c.Big(0))) },
		Explain:  explainAbelianGroups,
	}, {
		Name: "identify", Notes: note.Numbering, Params: param.OneGroup,
		Summary:  "The list [n, i] such that G is isomorphic to groups(n)[i].",
		Details:  "The numbering never changes. It is not the standard one, which id_group gives.",
		Examples: []builtin.Example{{"identify(Q8)", "[8, 5]"}, {"identify(U(15)) == identify(Z2 x Z4)", "true"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			place, err := small.Identify(c.Ctx, c.Group(0))
			if err != nil {
				return nil, err
			}
			return value.NewList(value.NewBig(place.Order), value.NewInt(place.Number)), nil
		},
		Explain: explainIdentify,
	}, {
		Name: "small_group", Params: param.List{param.Required("n", param.Positive.Within(limit.StandardNumbers)), param.Required("i", param.Positive)},
		Summary:  "The group of order n with the standard number i, for n up to 255.",
		Details:  standardNumbers + " The group is one of groups(n), so its generators are not GAP's.",
		Examples: []builtin.Example{{"structure(small_group(24, 12))", `"S4"`}},
		Run:      func(c *builtin.Call) (value.Value, error) { return smallGroup(c, c.Int(0), c.Int(1)) },
	}, {
		Name: "small_group", Extends: true, Params: param.List{param.Required("id", param.Kind[*value.List]("a list [n, i]"))},
		Summary:  "The same for a list [n, i], as id_group gives it.",
		Examples: []builtin.Example{{"is_isomorphic(small_group(id_group(Q8)), Q8)", "true"}},
		Run:      smallGroupOfID,
	}, {
		Name: "id_group", Aliases: []string{"id_small_group"}, Params: param.OneGroup,
		Summary:  "The list [n, i] such that G is isomorphic to small_group(n, i), for n up to 255.",
		Details:  standardNumbers,
		Examples: []builtin.Example{{"[id_group(S4), id_group(Q8)]", "[[24, 12], [8, 4]]"}},
		Run:      idGroup,
		Explain:  explainIDGroup,
	}}}
}
