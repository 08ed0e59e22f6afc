package cyclicext

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/lattice/internal/indexed"
)

// shortOrbit is the length up to which listing an orbit costs less than the backtrack search for its stabiliser.
const shortOrbit = 400

// longOrbit is an orbit of Sylow subgroups of N(H)/H that is not listed. S13 has 40 million subgroups of order 13, and
// the other classes ask about only a few of them. Such a member is found by walking backwards from it until that meets the
// start of the orbit, which grows with the work spent. Its conjugator is the one that the whole list would give.
type longOrbit struct {
	mutex sync.Mutex
	walk
	inverses []element // of the acting elements
}

// mayBeLong reports whether the table has one orbit, by Sylow's theorem, and is not needed whole, as the involutions are.
func (t *extensionTable) mayBeLong() bool {
	return t.prime > 2 && t.class.quotient.Order()%(t.prime*t.prime) != 0
}

// addLongOrbit enters an orbit that a walk has begun.
func (c *Classification) addLongOrbit(ctx context.Context, w walk) error {
	t, x := w.table, w.queue[0].x
	h := t.class
	stabilizer, err := search.Normalizer(ctx, c.permutationGroup(h.Normalizer), c.permutationGroup(h.Subgroup.Adjoin(x)))
	if err != nil {
		return err
	}
	order, err := stabilizer.Order(ctx)
	if err != nil {
		return err
	}
	t.orbits = append(t.orbits, extension{step: x, length: h.Normalizer.Order() / int(order.Int64())})
	t.long = &longOrbit{walk: w}
	for place, listed := range w.queue {
		name := t.name(listed.x)
		t.members.entries[t.members.position(name)] = newMember(name, place, listed.from)
	}
	for _, s := range h.acting {
		t.long.inverses = append(t.long.inverses, c.Group.Inverse(s))
	}
	return c.charge(t.members.bytes())
}

func (c *Classification) permutationGroup(h *subgroup) *group.Group {
	gens := make([]perm.Perm, len(h.Generators()))
	for i, x := range h.Generators() {
		gens[i] = c.Group.Perm(x)
	}
	return group.NewWithOrder(c.Group.Degree(), big.NewInt(int64(h.Order())), gens...)
}

// find returns the entry of the subgroup that H and x generate.
func (l *longOrbit) find(x element) member {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	t, name := l.table, l.table.name(x)
	if listed := t.members.get(name); listed.tag != 0 {
		return newMember(name, 0, listed.from)
	}
	distance := map[indexed.Coset]int{name: 0} // the number of acting elements that lead from a member to that of x
	var met []member
	for level, steps := []element{x}, 1; len(met) == 0; steps++ {
		level, met = l.stepBack(level, distance, steps)
	}
	first := slices.MinFunc(met, func(a, b member) int { return a.mark() - b.mark() })
	at := l.queue[first.mark()]
	for left := distance[first.name()] - 1; left >= 0; left-- {
		s := t.class.acting[slices.IndexFunc(t.class.acting, func(s element) bool {
			steps, near := distance[t.name(l.group.Conjugate(at.x, s))]
			return near && steps == left
		})]
		at = conjugate{l.group.Conjugate(at.x, s), l.group.Mul(at.from, s)}
	}
	l.advance(len(distance))
	return newMember(name, 0, at.from)
}

// stepBack returns the members that are one step further away than those of a level, and the listed ones among them.
func (l *longOrbit) stepBack(level []element, distance map[indexed.Coset]int, steps int) (next []element, met []member) {
	for _, x := range level {
		for _, s := range l.inverses {
			y := l.group.Conjugate(x, s)
			name := l.table.name(y)
			if _, seen := distance[name]; seen {
				continue
			}
			distance[name], next = steps, append(next, y)
			if listed := l.table.members.get(name); listed.tag != 0 {
				met = append(met, listed)
			}
		}
	}
	return next, met
}
