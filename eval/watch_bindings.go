package eval

import (
	"slices"
	"strings"

	"permrepl/eval/internal/topic"
	"permrepl/grammar"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
)

// This file finds the bindings that a book would read as questions. They are looked for only at the top level, where the names
// are known when a statement is compiled.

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
	const fewBlanks = 4
	after := c.source.Text[s.End:]
	isLast := len(after) <= fewBlanks && strings.TrimSpace(after) == ""
	if isLast && (c.describesReady(s) || c.mayAsk(s) && c.rebindsInVain(s)) {
		return "a question"
	}
	if name.Text[0] == 'n' && len(name.Text) > 1 && f.find(name, name.Text) == nil && f.subscripted(name) != nil && c.saysEquals(name, s.Value) {
		return "a question about the number of Sylow subgroups"
	}
	if len(name.Text) == 1 || !c.mayAsk(s) || !f.isWord(name) || c.spellsOut(s) {
		return ""
	}
	way := f.splits(name, name.Text)[0]
	if slices.ContainsFunc(way.values, value.IsNumber) && value.DomainOf(f.find(name, "G")) == nil {
		return ""
	}
	return "a question about " + strings.Join(way.names, "*")
}

// describesReady reports whether a binding is written like A3 = <(1 2 3)> or Z6 = Z2 × Z3. A1 and S2 are a user's own names.
func (c *compiler) describesReady(s *grammar.Assign) bool {
	name := s.Name.Text
	brackets, isBrackets := s.Value.(*grammar.Collection)
	product, isProduct := s.Value.(*grammar.Binary)
	return (isBrackets && brackets.Kind == grammar.GroupBrackets || isProduct && product.Op == grammar.Cross) && topic.IsReady(name) &&
		len(name) > 1 && name[1:] != "1" && name[1:] != "2" && c.now.find(s, name) == nil && c.saysEquals(s.Name, s.Value)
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
	written := strings.ReplaceAll(c.source.Slice(s.Value.Where()), " ", "")
	isInverse := slices.Contains([]string{"^-1", "^{-1}", "⁻¹"}, strings.TrimPrefix(written, s.Name.Text))
	return adjoined || isInverse || slices.ContainsFunc(words, c.now.isWord) || isName && topic.IsReady(right.Text) == topic.IsReady(s.Name.Text) ||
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
