package chain

import (
	"context"
	"slices"

	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// probes returns the points on which Schreier generators must be compared with elements of H, H's base first.
//
// Let B be the base from this level on. It is enough to take a set closed under H that contains B, the images of B under
// the labels, and a point of each orbit of K. If the stabiliser acts on that set as H does, then what fixes B fixes
// the images of B too, so it is normal in K; as it fixes a point of each orbit, it is trivial.
func (c claim) probes() []int32 {
	n := c.level.degree
	var probes []int32
	taken := make([]bool, n)
	take := func(x int32) {
		if !taken[x] {
			taken[x] = true
			probes = append(probes, x)
		}
	}
	for _, l := range c.below.levels {
		if l.Size() > 1 {
			take(int32(l.base))
		}
	}
	take(int32(c.level.base))
	labels := c.level.generators()
	for _, b := range slices.Clone(probes) {
		for _, g := range labels {
			take(g[b])
		}
	}
	orbits := orbit.Of(n, slices.Concat(labels, c.strong.gens))
	for x := range n {
		if orbits.Find(x) == x && orbits.Size(x) > 1 && !c.level.Has(x) {
			take(int32(x))
		}
	}
	for done := 0; done < len(probes); {
		for _, g := range c.strong.gens {
			take(g[probes[done]])
		}
		done++ // the list grows as it is read
	}
	return probes
}

// schreierTest checks that each Schreier generator acts on the probes as some element of H does.
func (c claim) schreierTest(ctx context.Context, probes []int32) (perm.Perm, error) {
	l, width := c.level, len(probes)
	if err := limit.Reserve(8 * float64(width) * float64(l.Size())); err != nil {
		return nil, err
	}
	images := make([]int32, width*l.Size()) // of the probes under each transversal element
	row := func(x int) []int32 { return images[l.Position(x)*width:][:width] }
	copy(images, probes)
	for i, x := range l.orbit[1:] {
		compose(row(int(x)), row(int(l.back(int(x))[x])), l.step(l.edge[i+1]))
	}
	gens := slices.Concat(l.generators(), c.strong.gens)
	moved := c.work[:width]
	for i, x := range l.orbit {
		if (width > 64 || i%1024 == 0) && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for _, g := range gens {
			compose(moved, row(int(x)), g)
			if !c.sameCoset(moved, row(int(g[x])), probes) {
				witness := l.Transversal(int(x)).Then(g)
				l.Divide(witness, int(g[x]))
				return witness, nil
			}
		}
	}
	return nil, nil
}

// sameCoset reports whether an element of H, followed by one that takes the probes to target, takes them to moved.
// It overwrites moved.
func (c claim) sameCoset(moved, target, probes []int32) bool {
	if slices.Equal(moved, target) {
		return true
	}
	undo := c.back
	for _, x := range moved {
		undo[x] = int32(c.level.base) // a point missing from target repeats the base, and so fails below
	}
	for k, x := range target {
		undo[x] = probes[k]
	}
	compose(moved, moved, undo)
	k := 0
	for _, l := range c.below.levels {
		if l.Size() == 1 {
			continue
		}
		if x := int(moved[k]); x != l.base {
			if !l.Has(x) {
				return false
			}
			l.Divide(moved, x)
		}
		k++
	}
	return slices.Equal(moved, probes)
}
