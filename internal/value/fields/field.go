package fields

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/support/hint"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/residues"
)

// Field is a finite field.
type Field struct{ *finite.Field }

var (
	_ value.Space    = Field{}
	_ value.Callable = Field{}
	_ value.Ordered  = Field{}
)

// Noun implements value.Value.
func (Field) Noun() string { return "a field" }

// Form implements value.Value.
func (f Field) Form(context.Context, value.Style) (value.Form, error) {
	return value.Applied{Name: "GF", Args: []value.Value{value.NewInt(f.Q)}}, nil
}

// GAP implements value.InGAP.
func (f Field) GAP(ctx context.Context) (value.Form, error) { return f.Form(ctx, value.Style{}) }

// Relation returns the Conway polynomial at the primitive element, which is 0.
func (f Field) Relation() value.Value {
	return Polynomial(f.Polynomial(), value.Variable{Letter: "w", Index: f.Q})
}

// Remark implements value.Remarked.
func (f Field) Remark(ctx context.Context, _ value.Style) string {
	if f.Degree == 1 {
		return fmt.Sprintf("the integers modulo %d", f.P)
	}
	return fmt.Sprintf("characteristic %d, with %s = 0", f.P, value.Cite(ctx, f.Relation()))
}

// Fields implements value.Recorded.
func (f Field) Fields(context.Context, value.Style) (value.Record, error) {
	return value.Record{
		{Name: "field", Value: value.NewInt(f.Q)}, {Name: "characteristic", Value: value.NewInt(f.P)},
		{Name: "polynomial", Value: value.NewList(value.Each(f.Polynomial(), Scalars{Field: f.Field}.Plain)...)},
	}, nil
}

// Call implements value.Callable: F(x) is the element that x stands for.
func (f Field) Call(ctx context.Context, args []value.Value) (value.Value, error) {
	if len(args) != 1 || !IsEntry(args[0]) {
		return nil, fmt.Errorf("%s takes one number, and gives it as an element of the field", f.Field)
	}
	a, err := Scalars{Field: f.Field}.Read(ctx, args[0])
	if err != nil {
		return nil, err
	}
	return Scalar{f.Field, a}, nil
}

// Holds implements value.Space.
func (f Field) Holds(ctx context.Context, x value.Value) (bool, error) {
	_, outside := f.Call(ctx, []value.Value{x})
	return outside == nil, nil
}

// Includes implements value.Space.
func (f Field) Includes(_ context.Context, other value.Space) (bool, error) {
	if sub, ok := other.(Field); ok {
		return f.Field.Includes(sub.Field), nil
	}
	return false, value.ErrUndefined
}

// Count implements value.Space.
func (f Field) Count(context.Context) (*big.Int, error) { return big.NewInt(int64(f.Q)), nil }

// Members implements value.Space.
func (f Field) Members(ctx context.Context) (*value.Set, error) {
	if err := limit.Items.Check(f.Q); err != nil {
		return nil, err
	}
	return value.SortedSet(value.Each(Sorted(f.Field), Scalars{Field: f.Field}.Entry)), ctx.Err()
}

// Sorted lists the elements of a field in the order of their values.
func Sorted(f *finite.Field) []finite.Element {
	all := make([]finite.Element, f.P, f.Q)
	for a := range all {
		all[a] = finite.Element(a)
	}
	for a := f.Primitive(); len(all) < f.Q; a = f.Mul(a, f.Primitive()) {
		if a >= finite.Element(f.P) {
			all = append(all, a)
		}
	}
	return all
}

// Family implements value.Ordered.
func (Field) Family() value.Family { return value.AmongOthers }

// CompareTo implements value.Ordered.
func (f Field) CompareTo(_ *value.Comparer, other value.Value) int {
	return cmp.Compare(f.Q, other.(Field).Q)
}

// CanBeField reports whether v is a field, or a group of residues under +, which AsField may take for one.
func CanBeField(v value.Value) bool {
	d := value.DomainOf(v)
	return value.Is[Field](v) || value.Is[*value.Group](v) && d.IsAdditive() && value.Is[residues.Residue](d.Element(nil))
}

// AsField returns the Field that a value which CanBeField stands for, as Z3 does for GF(3).
func AsField(ctx context.Context, v value.Value) (value.Value, error) {
	g, isGroup := v.(*value.Group)
	if !isGroup {
		return v, nil
	}
	n := g.Domain.Element(nil).(residues.Residue).Modulus()
	if order, err := g.Order(ctx); err != nil || order.Int64() != int64(n) {
		return nil, err
	}
	f, err := primeField(ctx, n)
	if err != nil {
		return nil, err
	}
	return Field{f}, nil
}

// primeField returns the integers modulo n, if they are a field.
func primeField(ctx context.Context, n int) (*finite.Field, error) {
	_, degree, _ := finite.Shape(ctx, n)
	if degree != 1 {
		advice := fmt.Sprintf("matrix(rows, %d) is a matrix modulo %[1]d", n)
		if degree > 1 {
			advice = fmt.Sprintf("GF(%d) is the field with %[1]d elements, and %s", n, advice)
		}
		return nil, hint.With(fmt.Errorf("the integers modulo %d are no field", n), "%s", advice)
	}
	return finite.New(ctx, n)
}
