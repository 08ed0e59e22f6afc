// Package constructions has the built-ins for well-known groups and products.
package constructions

import (
	"slices"

	"permrepl/eval/internal/builtin"
)

// Topic returns the section of the help.
func Topic() builtin.Topic {
	return builtin.Topic{Name: "constructions", Title: "Structure: well-known groups and products", Builtins: slices.Concat(
		constructionBuiltins(),
		factorBuiltins(),
	)}
}
