package view

import (
	"cmp"
	"fmt"
	"image"
	"slices"

	"permrepl/internal/value"
	"permrepl/ui/internal/render"
)

// neighbourhood is the state of a graph screen that shows one node, under the nodes that its edges lead to and over
// those that edges come from.
type neighbourhood struct {
	offset      int // of the cursor from the current node, in nodes downward
	top, height int // of the lines last drawn
}

func (g *graph) browsingActions() []offer {
	offers := []offer{
		{down, "choose", "choose a neighbour"},
		{open, "go", "go to the neighbour, or open the node in the middle"},
		{left, "next", "go to the previous or the next node, level by level"},
		{pageUp, "", "go up or down by a page"},
	}
	if g.size <= drawable {
		offers = append(offers, offer{toggle, "draw", "show the drawing"})
	}
	return offers
}

func (g *graph) browse(a action) {
	if a != left && a != right {
		g.offset = clamp(g.offset+a.scroll(max(g.height, 1)), -len(g.out[g.current]), len(g.in[g.current]))
		return
	}
	nodes := slices.Concat(g.levels...)
	g.visit(nodes[clamp(slices.Index(nodes, g.current)+a.travel(image.Point{}).X, 0, len(nodes)-1)])
}

// enter goes to the neighbour under the cursor, and reports whether there is one.
func (g *graph) enter() bool {
	if !g.browsing || g.offset == 0 {
		return false
	}
	g.visit(g.underCursor())
	return true
}

// edgeAt returns the edge to the neighbour at an offset other than 0.
func (g *graph) edgeAt(offset int) value.Edge {
	if offset < 0 {
		return g.out[g.current][-offset-1]
	}
	return g.in[g.current][offset-1]
}

func (g *graph) neighbourAt(offset int) int {
	switch {
	case offset < 0:
		return g.edgeAt(offset).To
	case offset > 0:
		return g.edgeAt(offset).From
	}
	return g.current
}

// drawNeighbours numbers its lines from the current node, which has a line of headings on either side.
func (g *graph) drawNeighbours(size image.Point) []string {
	highest, lowest := -len(g.out[g.current])-1, len(g.in[g.current])+1
	cursor := g.offset + clamp(g.offset, -1, 1)
	g.height = size.Y
	g.top = clamp(keepInSight(g.top, size.Y, cursor, cursor+1), highest, lowest+1-size.Y)
	var lines []string
	for line := g.top; line <= lowest && len(lines) < size.Y; line++ {
		if line == -1 || line == 1 {
			lines = append(lines, g.heading(line))
		} else {
			lines = append(lines, g.neighbourLine(line-clamp(line, -1, 1), size.X))
		}
	}
	return lines
}

// heading counts the neighbours on the side with the given sign.
func (g *graph) heading(side int) string {
	t := g.page.Theme
	arrow, edges, words := t.Glyphs.Up, g.out[g.current], [...]string{"directly above", "that its edges lead to"}
	if side > 0 {
		arrow, edges, words = t.Glyphs.Down, g.in[g.current], [...]string{"directly below", "with an edge to it"}
	}
	if !g.Hasse {
		words[0] = words[1]
	}
	return t.Dim.Render(fmt.Sprintf("    %s %s %s", arrow, value.Count(len(edges), "node"), words[0]))
}

func (g *graph) neighbourLine(offset, width int) string {
	const labelWidth = 12
	t, v := g.page.Theme, g.neighbourAt(offset)
	pointer := "  "
	if offset == g.offset {
		pointer = t.Accent.Render(t.Glyphs.Pointer) + " "
	}
	node := g.Nodes[v]
	remark := cmp.Or(g.page.Clean(node.Note), g.page.Caption(g.Graph, node.Level))
	if offset == 0 {
		row := g.levels[node.Level]
		return pointer + render.Pad(g.page.Node(g.Graph, v), labelWidth+4) + " " + t.Strong.Render(remark) +
			t.Dim.Render(fmt.Sprintf("  %d/%d on its level", slices.Index(row, v)+1, len(row)))
	}
	if kind := g.kind(g.edgeAt(offset)); kind != "" {
		remark = t.Dim.Render("by ") + kind + "  " + remark
	}
	if _, isGroup := node.Value.(*value.Group); isGroup { // subgroups that look alike differ in their generators
		remark += "  " + g.page.Line(g.ctx, node.Value, width)
	}
	return "    " + pointer + render.Pad(g.page.Node(g.Graph, v), labelWidth) + " " + remark
}
