package faithful

import (
	"context"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/section"
)

// cosets is the action on the cosets of the point stabilisers of G and of their images under the automorphisms. Each class
// of these subgroups is a twist of an orbit of G. A subgroup that is its own normaliser stands for its cosets.
type cosets struct {
	presentation *section.Presentation
	every        bool // coset is a point, even where its subgroup could stand for it
	points       int  // of G
	size         int
	twists       []*twist
	byKey        map[string]*twist
	orbits       []placed
}

// placed is an orbit of G as one of the twists.
type placed struct {
	*twist
	points []int32 // the point of G for each of the twist's
}

// Permutation implements action.
func (c *cosets) Permutation(ctx context.Context, images []perm.Perm) (perm.Perm, bool, error) {
	words, a := spellAll(c.presentation, images), make(perm.Perm, c.size)
	for _, t := range c.twists {
		if err := ctx.Err(); err != nil {
			return nil, false, err
		}
		// The coset of the x that take i to j in the twisted action goes to that of the x that do so in t.
		twisted := t.by(words)
		from, known := c.byKey[twisted.key]
		if !known {
			return nil, false, nil
		}
		rename := twisted.labels.Then(from.labels.Inverse())
		t.eachPoint(func(i, j int32) { a[from.point(rename[i], rename[j])] = t.point(i, j) })
	}
	return a, true, nil
}

// Images implements action.
func (c *cosets) Images(ctx context.Context, a perm.Perm) ([]perm.Perm, error) {
	images := make([]perm.Perm, len(c.presentation.Generators))
	for k := range images {
		images[k] = perm.Identity(c.points)
	}
	a = a.Resize(c.size)
	for _, orbit := range c.orbits {
		i := slices.IndexFunc(c.twists, func(t *twist) bool { return orbit.contains(a[t.offset]) })
		from := c.twists[i]
		// Its first points are the cosets of one subgroup, or the conjugates of one, which G permutes as it does the twist's own.
		at := func(j int32) int32 {
			return orbit.points[int(a[from.offset+int(j)]-int32(orbit.offset))%len(orbit.points)]
		}
		for k, x := range from.gens {
			for j, image := range x {
				images[k][at(int32(j))] = at(image)
			}
		}
	}
	return images, ctx.Err()
}

func (c *cosets) degree() int { return c.size }

func newCosets(g *group.Group, p *section.Presentation) *cosets {
	return &cosets{presentation: p, points: g.Degree(), byKey: map[string]*twist{}}
}

// fill finds the twists, and reports whether they have no more points than there is room for.
func (c *cosets) fill(ctx context.Context, g *group.Group, automorphisms [][]perm.Perm, room int) (fits bool, err error) {
	for _, orbit := range g.MovedOrbits() {
		own, fits, err := c.ownTwist(ctx, g, orbit, room)
		if !fits {
			return false, err
		}
		kept, place := c.add(own), make([]int32, len(orbit))
		for i, j := range own.labels.Then(kept.labels.Inverse()) {
			place[j] = int32(orbit[i])
		}
		c.orbits = append(c.orbits, placed{kept, place})
	}
	var words [][]section.Word
	for _, images := range automorphisms {
		words = append(words, spellAll(c.presentation, images))
	}
	for i := 0; i < len(c.twists) && c.size <= room; i++ {
		for _, w := range words {
			if err := ctx.Err(); err != nil {
				return false, err
			}
			c.add(c.twists[i].by(w))
		}
	}
	return c.size <= room, nil
}

// add returns the twist that is equivalent to t: t itself, if it is new.
func (c *cosets) add(t *twist) *twist {
	if c.byKey[t.key] == nil {
		t.offset, t.values = c.size, c.presentation.Substitute(t.gens)
		c.byKey[t.key], c.twists, c.size = t, append(c.twists, t), c.size+t.size()
	}
	return c.byKey[t.key]
}
