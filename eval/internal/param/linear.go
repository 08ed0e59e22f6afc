package param

import (
	"context"

	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/fields"
	"permrepl/internal/value/matrices"
	"permrepl/internal/value/subspaces"
)

// The types of linear algebra. A Matrix may be given as its rows, or as an element of GL or SL.
var (
	Matrix = Type{Noun: "a matrix", Refine: matrices.As, Accepts: func(v value.Value) bool {
		return value.Is[*matrices.Matrix](v) || value.Is[*value.List](v) || value.Is[*value.Element](v)
	}}
	Field = Type{Noun: "a field", Accepts: fields.CanBeField, Refine: fields.AsField}
	// FieldSize is the q of a linear group. It may be given as the field, and the function gets the number.
	FieldSize = Type{Noun: "an integer", Accepts: isFieldSize, Refine: toFieldSize, Numeric: true}
	Subspace  = Kind[*subspaces.Subspace]("a subspace")
)

func isFieldSize(v value.Value) bool { return value.Is[value.Int](v) || fields.CanBeField(v) }

func toFieldSize(ctx context.Context, v value.Value) (value.Value, error) {
	if value.Is[value.Int](v) {
		return AtLeast(2).Within(limit.Degree).Check(ctx, v)
	}
	f, err := Field.Check(ctx, v)
	if f == nil || err != nil {
		return nil, err
	}
	return toFieldSize(ctx, value.NewInt(f.(fields.Field).Q))
}
