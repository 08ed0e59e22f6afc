package normal

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// Factor is a direct factor that is not itself a direct product.
type Factor struct {
	*group.Group
	Normal []*group.Group // its normal subgroups
}

// DirectFactors returns subgroups whose direct product is g. By the Krull-Remak-Schmidt theorem they are unique up to
// isomorphism. The error is that of most if a part that does not split along orbits has too many normal subgroups.
func DirectFactors(ctx context.Context, g *group.Group, most limit.Limit) ([]Factor, error) {
	if g.IsTrivial() {
		return []Factor{}, nil
	}
	parts, split, err := splitAlongOrbits(ctx, g)
	if err == nil && !split {
		var normal []*group.Group
		if normal, err = subgroupsWithin(ctx, g, most); err != nil {
			return nil, err
		}
		if parts, split, err = splitAmong(ctx, g, normal); err == nil && !split {
			return []Factor{{g, normal}}, nil
		}
	}
	if err != nil {
		return nil, err
	}
	var all []Factor
	for _, part := range parts {
		factors, err := DirectFactors(ctx, part, most)
		if err != nil {
			return nil, err
		}
		all = append(all, factors...)
	}
	return all, nil
}

// splitAlongOrbits returns two direct factors that move different points, if it sees any.
func splitAlongOrbits(ctx context.Context, g *group.Group) ([]*group.Group, bool, error) {
	orbits := g.MovedOrbits()
	if len(orbits) == 1 {
		return nil, false, nil
	}
	// Try the first few orbits together and each one alone: cut down to them, the generators must stay in g.
	for size := 1; size < len(orbits); size++ {
		for _, points := range [][]int{slices.Concat(orbits[:size]...), orbits[size]} {
			var inside, outside []perm.Perm
			for _, p := range g.Generators() {
				part := p.Within(points)
				inside, outside = append(inside, part), append(outside, p.Then(part.Inverse()))
			}
			parts := []*group.Group{group.New(g.Degree(), perm.NonIdentity(inside)...), group.New(g.Degree(), perm.NonIdentity(outside)...)}
			if splits, err := parts[0].IsSubgroupOf(ctx, g); err != nil || splits {
				return parts, splits, err
			}
		}
	}
	return nil, false, nil
}

// splitAmong returns two proper normal subgroups whose direct product is g, and whether there are any.
func splitAmong(ctx context.Context, g *group.Group, normal []*group.Group) ([]*group.Group, bool, error) {
	normal, err := byRisingOrder(ctx, normal)
	if err != nil {
		return nil, false, err
	}
	// Two normal subgroups meet trivially unless they share a minimal one, and one element tells each of those.
	type candidate struct {
		*group.Group
		minimal *big.Int // as a set of bits
	}
	var witnesses []perm.Perm
	withOrder := map[string][]candidate{}
	for _, n := range normal[1 : len(normal)-1] {
		minimal, err := membership(ctx, n, witnesses)
		if err != nil {
			return nil, false, err
		}
		if minimal.Sign() == 0 {
			minimal.SetBit(minimal, len(witnesses), 1)
			witnesses = append(witnesses, perm.NonIdentity(n.Generators())[0])
		}
		wanted, err := group.Ratio(ctx, g, n)
		if err != nil {
			return nil, false, err
		}
		var shared big.Int
		for _, other := range withOrder[wanted.String()] {
			if shared.And(minimal, other.minimal).Sign() == 0 {
				return []*group.Group{other.Group, n}, true, nil
			}
		}
		order, err := n.Order(ctx)
		if err != nil {
			return nil, false, err
		}
		withOrder[order.String()] = append(withOrder[order.String()], candidate{n, minimal})
	}
	return nil, false, nil
}

// membership returns the set of the positions of the elements that lie in g.
func membership(ctx context.Context, g *group.Group, elements []perm.Perm) (*big.Int, error) {
	set := new(big.Int)
	for i, x := range elements {
		if in, err := g.Contains(ctx, x); err != nil {
			return nil, err
		} else if in {
			set.SetBit(set, i, 1)
		}
	}
	return set, nil
}

func byRisingOrder(ctx context.Context, groups []*group.Group) ([]*group.Group, error) {
	orders := map[*group.Group]*big.Int{}
	for _, g := range groups {
		var err error
		if orders[g], err = g.Order(ctx); err != nil {
			return nil, err
		}
	}
	return slices.SortedStableFunc(slices.Values(groups), func(a, b *group.Group) int { return orders[a].Cmp(orders[b]) }), nil
}
