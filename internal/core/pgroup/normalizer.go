package pgroup

import (
	"context"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// Conjugation is the action of one subgroup G of a wreath product on the conjugates of another, K.
//
// If g does not normalise K, then some members of K's sequence, conjugated by g, fail to sift. The least depth at which
// one fails, with the deepest member that fails there, is the defect of g. Among the elements with no earlier defect,
// the coefficient that is left is a homomorphism to the integers modulo p. So defects can be eliminated as in linear
// algebra, with one pivot for each.
type Conjugation struct {
	Normalizer *group.Group // of K in G

	target    *sequence
	essential []int
	pivots    map[defect]perm.Perm // each has the coefficient -1
}

type defect struct{ depth, member int }

// Conjugation prepares the action of g on the conjugates of k.
func (w *Wreath) Conjugation(ctx context.Context, g, k *group.Group) (*Conjugation, error) {
	acting, err := w.sequenceOf(ctx, g)
	if err != nil {
		return nil, err
	}
	c := &Conjugation{pivots: map[defect]perm.Perm{}}
	if c.target, err = w.sequenceOf(ctx, k); err != nil {
		return nil, err
	}
	if c.essential, err = c.target.essentialDepths(k); err != nil {
		return nil, err
	}
	var gens []perm.Perm
	for _, m := range slices.Backward(acting.at) {
		if m == nil {
			continue
		}
		x := slices.Clone(m.Perm)
		d, coefficient, err := c.eliminate(c.target, x)
		switch {
		case err != nil:
			return nil, err
		case coefficient == 0:
			gens = append(gens, x)
		default:
			c.pivots[d] = x.Power(w.p - w.reciprocal(coefficient))
		}
	}
	c.Normalizer = group.NewWithOrder(w.degree, arith.IntPow(w.p, len(gens)), gens...)
	return c, nil
}

// eliminate multiplies x, in place, by pivots, until it conjugates a subgroup to K or has a defect with no pivot. It
// returns that defect and its coefficient, which is 0 if there is none.
func (c *Conjugation) eliminate(from *sequence, x perm.Perm) (defect, int, error) {
	for last := (defect{depth: -1}); ; {
		first, coefficient := defect{depth: from.length}, 0
		for _, member := range c.essential {
			if depth, left := c.target.sift(from.at[member].Conjugate(x)); depth < first.depth {
				first, coefficient = defect{depth, member}, left
			}
		}
		// Each step moves the defect on, unless the subgroups differ in their Frattini subgroups and are not conjugate.
		stuck := first.depth < last.depth || first.depth == last.depth && first.member >= last.member
		if err := c.target.charge(len(c.essential)); err != nil || c.pivots[first] == nil || stuck {
			return first, coefficient, err
		}
		multiply(x, c.pivots[first], coefficient)
		last = first
	}
}

// Conjugator returns an element of G that conjugates h to K, and whether there is one. h must lie in the wreath product.
//
// Once no defect is left, the conjugate of h has an element of K at each depth that the Frattini subgroup of K lacks. By
// Burnside's basis theorem those generate K, and the two groups have one order, so they are equal.
func (c *Conjugation) Conjugator(ctx context.Context, h *group.Group) (perm.Perm, bool, error) {
	from, err := c.target.sequenceOf(ctx, h)
	if err != nil || !slices.EqualFunc(from.at, c.target.at, func(a, b *member) bool { return (a == nil) == (b == nil) }) {
		return nil, false, err
	}
	x := perm.Identity(from.degree)
	if _, coefficient, err := c.eliminate(from, x); coefficient != 0 || err != nil {
		return nil, false, err
	}
	return x, true, nil
}
