package value

import (
	"context"
	"math/big"
	"slices"
	"sort"
	"sync/atomic"

	"permrepl/internal/support/limit"
	"permrepl/internal/support/rope"
)

// sequence is what lists and sets share. Most hold their items in a slice. A range, a long orbit, and a sequence that differs
// little from another, have them in a form that was cheaper to make, and list them only if Items is called.
type sequence struct {
	flat     []Value
	unlisted *unlisted // if set, it has the items instead
	extent
}

type unlisted struct {
	rope   rope.Rope[Value]
	span   *Range       // in place of the rope
	packed *packedOrbit // or this
	editor *Editor      // that may still change the sequence
	listed atomic.Pointer[[]Value]
}

// short is the length up to which copying or searching all the items costs less than being clever.
const short = 64

// extent is how large a value is, counting all that it holds. It is zero for one that holds no others.
type extent struct {
	depth int // levels of nesting; this may count items that have since been replaced or cut off
	parts int // items at all levels
}

func extentOf(v Value) extent {
	switch v := v.(type) {
	case *List:
		return v.extent
	case *Set:
		return v.extent
	case *Dictionary:
		return v.keys.with(v.values.extent)
	case *Table:
		return v.source.extent
	}
	return extent{}
}

// with returns the extent of two sequences joined.
func (e extent) with(f extent) extent { return extent{max(e.depth, f.depth), e.parts + f.parts} }

// holding returns the extent of a sequence with one more item.
func (e extent) holding(item Value) extent {
	inner := extentOf(item)
	return e.with(extent{inner.depth + 1, inner.parts + 1})
}

func newSequence(items []Value) sequence {
	s := sequence{flat: items, extent: extent{depth: 1}}
	for _, item := range items {
		s.extent = s.holding(item)
	}
	return s
}

func ropeSequence(r rope.Rope[Value], e extent) sequence {
	return sequence{unlisted: &unlisted{rope: r}, extent: e}
}

func sequenceOf(v Value) *sequence {
	switch v := v.(type) {
	case *List:
		return &v.sequence
	case *Set:
		return &v.sequence
	}
	return nil
}

// Len returns the number of items.
func (s *sequence) Len() int {
	switch {
	case s.unlisted == nil:
		return len(s.flat)
	case s.unlisted.span != nil:
		return s.unlisted.span.count.small
	case s.unlisted.packed != nil:
		return len(s.unlisted.packed.order)
	}
	return s.unlisted.rope.Len()
}

// Size implements Collection.
func (s *sequence) Size(context.Context) (*big.Int, error) { return big.NewInt(int64(s.Len())), nil }

// At returns item i, from 0.
func (s *sequence) At(i int) Value {
	switch {
	case s.unlisted == nil:
		return s.flat[i]
	case s.unlisted.span != nil:
		return s.unlisted.span.At(NewInt(i))
	case s.unlisted.packed != nil:
		return s.unlisted.packed.at(i)
	}
	return s.unlisted.rope.At(i)
}

// Items returns the items, which the caller must not change. This may have to list them, so use Len and At for a few.
func (s *sequence) Items() []Value {
	items, _ := s.itemsWithin(context.Background()) // only the context can stop it
	return items
}

func (s *sequence) itemsWithin(ctx context.Context) (items []Value, err error) {
	u := s.unlisted
	if u == nil {
		return s.flat, nil
	}
	if listed := u.listed.Load(); listed != nil {
		return *listed, nil
	}
	if u.span != nil {
		items, err = u.span.items(ctx)
	} else if u.packed != nil {
		items, err = u.packed.items(ctx)
	} else if run, ok := u.rope.Run(); ok {
		return run, nil
	} else {
		items = u.rope.Items()
	}
	if err == nil {
		u.listed.Store(&items)
	}
	return items, err
}

func (s *sequence) asRope() rope.Rope[Value] {
	if s.unlisted == nil || s.unlisted.span != nil || s.unlisted.packed != nil {
		return rope.Of(s.Items())
	}
	return s.unlisted.rope
}

// copied returns the items from i up to j in a new slice.
func (s *sequence) copied(i, j int) []Value {
	items := make([]Value, j-i)
	for k := range items {
		items[k] = s.At(i + k)
	}
	return items
}

// slice returns the items from i up to j, in a time that depends on the lesser of what is kept and what is cut off.
func (s *sequence) slice(i, j int) sequence {
	if j-i <= short || s.depth > 1 && j-i < s.Len()/2 {
		return newSequence(s.copied(i, j))
	}
	kept := extent{1, j - i}
	if s.depth > 1 {
		kept = extent{s.depth, s.parts - newSequence(s.copied(0, i)).parts - newSequence(s.copied(j, s.Len())).parts}
	}
	return ropeSequence(s.asRope().Slice(i, j), kept)
}

func (s *sequence) compareItems(c *Comparer, t *sequence) int {
	if s == t {
		return 0
	}
	for i := range min(s.Len(), t.Len()) {
		if order := c.Compare(s.At(i), t.At(i)); order != 0 || c.err != nil {
			return order
		}
	}
	return max(-1, min(s.Len()-t.Len(), 1))
}

// search finds the place of x in a sequence that is in the comparer's order and has no repeats.
func (s *sequence) search(c *Comparer, x Value) (i int, found bool) {
	switch {
	case s.unlisted == nil:
		i, found = slices.BinarySearchFunc(s.flat, x, c.Compare)
	case s.unlisted.packed != nil:
		i, found = sort.Find(s.Len(), func(i int) int { return c.Compare(x, s.At(i)) })
	default:
		i, found = s.asRope().Search(func(item Value) int { return c.Compare(item, x) })
	}
	if !found || !c.tied {
		return i, found
	}
	for i > 0 && c.err == nil && c.Compare(s.At(i-1), x) == 0 {
		i--
	}
	for ; i < s.Len() && c.err == nil && c.Compare(s.At(i), x) == 0; i++ {
		if c.same(s.At(i), x) {
			return i, true
		}
	}
	return i, false
}

// Listed returns the items of a list or a set, which the caller must not change.
func Listed(v Value) ([]Value, bool) {
	if s := sequenceOf(v); s != nil {
		return s.Items(), true
	}
	return nil, false
}

// Ends returns the first and the last item of a list or a set, or key of a dictionary. They are nil if v has none.
func Ends(v Value) (first, last Value) {
	if d, ok := v.(*Dictionary); ok {
		v = d.keys
	}
	if s := sequenceOf(v); s != nil && s.Len() > 0 {
		return s.At(0), s.At(s.Len() - 1)
	}
	return nil, nil
}

// Parts returns the number of items that v holds, at all levels.
func Parts(v Value) int { return extentOf(v).parts }

// CheckSize refuses a value that has grown past the limits on length, depth or total size. Applied to every new
// value, it bounds the recursion of all code that walks values.
func CheckSize(v Value) error {
	var length int
	switch v := v.(type) {
	case Text:
		return limit.Text.Check(len(v))
	case *Function:
		return limit.Recursion.Check(v.Depth)
	case *List:
		length = v.Len()
	case *Set:
		length = v.Len()
	case *Dictionary:
		length = v.Len()
	default:
		return nil
	}
	switch e := extentOf(v); {
	case length > limit.Items.Max:
		return limit.Items.Check(length)
	case e.depth > limit.Depth.Max:
		return limit.Depth.Check(e.depth)
	case e.parts > limit.Parts.Max:
		return limit.Parts.Check(e.parts)
	}
	return nil
}
