package eval

import (
	"math/bits"
	"slices"

	"permrepl/grammar"
)

// A formula is arithmetic on names and numbers, such as 3*n + 1 or n mod 2 == 0, compiled a second time for the case that
// all its values are small integers. It has no effects and makes no errors: where it meets anything else it gives up,
// and the ordinary closure starts from the beginning.
//
// It runs as a pocket calculator would, with an operator and a term at each step.
type formula struct {
	steps []step
	gates []int  // slots that must be set before the formula may be used
	op    opcode // of the last step
}

type step struct {
	op       opcode
	kind     termKind
	reversed bool // the term is the left side
	n        int  // the number, or the index of the slot or the link
}

// largestFormula bounds how often the work of a formula that gives up is repeated by those round it.
const largestFormula = 16 // steps

// termKind says where a step finds its term.
type termKind uint8

const (
	numberTerm termKind = iota
	slotTerm
	linkTerm
	setAside // the result before the last begin
)

// noteFormula compiles the formula of an operator whose sides are compiled already, and returns nil if it has none.
func (c *compiler) noteFormula(e *grammar.Binary, gates ...int) *formula {
	op, isArithmetic := opcodes[e.Op]
	if !isArithmetic || !c.hasTerm(e.Left) || !c.hasTerm(e.Right) {
		return nil
	}
	first, second := c.term(e.Left), c.term(e.Right)
	if first == nil || second == nil || len(first.steps)+len(second.steps) >= largestFormula || e.Notation == grammar.Juxtaposed {
		return nil
	}
	var steps []step
	switch a, b := first.steps, second.steps; {
	case len(b) == 1:
		steps = append(slices.Clip(a), step{op, b[0].kind, false, b[0].n})
	case len(a) == 1:
		steps = append(slices.Clip(b), step{op, a[0].kind, true, a[0].n})
	case slices.ContainsFunc(b, func(s step) bool { return s.kind == setAside }): // there is room for only one
		return nil
	default:
		steps = slices.Concat(a, b, []step{{op, setAside, true, 0}})
	}
	c.formulas[e] = &formula{steps, slices.Concat(first.gates, second.gates, gates), op}
	return c.formulas[e]
}

func (c *compiler) hasTerm(e grammar.Expr) bool {
	return is[*grammar.Number](e) || is[*grammar.Name](e) || c.numberFormula(e) != nil
}

// term returns the formula of a side of an operator, which for a name or a number is one step.
func (c *compiler) term(e grammar.Expr) *formula {
	switch e := e.(type) {
	case *grammar.Number:
		if e.Value.BitLen() < bits.UintSize {
			return &formula{steps: []step{{op: begin, n: int(e.Value.Int64())}}}
		}
	case *grammar.Name:
		p, kind := c.resolve(e.Text).places[0], slotTerm
		if p.linked {
			kind = linkTerm
		}
		return &formula{steps: []step{{op: begin, kind: kind, n: p.index}}}
	}
	return c.numberFormula(e)
}

// numberFormula returns the formula of a compiled expression if it has one that gives an integer.
func (c *compiler) numberFormula(e grammar.Expr) *formula {
	if found := c.formulas[e]; found != nil && !found.op.compares() {
		return found
	}
	return nil
}

// before returns an expression that tries the formula, which may be nil, and then the ordinary closure. For a single
// operator that would gain nothing.
func (e *formula) before(ordinary expr) expr {
	if e == nil || len(e.steps) == 2 {
		return ordinary
	}
	return func(f *frame) (operand, error) {
		if n, ok := e.of(f); ok {
			return e.op.result(n), nil
		}
		return ordinary(f)
	}
}

// of returns the value of the formula, which for a comparison is 1 or 0, unless it gives up. It calls nothing, and so
// keeps all that it has in registers; that is why it does not use opcode.on.
func (e *formula) of(f *frame) (a int, ok bool) {
	steps, aside := e.steps, 0
	if a, ok = steps[0].term(f, 0); !ok {
		return 0, false
	}
	for i := 1; i < len(steps); i++ {
		s := &steps[i]
		b, small := s.term(f, aside)
		if !small {
			return 0, false
		}
		if s.op == begin {
			aside, a = a, b
			continue
		}
		if s.reversed {
			a, b = b, a
		}
		switch s.op {
		case plus:
			a, ok = smallSum(a, b)
		case minus:
			a, ok = smallDifference(a, b)
		case times:
			a, ok = smallProduct(a, b)
		case over:
			a, ok = smallQuotient(a, b)
		case modulo:
			a, ok = smallRemainder(a, max(b, 1)), b > 0
		case toThe:
			a, ok = smallPower(a, b)
		default:
			a, ok = s.op.compare(a, b), true
		}
		if !ok {
			return 0, false
		}
	}
	for _, slot := range e.gates {
		if !f.slots[slot].small {
			return 0, false
		}
	}
	return a, true
}

func (s *step) term(f *frame, aside int) (n int, small bool) {
	switch s.kind {
	case linkTerm:
		v := f.links[s.n]
		return v.n, v.small
	case slotTerm:
		v := &f.slots[s.n]
		return v.n, v.small
	case numberTerm:
		return s.n, true
	}
	return aside, true
}
