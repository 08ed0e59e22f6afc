package section

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/module"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// Complements is the set of the complements to a section N/M in K/M, in conjugacy classes.
//
// A complement has one element in the coset of N of each generator of K/N. Once one complement is known, any other
// differs from it by a vector for each generator. These rows of vectors are the cocycles. Those of its conjugates are
// the coboundaries, and the classes are the elements of the first cohomology group.
type Complements struct {
	section *Section
	order   *big.Int    // of K/N
	lifts   []perm.Perm // generate one complement modulo M
	exist   bool

	// cocycles solves for the vector that has a given coboundary. The basis of its span starts with the coboundaries, and
	// goes on with the other cocycles.
	cocycles *module.System
}

// spareRelators is how many random relators are tried beyond one for each generator. More of them cost linear algebra,
// and fewer cost passes through all the relators.
const spareRelators = 8

// Complements returns the complements to the section in g, which normalises it and contains its top.
func (s *Section) Complements(ctx context.Context, g *group.Group) (*Complements, error) {
	p, err := Present(ctx, g, s.Top)
	if err != nil {
		return nil, err
	}
	return s.ComplementsOver(ctx, p, p.Generators)
}

// ComplementsOver is Complements in the group K that the lifts and the top generate. Modulo the top, the lifts must
// correspond to the generators of the presentation under an isomorphism. So one presentation serves many sections.
func (s *Section) ComplementsOver(ctx context.Context, p *Presentation, lifts []perm.Perm) (*Complements, error) {
	return s.satisfy(ctx, p, p.randomRelators(len(lifts)+spareRelators, chain.NewRand()), lifts)
}

// satisfy solves for some relators, and takes in those that the solutions break until there are none.
func (s *Section) satisfy(ctx context.Context, p *Presentation, relators []Word, lifts []perm.Perm) (*Complements, error) {
	m, err := s.Module(ctx, lifts)
	if err != nil {
		return nil, err
	}
	for {
		c, err := s.solve(ctx, p, relators, lifts, m)
		if err != nil || !c.exist {
			return c, err
		}
		broken, err := c.brokenRelators(ctx, p)
		if err != nil || len(broken) == 0 {
			return c, err
		}
		relators = append(relators, broken...)
	}
}

// solve returns the lifts that satisfy some relators, which are at least all the complements.
func (s *Section) solve(ctx context.Context, p *Presentation, relators []Word, lifts []perm.Perm, m module.Module) (*Complements, error) {
	c := &Complements{section: s, order: p.Order, cocycles: &module.System{}}
	system, err := s.Equations(ctx, p, relators, lifts, s.Basis)
	if err != nil {
		return nil, err
	}
	solutions, err := s.Solve(ctx, system)
	if c.exist = len(solutions) > 0; err != nil || !c.exist {
		return c, err
	}
	unknowns, last := len(system)-1, len(solutions)-1
	c.lifts = s.shifted(lifts, solutions[last])
	coboundaries := module.Identity(s.Dimension())
	for i, v := range coboundaries {
		coboundaries[i] = nil
		for _, a := range m.Action {
			coboundaries[i] = append(coboundaries[i], s.Difference(v, a[i])...)
		}
	}
	c.cocycles, err = s.Eliminate(ctx, coboundaries)
	for _, cocycle := range solutions[:last] {
		c.cocycles.Add(cocycle[:unknowns])
	}
	return c, err
}

// shifted multiplies each lift by its vector from a row of them.
func (s *Section) shifted(lifts []perm.Perm, row module.Vector) []perm.Perm {
	shifted, d := make([]perm.Perm, len(lifts)), s.Dimension()
	for j, x := range lifts {
		shifted[j] = x.Then(s.Element(row[j*d : (j+1)*d]))
	}
	return shifted
}

// brokenRelators tries every relator on an affine basis of the classes. It returns some that fail, or none.
func (c *Complements) brokenRelators(ctx context.Context, p *Presentation) ([]Word, error) {
	candidates := []Substitution{p.Substitute(c.lifts)}
	for _, cocycle := range c.cohomology() {
		candidates = append(candidates, p.Substitute(c.section.shifted(c.lifts, cocycle)))
	}
	var broken []Word
	for relator := range p.relators() {
		if slices.ContainsFunc(candidates, func(values Substitution) bool { return !c.section.defect(relator, values).IsZero() }) {
			broken = append(broken, slices.Clone(relator))
		}
		if ctx.Err() != nil || len(broken) == spareRelators {
			break
		}
	}
	return broken, ctx.Err()
}

func (c *Complements) cohomology() module.Matrix { return c.cocycles.Basis[c.cocycles.Rank():] }

// Exist reports whether there is a complement.
func (c *Complements) Exist() bool { return c.exist }

// Classes returns the number of conjugacy classes of complements.
func (c *Complements) Classes() *big.Int {
	if !c.exist {
		return new(big.Int)
	}
	return arith.IntPow(c.section.Prime(), len(c.cohomology()))
}

// ClassSize returns how many complements each class has.
func (c *Complements) ClassSize() *big.Int {
	return arith.IntPow(c.section.Prime(), c.cocycles.Rank())
}

// Centralizer returns a basis of the part of the section that commutes with the complements, and so normalises each.
func (c *Complements) Centralizer() []perm.Perm { return c.section.Elements(c.cocycles.Null) }

// Lifts returns the lifts that generate, modulo the bottom, a complement from the i-th class, counting from 0.
func (c *Complements) Lifts(i int) []perm.Perm {
	if i == 0 {
		return c.lifts
	}
	s, basis := c.section, c.cohomology()
	return s.shifted(c.lifts, s.Apply(s.Digits(i, len(basis)), basis))
}

// Group returns the complement that Lifts and the bottom generate.
func (c *Complements) Group(i int) *group.Group { return c.section.over(c.Lifts(i), c.order) }

// Locate returns the class i of the complement with the given lifts, and an element of the top that conjugates Lifts(i)
// to them, modulo the bottom. The number of classes must fit an int.
func (c *Complements) Locate(lifts []perm.Perm) (class int, conjugator perm.Perm) {
	var cocycle module.Vector
	for j, x := range lifts {
		cocycle = append(cocycle, c.section.Vector(c.lifts[j].Inverse(), x)...)
	}
	coordinates, _ := c.cocycles.Split(cocycle)
	for _, digit := range slices.Backward(coordinates[c.cocycles.Rank():]) {
		class = class*c.section.Prime() + int(digit)
	}
	return class, c.section.Element(c.cocycles.Preimage(coordinates[:c.cocycles.Rank()]))
}
