// Package fields has the finite fields and their elements, and says where the entries of a vector or a matrix lie.
package fields

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
)

// Scalar is an element of a finite field. It is written in that field, and is equal to its image in any larger one.
type Scalar struct {
	field *finite.Field
	a     finite.Element
}

var (
	_ value.Member   = Scalar{}
	_ value.Spanning = Scalar{}
	_ value.Ordered  = Scalar{}
)

// Element returns an element of f as a value.
func Element(f *finite.Field, a finite.Element) Scalar { return Scalar{f, a} }

// Get undoes Element.
func (x Scalar) Get() (*finite.Field, finite.Element) { return x.field, x.a }

// IsPrime reports whether x lies in the prime field.
func (x Scalar) IsPrime() bool { return x.a < finite.Element(x.field.P) }

// Modulus returns the characteristic.
func (x Scalar) Modulus() int { return x.field.P }

// In returns x as an element of f, and whether it lies there.
func (x Scalar) In(f *finite.Field) (finite.Element, bool) {
	if f == x.field || x.IsPrime() {
		return x.a, f.P == x.field.P
	}
	if least, a := x.field.Smallest(x.a); f.Includes(least) {
		return f.Embed(least, a), true
	}
	return 0, false
}

// Noun implements value.Value.
func (x Scalar) Noun() string { return "an element of " + x.field.String() }

// Form implements value.Value.
func (x Scalar) Form(context.Context, value.Style) (value.Form, error) {
	if x.IsPrime() {
		return value.Number{Value: x.Plain()}, nil
	}
	return value.Raised{Base: value.Variable{Letter: "w", Index: x.field.Q}, Exponent: x.field.Log(x.a)}, nil
}

// Qualifier implements value.Qualified.
func (x Scalar) Qualifier() string { return "in " + x.field.String() }

// Remark implements value.Remarked.
func (x Scalar) Remark(ctx context.Context, _ value.Style) string {
	if x.IsPrime() || x.field.Log(x.a) < x.field.Degree {
		return x.Qualifier()
	}
	return value.Cite(ctx, Polynomial(x.field.Coefficients(x.a), value.Variable{Letter: "w", Index: x.field.Q})) + ", " + x.Qualifier()
}

// Polynomial writes a polynomial over a prime field, whose coefficients are listed from the constant up.
func Polynomial(coefficients []finite.Element, variable value.Form) value.Formula {
	var terms []value.Form
	for k := len(coefficients) - 1; k >= 0; k-- {
		c, power := value.Number{Value: value.NewInt(int(coefficients[k]))}, value.Raised{Base: variable, Exponent: k}
		switch {
		case k == 0 && (coefficients[k] != 0 || terms == nil):
			terms = append(terms, c)
		case coefficients[k] == 1:
			terms = append(terms, power)
		case coefficients[k] != 0:
			terms = append(terms, value.Factors{c, power})
		}
	}
	return value.Formula{Is: value.Sum{Len: len(terms), Term: func(i int) value.Form { return terms[i] }}}
}

// ParentName implements value.Parented.
func (x Scalar) ParentName() string { return fmt.Sprintf("fields of characteristic %d", x.field.P) }

// Fields implements value.Recorded.
func (x Scalar) Fields(ctx context.Context, _ value.Style) (value.Record, error) {
	own := value.Field{Name: "value", Value: x.Plain()}
	if !x.IsPrime() {
		own = value.Field{Name: "power", Value: value.NewInt(x.field.Log(x.a))}
	}
	return value.Record{{Name: "text", Value: value.Text(value.Cite(ctx, x))}, {Name: "field", Value: value.NewInt(x.field.Q)}, own}, nil
}

// Source implements value.Sourced.
func (x Scalar) Source(context.Context) (string, error) {
	if x.IsPrime() {
		return fmt.Sprintf("%s(%d)", x.field, x.a), nil
	}
	return fmt.Sprintf("primitive_element(%s)^%d", x.field, x.field.Log(x.a)), nil
}

// GAP implements value.InGAP.
func (x Scalar) GAP(context.Context) (value.Form, error) {
	root := func(q, k int) value.Form {
		return value.Raised{Base: value.Applied{Name: "Z", Args: []value.Value{value.NewInt(q)}}, Exponent: k}
	}
	switch {
	case !x.IsPrime():
		return root(x.field.Q, x.field.Log(x.a)), nil
	case x.a == 1:
		return root(x.field.P, 0), nil
	}
	return value.Factors{value.Number{Value: x.Plain()}, root(x.field.P, 0)}, nil
}

