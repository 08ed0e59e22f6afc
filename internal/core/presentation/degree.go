package presentation

import (
	"cmp"
	"context"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
)

// onFewerPoints passes from a transitive group to its action on blocks for as long as that stays faithful, because every
// later question costs at least the degree.
func onFewerPoints(ctx context.Context, g *group.Group) (*group.Group, error) {
	const few, tooMany = 32, 1 << 18 // points; past tooMany the search would cost seconds
	for few < g.Degree() && g.Degree() <= tooMany && len(g.Generators()) > 1 && g.IsTransitive() {
		smaller, err := onBlocks(ctx, g)
		if err != nil || smaller == g {
			return smaller, err
		}
		g = smaller
	}
	return g, nil
}

// onBlocks returns a faithful action of g on blocks, or g itself if it finds none.
func onBlocks(ctx context.Context, g *group.Group) (*group.Group, error) {
	chains := 4 // that may fail, each of which costs more than finding all the blocks
	order, err := g.Order(ctx)
	if err != nil {
		return nil, err
	}
	blocks, err := someBlocks(ctx, g)
	if err != nil {
		return nil, err
	}
	for _, block := range blocks {
		system := imagesOf(block, g)
		gens := g.OnSets(system).Image().Generators()
		if !slices.EqualFunc(gens, g.Generators(), func(p, q perm.Perm) bool { return p.Order().Cmp(q.Order()) == 0 }) {
			continue
		}
		if faithful, err := attains(ctx, gens, order); faithful || err != nil {
			return group.NewWithOrder(len(system), order, gens...), err
		}
		if chains--; chains == 0 {
			break
		}
	}
	return g, ctx.Err()
}

// someBlocks returns proper blocks that contain the first point, by falling size. The least block through it and another
// point is its orbit under its stabiliser and one element that joins the two. A small block is a union of short orbits of
// the stabiliser, so the shortest are tried.
func someBlocks(ctx context.Context, g *group.Group) ([][]int, error) {
	const mostTries = 16
	c, err := g.Chain(ctx, 0)
	if err != nil {
		return nil, err
	}
	var stabilizer []perm.Perm
	if c.Len() > 1 {
		stabilizer = c.Generators(1)
	}
	suborbits := orbit.Of(g.Degree(), stabilizer).Classes()[1:]
	slices.SortStableFunc(suborbits, func(a, b []int) int { return cmp.Compare(len(a), len(b)) })
	var blocks [][]int
	for _, suborbit := range suborbits[:min(len(suborbits), mostTries)] {
		block := orbitOfFirst(g.Degree(), append(slices.Clip(stabilizer), c.Level(0).Inverse(suborbit[0])))
		isSame := func(earlier []int) bool { return len(earlier) == len(block) && slices.Contains(earlier, suborbit[0]) }
		if 2*len(block) <= g.Degree() && !slices.ContainsFunc(blocks, isSame) {
			blocks = append(blocks, block)
		}
	}
	slices.SortStableFunc(blocks, func(a, b []int) int { return cmp.Compare(len(b), len(a)) })
	return blocks, ctx.Err()
}

// orbitOfFirst stops once it has more than half of the points.
func orbitOfFirst(degree int, gens []perm.Perm) []int {
	points, seen := []int{0}, make([]bool, degree)
	seen[0] = true
	for i := 0; i < len(points) && 2*len(points) <= degree; i++ {
		for _, p := range gens {
			if y := p.Image(points[i]); !seen[y] {
				points, seen[y] = append(points, y), true
			}
		}
	}
	return points
}

// imagesOf returns the system to which a block of a transitive group belongs.
func imagesOf(block []int, g *group.Group) [][]int {
	system, seen := [][]int{block}, make([]bool, g.Degree())
	for _, x := range block {
		seen[x] = true
	}
	for i := 0; i < len(system); i++ {
		for _, p := range g.Generators() {
			if seen[p[system[i][0]]] {
				continue
			}
			image := make([]int, len(block))
			for j, x := range system[i] {
				image[j], seen[p[x]] = int(p[x]), true
			}
			system = append(system, image)
		}
	}
	return system
}
