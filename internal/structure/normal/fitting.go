package normal

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/section"
	"permrepl/internal/structure/series"
	"permrepl/internal/structure/sylow"
	"permrepl/internal/support/memo"
)

// PCore is the largest normal subgroup whose order is a power of a prime: the intersection of the Sylow subgroups.
type PCore struct {
	*group.Group
	Prime int
}

var pCores = memo.Fact[[]PCore]{Bytes: func(cores []PCore) int {
	bytes := 0
	for _, core := range cores {
		bytes += heldBytes(core.Group)
	}
	return bytes
}}

// heldBytes estimates the memory of a computed subgroup with its chain.
func heldBytes(g *group.Group) int {
	const permutationsPerGenerator = 8 // labels, their inverses and the trees
	return perm.Bytes(permutationsPerGenerator*len(g.Untidy().Generators()), g.Degree())
}

// PCores returns the p-cores other than 1, by rising prime. The caller must not change the result.
func PCores(ctx context.Context, g *group.Group) ([]PCore, error) {
	g = g.Untidy()
	return pCores.Of(g.Memo(), func() ([]PCore, error) {
		if giant, err := giantSeries(ctx, g); err != nil || giant != nil {
			return []PCore{}, err
		}
		primes, err := primesOf(ctx, g)
		if err != nil {
			return nil, err
		}
		var cores []PCore
		for _, p := range primes {
			core, err := pCore(ctx, g, p)
			if err != nil {
				return nil, err
			}
			if !core.IsTrivial() {
				cores = append(cores, PCore{core, p})
			}
		}
		return cores, nil
	})
}

// pCore shrinks g to normal subgroups that contain its p-core, as long as its orbits and blocks show one.
func pCore(ctx context.Context, g *group.Group, p int) (*group.Group, error) {
	for {
		if giant, err := giantSeries(ctx, g); err != nil || giant != nil {
			return group.New(g.Degree()), err
		}
		order, err := g.Order(ctx)
		if err != nil {
			return nil, err
		}
		switch rest, exponent := arith.DivideOut(order, p); {
		case arith.IsOne(rest):
			return g, nil
		case exponent == 0:
			return group.New(g.Degree()), nil
		case order.Cmp(big.NewInt(int64(2*g.Degree()))) <= 0: // in a nearly regular action, blocks show little at great cost
			return coreOfSylow(ctx, g, p)
		}
		smaller, err := aroundPCore(ctx, g, p)
		if err != nil {
			return nil, err
		}
		if smaller == g {
			return coreOfSylow(ctx, g, p)
		}
		g = smaller
	}
}

func coreOfSylow(ctx context.Context, g *group.Group, p int) (*group.Group, error) {
	sub, err := sylow.Subgroup(ctx, g, p)
	if err != nil {
		return nil, err
	}
	return Core(ctx, g, sub)
}

// aroundPCore returns a proper normal subgroup that contains the p-core of g, which is no p-group, or else g itself. On each
// orbit of g the p-core has orbits of one length, and in each action it maps into the p-core of the image.
func aroundPCore(ctx context.Context, g *group.Group, p int) (*group.Group, error) {
	var actions [][][]int // each on some cells
	var unmoved []int
	for _, points := range g.MovedOrbits() {
		if actions = append(actions, orbit.Singletons(points)); len(points)%p != 0 {
			unmoved = append(unmoved, points...)
		}
	}
	if len(unmoved) > 0 {
		return pointwiseStabilizer(ctx, g, unmoved)
	}
	if g.IsTransitive() {
		blocks, err := g.Blocks(ctx)
		if err != nil {
			return nil, err
		}
		if prime, _ := arith.AsPrimePower(g.Degree()); len(blocks) == 1 && prime != p {
			return group.New(g.Degree()), nil
		}
		if len(blocks) == 1 { // then a p-core other than 1 is the only minimal normal subgroup
			return series.DerivedSubgroup(ctx, g)
		}
		actions[0] = blocks
	}
	for _, cells := range actions {
		action := g.OnSets(cells)
		core, err := pCore(ctx, action.Image(), p)
		if err != nil {
			return nil, err
		}
		if left, err := group.Ratio(ctx, action.Image(), core); err != nil {
			return nil, err
		} else if !arith.IsOne(left) {
			return action.PreimageGroup(ctx, core)
		}
	}
	return g, nil
}

// pointwiseStabilizer returns the kernel of the action on some points that g permutes.
func pointwiseStabilizer(ctx context.Context, g *group.Group, points []int) (*group.Group, error) {
	if len(points) == len(slices.Concat(g.MovedOrbits()...)) {
		return group.New(g.Degree()), nil
	}
	return g.OnSets(orbit.Singletons(points)).Kernel(ctx)
}

// Fitting returns the largest nilpotent normal subgroup, which is the product of the p-cores.
func Fitting(ctx context.Context, g *group.Group) (*group.Group, error) {
	if nilpotent, err := series.IsNilpotent(ctx, g); err != nil || nilpotent {
		return g, err
	}
	return productOverCores(ctx, g, func(core PCore) (*group.Group, error) { return core.Group, nil })
}

// Frattini returns the intersection of the maximal subgroups. It is nilpotent, and contains the Frattini subgroup of each p-core.
// What is left to decide lies in the elementary abelian quotient of the core (Gaschütz).
func Frattini(ctx context.Context, g *group.Group) (*group.Group, error) {
	return productOverCores(ctx, g, func(core PCore) (*group.Group, error) {
		derived, err := series.DerivedSubgroup(ctx, core.Group)
		if err != nil {
			return nil, err
		}
		bottom, err := derived.Join(ctx, perm.Powers(core.Generators(), core.Prime)...)
		if err != nil {
			return nil, err
		}
		// Where the core is a Sylow subgroup, every section of it has a complement.
		if above, err := group.Ratio(ctx, g, core.Group); err != nil || !arith.Divides(big.NewInt(int64(core.Prime)), above) {
			return bottom, err
		}
		top, err := section.New(ctx, core.Group, bottom, core.Prime)
		if err != nil {
			return nil, err
		}
		return top.Frattini(ctx, g)
	})
}

// productOverCores returns the product of one subgroup of each p-core.
func productOverCores(ctx context.Context, g *group.Group, part func(PCore) (*group.Group, error)) (*group.Group, error) {
	cores, err := PCores(ctx, g)
	if err != nil {
		return nil, err
	}
	parts := make([]*group.Group, len(cores))
	for i, core := range cores {
		if parts[i], err = part(core); err != nil {
			return nil, err
		}
	}
	return internalProduct(ctx, g.Degree(), parts)
}

// internalProduct returns the group generated by some groups whose product is direct.
func internalProduct(ctx context.Context, degree int, factors []*group.Group) (*group.Group, error) {
	if len(factors) == 1 {
		return factors[0], nil
	}
	orders, err := group.Orders(ctx, factors...)
	if err != nil {
		return nil, err
	}
	var gens []perm.Perm
	for _, factor := range factors {
		gens = append(gens, perm.NonIdentity(factor.Untidy().Generators())...)
	}
	order, err := arith.Product(ctx, orders)
	if err != nil {
		return nil, err
	}
	return group.NewWithOrder(degree, order, gens...), nil
}
