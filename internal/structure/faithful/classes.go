package faithful

import (
	"context"
	"encoding/binary"
	"fmt"
	"maps"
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
	number       map[string]int32 // by base images, in a quarter of the room that orbit.Rows takes
	tree         []orbit.Edge     // by conjugation; the first of a class has By < 0

	// Images reads off the images of some of the elements, and then these spell the generators.
	spanning []int32
	spelling *group.Group
}

// appendKey appends the key of x conjugated by some element, which takes the given points to the base.
func appendKey(key []byte, points []int, x, by perm.Perm) []byte {
	for _, b := range points {
		key = binary.AppendUvarint(key, uint64(by.Image(int(x[b]))))
	}
	return key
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
	var key []byte
	for i, link := range c.tree {
		if link.By >= 0 {
			key = appendKey(key[:0], preimages[link.By], c.elements[a[link.From]], images[link.By])
		} else if key = appendKey(key[:0], c.base, values.Value(c.presentation.Spell(c.elements[i]), c.g.Degree()), nil); ctx.Err() != nil {
			return nil, false, ctx.Err()
		}
		var known bool
		if a[i], known = c.number[string(key)]; !known {
			return nil, false, nil
		}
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
	c := &classes{g: g, presentation: p, base: whole.Base(), number: map[string]int32{}}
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
	var key []byte
	for waiting := []perm.Perm{x}; len(waiting) > 0; waiting = waiting[1:] {
		x, first := waiting[0], len(s.elements)
		if key = appendKey(key[:0], s.base, x, nil); s.has(key) {
			continue
		}
		s.add(key, x, orbit.Edge{By: -1})
		for i := first; i < len(s.elements); i++ {
			if len(s.elements) > room || ctx.Err() != nil {
				return false
			}
			for k, by := range s.presentation.Generators {
				if key = appendKey(key[:0], s.preimages[k], s.elements[i], by); !s.has(key) {
					s.add(key, s.elements[i].Conjugate(by), orbit.Edge{From: int32(i), By: int32(k)})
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

func (c *classes) has(key []byte) bool {
	_, known := c.number[string(key)]
	return known
}

func (c *classes) add(key []byte, x perm.Perm, link orbit.Edge) {
	c.number[string(key)] = int32(len(c.elements))
	c.elements, c.tree = append(c.elements, x), append(c.tree, link)
}

func (c *classes) truncate(n int) {
	maps.DeleteFunc(c.number, func(_ string, i int32) bool { return int(i) >= n })
	clear(c.elements[n:])
	c.elements, c.tree = c.elements[:n], c.tree[:n]
}
