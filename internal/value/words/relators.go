package words

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"permrepl/internal/core/perm"
	"permrepl/internal/core/presentation"
	"permrepl/internal/core/word"
	"permrepl/internal/value"
)

// Relators is a presentation that was found for a group. Its text, typed in, makes an isomorphic group.
type Relators struct {
	of       *value.Group
	found    *presentation.Found
	names    []string
	reversed bool // the last letter of a written word acts first
}

// NewRelators returns a short presentation of g. Generators that g has named keep their names.
func NewRelators(ctx context.Context, s value.Style, g *value.Group) (*Relators, error) {
	found, err := presentation.Find(ctx, g.Group)
	if err != nil {
		return nil, err
	}
	if found.Generators == 0 {
		found = &presentation.Found{Presentation: presentation.Presentation{Generators: 1, Relators: []word.Word{presentation.Generator(0)}}, Elements: []perm.Perm{nil}}
	}
	r := &Relators{of: g, found: found, reversed: g.Domain.Composition(s) == perm.RightToLeft}
	for _, x := range found.Elements {
		if i := slices.IndexFunc(g.Generators(), x.Equal); i >= 0 && i < len(g.Names) && isPlainName(g.Names[i]) {
			r.names = append(r.names, g.Names[i])
		}
	}
	if len(r.names) < found.Generators {
		r.names = letterNames(found.Generators)
	}
	return r, nil
}

func isPlainName(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' })
}

func letterNames(n int) []string {
	const letters = "abcdfghlmnpqrstuvw" // not those that have a meaning: e, i, j, k and x
	names := make([]string, n)
	for i := range names {
		if names[i] = "g" + strconv.Itoa(i+1); n <= len(letters) {
			names[i] = letters[i : i+1]
		}
	}
	return names
}

// Noun implements value.Value.
func (*Relators) Noun() string { return "a presentation" }

// Form implements value.Value.
func (r *Relators) Form(context.Context, value.Style) (value.Form, error) {
	row := value.Row{value.Symbol("<")}
	for i, name := range r.names {
		row = append(row, value.Name(name), map[bool]value.Symbol{true: " | ", false: ", "}[i == len(r.names)-1])
	}
	for _, relator := range r.relators() {
		row = append(row, value.Inner{Value: relator}, value.Symbol(", "))
	}
	row[len(row)-1] = value.Symbol(">")
	return row, nil
}

func (r *Relators) relators() []value.Value {
	return value.Each(r.found.Relators, func(relator word.Word) value.Formula {
		root, exponent := presentation.Root(relator)
		var factors value.Factors
		for _, s := range root {
			factors = append(factors, value.Raised{Base: value.Name(r.names[s.Generator]), Exponent: s.Power})
		}
		if r.reversed {
			slices.Reverse(factors)
		}
		switch {
		case exponent == 1:
			return value.Formula{Is: factors}
		case len(root) == 1:
			return value.Formula{Is: value.Raised{Base: value.Name(r.names[root[0].Generator]), Exponent: exponent}}
		}
		return value.Formula{Is: value.Raised{Base: value.Parenthesised(factors), Exponent: exponent}}
	})
}

func (r *Relators) elements() []value.Value { return value.Each(r.found.Elements, r.of.Domain.Element) }

// Remark implements value.Remarked: it says what the generators stand for.
func (r *Relators) Remark(ctx context.Context, s value.Style) string {
	meanings := make([]string, len(r.names))
	for i, x := range r.elements() {
		meanings[i] = r.names[i] + " = " + value.Brief(ctx, x, s, 40)
	}
	return strings.Join(meanings, ", ")
}

// GAP implements value.InGAP. A function lends the generators of a free group their names.
func (r *Relators) GAP(context.Context) (value.Form, error) {
	numbered := *r
	numbered.names = make([]string, len(r.names))
	for i := range r.names {
		numbered.names[i] = "F." + strconv.Itoa(i+1)
	}
	return QuotientInGAP(r.names, numbered.relators()), nil
}

// QuotientInGAP writes the free group on some names, divided by relators in F.1, F.2, ….
func QuotientInGAP(names []string, relators []value.Value) value.Form {
	quotient := value.Row{value.Symbol("F -> F / "), value.Brackets{Open: "[", Items: relators}}
	return value.Applied{Name: "CallFuncList", Args: []value.Value{value.Formula{Is: quotient}, value.NewList(value.Formula{Is: value.Applied{Name: "FreeGroup", Args: value.Texts(names)}})}}
}

// Fields implements value.Recorded.
func (r *Relators) Fields(context.Context, value.Style) (value.Record, error) {
	return value.Record{{Name: "generators", Value: value.NewList(value.Texts(r.names)...)}, {Name: "relators", Value: value.NewList(r.relators()...)}, {Name: "elements", Value: value.NewList(r.elements()...)}}, nil
}

// Source implements value.Sourced. A later release may find other relators.
func (r *Relators) Source(context.Context) (string, error) { return "", value.NoSource(r) }
