package builtin

import (
	"fmt"
	"math/big"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

// FewElements is the size up to which working goes through a group element by element.
const FewElements = 24

// ByFirst explains by the first of the methods that applies. One that does not returns nil, and has written nothing.
func ByFirst[T any](w Working, about T, methods ...func(Working, T) (*value.Report, error)) (*value.Report, error) {
	for _, method := range methods {
		if report, err := method(w, about); report != nil || err != nil {
			return report, err
		}
	}
	return nil, nil
}

// In returns the same working, to write permutations as the elements of a domain, by their names.
func (w Working) In(d *value.Domain) Working {
	call := *w.Call
	call.Domain, call.forPeople = d, true
	return Working{&call, w.Report}
}

// Conjugate writes the conjugate of h by g as the product that h^g stands for.
func (w Working) Conjugate(h, g string) string {
	switch {
	case w.Domain.IsAdditive():
		return fmt.Sprintf("%s + %s - %[1]s", g, h)
	case w.Domain.Composition(w.Style()) == perm.LeftToRight:
		return fmt.Sprintf("%s^-1*%s*%[1]s", g, h)
	}
	return fmt.Sprintf("%s*%s*%[1]s^-1", g, h)
}

// Power writes x^k, or k*x in a group that is written with +.
func (w Working) Power(x, k string) string {
	if w.Domain.IsAdditive() {
		return k + "*" + x
	}
	return x + "^" + k
}

// Factor writes an element so that it can stand in a product or under an exponent.
func (w Working) Factor(p perm.Perm) string { return Enclosed(w.BriefPerm(p)) }

// Enclosed puts a text in parentheses, unless it is one name, one number without a sign or one pair of brackets.
func Enclosed(text string) string {
	depth := 0
	for i, c := range text {
		switch c {
		case '(', '[', '{', '<':
			depth++
		case ')', ']', '}', '>':
			if depth--; depth == 0 && i < len(text)-1 {
				return "(" + text + ")"
			}
		case ' ', '*', '^', '-', '/':
			if depth == 0 {
				return "(" + text + ")"
			}
		}
	}
	return text
}

// Amount is value.Count for a number of any size.
func (w Working) Amount(n *big.Int, noun string) string {
	if arith.IsOne(n) {
		return "1 " + noun
	}
	return w.Sprintf("%v %ss", n, noun)
}

// AtMost reports whether n is no more than a bound.
func AtMost(n *big.Int, bound int) bool { return n.Cmp(big.NewInt(int64(bound))) <= 0 }
