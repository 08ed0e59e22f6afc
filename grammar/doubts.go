package grammar

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// Doubt is a piece of text that has a meaning, but probably another one to its writer. Note names the reading taken, and
// says how to write the other.
type Doubt struct {
	Span
	Kind string // the same for doubts that are alike
	Note string
}

// doubt keeps the first doubt of each kind.
func (b *builder) doubt(at Span, kind, format string, args ...any) {
	if b.err == nil && !slices.ContainsFunc(b.doubts, func(d Doubt) bool { return d.Kind == kind }) {
		b.doubts = append(b.doubts, Doubt{at, kind, fmt.Sprintf(format, args...)})
	}
}

func (b *builder) quote(n interface{ Where() Span }) string { return brief(b.slice(n.Where())) }

func bareRange(e Expr) *Binary {
	if r, ok := e.(*Binary); ok && r.Op == Range && isBare(r) {
		return r
	}
	return nil
}

func isNumber(e Expr) bool {
	if negative, ok := e.(*Unary); ok && negative.Op == Negate {
		e = negative.Operand
	}
	_, ok := e.(*Number)
	return ok
}

// doubtRangeAmong doubts a range beside other items, as in [n, n-1..1] and {1..3, 5}.
func (b *builder) doubtRangeAmong(node *Collection) {
	i := slices.IndexFunc(node.Items, func(e Expr) bool { return bareRange(e) != nil })
	if i < 0 || len(node.Items) < 2 || node.Kind == GroupBrackets {
		return
	}
	r, first := bareRange(node.Items[i]), node.Items[0]
	_, startsAtName := r.Left.(*Name)
	_, followsName := first.(*Name)
	switch {
	case len(node.Items) == 2 && i == 1 && (isNumber(first) || isStepFrom(b.slice(first.Where()), b.slice(r.Left.Where())) ||
		startsAtName && followsName):
		b.doubts = slices.DeleteFunc(b.doubts, func(d Doubt) bool { return d.Span == r.Span }) // that it falls is a part of this
		b.doubt(node.Span, "range with steps", "%s has two items, of which the second is a range; for a range with steps, as in GAP, "+
			"write range(%s, %s, step)", b.quote(node), b.quote(first), b.quote(r.Right))
	case node.Kind == SetBrackets:
		b.doubt(r.Span, "range as an item", "the range %s is one item of this set, a list; "+
			"write union(%[1]s, {…}) to take in its numbers, or {%[1]s} for a set of them", b.quote(r))
	case slices.ContainsFunc(node.Items, isNumber):
		b.doubt(r.Span, "range as an item", "the range %s is one item of this list; write [%[1]s] + […] to take in its numbers", b.quote(r))
	}
}

// isStepFrom reports whether the second text is arithmetic on the first, as n-1 and 2*n are on n.
func isStepFrom(first, second string) bool {
	after, begins := strings.CutPrefix(second, first)
	before, ends := strings.CutSuffix(second, first)
	return begins && strings.IndexAny(strings.TrimSpace(after), "+-*") == 0 || ends && strings.HasSuffix(strings.TrimSpace(before), "*")
}

// doubtFalling doubts a range that seems meant to count down: 5..1, n..1 or len(L)..1.
func (b *builder) doubtFalling(r *Binary) {
	last, ok := r.Right.(*Number)
	if !ok || last.Value == nil {
		return
	}
	falls := last.Value.BitLen() <= 1
	switch first := r.Left.(type) {
	case *Number:
		falls = first.Value != nil && new(big.Int).Sub(first.Value, last.Value).Cmp(big.NewInt(1)) > 0 // 1..0 is the usual empty range
	case *Unary:
		falls = falls && first.Op == Size
	case *Binary:
		falls = falls && first.Op == Subtract && isNumber(first.Right)
	}
	if falls {
		b.doubt(r.Span, "falling range", "a range only counts up, so %s is empty if it starts above %s; to count down, write range(%s, %[2]s, -1)",
			b.quote(r), b.quote(last), b.quote(r.Left))
	}
}

