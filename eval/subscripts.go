package eval

import (
	"math/big"
	"strings"
	"unicode"

	"permrepl/eval/internal/topic"
	"permrepl/grammar"
	"permrepl/internal/value"
)

// This file reads the names that have a subscript, such as Z_n and n₃.

// spelling returns a name with a _ before a lowered subscript, so that n₂ is n_2.
func (f *frame) spelling(e *grammar.Name) string {
	written := strings.TrimLeft(f.routine.source.Slice(e.Span), "({ ")
	if at := strings.IndexFunc(written, func(r rune) bool { return '₀' <= r && r <= 'ₜ' }); at > 0 && strings.HasPrefix(e.Text, written[:at]) {
		return e.Text[:at] + "_" + e.Text[at:]
	}
	return e.Text
}

// integerFor returns the value of a subscript that is a numeral or the name of an integer, or else nil.
func (f *frame) integerFor(e *grammar.Name, subscript string) value.Value {
	if n, ok := new(big.Int).SetString(subscript, 10); ok {
		return value.NewBig(n)
	}
	if v := f.find(e, subscript); value.Is[value.Int](v) {
		return v
	}
	return nil
}

// subscripted returns how to find the value of a name such as Z_n, Z/nZ or n_3, or else nil.
func (f *frame) subscripted(e *grammar.Name) func() (value.Value, error) {
	if b, p, _ := topic.Subscripted(f.spelling(e)); b == topic.Lookup("sylow_count") && f.ambient(e) != nil && f.integerFor(e, p) != nil {
		return func() (value.Value, error) { return f.Builtin(b.Name, f.ambient(e), f.integerFor(e, p)) }
	}
	letter, n := e.Text[:1], strings.TrimPrefix(e.Text[1:], "_")
	if divisor, isRing := strings.CutPrefix(n, "/"); isRing {
		if a, b := f.find(e, "Z"), f.find(e, divisor); a != nil && b != nil { // a user's own names
			return func() (value.Value, error) {
				x, err := f.operate(&grammar.Binary{Span: e.Span, Op: grammar.Divide, Left: e, Right: &grammar.Name{Span: e.Span, Text: divisor}}, operandOf(a), operandOf(b))
				return x.value(), err
			}
		}
		n = strings.TrimSuffix(divisor, "Z")
	}
	if n == "" || !unicode.IsLower(rune(n[0])) || !strings.ContainsAny(letter, "SACDZUF") || f.integerFor(e, n) == nil {
		return nil
	}
	ready := letter + f.integerFor(e, n).(value.Int).Big().String()
	if !topic.IsReady(ready) {
		return nil
	}
	return func() (value.Value, error) { return f.readyValue(ready) }
}
