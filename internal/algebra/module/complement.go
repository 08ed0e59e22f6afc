package module

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
)

// Complements is the set of the submodules that complement an irreducible one. Each is the kernel of a projection onto
// it, and the projections form an affine space.
type Complements struct {
	Field
	dimension int
	// A projection is written as its coordinate forms one after another. The last row is a projection, and the others
	// are a basis of the differences between projections. There are no rows if there is no complement.
	projections Matrix
}

// Complements returns the submodules that contain the vectors below and, modulo those, complement the image of the
// irreducible module s. The vectors below span a submodule, and s.Lifts are the images of the basis of s.
func (m Module) Complements(ctx context.Context, s Factor, below Matrix) (Complements, error) {
	none := Complements{Field: m.Field, dimension: m.Dimension}
	// A projection is fixed by its first coordinate form. That vanishes on below, and on s it is t times the first
	// coordinate, with t = 1. The unknowns are the form and then t.
	conditions := slices.Concat(s.Lifts, below).Transpose(m.Dimension)
	conditions = append(conditions, m.Scaled(m.Neg(1), Unit(len(s.Lifts)+len(below), 0)))
	forms, err := m.Solve(ctx, conditions)
	if err != nil || len(forms) == 0 {
		return none, err
	}
	var projections, defects Matrix
	whole, part := m.Transposed(), s.Transposed()
	for _, form := range forms {
		projection, defect, err := whole.follow(ctx, form[:m.Dimension], part)
		if err != nil {
			return none, err
		}
		projections, defects = append(projections, projection), append(defects, defect)
	}
	solutions, err := m.Solve(ctx, defects)
	if err != nil || len(solutions) == 0 {
		return none, err
	}
	projections, err = m.Multiply(ctx, solutions, projections)
	return Complements{m.Field, m.Dimension, projections}, err
}

// follow spins v in m by the steps that spin the first unit vector of the irreducible module s. It returns the vectors
// met, and by how much they miss the relations of s, each joined into one row. Both are linear in v.
func (m Module) follow(ctx context.Context, v Vector, s Module) (met, defect Vector, err error) {
	model, copies := Span{Field: m.Field}, Matrix{v}
	model.Add(Unit(s.Dimension, 0))
	for i := 0; i < len(copies); i++ {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		for j, a := range m.Action {
			image := m.Apply(copies[i], a)
			coordinates, fresh := model.Add(m.Apply(model.Basis[i], s.Action[j]))
			if fresh {
				copies = append(copies, image)
				continue
			}
			m.accumulate(image, m.Neg(1), m.Apply(coordinates, copies))
			defect = append(defect, m.reduce(image)...)
		}
	}
	return slices.Concat(copies...), defect, nil
}

// Count returns how many complements there are.
func (c Complements) Count() *big.Int {
	if len(c.projections) == 0 {
		return new(big.Int)
	}
	return arith.IntPow(int(c.Field), len(c.projections)-1)
}

// Basis returns a basis of the i-th complement, counting from 0.
func (c Complements) Basis(ctx context.Context, i int) (Matrix, error) {
	weights := append(c.Digits(i, len(c.projections)-1), 1)
	forms := Matrix(slices.Collect(slices.Chunk(c.Apply(weights, c.projections), c.dimension)))
	return c.NullSpace(ctx, forms.Transpose(c.dimension))
}
