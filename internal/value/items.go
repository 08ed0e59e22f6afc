package value

import (
	"context"
	"fmt"

	"permrepl/internal/core/perm"
)

// Items numbers distinct values.
type Items struct {
	Values    []Value
	sorted    *Set
	positions []int // in Values, of each item of sorted
}

// NewItems numbers the values, which must be distinct.
func NewItems(ctx context.Context, values []Value) (*Items, error) {
	positions := perm.FirstPoints(len(values))
	c := sortBy(ctx, false, positions, func(i int) Value { return values[i] })
	sorted := Each(positions, func(i int) Value { return values[i] })
	for i := 1; i < len(sorted) && c.err == nil; i++ {
		if c.same(sorted[i-1], sorted[i]) && c.err == nil {
			return nil, fmt.Errorf("%s appears twice, so it has no one position", Cite(ctx, sorted[i]))
		}
	}
	return &Items{values, &Set{sequence: newSequence(sorted), byKey: c.byKey}, positions}, c.err
}

// Position returns that of x, which is read as the items are, or -1.
func (s *Items) Position(ctx context.Context, x Value) (int, error) {
	if model := termedItem(s.sorted); model != nil {
		var err error
		if x, err = ReadLike(ctx, model, x); err != nil {
			return -1, err
		}
	}
	i, found, err := s.sorted.Find(ctx, x)
	if !found {
		return -1, err
	}
	return s.positions[i], nil
}
