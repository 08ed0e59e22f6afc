package characters

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
)

// Row is a class function of an unknown group: a row of a character table that is being worked out.
type Row struct {
	On     *ClassData
	Values []*cyclotomic.Number // by class
}

// tabulate returns the row with the given value on each class.
func (k *ClassData) tabulate(ctx context.Context, at func(r linear.Ring[linear.Number], class int) linear.Number) (*Row, error) {
	r, f := linear.Exact(ctx), &Row{k, make([]*cyclotomic.Number, len(k.sizes))}
	for c := range f.Values {
		f.Values[c] = at(r, c)
	}
	return f, r.Err()
}

func (k *ClassData) constant(x *cyclotomic.Number) *Row {
	return &Row{k, slices.Repeat([]*cyclotomic.Number{x}, len(k.sizes))}
}

// Regular returns the character of the regular representation.
func (k *ClassData) Regular() *Row {
	f := k.constant(cyclotomic.Int(0))
	f.Values[0] = cyclotomic.FromBig(k.order)
	return f
}

// Noun implements Value.
func (*Row) Noun() string { return "a class function of an unknown group" }

// Form implements Value.
func (f *Row) Form(context.Context, value.Style) (value.Form, error) {
	return value.Brackets{Open: "[", Items: f.Entries()}, nil
}

// GAP implements value.InGAP.
func (f *Row) GAP(ctx context.Context) (value.Form, error) { return f.Form(ctx, value.Style{}) }

// Source implements value.Sourced.
func (f *Row) Source(ctx context.Context) (string, error) {
	return value.SourceOfCall(ctx, "class_function", f.On, value.NewList(f.Entries()...))
}

// Remark implements value.Remarked.
func (f *Row) Remark(ctx context.Context, s value.Style) string { return "on " + f.On.Remark(ctx, s) }

// Entries implements value.Indexed.
func (f *Row) Entries() []value.Value { return value.Each(f.Values, value.NewCyclotomic) }

// Len returns the number of classes.
func (f *Row) Len() int { return len(f.Values) }

// Call implements value.Callable. As in the books, chi(1) is the degree.
func (f *Row) Call(_ context.Context, args []value.Value) (value.Value, error) {
	if len(args) == 1 {
		if p, isPerm := args[0].(value.Perm); value.IsOne(args[0]) || isPerm && p.IsIdentity() {
			return value.NewCyclotomic(f.Values[0]), nil
		}
	}
	return nil, hint.With(errors.New("class_data gives no elements for a class function to take"), "the value on the second class is chi[2]")
}

// Beside returns a row on the same classes, or a number as a constant.
func (f *Row) Beside(ctx context.Context, v value.Value) (*Row, error) {
	if x, ok := value.AsCyclotomic(v); ok {
		return f.On.constant(x), nil
	}
	switch g := v.(type) {
	case *Row:
		if f.On.compare(g.On) != 0 {
			return nil, fmt.Errorf("the class functions are on different classes, %s and %s", value.Cite(ctx, f.On), value.Cite(ctx, g.On))
		}
		return g, nil
	case *ClassFunction:
		return nil, hint.With(errors.New("one class function is on a group, and the other only on class_data"), "class_function(K, list(chi)) puts it on K")
	}
	return nil, value.ErrUndefined
}

// Operate implements value.Operand. A number counts as that multiple of the trivial character.
func (f *Row) Operate(ctx context.Context, s value.Style, op value.Op, a, b value.Value) (value.Value, error) {
	if op == value.After || op == value.Modulo || (op == value.ToThe || op == value.Over) && !value.IsScalar(b) {
		return nil, value.ErrUndefined
	}
	if a == nil {
		a = value.NewInt(0)
	}
	x, err := f.Beside(ctx, a)
	if err != nil {
		return nil, err
	}
	y, err := f.Beside(ctx, b)
	if err != nil {
		return nil, err
	}
	result := &Row{f.On, make([]*cyclotomic.Number, f.Len())}
	for c := range result.Values {
		z, err := value.Operate(ctx, s, op, value.NewCyclotomic(x.Values[c]), value.NewCyclotomic(y.Values[c]))
		if err != nil {
			return nil, err
		}
		result.Values[c], _ = value.AsCyclotomic(z)
	}
	return result, nil
}

