package presentation

import (
	"context"
	"errors"
	"slices"

	"permrepl/internal/core/perm"
	"permrepl/internal/core/word"
	"permrepl/internal/support/task"
)

// ErrInfiniteIndex is returned for a subgroup that is proved to have infinitely many cosets.
var ErrInfiniteIndex = errors.New("this subgroup has infinite index: it lies in the kernel of a map onto the integers")

// CosetAction returns how each generator permutes the cosets Hx of the subgroup H that some words generate. H is the
// first, and the others are numbered as a breadth-first search along the generators meets them, so the answer does not
// depend on how they were enumerated.
func (p Presentation) CosetAction(ctx context.Context, subgroup []word.Word) ([]perm.Perm, error) {
	killed := Presentation{p.Generators, slices.Concat(p.Relators, subgroup)}
	if diagonal, err := diagonalise(ctx, killed.exponentSums()); err != nil {
		return nil, err
	} else if len(diagonal) < p.Generators {
		return nil, ErrInfiniteIndex
	}
	e := &effort{ctx: ctx, meter: task.Start(ctx, "enumerating cosets", 0)}
	defer e.meter.Finish()
	en := p.tidy().enumerate(e, subgroup...)
	if err := en.finish(); err != nil {
		return nil, err
	}
	return renumbered(en.action()), nil
}

// renumbered numbers the points of a transitive action in the order of a breadth-first search from the first.
func renumbered(gens []perm.Perm) []perm.Perm {
	number, order := slices.Repeat(perm.Perm{-1}, len(gens[0])), []int32{0}
	number[0] = 0
	for i := 0; i < len(order); i++ {
		for _, g := range gens {
			if x := g[order[i]]; number[x] < 0 {
				number[x], order = int32(len(order)), append(order, x)
			}
		}
	}
	return perm.Conjugates(gens, number)
}
