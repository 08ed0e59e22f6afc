package eval

import (
	"slices"
	"strings"

	"permrepl/eval/internal/param"
	"permrepl/grammar"
	"permrepl/internal/core/presentation"
	"permrepl/internal/format/reader"
	"permrepl/internal/value"
	"permrepl/internal/value/matrices"
	"permrepl/internal/value/unbuilt"
)

// Some arguments have another meaning where they are written in the call: a presentation whose group need not be built,
// and the matrices in GAP's Group(…).

// takeAsWritten compiles such arguments of a built-in again.
func (c *compiler) takeAsWritten(e *call) {
	if e.Callee.(*grammar.Name).Text == "Group" {
		for i, arg := range e.Args {
			e.builtinArgs[i] = gapMatrices(arg, c.source.Slice(arg.Where()), e.builtinArgs[i])
		}
	}
	if len(e.Args) == 0 {
		return
	}
	written, isPresentation := e.Args[0].(*grammar.Presentation)
	for _, form := range e.builtin.Forms() {
		if !isPresentation || len(form.Params) != len(e.Args) || form.Params[0].Written == param.Evaluated {
			continue
		}
		last := len(e.Args) - 1
		if form.Params[last].Written != param.InLetters {
			e.builtinArgs[0] = c.unbuiltPresentation(written, form.Params[0].Written, e.builtinArgs[0])
		} else if isList(e.Args[last]) {
			c.inLetters(e, written)
		}
	}
}

func isList(e grammar.Expr) bool {
	switch e := e.(type) {
	case *grammar.Collection:
		return e.Kind == grammar.ListBrackets
	case *grammar.Comprehension:
		return e.Kind == grammar.ListBrackets
	case *grammar.Binary:
		return e.Op == grammar.Add && isList(e.Right)
	}
	return false
}

// unbuiltPresentation gives the generators and relations, or what built gives if the group is wanted and within reach.
func (c *compiler) unbuiltPresentation(e *grammar.Presentation, how param.Written, built expr) expr {
	names, relations := namesOf(e.Generators), each(e.Relations, c.relation)
	return func(f *frame) (operand, error) {
		rules, err := f.rules(relations, ours)
		if err != nil {
			return operand{}, err
		}
		if how == param.BuiltIfFinite {
			if _, err := f.presented(names, rules); !unbuilt.IsOutOfReach(err) {
				return built(f)
			}
		}
		others, err := f.rules(relations, likeGAP)
		if err == nil && !slices.EqualFunc(rules, others, func(r, other presentation.Rule) bool { return r.Restates(other.Relator()) }) {
			err = f.noteConvention(e)
		}
		return operandOf(&unbuilt.Presentation{Names: names, Relations: rules}), err
	}
}

// inLetters makes the last argument a function of the letters of the first, which is applied to them.
func (c *compiler) inLetters(e *call, written *grammar.Presentation) {
	last := len(e.Args) - 1
	present, function := c.unbuiltPresentation(written, param.Unbuilt, nil), c.lambda(e.Args[last], "", written.Generators, e.Args[last])
	letters := (&unbuilt.Presentation{Names: namesOf(written.Generators)}).Letters()
	e.builtinArgs[0], e.builtinArgs[last] = present, func(f *frame) (operand, error) {
		fn, err := f.value(function)
		if err != nil {
			return operand{}, err
		}
		list, err := fn.(*value.Function).Call(f.ctx, letters)
		return f.checked(e.Args[last], list, err)
	}
}

// gapMatrices reads an argument of Group as GAP does if it spells out matrices, so that Z(q) is a field's element. Otherwise
// it is evaluated, and its lists of rows become matrices.
func gapMatrices(arg grammar.Expr, source string, plain expr) expr {
	spelt := strings.Contains(strings.Join(strings.Fields(source), ""), "[[")
	return func(f *frame) (operand, error) {
		if spelt {
			if found, err := reader.ParseGAPMatrices(f.ctx, source); found != nil || err != nil {
				return f.checked(arg, found, err)
			}
		}
		v, err := f.value(plain)
		if err != nil || !value.Is[*value.List](v) {
			return operandOf(v), err
		}
		if isSquare(v) {
			v, err = matrices.As(f.ctx, v)
		} else if items, _ := value.Listed(v); len(items) > 0 && value.FirstNot(items, isSquare) == nil {
			v, err = value.MapItems(f.ctx, v, func(rows value.Value) (value.Value, error) { return matrices.As(f.ctx, rows) })
		}
		return f.checked(arg, v, err)
	}
}

// isSquare reports whether v lists n rows of n numbers.
func isSquare(v value.Value) bool {
	rows, _ := value.Listed(v)
	return value.Is[*value.List](v) && len(rows) > 0 && !slices.ContainsFunc(rows, func(row value.Value) bool {
		entries, _ := value.Listed(row)
		return !value.Is[*value.List](row) || len(entries) != len(rows) || value.FirstNot(entries, value.IsScalar) != nil
	})
}
