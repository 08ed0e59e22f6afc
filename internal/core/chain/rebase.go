package chain

import (
	"context"
	"slices"

	"permrepl/internal/core/perm"
)

// WithBase returns a chain of the same group whose level i has the base point prefix[i], even where that point's
// orbit is trivial. The points must be below Degree. Levels that need no change are shared.
func (c *Chain) WithBase(ctx context.Context, prefix ...int) (*Chain, error) {
	for i, x := range prefix {
		if i == len(c.levels) || c.levels[i].base != x {
			return c.rebase(ctx, prefix, i)
		}
	}
	return c, nil
}

func (c *Chain) rebase(ctx context.Context, prefix []int, agreed int) (*Chain, error) {
	done := slices.Clone(c.levels[:agreed])
	rest := c.levels[agreed:]
	for _, x := range prefix[agreed:] {
		first, below, err := lift(ctx, c.degree, rest, x)
		if err != nil {
			return nil, err
		}
		done, rest = append(done, first), below
	}
	return &Chain{degree: c.degree, levels: append(done, rest...)}, nil
}

// lift returns the level of x in the group of the given levels, and the levels of its stabiliser. It starts x as a
// redundant base point below the last level that moves it, and swaps it upward.
func lift(ctx context.Context, degree int, levels []*Level, x int) (*Level, []*Level, error) {
	if len(levels) > 0 && levels[0].base == x {
		return levels[0], levels[1:], nil
	}
	end := len(levels)
	for end > 0 && levels[end-1].fixes(x) {
		end--
	}
	rising := fixedLevel(degree, x)
	if end == 0 {
		return rising, levels, nil
	}
	below := slices.Clone(levels)
	for i := end - 1; i >= 0; i-- {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		rising, below[i] = swap(levels[i], rising)
	}
	return rising, slices.DeleteFunc(below, func(l *Level) bool { return l.Size() == 1 }), nil
}

// swap exchanges the base points of two neighbouring levels.
func swap(upper, lower *Level) (newUpper, newLower *Level) {
	x := lower.base
	if upper.base == x {
		return upper, fixedLevel(upper.degree, x)
	}
	newLower = upper
	if !upper.fixes(x) {
		newLower = upper.within(lower)
	}
	if newLower.Size() == upper.Size() {
		return lower, newLower // the product of the two lengths stays the same
	}
	return lower.closedUnder(upper.labels), newLower
}

// within returns the level of l's base in the stabiliser of the base of the next level.
func (l *Level) within(next *Level) *Level {
	part := fixedLevel(l.degree, l.base)
	for _, y := range slices.Backward(l.orbit) {
		if !part.Has(int(y)) {
			if g := l.returnFixing(int(y), next); g != nil {
				part.grow(newLabel(g))
			}
		}
	}
	return part
}

// returnFixing returns an element that takes y to the base and fixes x, the base of the next level, or nil if there
// is none. There is one exactly if the next level's orbit contains the point that Transversal(y) takes to x.
func (l *Level) returnFixing(y int, next *Level) perm.Perm {
	z := l.Preimage(y, next.base)
	if !next.Has(z) {
		return nil
	}
	g := perm.Identity(l.degree)
	l.Divide(g, y)
	next.Divide(g, z)
	return g
}

// orbitStabilizer returns the level of x, and adds strong generators of its stabiliser to an empty set. It is lift
// without the new trees.
func (c *Chain) orbitStabilizer(ctx context.Context, x int, stabilizer *strongSet) (*Level, error) {
	rising := fixedLevel(c.degree, x)
	for _, l := range slices.Backward(c.levels) {
		if l.base == x {
			rising = l
			continue
		}
		if l.fixes(x) {
			stabilizer.cover(l)
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, y := range l.orbit {
			if stabilizer.orbits.Find(int(y)) != stabilizer.orbits.Find(l.base) {
				if g := l.returnFixing(int(y), rising); g != nil {
					stabilizer.add(g)
				}
			}
		}
		rising = rising.closedUnder(l.labels)
	}
	return rising, nil
}
