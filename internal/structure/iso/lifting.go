package iso

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/lifting"
	"permrepl/internal/structure/series"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
)

// byLifting decides for solvable groups of one order, unless that is past a limit.
func byLifting(ctx context.Context, g, h *group.Group) (Verdict, error) {
	c, err := lifting.Compare(ctx, g, h)
	switch {
	case limit.Refused(err):
		return undecided, nil
	case err != nil:
		return undecided, err
	case c.Map == nil:
		return unlike(nil), nil
	}
	return like(c.Map), nil
}

// besideLifting returns a method that runs a search and, for solvable groups, byLifting beside it. Either may take long where
// the other is quick. Which ends first does not show: a map that matters comes from the search, unless that is refused.
func (d decider) besideLifting(search method) method {
	const headStart = 20 * time.Millisecond // most searches that end soon have ended by then
	return func(ctx context.Context, g, h *group.Group) (Verdict, error) {
		if solvable, err := series.IsSolvable(ctx, g); err != nil || !solvable {
			return search(ctx, g, h)
		}
		both, stop := context.WithCancel(ctx)
		defer stop()
		both = task.Yielding(both)
		var lifted Verdict
		done := make(chan error, 1)
		go func() {
			done <- task.Guard(func() (err error) {
				select {
				case <-both.Done():
					return both.Err()
				case <-time.After(headStart):
				}
				if lifted, err = byLifting(both, g, h); lifted.decided && (lifted.Map == nil || d.anyMap) {
					stop()
				}
				return err
			})
		}()
		searched, err := search(both, g, h)
		if err == nil {
			stop()
			<-done //nolint:errcheck // the other method was stopped
			return Verdict{Map: searched.Map, decided: true}, nil
		}
		if failure := <-done; !lifted.decided && errors.Is(err, context.Canceled) || ctx.Err() != nil {
			return undecided, cmp.Or(ctx.Err(), failure)
		} else if !lifted.decided {
			return undecided, err
		}
		return lifted, nil
	}
}

// leastImages returns the images of some elements of g under the isomorphism onto the numbered group h that makes their
// numbers least, in order. It is the one that a search through the images would find first. A comparison of h with g gives
// one isomorphism, and the others are its products with the automorphisms of h.
func leastImages(ctx context.Context, c *lifting.Comparison, h *numbered, elements []perm.Perm) ([]perm.Perm, error) {
	all, err := c.Automorphisms(ctx)
	if err != nil {
		return nil, err
	}
	order, err := all.Order(ctx)
	if err != nil {
		return nil, err
	}
	var gens []perm.Perm
	for _, a := range all.Generators() {
		images, err := all.Images(ctx, a)
		if err == nil {
			images, err = group.NewHom(c.Map.Source(), c.Map.Source().Degree(), images).ApplyAll(ctx, h.gens)
		}
		if err != nil {
			return nil, err
		}
		gens = append(gens, h.automorphism(images))
	}
	images, err := c.Map.Inverse().ApplyAll(ctx, elements)
	if err != nil {
		return nil, err
	}
	base := make([]int, len(images))
	for i, y := range images {
		base[i] = int(h.Times(0, y))
	}
	chain, err := group.NewWithOrder(h.size, order, gens...).Chain(ctx, base...)
	if err != nil {
		return nil, err
	}
	least := perm.Identity(h.size)
	for i := range base {
		level := chain.Level(i)
		best := slices.MinFunc(level.Orbit(), func(x, y int32) int { return int(least[x] - least[y]) })
		least = level.Transversal(int(best)).Then(least)
		images[i] = h.permutation(least[base[i]])
	}
	return images, nil
}
