package faithful

import (
	"context"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/section"
)

// twist is a transitive action of G: an automorphism, followed by the action on an orbit.
type twist struct {
	*centraliser
	gens   []perm.Perm
	values section.Substitution
	labels perm.Perm // renames the points so that equivalent actions become equal
	key    string    // the generators, so renamed
	offset int       // of its points among those of all the twists
}

// centraliser is the centraliser of a transitive group in the symmetric group. Two points have the same stabiliser exactly
// if it takes one to the other.
type centraliser struct {
	points  int
	compact bool        // different points have different stabilisers, and these stand for their cosets
	leaders []int32     // a point for each stabiliser; the first is 0
	class   []int32     // by point: the place of its leader
	toLead  []perm.Perm // by point: the element that takes it to its leader; nil where no more than the leaders are needed
}

// ownTwist returns the action on an orbit, if its cosets alone fit the room.
func (c *cosets) ownTwist(ctx context.Context, g *group.Group, points []int, room int) (_ *twist, fits bool, err error) {
	stabiliser, err := g.Stabilizer(ctx, points[0])
	if err != nil {
		return nil, false, err
	}
	var fixed []int32
	for i, x := range points {
		if !slices.ContainsFunc(stabiliser.Generators(), func(s perm.Perm) bool { return s.Image(x) != x }) {
			fixed = append(fixed, int32(i))
		}
	}
	const spareEntries = 16 // of the centraliser, for each point of room
	n := len(points)
	if len(fixed) > 1 && len(fixed) < n && n*max(len(fixed)/spareEntries, n/len(fixed)) > room || n > room {
		return nil, false, nil
	}
	action, _ := group.New(g.Degree(), c.presentation.Generators...).Restrict(points)
	t := &twist{centraliser: newCentraliser(action.Image().Generators(), fixed), gens: action.Image().Generators()}
	t.compact = len(fixed) == 1 && !c.every
	t.label()
	return t, t.size() <= room, nil
}

// newCentraliser is given the points that have the stabiliser of 0.
func newCentraliser(gens []perm.Perm, fixed []int32) *centraliser {
	n := len(gens[0])
	c := &centraliser{points: n, class: make([]int32, n)}
	if len(fixed) == n {
		c.leaders = []int32{0}
		return c
	}
	var elements, inverses []perm.Perm
	for _, x := range fixed {
		z := slices.Repeat(perm.Perm{-1}, n)
		orbit.Spread(z, 0, x, gens, gens)
		elements, inverses = append(elements, z), append(inverses, z.Inverse())
	}
	c.toLead = make([]perm.Perm, n)
	for x := range int32(n) {
		if c.toLead[x] != nil {
			continue
		}
		for i, z := range elements {
			c.class[z[x]], c.toLead[z[x]] = int32(len(c.leaders)), inverses[i]
		}
		c.leaders = append(c.leaders, x)
	}
	return c
}

// by returns the action in which each generator acts as the value of its word does in t.
func (t *twist) by(words []section.Word) *twist {
	twisted := &twist{centraliser: t.centraliser}
	for _, w := range words {
		twisted.gens = append(twisted.gens, t.values.Value(w, t.points))
	}
	twisted.label()
	return twisted
}

// label numbers the points breadth first, from the leader that makes the table of the generators least.
func (t *twist) label() {
	var best, table, reached []int32
	labels := slices.Repeat(perm.Perm{-1}, t.points)
	for _, start := range t.leaders {
		labels[start], reached, table = 0, append(reached[:0], start), table[:0]
		comparison := 0 // of the table so far with the best
		if best == nil {
			comparison = -1
		}
		for i := 0; i < len(reached) && comparison <= 0; i++ {
			for _, x := range t.gens {
				y := x[reached[i]]
				if labels[y] < 0 {
					labels[y], reached = int32(len(reached)), append(reached, y)
				}
				if comparison == 0 {
					comparison = int(labels[y] - best[len(table)])
				}
				table = append(table, labels[y])
			}
		}
		if comparison < 0 {
			best, table, t.labels = table, best, slices.Clone(labels)
		}
		for _, x := range reached {
			labels[x] = -1
		}
	}
	t.key = perm.Perm(best).Key()
}

// size returns the number of points that a twist gives the automorphisms.
func (c *centraliser) size() int {
	if c.compact {
		return c.points
	}
	return len(c.leaders) * c.points
}

func (t *twist) contains(point int32) bool {
	return t.offset <= int(point) && int(point) < t.offset+t.size()
}

// point returns the point for the coset of the elements that take i to j.
func (t *twist) point(i, j int32) int32 {
	if t.toLead != nil && !t.compact {
		j = t.class[i]*int32(t.points) + t.toLead[i][j]
	}
	return int32(t.offset) + j
}

// eachPoint visits one pair for each point.
func (t *twist) eachPoint(visit func(i, j int32)) {
	for _, i := range t.leaders[:t.size()/t.points] {
		for j := range int32(t.points) {
			visit(i, j)
		}
	}
}
