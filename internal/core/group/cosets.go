package group

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
)

// errNotSubgroup is returned for cosets of a group that does not lie in the other.
var errNotSubgroup = errors.New("the second group is not a subgroup of the first")

// LeastInCoset returns the least of {h.Then(t)} over the elements h of g.
func (g *Group) LeastInCoset(ctx context.Context, t perm.Perm) (perm.Perm, error) {
	least, err := g.cosetLeader(ctx)
	if err != nil {
		return nil, err
	}
	return least(t.Resize(max(len(t), g.degree))), nil
}

// cosetLeader returns LeastInCoset as a function, for permutations at least as long as the degree.
func (g *Group) cosetLeader(ctx context.Context) (func(perm.Perm) perm.Perm, error) {
	s, err := g.recognized(ctx)
	if err != nil {
		return nil, err
	}
	if s.rotations != nil {
		return s.rotations.least, nil
	}
	c, err := g.SortedChain(ctx)
	return c.Least, err
}

// anyBase returns the base that costs least to find.
func (g *Group) anyBase(ctx context.Context) ([]int, error) {
	s, err := g.recognized(ctx)
	if err != nil {
		return nil, err
	}
	if s.rotations != nil || s.full != nil {
		return g.Base(ctx)
	}
	c, err := g.Chain(ctx)
	if err != nil {
		return nil, err
	}
	return c.Base(), nil
}

// Transversal returns the least element of each coset {h.Then(t)} of sub in g, sorted.
func (g *Group) Transversal(ctx context.Context, sub *Group) ([]perm.Perm, error) {
	leaders, _, err := g.enumerateCosets(ctx, sub)
	if err != nil {
		return nil, err
	}
	return leaders, task.Sort(ctx, leaders, slices.Compare)
}

// CosetAction returns the action on the cosets {h.Then(t)} of sub, numbered as in Transversal: p takes the coset of t
// to that of t.Then(p).
func (g *Group) CosetAction(ctx context.Context, sub *Group) (*Hom, error) {
	leaders, images, err := g.enumerateCosets(ctx, sub)
	if err != nil {
		return nil, err
	}
	byLeader := perm.Identity(len(leaders))
	if err := task.Sort(ctx, byLeader, func(i, j int32) int { return slices.Compare(leaders[i], leaders[j]) }); err != nil {
		return nil, err
	}
	renumber := byLeader.Inverse()
	return NewHom(g, len(leaders), mapped(images, func(p perm.Perm) perm.Perm { return p.Conjugate(renumber) })), nil
}

// enumerateCosets returns the least element of each coset, in the order found, and how the generators permute them.
func (g *Group) enumerateCosets(ctx context.Context, sub *Group) (leaders, images []perm.Perm, err error) {
	if err := g.checkCosets(ctx, sub); err != nil {
		return nil, nil, err
	}
	base, err := g.anyBase(ctx)
	if err != nil {
		return nil, nil, err
	}
	least, err := sub.WithDegree(g.degree).cosetLeader(ctx)
	if err != nil {
		return nil, nil, err
	}
	gens := g.Generators()
	leaders, images = []perm.Perm{perm.Identity(g.degree)}, make([]perm.Perm, len(gens))
	numbers, key := orbit.NewRows(len(base), 0), mapped(base, func(b int) int32 { return int32(b) })
	numbers.Add(key)
	for i := 0; i < len(leaders); i++ {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		for k, p := range gens {
			leader := least(leaders[i].Then(p))
			for j, b := range base {
				key[j] = leader[b]
			}
			number, added := numbers.Add(key)
			if added {
				leaders = append(leaders, leader)
			}
			images[k] = append(images[k], int32(number))
		}
	}
	return leaders, images, nil
}

// checkCosets refuses cosets that are too many to list.
func (g *Group) checkCosets(ctx context.Context, sub *Group) error {
	listing := limit.Items.Advising("take a larger subgroup, or ask for index(G, H)")
	full, err := g.asHugeFull(ctx)
	if err != nil {
		return err
	}
	// In S(n) and A(n), a subgroup of index below n(n-1)/2 is symmetric or alternating on n or n-1 points.
	if full != nil {
		if part, err := sub.AsFull(ctx); err != nil || part == nil || len(part.Points) < len(full.Points)-1 {
			return cmp.Or(err, listing.Exceeded())
		}
	}
	index, err := g.Index(ctx, sub)
	if err != nil {
		return err
	}
	return listing.CheckListing(index, g.degree)
}

// Index returns the number of cosets of sub. It is an error if sub is not a subgroup.
func (g *Group) Index(ctx context.Context, sub *Group) (*big.Int, error) {
	inside, err := sub.IsSubgroupOf(ctx, g)
	if err != nil {
		return nil, err
	}
	if !inside {
		return nil, errNotSubgroup
	}
	return Ratio(ctx, g, sub)
}

// Ratio returns |g| / |h|, which the caller knows to be whole. Unlike Index, it does not check that h lies in g.
func Ratio(ctx context.Context, g, h *Group) (*big.Int, error) {
	orders, err := Orders(ctx, g, h)
	if err != nil {
		return nil, err
	}
	return orders[0].Quo(orders[0], orders[1]), nil
}
