package morphism

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/presentation"
	"permrepl/internal/core/word"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
)

// FromPresentation returns, for each homomorphism from a presented group to h, the images of the generators. They come in
// rising order. By von Dyck's theorem they are the tuples that satisfy the relators, so the group need not be finite.
//
// Each relator is tested as soon as its generators have images. The first generator takes one image from each conjugacy
// class, and what is found is conjugated.
func FromPresentation(ctx context.Context, p presentation.Presentation, h *group.Group) ([][]perm.Perm, error) {
	order, err := h.OrderWithin(ctx, limit.Homomorphisms)
	if err != nil {
		return nil, err
	}
	c, err := h.Chain(ctx)
	if err != nil {
		return nil, err
	}
	s := &tupleSearch{search: search{target: h, base: c.Base()}, relators: make([][]word.Word, p.Generators)}
	for _, generator := range searchOrder(p) {
		candidates, err := killedBy(ctx, c, big.NewInt(int64(arith.GCD(int(order.Int64()), statedOrder(p, generator)))))
		if err != nil {
			return nil, err
		}
		s.steps = append(s.steps, step{generator, candidates, perm.Powers(candidates, -1)})
	}
	s.assignRelators(p)
	s.images, s.inverses = make([]perm.Perm, p.Generators), make([]perm.Perm, p.Generators)
	s.meter = task.Start(ctx, "homomorphisms", 0)
	defer s.meter.Finish()
	if err := s.byClasses(ctx); err != nil {
		return nil, err
	}
	return s.found, task.Sort(ctx, s.found, func(a, b []perm.Perm) int { return slices.CompareFunc(a, b, perm.Compare) })
}

// statedOrder returns the order that relators such as a^6 allow a generator, or 0.
func statedOrder(p presentation.Presentation, generator int) (order int) {
	for _, w := range p.Relators {
		if len(w) == 1 && w[0].Generator == generator {
			order = arith.GCD(order, presentation.Length(w))
		}
	}
	return order
}

// searchOrder takes next the generator that completes most relators, so that wrong choices end early.
func searchOrder(p presentation.Presentation) (order []int) {
	chosen := make([]bool, p.Generators)
	for range p.Generators {
		best, most := 0, -1
		for g := range chosen {
			completed := 0
			for _, w := range p.Relators {
				if !slices.ContainsFunc(w, func(s word.Syllable) bool { return s.Generator != g && !chosen[s.Generator] }) {
					completed++
				}
			}
			if !chosen[g] && completed > most {
				best, most = g, completed
			}
		}
		chosen[best], order = true, append(order, best)
	}
	return order
}

// step is a generator with its possible images.
type step struct {
	generator            int
	candidates, inverses []perm.Perm
}

type tupleSearch struct {
	search
	steps            []step
	relators         [][]word.Word // for each step, those that it completes
	images, inverses []perm.Perm   // by generator
	tried            int
}

func (s *tupleSearch) assignRelators(p presentation.Presentation) {
	for _, w := range p.Relators {
		last := 0
		for _, syllable := range w {
			last = max(last, slices.IndexFunc(s.steps, func(t step) bool { return t.generator == syllable.Generator }))
		}
		s.relators[last] = append(s.relators[last], w)
	}
}

// byClasses searches below one image of the first generator from each conjugacy class.
func (s *tupleSearch) byClasses(ctx context.Context) error {
	done := map[string]bool{}
	for i, y := range s.steps[0].candidates {
		if done[y.Key()] {
			continue
		}
		start := len(s.found)
		if err := s.try(ctx, 0, i); err != nil {
			return err
		}
		if err := s.conjugateClass(ctx, y, start, done); err != nil {
			return err
		}
	}
	return nil
}

// try gives the generator of a step one of its candidates, and goes on if the relators allow.
func (s *tupleSearch) try(ctx context.Context, depth, candidate int) error {
	const triesPerCheck = 1 << 12
	if s.tried++; s.tried%triesPerCheck == 0 {
		if s.meter.Advance(triesPerCheck); s.tried > limit.ImageTuples.Max {
			return limit.ImageTuples.Exceeded()
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	t := s.steps[depth]
	s.images[t.generator], s.inverses[t.generator] = t.candidates[candidate], t.inverses[candidate]
	if slices.ContainsFunc(s.relators[depth], s.fails) {
		return nil
	}
	if depth+1 == len(s.steps) {
		s.found = append(s.found, slices.Clone(s.images))
		return checkCount(len(s.found), len(s.steps)*s.target.Degree())
	}
	for i := range s.steps[depth+1].candidates {
		if err := s.try(ctx, depth+1, i); err != nil {
			return err
		}
	}
	return nil
}

// fails reports whether a relator moves a point of the base.
func (s *tupleSearch) fails(relator word.Word) bool {
	for _, start := range s.base {
		x := int32(start)
		for _, syllable := range relator {
			y, power := s.images[syllable.Generator], syllable.Power
			if power < 0 {
				y, power = s.inverses[syllable.Generator], -power
			}
			for from, steps := x, 1; steps <= power; steps++ {
				if x = y[x]; x == from {
					power = steps + power%steps // whole turns of the cycle change nothing
				}
			}
		}
		if int(x) != start {
			return true
		}
	}
	return false
}
