package course

import (
	"math/big"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/structure/classes"
	"permrepl/internal/value"
)

func elementBuiltins() []builtin.Builtin {
	return []builtin.Builtin{{
		Name: "element", Params: param.List{param.Required("G", param.AnyGroup), param.Required("x", param.Anything), param.Rest("more", param.Anything)},
		Summary:  "The element of G that plain data stands for; also written G(x).",
		Details:  "x is a number, a list or its items, the rows of a matrix, or for a quotient a coset or any member of it.",
		Examples: []builtin.Example{{"element(Z12, 14)", "2"}, {"P = Z2 x Z4; order(P(1, 2))", "2"}, {"F = S4 / V4; F((123))", "(2 4 3)V4"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return c.Function(0).Call(c.Ctx, c.Rest(1)) },
	}, {
		Name: "cyclic_generators", Notes: note.Unordered, Params: param.List{param.Required("G", param.AnyGroup)},
		Summary:  "The list of the elements that each generate G, which is empty unless G is cyclic.",
		Examples: []builtin.Example{{"cyclic_generators(Z12)", "[1, 5, 7, 11]"}, {"cyclic_generators(U(8))", "[]"}},
		Run:      cyclicGenerators,
		Explain:  explainCyclicGenerators,
	}, {
		Name: "class_equation", Notes: note.Unordered, Params: param.OneGroup,
		Summary:  "The sizes of the conjugacy classes of G, ascending.",
		Examples: []builtin.Example{{"class_equation(S4)", "[1, 3, 6, 6, 8]"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Bigs(classSizes(c)) },
		Explain:  explainClassEquation,
	}, {
		Name: "permute", Params: param.List{param.Required("g", param.Perm), param.Required("L", param.Collection)},
		Summary:  "The list in which the item at place x of L has moved to place g(x).",
		Examples: []builtin.Example{{`permute((1 2 3), ["a", "b", "c"])`, `["c", "a", "b"]`}},
		Answer:   builtin.Bare,
		Run:      permute,
	}}
}

func cyclicGenerators(c *builtin.Call) (value.Value, error) {
	if cyclic, err := c.Group(0).IsCyclic(c.Ctx); !cyclic {
		return value.NewList(), err
	}
	items, err := c.Items(0)
	if err != nil {
		return nil, err
	}
	var gens []value.Value
	for _, x := range items {
		order, _, err := value.OrderOf(c.Ctx, x)
		if err != nil {
			return nil, err
		}
		if order.Int64() == int64(len(items)) {
			gens = append(gens, x)
		}
	}
	return value.NewList(gens...), c.Ctx.Err()
}

func classSizes(c *builtin.Call) ([]*big.Int, error) {
	all, err := classes.All(c.Ctx, c.Group(0))
	sizes := make([]*big.Int, len(all))
	for i, class := range all {
		sizes[i] = class.Size
	}
	slices.SortFunc(sizes, (*big.Int).Cmp)
	return sizes, err
}

func explainClassEquation(c *builtin.Call) (*value.Report, error) {
	all, err := classes.All(c.Ctx, c.Group(0))
	if err != nil {
		return nil, err
	}
	all = slices.SortedStableFunc(slices.Values(all), func(a, b classes.Class) int { return a.Size.Cmp(b.Size) })
	order, err := c.Group(0).Order(c.Ctx)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	w.Say("The conjugacy classes partition G, and the class of x has |G| / |C(x)| elements, where C(x) is its centraliser.")
	var rows [][]value.Value
	for _, class := range all[:min(len(all), builtin.MostSteps)] {
		rows = append(rows, []value.Value{w.Cell("%v", class.Representative), value.NewBig(new(big.Int).Quo(order, class.Size)), value.NewBig(class.Size)})
	}
	w.Table([]string{"x", "|C(x)|", "class size"}, rows, len(all))
	w.Say("The classes of size 1 make up the centre.")
	return w.Conclude("%v = %s.", order, builtin.SumText(len(all), "+", func(i int) string { return builtin.NumberText(c, all[i].Size) }))
}

func permute(c *builtin.Call) (value.Value, error) {
	items, err := c.Items(1)
	if err != nil {
		return nil, err
	}
	g := c.Perm(0)
	if g.Extent() > len(items) {
		return nil, c.Blamef(1, "the permutation moves the point %d, but the list has %s", g.Extent(), value.Count(len(items), "item"))
	}
	moved := make([]value.Value, len(items))
	for x, item := range items {
		moved[g.Image(x)] = item
	}
	return value.NewList(moved...), nil
}
