// Package lecturer has the built-ins for setting and marking exercises.
package lecturer

import (
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/internal/value"
)

// Topic returns the section of the help.
func Topic() builtin.Topic {
	return builtin.Topic{Name: "lecturer", Title: "For a lecturer", Builtins: []builtin.Builtin{{
		Name: "shuffle", Params: param.List{param.Required("L", param.Collection)},
		Summary:  "The items of L as a list, in a uniformly random order.",
		Details:  "The order follows from :set seed, so a script gives the same one each time.",
		Examples: []builtin.Example{{"sort(shuffle([3, 1, 2]))", "[1, 2, 3]"}},
		Run:      builtin.OfItems(shuffle),
	}, {
		Name: "parse", Extends: true, Params: param.List{param.Required("text", param.Text), param.Required("G", param.Kind[*value.Group]("a group"))},
		Summary: "The element of G, the set {…} or the subgroup <…> that a text gives in the terms of G.",
		Details: "It takes elements as they print, and products, sums and powers of them as a book writes those. It runs nothing " +
			"and sees none of your names, so the text may be a student's. What is not in G is an error.",
		Examples: []builtin.Example{
			{`parse("sr", <r, s | r^4, s^2, (r*s)^2>)`, "r^3*s"},
			{`parse("{(0, 0), (1, 2)}", Z2 x Z4)`, "{[0, 0], [1, 2]}"},
			{`|parse("<(12), (34)>", S4)|`, "4"},
		},
		Run: parseIn,
	}}}
}

func shuffle(c *builtin.Call, items []value.Value) (value.Value, error) {
	items = slices.Clone(items)
	c.Random().Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return value.NewList(items...), nil
}
