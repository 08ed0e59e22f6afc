// Package polycyclic writes the elements of a solvable group, or of a solvable quotient, as exponents of a polycyclic
// sequence: each of its generators normalises the group of those before it, and has prime order modulo that group.
package polycyclic

import (
	"slices"

	"permrepl/internal/algebra/module"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/perm"
)

// Generator is a permutation with its inverse.
type Generator struct {
	Forward, Backward perm.Perm
	Prime             int // its relative order in a polycyclic sequence; 0 if it is in none
}

// NewGenerator returns x as a Generator.
func NewGenerator(x perm.Perm, prime int) Generator { return Generator{x, x.Inverse(), prime} }

// Power returns the k-th power, which the caller must not change.
func (g *Generator) Power(k int) perm.Perm {
	switch k {
	case 1:
		return g.Forward
	case -1:
		return g.Backward
	}
	return g.Forward.Power(k)
}

// Sequence is a polycyclic sequence that grows and shrinks by one generator at a time. It keeps a stabiliser chain by Sims's
// method for solvable groups: each generator fixes the base points before some level, and multiplies the length of the basic
// orbit there by its prime.
type Sequence struct {
	Base []int32

	bottom  *chain.Chain // of the normal subgroup that is factored out; nil if there is none
	degree  int
	orbits  []basicOrbit
	members []member
}

// basicOrbit is empty until a generator lengthens it.
type basicOrbit struct {
	points []int32
	via    []step // by point: the last step of the way from the orbit of the bottom; of power 0 if there is none
}

type step struct{ member, power int32 }

type member struct {
	Generator
	level    int
	inverses []perm.Perm // its powers -1, -2, -4, …
}

// New returns the empty sequence within a group. The chain of the bottom, which may be nil, has the base of that group.
func New(within, bottom *chain.Chain) *Sequence {
	return &Sequence{Base: within.BaseImages(nil), bottom: bottom, degree: within.Degree(), orbits: make([]basicOrbit, within.Len())}
}

// Len returns the number of generators.
func (s *Sequence) Len() int { return len(s.members) }

// At returns generator i, counting from 0.
func (s *Sequence) At(i int) *Generator { return &s.members[i].Generator }

// Reaches reports whether a point is in the basic orbit of a level.
func (s *Sequence) Reaches(level int, x int32) bool {
	via := s.orbits[level].via
	return x == s.Base[level] || via != nil && via[x].power > 0 || s.bottom != nil && s.bottom.Level(level).Has(int(x))
}

// Sift divides an element, given by its base images and perhaps the images of more points, as far as the levels allow. It
// returns the level that the element leaves, or the length of the base if it is in the group. It sets the exponent of each
// generator that occurs, and no other. They are not in the order of the product, which matters to no abelian quotient.
func (s *Sequence) Sift(images []int32, exponents module.Vector) int {
	for l, b := range s.Base {
		for via := s.orbits[l].via; images[l] != b; {
			switch x := images[l]; {
			case via != nil && via[x].power > 0:
				exponents[via[x].member] = int64(via[x].power)
				s.divide(images[l:], via[x])
			case s.bottom != nil && s.bottom.Level(l).Has(int(x)):
				s.bottom.Level(l).Divide(images[l:], int(x))
			default:
				return l
			}
		}
	}
	return len(s.Base)
}

// divide multiplies some images by the inverse of a step.
func (s *Sequence) divide(images []int32, by step) {
	for i, power := 0, by.power; power > 0; i, power = i+1, power/2 {
		if power%2 == 1 {
			inverse := s.members[by.member].inverses[i]
			for j, x := range images {
				images[j] = inverse[x]
			}
		}
	}
}

// Push adds an element that is outside the group, normalises it, and has prime order modulo it. The new generator is what
// sifting leaves of that element.
func (s *Sequence) Push(x perm.Perm, prime int) {
	images := slices.Concat(s.Base, x)
	chain.Compose(images[:len(s.Base)], x)
	l := s.Sift(images, make(module.Vector, s.Len()))
	m := member{Generator: NewGenerator(images[len(s.Base):], prime), level: l}
	m.inverses = []perm.Perm{m.Backward}
	for i := 0; 2<<i < prime; i++ {
		m.inverses = append(m.inverses, m.inverses[i].Then(m.inverses[i]))
	}
	o := &s.orbits[l]
	if o.via == nil {
		if o.points, o.via = []int32{s.Base[l]}, make([]step, s.degree); s.bottom != nil {
			o.points = slices.Clone(s.bottom.Level(l).Orbit())
		}
	}
	size := len(o.points)
	for j := range size * (prime - 1) {
		image := m.Forward[o.points[j]]
		o.points, o.via[image] = append(o.points, image), step{int32(s.Len()), int32(j/size + 1)}
	}
	s.members = append(s.members, m)
}

// Cut removes all but the first so many generators.
func (s *Sequence) Cut(length int) {
	for _, m := range slices.Backward(s.members[length:]) {
		o := &s.orbits[m.level]
		size := len(o.points) / m.Prime
		for _, x := range o.points[size:] {
			o.via[x] = step{}
		}
		o.points = o.points[:size]
	}
	s.members = s.members[:length]
}
