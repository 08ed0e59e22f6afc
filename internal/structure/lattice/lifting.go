package lattice

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/structure/lattice/internal/supplements"
	"permrepl/internal/structure/normal"
	"permrepl/internal/structure/section"
	"permrepl/internal/support/task"
)

// A large elementary abelian normal 2-subgroup N gives a group more classes of subgroups than can be kept. But they can be
// counted from those of G/N: each subgroup U of G supplements N in just one subgroup, UN.

// leastLifted is the dimension of N from which counting supplements is quicker than finding classes.
const leastLifted = 7

// largeBottom returns an elementary abelian normal 2-subgroup of g that is worth lifting through, if it finds one. It looks
// at the bottom of the subgroup that keeps the smallest blocks of each orbit, as in a wreath product.
func largeBottom(ctx context.Context, g *group.Group) (n *section.Section, found bool, err error) {
	if order, err := g.Order(ctx); err != nil || order.TrailingZeroBits() < leastLifted {
		return nil, false, err
	}
	systems, err := g.SmallestBlocks(ctx, g.MovedOrbits())
	if err != nil {
		return nil, false, err
	}
	kernel, err := g.OnSets(slices.Concat(systems...)).Kernel(ctx)
	if err != nil {
		return nil, false, err
	}
	one := group.New(g.Degree())
	layers, rest, err := section.Layers(ctx, kernel, one)
	if err != nil || len(layers) == 0 || !rest.IsTrivial() {
		return nil, false, err
	}
	if n = layers[len(layers)-1]; n.Prime() != 2 || n.Dimension() < leastLifted {
		return nil, false, nil
	}
	chief, err := n.ChiefFactors(ctx, g)
	for i := 0; err == nil && n.Dimension() > supplements.MostDimension; i++ {
		n, err = section.New(ctx, chief[i].Bottom, one, 2)
	}
	return n, err == nil && n.Dimension() >= leastLifted, err
}

// countByLifting counts the subgroups of g from the classes of its quotient by n.
func countByLifting(ctx context.Context, g *group.Group, n *section.Section) (*big.Int, error) {
	onto, err := normal.Quotient(ctx, g, n.Top)
	if err != nil {
		return nil, err
	}
	s, err := newSurvey(ctx, onto.Image())
	if err != nil {
		return nil, err
	}
	meter := task.Start(ctx, "counting subgroups", int64(len(s.Classes)))
	defer meter.Finish()
	counts := make([]*big.Int, len(s.Classes))
	err = task.Each(ctx, len(counts), func(_, i int) error {
		defer meter.Advance(1)
		h, gens := s.Classes[i].Subgroup, slices.Clone(n.Basis)
		for _, x := range h.Generators() {
			lifted, err := onto.Preimage(ctx, s.model.lift(s.Group.Perm(x)))
			if err != nil {
				return err
			}
			gens = append(gens, lifted)
		}
		order := new(big.Int).Mul(big.NewInt(int64(h.Order())), arith.IntPow(2, n.Dimension()))
		count, err := countSupplements(ctx, group.NewWithOrder(g.Degree(), order, gens...), n)
		if err == nil {
			counts[i] = count.Mul(count, big.NewInt(int64(s.Size(s.Classes[i]))))
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	total := new(big.Int)
	for _, count := range counts {
		total.Add(total, count)
	}
	return total, nil
}

// countSupplements returns the number of subgroups that generate h together with n.
func countSupplements(ctx context.Context, h *group.Group, n *section.Section) (*big.Int, error) {
	p, err := section.Present(ctx, h, n.Top)
	if err != nil {
		return nil, err
	}
	relators, err := p.Relators(ctx)
	if err != nil {
		return nil, err
	}
	action, err := n.Module(ctx, p.Generators)
	if err != nil {
		return nil, err
	}
	system, err := n.Equations(ctx, p, relators, p.Generators, n.Basis)
	if err != nil {
		return nil, err
	}
	return supplements.Count(ctx, action, system)
}
