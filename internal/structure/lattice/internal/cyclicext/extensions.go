package cyclicext

import (
	"context"
	"math/rand/v2"
	"sync/atomic"

	"permrepl/internal/structure/lattice/internal/indexed"
)

// checkEvery is how many cheap steps are taken between two looks at the context.
const checkEvery = 1 << 10

// largeQuotient is the order of N(H)/H from which it is worth some work to shorten the walks through it.
const largeQuotient = 2000

// extensionTable lists the subgroups of one prime order in N(H)/H, sorted into orbits under N(H).
type extensionTable struct {
	class   *Class // of H
	prime   int
	number  int // its place among the tables of its layer
	orbits  []extension
	members memberSet
	long    *longOrbit  // if set, members holds only the start of the one orbit
	queue   []conjugate // room for the walks, while the table is filled
}

// extension is an orbit of subgroups K in which H is normal of prime index.
type extension struct {
	step   element // with H it generates the first K of the orbit
	length int

	// The class of that K, and an element that conjugates K to its representative. Both are set once, by the goroutine
	// that founds the class, while others may look whether it has done so.
	class atomic.Pointer[Class]
	by    element
}

// table returns the extensions of h by a prime that divides the order of N(H)/H.
func (h *Class) table(prime int) *extensionTable {
	i := 0
	for h.extensions[i].prime != prime {
		i++
	}
	return h.extensions[i]
}

// find returns the entry of the subgroup that H and x generate, which is empty if the table does not have it yet.
func (t *extensionTable) find(x element) member {
	if t.long != nil {
		return t.long.find(x)
	}
	return t.members.get(t.name(x))
}

func (t *extensionTable) name(x element) indexed.Coset {
	return t.class.quotient.PrimeSubgroup(x, t.prime)
}

// extend follows a subgroup one step up, to the one that it generates with x. It is normal of that prime index there.
func (c *Classification) extend(h Placed, x element, prime int) Placed {
	t := h.Class.table(prime)
	entry := t.find(c.Group.Conjugate(x, h.By))
	e := &t.orbits[entry.mark()]
	return Placed{e.class.Load(), c.Group.Mul(c.Group.Div(h.By, entry.from), e.by)}
}

// fill finds all the orbits of a table.
func (c *Classification) fill(ctx context.Context, t *extensionTable) (err error) {
	t.members.grow()
	for part := c.searchSpace(t); part != nil && err == nil; {
		part, err = c.scan(ctx, t, part)
	}
	t.queue = nil
	return err
}

// searchSpace returns a subgroup of N(H)/H whose index is prime to p. In a large quotient it pays to cast off the
// abelian factor groups of order prime to p.
func (c *Classification) searchSpace(t *extensionTable) *indexed.Quotient {
	h, n := t.class, t.class.Normalizer
	if h.quotient.Order() < largeQuotient {
		return h.quotient
	}
	for {
		derived := n.Derived().Adjoin(h.Subgroup.Generators()...)
		cofactor := n.Order() / derived.Order()
		for cofactor%t.prime == 0 {
			cofactor /= t.prime
		}
		if cofactor == 1 {
			return n.Over(h.Subgroup)
		}
		n = derived.AdjoinPowers(n, cofactor)
	}
}

// scan looks for new orbits in a subgroup of N(H)/H. That subgroup has index prime to p, so by Sylow's theorem it meets
// every orbit. If scan comes upon a much smaller such subgroup, it stops and returns that.
func (c *Classification) scan(ctx context.Context, t *extensionTable, part *indexed.Quotient) (*indexed.Quotient, error) {
	const small = 200
	h, p, left := t.class, t.prime, part.Order()
	first := indexed.Identity
	if left > small {
		first = part.Random(newRandom()) // the first cosets in order would all lie in a point stabiliser
	}
	for x := range part.All(first) {
		if left--; left%checkEvery == checkEvery-1 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if !t.lacks(c.Group, x) {
			continue
		}
		if err := c.addOrbit(ctx, t, x); err != nil {
			return nil, err
		}
		if h.quotient.Order()%(p*p) != 0 {
			break // the Sylow subgroups have order p, and are all conjugate
		}
		e := &t.orbits[len(t.orbits)-1]
		if length := e.length; length%p != 0 && h.quotient.Order()/length+small < left/2 {
			return c.stabilizer(t, e, h.Subgroup.Adjoin(x), nil).Over(h.Subgroup), nil
		}
	}
	return nil, nil
}

// lacks reports whether H and x generate a subgroup that belongs in the table, and is not there yet.
func (t *extensionTable) lacks(g *indexed.Group, x element) bool {
	h := t.class.Subgroup
	if !h.Contains(g.Power(x, t.prime)) || t.prime > 2 && h.Contains(x) {
		return false
	}
	name := t.name(x)
	return name != 0 && t.members.get(name).tag == 0
}

