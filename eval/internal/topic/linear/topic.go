// Package linear has the built-ins for finite fields, subspaces and the classical groups.
package linear

import (
	"slices"

	"permrepl/eval/internal/builtin"
)

// Topic returns the built-ins.
func Topic() builtin.Topic {
	return builtin.Topic{
		Name: "linear", Title: "Fields and linear groups",
		Builtins: slices.Concat(fieldBuiltins(), matrixBuiltins(), subspaceBuiltins(), classicalBuiltins()),
	}
}
