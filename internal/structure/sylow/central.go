package sylow

import (
	"cmp"
	"math/big"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
)

// throughCentralizer shrinks g to the centraliser of an element of order p in the centre of a Sylow subgroup.
//
// It climbs towards one. If P is a Sylow subgroup of the centraliser of any element of order p, and S is one of g that
// contains P, then the centre of S lies in the centre of P. So random elements of g come first, and then, when they stop
// helping, those of the centre of P.
func (f finder) throughCentralizer(g *group.Group, exponent int) (*group.Group, error) {
	const patience = 6 // random elements in a row that do not help, before a Sylow centre is worth finding
	within, err := search.NewWithin(f.ctx, g, 0)
	if err != nil {
		return nil, err
	}
	var best centralizer
	source, narrowed, tried := g, false, map[int]bool{}
	for misses := 0; best.exponent < exponent; misses++ {
		if !narrowed && (misses >= patience || source != g) {
			if source, err = f.sylowCentre(best); err != nil {
				return nil, err
			}
			narrowed = true
		}
		x, err := f.randomElement(source)
		if err != nil {
			return nil, err
		}
		if x.Order().Cmp(arith.IntPow(f.p, exponent)) == 0 {
			return group.NewWithOrder(g.Degree(), x.Order(), x), nil
		}
		z := x.BigPower(new(big.Int).Quo(x.Order(), big.NewInt(int64(f.p))))
		moved := z.Moved()
		if !narrowed && tried[moved] {
			continue // most likely a class that was tried before
		}
		tried[moved] = true
		next, err := f.centralizerOf(within, z)
		if err != nil {
			return nil, err
		}
		if next.exponent > best.exponent {
			best, misses, narrowed = next, 0, false
		}
	}
	if whole, err := g.IsSubgroupOf(f.ctx, best.group); !whole || err != nil {
		return best.group, err
	}
	return f.sylowOfCentralizer(best)
}

// centralizer is that of an element of order p.
type centralizer struct {
	element  perm.Perm
	group    *group.Group
	exponent int // of p in its order
}

// randomElement returns an element of g whose order is a power of p above 1. Of a few random ones it takes that with
// the highest order, whose powers are the likeliest to be central.
func (f finder) randomElement(g *group.Group) (perm.Perm, error) {
	// In a group such as AGL(1, p) few elements have an order that p divides, but most commutators do.
	// Scripts rely on what plain random elements give, so those get about half a second.
	const plainPoints, deepest = 3 << 22, 3 // points moved; terms of the derived series
	var best perm.Perm
	for tries, highest := 1+f.rng.IntN(8), 0; tries > 0 || best == nil; tries-- {
		depth := 0
		if -tries*g.Degree() > plainPoints {
			depth = -tries % (deepest + 1)
		}
		x, err := f.randomCommutator(g, depth)
		if err = cmp.Or(err, f.ctx.Err()); err != nil {
			return nil, err
		}
		if _, exponent := arith.DivideOut(x.Order(), f.p); exponent > highest {
			best, highest = x, exponent
		}
	}
	return f.part(best), nil
}

// randomCommutator returns a random element of the term of the derived series of g at the given depth, from 0.
func (f finder) randomCommutator(g *group.Group, depth int) (perm.Perm, error) {
	if depth == 0 {
		return g.Random(f.ctx, f.rng)
	}
	a, errA := f.randomCommutator(g, depth-1)
	b, errB := f.randomCommutator(g, depth-1)
	return perm.LeftToRight.Commutator(a, b), cmp.Or(errA, errB)
}

func (f finder) centralizerOf(within *search.Within, z perm.Perm) (centralizer, error) {
	class, err := within.Conjugates(f.ctx, z)
	if err != nil {
		return centralizer{}, err
	}
	exponent, _, err := f.measure(class.Centralizer)
	return centralizer{z, class.Centralizer, exponent}, err
}

// sylowOfCentralizer works in the action on the cycles of the element, which has fewer points and a p-group as kernel.
func (f finder) sylowOfCentralizer(c centralizer) (*group.Group, error) {
	cycles := group.New(c.group.Degree(), c.element).Orbits()
	sylow, err := f.through(c.group.OnSets(cycles))
	if sylow == nil && err == nil {
		return c.group, nil
	}
	return sylow, err
}

func (f finder) sylowCentre(c centralizer) (*group.Group, error) {
	sylow, err := f.sylowOfCentralizer(c)
	if err != nil {
		return nil, err
	}
	return search.Centralizer(f.ctx, sylow, sylow.Generators()...)
}
