package search

import "slices"

// labelling says what a solution is known to keep of an orbital: an orbit of a group on pairs of points.
type labelling int

const (
	byNumber  labelling = iota // a solution lies in the group, and keeps each orbital
	byValency                  // it normalises the group, and may permute orbitals of one size
)

// mostArcs bounds the size of a relation made from a group.
const mostArcs = 1 << 21

// wantsOrbitals reports whether to refine by the orbitals of the stabiliser that d has reached.
func (e effort) wantsOrbitals(d *descent) bool {
	const deepest, mostOrbits = 2, 32 // beyond these, the graphs cost more than they prune
	depth, at := len(d.steps)-1, d.node()
	if depth == 0 {
		return e >= orbital && !at.free
	}
	return e == thorough && depth <= deepest && !at.free && at.movedOrbits() <= mostOrbits
}

// suborbit stands for an orbital: the points that it joins to the root of an orbit.
type suborbit struct {
	root   int32
	points []int32
	arcs   int
}

// sparseSuborbits returns the orbitals that contain at most half of the pairs from two orbits, since the others say
// nothing more. If they are too many it keeps the smallest, in a way that does not depend on the names of points.
func (n *node) sparseSuborbits(l *workCounter) []suborbit {
	var all []suborbit
	for orbit, length := range n.sizes {
		if length == 1 {
			continue
		}
		b := n.branch(l, int32(orbit))
		if b == nil {
			return nil
		}
		root := int32(b.level.Base())
		orbits := collectRows(len(b.child.sizes), func(add func(int32, int32)) {
			for y, orbit := range b.child.orbitOf {
				add(orbit, int32(y))
			}
		})
		for i, size := range b.child.sizes {
			if points := orbits.of(int32(i)); points[0] != root && 2*size <= n.sizes[n.orbitOf[points[0]]] {
				all = append(all, suborbit{root, points, int(size) * int(length)})
			}
		}
	}
	slices.SortStableFunc(all, func(a, b suborbit) int { return a.arcs - b.arcs })
	total := 0
	for _, last := range all {
		if total += last.arcs; total > mostArcs {
			return all[:slices.IndexFunc(all, func(s suborbit) bool { return s.arcs == last.arcs })]
		}
	}
	return all
}

// orbitalGraph returns the union of the sparse orbitals. The reverse of an orbital has the same size, so it is there too.
func (n *node) orbitalGraph(l *workCounter, labels labelling) graph {
	if n.orbitals[labels].start != nil {
		return n.orbitals[labels]
	}
	suborbits := n.sparseSuborbits(l)
	if l.err != nil {
		return graph{}
	}
	valency := make([]int32, len(n.sizes))
	atRoot := map[int32][]arc{}
	for i, s := range suborbits {
		label := uint32(i)
		if labels == byValency {
			label = uint32(len(s.points))
		}
		for _, y := range s.points {
			atRoot[s.root] = append(atRoot[s.root], arc{y, label})
		}
		valency[n.orbitOf[s.root]] += int32(len(s.points))
	}
	var g graph
	g.start = make([]int32, len(n.orbitOf)+1)
	for x, orbit := range n.orbitOf {
		g.start[x+1] = g.start[x] + valency[orbit]
	}
	g.items = make([]arc, g.start[len(n.orbitOf)])
	reached := make([]bool, len(n.orbitOf))
	for root, arcs := range atRoot {
		copy(g.of(root), arcs)
		n.carryArcs(g, root, reached)
	}
	if n == n.tree.root || n.tree.hasRoom(len(g.items)/4) {
		n.orbitals[labels] = g
	}
	l.spend(len(g.items))
	return g
}

// carryArcs fills in the arcs from each point in the orbit of root, from those of root.
func (n *node) carryArcs(g graph, root int32, reached []bool) {
	reached[root] = true
	for queue := []int32{root}; len(queue) > 0; queue = queue[1:] {
		for _, s := range n.group.Generators() {
			y := s[queue[0]]
			if reached[y] {
				continue
			}
			reached[y], queue = true, append(queue, y)
			arcs := g.of(y)
			for i, a := range g.of(queue[0]) {
				arcs[i] = arc{s[a.to], a.label}
			}
		}
	}
}
