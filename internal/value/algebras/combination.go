package algebras

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/groupring"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
)

// Combination is an element of a group algebra.
type Combination struct {
	In    Algebra
	Terms groupring.Element
}

// Noun implements Value.
func (*Combination) Noun() string { return "an element of a group algebra" }

// listed returns the elements of the group in their order, and their coefficients.
func (x *Combination) listed(ctx context.Context) (elements, coefficients []value.Value, err error) {
	d := x.In.Over.Domain
	terms, err := value.SortedByKey(ctx, x.Terms, func(t groupring.Term) (value.Value, error) { return d.SortKey(ctx, t.Perm) })
	return value.Each(terms, func(t groupring.Term) value.Value { return d.Element(t.Resize(x.In.Over.Degree())) }),
		value.Each(terms, func(t groupring.Term) value.Value { return value.NewCyclotomic(t.Coefficient) }), err
}

// Form implements Value: 2*() - (1 2). Elements that look like numbers or sums are put in brackets: 2*[0] - [1].
func (x *Combination) Form(ctx context.Context, s value.Style) (value.Form, error) {
	elements, coefficients, err := x.listed(ctx)
	if len(elements) == 0 || err != nil {
		return value.Number{Value: value.NewInt(0)}, err
	}
	identity, err := x.In.Over.Domain.Element(nil).Form(ctx, s)
	bracketed := true
	switch identity.(type) {
	case value.Cycles, value.Name, value.Symbol, value.Array, value.Brackets:
		bracketed = value.Brief(ctx, value.Formula{Is: identity}, s, 2) == "1"
	}
	return value.Sum{Len: len(elements), Term: func(i int) value.Form {
		var element value.Form = value.Inner{Value: elements[i]}
		if bracketed {
			element = value.Brackets{Open: "[", Items: elements[i : i+1]}
		}
		return multiple(coefficients[i], element)
	}}, err
}

// multiple writes a number times a form, with its sign in front unless it is a sum.
func multiple(coefficient value.Value, of value.Form) value.Form {
	c, _ := value.AsCyclotomic(coefficient)
	switch summands := c.Spell().Summands; {
	case len(summands) > 1:
		return value.Factors{value.Parenthesised(value.Inner{Value: coefficient}), of}
	case summands[0].Coefficient.Sign() < 0:
		return value.Negative{Of: multiple(value.NewCyclotomic(c.Neg()), of)}
	case value.IsOne(coefficient):
		return of
	}
	return value.Factors{value.Inner{Value: coefficient}, of}
}

// Fields implements value.Recorded.
func (x *Combination) Fields(ctx context.Context, _ value.Style) (value.Record, error) {
	elements, coefficients, err := x.listed(ctx)
	return value.Record{{Name: "elements", Value: value.NewList(elements...)}, {Name: "coefficients", Value: value.NewList(coefficients...)}}, err
}

// Source implements value.Sourced.
func (x *Combination) Source(ctx context.Context) (string, error) {
	g, err := value.Shared(ctx, x.In.Over)
	if err != nil {
		return "", err
	}
	elements, coefficients, err := x.listed(ctx)
	if err != nil {
		return "", err
	}
	return value.SourceOfCall(ctx, "saved_combination", g, value.NewList(elements...), value.NewList(coefficients...))
}

// GAP implements value.InGAP.
func (x *Combination) GAP(ctx context.Context) (value.Form, error) {
	elements, coefficients, err := x.listed(ctx)
	family := value.Formula{Is: value.Row{value.Symbol("FamilyObj(Zero("), value.Inner{Value: x.In}, value.Symbol("))")}}
	args := []value.Value{family, value.NewInt(0), value.NewList(coefficients...), value.NewList(elements...)}
	return value.Applied{Name: "ElementOfMagmaRing", Args: args}, err
}

// Remark implements value.Remarked.
func (*Combination) Remark(context.Context, value.Style) string { return "in the group algebra" }

