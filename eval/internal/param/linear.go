package param

import (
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
	Field    = Type{Noun: "a field", Accepts: fields.CanBeField, Refine: fields.AsField}
	Subspace = Kind[*subspaces.Subspace]("a subspace")
)
