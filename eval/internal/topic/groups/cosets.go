package groups

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"

	"permrepl/internal/core/coset"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/normal"
	"permrepl/internal/value"
)

func cosetBuiltins() []builtin.Builtin {
	return []builtin.Builtin{{
		Name: "left_cosets", Notes: note.Cosets, Answer: builtin.Cosets, Aliases: []string{"cosets"}, Params: param.TwoGroups,
		Summary:  "The cosets a*H of the subgroup H in G, by their least elements.",
		Examples: []builtin.Example{{"left_cosets(S3, <(1 2)>)", "[{(), (1 2)}, {(2 3), (1 3 2)}, {(1 2 3), (1 3)}]"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return cosets(c, c.Composition() == perm.RightToLeft) },
		Explain:  explainCosets("a*H"),
	}, {
		Name: "right_cosets", Notes: note.Cosets, Answer: builtin.Cosets, Params: param.TwoGroups,
		Summary:  "The cosets H*a of the subgroup H in G, by their least elements.",
		Examples: []builtin.Example{{"right_cosets(S3, <(1 2)>)", "[{(), (1 2)}, {(2 3), (1 2 3)}, {(1 3 2), (1 3)}]"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return cosets(c, c.Composition() == perm.LeftToRight) },
		Explain:  explainCosets("H*a"),
	}, {
		Name: "double_cosets", Notes: note.Cosets, Answer: builtin.Cosets, Params: param.List{param.Required("G", param.Group), param.Required("H", param.Group), param.Required("K", param.Group)},
		Summary:  "The sets H*a*K for a in G, by their least elements.",
		Examples: []builtin.Example{{"[|X| for X in double_cosets(S4, S3, S3)]", "[6, 18]"}},
		Run:      doubleCosets,
	}, {
		Name: "quotient", Params: param.List{param.Required("G", param.Group), param.Required("N", param.Group)},
		Summary:  "The quotient of G by its normal subgroup N; also written G / N.",
		Details:  "Its elements are cosets. Those of a quotient of permutation groups are permutations too, and a pipe shows them so.",
		Examples: []builtin.Example{{"|S4 / V4|", "6"}, {"cayley(quotient(A4, V4))", ""}},
		Run:      Quotient,
		Explain:  explainQuotient,
	}}
}

// cosets lists the cosets in which the subgroup acts first, or those in which it acts last.
func cosets(c *builtin.Call, subgroupFirst bool) (value.Value, error) {
	h, err := c.Subgroup(1, 0)
	if err != nil {
		return nil, err
	}
	all, err := coset.All(c.Ctx, c.Group(0), h, subgroupFirst)
	return result.List(all, err, value.NewCoset)
}

func doubleCosets(c *builtin.Call) (value.Value, error) {
	first, err := c.Subgroup(1, 0)
	if err != nil {
		return nil, err
	}
	last, err := c.Subgroup(2, 0)
	if err != nil {
		return nil, err
	}
	if c.Composition() == perm.RightToLeft {
		first, last = last, first
	}
	all, err := coset.Doubles(c.Ctx, c.Group(0), first, last)
	return result.List(all, err, value.NewCoset)
}

// Quotient returns the first argument modulo the second.
func Quotient(c *builtin.Call) (value.Value, error) {
	n, err := c.Subgroup(1, 0)
	if err != nil {
		return nil, err
	}
	escape, err := FindEscape(c, n, c.Group(0))
	if err != nil {
		return nil, err
	}
	if escape != nil {
		return nil, c.Blamef(1, "a quotient needs a normal subgroup, and this one is not: its conjugate %s^%s = %s lies outside it",
			c.BriefPerm(escape.H), c.BriefPerm(escape.G), c.BriefPerm(escape.H.Conjugate(escape.G))).
			WithHint("left_cosets(G, H) and coset_action(G, H) work for any subgroup")
	}
	onto, err := normal.Quotient(c.Ctx, c.Group(0), n)
	if err != nil {
		return nil, err
	}
	q := value.NewQuotient(onto, n, c.Domain)
	q.CallDivisor("", c.MayName)
	return q, nil
}

// An Escape is a generator H of a subgroup and a generator G of a group with H^G outside the subgroup.
type Escape struct{ H, G perm.Perm }

// FindEscape returns nil if g normalises sub.
func FindEscape(c *builtin.Call, sub, g *group.Group) (*Escape, error) {
	for _, h := range sub.Generators() {
		for _, x := range g.Generators() {
			if in, err := sub.Contains(c.Ctx, h.Conjugate(x)); err != nil || !in {
				return &Escape{h, x}, err
			}
		}
	}
	return nil, nil
}
