package eval

import (
	"slices"
	"strconv"
	"strings"

	"permrepl/eval/internal/topic"
	"permrepl/grammar"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
	"permrepl/session"
)

// This file finds the input that a book, or G, would read otherwise. Most of it is looked for only at the top level, where the
// names are known when a statement is compiled.

// notingBinding adds to a top-level binding the note that it earns, if any.
func (c *compiler) notingBinding(s *grammar.Assign, bind action) action {
	if c.inBlock {
		return bind
	}
	var give func(*frame) error
	if reading := c.otherReading(s); reading != "" {
		give = func(f *frame) error { return f.notes().Binding(s, reading) }
	} else if mayBeTuple(s.Value) && wantsTuples(c.now.find(s, "G")) && !hasTuple(s.Value) {
		tuples := c.asTuples(s.Value)
		give = func(f *frame) error { return f.noteTuples(s, s.Value, tuples) }
	} else {
		return bind
	}
	return func(f *frame) (flow, error) {
		if err := give(f); err != nil {
			return onward, f.at(s, err)
		}
		return bind(f)
	}
}

func mayBeTuple(e grammar.Expr) bool {
	run, ok := e.(*grammar.Cycles)
	return ok && run.LikeTuple || is[*grammar.Collection](e)
}

// otherReading says what a book would make of a binding, or "".
func (c *compiler) otherReading(s *grammar.Assign) string {
	f, name := c.now, s.Name
	if !c.mayAsk(s) {
		return ""
	}
	const fewBlanks = 4
	if after := c.source.Text[s.End:]; len(after) <= fewBlanks && strings.TrimSpace(after) == "" && c.rebindsInVain(s) {
		return "a question"
	}
	if is[*grammar.Number](s.Value) && name.Text[0] == 'n' && f.find(name, name.Text) == nil && f.subscripted(name) != nil {
		return "a question about the number of Sylow subgroups"
	}
	if len(name.Text) == 1 || !f.isWord(name) || c.spellsOut(s) {
		return ""
	}
	way := f.splits(name, name.Text)[0]
	if slices.ContainsFunc(way.values, value.IsNumber) && value.DomainOf(f.find(name, "G")) == nil {
		return ""
	}
	return "a question about " + strings.Join(way.names, "*")
}

// rebindsInVain reports whether the last statement of a source gives a new value to the name of a group or an element, as
// H = K and G = HK do, though nothing can follow from that.
func (c *compiler) rebindsInVain(s *grammar.Assign) bool {
	old := c.now.factor(s.Name, s.Name.Text)
	if old == nil || !value.IsElement(old) && !value.IsSetLike(old) {
		return false
	}
	right, isName := s.Value.(*grammar.Name)
	words, adjoined := wordsIn(s.Value)
	return adjoined || slices.ContainsFunc(words, c.now.isWord) || isName && topic.IsReady(right.Text) == topic.IsReady(s.Name.Text) ||
		strings.Contains(strings.TrimSpace(c.source.Text[:s.End]), "\n")
}

// couldAsk reports whether the left side of a definition has a value as it stands, as Z(G) and φ(a) may.
func (f *frame) couldAsk(s *grammar.Define) bool {
	own := f.find(s.Name, s.Name.Text)
	if b, _, _ := topic.Subscripted(f.spelling(s.Name)); own == nil && b == nil && topic.Lookup(s.Name.Text) == nil && topic.Lettered(s.Name.Text) == nil ||
		own != nil && !maps.IsMap(own) && !value.IsPerm(own) && !value.Is[*value.Group](own) || is[*grammar.Comprehension](s.Body) {
		return false
	}
	return !slices.ContainsFunc(s.Params, func(p *grammar.Name) bool {
		v := f.factor(p, p.Text)
		return !f.isWord(p) && (v == nil || value.IsNumber(v) && own == nil)
	})
}

// notingShown compiles a top-level expression, with a watch for [G, G] and for arithmetic that G would do otherwise.
func (c *compiler) notingShown(s *grammar.Show) action {
	var look func(*frame, operand) error
	switch e := s.Value.(type) {
	case *grammar.Collection:
		if len(e.Items) == 2 && is[*grammar.Name](e.Items[0]) && is[*grammar.Name](e.Items[1]) {
			look = func(f *frame, x operand) error { return f.notes().Shown(e, x.value()) }
		}
	case *grammar.Unary:
		if e.Op == grammar.Negate && is[*grammar.Number](e.Operand) {
			look = func(f *frame, x operand) error {
				if inG := f.residueInG(e, x); inG != nil && f.ambient(e).Domain.IsAdditive() && x.n != 0 {
					return f.notes().InG(e, e, inG)
				}
				return nil
			}
		}
	case *grammar.Name:
		if value.DomainOf(c.now.find(s, "G")) != nil {
			s = &grammar.Show{Span: s.Span, Value: c.spelledOut(e), Silent: s.Silent}
		}
	}
	c.shown, _ = s.Value.(*grammar.Binary)
	show := c.show(s)
	if look == nil {
		return show
	}
	last := c.resolve(session.Last)
	return func(f *frame) (flow, error) {
		next, err := show(f)
		if err == nil {
			err = f.at(s, look(f, f.bound(last)))
		}
		return next, err
	}
}