// Adopt implements value.Adopter: a number is that multiple of the identity.
func (x *Combination) Adopt(_ context.Context, v value.Value) (value.Value, bool, error) {
	if c, ok := value.AsCyclotomic(v); ok && !value.IsElement(v) {
		return x.In.scalar(c), true, nil
	}
	return v, value.Is[*Combination](v), nil
}

// beside returns an operand in the algebra of x. It may be a number, or an element of the group.
func (x *Combination) beside(ctx context.Context, v value.Value) (groupring.Element, error) {
	if value.IsScalar(v) {
		v, _, _ = x.Adopt(ctx, v)
	} else if value.IsElement(v) {
		var err error
		if v, err = x.In.Call(ctx, []value.Value{v}); err != nil {
			return nil, err
		}
	}
	y, ok := v.(*Combination)
	if !ok {
		return nil, value.ErrUndefined
	}
	if same, err := x.In.Equals(ctx, y.In); !same {
		return nil, cmp.Or(err, hint.With(x.In.mismatch(ctx, y.In), "R(x) puts an element of the algebra of a subgroup in R"))
	}
	if x.In.Over.Domain.Shares(y.In.Over.Domain) {
		return y.Terms, nil
	}
	y, err := x.In.carry(ctx, y)
	if err != nil {
		return nil, err
	}
	return y.Terms, nil
}

// Operate implements value.Operand.
func (x *Combination) Operate(ctx context.Context, s value.Style, op value.Op, a, b value.Value) (value.Value, error) {
	terms, err := x.operate(ctx, s, op, a, b)
	if err != nil {
		return nil, err
	}
	return &Combination{x.In, terms}, nil
}

func (x *Combination) operate(ctx context.Context, s value.Style, op value.Op, a, b value.Value) (groupring.Element, error) {
	if k, ok := b.(value.Int); ok && op == value.ToThe {
		return x.Terms.Power(ctx, k.Big())
	}
	if !slices.Contains([]value.Op{value.Plus, value.Minus, value.Times, value.Over}, op) {
		return nil, value.ErrUndefined
	}
	if a == nil {
		a = value.NewInt(0)
	}
	left, err := x.beside(ctx, a)
	if err != nil {
		return nil, err
	}
	right, err := x.beside(ctx, b)
	if err == nil && op == value.Minus {
		right, err = right.Scaled(ctx, cyclotomic.Int(-1))
	} else if err == nil && op == value.Over {
		right, err = right.Power(ctx, big.NewInt(-1))
	}
	switch {
	case err != nil:
		return nil, err
	case op == value.Plus || op == value.Minus:
		return left.Plus(right)
	case x.In.Over.Domain.Composing(ctx, s) == perm.LeftToRight:
		return left.Then(ctx, right)
	}
	return right.Then(ctx, left)
}

// Family implements value.Ordered.
func (*Combination) Family() value.Family { return value.AmongOthers }

// CompareTo goes by the groups, and then by the sets of the pairs of an element and its coefficient.
func (x *Combination) CompareTo(c *value.Comparer, other value.Value) int {
	y := other.(*Combination)
	if order := x.In.CompareTo(c, y.In); order != 0 {
		return order
	}
	pairs := func(x *Combination) value.Value {
		set, err := value.NewSet(c.Ctx, value.Each(x.Terms, func(t groupring.Term) *value.List {
			return value.NewList(x.In.Over.Domain.Element(t.Resize(x.In.Over.Degree())), value.NewCyclotomic(t.Coefficient))
		})...)
		if c.Keep(0, err); err != nil {
			return value.NewList()
		}
		return set
	}
	return c.Compare(pairs(x), pairs(y))
}

// Equals implements value.Equating.
func (x *Combination) Equals(ctx context.Context, other value.Value) (bool, error) {
	if same, err := x.In.Equals(ctx, other.(*Combination).In); !same {
		return false, err
	}
	terms, err := x.beside(ctx, other)
	return slices.EqualFunc(x.Terms, terms, func(a, b groupring.Term) bool {
		return a.Equal(b.Perm) && a.Coefficient.Equal(b.Coefficient)
	}), err
}
