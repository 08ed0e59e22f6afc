package representation

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/exact"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/support/limit"
)

// SymmetricPower returns the action on the polynomials of degree n in the basis vectors, with the monomials in
// lexicographic order: x^2, xy, y^2.
func (r *Representation) SymmetricPower(ctx context.Context, n int) (*Representation, error) {
	return r.power(ctx, n, false)
}

// ExteriorPower returns the action on the wedge products of n basis vectors, in lexicographic order. Its entries are the minors.
func (r *Representation) ExteriorPower(ctx context.Context, n int) (*Representation, error) {
	return r.power(ctx, n, true)
}

func (r *Representation) power(ctx context.Context, n int, alternating bool) (*Representation, error) {
	if err := limit.RepresentationPower.Check(n); err != nil {
		return nil, err
	}
	top := r.Degree + n - 1
	if alternating {
		top = r.Degree
	}
	degree, err := arith.Binomial(ctx, big.NewInt(int64(top)), big.NewInt(int64(n)))
	if err != nil {
		return nil, err
	}
	if err := degreeLimit.CheckBig(degree); err != nil {
		return nil, err
	}
	if n > r.Degree && alternating {
		return nil, ErrZero
	}
	if 2*n > r.Degree && alternating {
		return r.highExteriorPower(ctx, n)
	}
	one := identity(r.Field, 1)
	steps, _ := powerSteps(r.Field, r.Degree, n, alternating)
	return FromFormula(ctx, r.Group, r.Field, int(degree.Int64()), r.then(func(ctx context.Context, m Matrix) (_ Matrix, err error) {
		power := one
		for i := 0; i < len(steps) && err == nil; i++ {
			power, err = steps[i].apply(ctx, m, power)
		}
		return power, err
	}))
}

// powerStep goes from the products of k basis vectors to those of k + 1, each of which is its first factor times the rest.
type powerStep struct {
	firsts, rests []Matrix // for each basis vector: itself, and the products that may follow it
	multiply      Matrix   // takes a basis vector tensor a product of k to their product
}

// powerSteps also returns the products of n, as lists of their factors.
func powerSteps(f *finite.Field, degree, n int, alternating bool) (steps []powerStep, products [][]int) {
	products = [][]int{nil}
	for range n {
		var step powerStep
		var longer [][]int
		for i := range degree {
			var rests []int
			for j, rest := range products {
				if len(rest) == 0 || i < rest[0] || i == rest[0] && !alternating {
					rests, longer = append(rests, j), append(longer, append([]int{i}, rest...))
				}
			}
			if len(rests) > 0 {
				step.firsts, step.rests = append(step.firsts, selection(f, degree, []int{i})), append(step.rests, selection(f, len(products), rests))
			}
		}
		step.multiply = integers(f, degree*len(products), len(longer), multiplication(degree, products, longer, alternating))
		steps, products = append(steps, step), longer
	}
	return steps, products
}

func multiplication(degree int, products, longer [][]int, alternating bool) (terms []exact.Term) {
	for row := range degree * len(products) {
		i, rest := row/len(products), products[row%len(products)]
		passed, _ := slices.BinarySearch(rest, i)
		if column, found := slices.BinarySearchFunc(longer, slices.Insert(slices.Clone(rest), passed, i), slices.Compare); found {
			terms = append(terms, exact.Term{Row: row, Column: column, Coefficient: 1})
			if alternating && passed%2 == 1 {
				terms[len(terms)-1].Coefficient = -1
			}
		}
	}
	return terms
}

// apply returns the next power of m.
func (s powerStep) apply(ctx context.Context, m, power Matrix) (Matrix, error) {
	blocks := make([]Matrix, len(s.firsts))
	for i := range blocks {
		first, err := s.firsts[i].Times(ctx, m)
		if err != nil {
			return m, err
		}
		if blocks[i], err = s.rests[i].Times(ctx, power); err == nil {
			blocks[i], err = first.tensor(ctx, blocks[i])
		}
		if err == nil {
			blocks[i], err = blocks[i].Times(ctx, s.multiply)
		}
		if err != nil {
			return m, err
		}
	}
	_, columns := s.multiply.Shape()
	return stack(columns, blocks, make([]int, len(blocks)))
}

// highExteriorPower avoids the large powers on the way to one past the middle. By Jacobi's theorem a minor is the determinant
// times the complementary minor of the transposed inverse, with the sign of the sum of the numbers of its rows and columns.
func (r *Representation) highExteriorPower(ctx context.Context, n int) (*Representation, error) {
	dual, err := r.Dual(ctx)
	if err != nil {
		return nil, err
	}
	low, err := dual.power(ctx, r.Degree-n, true)
	if err != nil {
		return nil, err
	}
	determinant, err := r.determinant(ctx)
	if err != nil {
		return nil, err
	}
	if low, err = low.Tensor(ctx, determinant); err != nil {
		return nil, err
	}
	_, complements := powerSteps(r.Field, r.Degree, r.Degree-n, true)
	var terms []exact.Term
	for j, factors := range slices.Backward(complements) {
		t := exact.Term{Row: len(terms), Column: j, Coefficient: 1}
		for _, i := range factors {
			t.Coefficient *= int64(1 - i%2*2)
		}
		terms = append(terms, t)
	}
	star := integers(r.Field, low.Degree, low.Degree, terms)
	return FromFormula(ctx, r.Group, r.Field, low.Degree, low.then(func(ctx context.Context, m Matrix) (Matrix, error) {
		return product(ctx, star, m, star.Transpose())
	}))
}

func (r *Representation) determinant(ctx context.Context) (*Representation, error) {
	images := make([]Matrix, len(r.Images))
	for k, m := range r.Images {
		var err error
		if images[k], err = m.determinant(ctx); err != nil {
			return nil, err
		}
	}
	return FromImages(r.Group, r.Field, 1, images), nil
}
