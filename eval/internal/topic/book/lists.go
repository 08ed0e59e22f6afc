package book

import (
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/internal/value"
)

func numbers() []builtin.Builtin {
	x := param.List{param.Required("x", param.Type{Noun: "an integer or a fraction", Accepts: value.IsNumber, Numeric: true})}
	rounded := func(up bool) func(*builtin.Call) (value.Value, error) {
		return func(c *builtin.Call) (value.Value, error) {
			q := value.AsRat(c.Arg(0))
			n := new(big.Int).Div(q.Num(), q.Denom())
			if up && !q.IsInt() {
				n.Add(n, big.NewInt(1))
			}
			return value.NewBig(n), nil
		}
	}
	return []builtin.Builtin{{
		Name: "floor", Params: x, Run: rounded(false),
		Summary:  "The greatest integer that is at most x.",
		Examples: []builtin.Example{{"floor(-7/2)", "-4"}},
	}, {
		Name: "ceiling", Aliases: []string{"ceil"}, Params: x, Run: rounded(true),
		Summary:  "The least integer that is at least x.",
		Examples: []builtin.Example{{"ceiling(7/2)", "4"}},
	}}
}

func lists() []builtin.Builtin {
	itemsAnd := func(name string) param.List {
		return param.List{param.Required("L", param.Collection), param.Required(name, param.Function)}
	}
	return []builtin.Builtin{{
		Name: "list", Extends: true, Params: itemsAnd("f"), Run: builtin.OfItems(mapped),
		Summary:  "[f(x) for x in L], as GAP writes it.",
		Examples: []builtin.Example{{"List([1..3], x -> x^2)", "[1, 4, 9]"}},
	}, {
		Name: "filtered", Params: itemsAnd("test"),
		Summary:  "[x for x in L if test(x)], as GAP writes it.",
		Examples: []builtin.Example{{"Filtered([1..9], is_prime)", "[2, 3, 5, 7]"}},
		Run:      selecting(true, false, func(found []value.Value) value.Value { return value.NewList(found...) }),
	}, {
		Name: "number", Params: itemsAnd("test"),
		Summary:  "How many items of L pass the test, as in GAP.",
		Examples: []builtin.Example{{"Number(S4, g -> order(g) == 2)", "9"}},
		Run:      selecting(true, false, func(found []value.Value) value.Value { return value.NewInt(len(found)) }),
	}, {
		Name: "for_all", Params: itemsAnd("test"),
		Summary:  "Whether every item of L passes the test, as in GAP.",
		Examples: []builtin.Example{{"ForAll(A4, is_even)", "true"}},
		Run:      selecting(false, true, func(found []value.Value) value.Value { return value.Bool(found == nil) }),
	}, {
		Name: "for_any", Params: itemsAnd("test"),
		Summary:  "Whether some item of L passes the test, as in GAP.",
		Examples: []builtin.Example{{"ForAny(A4, g -> order(g) == 6)", "false"}},
		Run:      selecting(true, true, func(found []value.Value) value.Value { return value.Bool(found != nil) }),
	}}
}

func applyTo(c *builtin.Call, x value.Value) (value.Value, error) {
	v, err := c.Function(1).Call(c.Ctx, []value.Value{x})
	if err == nil && v == nil {
		return nil, c.Blamef(1, "this function gives no value")
	} else if err != nil {
		return nil, err
	}
	return v, c.Ctx.Err()
}

func mapped(c *builtin.Call, items []value.Value) (_ value.Value, err error) {
	images := make([]value.Value, len(items))
	for i, x := range items {
		if images[i], err = applyTo(c, x); err != nil {
			return nil, err
		}
	}
	return value.NewList(images...), nil
}

// selecting makes the Run of a function of the items for which the test gives the wanted answer, or of the first.
func selecting(wanted value.Bool, onlyFirst bool, result func(found []value.Value) value.Value) func(*builtin.Call) (value.Value, error) {
	return builtin.OfItems(func(c *builtin.Call, items []value.Value) (value.Value, error) {
		var found []value.Value
		for i := 0; i < len(items) && (!onlyFirst || found == nil); i++ {
			v, err := applyTo(c, items[i])
			if err != nil {
				return nil, err
			}
			if holds, ok := v.(value.Bool); !ok {
				return nil, c.Blamef(1, "a test gives true or false, and this gave %s", v.Noun())
			} else if holds == wanted {
				found = append(found, items[i])
			}
		}
		return result(found), nil
	})
}
