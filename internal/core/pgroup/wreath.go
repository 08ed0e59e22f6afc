// Package pgroup finds normalisers and conjugating elements inside a permutation group of prime power order, in
// polynomial time. It follows Glasby and Slattery down a central series, which it reads off from a Sylow subgroup of
// the symmetric group. See docs/methods/search.md and docs/bibliography.md.
package pgroup

import (
	"context"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// Wreath is a direct product of iterated wreath products of cyclic groups of order p, one on each of some orbits.
//
// The points of an orbit are numbered by strings of digits. An element adds to each digit a function of the digits
// before it. Ordering the terms of these functions, digit by digit and from the highest term down, gives a central
// series with factors of order p. The place of an element's first term in that order is its depth.
type Wreath struct {
	p, degree int
	layers    []layer
	digit     [][]int32 // by layer within an orbit, then by point
	length    int       // of the series
	spend     func(steps int) error
}

// layer is one digit on one orbit.
type layer struct {
	orbit  []int // by their numbers
	firsts []int // for each string of the digits before, the point that has it and then zeros
	height int   // how many digits come before
	width  int   // p to that power: how many terms there are
	start  int   // the depth of the highest
}

// NewWreath returns a wreath product that contains g, a p-group. spend is told of all work on it, and may end that with an error.
func NewWreath(ctx context.Context, g *group.Group, p int, spend func(steps int) error) (*Wreath, error) {
	w := &Wreath{p: p, degree: g.Degree(), spend: spend}
	for _, points := range g.MovedOrbits() {
		numbered, err := number(ctx, g.OnOrbit(points))
		if err != nil {
			return nil, err
		}
		for i, x := range numbered {
			numbered[i] = points[x]
		}
		for height, width := 0, 1; width < len(points); height, width = height+1, width*p {
			if height == len(w.digit) {
				w.digit = append(w.digit, make([]int32, w.degree))
			}
			for i, x := range numbered {
				w.digit[height][x] = int32(i / (len(points) / width / p) % p)
			}
			w.layers = append(w.layers, layer{numbered, firsts(numbered, p, width), height, width, w.length})
			w.length += width
		}
	}
	return w, nil
}

// firsts lists the first point of each of so many blocks. In the order of terms the last digit counts for most, so the
// digits of a block's place in the list are those of its number, reversed.
func firsts(orbit []int, p, blocks int) []int {
	points := make([]int, blocks)
	for i := range points {
		number := 0
		for rest, k := i, 1; k < blocks; rest, k = rest/p, k*p {
			number = number*p + rest%p
		}
		points[i] = orbit[number*(len(orbit)/blocks)]
	}
	return points
}

// number lists the points of a transitive p-group so that the last digit turns each least block, and so on upward.
func number(ctx context.Context, g *group.Group) ([]int, error) {
	if g.Degree() == 1 {
		return []int{0}, nil
	}
	system, err := g.Blocks(ctx)
	if err != nil {
		return nil, err
	}
	local, blocks := g.WithinBlock(system[0])
	turn := local.Generators()[0].Cycles()[0]
	above, err := number(ctx, g.OnSets(blocks).Image())
	var points []int
	for _, b := range above {
		for _, i := range turn {
			points = append(points, blocks[b][i])
		}
	}
	return points, err
}

// Group returns the whole wreath product.
func (w *Wreath) Group() *group.Group {
	gens := make([]perm.Perm, len(w.layers))
	for i, l := range w.layers {
		block := l.orbit[:len(l.orbit)/l.width]
		gens[i] = perm.Rotation(w.degree, block, len(block)/w.p)
	}
	return group.NewWithOrder(w.degree, arith.IntPow(w.p, w.length), gens...)
}

// terms returns the coefficients, highest first, of what x adds to a layer's digit. x must keep the digits before it.
// They are the repeated differences of that function, in each digit in turn.
func (w *Wreath) terms(x perm.Perm, l layer, room []int32) []int32 {
	p, digit := int32(w.p), w.digit[l.height]
	terms, zero := room[:l.width], true
	for i := range terms {
		terms[i] = digit[x[l.firsts[i]]]
		zero = zero && terms[i] == 0
	}
	for stride := 1; stride < l.width && !zero; stride *= w.p {
		for start := 0; start < l.width; start += stride * w.p {
			run := terms[start:][:stride*w.p]
			for from := stride; from < len(run); from += stride {
				for i := len(run) - 1; i >= from; i-- {
					if run[i] -= run[i-stride]; run[i] < 0 {
						run[i] += p
					}
				}
			}
		}
	}
	slices.Reverse(terms)
	return terms
}
