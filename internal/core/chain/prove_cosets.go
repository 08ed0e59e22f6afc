package chain

import (
	"context"
	"slices"

	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
)

// cosetTest decides the claim with a few sifts for each orbit of H, in the manner of Sims's Verify.
//
// It names a coset f(x) of H for each point x of the orbit, and checks that K permutes these cosets as it does the
// points; then H has as many cosets in K as the stabiliser has. For one point d of each orbit of H it takes u with
// base^u = d, and sets f(d^h) = Huh. That respects H if u conjugates the stabiliser of d in H back into H. Then f
// respects the inverse of u as soon as it does so at one point of each orbit of that stabiliser. A few such u and H
// generate a transitive group, and it remains to find the labels in it.
func (c claim) cosetTest(ctx context.Context) (perm.Perm, error) {
	l, suborbits := c.level, c.suborbits()
	f := &cosetMap{claim: c, fixed: fixedLevel(l.degree, l.base), trees: make([]*Level, l.Size())}
	reached := orbit.NewPartition(l.Size()) // by position: the orbits of H and the generators
	for i, x := range l.orbit {
		reached.Join(i, f.suborbit(int(x)))
	}
	var generators []generator
	c.stabilizer.only = c.basicPoints(c.stabilizer.only[:0])
	for _, d := range suborbits {
		if f.fixed.Has(d) {
			continue
		}
		stabilizer, witness, err := f.define(ctx, d)
		if witness != nil || err != nil {
			return witness, err
		}
		if reached.Find(l.Position(d)) != reached.Find(0) {
			generators = append(generators, generator{d, slices.DeleteFunc(slices.Clone(l.orbit), func(x int32) bool {
				return stabilizer.orbits.Find(int(x)) != int(x)
			})})
			for i, x := range l.orbit {
				reached.Join(i, l.Position(int(f.back[x])))
			}
		}
	}
	for _, m := range generators {
		if witness, err := f.respects(ctx, m); witness != nil || err != nil {
			return witness, err
		}
	}
	for _, g := range l.generators() {
		if copy(f.work, g); !f.contains(f.work) {
			return f.work, nil
		}
	}
	return nil, nil
}

// basicPoints appends the points of the level's orbit, and of those orbits of H that contain its base points. Deep in a
// chain they are few, and the test looks at the orbits of no others.
func (c claim) basicPoints(points []int) []int {
	basic := make([]bool, c.level.degree)
	for _, l := range c.below.levels {
		basic[c.strong.orbits.Find(l.base)] = true
	}
	for x := range basic {
		if basic[c.strong.orbits.Find(x)] || c.level.Has(x) {
			points = append(points, x)
		}
	}
	return points
}

// suborbits returns a point of each orbit of H on the level's orbit, other than the base. It prefers H's own base
// points, whose stabilisers are at hand. The orbits that make the best generators come first: long, so that one generator is
// enough, but among those short, so that the stabiliser has few orbits.
func (c claim) suborbits() []int {
	var points []int
	seen, longest := make([]bool, c.level.Size()), 0
	take := func(x int) {
		if i := c.suborbit(x); i > 0 && !seen[i] {
			seen[i], points, longest = true, append(points, x), max(longest, c.strong.orbits.Size(x))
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
	rank := func(x int) int {
		size := c.strong.orbits.Size(x)
		if size > 1 && 8*size >= longest {
			return size
		}
		return 2*longest - size
	}
	slices.SortStableFunc(points, func(x, y int) int { return rank(x) - rank(y) })
	return points
}

// suborbit returns a position in the level's orbit that stands for the orbit of x under H.
func (c claim) suborbit(x int) int { return c.level.Position(c.strong.orbits.Find(x)) }

// cosetMap is the map f of cosetTest.
type cosetMap struct {
	claim
	trees []*Level // by suborbit of more than one point: its tree in H, from the point d
	fixed *Level   // reaches the points that H fixes, by labels that normalise H
	grown int      // the number of trees
}

// generator stands for the inverse of the transversal element of a point.
type generator struct {
	point int
	tests []int32 // a point of each orbit of the point's stabiliser in H
}

// define extends f to the orbit of d under H and returns the stabiliser of d, or returns a witness that it cannot.
// It leaves the transversal element of d in forth and its inverse in back.
func (f *cosetMap) define(ctx context.Context, d int) (stabilizer *strongSet, witness perm.Perm, err error) {
	f.level.Divide(f.reset(f.back), d)
	f.level.Multiply(f.reset(f.forth), d)
	if stabilizer = f.strong; f.strong.orbits.Size(d) == 1 {
		f.fixed.grow(label{forth: slices.Clone(f.forth), back: slices.Clone(f.back)})
	} else {
		f.grown++
		if err := checkSize(f.grown/8, f.level.degree); err != nil { // a tree takes less room than a level
			return nil, nil, err
		}
		stabilizer = f.stabilizer.reset()
		if f.trees[f.suborbit(d)], err = f.below.orbitStabilizer(ctx, d, stabilizer); err != nil {
			return nil, nil, err
		}
	}
	witness, err = f.firstWitness(ctx, len(stabilizer.gens), func(i int, p perm.Perm) bool {
		compose(p, f.forth, stabilizer.gens[i])
		compose(p, p, f.back)
		return f.below.absorbs(p)
	})
	return stabilizer, witness, err
}

// respects checks that m takes f(x) to f of the image of x, and returns a witness if it does not.
func (f *cosetMap) respects(ctx context.Context, m generator) (perm.Perm, error) {
	f.level.Divide(f.reset(f.back), m.point)
	return f.firstWitness(ctx, len(m.tests), func(i int, p perm.Perm) bool {
		x := int(m.tests[i])
		if tree := f.trees[f.suborbit(x)]; tree != nil {
			f.level.Multiply(f.reset(p), tree.base)
			tree.Multiply(p, x)
		} else {
			f.fixed.Multiply(f.reset(p), x)
		}
		compose(p, p, f.back)
		return f.contains(p)
	})
}

// contains reports whether p lies in the coset that f gives for its image of the base. If not, it leaves a witness in p.
func (f *cosetMap) contains(p perm.Perm) bool {
	x := int(p[f.level.base])
	if tree := f.trees[f.suborbit(x)]; tree != nil {
		tree.Divide(p, x)
		f.level.Divide(p, tree.base)
	} else {
		f.fixed.Divide(p, x)
	}
	return f.below.absorbs(p)
}
