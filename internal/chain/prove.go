package chain

import (
	"context"
	"slices"

	"permrepl/internal/perm"
)

// prove tests the levels from the last up. It returns true if the chain is complete, and otherwise has enlarged it.
func (b *builder) prove(ctx context.Context) (bool, error) {
	later := newStrongSet(b.degree)
	for i, l := range slices.Backward(b.levels) {
		if i < len(b.levels)-b.proved {
			l = later.close(l)
			b.levels[i] = l
			witness, err := schreierTest(ctx, l, b.Stabilizer(i+1), later.gens)
			if err != nil {
				return false, err
			}
			if witness != nil {
				b.offer(witness)
				return false, nil
			}
			b.proved++
		}
		later.cover(l)
	}
	return true, nil
}

// schreierTest returns a Schreier generator of the level that is missing from the group below, or nil.
func schreierTest(ctx context.Context, l *Level, below *Chain, gens []perm.Perm) (perm.Perm, error) {
	gens = slices.Clone(gens)
	for _, g := range l.labels {
		gens = append(gens, g[0])
	}
	p := make(perm.Perm, l.degree)
	for _, x := range l.orbit {
		u := l.Transversal(int(x))
		for _, g := range gens {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			compose(p, u, g)
			l.Divide(p, int(p[l.base]))
			if !below.absorbs(p) {
				return p, nil
			}
		}
	}
	return nil, nil
}
