// Package maps has the built-ins for homomorphisms and automorphisms.
package maps

import (
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
)

// Topic returns the section of the help.
func Topic() builtin.Topic {
	return builtin.Topic{Name: "maps", Title: "Homomorphisms and automorphisms", Builtins: slices.Concat(
		makingBuiltins(),
		askingBuiltins(),
		automorphismBuiltins(),
		semidirectBuiltins(),
	)}
}

// aMap takes an element of Aut(G) too.
var aMap = param.Type{Noun: "a map", Accepts: maps.IsMap, Refine: value.Meaning}

var (
	oneMap      = param.List{param.Required("f", aMap)}
	oneAnyGroup = param.List{param.Required("G", param.AnyGroup)}
)

func mapAt(c *builtin.Call, i int) *maps.Map      { return c.Arg(i).(*maps.Map) }
func groupAt(c *builtin.Call, i int) *value.Group { return c.Arg(i).(*value.Group) }
