package eval

import (
	"slices"
	"strings"

	"permrepl/grammar"
	"permrepl/internal/value"
)

// While G is a product, (1, 2) is an element of it wherever it makes no sense as a cycle.

// tupleInG returns what an expression that is written with tuples is in G, if that is a product of residues, or else nil.
func (f *frame) tupleInG(n node, tuples expr) value.Value {
	if tuples == nil {
		return nil
	}
	g := f.ambient(n)
	if g == nil || !wantsTuples(g) {
		return nil
	}
	v, err := f.value(tuples)
	if err != nil {
		return nil
	}
	return f.readIn(g, v)
}

// hasTuple reports whether brackets hold, at any depth, a tuple that cannot be a cycle.
func hasTuple(e grammar.Expr) bool {
	if brackets, ok := e.(*grammar.Collection); ok {
		return slices.ContainsFunc(brackets.Items, hasTuple)
	}
	return is[*grammar.Tuple](e)
}

// tuplesFirst reads (0, 1) in G, and with it the (1, 2) of {(0, 1), (1, 2)}.
func (c *compiler) tuplesFirst(e grammar.Expr, otherwise expr) expr {
	if !hasTuple(e) {
		return otherwise
	}
	c.see(e, "")
	tuples := c.asTuples(e)
	return func(f *frame) (operand, error) {
		if v := f.tupleInG(e, tuples); v != nil {
			return operandOf(v), nil
		}
		return otherwise(f)
	}
}

// orTupleOfElements reads ((1 2 3), 1) in G: a cycle has no elements for points.
func (c *compiler) orTupleOfElements(e *grammar.Cycles, asCycle expr) expr {
	const mostCycles = 8 // the entries are compiled and run twice, which must not go on at many levels
	if !e.LikeTuple || e.Factors[0].Exprs == nil || strings.Count(c.source.Slice(e.Span), "(") > mostCycles {
		return asCycle
	}
	c.see(e, "")
	tuples := c.asTuples(e)
	return func(f *frame) (operand, error) {
		x, err := asCycle(f)
		if err == nil || f.ambient(e) == nil || f.ctx.Err() != nil {
			return x, err
		}
		entries, _ := f.value(tuples)
		if items, _ := value.Listed(entries); slices.ContainsFunc(items, func(v value.Value) bool { return !value.IsNumber(value.AsNumber(v)) }) {
			if v, refused := f.Builtin("element", f.ambient(e), entries); refused == nil {
				return operandOf(v), nil
			}
		}
		return x, err
	}
}

// noteTuples gives a note if cycles that have had their answer are also tuples in G. It leaves those alone that hold a call,
// which must not run twice.
func (f *frame) noteTuples(at node, written grammar.Expr, tuples expr) error {
	if tuples == nil || f.pad.HasNoted("tuples") || holdsCall(written) || f.tupleInG(at, tuples) == nil {
		return nil
	}
	return f.notes().Tuples(written)
}

func holdsCall(e grammar.Expr) bool {
	if brackets, ok := e.(*grammar.Collection); ok {
		return slices.ContainsFunc(brackets.Items, holdsCall)
	}
	run, ok := e.(*grammar.Cycles)
	return ok && slices.ContainsFunc(run.Factors[0].Exprs, func(entry grammar.Expr) bool { return !isArithmetic(entry) })
}
