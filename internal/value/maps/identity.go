package maps

import (
	"context"
	"slices"

	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

// Homomorphism is a value in the family of maps. It is known by its source and its values, whatever its kind or its target.
type Homomorphism interface {
	value.Value
	Start() *value.Group
	// ImageOf returns the value at a permutation of the Start.
	ImageOf(ctx context.Context, p perm.Perm) (value.Value, error)
}

// Start implements Homomorphism.
func (f *Map) Start() *value.Group { return f.From }

// ImageOf implements Homomorphism.
func (f *Map) ImageOf(ctx context.Context, p perm.Perm) (value.Value, error) {
	return f.imageOf(ctx, p, nil)
}

// Family implements value.Ordered.
func (*Map) Family() value.Family { return value.AmongMaps }

// CompareTo implements value.Ordered.
func (f *Map) CompareTo(c *value.Comparer, other value.Value) int {
	if f.isCopyOf(other) {
		return 0
	}
	return Compare(c, f, other.(Homomorphism))
}

// Equals implements value.Equating.
func (f *Map) Equals(ctx context.Context, other value.Value) (bool, error) {
	if f.isCopyOf(other) {
		return true, nil
	}
	return Equal(ctx, f, other.(Homomorphism))
}

func (f *Map) isCopyOf(other value.Value) bool {
	g, ok := other.(*Map)
	return ok && f.From.Group == g.From.Group && f.From.Domain.Same(g.From.Domain) && f.To.Domain.Same(g.To.Domain) &&
		f.inverted == g.inverted && slices.EqualFunc(f.Hom.Image().Generators(), g.Hom.Image().Generators(), perm.Perm.Equal)
}

// Compare orders maps by their sources, and then by their values.
func Compare(c *value.Comparer, f, g Homomorphism) int {
	if order := c.Compare(f.Start(), g.Start()); order != 0 {
		return order
	}
	c.Quickly(f.Start().Domain.Shares(g.Start().Domain))
	gens := c.Generators(f.Start())
	for _, x := range gens {
		y, z, err := bothAt(c.Ctx, f, g, x)
		if err != nil {
			return c.Keep(0, err)
		}
		if order := c.Compare(y, z); order != 0 {
			return order
		}
	}
	if gens == nil {
		return c.Tie()
	}
	return 0
}

// Equal reports whether two maps have the same source and values.
func Equal(ctx context.Context, f, g Homomorphism) (bool, error) {
	same, err := value.Equal(ctx, f.Start(), g.Start())
	for _, x := range append(f.Start().Gens(), f.Start().Domain.Element(nil)) { // the last shows whether the targets are related
		var y, z value.Value
		if same {
			y, z, err = bothAt(ctx, f, g, x)
		}
		if same = same && err == nil; same {
			same, err = value.Equal(ctx, y, z)
		}
	}
	return same, err
}

// bothAt returns the values of f and of g, which has an equal source, at an element of f's.
func bothAt(ctx context.Context, f, g Homomorphism, x value.Value) (y, z value.Value, err error) {
	at := func(f Homomorphism) (value.Value, error) {
		p, _, err := f.Start().Domain.Read(ctx, x)
		if err != nil {
			return nil, err
		}
		return f.ImageOf(ctx, p)
	}
	if y, err = at(f); err == nil {
		z, err = at(g)
	}
	return y, z, err
}
