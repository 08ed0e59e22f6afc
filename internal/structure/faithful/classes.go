package faithful

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/section"
)

// classes is the action on a union of conjugacy classes that generates G.
type classes struct {
	g            *group.Group
	presentation *section.Presentation
	base         []int
	preimages    [][]int // by generator: the points that it takes to the base
	elements     []perm.Perm
	number       *orbit.Rows  // by base images
	tree         []orbit.Edge // by conjugation; the first of a class has By < 0

	// Images reads off the images of some of the elements, and then these spell the generators.
	spanning []int32
	spelling *group.Group
}

// conjugateImages returns the base images of x conjugated by some element, which takes the given points to the base. It
// overwrites room.
func conjugateImages(room []int32, points []int, x, by perm.Perm) []int32 {
	room = room[:0]
	for _, b := range points {
		room = append(room, int32(by.Image(int(x[b]))))
	}
	return room
}

func (c *classes) preimagesUnder(elements []perm.Perm) [][]int {
	preimages := make([][]int, len(elements))
	for i, x := range elements {
		inverse := x.Inverse()
		for _, b := range c.base {
			preimages[i] = append(preimages[i], inverse.Image(b))
		}
	}
	return preimages
}

// Permutation implements action. The image of one element of a class gives those of the others.
func (c *classes) Permutation(ctx context.Context, images []perm.Perm) (perm.Perm, bool, error) {
	values, preimages := c.presentation.Substitute(images), c.preimagesUnder(images)
	a := make(perm.Perm, len(c.elements))
	var key []int32
	for i, link := range c.tree {
		if link.By >= 0 {
			key = conjugateImages(key, preimages[link.By], c.elements[a[link.From]], images[link.By])
		} else if key = conjugateImages(key, c.base, values.Value(c.presentation.Spell(c.elements[i]), c.g.Degree()), nil); ctx.Err() != nil {
			return nil, false, ctx.Err()
		}
		image, known := c.number.Find(key)
		if !known {
			return nil, false, nil
		}
		a[i] = int32(image)
	}
	return a, true, nil
}

// Images implements action.
func (c *classes) Images(ctx context.Context, a perm.Perm) ([]perm.Perm, error) {
	images := make([]perm.Perm, len(c.spanning))
	for i, x := range c.spanning {
		images[i] = c.elements[a.Image(int(x))]
	}
	return group.NewHom(c.spelling, c.g.Degree(), images).ApplyAll(ctx, c.presentation.Generators)
}

func (c *classes) degree() int { return len(c.elements) }

// classSearch looks for small classes that generate G.
type classSearch struct {
	*classes
	automorphisms []section.Substitution
	candidates    []perm.Perm
	sizes         map[int]*big.Int // of the classes of some candidates
	reached       *group.Group     // what the classes so far generate
}

func newClassSearch(ctx context.Context, g *group.Group, p *section.Presentation, automorphisms [][]perm.Perm) (*classSearch, error) {
	whole, err := g.Chain(ctx)
	if err != nil {
		return nil, err
	}
	c := &classes{g: g, presentation: p, base: whole.Base(), number: orbit.NewRows(whole.Len(), 0)}
	c.preimages = c.preimagesUnder(p.Generators)
	s := &classSearch{classes: c, sizes: map[int]*big.Int{}, reached: group.New(g.Degree())}
	for _, images := range automorphisms {
		s.automorphisms = append(s.automorphisms, p.Substitute(images))
	}
	// Elements of prime power order that move few points tend to have small classes.
	const draws = 24
	sample, rng := slices.Concat(g.Generators(), whole.Generators(0)), chain.NewRand()
	for range draws {
		sample = append(sample, whole.Random(rng))
	}
	for _, x := range sample {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		powers := x.PrimeOrderPowers()
		for _, part := range x.PrimaryParts {
			s.candidates, powers = append(s.candidates, part, powers[0]), powers[1:]
		}
	}
	slices.SortStableFunc(s.candidates, func(x, y perm.Perm) int { return x.Moved() - y.Moved() })
	return s, nil
}

