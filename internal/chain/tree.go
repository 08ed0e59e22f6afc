package chain

import (
	"context"
	"math/bits"
	"slices"

	"permrepl/internal/perm"
	"permrepl/internal/task"
)

// fixedLevel returns the level of a point that the group fixes.
func fixedLevel(degree, base int) *Level {
	return &Level{degree: degree, base: base, orbit: []int32{int32(base)}}
}

// NewLevel returns the orbit of base, with a shallow Schreier tree, under generators of length degree.
func NewLevel(ctx context.Context, degree, base int, gens []perm.Perm) (*Level, error) {
	return guarded(ctx, degree, func() *Level { return fixedLevel(degree, base).closedUnder(newLabels(degree, gens)) })
}

// guarded runs work that does not watch the context. At a degree where that would be felt it runs detached, so work
// must change nothing that outlives a cancelled computation.
func guarded[T any](ctx context.Context, degree int, work func() T) (T, error) {
	if degree < 1<<15 {
		return work(), ctx.Err()
	}
	return task.Detach(ctx, work)
}

func newLabels(degree int, gens []perm.Perm) []label {
	labels := make([]label, len(gens))
	for i, g := range gens {
		labels[i] = newLabel(g.Resize(degree))
	}
	return labels
}

// with returns the level with more labels. They must fix the earlier base points.
func (l *Level) with(more ...label) *Level {
	grown := &Level{degree: l.degree, base: l.base, labels: slices.Concat(l.labels, more)}
	for i := range more {
		grown.labels[len(l.labels)+i].shortcut = false
	}
	grown.place = make([]int32, l.degree)
	room := min(l.degree, max(2*len(l.orbit), 24))
	lists := make([]int32, 2*room)
	grown.orbit, grown.edge = lists[:0:room], lists[room:room]
	for {
		frontier := grown.search()
		if frontier < 0 {
			return grown
		}
		// A shortcut to the far edge of the tree multiplies the distance that the next search covers.
		shortcut := perm.Identity(l.degree)
		for x := frontier; x != l.base; x = int(grown.back(x)[x]) {
			compose(shortcut, shortcut, grown.back(x))
		}
		grown.labels = append(grown.labels, label{shortcut, shortcut.Inverse(), true})
	}
}

// search builds the tree afresh, breadth first. If the tree grows too deep it stops and returns a point beyond that
// depth, else -1.
func (l *Level) search() int {
	for _, x := range l.orbit {
		l.place[x] = 0
	}
	orbit, edge, place := append(l.orbit[:0], int32(l.base)), append(l.edge[:0], 0), l.place
	place[l.base] = 1
	deepest := 2*bits.Len(uint(l.degree)) + len(l.labels)
	for done, depth := 0, 0; done < len(orbit); depth++ {
		if depth > deepest {
			l.orbit, l.edge = orbit, edge
			return int(orbit[len(orbit)-1])
		}
		layer := orbit[done:]
		done = len(orbit)
		for s := range int32(2 * len(l.labels)) {
			g := l.step(s)
			for _, x := range layer {
				if y := g[x]; place[y] == 0 {
					orbit, edge = append(orbit, y), append(edge, s)
					place[y] = int32(len(orbit))
				}
			}
		}
	}
	l.orbit, l.edge = orbit, edge
	return -1
}

// closedUnder returns the level with those of the candidates as labels that it takes to close the orbit under all.
func (l *Level) closedUnder(candidates []label) *Level {
	for i, kept := 0, 0; kept < len(candidates); i = (i + 1) % len(candidates) {
		if !l.keeps(candidates[i].forth) {
			l, kept = l.with(candidates[i]), 0
		}
		kept++
	}
	return l
}
