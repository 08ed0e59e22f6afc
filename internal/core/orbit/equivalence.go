package orbit

import (
	"context"
	"slices"

	"permrepl/internal/core/perm"
)

// Intertwiner returns a permutation that maps each of the orbits of gens to itself and conjugates gens to the images, and
// whether there is one.
func Intertwiner(ctx context.Context, orbits [][]int, gens, images []perm.Perm) (perm.Perm, bool, error) {
	renaming := slices.Repeat(perm.Perm{-1}, perm.Degree(gens))
	for _, points := range orbits {
		fits := func(y int) bool {
			return ctx.Err() != nil || Spread(renaming, int32(points[0]), int32(y), gens, images)
		}
		if !slices.ContainsFunc(points, fits) || ctx.Err() != nil {
			return nil, false, ctx.Err()
		}
	}
	return renaming, true, nil
}

// Spread extends a partial intertwiner, in which -1 marks a gap, to the orbit of one point, given the image of that point.
// It reports whether that is possible, and otherwise undoes its work.
func Spread(renaming perm.Perm, point, image int32, gens, images []perm.Perm) bool {
	renaming[point] = image
	for i, reached := 0, []int32{point}; i < len(reached); i++ {
		for j, p := range gens {
			x, y := p[reached[i]], images[j][renaming[reached[i]]]
			if renaming[x] < 0 {
				renaming[x], reached = y, append(reached, x)
			} else if renaming[x] != y {
				for _, x := range reached {
					renaming[x] = -1
				}
				return false
			}
		}
	}
	return true
}
