package eval

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/course"
	"permrepl/grammar"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/presentation"
	"permrepl/internal/core/word"
	"permrepl/internal/value"
	"permrepl/internal/value/words"
)

// errNoWord sends an expression to its ordinary working.
var errNoWord = errors.New("this is not a word in the generators of one group")

// A wordReading is an expression compiled to give the word that it spells in some terms, as it stands.
type wordReading func(*frame, *value.Domain) (word.Word, error)

// explainWord explains a product or a power of named generators by their relations, and leaves all else to otherwise.
func (c *compiler) explainWord(e grammar.Expr, otherwise working) working {
	first, operators := leftmost(e)
	if inverted, ok := first.(*grammar.Unary); ok && inverted.Op == grammar.Invert {
		first, _ = leftmost(inverted.Operand)
	}
	name, ok := first.(*grammar.Name)
	if !ok || first == e || len(operators) > 0 && !isWordOperator(operators[len(operators)-1]) {
		return otherwise
	}
	leading, read := c.name(name), c.wordReading(e)
	return func(f *frame) (*value.Report, error) {
		first, _ := leading(f)
		x, ok := first.boxed.(*value.Element)
		if !ok || words.Of(x.Domain) == nil || x.Domain.IsAdditive() {
			return otherwise(f)
		}
		w, err := read(f, x.Domain)
		if errors.Is(err, errNoWord) {
			return otherwise(f)
		} else if err != nil {
			return nil, err
		}
		return course.ExplainWord(builtin.NewWorking(&builtin.Call{Ctx: f.ctx, Host: f.run}), x.Domain, w)
	}
}

func isWordOperator(e *grammar.Binary) bool { return e.Op == grammar.Multiply || e.Op == grammar.Power }

func (c *compiler) wordReading(e grammar.Expr) wordReading {
	switch e := e.(type) {
	case *grammar.Unary:
		if e.Op == grammar.Invert {
			inner := c.wordReading(e.Operand)
			return func(f *frame, d *value.Domain) (word.Word, error) {
				w, err := inner(f, d)
				return presentation.Inverse(w), err
			}
		}
	case *grammar.Binary:
		if e.Op == grammar.Multiply {
			return c.productReading(e)
		}
		if e.Op == grammar.Power {
			return c.powerReading(e)
		}
	}
	evaluate := c.expr(e)
	return func(f *frame, d *value.Domain) (word.Word, error) {
		v, err := f.value(evaluate)
		if err != nil {
			return nil, err
		}
		return f.wordFor(v, d)
	}
}

func (c *compiler) productReading(e *grammar.Binary) wordReading {
	factors := each(factorsOf(e), c.wordReading)
	return func(f *frame, d *value.Domain) (word.Word, error) {
		words := make([]word.Word, len(factors))
		for i, read := range factors {
			var err error
			if words[i], err = read(f, d); err != nil {
				return nil, err
			}
		}
		return presentation.Product(words...), nil
	}
}

func (c *compiler) powerReading(e *grammar.Binary) wordReading {
	const mostSyllables = 10_000 // in a power that is written out
	base, exponent := c.wordReading(e.Left), c.number(e.Right)
	return func(f *frame, d *value.Domain) (word.Word, error) {
		w, err := base(f, d)
		if err != nil {
			return nil, err
		}
		v, err := f.value(exponent)
		if err != nil {
			return nil, err
		}
		if k, ok := value.AsInt(v); ok {
			if power, err := presentation.Power(w, k.Big()); err == nil && len(power) <= mostSyllables {
				return power, nil
			}
			return nil, errNoWord
		}
		by, err := f.wordFor(v, d)
		if d.Composition(f.Style()) == perm.LeftToRight {
			by = presentation.Inverse(by)
		}
		return presentation.Product(by, w, presentation.Inverse(by)), err
	}
}

// wordFor returns the generator that a value is, or else its normal form.
func (f *frame) wordFor(v value.Value, d *value.Domain) (word.Word, error) {
	p, found, err := d.Read(f.ctx, v)
	if err != nil || !found || !value.IsElement(v) {
		return nil, cmp.Or(err, errNoWord)
	}
	if i := slices.IndexFunc(words.Of(d).Generators(), p.Equal); i >= 0 {
		return presentation.Generator(i), nil
	}
	normal, err := words.Of(d).NormalForm(f.ctx, f.Style())
	if err != nil {
		return nil, err
	}
	w, err := normal.Of(f.ctx, p)
	if errors.Is(err, presentation.ErrNotInGroup) {
		err = errNoWord
	}
	return w, err
}

// spelledOut returns a product with the words that the session can split written as products, for explain to follow.
func (c *compiler) spelledOut(e grammar.Expr) grammar.Expr {
	const longest = 1000 // bytes
	switch e := e.(type) {
	case *grammar.Name:
		if c.scope == nil && c.now.isWord(e) {
			return c.asProduct(e)
		}
	case *grammar.Binary:
		if e.End-e.Start < longest && (e.Op == grammar.Multiply || e.Op == grammar.Power) {
			same := *e
			if same.Left = c.spelledOut(e.Left); e.Op == grammar.Multiply {
				same.Right = c.spelledOut(e.Right)
			} else if word, ok := same.Left.(*grammar.Binary); ok && is[*grammar.Name](e.Left) && !c.isEnclosed(e.Left) {
				same.Left, same.Start = word.Right, word.Right.Where().Start
				return &grammar.Binary{Span: e.Span, Op: grammar.Multiply, Left: word.Left, Right: &same}
			}
			return &same
		}
	}
	return e
}

func (c *compiler) asProduct(e *grammar.Name) (product grammar.Expr) {
	ways, written := c.now.splits(e, e.Text), c.source.Slice(e.Span)
	at := e.Start + strings.Index(written, e.Text)
	if len(ways) != 1 || at < e.Start {
		return e
	}
	for _, name := range ways[0].names {
		var factor grammar.Expr = &grammar.Name{Span: grammar.Span{Start: at, End: at + len(name)}, Text: name}
		if at += len(name); product != nil {
			factor = &grammar.Binary{Span: grammar.Span{Start: product.Where().Start, End: at}, Op: grammar.Multiply, Left: product, Right: factor}
		}
		product = factor
	}
	return product
}
