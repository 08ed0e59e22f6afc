package grammar

import (
	"math/big"
	"strings"
	"unicode/utf8"
)

// A book's signs are sugar. Most become calls of a built-in that has the sign among its names, which no user can bind.

func signCall(span, at Span, sign string, args ...Expr) *Call {
	return &Call{span, &Name{at, sign}, args}
}

func isSign(callee *Name) bool {
	first, _ := utf8.DecodeRuneInString(callee.Text)
	return !startsName(first)
}

func binary(op Op, left, right Expr) *Binary {
	return &Binary{Span: Span{left.Where().Start, right.Where().End}, Op: op, Left: left, Right: right}
}

// bookOperation returns nil for an operator that stands for itself.
func (c *climber) bookOperation(span Span, operator token, left, right Expr) Expr {
	switch s := operator.symbol; s {
	case "=":
		return binary(Equal, left, right)
	case adjoin:
		c.refuseSplitExponent(span, left, right)
		return &Binary{span, Multiply, left, right, Adjoined}
	case isomorphic, normalIn, "∩", "∪", "∖":
		return signCall(span, operator.Span, s, left, right)
	case hasNormal:
		return signCall(span, operator.Span, normalIn, right, left)
	case notIsomorphic:
		return &Unary{span, Not, signCall(span, operator.Span, isomorphic, left, right)}
	case notNormalIn:
		return &Unary{span, Not, signCall(span, operator.Span, normalIn, left, right)}
	case divides, "∤":
		return &Binary{Span: span, Op: equalIf(s == divides), Left: &Binary{Span: span, Op: Mod, Left: right, Right: left}, Right: &Number{span, new(big.Int)}}
	case "≡", "≢":
		if len(c.operands) == 0 || c.operatorOf(c.operands[0]).symbol != modulo {
			c.fail(mistake(operator.Span, "a congruence needs its modulus", "write a ≡ b (mod n), or a == b"))
		}
		return binary(equalIf(s == "≡"), left, right)
	case modulo:
		return c.reduce(span, left, right)
	case quantified:
		return c.quantify(span, operator, right, left)
	}
	return nil
}

// refuseSplitExponent refuses 2^2n, which is typed for a power with the exponent 2n as often as for 4n.
func (b *builder) refuseSplitExponent(span Span, left, right Expr) {
	power, ok := left.(*Binary)
	if !ok || power.Op != Power || !isBare(power) || !is[*Number](power.Left) || !is[*Name](right) || power.End != right.Where().Start {
		return
	}
	if exponent := b.slice(power.Right.Where()); is[*Number](power.Right) && isDigit(exponent[0]) {
		b.fail(mistake(span, "this exponent has two readings: "+exponent+b.quote(right)+", or only "+exponent,
			"write "+b.quote(power.Left)+"^{"+exponent+b.quote(right)+"}, or "+b.quote(left)+" * "+b.quote(right)))
	}
}

func equalIf(equal bool) Op {
	if equal {
		return Equal
	}
	return NotEqual
}

// findModuli reads the mod of a ≡ b + c mod n as (mod n): the last one, before anything that binds more loosely.
func (b *builder) findModuli(operands []*operandRule) {
	last, inCongruence := 0, false
	for _, operand := range operands[1:] {
		switch at := operand.Pos.Offset - 1; {
		case inCongruence && b.tokens[at].symbol == string(Mod):
			last = at
		case bindingOf(b.tokens[at].symbol) <= bindsComparison:
			if last > 0 && b.tokens[at].symbol != modulo {
				b.tokens[last].symbol = modulo
			}
			last, inCongruence = 0, b.tokens[at].symbol == "≡" || b.tokens[at].symbol == "≢"
		}
	}
	if last > 0 {
		b.tokens[last].symbol = modulo
	}
}

// reduce builds x (mod n), which takes both sides of an equation.
func (b *builder) reduce(span Span, x, n Expr) Expr {
	reduced := func(side Expr) Expr { return &Binary{Span: side.Where(), Op: Mod, Left: side, Right: n} }
	equation, ok := x.(*Binary)
	if !ok || equation.Op != Equal && equation.Op != NotEqual {
		return &Binary{Span: span, Op: Mod, Left: x, Right: n}
	}
	if strings.Count(b.slice(n.Where()), string(Mod)) > 1 { // both sides share it, so this would double the work at each level
		b.fail(mistake(n.Where(), "a modulus cannot hold a mod of its own", "give it a name first"))
	}
	return &Binary{Span: span, Op: equation.Op, Left: reduced(equation.Left), Right: reduced(equation.Right)}
}

// quantify builds all([test for x in over]), or any.
func (b *builder) quantify(span Span, t token, over, test Expr) Expr {
	s := scanSpan(b.text, t.Span)
	names, sign := scanQuantifier(&s, s.next())
	if len(names) > 1 && (strings.ContainsAny(b.slice(over.Where()), "∀∃:|") || strings.Contains(b.slice(over.Where()), "for")) {
		b.fail(sharedTooDeeply(over))
	}
	list := &Comprehension{Span: span, Item: test}
	for _, name := range names {
		list.Clauses = append(list.Clauses, clauseOver(name, over))
	}
	b.refusePairs(over, test)
	return signCall(span, t.Span, sign, list)
}

// bracedPower builds r^{-1}.
func (b *builder) bracedPower(span Span, caret token, base Expr, items []Expr) Expr {
	if b.refuseUnclearPower(base); len(items) != 1 {
		b.fail(mistake(Span{caret.End, span.End}, "an exponent is one value", ""))
	}
	items[0].(interface{ widen(Span) }).widen(Span{caret.End, span.End})
	return &Binary{Span: span, Op: Power, Left: base, Right: items[0]}
}
