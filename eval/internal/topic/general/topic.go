// Package general has the built-ins for lists, sets, numbers, printing and files.
package general

import (
	"slices"

	"permrepl/eval/internal/builtin"
)

// Topic returns the section of the help.
func Topic() builtin.Topic {
	return builtin.Topic{Name: "general", Title: "General", Builtins: slices.Concat(
		collectionBuiltins(),
		programBuiltins(),
		setBuiltins(),
		choiceBuiltins(),
		numberBuiltins(),
		displayBuiltins(),
		fileBuiltins(),
		tableFileBuiltins(),
	)}
}
