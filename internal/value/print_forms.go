package value

import (
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// This file renders a Form as text.

// item writes v on one line.
func (p *printer) item(v Value) {
	if n, ok := v.(Int); ok { // spares a long list a Form for each item
		p.integer(n)
		return
	}
	if p.err != nil {
		return
	}
	if p.brief {
		v = beginning(v, p.most)
	}
	if p.forGAP != nil {
		p.itemForGAP(v)
		return
	}
	form, err := v.Form(p.ctx, p.style)
	if p.fail(err); p.err == nil {
		p.form(form)
	}
}

// beginning returns a value whose first so many bytes are those of v, and that is quick to describe.
func beginning(v Value, bytes int) Value {
	switch v := v.(type) {
	case *Range:
		return Formula{v.call()}
	case *List:
		if v.unlisted != nil && v.Len() > bytes {
			return NewList(v.copied(0, bytes)...)
		}
	case *Dictionary:
		if v.Len() > bytes {
			return &Dictionary{SortedSet(v.keys.copied(0, bytes)), newSequence(v.values.copied(0, bytes))}
		}
	}
	return v
}

func (p *printer) form(f Form) {
	switch f := f.(type) {
	case Symbol:
		p.write(string(f))
	case Name:
		p.write(escape(string(f), ""))
	case Prose:
		p.write(escape(string(f), ""))
	case Quoted:
		p.quoted(string(f))
	case Truth:
		p.write(strconv.FormatBool(bool(f)))
	case Number:
		p.number(f.Value)
	case Cycles:
		p.cycles(f)
	case Brackets:
		p.write(string(f.Open))
		p.joined(len(f.Items), ", ", func(i int) { p.item(f.Items[i]) })
		p.write(string(f.Close()))
	case Array:
		p.item(f.Rows())
	case Applied:
		p.write(f.Name)
		p.form(Brackets{"(", f.Args})
	case Row:
		p.joined(len(f), "", func(i int) { p.form(f[i]) })
	case Factors:
		p.joined(len(f), "*", func(i int) { p.operand(f[i]) })
	case Sum:
		p.sum(f)
	case Negative:
		p.write("-")
		p.operand(f.Of)
	case Ratio:
		p.operand(f.Numerator)
		p.write("/")
		p.operand(f.Denominator)
	case Raised:
		if p.operand(f.Base); f.Exponent != 1 {
			p.write("^", strconv.Itoa(f.Exponent))
		}
	case Variable:
		p.write(f.Letter, strconv.Itoa(f.Index))
	case Inner:
		p.item(f.Value)
	}
}

func (p *printer) joined(n int, separator string, write func(i int)) {
	for i := 0; i < n && p.err == nil; i++ {
		if i > 0 {
			p.write(separator)
		}
		write(i)
	}
}

// operand puts a sum in parentheses.
func (p *printer) operand(f Form) {
	if sum, ok := f.(Sum); ok && sum.Len > 1 {
		f = Parenthesised(f)
	}
	p.form(f)
}

func (p *printer) sum(s Sum) {
	if s.Len == 0 {
		p.write("0")
	}
	p.joined(s.Len, "", func(i int) {
		term := s.Term(i)
		if negative, ok := term.(Negative); ok && i > 0 {
			p.write(" - ")
			term = negative.Of
		} else if i > 0 {
			p.write(" + ")
		}
		p.form(term)
	})
}

func (p *printer) number(v Value) {
	if f, ok := v.(Fraction); ok {
		p.fraction(f.rat)
	} else {
		p.integer(v.(Int))
	}
}

func (p *printer) cycles(c Cycles) {
	if c.Points == nil || c.Perm.IsIdentity() {
		p.perm(c.Perm)
		return
	}
	for _, cycle := range c.Perm.Cycles() {
		names := make([]string, len(cycle))
		for i, x := range cycle {
			names[i] = c.Points[x]
		}
		p.write("(", strings.Join(names, " "), ")")
	}
}

// Cite writes a text in pieces, which end between characters.
func (p *printer) quoted(text string) {
	p.write(`"`)
	for text != "" && p.err == nil {
		end := min(len(text), chunk)
		for end < len(text) && !utf8.RuneStart(text[end]) {
			end++
		}
		p.write(escapeQuoted(text[:end]))
		text = text[end:]
	}
	p.write(`"`)
}

func (p *printer) integer(n Int) {
	switch {
	case p.err != nil:
	case n.large == nil:
		p.write(strconv.Itoa(n.small))
	case p.brief && n.large.BitLen() > 4*max(p.most, 1000):
		digits, err := arith.Digits(p.ctx, n.large)
		p.fail(err)
		p.write("(", limit.Grouped(digits), " digits)")
	default:
		text, err := arith.Decimal(p.ctx, n.large)
		p.fail(err)
		p.write(text)
	}
}

func (p *printer) fraction(r *big.Rat) {
	p.integer(NewBig(r.Num()))
	if !r.IsInt() {
		p.write("/")
		p.integer(NewBig(r.Denom()))
	}
}

func (p *printer) perm(q perm.Perm) {
	switch {
	case p.err != nil:
	case p.brief && len(q) > p.most:
		p.write(p.style.Notation.Beginning(q, p.most))
	default:
		for piece := range p.style.Notation.Pieces(q) {
			if p.write(string(piece)); p.err != nil {
				return
			}
		}
		if len(q) > chunk { // it may be short to write, but was long to look through
			p.fail(p.ctx.Err())
		}
	}
}
