// Package groupring is arithmetic in the algebra of a permutation group over the cyclotomic numbers.
package groupring

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// Term is a multiple of a member of the group.
type Term struct {
	perm.Perm
	Coefficient *cyclotomic.Number
}

// Element is a sum of terms that are not 0, by rising permutation. It must not be changed.
type Element []Term

// Of returns a member of the group as an Element.
func Of(g perm.Perm) Element { return Element{{g, cyclotomic.Int(1)}} }

func byPerm(a, b Term) int { return perm.Compare(a.Perm, b.Perm) }

func isZero(t Term) bool { return t.Coefficient.IsZero() }

// Sum returns that of any terms, which it uses up.
func Sum(terms []Term) (sum Element, err error) {
	slices.SortStableFunc(terms, byPerm)
	for _, t := range terms {
		if last := len(sum) - 1; last < 0 || byPerm(sum[last], t) != 0 {
			sum = append(sum, t)
		} else if sum[last].Coefficient, err = sum[last].Coefficient.Add(t.Coefficient); err != nil {
			return nil, err
		}
	}
	return slices.DeleteFunc(sum, isZero), nil
}

// Plus returns x + y.
func (x Element) Plus(y Element) (Element, error) { return Sum(slices.Concat(x, y)) }

// Scaled returns c x.
func (x Element) Scaled(ctx context.Context, c *cyclotomic.Number) (Element, error) {
	return x.Then(ctx, Element{{nil, c}})
}

// Then returns the product in which the permutations of x act first.
func (x Element) Then(ctx context.Context, y Element) (Element, error) {
	if err := limit.SetProducts.Advising("take elements with fewer terms").Check(len(x) * len(y)); err != nil {
		return nil, err
	}
	var product Element
	places := map[string]int{}
	for _, a := range x {
		for _, b := range y {
			g := a.Then(b.Perm)
			key := g.Key()
			at, met := places[key]
			if !met {
				at, places[key], product = len(product), len(product), append(product, Term{g, cyclotomic.Int(0)})
			}
			var err error
			if product[at].Coefficient, err = product[at].Coefficient.PlusProduct(ctx, a.Coefficient, b.Coefficient); err != nil {
				return nil, err
			}
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	slices.SortFunc(product, byPerm)
	return slices.DeleteFunc(product, isZero), nil
}

// Power returns x^k.
func (x Element) Power(ctx context.Context, k *big.Int) (_ Element, err error) {
	if k.Sign() < 0 {
		x, err = x.inverse(ctx)
	}
	power, k := Of(nil), new(big.Int).Abs(k)
	for bit := k.BitLen() - 1; bit >= 0 && err == nil; bit-- {
		if power, err = power.Then(ctx, power); err == nil && k.Bit(bit) == 1 {
			power, err = power.Then(ctx, x)
		}
	}
	return power, err
}

// ErrNoInverse is the error for dividing by a zero divisor.
var ErrNoInverse = errors.New("this element of the group algebra has no inverse")

var sizeLimit = limit.MatrixRows.Advising("work in the algebra of a smaller group, or in a representation")

// inverse looks in the algebra of the subgroup that the terms generate, since an inverse is a polynomial in x.
func (x Element) inverse(ctx context.Context) (Element, error) {
	if len(x) == 1 {
		c, err := x[0].Coefficient.Inverse(ctx)
		return Element{{x[0].Inverse(), c}}, err
	}
	var support []perm.Perm
	for _, t := range x {
		support = append(support, t.Perm)
	}
	g := group.New(perm.Degree(support), support...)
	if err := CheckSize(ctx, g); err != nil {
		return nil, err
	}
	basis, err := g.Elements(ctx)
	if err != nil {
		return nil, err
	}
	r, places := linear.Exact(ctx), Places(basis)
	multiples := make(linear.Matrix[linear.Number], len(basis))
	for i, h := range basis {
		multiples[i] = x.vector(places, h.Then)
	}
	solution, found := multiples.Transpose().Solve(r, linear.Matrix[linear.Number]{linear.Unit(r, len(basis), 0)}.Transpose())
	if !found {
		return nil, cmp.Or(r.Err(), ErrNoInverse)
	}
	inverse := make(Element, len(basis))
	for i, h := range basis {
		inverse[i] = Term{h, solution[i][0]}
	}
	return slices.DeleteFunc(inverse, isZero), r.Err()
}

// CheckSize refuses a group whose algebra is too large for its elements to be coordinates.
func CheckSize(ctx context.Context, g *group.Group) error {
	order, err := g.OrderWithin(ctx, sizeLimit)
	if err != nil {
		return err
	}
	return sizeLimit.CheckBig(order)
}

// Places numbers some permutations, by their keys.
func Places(basis []perm.Perm) map[string]int {
	places := make(map[string]int, len(basis))
	for i, g := range basis {
		places[g.Key()] = i
	}
	return places
}

// vector returns the coordinates of x once each of its permutations is moved.
func (x Element) vector(places map[string]int, move func(perm.Perm) perm.Perm) []linear.Number {
	v := slices.Repeat([]linear.Number{cyclotomic.Int(0)}, len(places))
	for _, t := range x {
		v[places[move(t.Perm).Key()]] = t.Coefficient
	}
	return v
}

// LeftIdeal returns the span of the products written h*x, in the coordinates of a list of all the members of the group, which
// has the given generators.
func (x Element) LeftIdeal(ctx context.Context, c perm.Composition, generators, basis []perm.Perm) (linear.Subspace[linear.Number], error) {
	r, places, ideal := linear.Exact(ctx), Places(basis), linear.Subspace[linear.Number]{Ambient: len(basis)}
	for open := []perm.Perm{nil}; len(open) > 0; open = open[1:] {
		if h := open[0]; ideal.Add(r, x.vector(places, func(g perm.Perm) perm.Perm { return c.Product(h, g) })) {
			for _, g := range generators {
				open = append(open, c.Product(g, h))
			}
		}
	}
	return ideal, r.Err()
}
