package eval

import (
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/grammar"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

// A numeral in parentheses, such as (12), is a compact cycle except where only a number makes sense. This file
// decides which it is.

// isUndecided reports whether an expression is a numeral, or a product or power of numerals: a permutation when it
// stands alone, but a number in (2)^3 + 1.
func isUndecided(e grammar.Expr) bool {
	for {
		switch b := e.(type) {
		case *grammar.Numeral:
			return true
		case *grammar.Binary:
			if !keepsUndecided(b) {
				return false
			}
			e = b.Left
		default:
			return false
		}
	}
}

// keepsUndecided reports whether an operation is undecided if its left side is.
func keepsUndecided(e *grammar.Binary) bool {
	return e.Op == grammar.Power || e.Op == grammar.Multiply && isUndecided(e.Right)
}

// readings is an expression compiled for any place, and for one where only a number makes sense. The latter may still
// give another kind of value.
type readings struct {
	plain, number expr
	differ        bool
	tuples        expr // beside a product of residues; nil unless that differs too
	look          expr // for a place that keeps nothing of the value; nil unless there is a glance for that
}

func oneReading(e expr) readings { return readings{plain: e, number: e} }

func (c *compiler) readings(e grammar.Expr) readings {
	if !isUndecided(e) {
		return c.beside(e)
	}
	first, operators := leftmost(e)
	return c.undecided(first.(*grammar.Numeral), operators)
}

// number compiles an expression for a place where only a number makes sense.
func (c *compiler) number(e grammar.Expr) expr { return c.readings(e).number }

// undecided compiles a numeral and the operators that follow it. All else follows from how the numeral is read, so the
// readings share one chain, which finds the numeral in a slot.
func (c *compiler) undecided(numeral *grammar.Numeral, operators []*grammar.Binary) readings {
	cycle, number := compactCycle(numeral), constant(value.NewBig(arith.ParseDecimal(numeral.Digits)))
	if len(operators) == 0 {
		return readings{plain: cycle, number: number, differ: true}
	}
	slot := c.newSlot()
	rest := c.chain(oneReading(inSlot(slot)), operators)
	return readings{plain: through(slot, cycle, rest), number: through(slot, number, rest), differ: true}
}

func compactCycle(e *grammar.Numeral) expr {
	points := make([]int, len(e.Digits))
	for i := range points {
		points[i] = int(e.Digits[i] - '1')
	}
	p, err := perm.FromCycles(perm.RightToLeft, points)
	if err != nil {
		return failure(e, err)
	}
	return constant(value.NewPerm(p))
}

// beside returns the reading that suits an operand whose partner is other: a number if that is one.
func (r readings) beside(other operand) expr {
	if r.differ && (other.isNumber() || value.Is[value.Integral](other.boxed) || value.Is[value.Cyclotomic](other.boxed)) {
		return r.number
	}
	return r.plain
}

// A pair evaluates both sides of an operator other than and and or.
type pair func(*frame) (a, b operand, err error)

// operands compiles both sides of an operator.
func (c *compiler) operands(e *grammar.Binary) pair {
	c.see(e, "")
	return sides(e, c.readings(e.Left), c.readings(e.Right))
}

// sides lets the operator, or else each side, decide how the other is read.
func sides(e *grammar.Binary, left, right readings) pair {
	switch {
	case left.tuples != nil || right.tuples != nil:
		return sidesWithTuples(e, left, right)
	case takesOnlyNumbers(e.Op) || isOrdering(e.Op):
		left.plain = left.number
	case left.differ && e.Op != grammar.Power:
		return sidesFromRight(e, left, right)
	}
	numeral, _ := e.Right.(*grammar.Numeral)
	return func(f *frame) (a, b operand, err error) {
		if a, err = left.plain(f); err != nil {
			return a, b, err
		}
		if numeral != nil && e.Op == grammar.Power {
			if value.IsElement(a.boxed) {
				b, err = f.exponent(e, numeral, right)
				return a, b, err
			}
		}
		b, err = right.beside(a)(f)
		return a, b, err
	}
}

// sidesFromRight lets the right side decide what the left side is.
func sidesFromRight(e *grammar.Binary, left, right readings) pair {
	return func(f *frame) (a, b operand, err error) {
		if b, err = right.plain(f); err != nil {
			return a, b, err
		}
		partner := b
		if e.Op == grammar.In || e.Op == grammar.NotIn {
			if _, last := value.Ends(b.boxed); last != nil {
				partner = operandOf(last)
			}
		}
		a, err = left.beside(partner)(f)
		return a, b, err
	}
}

// exponent evaluates the numeral in a^(12), where a is a permutation.
func (f *frame) exponent(e *grammar.Binary, numeral *grammar.Numeral, compiled readings) (operand, error) {
	if len(numeral.Digits) == 1 {
		return compiled.number(f)
	}
	a, digits := f.quote(e.Left), numeral.Digits
	return operand{}, f.at(numeral, builtin.Failf("(%s) could be a number or a cycle here", digits).
		WithHint("write %s^%s for the power, or %s^(%s) for the conjugate", a, digits, a, spaced(digits)))
}

func spaced(digits string) string { return strings.Join(strings.Split(digits, ""), " ") }

func takesOnlyNumbers(op grammar.Op) bool {
	switch op {
	case grammar.Add, grammar.Subtract, grammar.Divide, grammar.Mod, grammar.Range:
		return true
	}
	return false
}
