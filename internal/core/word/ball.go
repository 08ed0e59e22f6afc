package word

import (
	"context"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// ball is a breadth-first search of the images of a list of points. If the points are a base, it searches the group.
type ball struct {
	*alphabet
	*orbit.Tuples
	done int // so many members have all their neighbours found
}

func newBall(a *alphabet, start []int32) *ball { return &ball{a, orbit.NewTuples(start, 0), 0} }

// frontier returns the number of members whose neighbours are still to be found.
func (b *ball) frontier() int { return b.Len() - b.done }

// grow adds the next layer, or as much of it as keeps the ball near the given size.
func (b *ball) grow(ctx context.Context, size int) error {
	for end := b.Len(); b.done < end && b.Len() < size; b.done++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, l := range b.letters {
			b.Extend(b.done, int(l), b.perms[l])
		}
	}
	return nil
}

// fill grows the ball until it has the given size or is the whole orbit.
func (b *ball) fill(ctx context.Context, size int) error {
	for b.frontier() > 0 && b.Len() < size {
		if err := b.grow(ctx, size); err != nil {
			return err
		}
	}
	return nil
}

// path returns the letters that lead from the start to member i.
func (b *ball) path(i int) []letter {
	var letters []letter
	for ; i > 0; i = int(b.Tree[i].From) {
		letters = append(letters, letter(b.Tree[i].By))
	}
	slices.Reverse(letters)
	return letters
}

// shortElements returns up to so many elements with their shortest words, by rising length, the identity first.
func (a *alphabet) shortElements(ctx context.Context, degree, count int) ([]spelled, error) {
	b := newBall(a, perm.Identity(degree))
	if err := b.fill(ctx, count); err != nil {
		return nil, err
	}
	elements := make([]spelled, b.Len())
	for i := range elements {
		elements[i] = spelled{b.Row(i), b.path(i)}
	}
	return elements, nil
}

// Spelling is an element with a word for it.
type Spelling struct {
	Element perm.Perm
	Word    Word
}

// All returns every element of a small group with a shortest word in its generators, by rising length.
func All(ctx context.Context, g *group.Group) ([]Spelling, error) {
	order, err := g.OrderWithin(ctx, limit.Cayley)
	if err != nil {
		return nil, err
	}
	if err := limit.Reserve(16 * float64(order.Int64()) * float64(g.Degree())); err != nil {
		return nil, err
	}
	a := newAlphabet(g.Generators())
	elements, err := a.shortElements(ctx, g.Degree(), int(order.Int64()))
	all := make([]Spelling, len(elements))
	for i, s := range elements {
		all[i] = Spelling{s.Perm, a.spell(s.letters)}
	}
	return all, err
}

// meet searches from both ends for a shortest string of letters that takes the points to the targets. It gives up
// once either ball has the given size.
func (a *alphabet) meet(ctx context.Context, points, targets []int32, size int) (letters []letter, found bool, err error) {
	from, to := newBall(a, points), newBall(a, targets)
	grown, other, fresh := from, to, 0
	for {
		for i := fresh; i < grown.Len(); i++ {
			if j, met := other.Find(grown.Row(i)); met {
				if grown == to {
					i, j = j, i
				}
				return append(from.path(i), a.invert(to.path(j))...), true, nil
			}
		}
		if grown.Len() >= size || grown.frontier() == 0 {
			return nil, false, nil
		}
		if other.frontier() <= grown.frontier() {
			grown, other = other, grown
		}
		fresh = grown.Len()
		if err := grown.grow(ctx, size); err != nil {
			return nil, false, err
		}
	}
}
