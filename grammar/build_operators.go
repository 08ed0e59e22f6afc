package grammar

import "permrepl/internal/support/limit"

// binding is how tightly an operator holds its operands.
type binding uint8

const (
	bindsNothing binding = iota
	bindsColon
	bindsArrow
	bindsQuantifier
	bindsOr
	bindsAnd
	bindsNot
	bindsModulo
	bindsComparison
	bindsSets
	bindsRange
	bindsSum
	bindsProduct
	bindsBeside
	bindsSign
	bindsPower
)

// bindingOf returns the binding of a binary operator.
func bindingOf(symbol string) binding {
	switch Op(symbol) {
	case pairColon:
		return bindsColon
	case "->":
		return bindsArrow
	case Or:
		return bindsOr
	case And:
		return bindsAnd
	case quantified:
		return bindsQuantifier
	case modulo:
		return bindsModulo
	case Equal, NotEqual, Less, AtMost, Greater, AtLeast, In, NotIn,
		"=", "≡", "≢", isomorphic, notIsomorphic, normalIn, notNormalIn, hasNormal, divides, "∤":
		return bindsComparison
	case "∩", "∪", "∖":
		return bindsSets
	case Range:
		return bindsRange
	case Add, Subtract:
		return bindsSum
	case Multiply, Compose, Cross, Divide, Mod:
		return bindsProduct
	case beside, adjoin:
		return bindsBeside
	case Power:
		return bindsPower
	}
	return bindsNothing
}

// climber groups a flat chain of operands by precedence.
type climber struct {
	*builder
	operands []*operandRule // those not finished yet
	prefixes int            // how many prefixes of the first are done
	first    Expr           // that operand, if it is built already
}

func (b *builder) chain(rule *chainRule) Expr { return b.chainOf(rule.Operands, nil) }

// chainOf builds a chain, or a part of one. Its first operand may be built already.
func (b *builder) chainOf(operands []*operandRule, built Expr) Expr {
	length := len(operands) - 1
	for _, operand := range operands {
		length += len(operand.Suffixes)
	}
	b.chained += length
	defer func() { b.chained -= length }()
	first := b.tokens[operands[0].Pos.Offset].Span
	if !b.within(limit.Operators, b.chained, first) {
		return &Bool{Span: first}
	}
	b.findModuli(operands)
	c := climber{builder: b, operands: operands, first: built}
	return c.climb(bindsColon)
}

// climb builds operands for as long as the operators between them bind at least so tightly.
func (c *climber) climb(least binding) Expr {
	left := c.prefixed()
	for previous := (token{}); len(c.operands) > 0 && c.err == nil; {
		operator := c.tokens[c.operands[0].Pos.Offset-1]
		level := bindingOf(operator.symbol)
		if level < least {
			break
		}
		c.refuseChained(operator, previous)
		left, previous = c.binary(left, operator, level), operator
	}
	return left
}

func (c *climber) refuseChained(operator, previous token) {
	switch level := bindingOf(operator.symbol); {
	case level == bindsSets && previous.symbol == string(Divide), level == bindsSets && bindingOf(previous.symbol) == level && previous.symbol != operator.symbol:
		c.fail(mistake(operator.Span, "this has two readings: "+previous.symbol+" first, or "+operator.symbol+" first", "write parentheses, as in H/(H ∩ N)"))
	case level != bindingOf(previous.symbol):
	case level == bindsComparison:
		c.fail(mistake(operator.Span, "comparisons cannot be chained", "join them with and, as in a < b and b < c"))
	case level == bindsRange:
		c.fail(mistake(operator.Span, "a range has only two ends", stepHint))
	}
}

func (c *climber) binary(left Expr, operator token, level binding) Expr {
	var right Expr
	if level == bindsArrow || level == bindsPower {
		right = c.nested(operator.Span, level)
	} else {
		right = c.climb(level + 1)
	}
	span := Span{left.Where().Start, right.Where().End}
	if level == bindsColon {
		c.refusePairs(left)
		return &pair{span, Entry{left, right}, operator.Span}
	}
	if operator.symbol == beside {
		return c.juxtaposed(left, right)
	}
	if level == bindsArrow {
		return c.arrow(span, operator, left, right)
	}
	if node := c.bookOperation(span, operator, left, right); node != nil {
		return node
	}
	if level == bindsPower {
		c.refuseUnclearPower(left)
	}
	node := &Binary{span, Op(operator.symbol), left, right, notationOf(c.slice(operator.Span))}
	if node.Op == Range {
		c.doubtFalling(node)
	} else if node.Op == Multiply && c.onGAPLine(operator.Start) {
		node.Notation = PastedFromGAP
	}
	return node
}

// nested is climb for an operator that can repeat to its right without bound.
func (c *climber) nested(operator Span, least binding) Expr {
	c.nesting++
	defer func() { c.nesting-- }()
	if !c.within(limit.Nesting, c.nesting, operator) {
		return &Bool{Span: operator}
	}
	return c.climb(least)
}

// arrow builds a function or, in a list, the image of an element.
func (c *climber) arrow(span Span, operator token, left, right Expr) Expr {
	list := []Expr{left}
	if run, ok := left.(*Cycles); ok && len(run.Factors) == 1 && run.Factors[0].Points == nil {
		list = run.Factors[0].Exprs
	}
	names, ok := c.parameters(list)
	if !ok && operator.inside != topLevel && c.text[operator.inside] == '[' {
		return &Arrow{span, left, right}
	}
	if !ok {
		c.fail(mistake(left.Where(), "expected a name, or names in parentheses, left of ->",
			"write x -> x^2 or (x, y) -> x*y; a map between groups is f: G -> H, f(x) = x^2"))
	}
	return &Lambda{span, names, right}
}

// prefixed builds the next operand. A prefix takes with it all that binds more tightly than itself.
func (c *climber) prefixed() Expr {
	if built := c.first; built != nil {
		c.operands, c.first = c.operands[1:], nil
		return built
	}
	operand := c.operands[0]
	at := operand.Pos.Offset
	if c.prefixes > 0 {
		at = operand.Prefixes[c.prefixes-1].EndPos.Offset
	}
	if c.prefixes == len(operand.Prefixes) {
		c.operands, c.prefixes = c.operands[1:], 0
		return c.operand(at, operand)
	}
	prefix, t := operand.Prefixes[c.prefixes], c.tokens[at]
	c.prefixes++
	if t.symbol == choose {
		condition, then := c.chain(prefix.Condition), c.chain(prefix.Then)
		other := c.nested(t.Span, bindsArrow)
		return &Conditional{Span{t.Start, other.Where().End}, condition, then, other}
	}
	if t.symbol == quantifier {
		over := c.chain(prefix.Over)
		test := c.nested(t.Span, bindsQuantifier)
		return c.quantify(Span{t.Start, test.Where().End}, t, over, test)
	}
	op, level := Op(t.symbol), bindsSign
	switch op {
	case Subtract:
		op = Negate
	case Not:
		level = bindsNot
	case "±":
		c.fail(strayPlusMinus(t))
	}
	inner := c.nested(t.Span, level)
	if op == applied {
		return &Call{Span{t.Start, inner.Where().End}, c.name(t), []Expr{inner}}
	}
	return &Unary{Span{t.Start, inner.Where().End}, op, inner}
}