// doubtNumeral doubts a number in parentheses that looks like a compact cycle: (0123), (1231) or (8910).
func (b *builder) doubtNumeral(span Span, digits string) {
	const short = 3 // (120) and (101) are likelier numbers
	last := len(digits) - 1
	before := strings.TrimRightFunc(b.text[:span.Start], isBlank)
	switch {
	case strings.HasSuffix(before, "^") && digits[0] != '0':
	case digits[0] == '0' && last > 0 || len(digits) > short && isCompact(strings.Replace(digits, "0", "", 1)):
		b.doubt(span, "numeral", "(%s) is read as a number, because points start at 1; "+
			"for a cycle, add 1 to points that count from 0, and put spaces between points above 9", digits)
	case len(digits) > short && digits[0] == digits[last] && isCompact(digits[:last]):
		b.doubt(span, "numeral", "(%s) is read as a number, because a digit appears twice; "+
			"a cycle returns to its first point by itself: (%s)", digits, digits[:last])
	case len(digits) > short && digits[last-1] == '1' && digits[last] <= '2' && isCompact(digits[:last-1]):
		b.doubt(span, "numeral", "(%s) is read as a number; in a cycle, put spaces between points above 9, as in (8 9 10)", digits)
	}
}

// doubtImage doubts (1 2 3)(2), whose writer hardly means a 1-cycle through a point that the run moves.
func (b *builder) doubtImage(run *Cycles) {
	last := run.Factors[len(run.Factors)-1]
	if len(last.Points) != 1 {
		return
	}
	moves := func(c Cycle) bool { return len(c.Points) > 1 && slices.Contains(c.Points, last.Points[0]) }
	if slices.ContainsFunc(run.Factors, moves) {
		b.doubt(last.Span, "1-cycle", "after a cycle, (%d) is read as a 1-cycle; for the image of %[1]d, write image(%s, %[1]d)",
			last.Points[0], b.quote(Span{run.Start, last.Start}))
	}
}

// doubtMember doubts A = [[1, 1], [0, 1]] in G, by which a book names an element.
func (b *builder) doubtMember(left, right Expr) {
	test, ok := right.(*Binary)
	if !ok || test.Op != In || !isBare(test) || !is[*Name](left) || len([]rune(left.(*Name).Text)) > 1 {
		return
	}
	if is[*Collection](test.Left) || is[*Cycles](test.Left) || is[*Numeral](test.Left) || is[*Tuple](test.Left) || is[*Number](test.Left) {
		b.doubt(right.Where(), "member", "this binds %s to true or false; for the element, write %[1]s = element(%s, %s)",
			b.quote(left), b.quote(test.Right), b.quote(test.Left))
	}
}

// doubtLocal doubts total = total + x in a function that does nothing else with total, for the session's does not change.
func (b *builder) doubtLocal(f *Function) {
	const longest = 2000 // bytes; each binding means reading it all again
	for _, s := range f.Body {
		assign, ok := s.(*Assign)
		if !ok || f.End-f.Start > longest || slices.ContainsFunc(f.Params, func(p *Name) bool { return p.Text == assign.Name.Text }) {
			continue
		}
		if name := b.slice(assign.Name.Span); b.mentions(assign.Value.Where(), name) &&
			!b.mentions(Span{f.Start, assign.Start}, name) && !b.mentions(Span{assign.End, f.End}, name) {
			b.doubt(assign.Span, "local", "%s is local to %s, so the %[1]s outside does not change; return the new value, and bind it there",
				b.quote(assign.Name), b.quote(f.Name))
		}
	}
}

func (b *builder) mentions(span Span, word string) bool {
	for s := scanSpan(b.text, span); s.at < span.End; {
		if t := s.next(); t.class == name && b.slice(t.Span) == word {
			return true
		}
	}
	return false
}
