// Package representations has the built-ins for representations and group algebras.
package representations

import "permrepl/eval/internal/builtin"

// Topic returns the section of the help.
func Topic() builtin.Topic {
	return builtin.Topic{Name: "representations", Title: "Representations"}
}
