// Package representations has the maps from a group to matrices.
package representations

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"permrepl/internal/core/perm"
	"permrepl/internal/structure/representation"
	"permrepl/internal/value"
	"permrepl/internal/value/characters"
	"permrepl/internal/value/maps"
)

// Representation is a homomorphism to matrices that act on columns. They are the transposes of those of Inner.
type Representation struct {
	Inner *representation.Representation // on the group of Over, generator for generator
	Over  *value.Group
	// inverted says that the matrix of g is that of its inverse in Inner. So it is where the left factor of a product acts first.
	inverted bool
}

// Noun implements Value.
func (*Representation) Noun() string { return "a representation" }

// Start implements maps.Homomorphism.
func (r *Representation) Start() *value.Group { return r.Over }

// OnGroup implements value.OnGroup.
func (r *Representation) OnGroup() *value.Group { return r.Over }

// ArgumentDomain returns the terms in which the argument of a call is read.
func (r *Representation) ArgumentDomain() *value.Domain { return r.Over.Domain }

// Matrix returns the transpose of the matrix of a member of the group.
func (r *Representation) Matrix(ctx context.Context, p perm.Perm) (representation.Matrix, error) {
	if r.inverted {
		p = p.Inverse()
	}
	return r.Inner.At(ctx, p)
}

// ImageOf implements maps.Homomorphism.
func (r *Representation) ImageOf(ctx context.Context, p perm.Perm) (value.Value, error) {
	m, err := r.Matrix(ctx, p)
	if err != nil {
		return nil, err
	}
	return matrixValue(m), nil
}

// Shown returns the generators that are not the identity, or else the identity alone, and their matrices.
func (r *Representation) Shown(ctx context.Context) (elements, images []value.Value, err error) {
	gens := perm.NonIdentity(r.Over.Generators())
	if len(gens) == 0 {
		gens = append(gens, perm.Identity(r.Over.Degree()))
	}
	images = make([]value.Value, len(gens))
	for i := 0; i < len(gens) && err == nil; i++ {
		images[i], err = r.ImageOf(ctx, gens[i])
	}
	return value.Each(gens, r.Over.Domain.Element), images, err
}

// Form implements Value, as for any map.
func (r *Representation) Form(ctx context.Context, _ value.Style) (value.Form, error) {
	elements, images, err := r.Shown(ctx)
	if err != nil {
		return nil, err
	}
	for i, x := range elements {
		images[i] = value.Formula{Is: value.Row{value.Inner{Value: x}, value.Symbol(" -> "), value.Inner{Value: images[i]}}}
	}
	return value.Row{value.Brackets{Open: "[", Items: images}}, nil
}

// Fields implements value.Recorded.
func (r *Representation) Fields(ctx context.Context, _ value.Style) (value.Record, error) {
	elements, images, err := r.Shown(ctx)
	return value.Record{
		{Name: "source", Value: r.Over}, {Name: "degree", Value: value.NewInt(r.Inner.Degree)},
		{Name: "generators", Value: value.NewList(elements...)}, {Name: "images", Value: value.NewList(images...)},
	}, err
}

// Source implements value.Sourced.
func (r *Representation) Source(ctx context.Context) (string, error) {
	g, err := value.Shared(ctx, r.Over)
	if err != nil {
		return "", err
	}
	elements, images, err := r.Shown(ctx)
	if err != nil {
		return "", err
	}
	return value.SourceOfCall(ctx, "saved_representation", g, value.NewList(elements...), value.NewList(images...), value.Bool(r.inverted))
}

// Remake is the maker that Source calls.
func Remake(ctx context.Context, args []value.Value) (value.Value, bool) {
	g, isGroup := args[0].(*value.Group)
	elements, _ := value.Listed(args[1])
	images, _ := value.Listed(args[2])
	inverted, _ := args[3].(value.Bool)
	if !isGroup || len(images) == 0 || len(images) != len(elements) {
		return nil, false
	}
	r, err := (&Representation{Over: g, inverted: bool(inverted)}).taking(ctx, value.Style{}, elements, images)
	return r, err == nil
}

// GAP implements value.InGAP. Where GAP multiplies the group the other way, the export transposes the matrices, and says so. They
// then act on rows, as is usual there.
func (r *Representation) GAP(ctx context.Context) (value.Form, error) {
	elements, images, err := r.Shown(ctx)
	var matrices value.Value = value.NewList(images...)
	if d := r.Over.Domain; r.inverted == (d != nil && d.InGAP) {
		matrices = value.Formula{Is: value.Applied{Name: "List", Args: []value.Value{matrices, value.Formula{Is: value.Name("TransposedMat")}}}}
	}
	return value.Applied{Name: "GroupHomomorphismByImages", Args: []value.Value{r.Over, value.NewList(elements...), matrices}}, err
}

// Remark implements value.Remarked.
func (r *Representation) Remark(context.Context, value.Style) string {
	return strings.TrimSpace(fmt.Sprintf("a representation of degree %d %s", r.Inner.Degree, r.field()))
}

func (r *Representation) field() string {
	if r.Inner.Field == nil {
		return ""
	}
	return "over " + r.Inner.Field.String()
}

// Summary implements value.Summarized.
func (r *Representation) Summary(ctx context.Context, s value.Style) string {
	return strings.TrimPrefix(r.Remark(ctx, s), "a ") + " of " + value.Brief(ctx, r.Over, s, value.SummaryLength)
}

// Family implements value.Ordered.
func (*Representation) Family() value.Family { return value.AmongMaps }

// CompareTo implements value.Ordered.
func (r *Representation) CompareTo(c *value.Comparer, other value.Value) int {
	return maps.Compare(c, r, other.(maps.Homomorphism))
}

// Equals implements value.Equating.
func (r *Representation) Equals(ctx context.Context, other value.Value) (bool, error) {
	if s, ok := other.(*Representation); ok && (s.Inner.Degree != r.Inner.Degree || s == r) {
		return s == r, nil
	}
	return maps.Equal(ctx, r, other.(maps.Homomorphism))
}

// Character returns the traces of a complex representation.
func (r *Representation) Character(ctx context.Context) (*characters.ClassFunction, error) {
	chi, err := r.Inner.Character(ctx)
	if err == nil && r.inverted {
		chi, err = chi.Conjugate(ctx)
	}
	return &characters.ClassFunction{Function: chi, Over: r.Over}, err
}

// Kernel returns the subgroup that goes to the identity matrix.
func (r *Representation) Kernel(ctx context.Context) (*value.Group, error) {
	kernel, err := r.Inner.Kernel(ctx)
	if err != nil {
		return nil, err
	}
	return r.Over.Computed(ctx, kernel.Tidy())
}

// Image returns the group of the matrices.
func (r *Representation) Image(ctx context.Context) (*value.Group, error) {
	_, images, err := r.Shown(ctx)
	if err != nil {
		return nil, err
	}
	g, err := value.Generate(ctx, slices.Clone(images))
	image, _ := g.(*value.Group)
	return image, cmp.Or(err, ctx.Err())
}

// AsMap returns the map onto the Image.
func (r *Representation) AsMap(ctx context.Context) (*maps.Map, error) {
	image, err := r.Image(ctx)
	if err != nil {
		return nil, err
	}
	elements, images, err := r.Shown(ctx)
	if err != nil {
		return nil, err
	}
	s := value.Style{Compose: perm.RightToLeft}
	if r.inverted {
		s.Compose = perm.LeftToRight
	}
	return maps.ByImages(ctx, s, r.Over, image, elements, images)
}
