package counting

import (
	"cmp"
	"context"
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"

	"permrepl/internal/core/action"
	"permrepl/internal/count/polya"
	"permrepl/internal/value"
)

func countingBuiltins() []builtin.Builtin {
	colored := param.List{param.Required("G", param.PermGroup), param.Required("k", param.Either("a number of colours or a list of counts", param.Natural,
		param.Type{Noun: "a list", Accepts: value.Is[*value.List]}))}
	return []builtin.Builtin{{
		Name: "cycle_index", Params: param.OnePermGroup,
		Summary:  "The average over G of the monomials that have a factor x_l for each cycle of length l.",
		Examples: []builtin.Example{{"cycle_index(S3)", "1/6*x1^3 + 1/2*x1*x2 + 1/3*x3"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			index, err := polya.IndexOf(c.Ctx, c.Group(0))
			if err != nil {
				return nil, err
			}
			return result.Value(cycleIndex(c.Ctx, index))
		},
		Explain: explainCycleIndex,
	}, {
		Name: "colorings", Params: colored,
		Summary: "The number of ways to colour the points of G with k colours, where ways that G maps to each other count once.",
		Details: "With a list [n1, n2, …] in place of k, exactly n1 points get the first colour, n2 the second, and so on.",
		Examples: []builtin.Example{
			{"colorings(C6, 2)", "14"}, {"colorings(D6, [2, 2, 2])", "11"},
			{"colorings(action(S5, subsets({1..5}, 2)), 2)", "34"},
		},
		Run:     ofColorings(paletteOrContent, countOrbits),
		Explain: ofColorings(paletteOrContent, explainColorings),
	}, {
		Name: "coloring_orbits", Answer: builtin.Bare, Params: colored,
		Summary: "The least colouring from each orbit that colorings(G, k) counts, as a list of the colours 1, 2, … of the points.",
		Details: "The workbench draws them as beads.",
		Examples: []builtin.Example{
			{"coloring_orbits(C4, [2, 2])", "[[1, 1, 2, 2], [1, 2, 1, 2]]"}, {"len(coloring_orbits(D6, 3))", "92"},
		},
		Run: ofColorings(paletteOrContent, listOrbits),
	}, {
		Name: "subset_orbits", Params: param.List{param.Required("G", param.PermGroup), param.Required("k", param.Natural)},
		Summary:  "The number of orbits of G on the sets of k of its points.",
		Examples: []builtin.Example{{"subset_orbits(D6, 3)", "3"}},
		Run:      ofColorings(subsetsOfSize, countOrbits),
		Explain:  ofColorings(subsetsOfSize, explainColorings),
	}, {
		Name: "burnside_table", Params: colored,
		Summary:  "Burnside's sum for colorings(G, k): each cycle type, its elements, the colourings that one fixes, and the product.",
		Examples: []builtin.Example{{"burnside_table(D4, 2)", ""}, {"sum([r[4] for r in rows(burnside_table(D4, 2))]) / |D4|", "6"}},
		Run: ofColorings(paletteOrContent, func(c *builtin.Call, q coloringQuestion) (value.Value, error) {
			sum, err := polya.Burnside(c.Ctx, c.Group(0), q.colorings)
			if err != nil {
				return nil, err
			}
			return burnsideTable(sum, func(t polya.Type) value.Value { return value.IntList(t.Lengths()) }), nil
		}),
		Explain: ofColorings(paletteOrContent, explainColorings),
	}}
}

// coloringQuestion is what a call asks to count, with the words to explain it.
type coloringQuestion struct {
	colorings polya.Colorings
	things    string // what is counted, in the plural
	rule      string // how many of them an element fixes
}

// ofColorings makes the Run or the Explain of a function of (G, k).
func ofColorings[T any](
	ask func(*builtin.Call) (coloringQuestion, error), answer func(*builtin.Call, coloringQuestion) (T, error),
) func(*builtin.Call) (T, error) {
	return func(c *builtin.Call) (none T, err error) {
		q, err := ask(c)
		if err != nil {
			return none, err
		}
		return answer(c, q)
	}
}

func paletteOrContent(c *builtin.Call) (coloringQuestion, error) {
	list, ok := c.Arg(1).(*value.List)
	if !ok {
		return coloringQuestion{polya.Palette{Colors: c.Big(1)}, "colourings",
			"A fixed colouring gives each cycle one colour, so an element with c cycles fixes " + builtin.NumberText(c, c.Big(1)) + "^c."}, nil
	}
	content, total := polya.Content{}, new(big.Int)
	for _, item := range list.Items() {
		count, ok := value.AsInt(item)
		if !ok || count.Sign() < 0 {
			return coloringQuestion{}, c.Blamef(1, "this must list how many points get each colour, but it holds %s", c.Brief(item))
		}
		points, _ := count.Small()
		content = append(content, points)
		total.Add(total, count.Big())
	}
	if degree := c.Group(0).Degree(); total.Cmp(big.NewInt(int64(degree))) != 0 {
		return coloringQuestion{}, c.Blamef(1, "these counts add up to %s, but the group acts on %s",
			c.BriefBig(total), value.Count(degree, "point")).WithHint("every point gets one colour")
	}
	return coloringQuestion{content, "colourings",
		"A fixed colouring gives each cycle one colour, so count the ways to share out the cycles with total lengths " +
			c.Brief(list) + "."}, nil
}

func subsetsOfSize(c *builtin.Call) (coloringQuestion, error) {
	return coloringQuestion{polya.Subsets{Size: c.Int(1)}, "subsets",
		"A fixed subset is a union of cycles, so count the ways to choose cycles of total length " + c.Brief(c.Arg(1)) + "."}, nil
}

func countOrbits(c *builtin.Call, q coloringQuestion) (value.Value, error) {
	return result.Big(polya.Orbits(c.Ctx, c.Group(0), q.colorings))
}

func listOrbits(c *builtin.Call, q coloringQuestion) (value.Value, error) {
	var all [][]int32
	var err error
	if counts, ok := q.colorings.(polya.Content); ok {
		all, err = action.ColouringsWithCounts(c.Ctx, c.Group(0), counts)
	} else {
		all, err = action.Colourings(c.Ctx, c.Group(0), c.Int(1))
	}
	if err != nil {
		return nil, err
	}
	return result.Value(value.NewColorings(c.Ctx, c.Group(0), all))
}

func cycleIndex(ctx context.Context, index polya.Index) (*value.Polynomial, error) {
	terms := make([]value.Term, len(index.Classes))
	for i, class := range index.Classes {
		share, err := value.Divide(ctx, value.NewBig(class.Size), value.NewBig(index.Order))
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		terms[i].Coefficient = value.AsRat(share)
		for _, cycles := range class.Type {
			terms[i].Powers = append(terms[i].Powers, value.VariablePower{Variable: cycles.Length, Exponent: cycles.Count})
		}
	}
	return &value.Polynomial{Terms: terms}, nil
}

var burnsideHeads = []string{"cycle type", "elements", "each fixes", "product"}

func burnsideTable(sum polya.Sum, show func(polya.Type) value.Value) *value.Table {
	return &value.Table{
		Title:       "Burnside's sum",
		ColumnHeads: value.Texts(burnsideHeads),
		Height:      len(sum.Classes), Width: len(burnsideHeads),
		Cell: func(row, column int) value.Value {
			if column == 0 {
				return show(sum.Classes[row].Type)
			}
			return value.NewBig([...]*big.Int{sum.Classes[row].Size, sum.Fixed[row], sum.Products[row]}[column-1])
		},
	}
}
