package eval

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/groups"
	"permrepl/grammar"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

func (c *compiler) cycles(e *grammar.Cycles) expr {
	points := c.cyclePoints(e)
	return func(f *frame) (operand, error) {
		cycles, err := points(f)
		if err != nil {
			return operand{}, err
		}
		p, err := perm.FromCycles(f.Composition(), cycles...)
		return f.checked(e, value.NewPerm(p), err)
	}
}

// cyclePoints compiles a run of cycles to give the points, from 0, of each.
func (c *compiler) cyclePoints(e *grammar.Cycles) func(*frame) ([][]int, error) {
	computed := each(e.Factors, func(factor grammar.Cycle) []expr { return each(factor.Exprs, c.number) })
	return func(f *frame) ([][]int, error) {
		cycles := make([][]int, len(e.Factors))
		for i, factor := range e.Factors {
			var err error
			if cycles[i], err = f.points(factor.Exprs, computed[i]); err != nil {
				return nil, err
			}
			for _, x := range factor.Points {
				cycles[i] = append(cycles[i], x-1)
			}
		}
		return cycles, nil
	}
}

func (f *frame) points(written []grammar.Expr, compiled []expr) ([]int, error) {
	points := make([]int, len(compiled))
	for i, e := range compiled {
		v, err := f.value(e)
		if err != nil {
			return nil, err
		}
		if points[i], err = value.AsPoint(v); err != nil {
			return nil, f.at(written[i], pointError(v, err))
		}
	}
	return points, nil
}

// pointError adds to the error of a value that is no point what the user probably meant.
func pointError(v value.Value, err error) error {
	switch v.(type) {
	case value.Int:
		return err
	case value.Integral:
		return builtin.Failf("%w", err).WithHint("(a, b) is a cycle; for an element of a product, first name that, as in G = Z4 x Z6")
	case *value.List:
		return builtin.Failf("%w", err).WithHint("cycle(L) is the cycle through the points of a list")
	}
	return builtin.Failf("%w", err).WithHint("(a, b) is a cycle; write [a, b] for a list, or <a, b> for a group")
}

func (c *compiler) oneLine(e *grammar.OneLine) expr {
	compiled := each(e.Images, c.number)
	return func(f *frame) (operand, error) {
		images, err := f.points(e.Images, compiled)
		if err != nil {
			return operand{}, err
		}
		p, err := perm.FromImages(images)
		return f.checked(e, value.NewPerm(p), err)
	}
}

func (c *compiler) collection(e *grammar.Collection) expr {
	if e.Kind == grammar.GroupBrackets {
		c.see(e, "")
		return c.strict(e, e.Items, func(f *frame, items []value.Value) (value.Value, error) { return f.generate(e, items) })
	}
	return c.strict(e, e.Items, func(f *frame, items []value.Value) (value.Value, error) {
		if e.Spread {
			list, err := f.asList(items[0], "spread")
			if err != nil {
				return nil, f.at(e.Items[0], err)
			}
			items = list.Items()
		}
		return f.gather(e.Kind, items)
	})
}

func (c *compiler) dictionary(e *grammar.Dictionary) expr {
	var inTurn []grammar.Expr
	for _, entry := range e.Entries {
		inTurn = append(inTurn, entry.Key, entry.Value)
	}
	return c.strict(e, inTurn, (*frame).dictionary)
}

func (f *frame) dictionary(inTurn []value.Value) (value.Value, error) {
	return value.NewDictionary(f.ctx, inTurn)
}

// gather makes a list, a set or a generated group of the items.
func (r *run) gather(kind grammar.Brackets, items []value.Value) (value.Value, error) {
	switch kind {
	case grammar.SetBrackets:
		return value.NewSet(r.ctx, items...)
	case grammar.GroupBrackets:
		return groups.Generate(r.ctx, items)
	}
	return value.NewList(items...), nil
}