// addOrbit enters the orbit of the subgroup that H and x generate.
func (c *Classification) addOrbit(ctx context.Context, t *extensionTable, x element) error {
	before := t.members.bytes()
	w := c.newWalk(t, x)
	if t.mayBeLong() {
		if w.advance(shortOrbit); !w.done() {
			return c.addLongOrbit(ctx, w)
		}
	}
	for w.advance(checkEvery); !w.done(); w.advance(checkEvery) {
		if err := c.pause(ctx, t.members.bytes()-before); err != nil {
			return err
		}
		before = t.members.bytes()
	}
	t.orbits, t.queue = append(t.orbits, extension{step: x, length: len(w.queue)}), w.queue
	const extensionBytes = 32
	return c.charge(t.members.bytes() - before + extensionBytes)
}

// walk lists an orbit breadth first. So each member gets the conjugator that is the first word in the acting elements to reach
// it, taking short words before long ones.
type walk struct {
	group *indexed.Group
	table *extensionTable
	orbit int
	queue []conjugate
	next  int // the first in the queue whose images are still to be found
}

// conjugate is an element that generates a member with H, and its conjugator.
type conjugate struct{ x, from element }

func (c *Classification) newWalk(t *extensionTable, x element) walk {
	orbit := len(t.orbits)
	t.members.add(newMember(t.name(x), orbit, indexed.Identity))
	return walk{group: c.Group, table: t, orbit: orbit, queue: append(t.queue[:0], conjugate{x, indexed.Identity})}
}

func (w *walk) done() bool { return w.next == len(w.queue) }

// mark returns the mark for the next member.
func (w *walk) mark() int {
	if w.table.long != nil {
		return len(w.queue)
	}
	return w.orbit
}

// advance finds the images of so many more members.
func (w *walk) advance(members int) {
	g, t := w.group, w.table
	for end := w.next + members; w.next < min(end, len(w.queue)); w.next++ {
		at := w.queue[w.next]
		for _, s := range t.class.acting {
			y := g.Conjugate(at.x, s)
			if y == at.x {
				continue
			}
			if name := t.name(y); t.members.get(name).tag == 0 {
				from := g.Mul(at.from, s)
				t.members.add(newMember(name, w.mark(), from))
				w.queue = append(w.queue, conjugate{y, from})
			}
		}
	}
}

// pause charges new memory and looks at the context.
func (c *Classification) pause(ctx context.Context, bytes int) error {
	if err := c.charge(bytes); err != nil {
		return err
	}
	return ctx.Err()
}

// stabilizer returns the group of the elements of N(H) that normalise k, the first subgroup of the orbit e. The caller
// may give one element from each of its other cosets in a larger group, to have that group instead.
func (c *Classification) stabilizer(t *extensionTable, e *extension, k *subgroup, cosets []element) *subgroup {
	h := t.class
	order := h.Normalizer.Order() / e.length * (1 + len(cosets))
	switch {
	case order == k.Order():
		return k
	case order == c.Top.Order():
		return c.Top
	case e.length == 1 && len(cosets) == 0:
		return h.Normalizer
	}
	b := c.Group.Build(order, k.Generators()...)
	for _, x := range cosets {
		b.Add(x)
	}
	// The order is known, so random Schreier generators are sure to be enough once they reach it.
	for rng := newRandom(); !b.Full(); {
		r := h.quotient.Random(rng)
		b.Add(c.Group.Div(r, t.find(c.Group.Conjugate(e.step, r)).from))
	}
	return b.Done()
}

// acting returns generators of N(H)/H. An orbit costs its length times their number, so in a large quotient it pays to
// look for few.
func (c *Classification) acting(h *Class) []element {
	const tries = 3
	acting := outside(h.Normalizer.Generators(), h.Subgroup)
	if h.quotient.Order() < largeQuotient {
		return acting
	}
	rng := newRandom()
	for try := 0; try < tries && len(acting) > 2; try++ {
		b := c.Group.Build(h.Normalizer.Order(), h.Subgroup.Generators()...)
		for !b.Full() {
			b.Add(h.quotient.Random(rng))
		}
		if others := outside(b.Generators(), h.Subgroup); len(others) < len(acting) {
			acting = others
		}
	}
	return acting
}

// outside returns those of the elements that do not lie in h.
func outside(elements []element, h *subgroup) []element {
	kept := make([]element, 0, len(elements))
	for _, x := range elements {
		if !h.Contains(x) {
			kept = append(kept, x)
		}
	}
	return kept
}

// newRandom returns a generator with a fixed seed, so that no result depends on the order in which jobs run.
func newRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }
