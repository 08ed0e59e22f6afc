package orbit

import (
	"context"
	"slices"

	"permrepl/internal/core/perm"
)

// Tuples is a growing orbit of a list of points, with a Schreier tree. If the points are a base of a group, its members
// stand for the elements, and the first for the identity.
type Tuples struct {
	*Rows
	Tree []Edge // by member; that of the first means nothing
}

// Edge says that a member of an orbit is the image of an earlier one under the generator with some index.
type Edge struct{ From, By int32 }

// NewTuples returns the orbit that has only its start, with room for so many members.
func NewTuples(start []int32, room int) *Tuples {
	t := &Tuples{NewRows(len(start), room+1), make([]Edge, 1, max(room, 1))}
	t.Add(start)
	return t
}

// Elements numbers the elements of a group of the given base and order, breadth first. It also returns the regular
// representation: how multiplying on the right by each generator permutes the numbers.
func Elements(ctx context.Context, base []int32, gens []perm.Perm, order int) (*Tuples, []perm.Perm, error) {
	const pollEvery = 1 << 10
	t, right := NewTuples(base, order), make([]perm.Perm, len(gens))
	for k := range right {
		right[k] = make(perm.Perm, order)
	}
	for i := 0; i < order && (i%pollEvery > 0 || ctx.Err() == nil); i++ {
		for k, x := range gens {
			image, _ := t.Extend(i, k, x)
			right[k][i] = int32(image)
		}
	}
	return t, right, ctx.Err()
}

// image appends the image of member i under x.
func (t *Tuples) image(to []int32, i int, x perm.Perm) []int32 {
	for _, point := range t.Row(i) {
		to = append(to, int32(x.Image(int(point))))
	}
	return to
}

// Extend returns the number of the image of member i under x, the generator with the index by, and whether that is new.
func (t *Tuples) Extend(i, by int, x perm.Perm) (number int, added bool) {
	t.data = slices.Grow(t.data, t.width) // so that the image is written where a new member belongs
	if number, added = t.Add(t.image(t.data[len(t.data):], i, x)); added {
		t.Tree = append(t.Tree, Edge{int32(i), int32(by)})
	}
	return number, added
}

// Times returns the number of the image of member i under x, which must be a member too.
func (t *Tuples) Times(i int32, x perm.Perm) int32 {
	const usualBase = 32 // points, which then stay on the stack
	number, _ := t.Find(t.image(make([]int32, 0, usualBase), int(i), x))
	return int32(number)
}