// isArithmetic reports whether a short expression has only numbers, names and the signs of arithmetic.
func isArithmetic(e grammar.Expr) bool {
	const longest = 100 // bytes
	signs := []grammar.Op{grammar.Add, grammar.Subtract, grammar.Multiply, grammar.Power, grammar.Equal, grammar.NotEqual}
	switch e := e.(type) {
	case *grammar.Unary:
		return e.Op == grammar.Negate && isArithmetic(e.Operand)
	case *grammar.Binary:
		return e.End-e.Start < longest && slices.Contains(signs, e.Op) && isArithmetic(e.Left) && isArithmetic(e.Right)
	}
	return is[*grammar.Number](e) || is[*grammar.Name](e)
}

// watchArithmetic watches a statement such as 7 + 8 or 5^-1, while the elements of G are residues.
func (c *compiler) watchArithmetic(e *grammar.Binary) watch {
	if !isArithmetic(e) || value.DomainOf(c.now.find(e, "G")) == nil {
		return nil
	}
	first, _ := leftmost(e)
	return func(f *frame, a, b, result operand) error {
		x, y := f.residueInG(e, a), b.value()
		if x == nil || !b.isNumber() || is[*grammar.Number](e.Left) && !f.surelyEqual(value.AsNumber(x), a.value()) {
			return nil
		}
		if !value.Is[value.Int](y) {
			if y = f.residueInG(e, b); y == nil {
				return nil
			}
		}
		if inG, err := f.apply(e, x, y); err == nil && !f.surelyEqual(value.AsNumber(inG), result.value()) {
			return f.notes().InG(e, first, inG)
		}
		return nil
	}
}

// residueInG returns the residue that an integer or a fraction is in G, or nil.
func (f *frame) residueInG(n node, x operand) value.Value {
	g := f.ambient(n)
	if g == nil || !x.isNumber() {
		return nil
	}
	q := value.AsRat(x.value())
	above, below := f.readIn(g, value.NewBig(q.Num())), f.readIn(g, value.NewBig(q.Denom()))
	if above == nil || !value.IsNumber(value.AsNumber(above)) || !q.IsInt() && (below == nil || g.Domain.IsAdditive()) {
		return nil
	}
	if q.IsInt() {
		return above
	}
	inverse, _ := value.Inverse(f.ctx, below)
	quotient, _ := value.Law(f.ctx, f.Style(), above, inverse)
	return quotient
}

// noteNumeral looks at the cycle in order((8)), while the elements of G are residues.
func (f *frame) noteNumeral(at node, written grammar.Expr) error {
	numeral, ok := written.(*grammar.Numeral)
	if !ok {
		return nil
	}
	n, _ := strconv.Atoi(numeral.Digits)
	if x := f.residueInG(at, integer(n)); x == nil || !f.surelyEqual(value.AsNumber(x), value.NewInt(n)) {
		return nil
	}
	return f.notes().Note(numeral, "numeral in G", "(%d) is read as a cycle; for the residue, write G(%[1]d)", n)
}

// noteSize looks at |x|, which G may read otherwise.
func (f *frame) noteSize(e *grammar.Unary, x, size value.Value, tuples expr) error {
	if tuples == nil && (value.Is[value.Perm](x) || value.Is[*value.Group](x)) {
		return f.noteNumeral(e, e.Operand)
	}
	if tuples != nil && !wantsTuples(x) {
		if err := f.noteTuples(e, e.Operand, tuples); err != nil {
			return err
		}
	}
	if value.IsNumber(x) && (is[*grammar.Number](e.Operand) || is[*grammar.Name](e.Operand) || is[*grammar.Unary](e.Operand)) && !f.pad.HasNoted("absolute value") {
		if g := f.ambient(e); g != nil && value.DomainOf(g) != nil && f.readIn(g, x) != nil {
			if order, err := f.Builtin("order", f.readIn(g, x)); err == nil && !f.surelyEqual(order, size) {
				return f.notes().Absolute(e)
			}
		}
	}
	name, isName := e.Operand.(*grammar.Name)
	return f.notes().Size(e, x, size, is[*grammar.Binary](e.Operand) || isName && value.Is[*value.Set](x) && f.isWord(name))
}
