package search

import (
	"context"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// tree holds the stabilisers of sequences of points in a group, one for each orbit of such sequences. It grows on
// demand, and each node depends only on its place, not on what was asked before.
type tree struct {
	root     *node
	identity perm.Perm
	bits     float64  // of the order of the group
	room     int      // how many more points' worth of nodes may be kept
	trivial  *node    // shared by all branches that end there
	regular  *regular // see asRegular
	spare    *side    // left over from a search in the group, so that the next need not allocate
}

// node is a stabiliser with its orbits, which are numbered by rising least point.
type node struct {
	tree    *tree
	group   *group.Group
	orbitOf []int32
	sizes   []int32
	longest int32
	free    bool // the group contains every permutation that keeps its orbits
	even    bool // it contains just the even ones

	branches []*branch // by orbit
	orbitals [2]graph  // by labelling
}

// branch leads from a node to the stabiliser of one point of an orbit.
type branch struct {
	level *chain.Level
	child *node
}

func newTree(ctx context.Context, g *group.Group) (*tree, error) {
	const room = 4 << 20 // points in the kept nodes: some tens of megabytes
	order, err := g.Order(ctx)
	if err != nil {
		return nil, err
	}
	t := &tree{identity: perm.Identity(g.Degree()), bits: arith.Log2(order), room: room}
	t.root = t.newNode(g.Untidy(), t.bits)
	return t, nil
}

func (t *tree) newNode(g *group.Group, bits float64) *node {
	n := &node{tree: t, group: g}
	n.orbitOf, n.sizes = numberOrbits(g.Degree(), g.Generators())
	// The index in the group of all permutations that keep the orbits is a whole number, so logarithms are
	// precise enough to tell 1 from 2 from more.
	indexBits := -bits
	for orbit, size := range n.sizes {
		if size > n.sizes[n.longest] {
			n.longest = int32(orbit)
		}
		if size > 1 {
			indexBits += arith.Log2Factorial(int(size))
		}
	}
	n.free = indexBits < 0.5
	n.even = !n.free && indexBits < 1.3 && oddGenerator(g) == nil
	return n
}

func (t *tree) nodeOf(c *chain.Chain) *node {
	if c.Len() > 0 {
		return t.newNode(group.FromChain(c), arith.Log2(c.Order()))
	}
	if t.trivial == nil {
		t.trivial = t.newNode(group.FromChain(c), 0)
	}
	return t.trivial
}

func numberOrbits(degree int, generators []perm.Perm) (orbitOf, sizes []int32) {
	room := make([]int32, 2*degree)
	orbitOf, sizes = room[:degree], room[degree:degree]
	for x := range orbitOf {
		orbitOf[x] = -1
	}
	for x := range orbitOf {
		if orbitOf[x] >= 0 {
			continue
		}
		orbitOf[x] = int32(len(sizes))
		queue := sizes[len(sizes) : len(sizes)+1] // the points left fit in the room that sizes has left
		queue[0] = int32(x)
		for i := 0; i < len(queue); i++ {
			for _, g := range generators {
				if y := g[queue[i]]; orbitOf[y] < 0 {
					orbitOf[y], queue = orbitOf[x], append(queue, y)
				}
			}
		}
		sizes = append(sizes, int32(len(queue)))
	}
	return orbitOf, sizes
}

func (t *tree) degree() int { return len(t.identity) }

// hasRoom reports whether the tree may keep something more of the given size, and if so counts it.
func (t *tree) hasRoom(size int) bool {
	if t.room <= 0 {
		return false
	}
	t.room -= size
	return true
}

// freed returns the tree of all permutations that keep the orbits of t's group. Its root has no group.
func (t *tree) freed() *tree {
	root := *t.root
	root.group, root.free, root.even = nil, true, false
	return &tree{root: &root, identity: t.identity}
}

// leastEffort returns the effort at which a search in the group should start. With a long base, one path through the
// stabilisers costs more than the orbital graphs do.
func (t *tree) leastEffort() effort {
	const smallDegree = 32 // up to here either way takes microseconds
	if !t.root.free && t.degree() > smallDegree && t.bits > float64(t.degree())/2 {
		return orbital
	}
	return plain
}

func (t *tree) contains(l *workCounter, g perm.Perm) bool {
	if t.root.free {
		return t.root.keepsOrbits(g)
	}
	inside, err := t.root.group.Contains(l.ctx, g)
	return l.allows(err) && inside
}

func (n *node) keepsOrbits(g perm.Perm) bool {
	for x, y := range g {
		if n.orbitOf[x] != n.orbitOf[y] {
			return false
		}
	}
	return true
}

func (n *node) isTrivial() bool { return len(n.sizes) == len(n.orbitOf) }

func (n *node) movedOrbits() int {
	count := 0
	for _, size := range n.sizes {
		if size > 1 {
			count++
		}
	}
	return count
}

// branch returns the branch for an orbit, or nil if the work must end.
func (n *node) branch(l *workCounter, orbit int32) *branch {
	if n.branches == nil {
		n.branches = make([]*branch, len(n.sizes))
	}
	if b := n.branches[orbit]; b != nil {
		return b
	}
	c, err := n.group.Chain(l.ctx)
	if !l.allows(err) {
		return nil
	}
	// The earlier a point is in the base, the less it costs to bring it to the front.
	x := slices.Index(n.orbitOf, orbit)
	for i := c.Len() - 1; i >= 0; i-- {
		if b := c.Level(i).Base(); n.orbitOf[b] == orbit {
			x = b
		}
	}
	if c, err = c.WithBase(l.ctx, x); !l.allows(err) {
		return nil
	}
	b := &branch{c.Level(0), n.tree.nodeOf(c.Stabilizer(1))}
	size := len(n.orbitOf) * c.Len()
	if n.tree.hasRoom(size) {
		n.branches[orbit] = b
	}
	if !l.spend(200 + 4*size) {
		return nil
	}
	return b
}