// Mapped returns the row with each value changed.
func (f *Row) Mapped(change func(*cyclotomic.Number) (*cyclotomic.Number, error)) (_ *Row, err error) {
	g := &Row{f.On, slices.Clone(f.Values)}
	for c := 0; c < len(g.Values) && err == nil; c++ {
		g.Values[c], err = change(g.Values[c])
	}
	return g, err
}

// Conjugate returns the complex conjugate of f.
func (f *Row) Conjugate() *Row {
	g, _ := f.Mapped(func(x *cyclotomic.Number) (*cyclotomic.Number, error) { return x.Conjugate(), nil })
	return g
}

// InnerProduct returns the mean, over the group, of f times the complex conjugate of g.
func (f *Row) InnerProduct(ctx context.Context, g *Row) (*cyclotomic.Number, error) {
	r, weighted := linear.Exact(ctx), make([]*cyclotomic.Number, f.Len())
	for c, x := range g.Values {
		weighted[c] = x.Conjugate().Scale(new(big.Rat).SetFrac(f.On.sizes[c], f.On.order))
	}
	product := r.Dot(f.Values, weighted)
	return product, r.Err()
}

// IsIrreducible reports whether f passes the test for an irreducible character, supposing that it is a difference of characters.
func (f *Row) IsIrreducible(ctx context.Context) (bool, error) {
	degree, integer := f.Values[0].Integer()
	fractional := func(x *cyclotomic.Number) bool { return x.Denominator().BitLen() > 1 }
	if !integer || degree.Sign() <= 0 || slices.ContainsFunc(f.Values, fractional) {
		return false, nil
	}
	norm, err := f.InnerProduct(ctx, f)
	return norm.Equal(cyclotomic.Int(1)), err
}

var errNoSquares = hint.With(errors.New("this needs the class of the squares of each class"), "give them as class_data(sizes, squares)")

// Square returns g ↦ (f(g)^2 + sign f(g^2))/2: the symmetric square for the sign 1, and the exterior one for -1.
func (f *Row) Square(ctx context.Context, sign int) (*Row, error) {
	if f.On.squares == nil {
		return nil, errNoSquares
	}
	return f.On.tabulate(ctx, func(r linear.Ring[linear.Number], c int) linear.Number {
		return r.Add(r.Mul(f.Values[c], f.Values[c]), r.Mul(r.Of(sign), f.Values[f.On.squares[c]])).Scale(big.NewRat(1, 2))
	})
}

// Power is Square for the n-th symmetric or exterior power. Only those up to the second follow from the classes' data.
func (f *Row) Power(ctx context.Context, n, sign int) (*Row, error) {
	switch n {
	case 0:
		return f.On.constant(cyclotomic.Int(1)), nil
	case 1:
		return f, nil
	case 2:
		return f.Square(ctx, sign)
	}
	return nil, errors.New("a power past the second needs the classes of cubes, which class_data does not give")
}

// Indicator returns the mean of f(g^2).
func (f *Row) Indicator(ctx context.Context) (*cyclotomic.Number, error) {
	if f.On.squares == nil {
		return nil, errNoSquares
	}
	onSquares, err := f.On.tabulate(ctx, func(_ linear.Ring[linear.Number], c int) linear.Number { return f.Values[f.On.squares[c]] })
	if err != nil {
		return nil, err
	}
	return onSquares.InnerProduct(ctx, f.On.constant(cyclotomic.Int(1)))
}

// Adopt implements value.Adopter: a number is a constant, and a list has the value on each class.
func (f *Row) Adopt(_ context.Context, v value.Value) (value.Value, bool, error) {
	if x, ok := value.AsCyclotomic(v); ok && !value.IsElement(v) {
		return f.On.constant(x), true, nil
	}
	list, ok := v.(*value.List)
	if !ok || list.Len() != f.Len() || value.FirstNot(list.Items(), value.IsScalar) != nil {
		return v, value.Is[*Row](v), nil
	}
	g := &Row{f.On, make([]*cyclotomic.Number, f.Len())}
	for c, item := range list.Items() {
		g.Values[c], _ = value.AsCyclotomic(item)
	}
	return g, true, nil
}

// Family implements value.Ordered.
func (*Row) Family() value.Family { return value.AmongOthers }

// CompareTo goes by rising degree and then by falling values, as a character table does.
func (f *Row) CompareTo(_ *value.Comparer, other value.Value) int {
	g := other.(*Row)
	return cmp.Or(f.On.compare(g.On), cyclotomic.Compare(f.Values[0], g.Values[0]), slices.CompareFunc(g.Values, f.Values, cyclotomic.Compare))
}
