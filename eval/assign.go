package eval

import (
	"permrepl/eval/internal/topic"
	"permrepl/grammar"
	"permrepl/internal/value"
)

// assign compiles a statement that binds one name.
func (c *compiler) assign(s grammar.Statement, name *grammar.Name, evaluate expr, silent bool) action {
	if !c.inBlock {
		return give(evaluate, c.binding(s, silent)(name))
	}
	target := c.resolve(name.Text).places[0]
	var quick *formula
	if s, ok := s.(*grammar.Assign); ok {
		quick = c.numberFormula(s.Value)
	}
	return func(f *frame) (flow, error) {
		if v := f.variable(target); quick != nil && v.takesInteger() {
			if n, ok := quick.of(f); ok {
				v.n, v.small = n, true
				return onward, nil
			}
		}
		x, err := evaluate(f)
		if err == nil {
			f.store(name.Text, f.variable(target), x)
		}
		return onward, err
	}
}

func (c *compiler) unpack(s *grammar.Unpack) action {
	return give(c.expr(s.Value), c.pattern(s.Pattern, c.binding(s, s.Silent)))
}

func give(evaluate expr, receive receiver) action {
	return func(f *frame) (flow, error) {
		x, err := evaluate(f)
		if err != nil {
			return onward, err
		}
		return onward, receive(f, x)
	}
}

// binding returns how to compile the names that a statement binds.
func (c *compiler) binding(s grammar.Statement, silent bool) func(*grammar.Name) receiver {
	if c.inBlock {
		return c.target
	}
	return func(name *grammar.Name) receiver {
		return func(f *frame, x operand) error { return f.at(s, f.bind(name.Text, x, silent)) }
	}
}

// bind binds a name for a top-level statement, which tells the user what it did.
func (r *run) bind(name string, x operand, silent bool) error {
	variable, v := r.global(name), x.value()
	b := topic.Lookup(name)
	hides := b != nil && r.fetch(name, variable).isNothing()
	r.store(name, variable, operandOf(v))
	if !silent {
		if err := r.emit(Output{Kind: Bound, Name: name, Value: v}); err != nil {
			return err
		}
	}
	switch {
	case !hides, name != b.Name && len(name) == len("φ") && isDeclaredMap(v): // a book's own letter for a map
		return nil
	case value.Is[*value.Group](v) && value.DomainOf(v).Speaks():
		return r.notice("%s is now your group; where %[1]s(x) could also be the built-in %s, write element(%[1]s, x)", name, b.Signature())
	case isCallable(v):
		return r.notice("%s(…) now calls your value, and no longer the built-in %s", name, b.Signature())
	default:
		return r.notice("%s is now your value; %s(…) still calls the built-in %s", name, name, b.Signature())
	}
}
