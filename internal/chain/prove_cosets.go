package chain

import (
	"context"

	"permrepl/internal/perm"
)

// cosetTest decides the claim with a few sifts for each orbit of H, in the manner of Sims's Verify.
//
// It names a coset f(x) of H for each point x of the orbit, and checks that K permutes these cosets as it does the
// points; then H has as many cosets in K as the stabiliser has. For one point d of each orbit of H it takes u with
// base^u = d, and sets f(d^h) = Huh. That respects H if u conjugates the stabiliser of d in H back into H. Then f
// respects the inverse of u as soon as it does so at one point of each orbit of that stabiliser. A few such u and H
// generate a transitive group, and it remains to find the labels in it.
func (c claim) cosetTest(ctx context.Context, suborbits []int) (perm.Perm, error) {
	l := c.level
	if err := checkSize(len(suborbits)/c.orderBelow(), l.degree); err != nil {
		return nil, err
	}
	f := &cosetMap{claim: c, fixed: fixedLevel(l.degree, l.base), suborbit: map[int]*Level{}}
	f.identity, f.work = perm.Identity(l.degree), make(perm.Perm, l.degree)
	reached := c.strong.orbits.Clone()
	var movers []mover
	for _, d := range suborbits {
		if f.fixed.Has(d) {
			continue
		}
		m, witness, err := f.define(ctx, d)
		if witness != nil || err != nil {
			return witness, err
		}
		if reached.Find(d) != reached.Find(l.base) {
			movers = append(movers, m)
			for _, x := range l.orbit {
				reached.Join(int(x), int(m.back[x]))
			}
		}
	}
	for _, m := range movers {
		if witness, err := f.respects(ctx, m); witness != nil || err != nil {
			return witness, err
		}
	}
	for _, g := range l.generators() {
		if copy(f.work, g); !f.holds(f.work) {
			return f.work, nil
		}
	}
	return nil, nil
}

// cosetMap is the map f of cosetTest.
type cosetMap struct {
	claim
	suborbit       map[int]*Level // for each long orbit of H, by its root in strong.orbits: its tree in H from d
	fixed          *Level         // reaches the points that H fixes, by labels that normalise H
	identity, work perm.Perm
}

// mover is an element that takes the base to a point d, with the stabiliser of d in H.
type mover struct {
	label
	stabilizer *strongSet
}

// define extends f to the orbit of d under H, or returns a witness that it cannot.
func (f *cosetMap) define(ctx context.Context, d int) (m mover, witness perm.Perm, err error) {
	m.back = f.level.Inverse(d)
	m.forth = m.back.Inverse()
	if m.stabilizer = f.strong; f.strong.orbits.Size(d) == 1 {
		f.fixed = f.fixed.with(m.label)
	} else {
		tree, below, err := lift(ctx, f.level.degree, f.below.levels, d)
		if err != nil {
			return m, nil, err
		}
		f.suborbit[f.strong.orbits.Find(d)] = tree
		m.stabilizer = (&Chain{degree: f.level.degree, levels: below}).strongSet()
	}
	for _, h := range m.stabilizer.gens {
		compose(f.work, m.forth, h)
		if compose(f.work, f.work, m.back); !f.below.absorbs(f.work) {
			return m, f.work, nil
		}
		if err := ctx.Err(); err != nil {
			return m, nil, err
		}
	}
	return m, nil, nil
}

// respects checks that the inverse of m takes f(x) to f of the image of x, and returns a witness if it does not.
func (f *cosetMap) respects(ctx context.Context, m mover) (perm.Perm, error) {
	for _, x := range f.level.orbit {
		if m.stabilizer.orbits.Find(int(x)) != int(x) {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		copy(f.work, f.identity)
		if tree := f.suborbit[f.strong.orbits.Find(int(x))]; tree != nil {
			f.level.Multiply(f.work, tree.base)
			tree.Multiply(f.work, int(x))
		} else {
			f.fixed.Multiply(f.work, int(x))
		}
		if compose(f.work, f.work, m.back); !f.holds(f.work) {
			return f.work, nil
		}
	}
	return nil, nil
}

// holds reports whether p lies in the coset that f gives for its image of the base. If not, it leaves a witness in p.
func (f *cosetMap) holds(p perm.Perm) bool {
	x := int(p[f.level.base])
	if tree := f.suborbit[f.strong.orbits.Find(x)]; tree != nil {
		tree.Divide(p, x)
		f.level.Divide(p, tree.base)
	} else {
		f.fixed.Divide(p, x)
	}
	return f.below.absorbs(p)
}
