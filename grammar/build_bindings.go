package grammar

import (
	"slices"
	"strings"
)

// simple builds a statement that starts with an expression. Its first = binds if it can, and every other one compares.
func (b *builder) simple(span Span, rule *simpleRule) Statement {
	operands := rule.Left.Operands
	switch {
	case rule.Map != nil:
		return b.namedMap(span, b.chain(rule.Left), rule.Map)
	case rule.Right != nil:
		return b.spelledBinding(span, rule)
	case len(operands) == 1 || b.operatorOf(operands[1]).symbol != "=" || len(operands[0].Prefixes) > 0:
		return &Show{span, b.chain(rule.Left), b.silent}
	}
	left, sign := b.chainOf(operands[:1], nil), b.operatorOf(operands[1])
	if !b.canBind(left) || b.isQualified(left, operands[1:]) {
		if entries := TupleEntries(left); entries != nil && !slices.ContainsFunc(entries, func(e Expr) bool { return !is[*Name](e) }) {
			b.fail(mistake(sign.Span, "this has two readings: a question, or names to bind", "write == to compare, or [q, r] = L to unpack a list"))
		}
		return &Show{span, b.chainOf(operands, left), b.silent}
	}
	b.refuseInGAP(sign)
	right := b.chainOf(operands[1:], nil)
	if again, ok := right.(*Binary); ok && again.Op == Equal && isBare(again) && !strings.Contains(b.text[again.Left.Where().End:again.Right.Where().Start], "==") &&
		!is[*Call](left) && !b.isQualified(nil, operands[2:]) {
		b.fail(mistake(Span{again.Left.Where().End, again.Right.Where().Start}, "this has two readings: a chain of equations, or a binding",
			"write a == b and b == c, or x = (b == c)"))
	}
	b.doubtMember(left, right)
	return b.bind(span, left, right)
}

// operatorOf returns the operator before an operand that is not the first.
func (b *builder) operatorOf(operand *operandRule) token { return b.tokens[operand.Pos.Offset-1] }

func is[T Expr](e Expr) bool {
	_, ok := e.(T)
	return ok
}

// spelledBinding builds x := value and G<r, s> = value.
func (b *builder) spelledBinding(span Span, rule *simpleRule) Statement {
	left, sign := b.chain(rule.Left), b.operatorOf(rule.Right.Operands[0])
	if b.refuseInGAP(sign); rule.Names != nil {
		return b.namedGenerators(span, left, rule)
	}
	if list, ok := left.(*Collection); (!ok || list.Kind != ListBrackets) && !b.canBind(left) {
		b.fail(mistake(sign.Span, "only a name, an item, a list of names or a function such as f(x) can stand left of :=", "write == to compare"))
		return nil
	}
	return b.bind(span, left, b.chain(rule.Right))
}

func (b *builder) refuseInGAP(sign token) {
	if sign.symbol == "=" && b.onGAPLine(sign.Start) {
		b.fail(mistake(sign.Span, "= compares in GAP, but here it binds a name", "write == to compare, or := to bind"))
	}
}

// canBind reports whether an expression is a name, an item, a list of different names, or a function such as f(x).
func (b *builder) canBind(left Expr) bool {
	switch left := left.(type) {
	case *Name:
		return !strings.Contains(left.Text, "/")
	case *Call:
		_, _, ok := b.signature(left)
		return ok
	case *Index:
		_, _, ok := itemTarget(left)
		return ok
	case *Collection:
		return isPattern(left) && (len(left.Items) != 2 || b.slice(left.Items[0].Where()) != b.slice(left.Items[1].Where()) || b.slice(left.Items[0].Where()) == "_")
	}
	return false
}

func isPattern(e Expr) bool {
	list, ok := e.(*Collection)
	return is[*Name](e) || ok && list.Kind == ListBrackets && len(list.Items) > 0 && !slices.ContainsFunc(list.Items, func(item Expr) bool { return !isPattern(item) })
}

// isQualified reports whether the = before the operands is that of a congruence, or of a test with a quantifier.
func (b *builder) isQualified(left Expr, operands []*operandRule) bool {
	for _, operand := range operands[1:] {
		switch s := b.operatorOf(operand).symbol; {
		case s == modulo:
			first := b.tokens[operands[0].Pos.Offset]
			return !is[*Call](left) && first.symbol != "[" && first.class != prebuilt // f(x) = 3x (mod 12) and A = rows (mod 5) bind
		case s == quantified:
			return true
		case bindingOf(s) <= bindsComparison:
			return false
		}
	}
	return false
}

func (b *builder) bind(span Span, left, right Expr) Statement {
	switch left := left.(type) {
	case *Name:
		return &Assign{span, left, right, b.silent}
	case *Call:
		name, params, _ := b.signature(left)
		return &Define{span, name, params, right, b.silent}
	case *Index:
		name, positions, _ := itemTarget(left)
		return &AssignItem{span, name, positions, right, b.silent}
	}
	return &Unpack{span, b.pattern(left, map[string]bool{}), right, b.silent}
}
