package eval

import (
	"slices"
	"strings"

	"permrepl/grammar"
	"permrepl/session"
)

// function compiles function f(x, y) { … }, in which every name that a statement binds is local.
func (c *compiler) function(s *grammar.Function) expr {
	inner := c.inner()
	d := inner.define(s.Name.Text, s.Params, assigned)
	declared := map[string]bool{}
	for _, name := range d.params {
		declared[name] = true
	}
	eachBound(s.Body, func(name string) {
		if !declared[name] {
			declared[name] = true
			inner.declare(name, assigned)
		}
	})
	d.title = d.name + "(" + strings.Join(d.params, ", ") + ")"
	body := inner.block(s.Body)
	d.text, d.body = oneLine(c.source, s), func(f *frame) (operand, error) {
		_, err := body(f)
		result := f.result
		f.result = operand{}
		return result, err
	}
	return d.maker(s)
}

func (c *compiler) leave(s *grammar.Return) action {
	if s.Value == nil {
		return func(*frame) (flow, error) { return outOfFunction, nil }
	}
	evaluate := c.optional(s.Value)
	return func(f *frame) (_ flow, err error) {
		f.result, err = evaluate(f)
		return outOfFunction, err
	}
}

// eachBound calls visit with each name that the statements bind, apart from those within their functions.
func eachBound(body []grammar.Statement, visit func(name string)) {
	for _, s := range body {
		switch s := s.(type) {
		case *grammar.Show:
			visit(session.Last)
		case *grammar.Assign:
			visit(s.Name.Text)
			if p, ok := s.Value.(*grammar.Presentation); ok {
				eachName(p.Generators, visit)
			}
		case *grammar.NameGenerators:
			visit(s.Name.Text)
			eachName(s.Generators, visit)
		case *grammar.AssignItem:
			visit(s.Name.Text)
		case *grammar.Define:
			visit(s.Name.Text)
		case *grammar.Function:
			visit(s.Name.Text)
		case *grammar.Unpack:
			eachNameIn(s.Pattern, visit)
		case *grammar.For:
			eachNameIn(s.Pattern, visit)
		}
		eachBound(nested(s), visit)
	}
}

// nested returns the statements in the blocks of a loop or a branch.
func nested(s grammar.Statement) []grammar.Statement {
	switch s := s.(type) {
	case *grammar.For:
		return s.Body
	case *grammar.While:
		return s.Body
	case *grammar.If:
		return slices.Concat(s.Then, s.Else)
	}
	return nil
}

func eachName(names []*grammar.Name, visit func(name string)) {
	for _, name := range names {
		visit(name.Text)
	}
}

func eachNameIn(p *grammar.Pattern, visit func(name string)) {
	if p.Name != nil {
		visit(p.Name.Text)
	}
	for _, item := range p.Items {
		eachNameIn(item, visit)
	}
}

// oneLine returns a function as a line that can be typed back: without comments, and with a ; where a line break ended a
// statement.
func oneLine(source *grammar.Source, s *grammar.Function) string {
	ends, targets := map[int]bool{}, map[int]bool{} // the latter of maps, whose rule may have been on the next line
	for pending := slices.Clone(s.Body); len(pending) > 0; pending = pending[1:] {
		ends[pending[0].Where().End-s.Start] = true
		if binding, ok := pending[0].(*grammar.Assign); ok && is[*grammar.Map](binding.Value) {
			targets[binding.Value.(*grammar.Map).Target.Where().End-s.Start] = true
		}
		if inner, ok := pending[0].(*grammar.Function); ok {
			pending = append(pending, inner.Body...)
		}
		pending = append(pending, nested(pending[0])...)
	}
	var line strings.Builder
	text, end := source.Slice(s.Span), 0
	for _, token := range grammar.Tokens(text) {
		word := text[token.Start:token.End]
		switch {
		case token.Kind == grammar.CommentToken:
			continue
		case targets[end] && word != "," && word != ";":
			line.WriteString(", ")
		case ends[end] && word != "}" && word != "," && word[0] != ';':
			line.WriteString("; ")
		case token.Start > end:
			line.WriteString(" ")
		}
		line.WriteString(word)
		end = token.End
	}
	return line.String()
}
