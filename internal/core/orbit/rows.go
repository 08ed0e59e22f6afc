package orbit

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"permrepl/internal/support/task"
)

// Rows is a set of lists of one length, numbered as they are added. They lie end to end, so a long orbit of them costs
// little more than its numbers, and nothing to the collector.
type Rows struct {
	width, count int
	data         []int32
	slots        []uint64 // open addressing: the high half of a row's hash, and 1 + its number; 0 if empty
}

// NewRows returns an empty set with room for so many rows.
func NewRows(width, room int) *Rows {
	r := &Rows{width: width, slots: make([]uint64, 8)}
	r.Reserve(room)
	return r
}

// Reserve makes room for so many rows in all.
func (r *Rows) Reserve(room int) {
	r.data = slices.Grow(r.data, max(room-r.count, 0)*r.width)
	if 2*room > len(r.slots) {
		r.rehash(1 << bits.Len(uint(2*room-1)))
	}
}

// Len returns the number of rows.
func (r *Rows) Len() int { return r.count }

// Row returns row i, counting from 0. The caller must not change it.
func (r *Rows) Row(i int) []int32 { return r.data[i*r.width:][:r.width:r.width] }

// Find returns the number of a row, and whether it is in the set.
func (r *Rows) Find(row []int32) (number int, found bool) {
	_, slot := r.probe(row)
	return int(uint32(*slot)) - 1, *slot != 0
}

// Add returns the number of a row, and whether it is new. It keeps a copy.
func (r *Rows) Add(row []int32) (number int, added bool) {
	hash, slot := r.probe(row)
	if *slot != 0 {
		return int(uint32(*slot)) - 1, false
	}
	r.count++
	r.data, *slot = append(r.data, row...), hash<<32|uint64(r.count)
	if 2*r.count > len(r.slots) {
		r.rehash(2 * len(r.slots))
	}
	return r.count - 1, true
}

// probe returns the hash of a row, and the slot that has it or is free for it.
func (r *Rows) probe(row []int32) (hash uint64, slot *uint64) {
	const golden = 0x9e3779b97f4a7c15
	for _, x := range row {
		hash = (hash ^ hash>>29 + uint64(uint32(x)) + 1) * golden
	}
	hash = (hash ^ hash>>29) * golden >> 32
	mask := uint64(len(r.slots) - 1)
	for at := hash & mask; ; at = (at + 1) & mask {
		if s := r.slots[at]; s == 0 || s>>32 == hash && slices.Equal(r.Row(int(uint32(s))-1), row) {
			return hash, &r.slots[at]
		}
	}
}

func (r *Rows) rehash(slots int) {
	old := r.slots
	r.slots = make([]uint64, slots)
	mask := uint64(len(r.slots) - 1)
	for _, slot := range old {
		if slot == 0 {
			continue
		}
		at := slot >> 32 & mask
		for r.slots[at] != 0 {
			at = (at + 1) & mask
		}
		r.slots[at] = slot
	}
}

// Sort puts the numbers of some rows in the order of those rows. It sorts by one column after another, with the entries
// beside the numbers, since comparing whole rows would miss the cache each time.
func (r *Rows) Sort(ctx context.Context, numbers []int32) error {
	keys := make([]int64, len(numbers))
	for i, number := range numbers {
		keys[i] = int64(number)
	}
	err := r.sortFrom(ctx, 0, keys)
	for i, key := range keys {
		numbers[i] = int32(key)
	}
	return err
}

// sortFrom sorts rows that agree before a column. Each key has the number of a row as its low half.
func (r *Rows) sortFrom(ctx context.Context, column int, keys []int64) (err error) {
	const quick = 1 << 20 // keys, which are sorted within a tenth of a second
	for ; len(keys) > 1 && column < r.width && err == nil; column++ {
		for i, key := range keys {
			keys[i] = int64(r.data[int(int32(key))*r.width+column])<<32 | int64(int32(key))
		}
		if len(keys) > quick {
			err = task.Sort(ctx, keys, cmp.Compare)
		} else {
			slices.Sort(keys)
			err = ctx.Err()
		}
		for start, i := 0, 1; err == nil; i++ { // the last run stays for the outer loop
			if i == len(keys) {
				keys = keys[start:]
				break
			}
			if keys[i]>>32 != keys[start]>>32 {
				err, start = r.sortFrom(ctx, column+1, keys[start:i]), i
			}
		}
	}
	return err
}
