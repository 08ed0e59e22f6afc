package group

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"permrepl/internal/limit"
	"permrepl/internal/orbit"
)

// IntransitiveError reports a question about blocks put to a group with several orbits.
type IntransitiveError struct{ Orbits [][]int }

func (e *IntransitiveError) Error() string {
	set := func(points []int) string {
		return "{" + abridged(points, 12, func(x int) string { return strconv.Itoa(x + 1) }) + "}"
	}
	return "blocks need a transitive group, and this one has the orbits " + abridged(e.Orbits, 8, set)
}

// Hint says what to ask instead.
func (e *IntransitiveError) Hint() string { return "take one orbit with restrict(G, orbit(G, x))" }

func abridged[T any](items []T, most int, format func(T) string) string {
	text := strings.Join(mapped(items[:min(most, len(items))], format), ", ")
	if len(items) > most {
		text += ", …"
	}
	return text
}

func (g *Group) checkTransitive() error {
	if !g.IsTransitive() {
		return &IntransitiveError{g.Orbits()}
	}
	return nil
}

// BlocksJoining returns the finest block system in which the points share a block.
func (g *Group) BlocksJoining(ctx context.Context, points ...int) ([][]int, error) {
	return g.TraceBlocks(ctx, points, nil)
}

// TraceBlocks is BlocksJoining that shows each merge of Atkinson's method to observe.
func (g *Group) TraceBlocks(ctx context.Context, points []int, observe func(orbit.Merge)) ([][]int, error) {
	if err := g.checkTransitive(); err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(points, func(x int) bool { return x >= g.degree }); i >= 0 {
		return nil, fmt.Errorf("the group acts on 1..%d, which leaves out %d", g.degree, points[i]+1)
	}
	classes, err := orbit.Blocks(ctx, g.degree, g.gens(), points, observe)
	if err != nil {
		return nil, err
	}
	return classes.Classes(), nil
}

// IsBlock reports whether each element takes the set of points to itself or to a set disjoint from it.
func (g *Group) IsBlock(ctx context.Context, points []int) (bool, error) {
	points = slices.Compact(slices.Sorted(slices.Values(points)))
	if len(points) == 0 {
		return true, nil
	}
	wide := g.WithDegree(max(g.degree, points[len(points)-1]+1))
	classes, err := orbit.Blocks(ctx, wide.degree, wide.gens(), points, nil)
	return err == nil && classes.Size(points[0]) == len(points), err
}

// IsPrimitive reports whether the group is transitive and has only the trivial block systems.
func (g *Group) IsPrimitive(ctx context.Context) (bool, error) {
	if !g.IsTransitive() {
		return false, nil
	}
	blocks, err := g.Blocks(ctx)
	return err == nil && len(blocks) <= 1, err
}

// Blocks returns the system with the smallest blocks above size 1, ties going to the least partner of the first
// point; a single block if the group is primitive.
func (g *Group) Blocks(ctx context.Context) ([][]int, error) {
	partners, err := g.partners(ctx)
	if err != nil || g.degree == 0 {
		return nil, err
	}
	best := [][]int{firstPoints(g.degree)}
	for _, x := range partners {
		classes, err := orbit.Blocks(ctx, g.degree, g.gens(), []int{0, x}, nil)
		if err != nil {
			return nil, err
		}
		if classes.Size(0) < len(best[0]) {
			best = classes.Classes()
		}
	}
	return best, nil
}

// partners returns the least point of each orbit of the stabiliser of the first point, other than that point.
func (g *Group) partners(ctx context.Context) ([]int, error) {
	if err := g.checkTransitive(); err != nil || g.degree == 0 {
		return nil, err
	}
	stabilizer, err := g.Stabilizer(ctx, 0)
	if err != nil {
		return nil, err
	}
	return mapped(stabilizer.Orbits()[1:], func(points []int) int { return points[0] }), nil
}

// BlockSystems returns the block systems other than the two trivial ones, by block size and then by first block.
func (g *Group) BlockSystems(ctx context.Context) ([][][]int, error) {
	partners, err := g.partners(ctx)
	if err != nil {
		return nil, err
	}
	var systems [][][]int
	seen := map[string]bool{}
	for queue := [][]int{{0}}; len(queue) > 0; queue = queue[1:] {
		for _, x := range partners {
			classes, err := orbit.Blocks(ctx, g.degree, g.gens(), append(slices.Clip(queue[0]), x), nil)
			if err != nil {
				return nil, err
			}
			system := classes.Classes()
			if key := fmt.Sprint(system[0]); len(system) > 1 && !seen[key] {
				seen[key] = true
				systems, queue = append(systems, system), append(queue, system[0])
			}
			if err := limit.Items.Check(len(systems) * g.degree); err != nil {
				return nil, err
			}
		}
	}
	slices.SortFunc(systems, func(a, b [][]int) int { return cmp.Or(len(a[0])-len(b[0]), slices.Compare(a[0], b[0])) })
	return systems, nil
}
