// Package characters has the built-ins for cyclotomic numbers, character tables and class functions.
package characters

import (
	"slices"

	"permrepl/eval/internal/builtin"
)

// Topic returns the section of the help.
func Topic() builtin.Topic {
	return builtin.Topic{Name: "characters", Title: "Characters and cyclotomic numbers", Builtins: slices.Concat(
		tableBuiltins(),
		makingBuiltins(),
		questionBuiltins(),
		classDataBuiltins(),
		numberBuiltins(),
	)}
}
