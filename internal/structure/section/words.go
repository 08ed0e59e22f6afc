package section

import (
	"context"
	"slices"

	"permrepl/internal/algebra/module"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// Substitution replaces the generators of a Presentation by other permutations of one length.
type Substitution []perm.Perm

// Substitute returns the value of each letter when the generators are replaced by the images.
func (p *Presentation) Substitute(images []perm.Perm) Substitution {
	values := make([]perm.Perm, 0, len(p.values))
	for _, w := range p.program {
		var x perm.Perm
		if w == nil {
			x, images = images[0], images[1:]
		} else {
			x = w.Value(values)
		}
		values = append(values, x, x.Inverse())
	}
	return values
}

// Value multiplies out a word, as a permutation of the given degree, which is that of the images.
func (s Substitution) Value(w Word, degree int) perm.Perm { return w.Value(s).Resize(degree) }

// Spell returns a word whose value is x, an element of G, modulo N.
func (p *Presentation) Spell(x perm.Perm) Word {
	w, _ := p.sift(p.images(x), nil)
	slices.Reverse(w)
	for i := range w {
		w[i] ^= 1
	}
	return w
}

// Relators returns words that define the quotient.
func (p *Presentation) Relators(ctx context.Context) ([]Word, error) {
	var all []Word
	for relator := range p.relators() {
		var reduced Word
		for _, a := range relator {
			if n := len(reduced); n > 0 && reduced[n-1] == a^1 {
				reduced = reduced[:n-1]
			} else {
				reduced = append(reduced, a)
			}
		}
		if len(reduced) > 0 {
			all = append(all, reduced)
		}
		if len(all) > limit.Relators.Max {
			return nil, limit.Relators.Exceeded()
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return all, nil
}

// Defects returns the coordinates of the value of each relator, which must lie in the top.
func (s *Section) Defects(ctx context.Context, relators []Word, at Substitution) (module.Matrix, error) {
	const pollEvery = 1 << 10
	defects, images := make(module.Matrix, len(relators)), make([]int32, len(s.sequence.Base))
	for i, relator := range relators {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		copy(images, s.sequence.Base)
		relator.Move(images, at)
		defects[i] = s.sift(images)
	}
	return defects, nil
}

// Equations returns the linear equations for lifts that satisfy the relators. A row has a vector for each relator. There is
// a row for each lift and each of some elements of the top, which says how the defects change when the one is multiplied by
// the other. A last row has the defects themselves.
func (s *Section) Equations(ctx context.Context, p *Presentation, relators []Word, lifts, tails []perm.Perm) (module.Matrix, error) {
	defects, err := s.Defects(ctx, relators, p.Substitute(lifts))
	if err != nil {
		return nil, err
	}
	var rows module.Matrix
	constant := slices.Concat(defects...)
	for j, x := range lifts {
		changed := slices.Clone(lifts)
		for _, tail := range tails {
			changed[j] = x.Then(tail)
			if defects, err = s.Defects(ctx, relators, p.Substitute(changed)); err != nil {
				return nil, err
			}
			rows = append(rows, s.Difference(slices.Concat(defects...), constant))
		}
	}
	return append(rows, constant), nil
}
