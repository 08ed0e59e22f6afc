package indexed

import (
	"context"
	"math/rand/v2"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// cachedEntries is how many entries a table may have and still lie in the processor's cache. Levels share a table up
// to that size.
const cachedEntries = 1 << 16

// source is one level of the stabiliser chain from which a Group is built.
type source struct {
	orbit []int32     // the base point first
	gens  []perm.Perm // of the stabiliser of the earlier base points
}

// New numbers a group, whose order must be below 2^33.
func New(ctx context.Context, from *group.Group) (*Group, error) {
	sorted, err := from.SortedChain(ctx)
	if err != nil {
		return nil, err
	}
	degree := from.Degree()
	if err := Reserve(4 * degree * sorted.Len()); err != nil {
		return nil, err
	}
	g := &Group{degree: degree, packed: degree <= packedDegree}
	chain := make([]source, sorted.Len())
	for i := range chain {
		chain[i] = source{sorted.Level(i).Orbit(), sorted.Generators(i)}
		g.addLevel(chain[i].orbit)
	}
	entries := 0
	for len(chain) > 0 {
		n, rows := 1, len(chain[0].orbit)
		for ; n < len(chain) && rows*len(chain[n].orbit)*degree <= cachedEntries; n++ {
			rows *= len(chain[n].orbit)
		}
		if rows*degree > 4*cachedEntries {
			if c, ok := chain[0].longCycle(ctx); ok {
				g.tables, chain = append(g.tables, rotatingTable(chain[0], c)), chain[1:]
				continue
			}
		}
		entries += rows * degree
		if err := Reserve(8 * entries); err != nil {
			return nil, err
		}
		t, err := storedTable(ctx, degree, chain[:n])
		if err != nil {
			return nil, err
		}
		g.tables, chain = append(g.tables, t), chain[n:]
	}
	weight := Element(1)
	for i := range slices.Backward(g.tables) {
		g.tables[i].weight = weight
		weight *= g.tables[i].rows
	}
	return g, nil
}

// Reserve returns an error if tables of so many bytes are past the limits.
func Reserve(bytes int) error {
	if err := limit.SubgroupTables.Check(bytes >> 20); err != nil {
		return limit.SubgroupTables.Exceeded()
	}
	return limit.Reserve(float64(bytes))
}

func (g *Group) addLevel(orbit []int32) {
	l := level{first: len(g.points), end: len(g.points) + len(orbit), slot: make([]int32, g.degree)}
	for i, x := range orbit {
		l.slot[x] = int32(l.first + i)
	}
	g.base[len(g.levels)] = orbit[0]
	g.levels, g.points = append(g.levels, l), append(g.points, orbit...)
}

// transversal returns, one after another from the identity on, permutations that take the base point to each point of
// its orbit.
func (l source) transversal(ctx context.Context, degree int) ([]int32, error) {
	rows := append(make([]int32, 0, len(l.orbit)*degree), perm.Identity(degree)...)
	reached := make([]bool, degree)
	reached[l.orbit[0]] = true
	for start := 0; start < len(rows) && ctx.Err() == nil; start += degree {
		row := rows[start : start+degree]
		for _, s := range l.gens {
			if x := s[row[l.orbit[0]]]; !reached[x] {
				reached[x] = true
				rows = append(rows, row...)
				lookUp(s, rows[len(rows)-degree:])
			}
		}
	}
	return rows, ctx.Err()
}

// longCycle looks for an element that has the whole basic orbit as one cycle.
func (l source) longCycle(ctx context.Context) (perm.Perm, bool) {
	const walk = 40
	rng := rand.New(rand.NewPCG(1, 1))
	var c perm.Perm
	for i := 0; i < walk && ctx.Err() == nil; i++ {
		if i < len(l.gens) {
			c = l.gens[i]
		} else {
			c = c.Then(l.gens[rng.IntN(len(l.gens))])
		}
		if c.CycleLength(int(l.orbit[0])) == len(l.orbit) {
			return c, true
		}
	}
	return nil, false
}
