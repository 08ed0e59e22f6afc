package value

import (
	"hash/maphash"
	"sync"

	"permrepl/internal/support/limit"
)

// A list that is searched again and again gets an index, and hands it on to the lists that are made from it by adding
// to an end or cutting from one. So if x not in L { L = L + [x] } does not look through L each time.

// scansPerIndex is about how many passes through a list cost as much as making its index.
const scansPerIndex = 6

// A searched is what the searches of a list, and of those that it came from, have left behind.
type searched struct {
	scanned  int    // items, since an index was last made
	index    *index // may be nil
	start    int    // the place in the index of the list's first item
	from, to int    // the places at which the index is known to have the list's items
}

// An index tells by their hashes where items may stand on a stretch of places, which grows at both ends.
type index struct {
	sync.Mutex
	hasher
	places   map[uint64][2]int // the first and the last; nil once an item had no hash
	from, to int
	upkeep   int // parts of new items that were hashed since the last search
}

// find returns the first place of an item that is equal to x, or -1.
func (l *List) find(c *Comparer, x Value) int {
	if r := RangeOf(l); r != nil {
		if i, found := r.Position(x); found && familyOf(x) == AmongNumbers {
			return i.small
		}
		return -1
	}
	if l.Len() <= short {
		return l.scan(c, x)
	}
	var s searched
	if before := l.searched.Load(); before != nil {
		s = *before
	}
	defer func() { l.searched.Store(&s) }()
	if s.scanned > scansPerIndex*l.Len() {
		s = searched{index: &index{hasher: hasher{seed: maphash.MakeSeed()}, places: map[uint64][2]int{}}}
	}
	if s.index != nil {
		if i, certain := s.lookUp(c, l, x); certain && (i < 0 || c.equal(l.At(i), x)) {
			return i
		}
	}
	i := l.scan(c, x)
	if s.scanned += i; i < 0 {
		s.scanned += l.Len()
	}
	return i
}

func (l *List) scan(c *Comparer, x Value) int {
	for i := range l.Len() {
		if c.equal(l.At(i), x) {
			return i
		}
	}
	return -1
}

// lookUp returns the first place of an item with the hash of x, or -1, if the index can tell.
func (s *searched) lookUp(c *Comparer, l *List, x Value) (i int, certain bool) {
	ix, end := s.index, s.start+l.Len()
	ix.Lock()
	defer ix.Unlock()
	if s.to < end && ix.to != s.to || s.from > s.start && ix.from != s.from { // another list has grown it otherwise
		*s = searched{}
		return 0, false
	}
	const bytesPerItem, share = 64, 8 // an index is not worth more of the memory
	if (s.to < end || s.from > s.start) && limit.Reserve(float64(ix.to-ix.from+end-s.to+s.from-s.start)*bytesPerItem*share) != nil {
		ix.places = nil
	}
	for ; s.to < end && ix.places != nil && !c.stopped(); s.to++ {
		ix.add(l.At(s.to-s.start), s.to)
	}
	for ; s.from > s.start && ix.places != nil && !c.stopped(); s.from-- {
		ix.add(l.At(s.from-1-s.start), s.from-1)
	}
	ix.upkeep = 0
	asking := ix.hasher // what it learns of x is nothing to the index
	hash, ok := asking.hash(x)
	if !ok || ix.places == nil || c.err != nil {
		return 0, false
	}
	places, seen := ix.places[hash]
	if !seen || places[1] < s.start || places[0] >= end {
		return -1, true
	}
	return places[0] - s.start, places[0] >= s.start
}

func (ix *index) add(item Value, place int) {
	hash, ok := ix.hash(item)
	if !ok {
		ix.places = nil
		return
	}
	places, seen := ix.places[hash]
	if !seen {
		places = [2]int{place, place}
	}
	ix.places[hash] = [2]int{min(places[0], place), max(places[1], place)}
	ix.from, ix.to = min(ix.from, place), max(ix.to, place+1)
}

// noteChange keeps the index in step with a new item, for as long as searches pay for that. The old item stays in the
// index, which does no harm: what the index finds is checked.
func (l *List) noteChange(i int, x Value) {
	s := l.searched.Load()
	if s == nil || s.index == nil || s.start+i < s.from || s.start+i >= s.to {
		return
	}
	ix := s.index
	ix.Lock()
	defer ix.Unlock()
	if ix.upkeep += 1 + Parts(x); ix.places == nil || ix.upkeep > l.Len() || len(ix.places) > 2*(ix.to-ix.from) {
		l.searched.Store(nil)
		return
	}
	ix.add(x, s.start+i)
}

// inherit hands on the searches of another list, whose first item would have the given position in l, and with which l
// agrees wherever they overlap.
func (l *List) inherit(other *List, position int) *List {
	before := other.searched.Load()
	if before == nil {
		return l
	}
	if before.index == nil {
		l.searched.Store(before)
		return l
	}
	s := *before
	s.start -= position
	if s.from, s.to = max(s.from, s.start), min(s.to, s.start+l.Len()); s.from > s.to {
		return l
	}
	l.searched.Store(&s)
	return l
}
