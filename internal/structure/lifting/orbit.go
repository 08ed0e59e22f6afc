package lifting

import (
	"context"
	"math/bits"

	"permrepl/internal/support/limit"
)

// orbit is the orbit of a base point under the automorphisms that it has been given so far, with a Schreier tree. An
// automorphism that moves the base point within the orbit, times the path back, lies in the stabiliser.
type orbit[T any] struct {
	points     []string // the base point first
	number     map[string]int32
	generators []T
	acts       []func(point string) (string, error)
	edges      [][]int32 // by generator and point
	toward     []int32   // by point: the generator that takes it one step nearer the base point
}

func newOrbit[T any](base string) *orbit[T] {
	return &orbit[T]{points: []string{base}, number: map[string]int32{base: 0}}
}

// pathToBase returns the generators that take a point to the base point, in order, and whether the point is in the orbit.
func (o *orbit[T]) pathToBase(point string) (path []T, found bool) {
	x, found := o.number[point]
	for found && x != 0 {
		path, x = append(path, o.generators[o.toward[x]]), o.edges[o.toward[x]][x]
	}
	return path, found
}

// tooLong reports whether another generator would shorten a path by more than it costs. Two random ones give paths about as long
// as the logarithm of the orbit.
func (o *orbit[T]) tooLong(path []T) bool { return len(path) > 2*bits.Len(uint(len(o.points))) }

// add closes the orbit under one more generator.
func (o *orbit[T]) add(ctx context.Context, generator T, act func(point string) (string, error)) error {
	const pollEvery = 1 << 8
	o.generators, o.acts, o.edges = append(o.generators, generator), append(o.acts, act), append(o.edges, nil)
	for x := 0; x < len(o.points); x++ {
		if x%pollEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		for i, act := range o.acts {
			if x < len(o.edges[i]) {
				continue
			}
			image, err := act(o.points[x])
			if err != nil {
				return err
			}
			y, known := o.number[image]
			if !known {
				y, o.points = int32(len(o.points)), append(o.points, image)
				o.number[image] = y
			}
			o.edges[i] = append(o.edges[i], y)
		}
		if len(o.points) > limit.LiftingOrbit.Max {
			return limit.LiftingOrbit.Exceeded()
		}
	}
	o.growTree()
	return nil
}

// growTree searches breadth first from the base point, against the edges.
func (o *orbit[T]) growTree() {
	back := make([][]int32, len(o.edges))
	for i, edges := range o.edges {
		back[i] = make([]int32, len(edges))
		for x, y := range edges {
			back[i][y] = int32(x)
		}
	}
	o.toward = make([]int32, len(o.points))
	seen := make([]bool, len(o.points))
	seen[0] = true
	for queue := []int32{0}; len(queue) > 0; queue = queue[1:] {
		for i := range back {
			if x := back[i][queue[0]]; !seen[x] {
				seen[x], o.toward[x], queue = true, int32(i), append(queue, x)
			}
		}
	}
}
