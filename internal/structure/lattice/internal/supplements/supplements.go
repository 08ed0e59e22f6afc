// Package supplements counts the subgroups U of a group H with UN = H, for a small elementary abelian normal 2-subgroup N.
//
// U meets N in a submodule B, and complements N/B in H/B. So it is the solution of linear equations: each generator of H/N
// is multiplied by an unknown vector, such that every relator falls into B. The submodules are walked through by way of
// their annihilators, from 0 upwards, so that each step only adds equations. Vectors and equations are bits in machine words,
// and a subspace is copied by value: with millions of submodules to visit, module.Echelon would cost far more.
package supplements

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"permrepl/internal/algebra/module"
	"permrepl/internal/support/limit"
)

// MostDimension bounds that of N. It then has 8 million subspaces, and one dimension more would give 230 million.
const MostDimension = 9

// form is a linear form on N, with a bit for each coordinate.
type form uint16

// equation has a bit for each unknown, and its constant in bit 0. It has room for 14 generators, which is more than the
// subgroups of a group within limit.SubgroupClasses need.
type equation [2]uint64

const equationBits = 128

// leading returns the place of the highest bit, or -1 for 0 = 0.
func (e equation) leading() int {
	if e[1] != 0 {
		return 63 + bits.Len64(e[1])
	}
	return bits.Len64(e[0]) - 1
}

func (e equation) plus(f equation) equation { return equation{e[0] ^ f[0], e[1] ^ f[1]} }

// system is a set of equations in echelon form, from which the latest can be taken back.
type system struct {
	rows   [equationBits]equation // by leading bit
	pivots []int
}

func (s *system) add(e equation) {
	for i := e.leading(); i >= 0; i = e.leading() {
		if s.rows[i] == (equation{}) {
			s.rows[i], s.pivots = e, append(s.pivots, i)
			return
		}
		e = e.plus(s.rows[i])
	}
}

func (s *system) truncate(rank int) {
	for _, i := range s.pivots[rank:] {
		s.rows[i] = equation{}
	}
	s.pivots = s.pivots[:rank]
}

func (s *system) solvable() bool { return s.rows[0] == equation{} }

// subspace is a space of forms in echelon form.
type subspace struct {
	rows   [MostDimension]form // by leading bit
	pivots form
}

type counter struct {
	dimension int
	action    [][]form     // of each generator on all the forms
	relators  [][]equation // what each coordinate of each relator is
	equations [][]equation // for each form, those that make it vanish on the relators; nil until needed
	system    system
	found     [equationBits]int64 // how many submodules have 2^i complements
	steps     int
}

// Count returns the number of supplements. The module is the action on N of the generators of H/N. The system is the
// section.Equations of its relators.
func Count(ctx context.Context, n module.Module, system module.Matrix) (*big.Int, error) {
	if len(system) > equationBits {
		return nil, limit.SubgroupClasses.Exceeded()
	}
	c := &counter{dimension: n.Dimension, equations: make([][]equation, 1<<n.Dimension)}
	for _, a := range n.Action {
		c.action = append(c.action, onForms(a))
	}
	coordinates := make([]equation, len(system[0]))
	for i, row := range system {
		place := (i + 1) % len(system) // the constant comes last there, and first here
		for k, value := range row {
			coordinates[k][place/64] |= uint64(value) << (place % 64)
		}
	}
	c.relators = slices.Collect(slices.Chunk(coordinates, n.Dimension))
	c.walk(ctx, subspace{}, 0)
	total := new(big.Int)
	for i, count := range c.found {
		total.Add(total, new(big.Int).Lsh(big.NewInt(count), uint(i)))
	}
	return total, ctx.Err()
}

// onForms returns the image of every form under a matrix.
func onForms(a module.Matrix) []form {
	images := make([]form, 1<<len(a))
	for k := range a {
		column := form(0)
		for i, row := range a {
			column |= form(row[k]) << i
		}
		for f := range 1 << k {
			images[1<<k|f] = images[f] ^ column
		}
	}
	return images
}

// walk counts the complements for the annihilator w, and for the larger ones whose further leading bits are at least the
// given one. Each of these is reached once: by adding the least form that w lacks, and what that generates.
func (c *counter) walk(ctx context.Context, w subspace, least int) {
	const pollEvery = 1 << 12
	if c.steps++; c.steps%pollEvery == 0 && ctx.Err() != nil {
		c.dimension = 0 // which ends all the loops
	}
	rank := len(c.system.pivots)
	c.found[len(c.action)*bits.OnesCount16(uint16(w.pivots))-rank]++
	for f := form(1) << least; f < 1<<c.dimension; f++ {
		if f&w.pivots != 0 {
			continue
		}
		larger, pivot := w, bits.Len16(uint16(f))-1
		if !c.spin(&larger, f, pivot) {
			continue
		}
		for fresh := larger.pivots &^ w.pivots; fresh != 0; fresh &= fresh - 1 {
			for _, e := range c.equationsOf(larger.rows[bits.TrailingZeros16(uint16(fresh))]) {
				c.system.add(e)
			}
		}
		if c.system.solvable() {
			c.walk(ctx, larger, pivot+1)
		}
		c.system.truncate(rank)
	}
}

// spin adds f and its images to a submodule. It gives up, and returns false, if that needs a leading bit below the least.
func (c *counter) spin(w *subspace, f form, least int) bool {
	for f != 0 {
		i := bits.Len16(uint16(f)) - 1
		if w.rows[i] != 0 {
			f ^= w.rows[i]
			continue
		}
		if i < least {
			return false
		}
		w.rows[i], w.pivots = f, w.pivots|1<<i
		for _, images := range c.action {
			if !c.spin(w, images[f], least) {
				return false
			}
		}
		break
	}
	return true
}

// equationsOf returns independent equations that say that f vanishes on all the relators.
func (c *counter) equationsOf(f form) []equation {
	if c.equations[f] != nil {
		return c.equations[f]
	}
	var s system
	for _, relator := range c.relators {
		var e equation
		for rest := f; rest != 0; rest &= rest - 1 {
			e = e.plus(relator[bits.TrailingZeros16(uint16(rest))])
		}
		s.add(e)
	}
	c.equations[f] = make([]equation, len(s.pivots))
	for j, i := range s.pivots {
		c.equations[f][j] = s.rows[i]
	}
	return c.equations[f]
}
