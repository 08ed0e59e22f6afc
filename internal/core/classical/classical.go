// Package classical builds the classical groups of matrices from their forms, and Suzuki's groups from their ovoids.
//
// Each order is proved. The generators are checked to preserve the form, which bounds the order above by a formula, and a
// stabiliser chain attains that bound. See docs/methods/linear.md.
package classical

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/matrix"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// Matrix is a matrix over a finite field.
type Matrix = linear.Matrix[finite.Element]

// Form is the kind of form that a group preserves.
type Form uint8

// The general linear group preserves none.
const (
	Linear Form = iota
	Symplectic
	Unitary
	Orthogonal
)

// Part says which of the matrices that preserve a form a group holds. Each lies in the one before.
type Part uint8

// All; those of determinant 1; and, in an orthogonal group, those of spinor norm 1 or, in characteristic 2, of Dickson
// invariant 0.
const (
	General Part = iota
	Special
	Omega
)

// Kind names a classical group. A unitary group has entries in the field with Q^2 elements.
type Kind struct {
	Form      Form
	Part      Part
	Sign      int // of a quadratic form: 1 or -1 if the dimension is even, and otherwise 0
	Dimension int
	Q         int
}

// Group is a group of matrices, with its action on the orbits of the unit vectors.
type Group struct {
	*group.Group
	Field    *finite.Field
	Matrices []Matrix // the generators
	Vectors  *matrix.Vectors[finite.Element]
}

// Group returns the group as matrices.
func (k Kind) Group(ctx context.Context) (*Group, error) {
	s, gens, err := k.prepare(ctx, false, (*space).generators)
	if err != nil {
		return nil, err
	}
	vectors, err := matrix.OnUnits(s.ring, gens, limit.ModularVectors)
	if err != nil {
		return nil, err
	}
	g := &Group{Field: s.field, Matrices: gens, Vectors: vectors}
	if k.Form == Linear { // the generators give every elementary matrix, so Gauss's method is the proof
		g.Group = group.NewWithOrder(vectors.Degree(), k.Order(), vectors.Generators()...)
		return g, nil
	}
	g.Group, err = attaining(ctx, vectors.Degree(), vectors.Generators(), k.Order())
	return g, err
}

// Projective returns the group modulo its scalars, as it permutes the isotropic or singular lines. An orthogonal plane has
// too few of those, and there it permutes the orbit of another line.
func (k Kind) Projective(ctx context.Context) (*group.Group, error) {
	s, gens, err := k.prepare(ctx, true, (*space).generators)
	if err != nil {
		return nil, err
	}
	start := linear.Unit(s.ring, s.n, 0)
	if k.Form == Orthogonal && s.n == 2 && k.Sign == 1 {
		start[1] = 1
	}
	lines, err := matrix.OnSubspace(s.ring, gens, Matrix{start}, limit.ModularVectors)
	if err != nil {
		return nil, err
	}
	order := k.Order()
	return attaining(ctx, lines.Degree(), perm.NonIdentity(lines.Generators()), order.Quo(order, big.NewInt(int64(s.scalars()))))
}

// prepare refuses what is no group or is too large, and returns the generators once it has proved that they lie in the group.
func (k Kind) prepare(ctx context.Context, projective bool, generators func(*space) []Matrix) (*space, []Matrix, error) {
	if err := k.check(); err != nil {
		return nil, nil, err
	}
	if _, _, err := finite.Shape(ctx, k.Q); err != nil {
		return nil, nil, err
	}
	if err := k.checkSize(projective); err != nil {
		return nil, nil, err
	}
	s, err := newSpace(ctx, k)
	if err != nil {
		return nil, nil, err
	}
	gens := generators(s)
	if slices.ContainsFunc(gens, func(m Matrix) bool { return !s.holds(m) }) && ctx.Err() == nil {
		return nil, nil, errUnproved
	}
	return s, gens, ctx.Err()
}

func (k Kind) check() error {
	odd := k.Dimension%2 == 1
	switch {
	case k.Dimension < 1:
		return errors.New("the dimension must be at least 1")
	case k.Form == Symplectic && odd:
		return fmt.Errorf("a symplectic form needs an even dimension, and %d is odd", k.Dimension)
	case k.Form == Orthogonal && odd && k.Sign != 0:
		return fmt.Errorf("in the odd dimension %d there is one orthogonal group, so the sign is 0 or is left out", k.Dimension)
	case k.Form == Orthogonal && !odd && k.Sign*k.Sign != 1:
		return fmt.Errorf("in the even dimension %d there are two orthogonal groups, so the sign 1 or -1 comes first", k.Dimension)
	}
	return nil
}

var errUnproved = errors.New("the order of the group could not be proved, which is a fault of this program")

// attaining returns the group that permutations generate, if its order is a proved upper bound.
func attaining(ctx context.Context, degree int, gens []perm.Perm, bound *big.Int) (*group.Group, error) {
	order, err := chain.OrderAtLeast(ctx, degree, gens, bound)
	if err == nil && order.Cmp(bound) != 0 { // the random elements were unlucky
		order, err = group.New(degree, gens...).Order(ctx)
	}
	if err != nil {
		return nil, err
	}
	if order.Cmp(bound) != 0 {
		return nil, errUnproved
	}
	return group.NewWithOrder(degree, bound, gens...), nil
}
