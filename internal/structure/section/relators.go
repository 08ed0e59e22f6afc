package section

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"

	"permrepl/internal/algebra/module"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// relators yields words that define the quotient: each generator, and each Schreier generator of each level, divided by
// what it sifts to. The slice is reused.
func (p *Presentation) relators() iter.Seq[Word] {
	return func(yield func(Word) bool) {
		var w Word
		for _, l := range slices.Backward(p.levels) {
			for i := range l.size * len(l.strong) {
				x, a := l.reached[i/len(l.strong)], l.strong[i%len(l.strong)]
				if w = p.closed(append(p.path(l, x, w[:0]), a)); !yield(w) {
					return
				}
			}
		}
		for k := range p.Generators {
			if !yield(p.closed(Word{p.generator(k)})) {
				return
			}
		}
	}
}

// chooseStrong gives each level generators of its group: its labels, and generators of the next group down. Each costs a relator
// for every cell, so where they have piled up it tries to do with the last few.
func (p *Presentation) chooseStrong(ctx context.Context, roof *group.Chain) error {
	const few, worthProof = 6, 200 // random elements nearly always generate; relators cost as much as a chain
	var strong []letter
	retry := 2 * few
	for i, l := range slices.Backward(p.levels) {
		if l.size == 1 {
			continue
		}
		if len(strong) >= retry && l.size*len(strong) >= worthProof {
			last, gens := strong[len(strong)-few:], p.floor.Generators(i+1)
			for _, a := range last {
				gens = append(gens, p.values[a])
			}
			wanted := roof.Stabilizer(i + 1).Order()
			reached, err := chain.OrderAtLeast(ctx, roof.Degree(), gens, wanted)
			if err != nil {
				return err
			}
			if reached.Cmp(wanted) == 0 {
				strong = last
			}
			retry = len(strong) + few
		}
		strong = append(slices.Clip(strong), l.labels...)
		l.strong = strong
	}
	return nil
}

// closed lengthens w into a relator.
func (p *Presentation) closed(w Word) Word {
	images := slices.Clone(p.base)
	w.Move(images, p.values)
	w, _ = p.sift(images, w)
	return w
}

// randomRelators returns so many long relators. A few of them nearly always say as much about one section as all do.
func (p *Presentation) randomRelators(count int, rng *rand.Rand) []Word {
	if len(p.Generators) == 0 {
		return []Word{}
	}
	relators := make([]Word, count)
	for i := range relators {
		var w Word
		for range 2 {
			w = append(w, p.randomLetter(rng), p.generator(rng.IntN(len(p.Generators))))
			for _, l := range p.levels {
				w = p.path(l, l.reached[rng.IntN(len(l.reached))], w)
			}
		}
		relators[i] = p.closed(w)
	}
	return relators
}

// defect returns the coordinates of a relator, whose value must lie in the top.
func (s *Section) defect(relator Word, values []perm.Perm) module.Vector {
	images := slices.Clone(s.sequence.Base)
	relator.Move(images, values)
	return s.sift(images)
}
