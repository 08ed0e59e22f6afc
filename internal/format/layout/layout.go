// Package layout places the nodes and edges of a layered graph.
//
// It follows Sugiyama's scheme: an edge gets a waypoint on each level that it passes, each level is ordered to make
// few crossings, and then spaced to make edges short and upright. Arrange stops there, which is enough for a picture
// with slanted lines. Wire goes on to route the edges through a grid of character cells.
//
// The same graph always gives the same layout.
package layout

import (
	"context"

	"permrepl/internal/value"
)

// Arc is a line of the drawing: an edge, or two opposite edges of one kind.
type Arc struct {
	value.Edge
	Both bool // there is also an edge back
}

// Layout gives horizontal positions, in the caller's unit. The height of a node is its level.
type Layout struct {
	Width  int
	Levels int
	X      []int // the centre of each node
	Routes []Route
}

// Route is the way of an arc. One within a level, or from a node to itself, has no waypoints and is best drawn bent.
type Route struct {
	Arc
	Via []int // where it passes each level between its ends, starting next to From
}

// Arrange lays out a graph whose nodes have the given widths, keeping them at least gap apart. A waypoint needs
// three quarters of that beside a node, and half beside another waypoint. It refuses a graph past limit.Drawing.
func Arrange(ctx context.Context, g *value.Graph, widths []int, gap int) (*Layout, error) {
	l, err := newLayers(g, false)
	if err != nil {
		return nil, err
	}
	orders, err := l.goodOrders(ctx)
	if err != nil {
		return nil, err
	}
	l.setOrder(orders[0])
	reach := func(v int) int {
		if l.isNode(v) {
			return (widths[v] + 1) / 2
		}
		return 0
	}
	between := func(u, v int) int {
		switch {
		case l.isNode(u) && l.isNode(v):
			return gap
		case l.isNode(u) || l.isNode(v):
			return gap * 3 / 4
		}
		return gap / 2
	}
	width, err := l.place(ctx, spacing{before: reach, after: reach, gap: between, pitch: 1})
	if err != nil {
		return nil, err
	}
	result := &Layout{Width: width, Levels: len(l.rows)}
	for _, node := range l.vertices[:l.nodes] {
		result.X = append(result.X, node.x)
	}
	for i, path := range l.paths {
		route := Route{Arc: l.arcs[i]}
		for _, v := range path[1 : len(path)-1] {
			route.Via = append(route.Via, l.vertices[v].x)
		}
		result.Routes = append(result.Routes, route)
	}
	return result, nil
}

// Size counts the nodes, edges and waypoints of a graph, on which the cost of laying it out depends.
func Size(g *value.Graph) int {
	size := len(g.Nodes)
	for _, e := range g.Edges {
		size += max(1, abs(g.Nodes[e.From].Level-g.Nodes[e.To].Level))
	}
	return size
}

func abs(n int) int { return max(n, -n) }
