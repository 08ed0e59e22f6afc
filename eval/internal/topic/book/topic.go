// Package book has the built-ins that go by a textbook's names, or by GAP's. Each is sugar for others.
package book

import (
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/value"
)

// Topic returns the section of the help.
func Topic() builtin.Topic {
	return builtin.Topic{Name: "book", Title: "A textbook's names", Builtins: slices.Concat(elements(), homomorphisms(), numbers(), lists())}
}

// Host is a builtin.Host that also runs and explains built-ins by name. The evaluator is one.
type Host interface {
	Builtin(name string, args ...value.Value) (value.Value, error)
	Working(name string, args ...value.Value) (*value.Report, error)
}

// steps runs built-ins one after another, and keeps the first error.
type steps struct {
	*builtin.Call
	err error
}

func (s *steps) of(name string, args ...value.Value) (v value.Value) {
	if s.err == nil {
		v, s.err = s.Host.(Host).Builtin(name, args...)
	}
	return v
}

// composed makes the Run of a function that only calls others.
func composed(run func(*steps) value.Value) func(*builtin.Call) (value.Value, error) {
	return func(c *builtin.Call) (value.Value, error) {
		s := &steps{Call: c}
		if v := run(s); s.err == nil {
			return v, nil
		}
		return nil, s.err
	}
}

var yes = value.Value(value.Bool(true))
