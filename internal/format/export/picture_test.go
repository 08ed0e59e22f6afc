package export

import (
	"slices"
	"testing"

	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

func cayleyGraphOf(gens ...perm.Perm) *value.Graph {
	g := &value.Graph{EdgeKinds: []string{"a", "b"}, Generators: value.Each(gens, value.NewPerm)}
	elements := []perm.Perm{perm.Identity(len(gens[0]))}
	for from := 0; from < len(elements); from++ {
		g.Nodes = append(g.Nodes, value.Node{Value: value.NewPerm(elements[from])})
		for kind, s := range gens {
			x := elements[from].Then(s)
			if !slices.ContainsFunc(elements, x.Equal) {
				elements = append(elements, x)
			}
			g.Edges = append(g.Edges, value.Edge{From: from, To: slices.IndexFunc(elements, x.Equal), Kind: kind})
		}
	}
	return g
}

func TestPlanarCayleyGraphsHaveNoCrossing(t *testing.T) {
	five := perm.Cycle(5, 0, 1, 2, 3, 4)
	for _, c := range []struct {
		a, b   perm.Perm
		planar bool
	}{
		{perm.Cycle(4, 1, 2, 3), perm.Cycle(4, 0, 1, 2), true},
		{perm.Cycle(4, 0, 1, 2, 3), perm.Cycle(4, 0, 1), true},
		{five, perm.Cycle(5, 0, 1).Then(perm.Cycle(5, 2, 3)), true},
		{five, perm.Cycle(5, 0, 3, 2), true},
		{five, perm.Cycle(5, 0, 1, 2), false},
	} {
		p, err := (&writer{ctx: t.Context()}).draw(cayleyGraphOf(c.a, c.b))
		if err != nil || p.hasCrossing() == c.planar || c.planar && p.width > 1500 {
			t.Errorf("%v, %v: %v, %v wide, crossing: %v", c.a, c.b, err, p.width, p.hasCrossing())
		}
	}
}
