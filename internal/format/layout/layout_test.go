package layout

import (
	"context"
	"errors"
	"image"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// randomGraph has long edges, and unless it is a Hasse diagram also loops, twins and edges within a level.
func randomGraph(seed int, hasse bool) (g *value.Graph, widths []int) {
	rng := rand.New(rand.NewPCG(uint64(seed), 7))
	g = &value.Graph{Hasse: hasse}
	levels := 1 + rng.IntN(5)
	for range rng.IntN(13) {
		g.Nodes = append(g.Nodes, value.Node{Level: rng.IntN(levels)})
		widths = append(widths, rng.IntN(9))
	}
	for range 2 * len(g.Nodes) {
		e := value.Edge{From: rng.IntN(len(g.Nodes)), To: rng.IntN(len(g.Nodes))}
		if !hasse || g.Nodes[e.From].Level < g.Nodes[e.To].Level && !slices.Contains(g.Edges, e) {
			g.Edges = append(g.Edges, e)
		}
	}
	return g, widths
}

func TestArrangeKeepsThingsApartAndEveryEdge(t *testing.T) {
	const gap = 6
	for seed := range 60 {
		g, widths := randomGraph(seed, seed%2 == 0)
		l, err := Arrange(t.Context(), g, widths, gap)
		if err != nil {
			t.Fatal(err)
		}
		spans := make([][][2]int, l.Levels)
		for v, node := range g.Nodes {
			spans[node.Level] = append(spans[node.Level], [2]int{l.X[v] - widths[v]/2, l.X[v] + widths[v]/2})
		}
		if slices.ContainsFunc(spans, func(nodes [][2]int) bool { return !apart(nodes, gap, l.Width) }) {
			t.Fatalf("seed %d: the nodes %v are too close", seed, spans)
		}
		edges := 0
		for _, route := range l.Routes {
			if edges++; route.Both {
				edges++
			}
			from, to := g.Nodes[route.From].Level, g.Nodes[route.To].Level
			if len(route.Via) != max(0, abs(to-from)-1) {
				t.Fatalf("seed %d: %d waypoints from level %d to %d", seed, len(route.Via), from, to)
			}
			for i, x := range route.Via {
				level := from + (i+1)*(to-from)/abs(to-from)
				spans[level] = append(spans[level], [2]int{x, x})
			}
		}
		if edges != len(g.Edges) {
			t.Errorf("seed %d: %d of %d edges are routed", seed, edges, len(g.Edges))
		}
		for _, row := range spans {
			if !apart(row, gap/2, l.Width) {
				t.Fatalf("seed %d: row %v does not fit width %d", seed, row, l.Width)
			}
		}
		if again, _ := Arrange(t.Context(), g, widths, gap); !reflect.DeepEqual(l, again) {
			t.Errorf("seed %d: two runs differ", seed)
		}
	}
}

func apart(spans [][2]int, gap, width int) bool {
	slices.SortFunc(spans, func(a, b [2]int) int { return a[0] - b[0] })
	for i, span := range spans {
		if span[0] < 0 || span[1] >= width || i > 0 && span[0]-spans[i-1][1] < gap {
			return false
		}
	}
	return true
}

func TestTanglesAgreeWithCountingPairs(t *testing.T) {
	for seed := range 60 {
		g, _ := randomGraph(seed, false)
		l, _ := newLayers(g, false)
		want := 0
		for _, row := range l.rows {
			for i, u := range row {
				for _, v := range row[i+1:] {
					want += crossingsAbove(l, u, v)
				}
				for _, w := range l.vertices[u].beside {
					want += max(0, l.vertices[w].rank-i-1)
				}
			}
		}
		if got := l.tangles(); got != want {
			t.Fatalf("seed %d: %d tangles, want %d", seed, got, want)
		}
		for _, row := range l.rows {
			before := l.tangles()
			if err := l.sift(t.Context(), row); err != nil || l.tangles() > before {
				t.Fatalf("seed %d: sifting turned %d tangles into %d (%v)", seed, before, l.tangles(), err)
			}
		}
	}
}

func crossingsAbove(l *layers, left, right int) (count int) {
	for _, a := range l.vertices[left].above {
		for _, b := range l.vertices[right].above {
			if l.vertices[a].rank > l.vertices[b].rank {
				count++
			}
		}
	}
	return count
}

func TestTreesAreDrawnWithoutCrossings(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 30 {
		g := &value.Graph{Hasse: true, Nodes: []value.Node{{}}}
		for v := 1; v < 30; v++ {
			parent := rng.IntN(v)
			g.Nodes = append(g.Nodes, value.Node{Level: g.Nodes[parent].Level + 1 + rng.IntN(2)})
			g.Edges = append(g.Edges, value.Edge{From: parent, To: v})
		}
		l, _ := newLayers(g, false)
		orders, _ := l.goodOrders(t.Context())
		if l.setOrder(orders[0]); l.tangles() != 0 {
			t.Fatalf("%d crossings in the tree %v", l.tangles(), g.Edges)
		}
	}
}

func TestWiresJoinTheirBoxesAndAvoidAllOthers(t *testing.T) {
	for seed := range 60 {
		g, widths := randomGraph(seed, seed%2 == 0)
		d, err := Wire(t.Context(), g, widths, 20+seed)
		if err != nil {
			t.Fatal(err)
		}
		bounds := image.Rect(0, 0, d.Width, d.Height)
		for v, box := range d.Boxes {
			area := image.Rect(box.X, box.Y, box.X+box.Width, box.Y+1)
			if !area.In(bounds) || box.Width < widths[v]+2 {
				t.Fatalf("seed %d: box %v does not fit", seed, box)
			}
			for _, line := range d.Wires {
				checkLine(t, line, v, area, bounds)
			}
		}
	}
}

// checkLine checks that a line keeps to rows and columns within the bounds, and touches a node's area only to end there.
func checkLine(t *testing.T, line Line, node int, area, bounds image.Rectangle) {
	last := len(line.Corners) - 1
	if line.Corners[0].In(area) != (line.From == node) || line.Corners[last].In(area) != (line.To == node) {
		t.Fatalf("%v has the wrong ends", line)
	}
	for i := range last {
		leg := image.Rectangle{line.Corners[i], line.Corners[i+1]}.Canon()
		leg.Max = leg.Max.Add(image.Pt(1, 1))
		own := i == 0 && line.From == node || i == last-1 && line.To == node
		if min(leg.Dx(), leg.Dy()) != 1 || !leg.In(bounds) || leg.Overlaps(area) && !own {
			t.Fatalf("leg %d of %v is slanted, outside or through %v", i, line, area)
		}
	}
}

func TestRefusals(t *testing.T) {
	huge := &value.Graph{Nodes: make([]value.Node, limit.Drawing.Max+1)}
	var refusal *limit.Error
	if _, err := Arrange(t.Context(), huge, nil, 1); !errors.As(err, &refusal) {
		t.Errorf("a huge graph gives %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g, widths := randomGraph(1, true)
	if _, err := Wire(ctx, g, widths, 80); !errors.Is(err, context.Canceled) {
		t.Errorf("an ended context gives %v", err)
	}
}
