// Package actions has the built-ins for orbits, stabilisers and blocks.
package actions

import (
	"slices"

	"permrepl/eval/internal/builtin"
)

// Topic returns the section of the help.
func Topic() builtin.Topic {
	return builtin.Topic{Name: "actions", Title: "Actions", Builtins: slices.Concat(
		orbitBuiltins(),
		givenActionBuiltins(),
		characterBuiltins(),
		blockBuiltins(),
		graphBuiltins(),
	)}
}
