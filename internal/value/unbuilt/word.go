package unbuilt

import (
	"context"
	"slices"

	"permrepl/internal/core/presentation"
	"permrepl/internal/core/word"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// Word is a freely reduced word in the letters of a presentation. No relation is applied to it.
type Word struct {
	Of      *Presentation
	Letters word.Word
}

// Noun implements Value.
func (*Word) Noun() string { return "a word in the letters of a presentation" }

// Form implements Value.
func (w *Word) Form(context.Context, value.Style) (value.Form, error) {
	return formOf(w.Of.Names, w.Letters), nil
}

// Source implements Sourced.
func (w *Word) Source(context.Context) (string, error) { return "", value.NoSource(w) }

func formOf(names []string, w word.Word) value.Form {
	if len(w) == 0 {
		return value.Name("e")
	}
	root, exponent := presentation.Root(w)
	if len(root) == 1 {
		root, exponent = w, 1
	}
	var factors value.Factors
	for _, s := range root {
		factors = append(factors, value.Raised{Base: value.Name(names[s.Generator]), Exponent: s.Power})
	}
	if exponent > 1 {
		return value.Raised{Base: value.Parenthesised(factors), Exponent: exponent}
	}
	return factors
}

// Spell returns the letters of a word in this presentation, or of the identity.
func (p *Presentation) Spell(v value.Value) (word.Word, bool) {
	if w, ok := v.(*Word); ok {
		return w.Letters, slices.Equal(w.Of.Names, p.Names)
	}
	identity, ok := v.(value.Perm)
	return nil, ok && identity.IsIdentity() || value.IsOne(v)
}

// Operate implements Operand: products, quotients, powers, and conjugates, which are read as in the relations.
func (w *Word) Operate(_ context.Context, _ value.Style, op value.Op, a, b value.Value) (value.Value, error) {
	if a == nil {
		return nil, value.ErrUndefined
	}
	x, isWord := w.Of.Spell(a)
	if k, ok := b.(value.Int); ok && isWord && op == value.ToThe {
		power, err := presentation.Power(x, k.Big())
		return &Word{w.Of, power}, err
	}
	y, ok := w.Of.Spell(b)
	switch {
	case !isWord || !ok:
		return nil, value.ErrUndefined
	case op == value.Times:
		x = presentation.Product(x, y)
	case op == value.Over:
		x = presentation.Product(x, presentation.Inverse(y))
	case op == value.ToThe:
		x = presentation.Product(y, x, presentation.Inverse(y))
	default:
		return nil, value.ErrUndefined
	}
	return &Word{w.Of, x}, limit.Word.Advising("take shorter words").Check(presentation.Length(x))
}
