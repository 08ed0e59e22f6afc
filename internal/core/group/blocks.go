package group

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// intransitiveError reports a question about blocks put to a group with several orbits.
type intransitiveError struct{ Orbits [][]int }

func (e *intransitiveError) Error() string {
	set := func(points []int) string {
		return "{" + abridged(points, 12, func(x int) string { return strconv.Itoa(x + 1) }) + "}"
	}
	return "blocks need a transitive group, and this one has the orbits " + abridged(e.Orbits, 8, set)
}

// Hint says what to ask instead.
func (e *intransitiveError) Hint() string { return "take one orbit with restrict(G, orbit(G, x))" }

func abridged[T any](items []T, most int, format func(T) string) string {
	text := strings.Join(mapped(items[:min(most, len(items))], format), ", ")
	if len(items) > most {
		text += ", …"
	}
	return text
}

func (g *Group) checkTransitive() error {
	if !g.IsTransitive() {
		return &intransitiveError{g.Orbits()}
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
	classes, err := orbit.Blocks(ctx, g.degree, g.Generators(), points, observe)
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
	search, err := g.newBlockSearch(ctx)
	if err != nil {
		return false, err
	}
	system, err := search.next(ctx, g.degree/2)
	return system == nil && err == nil, err
}

// Blocks returns the system with the smallest blocks above size 1, ties going to the least partner of the first
// point; a single block if the group is primitive.
func (g *Group) Blocks(ctx context.Context) ([][]int, error) {
	search, err := g.newBlockSearch(ctx)
	if err != nil || g.degree == 0 {
		return nil, err
	}
	best := [][]int{perm.FirstPoints(g.degree)}
	if search.exhausted() {
		return best, nil
	}
	// Blocks of the least conceivable size are much the cheapest to look for.
	if system, err := search.next(ctx, arith.PrimeDivisors(g.degree)[0]); system != nil || err != nil {
		return system, err
	}
	for search.restart(); ; {
		system, err := search.next(ctx, min(g.degree/2, len(best[0])-1))
		if system == nil {
			return best, err
		}
		best = system
	}
}

// SmallestBlocks returns the Blocks of the action on each of some orbits.
func (g *Group) SmallestBlocks(ctx context.Context, orbits [][]int) ([][][]int, error) {
	var systems [][][]int
	for _, points := range orbits {
		blocks, err := g.OnOrbit(points).Blocks(ctx)
		if err != nil {
			return nil, err
		}
		systems = append(systems, orbit.Unions(blocks, orbit.Singletons(points)))
	}
	return systems, nil
}

// BlockChain returns ever coarser block systems on an orbit, from its points up to the last that has several blocks. Each
// consists of the Blocks of the action on the one before.
func (g *Group) BlockChain(ctx context.Context, points []int) ([][][]int, error) {
	var systems [][][]int
	for sets := orbit.Singletons(points); len(sets) > 1; {
		blocks, err := g.OnSets(sets).Image().Blocks(ctx)
		if err != nil {
			return nil, err
		}
		systems, sets = append(systems, sets), orbit.Unions(blocks, sets)
	}
	return systems, nil
}

// BlockSystems returns the block systems other than the two trivial ones, by block size and then by first block.
func (g *Group) BlockSystems(ctx context.Context) ([][][]int, error) {
	if err := g.checkTransitive(); err != nil || g.degree == 0 {
		return nil, err
	}
	// Each system is a finest one of the action on the blocks of a finer system.
	systems := [][][]int{orbit.NewPartition(g.degree).Classes()}
	seen := map[string]bool{}
	for i := 0; i < len(systems); i++ {
		fine, action := systems[i], g
		if i > 0 {
			action = g.onBlocks(fine)
		}
		search, err := action.newBlockSearch(ctx)
		for err == nil && !search.exhausted() {
			var coarse [][]int
			if coarse, err = search.next(ctx, len(fine)/2); coarse == nil {
				break
			}
			if key := fmt.Sprint(sortedUnions(coarse[:1], fine)); !seen[key] {
				seen[key], systems = true, append(systems, sortedUnions(coarse, fine))
				err = limit.Items.Advising("ask for blocks(G) or blocks(G, x, y) instead").Check((len(systems) - 1) * g.degree)
			}
		}
		if err != nil {
			return nil, err
		}
	}
	slices.SortFunc(systems, func(a, b [][]int) int { return cmp.Or(len(a[0])-len(b[0]), slices.Compare(a[0], b[0])) })
	return systems[1:], nil
}

func sortedUnions(blocks, sets [][]int) [][]int {
	unions := orbit.Unions(blocks, sets)
	for _, points := range unions {
		slices.Sort(points)
	}
	return unions
}
