// Package param says which values the parameters of built-ins take.
package param

import (
	"context"
	"fmt"
	"slices"

	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// Param is a parameter of a built-in.
type Param struct {
	Name string
	Type
	Omissible, Repeated bool
}

// List is all the parameters of a built-in.
type List = []Param

// Required is a parameter that must be given.
func Required(name string, t Type) Param { return Param{Name: name, Type: t} }

// Optional is a parameter that may be left out.
func Optional(name string, t Type) Param { return Param{Name: name, Type: t, Omissible: true} }

// Rest is a last parameter that takes any number of arguments.
func Rest(name string, t Type) Param { return Param{Name: name, Type: t, Repeated: true} }

func (p Param) String() string {
	switch {
	case p.Omissible:
		return "[" + p.Name + "]"
	case p.Repeated:
		return p.Name + "…"
	}
	return p.Name
}

// Type says which values a parameter takes.
type Type struct {
	Noun    string
	Accepts func(value.Value) bool
	// Refine, if set, checks an accepted value further, and may put an equal one in its place. A nil result with no
	// error means that the value is not of this type after all.
	Refine  func(context.Context, value.Value) (value.Value, error)
	Numeric bool // only a number makes sense, so that (12) is twelve and a residue is its number
	// Reading, if set, says that the argument belongs with the others that have one. They meet in one domain, and the
	// function gets them as bare permutations.
	Reading     value.Reading
	NeedsPoints bool
	ReadsItself bool // the function gets even generators that are still plain data, such as <8>, as they are
	Written     Written
}

// Written says what becomes of an argument when the first of the call is a presentation that is written there.
type Written uint8

// The ways to take such an argument.
const (
	Evaluated     Written = iota // as anywhere else
	Unbuilt                      // the function gets the generators and relations
	BuiltIfFinite                // the same, but only if the group cannot be built
	InLetters                    // it is a list in which the letters of the presentation are bound
)

// Kind is the type of the values of one Go type.
func Kind[T any](noun string) Type { return Type{Noun: noun, Accepts: value.Is[T]} }

// Check returns the value that the function is to get, or nil if v is not of this type.
func (t Type) Check(ctx context.Context, v value.Value) (value.Value, error) {
	if t.Numeric || value.Is[value.Integral](v) && !value.IsElement(v) && !t.Accepts(v) { // a determinant is no cycle
		v = value.AsNumber(v)
	}
	switch {
	case !t.Accepts(v):
		return nil, nil
	case t.Refine == nil:
		return v, nil
	}
	return t.Refine(ctx, v)
}

// Requirement is an error that reads on from the name of the parameter.
type Requirement string

func (r Requirement) Error() string { return string(r) }

// AtLeast is the type of the integers from least upward.
func AtLeast(least int) Type {
	t := Integer
	t.Refine = func(ctx context.Context, v value.Value) (value.Value, error) {
		if n, _ := v.(value.Int).Small(); n < least {
			return nil, Requirement(fmt.Sprintf("must be at least %d, not %s", least, brief(ctx, v)))
		}
		return v, nil
	}
	return t
}

// Within bounds a type of integers by a limit.
func (t Type) Within(l limit.Limit) Type {
	unbounded := t
	t.Refine = func(ctx context.Context, v value.Value) (value.Value, error) {
		if err := l.CheckBig(v.(value.Int).Big()); err != nil {
			return nil, err
		}
		return unbounded.Check(ctx, v)
	}
	return t
}

// Either is the type of the values that one of the types takes; the first that does decides.
func Either(noun string, types ...Type) Type {
	t := Type{Noun: noun}
	t.Accepts = func(v value.Value) bool {
		return slices.ContainsFunc(types, func(option Type) bool { return option.Accepts(v) })
	}
	t.Refine = func(ctx context.Context, v value.Value) (value.Value, error) {
		for _, option := range types {
			if checked, err := option.Check(ctx, v); checked != nil || err != nil {
				return checked, err
			}
		}
		return nil, nil
	}
	for _, option := range types {
		t.Numeric = t.Numeric || option.Numeric && !t.Accepts(value.Perm{})
		t.Reading, t.NeedsPoints = max(t.Reading, option.Reading), t.NeedsPoints || option.NeedsPoints
	}
	return t
}

func brief(ctx context.Context, v value.Value) string { return value.Brief(ctx, v, value.Style{}, 100) }
