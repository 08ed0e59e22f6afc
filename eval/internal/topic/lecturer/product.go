package lecturer

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

// product reads one element. A factor need not lie in the group, as the cycles of (1 2)(3 4) do not in A4.
type product struct {
	*terms
	text, rest string
}

func (t *terms) expression(text string) (value.Value, error) {
	p := &product{t, text, text}
	v, err := p.signedTerm()
	for err == nil && t.additive && (p.sees("+") || p.sees("-")) {
		var next value.Value
		p.takes("+")
		if next, err = p.signedTerm(); err == nil {
			v, err = t.times(v, next)
		}
	}
	if err == nil && p.rest != "" {
		err = p.unexpected()
	}
	return v, err
}

func (p *product) sees(sign string) bool {
	p.rest = strings.TrimLeft(p.rest, " ")
	return strings.HasPrefix(p.rest, sign)
}

func (p *product) takes(sign string) (found bool) {
	p.rest, found = strings.CutPrefix(strings.TrimLeft(p.rest, " "), sign)
	return found
}

func (p *product) unexpected() error {
	if p.rest == "" {
		return errors.New("an element is missing")
	}
	before := strings.TrimSuffix(p.text, p.rest)
	if first, _ := utf8.DecodeRuneInString(p.rest); unicode.IsLetter(first) { // a name is quoted from its start
		before = strings.TrimRightFunc(before, unicode.IsLetter)
	}
	return fmt.Errorf("%s is no element of the group", excerpt(p.text[len(before):]))
}

// integer takes a number, if one comes next, with its sign.
func (p *product) integer() (n int, found bool) {
	text := strings.TrimLeft(p.rest, " ")
	rest := strings.TrimLeft(strings.TrimPrefix(text, "-"), "0123456789")
	n, err := strconv.Atoi(text[:len(text)-len(rest)])
	if err == nil {
		p.rest = rest
	}
	return n, err == nil
}

// signedTerm reads a product, or in a group with + a multiple.
func (p *product) signedTerm() (value.Value, error) {
	if p.additive {
		return p.multiple()
	}
	var v value.Value
	var err error
	if p.takes("-") { // so -3^2 is -(3^2)
		v, err = p.number(-1)
	}
	for first := true; err == nil && (first || !p.sees("+") && !p.sees("-") && p.rest != ""); first = false {
		var next value.Value
		if !first {
			p.takes("*")
		}
		if next, err = p.power(); err == nil && v != nil {
			next, err = p.times(v, next)
		}
		v = next
	}
	return v, err
}

func (p *product) multiple() (value.Value, error) {
	k := 1
	if p.takes("-") {
		k = -1
	}
	if n, found := p.integer(); found {
		if k *= n; p.sees("+") || p.sees("-") || p.rest == "" {
			return p.number(k)
		}
		if !p.takes("*") && unicode.IsDigit(rune(p.rest[0])) {
			return nil, p.unexpected()
		}
	}
	v, err := p.atom()
	if err != nil {
		return nil, err
	}
	return p.repeated(v, k)
}

func (p *product) power() (value.Value, error) {
	v, err := p.atom()
	if err != nil || !p.takes("^") {
		return v, err
	}
	exponent := p
	if p.sees("{") || p.sees("(") {
		exponent = &product{terms: p.terms}
		exponent.rest, p.rest = bracketed(p.rest)
	}
	k, found := exponent.integer()
	if !found || exponent != p && exponent.rest != "" {
		return nil, errors.New("an exponent must be an integer of at most 18 digits")
	}
	return p.repeated(v, k)
}

func (p *product) atom() (value.Value, error) {
	if err := p.Ctx.Err(); err != nil {
		return nil, err
	}
	if n, found := p.integer(); found {
		return p.number(n)
	}
	if !p.sees("(") && !p.sees("[") && !p.sees("<") {
		return p.name()
	}
	before := p.rest
	inside, rest := bracketed(before)
	p.rest = rest
	switch whole := before[:len(before)-len(rest)]; {
	case whole[0] == '<' && p.isIdentity(whole), inside == "" && whole[0] == '(':
		return p.identity, nil
	case whole[0] == '<':
		p.rest = before
		return nil, p.unexpected()
	case whole[0] == '(' && p.permutes && p.isCycle(inside):
		return p.cycle(inside)
	case whole[0] == '(' && len(items(inside)) == 1:
		return p.expression(inside)
	default:
		return p.memberOrPrinted(whole, p.data)
	}
}

// name takes the longest name that comes next, so that sr is s and then r, unless something is called sr.
func (p *product) name() (value.Value, error) {
	best := ""
	for name := range p.names() {
		if len(name) > len(best) && strings.HasPrefix(p.rest, name) {
			best = name
		}
	}
	if best == "" || best != p.rest && unicode.IsDigit(rune(p.rest[len(best)])) { // r2 may be r^2 or another name
		return nil, p.unexpected()
	}
	p.rest = p.rest[len(best):]
	return p.names()[best], nil
}

// data reads a number, a permutation, or a list of such.
func (t *terms) data(text string) (value.Value, error) {
	if n, err := strconv.Atoi(text); err == nil {
		return value.NewInt(n), nil
	}
	if !strings.HasPrefix(text, "(") && !strings.HasPrefix(text, "[") {
		return nil, (&product{t, text, text}).unexpected()
	}
	inside, rest := bracketed(text)
	if rest != "" || text[0] == '(' && len(items(inside)) < 2 {
		bare := *t
		bare.permutes, bare.additive, bare.points, bare.identity = true, false, nil, value.NewPerm(nil)
		return bare.expression(text)
	}
	entries, err := each(items(inside), t.data)
	return value.NewList(entries...), err
}

var numberedCycle = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^\d+( ?[, ] ?\d+)*$`) })

// isCycle leaves out a number that is an element, as the factors of (3)(5) are in units(8).
func (t *terms) isCycle(inside string) bool {
	if n, err := strconv.Atoi(inside); err == nil && t.group.Domain != nil {
		if _, found, _ := t.group.ReadMember(t.Ctx, value.NewInt(n)); found { // an interrupt is noticed at the next factor
			return false
		}
	}
	if t.points == nil {
		return numberedCycle().MatchString(inside)
	}
	return !slices.ContainsFunc(t.pointsIn(inside), func(name string) bool { return !slices.Contains(t.points, name) })
}

// pointsIn takes each character for a point if nothing separates them, as in (123).
func (t *terms) pointsIn(inside string) []string {
	if !strings.ContainsAny(inside, ", ") && !slices.Contains(t.points, inside) {
		return strings.Split(inside, "")
	}
	return strings.FieldsFunc(inside, func(r rune) bool { return r == ',' || r == ' ' })
}

func (t *terms) cycle(inside string) (value.Value, error) {
	var points []int
	for _, name := range t.pointsIn(inside) {
		x := slices.Index(t.points, name)
		if n, err := strconv.Atoi(name); err == nil && t.points == nil {
			x = n - 1
		}
		switch {
		case x < 0 || x >= t.degree:
			return nil, fmt.Errorf("%s is no point of the group", value.Shorten(name, 20))
		case slices.Contains(points, x):
			return nil, fmt.Errorf("%s is twice in one cycle", name)
		}
		points = append(points, x)
	}
	return t.onPoints(perm.Cycle(t.degree, points...)), nil
}
