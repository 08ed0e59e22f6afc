// Package representations has the built-ins for representations and group algebras.
package representations

import (
	"context"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/internal/value"
	"permrepl/internal/value/characters"
	"permrepl/internal/value/representations"
)

// Topic returns the section of the help.
func Topic() builtin.Topic {
	return builtin.Topic{Name: "representations", Title: "Representations", Builtins: slices.Concat(
		makingBuiltins(),
		operationBuiltins(),
		mapBuiltins(),
		questionBuiltins(),
		algebraBuiltins(),
	)}
}

type rep = representations.Representation

var (
	// aRep takes any map into matrices too.
	aRep = param.Type{Noun: "a representation", Accepts: representations.Is, Refine: func(ctx context.Context, v value.Value) (value.Value, error) {
		return representations.As(ctx, v)
	}}
	aFunction      = param.Kind[*characters.ClassFunction]("a character")
	aRepOrFunction = param.Either("a representation or a character", aRep, aFunction)
	// anyOperand takes a class function on class_data too.
	anyOperand = param.Either(aRepOrFunction.Noun, aRepOrFunction, param.Kind[*characters.Row]("a character"))

	oneRep  = param.List{param.Required("rho", aRep)}
	twoReps = param.List{param.Required("rho", aRep), param.Required("sigma", aRep)}
)

// The beginnings of examples.
const (
	square  = "G<r, s> = D4; rho = representation(G, [matrix([[0, -1], [1, 0]]), matrix([[1, 0], [0, -1]])]); "
	natural = "rho = permutation_representation(S3); "
)

func repAt(c *builtin.Call, i int) *rep           { return c.Arg(i).(*rep) }
func groupAt(c *builtin.Call, i int) *value.Group { return c.Arg(i).(*value.Group) }
