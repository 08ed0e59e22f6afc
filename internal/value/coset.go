package value

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/group"
	"permrepl/internal/perm"
)

// Coset is the set of all f.Then(Rep).Then(l) with f in First and l in Last. It is a left or a right coset where one
// of the two groups is nil, and otherwise a double coset or a product of two groups.
type Coset struct {
	First, Last *group.Group
	Rep         perm.Perm
	// With both groups, the set is a union of cosets of First, and parts holds the least element of each, sorted.
	parts []perm.Perm
}

// Noun implements Value.
func (*Coset) Noun() string { return "a coset" }

// NewDoubleCoset returns the Coset with both groups.
func NewDoubleCoset(ctx context.Context, first *group.Group, rep perm.Perm, last *group.Group) (*Coset, error) {
	c := &Coset{First: first, Last: last, Rep: rep}
	seen := map[string]bool{}
	add := func(p perm.Perm) error {
		least, err := first.LeastInCoset(ctx, p)
		if key := least.Key(); err == nil && !seen[key] {
			seen[key] = true
			c.parts = append(c.parts, least)
			err = CheckListing(big.NewInt(int64(len(c.parts))), 2*len(least))
		}
		return err
	}
	if err := add(rep); err != nil {
		return nil, err
	}
	for i := 0; i < len(c.parts); i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, g := range last.Generators() {
			if err := add(c.parts[i].Then(g)); err != nil {
				return nil, err
			}
		}
	}
	slices.SortFunc(c.parts, perm.Compare)
	return c, nil
}

// Parts returns the least element of each coset of First in a double coset, sorted.
func (c *Coset) Parts() []perm.Perm { return c.parts }

// IsDouble reports whether the coset has a group on both sides.
func (c *Coset) IsDouble() bool { return c.First != nil && c.Last != nil }

// Subgroup returns the group of a one-sided coset, and First of a double one.
func (c *Coset) Subgroup() *group.Group {
	if c.First != nil {
		return c.First
	}
	return c.Last
}

// leading returns the group that a one-sided coset has when it is written with the group acting first.
func (c *Coset) leading() *group.Group {
	if c.First != nil {
		return c.First
	}
	return c.Last.Conjugate(c.Rep.Inverse())
}

// trailing returns the group that a one-sided coset has when it is written with the group acting last.
func (c *Coset) trailing() *group.Group {
	if c.Last != nil {
		return c.Last
	}
	return c.First.Conjugate(c.Rep)
}

func (c *Coset) generators() []perm.Perm {
	gens := []perm.Perm{c.Rep}
	for _, g := range []*group.Group{c.First, c.Last} {
		if g != nil {
			gens = append(gens, g.Generators()...)
		}
	}
	return gens
}

// Size implements Collection.
func (c *Coset) Size(ctx context.Context) (*big.Int, error) {
	order, err := c.Subgroup().Order(ctx)
	if err != nil || !c.IsDouble() {
		return order, err
	}
	return new(big.Int).Mul(order, big.NewInt(int64(len(c.parts)))), nil
}

// Contains implements PermCollection.
func (c *Coset) Contains(ctx context.Context, p perm.Perm) (bool, error) {
	switch {
	case c.Last == nil:
		return c.First.Contains(ctx, p.Then(c.Rep.Inverse()))
	case c.First == nil:
		return c.Last.Contains(ctx, c.Rep.Inverse().Then(p))
	}
	least, err := c.First.LeastInCoset(ctx, p)
	_, found := slices.BinarySearchFunc(c.parts, least, perm.Compare)
	return found, err
}

// Least returns the element that sorts first.
func (c *Coset) Least(ctx context.Context) (perm.Perm, error) {
	if c.IsDouble() {
		return c.parts[0], nil
	}
	return c.leading().LeastInCoset(ctx, c.Rep)
}

// Elements implements PermCollection.
func (c *Coset) Elements(ctx context.Context) ([]perm.Perm, error) {
	size, err := c.Size(ctx)
	if err == nil {
		err = CheckListing(size, max(len(c.Rep), c.Subgroup().Degree()))
	}
	if err != nil {
		return nil, err
	}
	members, err := c.Subgroup().Elements(ctx)
	if err != nil {
		return nil, err
	}
	reps := c.parts
	if !c.IsDouble() {
		reps = []perm.Perm{c.Rep}
	}
	elements := make([]perm.Perm, 0, size.Int64())
	for _, h := range members {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, t := range reps {
			if c.First != nil {
				elements = append(elements, h.Then(t))
			} else {
				elements = append(elements, t.Then(h))
			}
		}
	}
	return elements, sortPerms(ctx, elements)
}
