package course

import (
	"context"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/core/axioms"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/tabled"
)

func axiomBuiltins() []builtin.Builtin {
	rows := param.Type{Accepts: func(v value.Value) bool {
		items, _ := value.Listed(v)
		return value.Is[*value.Table](v) || value.Is[*value.List](v) && len(items) > 0 && value.Is[*value.List](items[0])
	}}
	someItems := param.Collection
	someItems.Accepts = func(v value.Value) bool { return value.Is[value.Collection](v) || value.Is[value.Space](v) }
	operated := param.List{param.Required("X", someItems), param.Required("op", param.Either("a function or the rows of a table", param.Function, rows))}
	return []builtin.Builtin{{
		Name: "group", Extends: true, Params: operated,
		Summary:  "The group of the items of X under op: a function of two of them, or the rows of a table. It checks the axioms.",
		Examples: []builtin.Example{{"G = group({5, 15, 25, 35}, (a, b) -> a*b mod 40); [G(5) * G(15), G(25) == e]", "[35, true]"}},
		Run:      makeGroup,
		Explain:  explainIsGroup,
	}, {
		Name: "is_group", Params: operated,
		Summary: "Whether the items of X are a group under op: a function of two of them, or the rows of a table.",
		Examples: []builtin.Example{
			{"is_group({0, 1, 2}, (a, b) -> (a - b) mod 3)", "false"}, {`is_group(["p", "q"], [["q", "p"], ["p", "q"]])`, "true"},
		},
		Run: func(c *builtin.Call) (value.Value, error) {
			m, err := newMagma(c)
			return result.Bool(m.Fails == axioms.None, err)
		},
		Explain: explainIsGroup,
	}, {
		Name: "is_subgroup", Notes: note.Subgroup, Params: param.List{param.Required("X", someItems), param.Required("G", param.AnyGroup)},
		Summary:  "Whether X, which is any set, is a subgroup of G.",
		Examples: []builtin.Example{{"[is_subgroup({0, 4, 8}, Z12), is_subgroup({(), (1 2), (1 3)}, S3)]", "[true, false]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			_, is, err := asSubgroup(c)
			return result.Bool(is, err)
		},
		Explain: explainIsSubgroup,
	}}
}

// A magma is items with an operation, and what the axioms say of them.
type magma struct {
	items   *value.Items
	product func(a, b int) (value.Value, error)
	table   axioms.Table
	axioms.Verdict
}

func newMagma(c *builtin.Call) (m magma, err error) {
	size, err := c.Arg(0).(value.Collection).Size(c.Ctx)
	if err == nil {
		err = limit.OperationTable.CheckBig(size)
	}
	var items []value.Value
	if err == nil {
		items, err = c.Items(0)
	}
	if err == nil {
		m.items, err = value.NewItems(c.Ctx, items)
	}
	if err != nil {
		return m, c.Blame(0, err)
	}
	if m.product, err = operation(c, items); err != nil {
		return m, err
	}
	for a := range items {
		m.table = append(m.table, make([]int32, len(items)))
		for b := range items {
			position, err := m.positionOfProduct(c.Ctx, a, b)
			if err != nil {
				return m, err
			}
			m.table[a][b] = int32(position)
		}
	}
	m.Verdict, err = m.table.Check(c.Ctx)
	return m, err
}

func (m magma) positionOfProduct(ctx context.Context, a, b int) (int, error) {
	product, err := m.product(a, b)
	if err != nil {
		return 0, err
	}
	if product == nil {
		return 0, builtin.Failf("the operation gives no value")
	}
	return m.items.Position(ctx, product)
}

// operation returns the second argument as a function of positions.
func operation(c *builtin.Call, items []value.Value) (func(a, b int) (value.Value, error), error) {
	if op, ok := c.Arg(1).(value.Callable); ok {
		return func(a, b int) (value.Value, error) { return op.Call(c.Ctx, []value.Value{items[a], items[b]}) }, nil
	}
	misfit := c.Blamef(1, "a table for %s has %d rows of %[2]d", value.Count(len(items), "item"), len(items))
	if t, ok := c.Arg(1).(*value.Table); ok {
		if t.Height != len(items) || t.Width != len(items) {
			return nil, misfit
		}
		return func(a, b int) (value.Value, error) { return t.Cell(a, b), nil }, nil
	}
	given, _ := value.Listed(c.Arg(1))
	rows := make([][]value.Value, len(given))
	for i, row := range given {
		if rows[i], _ = value.Listed(row); len(rows[i]) != len(items) || len(rows) != len(items) || value.Is[*value.Set](row) {
			return nil, misfit
		}
	}
	return func(a, b int) (value.Value, error) { return rows[a][b], nil }, nil
}

func makeGroup(c *builtin.Call) (value.Value, error) {
	m, err := newMagma(c)
	if err != nil {
		return nil, err
	}
	if m.Fails != axioms.None {
		return nil, builtin.Failf("this is not a group: %s", m.failure(c)).WithHint("is_group(X, op) asks without an error, and explain shows its working")
	}
	return tabled.New(c.Ctx, m.items, m.table, m.Verdict), nil
}

// asSubgroup returns the first argument as a set of elements where it can, and whether that is a subgroup of the second.
func asSubgroup(c *builtin.Call) (value.Value, bool, error) {
	x, g := c.Arg(0), c.Arg(1).(*value.Group)
	var err error
	if list, ok := x.(*value.List); ok {
		x, err = value.SetOf(c.Ctx, list)
	}
	if err == nil {
		x, err = value.ReadLike(c.Ctx, g, x)
	}
	if err != nil {
		return nil, false, err
	}
	if inside, err := value.Within(c.Ctx, x, g); !inside {
		return x, false, err
	}
	if class, ok := x.(*value.Class); ok {
		return x, class.Rep.IsIdentity(), nil
	}
	h, err := value.AsGroup(c.Ctx, x)
	return x, h != nil, err
}
