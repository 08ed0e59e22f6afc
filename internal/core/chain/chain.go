// Package chain holds stabiliser chains: a base b0, b1, … and, at each level i, the orbit of bi under the subgroup
// that fixes b0..b(i-1), with an element that takes bi to each point of that orbit.
//
// Every Chain that this package hands out is complete, by construction or by proof. Chains and their levels are
// immutable, share what they have in common, and are safe for concurrent use.
package chain

import (
	"iter"
	"math/big"
	"math/rand/v2"
	"sync"

	"permrepl/internal/core/perm"
)

// Chain is a stabiliser chain. Permutations that it returns have length Degree.
type Chain struct {
	degree int
	levels []*Level

	findStrong   sync.Once
	strong       []perm.Perm
	strongCounts []int
}

// Trivial returns the chain of the trivial group.
func Trivial(degree int) *Chain { return &Chain{degree: degree} }

// Degree returns the number of points.
func (c *Chain) Degree() int { return c.degree }

// Len returns the number of levels.
func (c *Chain) Len() int { return len(c.levels) }

// Level returns level i, counting from 0.
func (c *Chain) Level(i int) *Level { return c.levels[i] }

// Base returns the base points.
func (c *Chain) Base() []int {
	base := make([]int, len(c.levels))
	for i, l := range c.levels {
		base[i] = l.base
	}
	return base
}

// BaseImages returns the images of the base under x, which tell x from the other elements. Those of nil are the base.
func (c *Chain) BaseImages(x perm.Perm) []int32 {
	images := make([]int32, len(c.levels))
	for i, l := range c.levels {
		images[i] = int32(x.Image(l.base))
	}
	return images
}

// Stabilizer returns, at no cost, the chain of the subgroup that fixes the first i base points; 0 ≤ i ≤ Len.
func (c *Chain) Stabilizer(i int) *Chain {
	if i == 0 {
		return c
	}
	return &Chain{degree: c.degree, levels: c.levels[i:]}
}

// Order returns the order of the group.
func (c *Chain) Order() *big.Int {
	order, word := big.NewInt(1), uint64(1)
	var factor big.Int
	for _, l := range c.levels {
		if word >= 1<<32 {
			order.Mul(order, factor.SetUint64(word))
			word = 1
		}
		word *= uint64(l.Size())
	}
	return order.Mul(order, factor.SetUint64(word))
}

// Sift divides p, in place, by one transversal element of each level in turn. It returns the level whose orbit p
// leaves, or Len; p was in the group exactly if it is now the identity. p must have length Degree.
func (c *Chain) Sift(p perm.Perm) int {
	for i, l := range c.levels {
		x := int(p[l.base])
		if x == l.base {
			continue
		}
		if !l.Has(x) {
			return i
		}
		l.Divide(p, x)
	}
	return len(c.levels)
}

// Contains reports whether p, of any length, is in the group.
func (c *Chain) Contains(p perm.Perm) bool {
	if p.Extent() > c.degree {
		return false
	}
	residue := perm.Identity(c.degree)
	copy(residue, p)
	return c.absorbs(residue)
}

// absorbs is Contains for a permutation of length Degree that may be overwritten by its residue.
func (c *Chain) absorbs(p perm.Perm) bool { return c.Sift(p) == len(c.levels) && isIdentity(p) }

// Random returns a uniformly random element.
func (c *Chain) Random(rng *rand.Rand) perm.Perm {
	p := perm.Identity(c.degree)
	c.Randomize(p, rng)
	return p
}

// Randomize multiplies p, in place, by a uniformly random element that acts after it.
func (c *Chain) Randomize(p perm.Perm, rng *rand.Rand) {
	for _, l := range c.levels {
		l.Divide(p, int(l.orbit[rng.IntN(len(l.orbit))]))
	}
}

// All yields each element once, the identity first. The slice is reused: clone it to keep it.
func (c *Chain) All() iter.Seq[perm.Perm] {
	return func(yield func(perm.Perm) bool) {
		c.walk(0, perm.Identity(c.degree), make(perm.Perm, c.degree*len(c.levels)), yield)
	}
}

func (c *Chain) walk(i int, prefix, scratch perm.Perm, yield func(perm.Perm) bool) bool {
	if i == len(c.levels) {
		return yield(prefix)
	}
	p := scratch[:c.degree:c.degree]
	for _, x := range c.levels[i].orbit {
		copy(p, prefix)
		c.levels[i].Divide(p, int(x))
		if !c.walk(i+1, p, scratch[c.degree:], yield) {
			return false
		}
	}
	return true
}

// Conjugate returns the chain with its points renamed by p, which must have length Degree.
func (c *Chain) Conjugate(p perm.Perm) *Chain {
	return c.Carry(c.degree, func(x int) int { return int(p[x]) }, func(g perm.Perm) perm.Perm { return g.Conjugate(p) })
}

// Carry returns the chain of the image under an isomorphism: element maps the group to permutations of the given
// degree, and point renames the points of the basic orbits to match. Levels with an orbit of one point are dropped.
func (c *Chain) Carry(degree int, point func(int) int, element func(perm.Perm) perm.Perm) *Chain {
	image := &Chain{degree: degree, levels: make([]*Level, 0, len(c.levels))}
	for _, l := range c.levels {
		if l.Size() > 1 {
			image.levels = append(image.levels, l.carry(degree, point, element))
		}
	}
	return image
}