// within adds the orbits that fit the room, and returns the action if they now generate G.
func (s *classSearch) within(ctx context.Context, room int) (_ action, fits bool, err error) {
	const patience = 6 // cycle types that may fail for each room
	failed := map[string]bool{}
	for i, x := range s.candidates {
		shape := fmt.Sprint(x.CycleType(len(x)))
		if in, err := s.reached.Contains(ctx, x); err != nil {
			return nil, false, err
		} else if in || failed[shape] || len(failed) == patience {
			continue
		}
		if added, err := s.try(ctx, i, room); err != nil {
			return nil, false, err
		} else if !added {
			failed[shape] = true
		}
	}
	if fits, err = s.g.IsSubgroupOf(ctx, s.reached); !fits || err != nil {
		return nil, false, err
	}
	s.spelling = group.NewWithOrder(s.g.Degree(), s.presentation.Order, s.reached.Generators()...)
	return s.classes, true, nil
}

// try adds the orbit of a candidate, and reports whether that fits the room.
func (s *classSearch) try(ctx context.Context, candidate, room int) (bool, error) {
	const worthMeasuring = 1 << 12 // elements; listing so many costs more than a centraliser
	x, before := s.candidates[candidate], len(s.elements)
	if s.sizes[candidate] == nil && room >= worthMeasuring {
		centraliser, err := search.Centralizer(ctx, s.g, x)
		if err != nil {
			return false, err
		}
		if s.sizes[candidate], err = s.g.Index(ctx, centraliser); err != nil {
			return false, err
		}
	}
	if size := s.sizes[candidate]; size != nil && size.Cmp(big.NewInt(int64(room-before))) > 0 {
		return false, nil
	}
	if !s.addOrbit(ctx, x, room) {
		s.truncate(before)
		return false, ctx.Err()
	}
	return true, s.span(ctx, before)
}

// span takes those of the elements from a place on that enlarge the group reached.
func (s *classSearch) span(ctx context.Context, from int) error {
	closure, err := s.g.NormalClosure(ctx, slices.Concat(s.reached.Generators(), s.firsts(from))...)
	if err != nil {
		return err
	}
	for rng := chain.NewRand(); ; {
		i := from + rng.IntN(len(s.elements)-from)
		larger, err := s.reached.Join(ctx, s.elements[i])
		if err != nil {
			return err
		}
		if larger == s.reached {
			continue
		}
		s.reached, s.spanning = larger, append(s.spanning, int32(i))
		if all, err := closure.IsSubgroupOf(ctx, larger); all || err != nil {
			return err
		}
	}
}

// firsts returns the first element of each class from a place on.
func (s *classSearch) firsts(from int) []perm.Perm {
	var firsts []perm.Perm
	for i := from; i < len(s.tree); i++ {
		if s.tree[i].By < 0 {
			firsts = append(firsts, s.elements[i])
		}
	}
	return firsts
}

// addOrbit adds the classes of the images of x, and reports whether they fit the room.
func (s *classSearch) addOrbit(ctx context.Context, x perm.Perm, room int) bool {
	var key []int32
	for waiting := []perm.Perm{x}; len(waiting) > 0; waiting = waiting[1:] {
		x, first := waiting[0], len(s.elements)
		key = conjugateImages(key, s.base, x, nil)
		if _, added := s.number.Add(key); !added {
			continue
		}
		s.elements, s.tree = append(s.elements, x), append(s.tree, orbit.Edge{By: -1})
		for i := first; i < len(s.elements); i++ {
			if len(s.elements) > room || ctx.Err() != nil {
				return false
			}
			for k, by := range s.presentation.Generators {
				key = conjugateImages(key, s.preimages[k], s.elements[i], by)
				if _, added := s.number.Add(key); added {
					s.elements, s.tree = append(s.elements, s.elements[i].Conjugate(by)), append(s.tree, orbit.Edge{From: int32(i), By: int32(k)})
				}
			}
		}
		w := s.presentation.Spell(x)
		for _, a := range s.automorphisms {
			waiting = append(waiting, a.Value(w, len(x)))
		}
	}
	return true
}

func (c *classes) truncate(n int) {
	kept := orbit.NewRows(len(c.base), n)
	for i := range n {
		kept.Add(c.number.Row(i))
	}
	clear(c.elements[n:])
	c.number, c.elements, c.tree = kept, c.elements[:n], c.tree[:n]
}