// together returns two values as elements of the least field that holds both of theirs, or ErrUndefined.
func together(ctx context.Context, a, b value.Value) (f *finite.Field, x, y finite.Element, err error) {
	s, err := Of(ctx, a, b)
	if err != nil {
		return nil, 0, 0, err
	}
	if !IsEntry(a) || !IsEntry(b) {
		return nil, 0, 0, value.ErrUndefined
	}
	if x, err = s.Read(ctx, a); err == nil {
		y, err = s.Read(ctx, b)
	}
	return s.Field, x, y, err
}

// Operate implements value.Operand.
func (x Scalar) Operate(ctx context.Context, _ value.Style, op value.Op, a, b value.Value) (value.Value, error) {
	k, isInteger := value.AsInt(b)
	switch {
	case a == nil:
		return Scalar{x.field, x.field.Neg(x.a)}, nil
	case op == value.ToThe && isInteger:
		return x.Power(ctx, k.Big())
	case op == value.ToThe && value.Is[Scalar](b) && IsEntry(a):
		return nil, hint.With(fmt.Errorf("an exponent is an integer, and %s is %s", value.Cite(ctx, b), b.Noun()),
			"int(x) is the number of an element of a prime field")
	case op == value.ToThe && value.Is[value.Fraction](b): // or it would be read in the field, and conjugate
		return nil, fmt.Errorf("an exponent is an integer, and %s is %s", value.Cite(ctx, b), b.Noun())
	case op != value.Plus && op != value.Minus && op != value.Times && op != value.Over:
		return nil, value.ErrUndefined
	}
	f, u, v, err := together(ctx, a, b)
	switch {
	case err != nil:
		return nil, err
	case op == value.Plus:
		return Scalar{f, f.Add(u, v)}, nil
	case op == value.Minus:
		return Scalar{f, f.Sub(u, v)}, nil
	case op == value.Times:
		return Scalar{f, f.Mul(u, v)}, nil
	case v == 0:
		return nil, fmt.Errorf("%w in %s", arith.ErrDivisionByZero, f)
	}
	return Scalar{f, f.Quo(u, v)}, nil
}

// Adopt implements value.Adopter.
func (x Scalar) Adopt(ctx context.Context, v value.Value) (value.Value, bool, error) {
	switch v := v.(type) {
	case Scalar:
		return v, v.field.P == x.field.P, nil
	case value.Perm:
		return Scalar{x.field, 1}, v.IsIdentity(), nil
	}
	if !IsEntry(v) {
		return nil, false, nil
	}
	a, undefined := Scalars{Field: x.field}.Read(ctx, v)
	return Scalar{x.field, a}, undefined == nil, nil
}

// Times implements value.Member.
func (x Scalar) Times(ctx context.Context, s value.Style, other value.Value) (value.Value, error) {
	return x.Operate(ctx, s, value.Times, x, other)
}

// Power implements value.Member.
func (x Scalar) Power(_ context.Context, k *big.Int) (value.Value, error) {
	if x.a == 0 && k.Sign() < 0 {
		return nil, fmt.Errorf("%w in %s", arith.ErrDivisionByZero, x.field)
	}
	return Scalar{x.field, x.field.PowBig(x.a, k)}, nil
}

// Order implements value.Periodic.
func (x Scalar) Order(context.Context) (*big.Int, error) {
	if x.a == 0 {
		return nil, hint.With(fmt.Errorf("0 has no order in %s, since no power of it is 1", x.field),
			"the order of an element of a field is multiplicative; under + every element but 0 has order %d", x.field.P)
	}
	return big.NewInt(int64(x.field.Order(x.a))), nil
}

// A power is a Scalar outside the prime field, as it stands among values of other kinds.
type power struct{ x Scalar }

func (power) Noun() string { return "an element of a finite field" }

func (p power) Form(ctx context.Context, s value.Style) (value.Form, error) { return p.x.Form(ctx, s) }

// Plain implements value.StandIn: an element of the prime field takes the place of its number.
func (x Scalar) Plain() value.Value {
	if x.IsPrime() {
		return value.NewInt(int(x.a))
	}
	return power{x}
}

// Family implements value.Ordered.
func (x Scalar) Family() value.Family {
	if x.IsPrime() {
		return value.AmongNumbers
	}
	return value.AmongOthers
}

// CompareTo implements value.Ordered.
func (x Scalar) CompareTo(_ *value.Comparer, other value.Value) int {
	y := other.(Scalar)
	return cmp.Or(Scalars{Field: x.field}.Compare(x.a, Scalars{Field: y.field}, y.a), cmp.Compare(x.field.P, y.field.P))
}
