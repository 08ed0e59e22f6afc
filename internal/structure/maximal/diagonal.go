package maximal

import (
	"context"
	"slices"

	"permrepl/internal/core/perm"
)

// diagonalTypes returns the classes that meet the factor in a product of diagonals, one across each block of a minimal
// block system on the copies. The diagonal across two copies of a block decides all the rest, and up to conjugacy it is
// one of the outer automorphisms.
func (w *wreath) diagonalTypes(ctx context.Context, outer []perm.Perm) ([]Class, error) {
	blocks, err := w.minimalBlocks(ctx)
	if err != nil {
		return nil, err
	}
	var found []Class
	for _, block := range blocks {
		for _, a := range outer {
			d, kept := w.diagonalsFrom(link{0, block[1], a})
			if !kept {
				continue
			}
			class, err := w.diagonalType(ctx, d, block)
			if err != nil {
				return nil, err
			}
			found = append(found, class)
		}
	}
	return found, ctx.Err()
}

// minimalBlocks returns the minimal blocks that contain copy 0 and some other, each sorted.
func (f *factor) minimalBlocks(ctx context.Context) ([][]int, error) {
	joining := make([][]int, len(f.Conjugators))
	for j := 1; j < len(joining); j++ {
		blocks, err := f.action.BlocksJoining(ctx, 0, j)
		if err != nil {
			return nil, err
		}
		joining[j] = blocks[0]
	}
	var minimal [][]int
	for j := 1; j < len(joining); j++ {
		block := joining[j]
		if block[1] == j && !slices.ContainsFunc(block[1:], func(i int) bool { return len(joining[i]) < len(block) }) {
			minimal = append(minimal, block)
		}
	}
	return minimal, nil
}

// link says that where a diagonal has t in one copy, it has the image of t under an automorphism in another.
type link struct {
	from, to int
	by       perm.Perm
}

// diagonals is a product of diagonals. The one across a block has, for each t, its image under frames[i] in copy i.
type diagonals struct {
	leaders []int // for each copy, one that stands for its block
	frames  []perm.Perm
}

// diagonalsFrom returns the diagonals that one link and its images under the whole group ask for, and whether these agree
// up to inner automorphisms. It is Atkinson's method for blocks, with an automorphism on each step.
func (w *wreath) diagonalsFrom(first link) (d diagonals, kept bool) {
	k := len(w.Conjugators)
	d = diagonals{perm.FirstPoints(k), slices.Repeat([]perm.Perm{perm.Identity(w.socle.Degree())}, k)}
	for queue := []link{first}; len(queue) > 0; queue = queue[1:] {
		l := queue[0]
		shift, lost := d.frames[l.from].Then(l.by).Then(d.frames[l.to].Inverse()), d.leaders[l.to]
		if lost == d.leaders[l.from] {
			if !w.inner.Contains(shift) {
				return d, false
			}
			continue
		}
		for i, leader := range d.leaders {
			if leader == lost {
				d.leaders[i], d.frames[i] = d.leaders[l.from], shift.Then(d.frames[i])
			}
		}
		for s, g := range w.action.Generators() {
			by := w.components[s*k+l.from].Inverse().Then(l.by).Then(w.components[s*k+l.to])
			queue = append(queue, link{g.Image(l.from), g.Image(l.to), by})
		}
	}
	return d, true
}

// diagonalType returns the class of the normaliser of some diagonals, one of which lies across the given block.
func (w *wreath) diagonalType(ctx context.Context, d diagonals, block []int) (Class, error) {
	k := len(w.Conjugators)
	var wanted []perm.Perm
	for s, g := range w.action.Generators() {
		for i, leader := range d.leaders {
			onDiagonal := d.frames[leader].Then(w.components[s*k+leader]).Then(d.frames[g[leader]].Inverse())
			wanted = append(wanted, d.frames[i].Inverse().Then(onDiagonal).Then(d.frames[g[i]]))
		}
	}
	gens, err := w.adjusted(ctx, wanted)
	if err != nil {
		return Class{}, err
	}
	for _, t := range w.socle.Generators() {
		var across perm.Perm
		for _, i := range block {
			x, err := w.inCopy(ctx, t.Conjugate(d.frames[i]), i)
			if err != nil {
				return Class{}, err
			}
			across = across.Then(x)
		}
		gens = append(gens, across)
	}
	return w.class(ctx, gens, w.inner.Order(), k/len(block))
}
