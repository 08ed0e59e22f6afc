package eval

import (
	"slices"
	"strings"
	"unicode/utf8"

	"permrepl/eval/internal/topic"
	"permrepl/grammar"
	"permrepl/internal/value"
)

// Some statements look like bindings, and are questions: rs = sr, where both sides need the rule for words. Each would be an
// error as a binding. Others are bindings, and earn a note: srs = r^-1.

// assignOrAsk compiles name = value.
func (c *compiler) assignOrAsk(s *grammar.Assign) action {
	bind := c.notingBinding(s, c.assign(s, s.Name, c.expr(s.Value), s.Silent))
	if generatesNumbers(s.Value) && c.saysEquals(s.Name, s.Value) && (topic.IsReady(s.Name.Text) || s.Name.Text == "G" && c.now.find(s, "G") != nil) {
		return c.ask(s, s.Name, s.Value, s.Silent)
	}
	if (s.Name.Text == "r" || s.Name.Text == "s") && !c.inBlock && c.mayAsk(s) && c.now.needsBook(s.Name) {
		if words, _ := wordsIn(s.Value); slices.Contains(namesOf(words), s.Name.Text) { // s = s^-1
			return c.ask(s, s.Name, s.Value, s.Silent)
		}
	}
	if len(s.Name.Text) == 1 || !c.mayAsk(s) || !c.inBlock && !c.now.isWord(s.Name) { // at the top level, all is known already
		return bind
	}
	words, adjoined := wordsIn(s.Value)
	if !adjoined && words == nil || slices.Contains(namesOf(words), s.Name.Text) || c.spellsOut(s) {
		return bind
	}
	ask, left := c.ask(s, s.Name, s.Value, s.Silent), c.resolve(s.Name.Text).places[0]
	return func(f *frame) (flow, error) {
		if f.variable(left).isNothing() && f.isWord(s.Name) && (adjoined || slices.ContainsFunc(words, f.needsBook)) {
			return ask(f)
		}
		return bind(f)
	}
}

// needsBook reports whether a name has a value only as a word, or as the r or s of a dihedral G.
func (f *frame) needsBook(name *grammar.Name) bool {
	return f.find(name, name.Text) == nil && (f.isWord(name) || f.symmetry(name, name.Text) != nil)
}

// spellsOut reports whether a binding is written like ab = a*b.
func (c *compiler) spellsOut(s *grammar.Assign) bool {
	return strings.NewReplacer("*", "", " ", "").Replace(c.source.Slice(s.Value.Where())) == s.Name.Text
}

// wordsIn returns the factors of a product that may be words, and whether it leaves out a * in some other way.
func wordsIn(e grammar.Expr) (words []*grammar.Name, adjoined bool) {
	adjoined = eachFactor(e, func(name *grammar.Name) {
		if len(name.Text) > 1 || name.Text == "r" || name.Text == "s" {
			words = append(words, name)
		}
	})
	return words, adjoined
}

// mayAsk rules out most bindings at little cost.
func (c *compiler) mayAsk(s *grammar.Assign) bool {
	switch v := s.Value.(type) {
	case *grammar.Binary:
		if v.Op != grammar.Multiply && v.Op != grammar.Power && v.Op != grammar.Compose {
			return false
		}
	case *grammar.Call:
		if name, ok := v.Callee.(*grammar.Name); ok && !c.isEnclosed(name) && utf8.RuneCountInString(name.Text) > 1 {
			return false
		}
	case *grammar.Collection:
		if v.Kind == grammar.ListBrackets {
			return false
		}
	case *grammar.Name, *grammar.Number, *grammar.Unary, *grammar.Cycles, *grammar.Numeral:
	default:
		return false
	}
	return c.saysEquals(s.Name, s.Value)
}

// saysEquals reports whether the sign between two sides is not :=, which always binds.
func (c *compiler) saysEquals(left, right node) bool {
	return !strings.ContainsAny(c.source.Text[left.Where().End:max(left.Where().End, right.Where().Start)], ":≔")
}

// generatesNumbers reports whether an expression is written like <3>.
func generatesNumbers(e grammar.Expr) bool {
	brackets, ok := e.(*grammar.Collection)
	return ok && brackets.Kind == grammar.GroupBrackets && len(brackets.Items) > 0 &&
		!slices.ContainsFunc(brackets.Items, func(item grammar.Expr) bool { return !is[*grammar.Number](item) })
}

