package eval

import (
	"math/big"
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
	return asTupleFirst(e, c.asTuples(e), otherwise)
}

func asTupleFirst(n node, tuples, otherwise expr) expr {
	return func(f *frame) (operand, error) {
		if v := f.tupleInG(n, tuples); v != nil {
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
		if items, _ := value.Listed(entries); slices.ContainsFunc(items, isNoPoint) {
			if v, refused := f.Builtin("element", f.ambient(e), entries); refused == nil {
				return operandOf(v), nil
			}
		}
		return x, err
	}
}

func isNoPoint(v value.Value) bool {
	return value.Is[value.Member](v) || !value.IsNumber(value.AsNumber(v))
}

// notingRun adds a note to (3, 7)(7, 9), where G would read a product of tuples.
func (c *compiler) notingRun(e *grammar.Cycles, asCycles expr) expr {
	if len(e.Factors) < 2 || !strings.Contains(c.source.Slice(e.Factors[0].Span), ",") || !wantsTuples(c.now.find(e, "G")) {
		return asCycles
	}
	first := &grammar.Cycles{Span: e.Factors[0].Span, Factors: e.Factors[:1], LikeTuple: true}
	if first.Factors[0].Exprs != nil {
		return asCycles
	}
	tuples := c.asTuples(first)
	return func(f *frame) (operand, error) {
		if err := f.noteTuples(e, first, tuples); err != nil {
			return operand{}, f.at(e, err)
		}
		return asCycles(f)
	}
}

// inProductG is asProductOfCyclic while G is a product of residues. In Z12, <4> × <6> is the product of two subgroups.
func (c *compiler) inProductG(e grammar.Expr) grammar.Expr {
	if group := asProductOfCyclic(e); group != e && !c.inBlock && wantsTuples(c.now.find(e, "G")) {
		return group
	}
	return e
}

// asProductOfCyclic returns <[2, 0], [0, 3]> for <2> × <3>, which is a subgroup of a product of residues, and any other
// expression as it is.
func asProductOfCyclic(e grammar.Expr) grammar.Expr {
	const mostFactors = 8
	if product, ok := e.(*grammar.Binary); !ok || product.Op != grammar.Cross || !generatesNumbers(product.Right) {
		return e
	}
	first, operators := leftmost(e)
	if len(operators) >= mostFactors || slices.ContainsFunc(operators, func(op *grammar.Binary) bool { return op.Op != grammar.Cross }) {
		return e
	}
	factors := append([]grammar.Expr{first}, each(operators, func(op *grammar.Binary) grammar.Expr { return op.Right })...)
	group := &grammar.Collection{Span: e.Where(), Kind: grammar.GroupBrackets}
	for i, factor := range factors {
		if !generatesNumbers(factor) {
			return e
		}
		for _, generator := range factor.(*grammar.Collection).Items {
			entries := slices.Repeat([]grammar.Expr{&grammar.Number{Span: generator.Where(), Value: new(big.Int)}}, len(factors))
			entries[i] = generator
			group.Items = append(group.Items, &grammar.Collection{Span: generator.Where(), Items: entries})
		}
	}
	return group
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
