package characters

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/core/group"
	"permrepl/internal/structure/character"
	"permrepl/internal/structure/normal"
	"permrepl/internal/value"
	"permrepl/internal/value/characters"
)

var aCharacterTable = param.Type{Noun: "a character table", Accepts: func(v value.Value) bool {
	t, ok := v.(*value.Table)
	return ok && t.Characters != nil
}}

// groupArg returns a group argument that has kept its terms.
func groupArg(c *builtin.Call, i int) *value.Group { return c.Arg(i).(*value.Group) }

func tableBuiltins() []builtin.Builtin {
	oneGroup, oneTable := param.List{param.Required("G", param.AnyGroup)}, param.List{param.Required("T", aCharacterTable)}
	return []builtin.Builtin{{
		Name: "character_table", Params: oneGroup,
		Summary: "The table of the irreducible complex characters of G.",
		Details: "Its columns follow conjugacy_classes(G), and its rows characters(G). Long irrational values are shown as letters, " +
			"but rows(T) and the exports for programs have them in full.",
		Examples: []builtin.Example{{"character_table(A5)", ""}, {"rows(character_table(S3))", "[[1, 1, 1], [1, -1, 1], [2, 0, -1]]"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Value(tableOf(c, groupArg(c, 0))) },
		Explain:  explainTable,
	}, {
		Name: "characters", Aliases: []string{"irreducible_characters", "Irr"}, Params: oneGroup,
		Summary: "The irreducible characters of G: the trivial one first, then by rising degree.",
		Details: "Those of one degree go by falling values, class by class, the real part counting first. " +
			"A character has chi(g), list(chi), and + - * ^ with others and with numbers.",
		Examples: []builtin.Example{{"[degree(chi) for chi in characters(A5)]", "[1, 3, 3, 4, 5]"}, {"characters(S3)[3]((1 2 3))", "-1"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			t, err := character.Of(c.Ctx, c.Group(0))
			if err != nil {
				return nil, err
			}
			return value.NewList(characters.Rows(t, groupArg(c, 0))...), nil
		},
		Explain: explainTable,
	}, {
		Name: "characters", Extends: true, Params: oneTable,
		Summary:  "The rows of a character table, as characters.",
		Examples: []builtin.Example{{"characters(character_table(C2))", "[[1, 1], [1, -1]]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return value.NewList(c.Arg(0).(*value.Table).Characters...), nil
		},
	}, {
		Name: "normal_subgroups", Extends: true, Params: oneTable,
		Summary:  "The normal subgroups of the group of a character table. They are the intersections of the kernels of its rows.",
		Examples: []builtin.Example{{"[|N| for N in normal_subgroups(character_table(S4))]", "[1, 4, 12, 24]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			g := rowsOf(c.Arg(0).(*value.Table))[0].Over
			all, err := normal.Subgroups(c.Ctx, g.Group)
			if err != nil {
				return nil, err
			}
			return inTermsOf(c, g, value.ListOf(all, func(n *group.Group) *value.Group {
				if n == g.Group {
					return g
				}
				return value.NewGroup(n.Tidy())
			}))
		},
		Explain: explainNormalSubgroups,
	}}
}

func rowsOf(t *value.Table) []*characters.ClassFunction {
	rows := make([]*characters.ClassFunction, len(t.Characters))
	for i, chi := range t.Characters {
		rows[i] = chi.(*characters.ClassFunction)
	}
	return rows
}

func tableOf(c *builtin.Call, g *value.Group) (*value.Table, error) {
	t, err := character.Of(c.Ctx, g.Group)
	if err != nil {
		return nil, err
	}
	return characters.NewTable(c.Ctx, t, g)
}

// inTermsOf gives computed subgroups the terms of a group.
func inTermsOf(c *builtin.Call, g *value.Group, v value.Value) (value.Value, error) {
	return value.Lifting{Domain: g.Domain, Given: []*group.Group{g.Group}}.Apply(c.Ctx, v)
}
