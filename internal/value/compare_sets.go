package value

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/classes"
	"permrepl/internal/support/limit"
)

// elementSets orders sets of elements by size and then as their sorted elements compare, listing them only where nothing
// else tells. With onlySizes, those of one size tie.
func (c *Comparer) elementSets(a, b Collection, onlySizes bool) int {
	if a == b {
		return 0
	}
	d, e := DomainOf(a), DomainOf(b)
	if g, h := asBareGroup(a), asBareGroup(b); g != nil && h != nil && (d == e || d.Shares(e)) && !onlySizes {
		return c.Keep(group.Compare(c.Ctx, g, h))
	}
	if order := c.Keep(CompareSizes(c.Ctx, a, b)); order != 0 || c.err != nil {
		return order
	}
	size, _ := a.Size(c.Ctx) // it has just been found
	switch {
	case onlySizes:
		return c.Tie()
	case Is[*Set](a) || Is[*Set](b):
		c.Quickly(!isLarge(size) || d.Numbered() && e.Numbered())
	case c.byKey || c.inOneOrder(a, b):
		// In other terms the order of the permutations tells only equality, and serves where listing would be slow.
		order, decided, err := compareUnlisted(c.Ctx, a, b)
		if err != nil || decided && (d.Numbered() || order == 0 || isLarge(size)) {
			return c.Keep(order, err)
		}
	}
	if c.err != nil {
		return 0
	}
	s, err := SetOf(c.Ctx, a)
	if err != nil {
		return c.Keep(0, err)
	}
	t, err := SetOf(c.Ctx, b)
	if err != nil {
		return c.Keep(0, err)
	}
	return c.items(s, t)
}

// asBareGroup returns the permutations of a group whose elements stand in their order, and otherwise nil.
func asBareGroup(v Value) *group.Group {
	if g, ok := v.(*Group); ok && g.Domain.Numbered() {
		return g.Group
	}
	return nil
}

// compareUnlisted tries to order two sets of permutations of one size without listing them.
func compareUnlisted(ctx context.Context, a, b Collection) (order int, decided bool, err error) {
	x, aIsClass := a.(*Class)
	y, bIsClass := b.(*Class)
	if aIsClass && bIsClass {
		return compareClasses(ctx, x, y)
	}
	s, t := AsCoset(a), AsCoset(b)
	if s == nil || t == nil {
		return 0, false, nil
	}
	p, err := s.Least(ctx)
	if err != nil {
		return 0, false, err
	}
	q, err := t.Least(ctx)
	if order := perm.Compare(p, q); err != nil || order != 0 {
		return order, true, err
	}
	if s.IsDouble() || t.IsDouble() {
		same, err := sameGroups(ctx, s, t)
		return 0, same, err
	}
	if order, err = group.Compare(ctx, s.Leading(), t.Leading()); err != nil {
		return 0, false, err
	}
	size, err := s.Size(ctx)
	return order, err == nil && (order == 0 || p.IsIdentity() || tooManyToList(size)), err
}

// sameGroups reports whether both cosets are double, with equal groups.
func sameGroups(ctx context.Context, s, t *Coset) (bool, error) {
	if !s.IsDouble() || !t.IsDouble() {
		return false, nil
	}
	if same, err := s.First.Equal(ctx, t.First); err != nil || !same {
		return false, err
	}
	return s.Last.Equal(ctx, t.Last)
}

// compareClasses orders two classes of one size and one group, if they are equal or too large to list. No listed set is
// that large, so such classes need only be ordered among themselves: by cycle type, and then by a canonical member.
func compareClasses(ctx context.Context, x, y *Class) (order int, decided bool, err error) {
	same, err := x.Group.Equal(ctx, y.Group)
	if err != nil || !same {
		return 0, false, err
	}
	if same, err = x.Contains(ctx, y.Rep); err != nil || same || !tooManyToList(x.Count) {
		return 0, same, err
	}
	degree := max(len(x.Rep), len(y.Rep))
	if order := slices.Compare(x.Rep.CycleType(degree), y.Rep.CycleType(degree)); order != 0 {
		return order, true, nil
	}
	p, err := classes.Canonical(ctx, x.Group, x.Rep)
	if err != nil {
		return 0, false, err
	}
	q, err := classes.Canonical(ctx, y.Group, y.Rep)
	return perm.Compare(p, q), true, err
}

func tooManyToList(size *big.Int) bool { return limit.Items.CheckBig(size) != nil }

// AsCoset returns a coset or a group as a Coset, and nil for anything else.
func AsCoset(v Value) *Coset {
	switch v := v.(type) {
	case *Coset:
		return v
	case *Group:
		return v.Domain.CosetOf(v.Group, nil)
	}
	return nil
}
