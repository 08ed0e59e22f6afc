package coset

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
)

// suitsWalk reports whether the cosets are many and their orbits, under a group of this order, far fewer.
func (s step) suitsWalk(order *big.Int) bool {
	const (
		manyBits  = 16 // of an index whose cosets take longer to list than a short walk takes
		largeBits = 14 // of the length of an orbit that costs more to list than to reach by a walk
	)
	return s.index.BitLen() > manyBits && order.BitLen() > largeBits
}

// move is an element m of U outside V, with a descent from V to the intersection of V and V^m.
type move struct {
	perm.Perm
	*descent
}

// walk is split without listing the cosets, as in Schmalz's ladder game. The neighbours of V u S are the V m v u S for
// v in V, and one v from each double coset of V ∩ V^m is enough. Their least elements tell them apart, and the walk
// stops when their sizes add up to the order of U.
func (d *descent) walk(depth int, t perm.Perm, s *chain.Chain) error {
	at, acting := d.steps[depth], group.FromChain(s)
	r, err := newReducer(d.ctx, at.group, acting)
	if err == nil && d.moves[depth] == nil {
		d.moves[depth], err = findMoves(d.ctx, at)
	}
	if err != nil {
		return err
	}
	left, seen := new(big.Int).Set(at.index), orbit.NewRows(s.Degree(), 0)
	var stabilizers []*chain.Chain
	visit := func(x perm.Perm) error {
		u, err := r.least(d.ctx, x)
		if err != nil {
			return err
		}
		if _, added := seen.Add(u); !added {
			return nil
		}
		below, err := meetChain(d.ctx, at.group, acting.Conjugate(u.Inverse()))
		if err != nil {
			return err
		}
		stabilizers = append(stabilizers, below)
		left.Sub(left, new(big.Int).Quo(s.Order(), below.Order()))
		return d.split(depth+1, u.Then(t), below)
	}
	err = visit(perm.Identity(s.Degree()))
	for i := 0; left.Sign() > 0 && err == nil; i++ {
		for _, m := range d.moves[depth] {
			m.found = func(vu perm.Perm, _ *big.Int) error { return visit(m.Then(vu)) }
			if err == nil {
				err = m.split(0, seen.Row(i), stabilizers[i])
			}
		}
		stabilizers[i] = nil
	}
	return err
}

// findMoves returns elements that generate U with V. It prefers those that move few points, which have few neighbours.
func findMoves(ctx context.Context, at step) ([]move, error) {
	gens, err := at.above.CanonicalGenerators(ctx)
	if err != nil {
		return nil, err
	}
	_, gens, err = at.group.JoinNeeded(ctx, slices.SortedStableFunc(slices.Values(gens), func(a, b perm.Perm) int { return a.Moved() - b.Moved() }))
	if err != nil {
		return nil, err
	}
	var moves []move
	for _, m := range gens {
		meet, err := search.Intersection(ctx, at.group, at.group.Conjugate(m))
		if err != nil {
			return nil, err
		}
		steps, err := series(ctx, at.group, meet, shortIndex)
		if err != nil {
			return nil, err
		}
		moves = append(moves, move{m, newDescent(ctx, steps)})
	}
	return moves, nil
}

func meetChain(ctx context.Context, g, h *group.Group) (*chain.Chain, error) {
	meet, err := search.Intersection(ctx, g, h)
	if err != nil {
		return nil, err
	}
	return meet.Chain(ctx)
}
