package irreducible

import (
	"context"
	"slices"
)

// climb is the method of Baum and Clausen, which goes up a cyclicSeries with all the irreducible representations of the group
// N so far, in monomial form. Let a be the next generator, of order p modulo N. By Clifford's theorem a representation that a
// fixes has p extensions, the p in any other orbit induce to one, and these are all the irreducible representations of <N, a>.
//
// The order of the roots of unity is even, and a multiple of the exponent of the group. Their field then splits every
// subgroup and has no other roots of unity, so the p-th roots that the extensions need exist.
type climb struct {
	*cyclicSeries
	roots
	height int // the number of generators of N
	all    []*monomialRep
}

// monomialRep is an irreducible representation F of N.
type monomialRep struct {
	degree int
	images []monomial // of the generators of N
	twists []twist    // by generator above N

	above []*monomialRep // its extensions, or what it induces
	block int            // its place in what it induces
}

// twist says what conjugation by an element g does to F: F(g x g^-1) = X F'(x) X^-1.
type twist struct {
	to *monomialRep // F'
	by monomial     // X
}

// monomialReps returns the irreducible representations of the whole group.
func (s *cyclicSeries) monomialReps(ctx context.Context, n roots) ([]*monomialRep, error) {
	trivial := &monomialRep{degree: 1}
	trivial.twists = slices.Repeat([]twist{{trivial, identity(1)}}, len(s.factors))
	c := climb{s, n, 0, []*monomialRep{trivial}}
	for ; c.height < len(s.factors); c.height++ {
		var next []*monomialRep
		for _, f := range c.all {
			switch {
			case f.above != nil:
				continue
			case f.twists[c.height].to == f:
				c.extend(f)
			default:
				c.induce(f)
			}
			next = append(next, f.above...)
		}
		for _, f := range c.all {
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if f.block == 0 {
				c.carryTwists(f)
			}
		}
		c.all = next
	}
	return c.all, nil
}

func (c *climb) prime() int { return c.factors[c.height].Prime() }

func (c *climb) at(f *monomialRep, exponents []int) monomial {
	return c.multiplyWord(identity(f.degree), f.images, exponents)
}

// extend sends a to the multiples of X whose p-th power is F(a^p).
func (c *climb) extend(f *monomialRep) {
	p, x := c.prime(), f.twists[c.height].by
	log := c.sub(c.at(f, c.powers[c.height])[0].log, c.multiplyPower(identity(1), x, p)[0].log) / int32(p)
	for k := range int32(p) {
		image := c.appendBlock(nil, x, 0, log+k*(int32(c.roots)/int32(p)))
		f.above = append(f.above, &monomialRep{degree: f.degree, images: append(slices.Clip(f.images), image)})
	}
}

// orbit returns F, F', F”, … under a.
func (c *climb) orbit(f *monomialRep) []*monomialRep {
	orbit := []*monomialRep{f}
	for next := f.twists[c.height].to; next != f; next = next.twists[c.height].to {
		orbit = append(orbit, next)
	}
	return orbit
}

// induce puts the orbit of F down the diagonal. Then a takes each block to the next by its X, and the last to the first by
// what makes its p-th power right.
func (c *climb) induce(f *monomialRep) {
	orbit, d := c.orbit(f), f.degree
	induced := &monomialRep{degree: d * len(orbit), images: make([]monomial, c.height+1)}
	way := identity(d)
	for k, member := range orbit {
		member.above, member.block = []*monomialRep{induced}, k
		for i, image := range member.images {
			induced.images[i] = c.appendBlock(induced.images[i], image, k*d, 0)
		}
		x := member.twists[c.height].by
		if k+1 < len(orbit) {
			c.multiply(way, x)
		} else {
			x = c.multiply(c.inverse(way), c.at(f, c.powers[c.height]))
		}
		induced.images[c.height] = c.appendBlock(induced.images[c.height], x, (k+1)%len(orbit)*d, 0)
	}
}

// carryTwists finds those of the representations above F. The matrices X of the blocks serve on N, and what is left to choose,
// an extension or a scalar for each block, is read off from the image of a.
func (c *climb) carryTwists(f *monomialRep) {
	orbit := c.orbit(f)
	for _, upper := range f.above {
		upper.twists = make([]twist, len(c.factors))
	}
	for j := c.height + 1; j < len(c.factors); j++ {
		var x monomial
		for _, member := range orbit {
			x = c.appendBlock(x, member.twists[j].by, member.twists[j].to.block*f.degree, 0)
		}
		candidates, inverse := f.twists[j].to.above, c.inverse(x)
		for _, upper := range f.above {
			seen := c.multiply(c.multiplyWord(slices.Clone(inverse), upper.images, c.conjugates[j][c.height]), x)
			if len(orbit) > 1 {
				upper.twists[j] = twist{candidates[0], c.multiply(x, c.scalars(seen, candidates[0].images[c.height], f.degree))}
				continue
			}
			k := c.sub(seen[0].log, candidates[0].images[c.height][0].log) / (int32(c.roots) / int32(c.prime()))
			upper.twists[j] = twist{candidates[k], x}
		}
	}
}

// scalars returns the diagonal matrix D, constant on blocks of a size, with seen = D wanted D^-1. Both take each block to the next.
func (c *climb) scalars(seen, wanted monomial, size int) monomial {
	diagonal := identity(len(seen))
	for i := size; i < len(diagonal); i++ {
		diagonal[i].log = c.sub(c.add(diagonal[i-size].log, wanted[i-size].log), seen[i-size].log)
	}
	return diagonal
}

// satisfiesRelations tests the powers and conjugates of the generators, which define the group.
func (s *cyclicSeries) satisfiesRelations(n roots, f *monomialRep) bool {
	one := identity(f.degree)
	left, right := slices.Clone(one), slices.Clone(one)
	for j, a := range f.images {
		copy(left, one)
		copy(right, one)
		if !slices.Equal(n.multiplyPower(left, a, s.factors[j].Prime()), n.multiplyWord(right, f.images, s.powers[j])) {
			return false
		}
		for i, conjugate := range s.conjugates[j] {
			copy(left, a)
			copy(right, one)
			if !slices.Equal(n.multiply(left, f.images[i]), n.multiply(n.multiplyWord(right, f.images, conjugate), a)) {
				return false
			}
		}
	}
	return true
}
