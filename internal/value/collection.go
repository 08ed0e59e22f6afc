package value

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/group"
	"permrepl/internal/limit"
	"permrepl/internal/perm"
)

// Collection is a value that can be counted and iterated: a list, set, group, coset or conjugacy class.
type Collection interface {
	Value
	// Size returns the number of elements without listing them.
	Size(ctx context.Context) (*big.Int, error)
}

// PermCollection is a set of permutations that is known without listing it: a group, coset or conjugacy class.
type PermCollection interface {
	Collection
	Contains(ctx context.Context, p perm.Perm) (bool, error)
	// Elements lists the permutations, sorted, within the limit on items.
	Elements(ctx context.Context) ([]perm.Perm, error)
}

// Size implements Collection.
func (s *sequence) Size(context.Context) (*big.Int, error) { return big.NewInt(int64(len(s.items))), nil }

// Size implements Collection.
func (g *Group) Size(ctx context.Context) (*big.Int, error) { return g.Order(ctx) }

// Listed returns the items of a list or a set, which the caller must not change.
func Listed(v Value) ([]Value, bool) {
	if s := sequenceOf(v); s != nil {
		return s.items, true
	}
	return nil, false
}

// Elements lists a collection: a list in its own order, and any other sorted. The caller must not change the result.
func Elements(ctx context.Context, c Collection) ([]Value, error) {
	if items, ok := Listed(c); ok {
		return items, nil
	}
	perms, err := c.(PermCollection).Elements(ctx)
	return Each(perms, NewPerm), err
}

// Contains reports whether x is an element of the collection.
func Contains(ctx context.Context, c Collection, x Value) (bool, error) {
	cmp := comparer{ctx: ctx}
	switch c := c.(type) {
	case *List:
		found := slices.ContainsFunc(c.items, func(item Value) bool { return cmp.equal(item, x) })
		return found, cmp.err
	case *Set:
		_, found := slices.BinarySearchFunc(c.items, x, cmp.compare)
		return found, cmp.err
	}
	p, ok := AsPerm(x)
	if !ok {
		return false, nil
	}
	return c.(PermCollection).Contains(ctx, p)
}

// IsSubset reports whether every element of a is in b.
func IsSubset(ctx context.Context, a, b Collection) (bool, error) {
	if g, ok := b.(*Group); ok {
		if gens, ok := span(a); ok {
			return g.ContainsAll(ctx, gens)
		}
	}
	if _, isList := a.(*List); !isList {
		if c, err := compareSizes(ctx, a, b); err != nil || c > 0 {
			return false, err
		}
	}
	items, err := Elements(ctx, a)
	if err != nil {
		return false, err
	}
	for _, item := range items {
		if in, err := Contains(ctx, b, item); err != nil || !in {
			return false, err
		}
	}
	return true, nil
}

// ContainsAll reports whether all the permutations are in the group.
func (g *Group) ContainsAll(ctx context.Context, perms []perm.Perm) (bool, error) {
	for _, p := range perms {
		if in, err := g.Contains(ctx, p); err != nil || !in {
			return false, err
		}
	}
	return true, nil
}

// span returns permutations that generate the same group as the elements of c do, if that needs no listing.
func span(c Collection) ([]perm.Perm, bool) {
	switch c := c.(type) {
	case *Group:
		return c.Generators(), true
	case *Coset:
		return c.generators(), true
	case *Set:
		return Perms(c.items)
	}
	return nil, false
}

// Perms returns the permutations that the items are, and whether all of them are.
func Perms(items []Value) ([]perm.Perm, bool) {
	perms := make([]perm.Perm, len(items))
	for i, item := range items {
		var ok bool
		if perms[i], ok = AsPerm(item); !ok {
			return nil, false
		}
	}
	return perms, true
}

// Generate returns the group that the permutations generate, on the points written in them.
func Generate(gens ...perm.Perm) *group.Group {
	degree := 0
	for _, p := range gens {
		degree = max(degree, len(p))
	}
	return group.New(degree, gens...)
}

// CanBeGroup reports whether v is of a kind that AsGroup may find a group in.
func CanBeGroup(v Value) bool {
	_, isClass := v.(*Class)
	return !isClass && familyOf(v) == permutationSets
}

// AsGroup returns the group that v is or equals, as a set or a product H*K may. It returns nil if there is none.
func AsGroup(ctx context.Context, v Value) (*Group, error) {
	if g, ok := v.(*Group); ok {
		return g, nil
	}
	c, ok := v.(Collection)
	if !ok {
		return nil, nil
	}
	perms, ok := span(c)
	if !ok {
		return nil, nil
	}
	g := NewGroup(group.New(Generate(perms...).Degree()))
	for _, p := range perms {
		in, err := g.Contains(ctx, p)
		if err == nil && !in {
			g.Group, err = g.Join(ctx, p)
		}
		if err != nil {
			return nil, err
		}
	}
	if differ, err := compareSizes(ctx, g, c); err != nil || differ != 0 {
		return nil, err
	}
	return g, nil
}

func compareSizes(ctx context.Context, a, b Collection) (int, error) {
	m, err := a.Size(ctx)
	if err != nil {
		return 0, err
	}
	n, err := b.Size(ctx)
	if err != nil {
		return 0, err
	}
	return m.Cmp(n), nil
}

// CheckListing refuses to list count permutations of the given degree if they are too many or would not fit.
func CheckListing(count *big.Int, degree int) error {
	if err := limit.Items.CheckBig(count); err != nil {
		return err
	}
	const overhead = 64 // bytes for a slice header and the interface that holds it
	return limit.Reserve(float64(count.Int64()) * float64(4*degree+overhead))
}
