package group

import (
	"slices"

	"permrepl/internal/orbit"
	"permrepl/internal/perm"
)

// Orbit returns the sorted orbit of x, which may lie beyond the degree.
func (g *Group) Orbit(x int) []int {
	points := []int{x}
	if x >= g.degree {
		return points
	}
	gens, seen := g.gens(), make([]bool, g.degree)
	seen[x] = true
	for i := 0; i < len(points); i++ {
		for _, p := range gens {
			if y := p[points[i]]; !seen[y] {
				seen[y] = true
				points = append(points, int(y))
			}
		}
	}
	slices.Sort(points)
	return points
}

// Orbits returns the orbits, each sorted, by rising least point.
func (g *Group) Orbits() [][]int { return orbit.Of(g.degree, g.gens()).Classes() }

// IsTransitive reports whether there is at most one orbit.
func (g *Group) IsTransitive() bool {
	return g.degree == 0 || orbit.Of(g.degree, g.gens()).Size(0) == g.degree
}

// Restrict returns the action on distinct points that the group permutes among themselves, points[i] becoming i. It
// returns false if the group takes one of them elsewhere.
func (g *Group) Restrict(points []int) (*Hom, bool) {
	position := make([]int32, g.degree) // from 1
	for i, x := range points {
		if x < g.degree {
			position[x] = int32(i + 1)
		}
	}
	images := make([]perm.Perm, len(g.Generators()))
	for k, p := range g.Generators() {
		images[k] = perm.Identity(len(points))
		for i, x := range points {
			if x < g.degree {
				images[k][i] = position[p[x]] - 1
			}
		}
		if slices.Contains(images[k], -1) {
			return nil, false
		}
	}
	return NewHom(g, len(points), images), true
}
