package value

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// Set is a sorted sequence without repeats.
type Set struct {
	sequence
	byKey bool // its items are in different terms, and so in the order of their keys
	keyed atomic.Pointer[keyedSet]
}

// A keyedSet is the items of a set in the order of their keys, with the place that each has in that set.
type keyedSet struct {
	*Set
	places []int
}

// Noun implements Value.
func (*Set) Noun() string { return "a set" }

// Form implements Value. Permutations that are written by name come in the order of their names.
func (s *Set) Form(ctx context.Context, _ Style) (Form, error) {
	if s.Len() == 0 || s.Len() > ListedAtMost {
		return Brackets{"{", s.Items()}, nil
	}
	d := DomainOf(s.At(s.Len() - 1))
	if !d.Speaks() || FirstNot(s.Items(), IsPerm) != nil {
		return Brackets{"{", s.Items()}, nil
	}
	perms, _ := Perms(s.Items())
	order, err := SortedByKey(ctx, perm.FirstPoints(len(perms)), func(i int) (Value, error) { return d.SortKey(ctx, perms[i]) })
	return Brackets{"{", Each(order, func(i int) Value { return s.At(i) })}, err
}

// GAP implements InGAP.
func (s *Set) GAP(context.Context) (Form, error) {
	return Applied{"Set", []Value{NewList(s.Items()...)}}, nil
}

// Family implements Ordered.
func (s *Set) Family() Family {
	if s.Len() > 0 && IsElement(s.At(0)) && IsElement(s.At(s.Len()-1)) {
		return amongElementSets
	}
	return amongSets
}

// Lifted implements Liftable.
func (s *Set) Lifted(ctx context.Context, with Lifting) (Value, error) { return with.items(ctx, s) }

// Summary implements Summarized.
func (s *Set) Summary(ctx context.Context, style Style) string {
	return fmt.Sprintf("set of %d: %s", s.Len(), Brief(ctx, s, style, SummaryLength))
}

// NewSet returns the set of the items.
func NewSet(ctx context.Context, items ...Value) (*Set, error) {
	sorted := make([]Value, len(items))
	c := inOrder(ctx, false, func(c *Comparer) {
		copy(sorted, items)
		slices.SortFunc(sorted, c.Compare)
	})
	gather(c, sorted, func(v Value) Value { return v })
	s := &Set{sequence: newSequence(slices.CompactFunc(sorted, c.same)), byKey: c.byKey}
	if c.err != nil {
		return s, c.err
	}
	return s.withOneIdentity(ctx)
}

// withOneIdentity drops e from a set that has the identity in a group's own terms too.
func (s *Set) withOneIdentity(ctx context.Context) (*Set, error) {
	model, ok := termedItem(s).(Member)
	if !ok || IsPerm(model) {
		return s, nil
	}
	i := plainPosition(ctx, s, Perm{})
	if i < 0 || !isIdentity(s.At(i)) {
		return s, nil
	}
	identity, found, err := model.Adopt(ctx, Perm{})
	if found && err == nil {
		_, found, err = s.Find(ctx, identity)
	}
	if !found || err != nil {
		return s, err
	}
	return s.without(i), nil
}

// few reports whether so many items are better put into a set, or taken out, one by one than by copying it.
func (s *Set) few(count int) bool {
	const copiesPerChange = 100 // items that can be copied in the time of one change to a rope
	return s.Len() > short && count <= 1+s.Len()/copiesPerChange
}

// Union returns the set of the items of both. Where one is small the other is not copied, so that a set can grow item by
// item.
func Union(ctx context.Context, a, b *Set) (*Set, error) {
	if a.Len() < b.Len() {
		a, b = b, a
	}
	var union *Set
	c := inOrder(ctx, a.byKey || b.byKey, func(c *Comparer) { union = a.in(c).merged(c, b.in(c)) })
	if err := cmp.Or(c.err, limit.Items.Check(union.Len())); err != nil {
		return nil, err
	}
	return union.withOneIdentity(ctx)
}

// merged returns the union of two sets that are in the comparer's order.
func (s *Set) merged(c *Comparer, t *Set) *Set {
	union := &Set{sequence: s.sequence, byKey: c.byKey}
	if s.few(t.Len()) {
		e := &Editor{}
		for _, item := range t.Items() {
			if i, found := union.search(c, item); !found {
				union.insert(e, i, item)
			}
		}
		return union
	}
	merged, rest := make([]Value, 0, s.Len()+t.Len()), s.Items()
	for _, item := range t.Items() {
		i, found := slices.BinarySearchFunc(rest, item, c.Compare)
		merged, rest = append(merged, rest[:i]...), rest[i:]
		if found && c.tied {
			_, found = (&sequence{flat: rest}).search(c, item)
		}
		if !found {
			merged, union.extent = append(merged, item), union.holding(item)
		}
	}
	merged = append(merged, rest...)
	union.flat, union.unlisted = merged, nil
	return union
}

// CanShed reports whether Without may take the items of a list or set from s: they are few, and s can read them.
func (s *Set) CanShed(some Value) bool {
	t := sequenceOf(some)
	return t != nil && s.few(t.Len()) && (termedItem(s) != nil || termedItem(some) == nil)
}

// Without returns the set without a few items, and does not copy the rest.
func (s *Set) Without(ctx context.Context, items []Value) (*Set, error) {
	for _, item := range items {
		i, err := Position(ctx, s, item)
		if err != nil {
			return nil, err
		}
		if i >= 0 {
			s = s.without(i)
		}
	}
	return s, nil
}

func (s *Set) without(i int) *Set {
	return &Set{sequence: ropeSequence(s.asRope().Delete(i), extent{s.depth, s.parts - 1 - Parts(s.At(i))}), byKey: s.byKey}
}

// SortedSet returns the set of items that the caller knows to be sorted and distinct, and all in the same terms.
func SortedSet(items []Value) *Set { return &Set{sequence: newSequence(items)} }

// Part returns the set of some of the items of s, which come in their order.
func (s *Set) Part(items []Value) *Set { return &Set{sequence: newSequence(items), byKey: s.byKey} }

// Find returns the position of x in the set, and whether it is there.
func (s *Set) Find(ctx context.Context, x Value) (int, bool, error) {
	i, found, _, err := s.locate(ctx, x)
	return i, found, err
}

// locate is Find. For what is not there it gives the place where it belongs, and whether that is in the order of keys.
func (s *Set) locate(ctx context.Context, x Value) (i int, found, byKey bool, err error) {
	c := inOrder(ctx, s.byKey, func(c *Comparer) { i, found = s.in(c).search(c, x) })
	if found = found && c.err == nil; found && c.byKey && !s.byKey {
		i = s.keyed.Load().places[i]
	}
	return i, found, c.byKey, c.err
}

// in returns the same set in the comparer's order.
func (s *Set) in(c *Comparer) *Set {
	if !c.byKey || s.byKey {
		return s
	}
	if keyed := s.keyed.Load(); keyed != nil {
		return keyed.Set
	}
	places := perm.FirstPoints(s.Len())
	if c.Keep(0, sortBy(c.Ctx, true, places, s.At).err); c.err != nil {
		return s
	}
	keyed := &keyedSet{&Set{sequence: newSequence(Each(places, s.At)), byKey: true}, places}
	s.keyed.Store(keyed)
	return keyed.Set
}
