package eval

import (
	"cmp"
	"slices"
	"strconv"

	"permrepl/grammar"
	"permrepl/internal/value"
	"permrepl/session"
)

// This file finds the expressions that a book, or G, would read otherwise. Most of it is looked for only at the top level, where the
// names are known when a statement is compiled.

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
	c.whole = s.Value
	c.shown, _ = s.Value.(*grammar.Binary)
	if set, ok := s.Value.(*grammar.Comprehension); ok && set.Kind == grammar.SetBrackets && is[*grammar.Name](set.Clauses[0].Value) {
		c.shown, _ = set.Item.(*grammar.Binary) // {x^2 : x in H}
	}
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

// hasResidues reports whether the elements of G are residues at present.
func (c *compiler) hasResidues(n node) bool {
	return value.DomainOf(c.now.find(n, "G")) != nil && c.now.residueInG(n, integer(1)) != nil
}

// watchArithmetic watches a statement such as 7 + 8 or 5^-1, and a test such as 8 + 8 in H, while the elements of G are residues.
func (c *compiler) watchArithmetic(e *grammar.Binary) watch {
	isTest := e.Op == grammar.In || e.Op == grammar.NotIn || e.Op == grammar.Equal || e.Op == grammar.NotEqual
	isWorked := isArithmetic(e.Left) && (is[*grammar.Binary](e.Left) || is[*grammar.Unary](e.Left))
	if (e != c.shown || !isArithmetic(e)) && (!isTest || !isWorked) || !c.hasResidues(e) {
		return nil
	}
	const mostLooks = 500 // so that a long loop soon pays nothing
	first, _ := leftmost(e)
	if negative, ok := first.(*grammar.Unary); ok {
		first = negative.Operand
	}
	looks := 0
	return func(f *frame, a, b, result operand) error {
		if looks++; looks > mostLooks {
			return errNoted
		}
		x, y := f.residueInG(e, a), f.rightSideInG(e, b)
		if x == nil || y == nil || is[*grammar.Number](e.Left) && !f.surelyEqual(value.AsNumber(x), a.value()) {
			return nil
		}
		if inG, err := f.apply(e, x, y); err == nil && !f.surelyEqual(value.AsNumber(inG), result.value()) {
			return cmp.Or(f.notes().InG(e, first, inG), errNoted)
		}
		return nil
	}
}

// rightSideInG returns what a residue of G is to be worked or compared with, or nil.
func (f *frame) rightSideInG(e *grammar.Binary, b operand) value.Value {
	switch v := b.value(); {
	case value.Is[value.Int](v):
		return v
	case b.isNumber():
		return f.residueInG(e, b)
	case !isComparison(e.Op):
		return nil
	case (value.Is[*value.Set](v) || value.Is[*value.Unread](v)) && f.ambient(e) != nil:
		return f.readIn(f.ambient(e), v)
	case value.Is[*value.Group](v), value.Is[value.Perm](v):
		return v
	}
	return nil
}

// watchLists watches a statement such as [1, 0] + [1, 1] or [8] + [7], for so are the elements of G written.
func (c *compiler) watchLists(e *grammar.Binary) watch {
	if e != c.shown || e.Op != grammar.Add || grammar.TupleEntries(e.Left) != nil || !value.DomainOf(c.now.find(e, "G")).IsAdditive() {
		return nil
	}
	return func(f *frame, a, b, _ operand) error {
		if f.listInG(e, a.value()) == nil || f.listInG(e, b.value()) == nil {
			return nil
		}
		return f.notes().Joined(e)
	}
}

// listInG returns the element of G that a list is: a tuple, the rows of a matrix, or the class [8] of a number. Otherwise it
// returns nil.
func (f *frame) listInG(n node, v value.Value) value.Value {
	list, ok := v.(*value.List)
	if !ok {
		return nil
	}
	g := f.ambient(n)
	if g == nil || !wantsTuples(g) && !hasMatrices(g) && list.Len() != 1 {
		return nil
	}
	if list.Len() == 1 {
		return f.residueInG(n, operandOf(list.Items()[0]))
	}
	x, _ := f.Builtin("element", g, v)
	return x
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
	if value.IsNumber(x) && isArithmetic(e.Operand) && !f.pad.HasNoted("absolute value") {
		if g := f.ambient(e); g != nil && value.DomainOf(g) != nil {
			if inG := cmp.Or(f.residueInG(e, operandOf(x)), f.readIn(g, x)); inG != nil && f.hasOtherOrder(inG, size) {
				return f.notes().Absolute(e)
			}
		}
	}
	if list, ok := x.(*value.List); ok && list.Len() > 1 && !f.pad.HasNoted("length") {
		if inG := f.listInG(e, x); inG != nil && f.hasOtherOrder(inG, size) {
			return f.notes().Length(e)
		}
	}
	if !value.Is[*value.Set](x) && !value.Is[*value.Coset](x) {
		return f.notes().Size(e, x, size, false)
	}
	isProduct, ofSets := f.isProduct(e.Operand)
	if ofSets {
		return nil
	}
	return f.notes().Size(e, x, size, isProduct)
}

func (f *frame) hasOtherOrder(x, size value.Value) bool {
	order, err := f.Builtin("order", x)
	return err == nil && !f.surelyEqual(order, size)
}

// isProduct reports whether an expression is a product or a sum, and whether it is one of sets alone, as HK and H + K are.
func (f *frame) isProduct(e grammar.Expr) (isProduct, ofSets bool) {
	isSet := func(side grammar.Expr) bool {
		name, isName := side.(*grammar.Name)
		return is[*grammar.Collection](side) || isName && value.IsSetLike(f.factor(name, name.Text))
	}
	switch e := e.(type) {
	case *grammar.Name:
		if f.isWord(e) {
			return true, value.FirstNot(f.splits(e, e.Text)[0].values, value.IsSetLike) == nil
		}
	case *grammar.Binary:
		return true, isSet(e.Left) && isSet(e.Right)
	}
	return false, false
}
