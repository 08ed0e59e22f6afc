package series

import (
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/eval/internal/topic/groups"
	"permrepl/internal/core/group"
	"permrepl/internal/core/word"
	"permrepl/internal/value"
	"permrepl/internal/value/words"
)

func chainBuiltins() []builtin.Builtin {
	return []builtin.Builtin{{
		Name: "base", Answer: builtin.Points, Params: param.OnePermGroup,
		Summary:  "Points that only the identity of G fixes: each is the least one moved by the stabiliser of those before it.",
		Examples: []builtin.Example{{"base(D5)", "[1, 2]"}, {"base(A5)", "[1, 2, 3]"}},
		Run:      base, Explain: groups.ExplainOrder,
	}, {
		Name: "stabilizer_chain", Params: param.OnePermGroup,
		Summary: "A table of the subgroups that fix more and more points of base(G), each with the orbit of the next point.",
		Details: "The order in each row is the length of its orbit times the order in the next row. " +
			"The generators in a row and in those below it generate the subgroup of that row.",
		Examples: []builtin.Example{{"stabilizer_chain(D4)", ""}, {"[row[3] for row in rows(stabilizer_chain(M11))]", "[11, 10, 9, 8]"}},
		Run:      stabilizerChain, Explain: groups.ExplainOrder,
	}, {
		Name: "transitivity", Notes: note.MovedPoints, Params: param.OnePermGroup,
		Summary:  "The largest k for which G can take any k distinct points to any others, in order; 0 if G is intransitive.",
		Examples: []builtin.Example{{"[transitivity(G) for G in [D5, A5, S5, M12]]", "[1, 3, 5, 5]"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Int(c.Group(0).Transitivity(c.Ctx)) },
		Explain:  explainTransitivity,
	}, {
		Name: "is_regular", Notes: note.MovedPoints, Params: param.OnePermGroup,
		Summary:  "Whether exactly one element of G takes any given point to any other.",
		Examples: []builtin.Example{{"[is_regular(V4), is_regular(D4)]", "[true, false]"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Bool(c.Group(0).IsRegular(c.Ctx)) },
		Explain:  explainIsRegular,
	}, {
		Name: "coset_action", Answer: builtin.Bare, Params: param.TwoGroups,
		Summary: "The group of permutations that G makes of the cosets of its subgroup H; H itself is point 1.",
		Details: "Its generators match those of G. When the right factor acts first, g takes a*H to g*a*H, and the points " +
			"number left_cosets(G, H); otherwise g takes H*a to H*a*g, and they number right_cosets(G, H).",
		Examples: []builtin.Example{{"coset_action(S4, D4)", "<(2 3), (1 2)>"}},
		Run:      cosetAction, Explain: explainCosetAction,
	}, {
		Name: "regular", Answer: builtin.Bare, Params: param.OneGroup,
		Summary:  "The group of permutations that G makes of elements(G) by multiplication, as in Cayley's theorem.",
		Examples: []builtin.Example{{"regular(S3)", ""}, {"is_regular(regular(D4))", "true"}},
		Run:      cosetAction, Explain: explainCosetAction,
	}, {
		Name: "word", Params: param.List{param.Required("G", param.Group), param.Required("a", param.Element)},
		Summary: "The element a as a product of the generators of G and their inverses.",
		Details: "The letters are the names bound to the generators, else g1, g2, …. The word is a shortest one if G has at " +
			"most a million elements. perm(w) is its value, and len(w) its number of letters.",
		Examples: []builtin.Example{
			{"r = (1 2 3 4); s = (2 4); word(<r, s>, (1 3))", "r^2*s"},
			{"len(word(S5, (1 5)(2 4)))", ""},
		},
		Run: findWord, Explain: explainWord,
	}}
}

func base(c *builtin.Call) (value.Value, error) {
	points, err := c.Group(0).Base(c.Ctx)
	return result.List(points, err, value.NewPoint)
}

func stabilizerChain(c *builtin.Call) (value.Value, error) {
	chain, err := c.Group(0).SortedChain(c.Ctx)
	if err != nil {
		return nil, err
	}
	gens, err := chain.LeastGenerators(c.Ctx)
	if err != nil {
		return nil, err
	}
	rows := make([][]value.Value, chain.Len())
	for i := range slices.Backward(rows) {
		if err := c.Ctx.Err(); err != nil {
			return nil, err
		}
		level, own := chain.Level(i), 0
		for own < len(gens) && gens[own][:level.Base()].IsIdentity() {
			own++
		}
		rows[i] = []value.Value{
			c.Domain.Point(level.Base()), c.Domain.PointSet(level.Points()), value.NewInt(level.Size()),
			value.NewBig(chain.Stabilizer(i).Order()), value.ListOf(gens[:own], value.NewPerm),
		}
		gens = gens[own:]
	}
	return value.NewTable("", []string{"point", "orbit", "length", "order", "generators"}, rows), nil
}

// cosetsActedOn returns the subgroup of coset_action, or the trivial group for regular.
func cosetsActedOn(c *builtin.Call) (*group.Group, error) {
	if c.Has(1) {
		return c.Subgroup(1, 0)
	}
	return group.New(c.Group(0).Degree()), nil
}

func cosetAction(c *builtin.Call) (value.Value, error) {
	h, err := cosetsActedOn(c)
	if err != nil {
		return nil, err
	}
	return result.Group(c.Domain.CosetAction(c.Ctx, c.Group(0), h))
}

// spellElement writes the second argument in the generators of the first.
func spellElement(c *builtin.Call) (w *words.Word, shortest bool, err error) {
	a, err := c.Element(1, 0)
	if err != nil {
		return nil, false, err
	}
	found, shortest, err := word.Of(c.Ctx, c.Group(0), a)
	return words.New(found, c.Perm(1), c.GeneratorNames(), c.Composition()), shortest, err
}

func findWord(c *builtin.Call) (value.Value, error) {
	w, _, err := spellElement(c)
	return result.Value(w, err)
}
