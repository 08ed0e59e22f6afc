package eval

import (
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/grammar"
	"permrepl/internal/value"
	"permrepl/internal/value/products"
)

// Some things mean what they do only beside a group or an element: <8> in Z24 / <8>, and (3, 4) in (3, 4) in Z6 x Z8.
// This file compiles the operands and arguments that may be such.

// beside compiles an operand or an argument.
func (c *compiler) beside(e grammar.Expr) readings {
	e = c.inProductG(e)
	r := readings{tuples: c.asTuples(e)}
	if gens, ok := e.(*grammar.Collection); ok && gens.Kind == grammar.GroupBrackets && !gens.Spread {
		r.plain = c.strict(e, gens.Items, func(f *frame, items []value.Value) (value.Value, error) { return value.Generate(f.ctx, items) })
		r.plain = c.tuplesFirst(e, r.plain)
	} else {
		r.plain, r.look = c.glanceable(e)
	}
	r.number = r.plain
	return r
}

// asTuples compiles a tuple, or brackets that hold only tuples, with lists in their place. It returns nil for anything
// else. Remembering the result keeps nested tuples from being compiled twice as often at each level.
func (c *compiler) asTuples(e grammar.Expr) expr {
	if done := c.tuples[e]; done != nil {
		return done
	}
	var parts []expr
	kind := grammar.ListBrackets
	if entries := grammar.TupleEntries(e); entries != nil {
		parts = each(entries, c.number)
	} else if brackets, ok := e.(*grammar.Collection); ok && len(brackets.Items) > 0 && c.asTuples(brackets.Items[0]) != nil {
		parts, kind = each(brackets.Items, c.asTuples), brackets.Kind
	}
	if parts == nil || slices.ContainsFunc(parts, func(part expr) bool { return part == nil }) {
		return nil
	}
	if c.tuples == nil {
		c.tuples = map[grammar.Expr]expr{}
	}
	c.tuples[e] = func(f *frame) (operand, error) {
		items, err := f.values(parts)
		var v value.Value
		if err == nil && kind == grammar.GroupBrackets {
			v, err = value.Generate(f.ctx, items)
		} else if err == nil {
			v, err = f.gather(kind, items)
		}
		return f.checked(e, v, err)
	}
	return c.tuples[e]
}

// wantsTuples reports whether v is, lies in or maps from a product of residues.
func wantsTuples(v value.Value) bool {
	if first, _ := value.Ends(v); first != nil {
		return wantsTuples(first)
	}
	return products.OfResidues(value.DomainOf(v))
}

// sidesWithTuples evaluates first the side that cannot be a tuple.
func sidesWithTuples(e *grammar.Binary, left, right readings) pair {
	asCycles := sides(e, readings{plain: left.plain, number: left.number, differ: left.differ},
		readings{plain: right.plain, number: right.number, differ: right.differ})
	if left.differ || right.differ || left.tuples != nil && right.tuples != nil {
		return asCycles
	}
	return func(f *frame) (a, b operand, err error) {
		first, second, x, y := left, right, &a, &b
		if left.tuples != nil {
			first, second, x, y = right, left, &b, &a
		}
		if *x, err = first.plain(f); err != nil {
			return a, b, err
		}
		if wantsTuples(x.boxed) {
			*y, err = second.tuples(f)
		} else {
			*y, err = second.plain(f)
		}
		return a, b, err
	}
}

// builtinArguments evaluates the arguments of a built-in. Those that may be tuples follow the others, if any comes later.
func (e *call) builtinArguments(f *frame) ([]value.Value, error) {
	args, tuples := make([]value.Value, len(e.args)), false
	for _, late := range [...]bool{false, true} {
		for i, arg := range e.args {
			evaluate := e.builtinArgs[i]
			if late != (arg.tuples != nil) {
				continue
			}
			if late && tuples {
				evaluate = arg.tuples
			}
			var err error
			if args[i], err = f.value(evaluate); err != nil {
				return nil, err
			}
			tuples = tuples || wantsTuples(args[i])
		}
	}
	return args, nil
}

// readsTuples is a callable value, such as a map, that knows whether its argument lies in a product of residues.
type readsTuples interface{ ArgumentDomain() *value.Domain }

// argumentsFor evaluates the arguments of a value that is called.
func (e *call) argumentsFor(f *frame, callee value.Value) ([]value.Value, error) {
	args := make([]value.Value, len(e.args))
	for i, arg := range e.args {
		evaluate := arg.plain
		if arg.tuples != nil {
			d := value.DomainOf(callee)
			if own, ok := callee.(readsTuples); ok {
				d = own.ArgumentDomain()
			}
			if products.OfResidues(d) {
				evaluate = arg.tuples
			}
		}
		var err error
		if args[i], err = f.value(evaluate); err != nil {
			return nil, err
		}
	}
	return args, nil
}

// groupOrBuiltin calls a name that is both a built-in and the user's name for a group. It takes the reading that makes
// sense. If both do, the built-in keeps the call of a group that is written in cycles, as in Q = G/N; Q(12).
func (e *call) groupOrBuiltin(f *frame, g *value.Group) (operand, error) {
	c, refusal := e.prepare(f)
	if refusal == nil && !g.Domain.Speaks() {
		return e.finish(f, c)
	}
	element, err := e.onValue(f, g)
	switch {
	case err != nil && refusal == nil:
		return e.finish(f, c)
	case err != nil && !g.Domain.Speaks():
		return operand{}, refusal
	case err != nil || refusal != nil:
		return f.checked(e, element, err)
	}
	return operand{}, f.at(e, builtin.Failf("%s could be an element of your group or a call of the built-in %s", f.quote(e), e.builtin.Signature()).
		WithHint("write element(%s, …) for the element; for the built-in, give the group another name", f.quote(e.Callee)))
}

// markIntegral notes the arithmetic on the left of each mod in a chain, which is worked in integers.
func (c *compiler) markIntegral(operators []*grammar.Binary) {
	var pending []grammar.Expr
	for _, e := range operators {
		if e.Op == grammar.Mod {
			pending = append(pending, e.Left)
		}
	}
	for len(pending) > 0 {
		e := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; c.integral[e] {
			continue
		}
		switch e := e.(type) {
		case *grammar.Binary:
			if !slices.Contains([]grammar.Op{grammar.Add, grammar.Subtract, grammar.Multiply, grammar.Divide, grammar.Power}, e.Op) {
				continue
			}
			pending = append(pending, e.Left, e.Right)
		case *grammar.Unary:
			if e.Op != grammar.Negate {
				continue
			}
			pending = append(pending, e.Operand)
		default:
			continue
		}
		if c.integral == nil {
			c.integral = map[grammar.Expr]bool{}
		}
		c.integral[e] = true
	}
}
