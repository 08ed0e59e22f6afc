package grammar

import (
	"fmt"
	"strings"
)

// A book leaves out the * beside a cycle: (1 3)H, H(1 3), (1 2 3)^-1 (1 2). The lexer puts in the operator beside.

// runStage is how far a run of cycles and its power have come.
type runStage uint8

const (
	outsideRun runStage = iota
	afterRun
	inExponent
	afterExponent
)

// after returns the stage after one more token, which does not end a cycle.
func (stage runStage) after(t token) runStage {
	switch {
	case stage == afterRun && (t.symbol == "^" || t.symbol == raise), stage == inExponent && t.symbol == "-":
		return inExponent
	case stage == afterRun && t.class == superscript, stage == inExponent && t.class == number:
		return afterExponent
	}
	return outsideRun
}

// standsBeside reports whether the token that was just scanned starts a factor with no operator before it.
func (l *statementLexer) standsBeside(t token) bool {
	if t.class != name && t.symbol != "(" && t.symbol != openGroup || strings.ContainsAny(l.text[l.previous.End:t.Start], "\r\n") {
		return false
	}
	switch {
	case t.class == name:
		return (l.stage == afterRun || l.stage == afterExponent) && l.resolveWord(t).class == name
	case t.symbol == openGroup:
		return l.stage == afterRun || l.stage == afterExponent
	case t.symbol != "(" || l.stage == afterRun:
		return false
	case l.stage == afterExponent:
		return true
	case l.previous.class != name && l.previous.class != superscript && !isCloser(l.previous.symbol):
		return false
	}
	ahead := l.scanner
	first, second := ahead.next(), ahead.next()
	return first.class == number && second.class == number || (second.class == name || second.class == lineBreak || first.class != name) && scanLetters(l.scanner, t, true) != nil
}

// juxtaposed builds two factors that stand side by side.
func (b *builder) juxtaposed(left, right Expr) Expr {
	node := &Binary{Span{left.Where().Start, right.Where().End}, Multiply, left, right, Juxtaposed}
	last := left
	if product, ok := left.(*Binary); ok && product.Op == Multiply && isBare(product) {
		last = product.Right
	}
	power, _ := last.(*Binary)
	if opening := (Span{right.Where().Start, right.Where().Start + 1}); power != nil && power.Op == Power &&
		cycleCount(power.Left) > 0 && b.slice(opening) == "(" {
		b.refuseUnclearRun(node.Span, power.Left, right, opening)
		node.Notation = InRun
	}
	node.Left, node.Right = asCycles(left), asCycles(right)
	return node
}

// refuseUnclearRun refuses what follows the power of a base unless it plainly goes on with the run.
func (b *builder) refuseUnclearRun(whole Span, base, right Expr, opening Span) {
	next, hasPower := right, false
	if power, ok := right.(*Binary); ok && power.Op == Power && isBare(power) {
		next, hasPower = power.Left, true
	}
	numeral, _ := next.(*Numeral)
	switch {
	case cycleCount(next) == 0 || numeral != nil && len(numeral.Digits) == 1:
		b.fail(mistake(opening, "expected an operator before this parenthesis", "write * to multiply; "+imageHint))
	case cycleCount(base) > 1 && base.Where().Start == firstCycle(base), hasPower && cycleCount(next) > 1:
		b.fail(mistake(whole, "a power in this run has two readings: of one cycle, or of all that stand before it",
			"put * between the factors, as in (1 2) * (3 4 5)^2 * (1 3), or parentheses round those that the power takes"))
	}
	for _, sides := range [][2]Expr{{base, next}, {next, base}} {
		if n, ok := sides[0].(*Numeral); ok && len(n.Digits) > 1 && strings.ContainsAny(b.slice(sides[1].Where()), " ,") {
			b.fail(twoReadings(n.Span, n.Digits))
		}
	}
}

const imageHint = "to apply a power to a point, write (a^-1)(3)"

// cycleCount returns how many cycles an expression is a run of, or 0.
func cycleCount(e Expr) int {
	switch e := e.(type) {
	case *Numeral:
		return 1
	case *Cycles:
		return len(e.Factors)
	case *Letters:
		return len(e.Cycles)
	}
	return 0
}

// firstCycle returns the offset of the first cycle of a run, which differs from the run's if that is in parentheses.
func firstCycle(run Expr) int {
	if letters, ok := run.(*Letters); ok {
		run = letters.numbered()
	}
	if cycles, ok := run.(*Cycles); ok {
		return cycles.Factors[0].Start
	}
	return run.Where().Start
}

// asCycles settles that a numeral, alone or under a power, is a compact cycle.
func asCycles(e Expr) Expr {
	switch e := e.(type) {
	case *Numeral:
		return &Cycles{Span: e.Span, Factors: []Cycle{{Span: e.Span, Points: compactPoints(e.Digits)}}}
	case *Binary:
		if n, ok := e.Left.(*Numeral); ok && e.Op == Power {
			e.Left = asCycles(n)
		}
	}
	return e
}

func compactPoints(digits string) []int {
	points := make([]int, len(digits))
	for i := range points {
		points[i] = int(digits[i] - '0')
	}
	return points
}

// orTuple returns the tuple that a faulty cycle of numerals could be, and takes the fault back.
func (b *builder) orTuple(cycle Expr, span Span) Expr {
	const longest = 10_000 // bytes; more is a cycle with a slip in it, and costly as a tree
	text := b.slice(span)
	if len(text) > longest || strings.Count(text, "(") > 1 {
		return cycle
	}
	tuple := &Tuple{Span: span, AsCycle: b.err}
	var numerals []Span
	for s := scanSpan(b.text, span); s.at < span.End; {
		if t := s.next(); t.class == number {
			numerals = append(numerals, t.Span)
		}
	}
	if len(numerals) < 2 || strings.Count(text, ",") != len(numerals)-1 {
		return cycle
	}
	b.err, tuple.AsCycle.Source = nil, b.source
	for _, numeral := range numerals {
		tuple.Entries = append(tuple.Entries, b.number(numeral, digitsOf(b.slice(numeral))))
	}
	return tuple
}

// namedGenerators builds G<r, s> = value.
func (b *builder) namedGenerators(span Span, left Expr, rule *simpleRule) Statement {
	group, isName := left.(*Name)
	items := b.plainItems(rule.Names)
	names, areNames := b.parameters(items)
	if !isName || !areNames {
		b.fail(mistake(left.Where(), "expected a name for the group, and names for its generators", "write G<r, s> = D4"))
		return nil
	}
	if n := repeatedName(append([]*Name{group}, names...)); n != nil {
		b.fail(mistake(n.Span, fmt.Sprintf("%s names both the group and a generator", brief(n.Text)), ""))
	}
	right := b.chain(rule.Right)
	if coset, ok := right.(*Binary); ok && coset.Notation == Adjoined && is[*Collection](coset.Left) { // a⟨b⟩ = ⟨b⟩a
		brackets := Span{group.End, b.tokens[rule.Right.Operands[0].Pos.Offset-2].End}
		generated := &Collection{Span: brackets, Kind: GroupBrackets, Items: items}
		return &Show{span, binary(Equal, &Binary{Span{group.Start, brackets.End}, Multiply, group, generated, Adjoined}, right), b.silent}
	}
	return &NameGenerators{span, group, names, right, b.silent}
}
