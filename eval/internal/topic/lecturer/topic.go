// Package lecturer has the built-ins for setting and marking exercises.
package lecturer

import "permrepl/eval/internal/builtin"

// Topic returns the section of the help.
func Topic() builtin.Topic {
	return builtin.Topic{Name: "lecturer", Title: "For a lecturer"}
}
