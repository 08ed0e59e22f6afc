// Package book has the built-ins that go by a textbook's names.
package book

import "permrepl/eval/internal/builtin"

// Topic returns the section of the help.
func Topic() builtin.Topic {
	return builtin.Topic{Name: "book", Title: "A textbook's names"}
}
