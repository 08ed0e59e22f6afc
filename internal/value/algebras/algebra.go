// Package algebras has the algebra of a group over the cyclotomic numbers, and its elements.
package algebras

import (
	"cmp"
	"context"
	"fmt"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/structure/groupring"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
)

// Algebra is the sums of multiples of the elements of a group.
type Algebra struct{ Over *value.Group }

// Noun implements Value.
func (Algebra) Noun() string { return "a group algebra" }

// Form implements Value.
func (a Algebra) Form(context.Context, value.Style) (value.Form, error) {
	return value.Applied{Name: "group_algebra", Args: []value.Value{a.Over}}, nil
}

// Fields implements value.Recorded.
func (a Algebra) Fields(context.Context, value.Style) (value.Record, error) {
	return value.Record{{Name: "group", Value: a.Over}}, nil
}

// Source implements value.Sourced.
func (a Algebra) Source(ctx context.Context) (string, error) {
	return value.SourceOfCall(ctx, "group_algebra", a.Over)
}

// GAP implements value.InGAP.
func (a Algebra) GAP(context.Context) (value.Form, error) {
	return value.Applied{Name: "GroupRing", Args: []value.Value{value.Verbatim("Cyclotomics"), a.Over}}, nil
}

// Remark implements value.Remarked.
func (a Algebra) Remark(ctx context.Context, _ value.Style) string {
	if order := value.QuickSize(ctx, a.Over); order != nil {
		return "of dimension " + value.Cite(ctx, value.NewBig(order))
	}
	return ""
}

// ArgumentDomain returns the terms in which the argument of a call is read.
func (a Algebra) ArgumentDomain() *value.Domain { return a.Over.Domain }

// Call implements value.Callable. It takes an element of the group or of the algebra of a subgroup, or else a number.
func (a Algebra) Call(ctx context.Context, args []value.Value) (value.Value, error) {
	var v value.Value = value.NewList(args...)
	if len(args) == 1 {
		v = args[0]
	}
	if x, ok := v.(*Combination); ok {
		return a.carry(ctx, x)
	}
	p, found, err := a.Over.ReadMember(ctx, v)
	if found {
		return &Combination{a, groupring.Of(p)}, nil
	}
	if c, ok := value.AsCyclotomic(v); ok && err == nil && !value.IsElement(v) && a.Over.Domain.Numbered() {
		return a.scalar(c), nil
	}
	return nil, cmp.Or(err, value.NotAnElement(ctx, v, a.Over))
}

func (a Algebra) scalar(c *cyclotomic.Number) *Combination {
	if c.IsZero() {
		return &Combination{In: a}
	}
	return &Combination{a, groupring.Element{{Coefficient: c}}}
}

// carry returns an element of the algebra of a subgroup as one of a.
func (a Algebra) carry(ctx context.Context, x *Combination) (*Combination, error) {
	into, err := maps.Inclusion(ctx, x.In.Over, a.Over)
	terms := make([]groupring.Term, len(x.Terms))
	for i := 0; i < len(terms) && err == nil; i++ {
		terms[i].Coefficient = x.Terms[i].Coefficient
		terms[i].Perm, err = into.Apply(ctx, x.Terms[i].Perm)
	}
	if err != nil {
		return nil, err
	}
	sum, err := groupring.Sum(terms)
	return &Combination{a, sum}, err
}

// Family implements value.Ordered.
func (Algebra) Family() value.Family { return value.AmongOthers }

// CompareTo implements value.Ordered.
func (a Algebra) CompareTo(c *value.Comparer, other value.Value) int {
	return c.Compare(a.Over, other.(Algebra).Over)
}

// Equals implements value.Equating.
func (a Algebra) Equals(ctx context.Context, other value.Value) (bool, error) {
	b := other.(Algebra)
	if a.Over.Group == b.Over.Group && a.Over.Domain.Shares(b.Over.Domain) {
		return true, nil
	}
	return value.Equal(ctx, a.Over, b.Over)
}

// Remake is the maker that the Source of a Combination calls.
func Remake(ctx context.Context, args []value.Value) (value.Value, bool) {
	g, ok := args[0].(*value.Group)
	elements, _ := value.Listed(args[1])
	coefficients, _ := value.Listed(args[2])
	terms := make([]groupring.Term, len(elements))
	ok = ok && len(coefficients) == len(elements)
	for i := 0; i < len(terms) && ok; i++ {
		if terms[i].Coefficient, ok = value.AsCyclotomic(coefficients[i]); ok {
			terms[i].Perm, ok, _ = g.ReadMember(ctx, elements[i])
		}
	}
	if !ok {
		return nil, false
	}
	sum, err := groupring.Sum(terms)
	return &Combination{Algebra{g}, sum}, err == nil
}

func (a Algebra) mismatch(ctx context.Context, b Algebra) error {
	return fmt.Errorf("these lie in the algebras of different groups, %s and %s", value.Cite(ctx, a.Over), value.Cite(ctx, b.Over))
}
