package normal

import (
	"context"
	"errors"
	"math"
	"math/big"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/simple"
)

// simpleImage returns a primitive action of a perfect group g ≠ 1 whose image is simple; g itself if it is one.
func simpleImage(ctx context.Context, g *group.Group) (*group.Group, error) {
	for {
		action, found, err := onFewerPoints(ctx, g)
		if err == nil && !found {
			action, found, err = properImage(ctx, g)
		}
		if err != nil || !found {
			return g, err
		}
		g = action
	}
}

// firstDegreeNotCovered is the least degree of a perfect primitive group outside the cases of properImage: that of the diagonal
// action of five copies of A5.
const firstDegreeNotCovered = 60 * 60 * 60 * 60

// properImage returns an action of a perfect primitive group g that is neither trivial nor faithful. It finds none only if g is
// simple.
//
// By the O'Nan-Scott theorem and Schreier's conjecture, such a group is simple, or affine, or the square of a simple group, or
// in a product action with at least five coordinates. The square of a simple group never has the order of a simple group
// (Kimmerle, Lyons, Sandling and Teague).
func properImage(ctx context.Context, g *group.Group) (action *group.Group, found bool, err error) {
	if full, err := g.AsFull(ctx); err != nil || full != nil {
		return nil, false, err
	}
	order, err := g.Order(ctx)
	if err != nil {
		return nil, false, err
	}
	names, err := simple.WithOrder(ctx, order)
	if err != nil {
		return nil, false, err
	}
	return properImageGiven(ctx, g, len(names) > 0)
}

// properImageGiven is properImage once it is known whether some simple group has the order of g.
func properImageGiven(ctx context.Context, g *group.Group, simpleOrder bool) (action *group.Group, found bool, err error) {
	order, err := g.Order(ctx)
	if err != nil {
		return nil, false, err
	}
	if p, d := arith.AsPrimePower(g.Degree()); d > 1 && arith.Divides(order, named.AGL.Order(d, p)) {
		if action, found, err = affineImage(ctx, g, p); err != nil || found {
			return action, found, err
		}
	}
	if simpleOrder && g.Degree() < firstDegreeNotCovered && !fitsProductAction(g.Degree(), order) {
		return nil, false, nil
	}
	const patience = 2000 // random elements; in the cases that are left, a few nearly always do
	if action, found, err = imageByChance(ctx, g, patience); err == nil && !found {
		err = errors.New("found neither a normal subgroup of this primitive group nor a proof that it is simple")
	}
	return action, found, err
}

// affineImage returns a proper image of g, and finds none only if g is not affine in characteristic p. The translations of an
// affine group are the core of a Sylow subgroup.
func affineImage(ctx context.Context, g *group.Group, p int) (action *group.Group, found bool, err error) {
	const quickTries = 4 // random elements, which together cost less than a Sylow subgroup
	if action, found, err = imageByChance(ctx, g, quickTries); err != nil || found {
		return action, found, err
	}
	translations, err := coreOfSylow(ctx, g, p)
	if err != nil || translations.IsTrivial() {
		return nil, false, err
	}
	action, err = onSuborbits(ctx, g, translations)
	return action, true, err
}

// fitsProductAction reports whether a group of this degree and order could lie in S_m wr S_k, with m, k ≥ 5.
func fitsProductAction(degree int, order *big.Int) bool {
	for k := 5; math.Pow(5, float64(k)) <= float64(degree); k++ {
		m := math.Round(math.Pow(float64(degree), 1/float64(k)))
		wreath := new(big.Int).Exp(new(big.Int).MulRange(1, int64(m)), big.NewInt(int64(k)), nil)
		if math.Pow(m, float64(k)) == float64(degree) && arith.Divides(order, wreath.Mul(wreath, new(big.Int).MulRange(1, int64(k)))) {
			return true
		}
	}
	return false
}

// imageByChance looks for a proper image of a primitive group modulo the normal closure of an element of prime order.
func imageByChance(ctx context.Context, g *group.Group, tries int) (action *group.Group, found bool, err error) {
	rng := chain.NewRand()
	for range tries {
		x, err := g.Random(ctx, rng)
		if err != nil {
			return nil, false, err
		}
		for _, y := range x.PrimeOrderPowers() {
			n, err := g.NormalClosure(ctx, y)
			if err != nil {
				return nil, false, err
			}
			if action, err := onSuborbits(ctx, g, n); err != nil || !action.IsTrivial() {
				return action, true, err
			}
		}
	}
	return nil, false, nil
}

// onSuborbits returns an action of g in which the transitive normal subgroup n is trivial. As g/n is the quotient of
// their point stabilisers, it acts on the orbits of that of n.
func onSuborbits(ctx context.Context, g, n *group.Group) (*group.Group, error) {
	c, err := n.Chain(ctx)
	if err != nil {
		return nil, err
	}
	level := c.Level(0)
	var fixing []perm.Perm
	for _, p := range g.Generators() {
		fixing = append(fixing, p.Then(level.Inverse(p.Image(level.Base()))))
	}
	return onCells(group.New(g.Degree(), fixing...), group.New(g.Degree(), c.Generators(1)...).Orbits()), nil
}
