package unbuilt

import (
	"context"
	"errors"
	"strings"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
	"permrepl/internal/value/words"
)

// Map is a homomorphism from a presented group that is not built.
type Map struct {
	From   *Presentation
	To     *value.Group
	Images []perm.Perm // of the generators
}

// Noun implements Value.
func (*Map) Noun() string { return "a map from a presentation" }

// Entries implements Indexed: the images of the generators.
func (f *Map) Entries() []value.Value { return value.Each(f.Images, f.To.Domain.Element) }

// Len implements Measured.
func (f *Map) Len() int { return len(f.Images) }

// Form implements Value: [a -> (1 2), b -> (1 2 3)].
func (f *Map) Form(context.Context, value.Style) (value.Form, error) {
	arrows := f.Entries()
	for i, y := range arrows {
		arrows[i] = value.Formula{Is: value.Row{value.Name(f.From.Names[i]), value.Symbol(" -> "), value.Inner{Value: y}}}
	}
	return value.Row{value.Brackets{Open: "[", Items: arrows}}, nil
}

// Fields implements Recorded.
func (f *Map) Fields(context.Context, value.Style) (value.Record, error) {
	return value.Record{{Name: "source", Value: f.From}, {Name: "target", Value: f.To}, {Name: "images", Value: value.NewList(f.Entries()...)}}, nil
}

// Source implements Sourced.
func (f *Map) Source(context.Context) (string, error) { return "", value.NoSource(f) }

// Call implements Callable, only to say what can be asked.
func (f *Map) Call(context.Context, []value.Value) (value.Value, error) {
	return nil, hint.With(errors.New("this map starts from a group that is not built, which has no elements to give it"),
		"f[1] is the image of %s, and so on", f.From.Names[0])
}

// Image returns the subgroup of all the values.
func (f *Map) Image(ctx context.Context) (*value.Group, error) {
	return f.To.Computed(ctx, group.New(f.To.Degree(), f.Images...))
}

// Family implements Ordered.
func (*Map) Family() value.Family { return value.AmongOthers }

// CompareTo orders maps by their presentations, and then by their values.
func (f *Map) CompareTo(c *value.Comparer, other value.Value) int {
	g := other.(*Map)
	if f.From != g.From {
		if order := strings.Compare(words.PresentationText(f.From.Names, f.From.Relations), words.PresentationText(g.From.Names, g.From.Relations)); order != 0 {
			return order
		}
	}
	return c.Compare(value.NewList(f.Entries()...), value.NewList(g.Entries()...))
}
