package orbit

import (
	"context"
	"slices"

	"permrepl/internal/core/perm"
)

// Induced returns the map from a permutation of length degree to its action on some disjoint sets of points, which it
// must permute.
func Induced(degree int, sets [][]int) func(perm.Perm) perm.Perm {
	setOf := make([]int32, degree)
	for i, set := range sets {
		for _, x := range set {
			setOf[x] = int32(i)
		}
	}
	return func(p perm.Perm) perm.Perm {
		image := make(perm.Perm, len(sets))
		for i, set := range sets {
			image[i] = setOf[p[set[0]]]
		}
		return image
	}
}

// Unions turns blocks of an action on some sets into blocks of points: each becomes the sets that it names, joined.
func Unions(blocks, sets [][]int) [][]int {
	unions := make([][]int, len(blocks))
	for i, block := range blocks {
		unions[i] = make([]int, 0, len(block)*len(sets[block[0]]))
		for _, j := range block {
			unions[i] = append(unions[i], sets[j]...)
		}
	}
	return unions
}

// Singletons returns each of the points as a set of its own.
func Singletons(points []int) [][]int { return slices.Collect(slices.Chunk(points, 1)) }

// Orbitals numbers the orbits on ordered pairs from 1. It returns the number of each pair, row by row, and how many there
// are. It ends early if the context does.
func Orbitals(ctx context.Context, degree int, gens []perm.Perm) (numbers []int32, count int32) {
	n := int32(degree)
	numbers = make([]int32, n*n)
	var queue [][2]int32
	for pair := range n * n {
		if numbers[pair] != 0 {
			continue
		}
		count++
		numbers[pair], queue = count, append(queue[:0], [2]int32{pair / n, pair % n})
		for i := 0; i < len(queue) && (i%degree > 0 || ctx.Err() == nil); i++ {
			for _, s := range gens {
				if x, y := s[queue[i][0]], s[queue[i][1]]; numbers[x*n+y] == 0 {
					numbers[x*n+y], queue = count, append(queue, [2]int32{x, y})
				}
			}
		}
	}
	return numbers, count
}

// Conjugates marks and returns those conjugates of some elements that are not marked yet, by their keys. It ends early if
// the context does.
func Conjugates(ctx context.Context, gens []perm.Perm, marked map[string]bool, elements ...perm.Perm) []perm.Perm {
	var all []perm.Perm
	visit := func(y perm.Perm) {
		if key := y.Key(); !marked[key] {
			marked[key], all = true, append(all, y)
		}
	}
	for _, x := range elements {
		visit(x)
	}
	for i := 0; i < len(all) && ctx.Err() == nil; i++ {
		for _, by := range gens {
			visit(all[i].Conjugate(by))
		}
	}
	return all
}
