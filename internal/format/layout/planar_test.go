package layout

import (
	"math/rand/v2"
	"testing"

	"permrepl/internal/value"
)

// graphOn joins nodes that are numbered at random.
func graphOn(rng *rand.Rand, n int, pairs [][2]int) *value.Graph {
	g, names := &value.Graph{Nodes: make([]value.Node, n)}, rng.Perm(n)
	for _, i := range rng.Perm(len(pairs)) {
		g.Edges = append(g.Edges, value.Edge{From: names[pairs[i][0]], To: names[pairs[i][1]]})
	}
	return g
}

// twoPages returns a cycle with chords inside and outside, of which no two on one side cross. That is planar.
func twoPages(rng *rand.Rand, n int) (pairs [][2]int) {
	for v := range n {
		pairs = append(pairs, [2]int{v, (v + 1) % n})
	}
	var nest func(low, high int)
	nest = func(low, high int) {
		if high-low < 2 {
			return
		}
		if rng.IntN(3) > 0 {
			pairs = append(pairs, [2]int{low, high})
		}
		middle := low + 1 + rng.IntN(high-low-1)
		nest(low, middle)
		nest(middle, high)
	}
	nest(0, n-1)
	nest(0, n-1)
	return pairs
}

func TestPlanarGraphsAreDrawnWithoutCrossings(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		n := 3 + rng.IntN(16)
		g := graphOn(rng, n, twoPages(rng, n))
		planar := PlanarOf(g)
		if planar == nil {
			t.Fatalf("no embedding of %v", g.Edges)
		}
		at, err := planar.Places(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for _, e := range g.Edges {
			for v := range at {
				if away, _ := fromSegment(at[v], at[e.From], at[e.To]); v != e.From && v != e.To && !(real(away)*real(away)+imag(away)*imag(away) > 1e-6) {
					t.Fatalf("in %v, node %d lies on %v", g.Edges, v, e)
				}
			}
			for _, f := range g.Edges {
				if Cross(at[e.From], at[e.To], at[f.From], at[f.To]) {
					t.Fatalf("in %v, %v crosses %v", g.Edges, e, f)
				}
			}
		}
	}
}

// Three chords of a cycle that cross one another make a subdivision of K(3,3).
func TestKuratowskiGraphsAreNotPlanar(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 200 {
		n := 6 + rng.IntN(30)
		sixth := n / 6
		pairs := twoPages(rng, n)[:n]
		pairs = append(pairs, [2]int{0, 3 * sixth}, [2]int{sixth, 4 * sixth}, [2]int{2 * sixth, 5 * sixth})
		for range rng.IntN(n) {
			pairs = append(pairs, [2]int{rng.IntN(n), rng.IntN(n)})
		}
		if g := graphOn(rng, n, pairs); PlanarOf(g) != nil {
			t.Fatalf("an embedding of %v", g.Edges)
		}
	}
}
