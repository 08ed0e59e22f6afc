// Package meataxe takes apart modules over a finite field: submodules and composition factors by the MeatAxe of Parker,
// Holt and Rees, homomorphisms by spinning, and direct summands by Fitting's lemma. Random choices find each answer, and a
// theorem confirms it. See docs/methods/representations.md and docs/bibliography.md.
package meataxe

import (
	"context"
	"slices"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/packed"
)

// Module is a space of row vectors that is not 0, with a matrix for each generator of an algebra.
type Module struct {
	Field     *packed.Field
	Dimension int
	Action    []packed.Matrix
}

func (m Module) mapped(dimension int, f func(packed.Matrix) packed.Matrix) Module {
	image := Module{m.Field, dimension, make([]packed.Matrix, len(m.Action))}
	for k, a := range m.Action {
		image.Action[k] = f(a)
	}
	return image
}

// transposed returns the action on linear forms, whose submodules are the annihilators of those of m.
func (m Module) transposed() Module { return m.mapped(m.Dimension, packed.Matrix.Transpose) }

// spin returns the least submodule that contains v.
func (m Module) spin(ctx context.Context, v packed.Vector) *packed.Echelon {
	e := m.Field.NewEchelon(m.Dimension)
	e.Add(slices.Clone(v))
	for i := 0; i < len(e.Rows) && len(e.Rows) < m.Dimension && ctx.Err() == nil; i++ {
		for _, a := range m.Action {
			e.Add(a.Apply(e.Rows[i]))
		}
	}
	return e
}

// on returns the action on a submodule.
func (m Module) on(ctx context.Context, sub *packed.Echelon) Module {
	n := len(sub.Rows)
	return m.mapped(n, func(a packed.Matrix) packed.Matrix {
		action := m.Field.NewMatrix(n, n)
		for i := 0; i < n && ctx.Err() == nil; i++ {
			sub.Reduce(a.Apply(sub.Rows[i]), func(j int, c finite.Element) { m.Field.Put(action.Rows[i], j, c) })
		}
		return action
	})
}

// modulo returns the action on the quotient by a submodule. Its basis is the unit vectors away from the pivots.
func (m Module) modulo(ctx context.Context, sub *packed.Echelon) Module {
	position := make([]int, m.Dimension)
	for _, pivot := range sub.Pivots {
		position[pivot] = -1
	}
	var free []int
	for j := range position {
		if position[j] == 0 {
			position[j], free = len(free), append(free, j)
		}
	}
	return m.mapped(len(free), func(a packed.Matrix) packed.Matrix {
		action := m.Field.NewMatrix(len(free), len(free))
		for i := 0; i < len(free) && ctx.Err() == nil; i++ {
			image := slices.Clone(a.Rows[free[i]])
			sub.Reduce(image, nil)
			for j, c := range m.Field.Nonzero(image) {
				m.Field.Put(action.Rows[i], position[j], c)
			}
		}
		return action
	})
}

// Cyclic returns the module that a vector with n entries generates, where act applies one of so many generators. Its basis
// is the vector and its images, each taken if it is independent of those before. At most so many are expected; if there are
// more, or none, it reports false.
func Cyclic(ctx context.Context, f *packed.Field, v packed.Vector, n, most, generators int, act func(v packed.Vector, k int) packed.Vector) (Module, bool) {
	var basis []packed.Vector
	e := f.NewEchelon(n)
	// The tag of a row says which combination of the basis it is.
	coordinates := func(w packed.Vector) packed.Vector {
		whole, tag := f.Tagged(w, -1, most+1)
		if e.Reduce(whole, nil); f.Leading(whole[:len(w)]) < 0 {
			return f.Scaled(f.Neg(1), tag)
		}
		unit := f.Zero(most + 1)
		if len(basis) <= most {
			f.Put(unit, len(basis), 1)
			f.Put(tag, len(basis), 1)
			e.Append(whole)
			basis = append(basis, w)
		}
		return unit
	}
	coordinates(v)
	m := Module{Field: f, Action: make([]packed.Matrix, generators)}
	for ; m.Dimension < len(basis) && ctx.Err() == nil; m.Dimension++ {
		for k := range m.Action {
			m.Action[k].Rows = append(m.Action[k].Rows, coordinates(act(basis[m.Dimension], k)))
		}
	}
	for k, a := range m.Action {
		for i, row := range a.Rows {
			a.Rows[i] = row[:f.Words(m.Dimension)]
		}
		m.Action[k].Field, m.Action[k].Columns = f, m.Dimension
	}
	return m, ctx.Err() == nil && 0 < m.Dimension && m.Dimension <= most
}
