package cyclicext

import (
	"context"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/structure/lattice/internal/indexed"
	"permrepl/internal/support/limit"
)

// Conjugators returns one element from each right coset of the normaliser of h: the least one, as LeastInCoset gives
// it. Each conjugates the representative to a different member of its class.
func (c *Classification) Conjugators(ctx context.Context, h *Class) ([]indexed.Element, error) {
	size := c.Size(h)
	found := append(make([]element, 0, size), h.Normalizer.LeastInCoset(indexed.Identity))
	if size == 1 {
		return found, nil
	}
	seen := make(map[element]bool, size)
	seen[found[0]] = true
	for i := 0; len(found) < size; i++ {
		if i%checkEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for _, s := range c.trivial.acting {
			if t := h.Normalizer.LeastInCoset(c.Group.Mul(found[i], s)); !seen[t] {
				seen[t], found = true, append(found, t)
			}
		}
	}
	return found, nil
}

// Family is a class with its Conjugators.
type Family struct {
	*Class
	Conjugators []element
}

// MaximalClasses returns the classes of maximal subgroups, by falling order.
func (c *Classification) MaximalClasses(ctx context.Context) ([]Family, error) {
	var maximal []Family
	for _, h := range slices.Backward(c.Classes) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if !c.isMaximal(h, maximal) {
			continue
		}
		conjugators, err := c.Conjugators(ctx, h)
		if err != nil {
			return nil, err
		}
		maximal = append(maximal, Family{h, conjugators})
	}
	return maximal, nil
}

// isMaximal decides whether h is maximal, given the maximal subgroups of larger order.
func (c *Classification) isMaximal(h *Class, larger []Family) bool {
	order := h.Subgroup.Order()
	if arith.IsPrimeInt(c.Top.Order() / order) {
		return true
	}
	if order == c.Top.Order() || h.Normalizer.Order() != order {
		return false
	}
	for _, m := range larger {
		if m.Subgroup.Order()%order != 0 || m.Subgroup.Order() == order {
			continue
		}
		for _, t := range m.Conjugators {
			if m.Subgroup.ContainsConjugate(h.Subgroup, c.Group.Inverse(t)) {
				return false
			}
		}
	}
	return true
}

// MaximalIn returns all the maximal subgroups of the representative of k.
func (c *Classification) MaximalIn(ctx context.Context, k *Class) ([]Placed, error) {
	var maximal []Placed
	if k.derived.Order() == 1 || len(arith.PrimeDivisors(k.Subgroup.Order())) == 1 {
		// In a nilpotent group every maximal subgroup is normal.
		for m := range c.hyperplanes(k) {
			maximal = append(maximal, m.Placed)
		}
		return maximal, ctx.Err()
	}
	inner, err := c.Within(ctx, k)
	if err != nil {
		return nil, err
	}
	families, err := inner.MaximalClasses(ctx)
	for _, family := range families {
		m := c.Place(family.Class)
		for _, t := range family.Conjugators {
			maximal = append(maximal, Placed{m.Class, c.Group.Mul(c.Group.Inverse(t), m.By)})
		}
	}
	return maximal, err
}

// Within classifies the subgroups of the representative of k.
func (c *Classification) Within(ctx context.Context, k *Class) (*Classification, error) {
	if k.Subgroup.Order() == c.Top.Order() {
		return c, nil
	}
	return Classify(ctx, c.Group, k.Subgroup, limit.SubgroupClasses)
}

// Place finds in c the representative of a class that comes from Within.
func (c *Classification) Place(h *Class) Placed {
	switch {
	case h.parent != nil:
		return c.extend(c.Place(h.parent), h.step, h.prime)
	case h.Subgroup.Order() == 1:
		return Placed{Class: c.trivial}
	}
	placed, _ := c.placePerfect(h.Subgroup, c.placeSylow(h.Subgroup))
	return placed
}
