package value

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"permrepl/internal/core/perm"
)

// Graph is a graph whose nodes stand in levels. Level 0 is drawn lowest.
type Graph struct {
	Title  string
	Nodes  []Node
	Edges  []Edge
	Levels []string // a caption for each level, such as "order 4"
	// Hasse says that every edge leads to a higher level and needs no arrowhead. Otherwise an edge may lead anywhere.
	Hasse bool
	// EdgeKinds names the kinds of edge, such as the generators of a Cayley graph. It is nil if all are alike.
	EdgeKinds []string
	// Products is set where each edge stands for a product, to the order in which they were taken.
	Products *perm.Composition
	// Generators is set for a Cayley graph, and has the element of each kind of edge.
	Generators []Value
	// Mark says what a marked node is, such as "normal".
	Mark string
}

// Node is a vertex of a Graph.
type Node struct {
	Value  Value
	Label  string // a few characters, for the drawing
	Note   string // one line more, for a status line
	Level  int
	Marked bool
	Count  int // of the subgroups that it stands for, if several
	Class  int // of conjugate subgroups in a lattice, from 1; else 0
}

// Edge joins two nodes, by their positions. Kind is a position in the graph's EdgeKinds.
type Edge struct{ From, To, Kind int }

// Noun implements Value.
func (*Graph) Noun() string { return "a graph" }

// Form implements Value. It only names the graph; see Display.
func (g *Graph) Form(context.Context, Style) (Form, error) {
	return titled(fmt.Sprintf("graph of %s and %s", Count(len(g.Nodes), "node"), Count(len(g.Edges), "edge")), g.Title), nil
}

func (g *Graph) writeLines(p *printer) { p.table(g.Adjacency(), "") }

// Lifted implements Liftable.
func (g *Graph) Lifted(ctx context.Context, l Lifting) (Value, error) {
	lifted := *g
	lifted.Nodes = slices.Clone(g.Nodes)
	for i, node := range g.Nodes {
		lifted.Nodes[i].Value = l.quick(node.Value)
	}
	if g.Generators != nil {
		lifted.Generators = Each(g.Generators, l.quick)
	}
	return &lifted, ctx.Err()
}

// defaultName matches the name of a generator that the user has not named.
var defaultName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^g\d+_*$`) })

// Named returns the graph as it is drawn: a lattice or a Cayley graph with each node labelled by the subgroup or the
// element that it is, if that takes at most so many bytes, and each kind of edge by its generator.
func (g *Graph) Named(ctx context.Context, s Style, longest int) *Graph {
	const mostNodes = 3000 // beyond that nothing is drawn whole, and generators take a while to find
	if g.Generators == nil && !g.Hasse || len(g.Nodes) > mostNodes {
		return g
	}
	if s.Notation == perm.Spaced {
		s.Notation = perm.Compact
	}
	named := *g
	named.Nodes, named.EdgeKinds = slices.Clone(g.Nodes), slices.Clone(g.EdgeKinds)
	for i, node := range g.Nodes {
		if node.Value == nil || g.Hasse && !Is[*Group](node.Value) {
			continue
		}
		label := Brief(ctx, node.Value, s, longest)
		if !Is[Text](node.Value) && g.Generators != nil {
			label = strings.ReplaceAll(label, ", ", ",")
		}
		if node.Count > 1 {
			label += fmt.Sprintf(" (%d)", node.Count)
		}
		if !g.Hasse || !strings.Contains(label, "…") {
			named.Nodes[i].Label = label
		}
	}
	for kind, x := range g.Generators {
		switch name, text := g.EdgeKinds[kind], Brief(ctx, x, s, longest); {
		case DomainOf(x).IsAdditive():
			named.EdgeKinds[kind] = "+ " + text
		case name == text || defaultName().MatchString(name):
			named.EdgeKinds[kind] = text
		default:
			named.EdgeKinds[kind] = name + " = " + text
		}
	}
	return &named
}

// Caption returns the caption of a level, which may be empty.
func (g *Graph) Caption(level int) string {
	if level < len(g.Levels) {
		return g.Levels[level]
	}
	return ""
}

// Adjacency returns the graph as a table, with a numbered row for each node that says where its edges lead.
func (g *Graph) Adjacency() *Table {
	kinds := g.EdgeKinds
	switch {
	case kinds != nil:
	case g.Hasse:
		kinds = []string{"below"}
	default:
		kinds = []string{"edges to"}
	}
	targets := make([][]int, len(g.Nodes)*len(kinds))
	for _, e := range g.Edges {
		targets[e.From*len(kinds)+e.Kind] = append(targets[e.From*len(kinds)+e.Kind], e.To)
	}
	heads := []string{"node", "level", "label"}
	if g.Mark != "" {
		heads = append(heads, g.Mark)
	}
	firstKind := len(heads)
	heads = append(heads, kinds...)
	if slices.ContainsFunc(g.Nodes, func(n Node) bool { _, isGroup := n.Value.(*Group); return isGroup }) {
		heads = append(heads, "generators") // other values are their own labels
	}
	t := &Table{Title: g.Title, ColumnHeads: Texts(heads), Height: len(g.Nodes), Width: len(heads)}
	t.Cell = func(row, column int) Value {
		node := g.Nodes[row]
		switch kind := column - firstKind; {
		case column == 0:
			return NewPoint(row)
		case column == 1 && node.Level < len(g.Levels):
			return Text(g.Levels[node.Level])
		case column == 1:
			return NewInt(node.Level)
		case column == 2:
			return Text(node.Label)
		case kind < 0:
			return Bool(node.Marked)
		case kind < len(kinds):
			return PointList(targets[row*len(kinds)+kind])
		}
		return node.Value
	}
	return t
}
