package chain

import (
	"context"
	"slices"

	"permrepl/internal/perm"
)

// prove tests the levels from the last up. It returns true if the chain is complete, and otherwise has enlarged it.
func (b *builder) prove(ctx context.Context) (bool, error) {
	later := newStrongSet(b.degree)
	for i, l := range slices.Backward(b.levels) {
		if i < len(b.levels)-b.proved {
			l = later.close(l)
			b.levels[i] = l
			witness, err := claim{l, b.Stabilizer(i + 1), later}.refute(ctx)
			if err != nil {
				return false, err
			}
			if witness != nil {
				b.offer(witness)
				return false, nil
			}
			b.proved++
		}
		if i > 0 {
			later.cover(l)
		}
	}
	return true, nil
}

// claim says that H, the group of a complete chain, is the whole stabiliser of a level's base in the group K that H
// and the level's labels generate. The level's orbit is closed under H.
type claim struct {
	level  *Level
	below  *Chain     // of H
	strong *strongSet // of H
}

// refute returns an element of the stabiliser that is not in H, or nil if the claim is true. It uses the test that
// promises to be cheaper.
func (c claim) refute(ctx context.Context) (perm.Perm, error) {
	if c.level.Size() == 1 {
		return nil, nil
	}
	const liftCost = 10 // of one base change, in sifts
	suborbits := c.suborbits()
	schreierSifts := c.level.Size() * (len(c.strong.gens) + len(c.level.labels))
	cosetSifts := len(suborbits)*(len(c.strong.gens)+liftCost) + len(suborbits)*c.strong.orbits.Size(suborbits[0])/c.orderBelow()
	probes := c.probes()
	if float64(schreierSifts)*float64(len(probes)) <= 2*float64(cosetSifts)*float64(c.level.degree) {
		return c.schreierTest(ctx, probes)
	}
	return c.cosetTest(ctx, suborbits)
}

// orderBelow returns the order of H, or the degree if that is less.
func (c claim) orderBelow() int {
	order := 1
	for _, l := range c.below.levels {
		order = min(order*l.Size(), c.level.degree)
	}
	return order
}

// suborbits returns a point of each orbit of H on the level's orbit, other than the base, the longest orbits first.
// It prefers H's own base points, whose stabilisers are at hand.
func (c claim) suborbits() []int {
	var points []int
	seen := make([]bool, c.level.Size())
	take := func(x int) {
		if i := c.level.Position(c.strong.orbits.Find(x)); i > 0 && !seen[i] {
			seen[i] = true
			points = append(points, x)
		}
	}
	for _, l := range c.below.levels {
		if c.level.Has(l.base) {
			take(l.base)
		}
	}
	for _, x := range c.level.orbit {
		take(int(x))
	}
	slices.SortStableFunc(points, func(x, y int) int { return c.strong.orbits.Size(y) - c.strong.orbits.Size(x) })
	return points
}
