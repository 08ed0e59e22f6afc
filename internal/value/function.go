package value

import (
	"context"
	"errors"
	"strings"
)

// Function is a user's function or a built-in.
type Function struct {
	Name   string   // empty if it has none
	Params []string // for showing its signature
	Text   string   // how it prints
	Depth  int      // of functions that keep one another as local values, this one included
	Apply  func(ctx context.Context, args []Value) (Value, error)
	Code   interface{ Arity() int } // the evaluator's, for calling a user's function directly; else nil
}

// Noun implements Value.
func (*Function) Noun() string { return "a function" }

// Form implements Value.
func (f *Function) Form(context.Context, Style) (Form, error) {
	return Prose(strings.Join(strings.Fields(f.Text), " ")), nil
}

// Call implements Callable.
func (f *Function) Call(ctx context.Context, args []Value) (Value, error) { return f.Apply(ctx, args) }

// AsCallable returns v, or what an element stands for, if that can be called.
func AsCallable(ctx context.Context, v Value) (Callable, bool, error) {
	meant, err := Meaning(ctx, v)
	f, ok := meant.(Callable)
	return f, ok && err == nil, err
}

// Source implements Sourced.
func (f *Function) Source(context.Context) (string, error) { return "", NoSource(f) }

// Family implements Ordered.
func (*Function) Family() Family { return amongFunctions }

// CompareTo implements Ordered.
func (f *Function) CompareTo(c *Comparer, other Value) int {
	if other == Value(f) {
		return 0
	}
	return c.Keep(0, errors.New("functions cannot be compared"))
}
