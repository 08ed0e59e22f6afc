// Package affine finds the orbits and stabilisers of a permutation group that acts by affine maps on a small vector
// space. That is the step by which both conjugacy classes and characters pass through an elementary abelian layer.
package affine

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"permrepl/internal/algebra/module"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/polycyclic"
)

// Acting is a generator with the map by which it acts.
type Acting struct {
	*polycyclic.Generator
	Map module.Affine
}

// Action is the action of a group with a solvable normal subgroup R, modulo a part of R that acts trivially.
type Action struct {
	*module.Space
	Solvable []Acting // a polycyclic sequence of R: each normalises the group of those after it
	Top      []Acting // generate the group modulo R
}

// Orbit is an orbit, listed so that a position tells how to get there from the first vector.
//
// The orbit under R comes first. Each of its generators either stabilises the orbit of those after it, or multiplies the length
// by its prime, so the digits of a position are exponents. The images of that block under the rest of the group follow.
type Orbit struct {
	Vectors     []module.Packed
	Stabilizing []Landing // the generators of R that give those of the stabiliser, the last first

	action      *Action
	place       []int32                 // by vector: 1 + its position in its orbit
	lengthening []*polycyclic.Generator // in the order of the digits
	blockSize   int
	blocks      []blockEdge // how each block after the first was reached
}

// Landing is a generator, by its place in its list, and the position to which it takes the first vector.
type Landing struct{ Generator, Position int }

type blockEdge struct {
	from int
	by   *polycyclic.Generator
}

// Orbits yields the orbits, each from its least vector. It stops early if the context ends. It overwrites scratch, which
// is as long as the space is large; an orbit is valid until the next is asked for, and its Clone while scratch is.
func (a *Action) Orbits(ctx context.Context, scratch []int32) iter.Seq[*Orbit] {
	return func(yield func(*Orbit) bool) {
		o := &Orbit{action: a, place: scratch}
		clear(o.place)
		for v := range o.place {
			if o.place[v] == 0 {
				if o.grow(ctx, module.Packed(v)); ctx.Err() != nil || !yield(o) {
					return
				}
			}
		}
	}
}

// Clone returns a copy that outlasts the search for the next orbit.
func (o *Orbit) Clone() *Orbit {
	return &Orbit{slices.Clone(o.Vectors), slices.Clone(o.Stabilizing), o.action, o.place, slices.Clone(o.lengthening), o.blockSize, slices.Clone(o.blocks)}
}

func (o *Orbit) grow(ctx context.Context, start module.Packed) {
	o.Vectors, o.place[start] = append(o.Vectors[:0], start), 1
	o.lengthening, o.Stabilizing, o.blocks = o.lengthening[:0], o.Stabilizing[:0], o.blocks[:0]
	for i, g := range slices.Backward(o.action.Solvable) {
		if position := o.positionAfter(g, 0); position >= 0 {
			o.Stabilizing = append(o.Stabilizing, Landing{i, position})
			continue
		}
		o.lengthening = append(o.lengthening, g.Generator)
		o.appendImages(g.Map, 0, (g.Prime-1)*len(o.Vectors))
	}
	o.blockSize = len(o.Vectors)
	for b := 0; b <= len(o.blocks) && (b%1024 < 1023 || ctx.Err() == nil); b++ {
		for _, g := range o.action.Top {
			if o.positionAfter(g, b*o.blockSize) < 0 {
				o.blocks = append(o.blocks, blockEdge{b, g.Generator})
				o.appendImages(g.Map, b*o.blockSize, o.blockSize)
			}
		}
	}
}

func (o *Orbit) appendImages(a module.Affine, from, count int) {
	for i := from; i < from+count; i++ {
		v := o.action.Apply(a, o.Vectors[i])
		o.Vectors = append(o.Vectors, v)
		o.place[v] = int32(len(o.Vectors))
	}
}

// positionAfter returns where g takes the vector at a position, or -1 if that is not yet in the orbit.
func (o *Orbit) positionAfter(g Acting, position int) int {
	return int(o.place[o.action.Apply(g.Map, o.Vectors[position])]) - 1
}

// Returned returns x followed by the way back from a position to the first vector.
func (o *Orbit) Returned(x perm.Perm, position int) perm.Perm {
	for b := position / o.blockSize; b > 0; b = o.blocks[b-1].from {
		x = x.Then(o.blocks[b-1].by.Backward)
	}
	unit := o.blockSize
	for _, m := range slices.Backward(o.lengthening) {
		position, unit = position%unit, unit/m.Prime
		if exponent := position / unit; exponent > 0 {
			x = x.Then(m.Power(-exponent))
		}
	}
	return x
}

// TopIndex returns the index of the stabiliser, modulo R.
func (o *Orbit) TopIndex() int { return len(o.blocks) + 1 }

// TopLanding returns the position to which a generator of the top takes the first vector.
func (o *Orbit) TopLanding(i int) Landing { return Landing{i, o.positionAfter(o.action.Top[i], 0)} }

// SchreierGenerators returns enough elements of the stabiliser to generate it modulo R, where it has the given order.
// The kernel of project is R.
func (o *Orbit) SchreierGenerators(ctx context.Context, project func(perm.Perm) perm.Perm, order *big.Int) ([]perm.Perm, error) {
	var generators []perm.Perm
	identity := perm.Identity(len(o.action.Top[0].Forward))
	image := chain.Trivial(len(project(identity)))
	for b := 0; image.Order().Cmp(order) < 0; b++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		there := o.Returned(identity, b*o.blockSize).Inverse()
		for _, g := range o.action.Top {
			s := o.Returned(there.Then(g.Forward), o.positionAfter(g, b*o.blockSize))
			larger, err := image.Extend(ctx, project(s))
			if err != nil {
				return nil, err
			}
			if larger != image {
				image, generators = larger, append(generators, s)
			}
		}
	}
	return generators, nil
}
