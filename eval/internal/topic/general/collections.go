package general

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/value"
)

var oneCollection = param.List{param.Required("L", param.Collection)}

func collectionBuiltins() []builtin.Builtin {
	return []builtin.Builtin{{
		Name: "len", Aliases: []string{"length", "cardinality"}, Counts: true, Params: param.List{param.Required("X", param.Anything)},
		Summary:  "The number of items in a list, set, dictionary, group or coset, of letters in a word, or of characters in a text.",
		Examples: []builtin.Example{{"len([4, 5, 6])", "3"}, {"len(S20)", "2432902008176640000"}},
		Run:      length,
		Measure:  Measure,
	}, {
		Name: "sum", Params: oneCollection,
		Summary:  "The sum of the numbers in L, or its lists joined into one.",
		Examples: []builtin.Example{{"sum([1/n for n in 1..4])", "25/12"}, {"sum([[1], [2, 3]])", "[1, 2, 3]"}},
		Run:      builtin.OfItems(sum),
	}, {
		Name: "product", Notes: note.Product, Params: oneCollection,
		Summary:  "The product of the numbers or the permutations in L, in the order written.",
		Examples: []builtin.Example{{"product(1..5)", "120"}, {"product([(1 2), (2 3)])", "(1 2 3)"}},
		Run:      builtin.OfItems(product),
	}, {
		Name: "min", Aliases: []string{"minimum"}, Params: param.List{param.Required("L", param.Anything), param.Rest("more", param.Anything)},
		Summary:  "The least item of L, or the least of several arguments.",
		Examples: []builtin.Example{{"min([3, 1, 2])", "1"}, {"min(5, 4)", "4"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return extreme(c, -1) },
	}, {
		Name: "max", Aliases: []string{"maximum"}, Params: param.List{param.Required("L", param.Anything), param.Rest("more", param.Anything)},
		Summary:  "The greatest item of L, or the greatest of several arguments.",
		Examples: []builtin.Example{{"max([order(g) for g in S5])", "6"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return extreme(c, 1) },
	}, {
		Name: "all", Aliases: []string{"∀"}, Params: oneCollection,
		Summary:  "Whether every item of L is true.",
		Examples: []builtin.Example{{"all([is_even(g) for g in A4])", "true"}},
		Run:      builtin.OfItems(func(c *builtin.Call, items []value.Value) (value.Value, error) { return quantify(c, items, false) }),
		Explain:  func(c *builtin.Call) (*value.Report, error) { return explainQuantifier(c, false) },
	}, {
		Name: "any", Aliases: []string{"∃"}, Params: oneCollection,
		Summary:  "Whether some item of L is true.",
		Examples: []builtin.Example{{"any([order(g) == 6 for g in S4])", "false"}},
		Run:      builtin.OfItems(func(c *builtin.Call, items []value.Value) (value.Value, error) { return quantify(c, items, true) }),
		Explain:  func(c *builtin.Call) (*value.Report, error) { return explainQuantifier(c, true) },
	}, {
		Name: "sort", Aliases: []string{"sorted"}, Params: param.List{param.Required("L", param.Collection), param.Optional("key", param.Function)},
		Summary:  "The items of L in rising order, or in rising order of key(item). Ties keep their order.",
		Examples: []builtin.Example{{"sort([3, 1, 2])", "[1, 2, 3]"}, {"sort([(1 2 3), (1 2)], order)", "[(1 2), (1 2 3)]"}},
		Run:      builtin.OfItems(sortItems),
	}, {
		Name: "reverse", Aliases: []string{"reversed"}, Params: oneCollection,
		Summary:  "The items of L from last to first.",
		Examples: []builtin.Example{{"reverse(1..3)", "[3, 2, 1]"}},
		Run: builtin.OfItems(func(_ *builtin.Call, items []value.Value) (value.Value, error) {
			items = slices.Clone(items)
			slices.Reverse(items)
			return value.NewList(items...), nil
		}),
	}, {
		Name: "list", Params: param.List{param.Required("X", param.Collection)},
		Summary:  "The elements of X as a list.",
		Examples: []builtin.Example{{"list({3, 1})", "[1, 3]"}},
		Run:      builtin.AsList,
	}, {
		Name: "tally", Params: oneCollection,
		Summary:  "Each value in L with how often it occurs, as sorted [value, count] pairs.",
		Examples: []builtin.Example{{"tally([order(g) for g in S3])", "[[1, 1], [2, 3], [3, 2]]"}},
		Run:      builtin.OfItems(tally),
	}}
}

func length(c *builtin.Call) (value.Value, error) {
	n, err := lengthOf(c.Ctx, c.Arg(0))
	if err != nil {
		return nil, c.Blame(0, err)
	}
	return n, nil
}

func lengthOf(ctx context.Context, v value.Value) (value.Value, error) {
	switch v := v.(type) {
	case value.Collection:
		return result.Big(v.Size(ctx))
	case *value.Range:
		return v.Count(), nil
	case value.Space:
		return result.Big(v.Count(ctx))
	case value.Measured:
		return value.NewInt(v.Len()), nil
	}
	if value.IsPerm(v) {
		return nil, builtin.Failf("a permutation has no length").WithHint("ask for order(a), len(support(a)) or inversions(a)")
	}
	return nil, builtin.Failf("%s has no length", v.Noun())
}

// Measure is the Measure of len.
func Measure(host builtin.Host, v value.Value) (int, bool) {
	switch v := v.(type) {
	case *value.List:
		return v.Len(), true
	case *value.Set:
		return v.Len(), true
	case *value.Dictionary:
		return v.Len(), true
	case value.Text:
		return host.Characters(v), true
	}
	return 0, false
}

// ShortOrder is the Measure of order.
func ShortOrder(_ builtin.Host, v value.Value) (int, bool) {
	if p, ok := v.(value.Perm); ok {
		return p.ShortOrder()
	}
	return 0, false
}

// Size returns |v|: an order, a size or an absolute value.
func Size(ctx context.Context, v value.Value) (value.Value, error) {
	if order, isElement, err := value.OrderOf(ctx, v); isElement {
		return result.Big(order, err)
	}
	if x, ok := v.(value.Cyclotomic); ok {
		return x.Bars(ctx)
	}
	if v := value.AsNumber(v); value.IsNumber(v) {
		if order, err := value.Compare(ctx, v, value.NewInt(0)); err != nil || order >= 0 {
			return v, err
		}
		return value.Negate(v), nil
	}
	return lengthOf(ctx, v)
}

// fold combines items pairwise in a balanced tree, which keeps the operands of big products of like size.
func fold(items []value.Value, combine func(a, b value.Value) (value.Value, error)) (value.Value, error) {
	if len(items) == 1 {
		return items[0], nil
	}
	a, err := fold(items[:len(items)/2], combine)
	if err != nil {
		return nil, err
	}
	b, err := fold(items[len(items)/2:], combine)
	if err != nil {
		return nil, err
	}
	return combine(a, b)
}

func sum(c *builtin.Call, items []value.Value) (value.Value, error) {
	if len(items) == 0 {
		return value.NewInt(0), nil
	}
	test := func(v value.Value) bool { return isArithmetic(v) && !value.CanCompose(v) }
	if value.Is[*value.List](items[0]) {
		test = value.Is[*value.List]
	}
	if odd := value.FirstNot(items, test); odd != nil {
		return nil, c.Blamef(0, "sum adds numbers or joins lists, and cannot take in %s", c.Brief(odd))
	}
	return fold(items, func(a, b value.Value) (value.Value, error) {
		if err := c.Ctx.Err(); err != nil {
			return nil, err
		}
		if list, ok := a.(*value.List); ok {
			return result.Value(value.Concat(list, b.(*value.List)))
		}
		return combine(c, value.Plus, a, b, "sum adds numbers or joins lists")
	})
}

func product(c *builtin.Call, items []value.Value) (value.Value, error) {
	if len(items) == 0 {
		if list, ok := c.Arg(0).(*value.List); ok && list.OfPerms {
			return value.Perm{}, nil
		}
		return value.NewInt(1), nil
	}
	const what = "product multiplies numbers or permutations"
	if odd := value.FirstNot(items, isArithmetic); odd != nil {
		return nil, c.Blamef(0, "%s, and cannot take in %s", what, c.Brief(odd))
	}
	if value.FirstNot(items, value.Is[value.Int]) == nil {
		factors := make([]*big.Int, len(items))
		for i, item := range items {
			factors[i] = item.(value.Int).Big()
		}
		return result.Big(arith.Product(c.Ctx, factors))
	}
	return fold(items, func(a, b value.Value) (value.Value, error) {
		if err := c.Ctx.Err(); err != nil {
			return nil, err
		}
		return combine(c, value.Times, a, b, what)
	})
}

func isArithmetic(v value.Value) bool {
	return value.IsNumber(v) || value.IsElement(v) || value.CanBeGroup(v) || value.CanCompose(v) || value.Is[value.Operand](v)
}

// combine applies an operator for the function that does what.
func combine(c *builtin.Call, op value.Op, a, b value.Value, what string) (value.Value, error) {
	v, err := value.Operate(c.Ctx, c.Style(), op, a, b)
	if errors.Is(err, value.ErrUndefined) {
		return nil, c.Blamef(0, "%s, and cannot take in %s", what, c.Brief(b))
	}
	return v, err
}

// operands returns the items of a lone collection, or else the arguments themselves.
func operands(c *builtin.Call) ([]value.Value, error) {
	if len(c.Rest(0)) > 1 || !value.Is[value.Collection](c.Arg(0)) && !value.Is[*value.Dictionary](c.Arg(0)) && !value.Is[*value.Range](c.Arg(0)) {
		return c.Rest(0), nil
	}
	collection, err := value.AsCollection(c.Ctx, c.Arg(0))
	var items []value.Value
	if err == nil {
		items, err = value.Elements(c.Ctx, collection.(value.Collection))
	}
	if err != nil {
		return nil, c.Blame(0, err)
	}
	return items, nil
}

// candidates is operands for min and max, which need only the ends of what is in order.
func candidates(c *builtin.Call) ([]value.Value, error) {
	v, alone := c.Arg(0), len(c.Rest(0)) == 1
	if span := value.RangeOf(v); span != nil && alone {
		first, last := span.Ends()
		return []value.Value{first, last}, nil
	}
	if first, last := value.Ends(v); first != nil && alone && !value.Is[*value.List](v) {
		return []value.Value{first, last}, nil
	}
	return operands(c)
}

func extreme(c *builtin.Call, direction int) (value.Value, error) {
	items, err := candidates(c)
	if err != nil {
		return nil, err
	}
	if len(items) == 0 {
		return nil, c.Blamef(0, "this is empty, so it has no least or greatest item")
	}
	return fold(items, func(a, b value.Value) (value.Value, error) {
		order, err := value.Compare(c.Ctx, b, a)
		if order*direction > 0 {
			return b, err
		}
		return a, err
	})
}

// quantify returns decisive if an item is, and otherwise its opposite.
func quantify(c *builtin.Call, items []value.Value, decisive value.Bool) (value.Value, error) {
	if odd := value.FirstNot(items, value.Is[value.Bool]); odd != nil {
		return nil, c.Blamef(0, "every item must be true or false, and %s is %s", c.Brief(odd), odd.Noun())
	}
	if slices.Contains(items, value.Value(decisive)) {
		return decisive, nil
	}
	return !decisive, nil
}

func sortItems(c *builtin.Call, items []value.Value) (value.Value, error) {
	type keyed struct{ item, key value.Value }
	pairs := make([]keyed, len(items))
	for i, item := range items {
		pairs[i] = keyed{item, item}
		if !c.Has(1) {
			continue
		}
		key, err := c.Function(1).Call(c.Ctx, []value.Value{item})
		if err != nil {
			return nil, err
		}
		if pairs[i].key = key; key == nil {
			return nil, c.Blamef(1, "the key gives no value")
		}
	}
	err := value.SortBy(c.Ctx, pairs, func(p keyed) value.Value { return p.key })
	return result.List(pairs, err, func(p keyed) value.Value { return p.item })
}

func tally(c *builtin.Call, items []value.Value) (value.Value, error) {
	items = slices.Clone(items)
	if err := value.SortBy(c.Ctx, items, func(v value.Value) value.Value { return v }); err != nil {
		return nil, err
	}
	var pairs []value.Value
	for start, end := 0, 1; start < len(items); end++ {
		if end < len(items) {
			if same, err := value.Equal(c.Ctx, items[start], items[end]); err != nil {
				return nil, err
			} else if same {
				continue
			}
		}
		pairs, start = append(pairs, value.NewList(items[start], value.NewInt(end-start))), end
	}
	return value.NewList(pairs...), nil
}
