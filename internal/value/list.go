package value

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// List is a sequence of values.
type List struct {
	sequence
	OfPerms   bool       // the items would be permutations if there were any, so that their product is the identity
	Partition *Partition // set where the items are the orbits or the blocks of a group
	Beads     Beads      // set where the items are colourings
	store     *store     // set where the list was made by Concat
	sorted    *Set       // set where it lists this set
	searched  atomic.Pointer[searched]
}

// A store is memory that lists share, each holding a prefix of it, so that L = L + [x] in a loop need not copy L.
type store struct {
	items []Value
	used  atomic.Int64
}

// claim reports whether the caller may go on from the first so many items to so many more, which only the first to ask
// may. If there is no room for them, it is the one to move them all to a larger store.
func (s *store) claim(from, to int) bool {
	return s != nil && s.used.CompareAndSwap(int64(from), int64(to))
}

// Partition tells what a list of sets of points is, so that it can be drawn as boxes.
type Partition struct {
	Group  *group.Group
	Names  []string // of the group's generators
	Blocks bool     // a block system; otherwise orbits
}

// Noun implements Value.
func (*List) Noun() string { return "a list" }

// Form implements Value.
func (l *List) Form(ctx context.Context, _ Style) (Form, error) {
	items, err := l.itemsWithin(ctx)
	return Brackets{"[", items}, err
}

// Family implements Ordered.
func (*List) Family() Family { return AmongLists }

// CompareTo implements Ordered.
func (l *List) CompareTo(c *Comparer, other Value) int { return l.compareItems(c, sequenceOf(other)) }

// Lifted implements Liftable.
func (l *List) Lifted(ctx context.Context, with Lifting) (Value, error) { return with.items(ctx, l) }

// Summary implements Summarized.
func (l *List) Summary(ctx context.Context, s Style) string {
	return fmt.Sprintf("list of %d: %s", l.Len(), Brief(ctx, l, s, SummaryLength))
}

// NewList returns a list of the items, which the caller must not change afterwards.
func NewList(items ...Value) *List { return &List{sequence: newSequence(items)} }

// Concat returns the items of a followed by those of b. Where one is much the shorter, the other is not copied.
func Concat(a, b *List) (*List, error) {
	m, n := a.Len(), b.Len()
	if err := limit.Items.Check(m + n); err != nil {
		return nil, err
	}
	joined := &List{sequence: sequence{extent: a.with(b.extent)}}
	const lopsided = 4 // with less of a difference, copying both is the time that it took to make the shorter
	switch first := a.store.claim(m, m+n); {
	case first && m+n <= len(a.store.items):
		joined.store = a.store
	case first && n < m/lopsided: // it has grown before, and grows slowly
		joined.store = newStore(a, m+n, (m+n)/2)
	case m+n <= short || m/lopsided <= n && n/lopsided <= m:
		joined.store = newStore(a, m+n, 0)
	default:
		joined.sequence = ropeSequence(a.asRope().Concat(b.asRope()), joined.extent)
	}
	if joined.store != nil {
		joined.flat = joined.store.items[: m+n : m+n]
		copy(joined.flat[m:], b.Items())
	}
	if m < n {
		return joined.inherit(b, m), nil
	}
	return joined.inherit(a, 0), nil
}

func newStore(start *List, used, spare int) *store {
	s := &store{items: make([]Value, used+spare)}
	s.used.Store(int64(used))
	copy(s.items, start.Items())
	return s
}

// Slice returns the items from i, counted from 0, up to but not including j.
func (l *List) Slice(i, j int) *List {
	if r := RangeOf(l); r != nil && i < j {
		return NewRange(r.At(NewInt(i)), r.At(NewInt(j-1)), r.step).(*List)
	}
	return (&List{sequence: l.slice(i, j)}).inherit(l, -i)
}

// Each converts every item to a value.
func Each[T any, V Value](items []T, convert func(T) V) []Value {
	values := make([]Value, len(items))
	for i, item := range items {
		values[i] = convert(item)
	}
	return values
}

// ListOf returns the list of the converted items.
func ListOf[T any, V Value](items []T, convert func(T) V) *List {
	return NewList(Each(items, convert)...)
}

// IntList returns a list of integers.
func IntList(numbers []int) *List { return ListOf(numbers, NewInt) }

// PointList returns a list of points that are given from 0.
func PointList(points []int) *List { return ListOf(points, NewPoint) }

// PointSet returns a set of distinct points that are given from 0.
func PointSet(points []int) *Set {
	if !slices.IsSorted(points) {
		points = slices.Sorted(slices.Values(points))
	}
	return SortedSet(Each(points, NewPoint))
}

// PermList returns a list of permutations.
func PermList(perms []perm.Perm) *List {
	return &List{sequence: newSequence(Each(perms, NewPerm)), OfPerms: true}
}

// PermSet returns a set of distinct permutations.
func PermSet(perms []perm.Perm) *Set {
	if !slices.IsSortedFunc(perms, perm.Compare) {
		perms = slices.SortedFunc(slices.Values(perms), perm.Compare)
	}
	return SortedSet(Each(perms, NewPerm))
}

// EntriesOf returns the items of a list, or of a value that is Indexed.
func EntriesOf(v Value) ([]Value, bool) {
	if indexed, ok := v.(Indexed); ok {
		return indexed.Entries(), true
	}
	items, listed := Listed(v)
	return items, listed && !Is[*Set](v)
}