// eachFactor visits the names that are factors of a product, and reports whether it leaves out a *.
func eachFactor(e grammar.Expr, visit func(*grammar.Name)) (adjoined bool) {
	for {
		switch x := e.(type) {
		case *grammar.Name:
			visit(x)
		case *grammar.Unary:
			if x.Op == grammar.Negate || x.Op == grammar.Invert {
				e = x.Operand
				continue
			}
		case *grammar.Call:
			if len(x.Args) == 1 && (!is[*grammar.Name](x.Callee) || is[*grammar.Name](x.Args[0]) || is[*grammar.Binary](x.Args[0])) {
				adjoined, e = eachFactor(x.Args[0], visit) || adjoined, x.Callee
				continue
			}
		case *grammar.Binary:
			if x.Op == grammar.Multiply {
				adjoined = eachFactor(x.Right, visit) || adjoined || x.Notation == grammar.Adjoined
			}
			if x.Op == grammar.Multiply || x.Op == grammar.Power {
				e = x.Left
				continue
			}
		}
		return adjoined
	}
}

// ask compiles a statement as the question whether its sides are equal.
func (c *compiler) ask(s grammar.Statement, left, right grammar.Expr, silent bool) action {
	return c.show(&grammar.Show{Span: s.Where(), Value: &grammar.Binary{Span: s.Where(), Op: grammar.Equal, Left: left, Right: right}, Silent: silent})
}

// defineOrAsk compiles f(x) = body. In φ(ab) = φ(a)φ(b) both sides need the rule for words.
func (c *compiler) defineOrAsk(s *grammar.Define) action {
	define := c.assign(s, s.Name, c.lambda(s, s.Name.Text, s.Params, s.Body), s.Silent)
	var ask action
	words, adjoined := wordsIn(s.Body)
	words = slices.DeleteFunc(words, func(name *grammar.Name) bool { return slices.Contains(namesOf(s.Params), name.Text) })
	isEnclosed := c.isEnclosed(s.Name)
	if len(s.Params) == 1 && (len(s.Params[0].Text) > 1 || isEnclosed) && (adjoined || len(words) > 0) && c.saysEquals(s.Params[0], s.Body) {
		ask = c.ask(s, &grammar.Call{Span: grammar.Span{Start: s.Start, End: s.Params[0].End}, Callee: s.Name, Args: []grammar.Expr{s.Params[0]}}, s.Body, s.Silent)
	}
	isTop := !c.inBlock && len(s.Params) > 0 && c.saysEquals(s.Params[len(s.Params)-1], s.Body)
	return func(f *frame) (flow, error) {
		if ask != nil && (f.isWord(s.Params[0]) || isEnclosed && f.isWord(s.Name)) && (adjoined || slices.ContainsFunc(words, f.isWord)) {
			return ask(f)
		}
		if err := f.notes().Definition(s, isTop && f.couldAsk(s)); err != nil {
			return onward, f.at(s, err)
		}
		return define(f)
	}
}

// showOrChoose compiles an expression on its own. P in Syl_2(G) binds P if that is free: all its choices are conjugate.
func (c *compiler) showOrChoose(s *grammar.Show) action {
	test, ok := s.Value.(*grammar.Binary)
	if c.inBlock {
		return c.show(s)
	} else if name := c.reducedName(s.Value); name != nil {
		return c.assign(s, name, c.expr(test.Right), s.Silent)
	} else if !ok || test.Op != grammar.In {
		return c.notingShown(s)
	}
	name, isName := test.Left.(*grammar.Name)
	list, isCall := test.Right.(*grammar.Call)
	if !isName || !isCall || !is[*grammar.Name](list.Callee) || c.now.factor(name, name.Text) != nil {
		return c.show(s)
	}
	if b, _, _ := topic.Subscripted(c.now.spelling(list.Callee.(*grammar.Name))); b != topic.Lookup("sylow_subgroups") {
		return c.show(s)
	}
	return give(c.expr(list), func(f *frame, x operand) error {
		first, _ := value.Ends(x.value())
		return f.at(s, f.bind(name.Text, operandOf(first), s.Silent))
	})
}

// reducedName returns the x of x = 3^-1 (mod 7) if it has no value to compare, and otherwise nil.
func (c *compiler) reducedName(e grammar.Expr) *grammar.Name {
	test, ok := e.(*grammar.Binary)
	if !ok || test.Op != grammar.Equal {
		return nil
	}
	reduced, ok := test.Left.(*grammar.Binary)
	if !ok || reduced.Op != grammar.Mod || reduced.Span != reduced.Left.Where() {
		return nil
	}
	name, ok := reduced.Left.(*grammar.Name)
	if !ok || strings.TrimSpace(c.source.Text[name.End:test.Right.Where().Start]) != "=" || c.now.find(name, name.Text) != nil || c.now.isWord(name) {
		return nil
	}
	return name
}
