package representation

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/exact"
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
	steps, _ := powerSteps(ctx, r.Degree, n, alternating)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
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
	before, after int          // how many products there are
	rests         [][]int      // for each basis vector that comes first in some product: those that may follow it
	multiply      []exact.Term // takes a basis vector tensor a product of k to their product
}

// exponents says how often each basis vector is a factor of a product. Lexicographic order is falling order of these.
type exponents []int16

func (e exponents) times(i int) exponents {
	e = slices.Clone(e)
	e[i]++
	return e
}

// powerSteps also returns the products of n.
func powerSteps(ctx context.Context, degree, n int, alternating bool) (steps []powerStep, products []exponents) {
	products = []exponents{make(exponents, degree)}
	for len(steps) < n && ctx.Err() == nil {
		step := powerStep{before: len(products), rests: make([][]int, degree)}
		var longer []exponents
		for i := range degree {
			for j, rest := range products {
				if !slices.ContainsFunc(rest[:i], func(k int16) bool { return k > 0 }) && (rest[i] == 0 || !alternating) {
					step.rests[i], longer = append(step.rests[i], j), append(longer, rest.times(i))
				}
			}
		}
		step.after, step.multiply = len(longer), multiplication(products, longer, alternating)
		steps, products = append(steps, step), longer
	}
	return steps, products
}

func multiplication(products, longer []exponents, alternating bool) (terms []exact.Term) {
	falling := func(a, b exponents) int { return slices.Compare(b, a) }
	for row := range len(products[0]) * len(products) {
		i, rest := row/len(products), products[row%len(products)]
		if column, found := slices.BinarySearchFunc(longer, rest.times(i), falling); found {
			t := exact.Term{Row: row, Column: column, Coefficient: 1}
			for j := 0; j < i && alternating; j++ {
				t.Coefficient *= int64(1 - 2*rest[j])
			}
			terms = append(terms, t)
		}
	}
	return terms
}

// apply returns the next power of m.
func (s powerStep) apply(ctx context.Context, m, power Matrix) (Matrix, error) {
	f, degree := m.Field(), len(s.rests)
	multiply := integers(f, degree*s.before, s.after, s.multiply)
	var blocks []Matrix
	for i := 0; i < degree && s.rests[i] != nil; i++ {
		first, err := selection(f, degree, []int{i}).Times(ctx, m)
		if err != nil {
			return m, err
		}
		block, err := selection(f, s.before, s.rests[i]).Times(ctx, power)
		if err == nil {
			block, err = first.tensor(ctx, block)
		}
		if err == nil {
			block, err = block.Times(ctx, multiply)
		}
		if err != nil {
			return m, err
		}
		blocks = append(blocks, block)
	}
	return stack(s.after, blocks, make([]int, len(blocks)))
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
	_, complements := powerSteps(ctx, r.Degree, r.Degree-n, true)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	var terms []exact.Term
	for j, factors := range slices.Backward(complements) {
		t := exact.Term{Row: len(terms), Column: j, Coefficient: 1}
		for i, k := range factors {
			t.Coefficient *= int64(1 - i%2*2*int(k))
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
