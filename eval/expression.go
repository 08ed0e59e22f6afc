package eval

import (
	"fmt"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic"
	"permrepl/grammar"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// An expr is a compiled expression. Its error has a position.
type expr func(*frame) (operand, error)

// mostDepth bounds the nesting of expressions through all calls, and with it the Go stack, which cannot recover from
// an overflow. Only a recursion of deeply nested bodies meets it before the limit on recursion.
const mostDepth = 200_000

// expr compiles an expression that must have a value.
func (c *compiler) expr(e grammar.Expr) expr {
	if call, ok := e.(*grammar.Call); ok && c.depth < mostDepth {
		c.depth++
		defer func() { c.depth-- }()
		return c.call(call, true)
	}
	evaluate := c.optional(e)
	if !mayGiveNothing(e) {
		return evaluate
	}
	return func(f *frame) (operand, error) {
		x, err := evaluate(f)
		if x.isNothing() && err == nil {
			err = f.noValue(e)
		}
		return x, err
	}
}

func (f *frame) noValue(e grammar.Expr) error {
	return f.at(e, builtin.Failf("%s gives no value", f.quote(e)).WithHint("%s", adviceOnNothing(e)))
}

func adviceOnNothing(e grammar.Expr) string {
	if call, ok := e.(*grammar.Call); ok {
		if name, ok := call.Callee.(*grammar.Name); ok && topic.Lookup(name.Text) == nil {
			return "end the function with return and a value, or make the call a statement of its own"
		}
	}
	return "make it a statement of its own"
}

func mayGiveNothing(e grammar.Expr) bool {
	switch e := e.(type) {
	case *grammar.Call:
		return true
	case *grammar.Conditional:
		return mayGiveNothing(e.Then) || mayGiveNothing(e.Else)
	}
	return false
}

// optional is expr for a place where a call such as print(x), which has no value, may stand.
func (c *compiler) optional(e grammar.Expr) expr {
	if c.depth >= mostDepth {
		return failure(e, limit.Recursion.Exceeded())
	}
	c.depth++
	defer func() { c.depth-- }()
	switch e := c.inProductG(e).(type) {
	case *grammar.Number:
		return constant(value.NewBig(e.Value))
	case *grammar.Text:
		return constant(value.Text(e.Value))
	case *grammar.Bool:
		return constant(value.Bool(e.Value))
	case *grammar.Name:
		return c.name(e)
	case *grammar.Numeral:
		return c.readings(e).plain
	case *grammar.Cycles:
		return c.orTupleOfElements(e, c.notingRun(e, c.adviseLetters(e, c.cycles(e))))
	case *grammar.Letters:
		return c.letters(e)
	case *grammar.Tuple:
		return c.tuplesFirst(e, c.tuple(e))
	case *grammar.Presentation:
		return c.presentation(e)
	case *grammar.SubgroupIndex:
		return c.subgroupIndex(e)
	case *grammar.OneLine:
		return c.oneLine(e)
	case *grammar.Collection:
		return c.tuplesFirst(e, c.collection(e))
	case *grammar.Map:
		return c.namedMap(e)
	case *grammar.Arrow:
		return failure(e, builtin.Failf("this gives the image of an element, but names no groups").WithHint("write hom(G, H, [%s])", c.now.quote(e)))
	case *grammar.Comprehension:
		return c.comprehension(e)
	case *grammar.Dictionary:
		return c.dictionary(e)
	case *grammar.DictionaryComprehension:
		return c.dictionaryComprehension(e)
	case *grammar.Unary:
		return c.unary(e)
	case *grammar.Binary:
		return c.binary(e)
	case *grammar.Call:
		return c.call(e, false)
	case *grammar.Index:
		return c.index(e).kept()
	case *grammar.Lambda:
		return c.lambda(e, "", e.Params, e.Body)
	case *grammar.Conditional:
		return c.conditional(e)
	}
	return failure(e, fmt.Errorf("unknown expression %T", e))
}

func constant(v value.Value) expr {
	x := operandOf(v)
	return func(*frame) (operand, error) { return x, nil }
}

func failure(n node, err error) expr {
	return func(f *frame) (operand, error) { return operand{}, f.at(n, err) }
}

// strict compiles a node whose value follows from the values of its parts, which combine may keep.
func (c *compiler) strict(n node, parts []grammar.Expr, combine func(*frame, []value.Value) (value.Value, error)) expr {
	compiled := each(parts, c.expr)
	return func(f *frame) (operand, error) {
		values, err := f.values(compiled)
		if err != nil {
			return operand{}, err
		}
		v, err := combine(f, values)
		return f.checked(n, v, err)
	}
}

func is[T grammar.Expr](e grammar.Expr) bool {
	_, ok := e.(T)
	return ok
}

// each compiles every one of the nodes.
func each[N, C any](nodes []N, compile func(N) C) []C {
	compiled := make([]C, len(nodes))
	for i, n := range nodes {
		compiled[i] = compile(n)
	}
	return compiled
}

func (f *frame) value(e expr) (value.Value, error) {
	x, err := e(f)
	return x.value(), err
}

func (f *frame) values(exprs []expr) ([]value.Value, error) {
	values := make([]value.Value, len(exprs))
	for i, e := range exprs {
		var err error
		if values[i], err = f.value(e); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// checked takes in a new value: it gives the error its position, and refuses a value that is too large.
func (f *frame) checked(n node, v value.Value, err error) (operand, error) {
	if err == nil && v != nil {
		err = value.CheckSize(v)
	}
	if err != nil {
		return operand{}, f.at(n, err)
	}
	return operandOf(v), nil
}
