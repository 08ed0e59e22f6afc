package eval

import (
	"slices"

	"permrepl/grammar"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// A clause is a compiled for or if of a comprehension.
type clause struct {
	test  *condition // nil in a for
	items *iterable
}

func (c *compiler) comprehension(e *grammar.Comprehension) expr {
	gather := func(f *frame, items []value.Value) (value.Value, error) { return f.gather(e.Kind, items) }
	if e.Kind == grammar.GroupBrackets {
		c.see(e, "")
		gather = func(f *frame, items []value.Value) (value.Value, error) { return f.generate(e, items) }
	}
	return c.collector(e, e.Clauses, []grammar.Expr{e.Item}, gather)
}

func (c *compiler) dictionaryComprehension(e *grammar.DictionaryComprehension) expr {
	return c.collector(e, e.Clauses, []grammar.Expr{e.Entry.Key, e.Entry.Value}, (*frame).dictionary)
}

// collector is strict for parts that are evaluated in each turn of the clauses.
func (c *compiler) collector(
	n node, written []grammar.Clause, parts []grammar.Expr, combine func(*frame, []value.Value) (value.Value, error),
) expr {
	defer func(outer *scope, depth int) { c.scope, c.depth = outer, depth }(c.scope, c.depth)
	clauses, compiled := each(written, c.clause), each(parts, c.expr)
	return func(f *frame) (operand, error) {
		items, err := f.collect(clauses, compiled)
		if err != nil {
			return operand{}, f.at(n, err)
		}
		v, err := combine(f, items)
		return f.checked(n, v, err)
	}
}

// clause compiles a clause, and leaves its variable in scope.
func (c *compiler) clause(written grammar.Clause) clause {
	if written.Pattern == nil {
		return clause{test: c.condition(written.Value)}
	}
	items := c.iterable(written.Value)
	c.depth++
	items.binds(c, written.Pattern, c.fresh)
	return clause{items: items}
}

// collect lists the values of the parts for each turn of the clauses.
func (f *frame) collect(clauses []clause, parts []expr) (items []value.Value, err error) {
	outer, most := len(f.loops), len(parts)*limit.Items.Max
	err = f.turns(clauses, func() error {
		if len(items) == 0 && len(clauses) == 1 && clauses[0].test == nil { // the length is known
			if err := value.KeptLoop.Check(f.loops[outer].count); err != nil {
				return err
			}
			items = make([]value.Value, 0, len(parts)*f.loops[outer].count)
		}
		for _, part := range parts {
			v, err := f.value(part)
			if err != nil {
				return err
			}
			if len(items) == most {
				return limit.Items.Exceeded()
			}
			if len(items) == cap(items) { // append would grow a long list by only a quarter
				items = slices.Grow(items, min(len(items), most-len(items)))
			}
			items = append(items, v)
		}
		return nil
	})
	return items, err
}

// turns calls yield with each binding of the loop variables that passes the conditions.
func (f *frame) turns(clauses []clause, yield func() error) error {
	for ; len(clauses) > 0 && clauses[0].test != nil; clauses = clauses[1:] {
		if holds, err := clauses[0].test.holds(f); err != nil || !holds {
			return err
		}
	}
	if len(clauses) == 0 {
		return yield()
	}
	if len(f.loops) > limit.Recursion.Max {
		return limit.Recursion.Check(len(f.loops))
	}
	rest := clauses[1:]
	turn := func(f *frame) (flow, error) { return onward, f.turns(rest, yield) }
	if len(rest) == 1 && rest[0].test != nil { // the commonest form
		turn = func(f *frame) (flow, error) {
			if holds, err := rest[0].test.holds(f); err != nil || !holds {
				return onward, err
			}
			return onward, yield()
		}
	}
	_, err := clauses[0].items.each(f, turn)
	return err
}
