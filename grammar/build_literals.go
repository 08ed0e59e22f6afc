package grammar

import (
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/support/limit"
)

func (b *builder) atom(t token) Expr {
	switch t.class {
	case name:
		return b.name(t)
	case number:
		return b.number(t.Span, digitsOf(b.slice(t.Span)))
	case letterRun, prebuilt:
		built := b.runs[t.Start][0]
		delete(b.runs, t.Start)
		return built
	case quoted:
		return &Text{t.Span, b.unquote(t.Span)}
	}
	if t.symbol == "∅" {
		return &Collection{Span: t.Span, Kind: SetBrackets}
	}
	return &Bool{t.Span, t.symbol == "true"}
}

func (b *builder) name(t token) *Name {
	text := plainLetters(b.slice(t.Span))
	if last := text[len(text)-1]; last == '}' || last == 'Z' {
		text = withinName.Replace(text)
	}
	return &Name{t.Span, text}
}

// withinName drops what S_{10} and Z / 12Z have only for show.
var withinName = strings.NewReplacer("{", "", "}", "", " ", "")

// digitsOf returns a numeral without whatever splits it.
func digitsOf(numeral string) string {
	return strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, numeral)
}

func (b *builder) number(span Span, digits string) *Number {
	if !b.within(limit.Digits, len(digits), span) {
		return &Number{Span: span}
	}
	if n, err := strconv.ParseInt(digits, 10, 64); err == nil {
		return &Number{span, big.NewInt(n)}
	}
	return &Number{span, arith.ParseDecimal(digits)}
}

// exponent builds what a superscript says.
func (b *builder) exponent(span Span) Expr {
	first, size := utf8.DecodeRuneInString(b.slice(span))
	switch {
	case first == '^':
		s := scanSpan(b.text, Span{span.Start + size, span.End})
		if t := s.next(); t.class == number {
			return b.atom(t)
		}
		return &Unary{Span{span.Start + size, span.End}, Negate, b.atom(s.next())}
	case isRaisedMinus(first):
		return &Unary{span, Negate, b.exponent(Span{span.Start + size, span.End})}
	case isRaisedDigit(first):
		return b.number(span, plainLetters(b.slice(span)))
	}
	return &Name{span, plainLetters(b.slice(span))}
}

func opensText(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return closingQuotes(first) != ""
}

// unquote resolves the escapes of a text. A backslash that starts none stands for itself, as LaTeX needs.
func (b *builder) unquote(span Span) string {
	_, opening := utf8.DecodeRuneInString(b.slice(span))
	_, closing := utf8.DecodeLastRuneInString(b.slice(span))
	rest := b.text[span.Start+opening : span.End-closing]
	var value strings.Builder
	for {
		before, after, found := strings.Cut(rest, `\`)
		value.WriteString(before)
		if !found {
			return value.String()
		}
		r, size := escaped(after)
		value.WriteRune(r)
		rest = after[size:]
	}
}

// escaped returns the character that a backslash before the text stands for, and how much of the text that takes.
func escaped(text string) (r rune, size int) {
	if text == "" {
		return '\\', 0
	}
	if i := strings.IndexByte(`"\ntr`, text[0]); i >= 0 {
		return rune("\"\\\n\t\r"[i]), 1
	}
	const longest = len("u{10ffff}")
	if inner, ok := strings.CutPrefix(text[:min(len(text), longest)], "u{"); ok {
		hex, _, closed := strings.Cut(inner, "}")
		if code, err := strconv.ParseUint(hex, 16, 31); closed && err == nil && utf8.ValidRune(rune(code)) {
			return rune(code), len("u{}") + len(hex)
		}
	}
	return '\\', 0
}
