package search

import (
	"math/big"
	"slices"

	"permrepl/internal/arith"
	"permrepl/internal/group"
	"permrepl/internal/limit"
	"permrepl/internal/perm"
)

// findings is the subgroup of the solutions found so far. It is built from the last level of the base upward, so its
// generators are strong generators and its order is a product of orbit lengths.
type findings struct {
	generators []perm.Perm
	below      *big.Int // the order of the stabiliser of the present level's base point
	point      int32    // that base point
	shared     int      // how many generators the run's symmetry was made from

	// The orbits of the generators, as a union-find forest.
	leader, size []int32
	ruledOut     []int32 // of a leader: 1 + the last level at which its orbit held no image of the base point
}

func newFindings(degree int) *findings {
	return &findings{
		below: big.NewInt(1), leader: perm.Identity(degree),
		size: slices.Repeat([]int32{1}, degree), ruledOut: make([]int32, degree),
	}
}

func (f *findings) find(x int32) int32 {
	for f.leader[x] != x {
		f.leader[x] = f.leader[f.leader[x]]
		x = f.leader[x]
	}
	return x
}

func (f *findings) add(g perm.Perm, depth int) {
	f.generators = append(f.generators, g)
	for x, y := range g {
		if a, b := f.find(int32(x)), f.find(y); a != b {
			f.leader[b], f.size[a] = a, f.size[a]+f.size[b]
			if f.ruledOut[b] == int32(depth+1) {
				f.ruledOut[a] = f.ruledOut[b]
			}
		}
	}
}

func (f *findings) order() *big.Int {
	return new(big.Int).Mul(f.below, big.NewInt(int64(f.size[f.find(f.point)])))
}

// findSubgroup returns the group of all solutions, for a problem whose two sides are the same.
func (r *run) findSubgroup(l *labour, e effort) *group.Group {
	if !r.begin(l, e) {
		return nil
	}
	f := newFindings(r.degree)
	r.findings = f
	for _, points := range r.loose {
		for _, g := range symmetricGenerators(r.degree, points) {
			f.add(g, len(r.levels))
		}
		factorial, err := arith.Factorial(l.ctx, len(points))
		if !l.allows(err) {
			return nil
		}
		f.below.Mul(f.below, factorial)
	}
	for _, level := range r.levels {
		r.path = append(r.path, level.point)
	}
	known := r.knownSolutions()
	for depth := len(r.levels) - 1; depth >= 0 && l.err == nil; depth-- {
		r.backUp(depth)
		r.completeLevel(known[depth])
		f.below = f.order()
	}
	return group.NewWithOrder(r.degree, f.below, f.generators...)
}

// knownSolutions lists for each level some solutions, known in advance, that fix the earlier base points.
func (r *run) knownSolutions() [][]perm.Perm {
	known := make([][]perm.Perm, len(r.levels))
	for _, g := range r.keeping {
		depth := slices.IndexFunc(r.path, func(x int32) bool { return g[x] != x })
		if depth >= 0 && r.isWithin(r.side.labour, g) {
			known[depth] = append(known[depth], g)
		}
	}
	d := r.symmetry
	if d == nil || !d.follow(r.side.labour, r.path) {
		return known
	}
	for i, next := range d.steps[1:] {
		at := d.steps[i]
		fromNode, x := at.toNode.Inverse(), at.toNode[r.path[next.index]]
		for _, g := range at.node.group.Generators() {
			if g[x] != x { // the others belong to later levels
				known[next.index] = append(known[next.index], g.Conjugate(fromNode))
			}
		}
	}
	return known
}

// completeLevel finds every image of the base point at the end of the path under the solutions that fix the path.
func (r *run) completeLevel(known []perm.Perm) {
	f, s, depth := r.findings, r.side, len(r.path)
	level := r.levels[depth]
	f.point = level.point
	for grown := true; grown; {
		grown = false
		for _, g := range known {
			if f.enlarges(g, s.members(level.cell)) {
				f.add(g, depth)
				grown = true
			}
		}
	}
	choices := slices.Clone(s.members(level.cell))
	slices.Sort(choices)
	for _, y := range choices {
		orbit := f.find(y)
		if orbit == f.find(f.point) || f.ruledOut[orbit] == int32(depth+1) {
			continue
		}
		g := r.try(y)
		if !s.allows(limit.Reserve(4 * float64(r.degree) * float64(len(f.generators)))) {
			return
		}
		if g == nil {
			f.ruledOut[orbit] = int32(depth + 1)
		} else {
			f.add(g, depth)
		}
	}
}

// enlarges reports whether g leads out of the orbit of the base point, which lies in the given cell.
func (f *findings) enlarges(g perm.Perm, cell []int32) bool {
	orbit := f.find(f.point)
	return slices.ContainsFunc(cell, func(x int32) bool { return f.find(x) == orbit && f.find(g[x]) != orbit })
}

// updateSymmetry lets the subgroup found so far prune the search, unless it adds nothing to what already does.
func (r *run) updateSymmetry() {
	f, l := r.findings, r.side.labour
	if f.shared == len(f.generators) {
		return
	}
	f.shared = len(f.generators)
	t, err := newTree(l.ctx, group.NewWithOrder(r.degree, f.order(), f.generators...))
	if l.allows(err) {
		r.symmetry = newDescent(t)
	}
}

// symmetricGenerators returns generators of all permutations of two or more points.
func symmetricGenerators(degree int, points []int32) []perm.Perm {
	cycle := make([]int, len(points))
	for i, x := range points {
		cycle[i] = int(x)
	}
	if len(cycle) == 2 {
		return []perm.Perm{perm.Cycle(degree, cycle...)}
	}
	return []perm.Perm{perm.Cycle(degree, cycle...), perm.Cycle(degree, cycle[:2]...)}
}
