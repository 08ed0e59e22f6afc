// Package linear has the built-ins for finite fields, subspaces and the classical groups.
package linear

import "permrepl/eval/internal/builtin"

// Topic returns the section of the help.
func Topic() builtin.Topic {
	return builtin.Topic{Name: "linear", Title: "Fields and linear groups"}
}
