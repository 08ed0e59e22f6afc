package layout

import (
	"cmp"
	"slices"

	"permrepl/internal/limit"
	"permrepl/internal/value"
)

// layers is a graph in which no edge skips a level, because waypoints stand in the way.
type layers struct {
	vertices []vertex // the nodes of the graph, then the waypoints
	nodes    int
	rows     [][]int // the vertices of each level, from the left
	arcs     []Arc
	paths    [][]int // the vertices along each arc, its ends included
}

// vertex is a node or a waypoint.
type vertex struct {
	level, rank, x       int   // rank is the position in the row
	above, below, beside []int // the neighbours, once for each arc
}

func newLayers(g *value.Graph) (*layers, error) {
	if err := limit.Drawing.Check(Size(g)); err != nil {
		return nil, err
	}
	l := &layers{nodes: len(g.Nodes), arcs: arcsOf(g)}
	for _, node := range g.Nodes {
		l.addVertex(node.Level)
	}
	for _, arc := range l.arcs {
		from, to := g.Nodes[arc.From].Level, g.Nodes[arc.To].Level
		path := []int{arc.From}
		for step, level := cmp.Compare(to, from), from; level+step != to; level += step {
			path = append(path, l.addVertex(level+step))
		}
		path = append(path, arc.To)
		for i := 1; i < len(path); i++ {
			l.join(path[i-1], path[i])
		}
		l.paths = append(l.paths, path)
	}
	return l, nil
}

// arcsOf pairs each edge with its opposite, if it has one.
func arcsOf(g *value.Graph) []Arc {
	var arcs []Arc
	unpaired := map[value.Edge]int{}
	for _, e := range g.Edges {
		back := value.Edge{From: e.To, To: e.From, Kind: e.Kind}
		if i, found := unpaired[back]; found {
			arcs[i].Both = true
			delete(unpaired, back)
			continue
		}
		unpaired[e] = len(arcs)
		arcs = append(arcs, Arc{Edge: e})
	}
	return arcs
}

func (l *layers) addVertex(level int) int {
	for len(l.rows) <= level {
		l.rows = append(l.rows, nil)
	}
	v := len(l.vertices)
	l.vertices = append(l.vertices, vertex{level: level, rank: len(l.rows[level])})
	l.rows[level] = append(l.rows[level], v)
	return v
}

func (l *layers) join(u, v int) {
	a, b := &l.vertices[u], &l.vertices[v]
	switch {
	case a.level < b.level:
		a.above, b.below = append(a.above, v), append(b.below, u)
	case a.level > b.level:
		a.below, b.above = append(a.below, v), append(b.above, u)
	case u != v:
		a.beside, b.beside = append(a.beside, v), append(b.beside, u)
	}
}

func (l *layers) isNode(v int) bool { return v < l.nodes }

// order lists the vertices of each level from the left.
type order [][]int

func (o order) clone() order {
	c := make(order, len(o))
	for level, row := range o {
		c[level] = slices.Clone(row)
	}
	return c
}

func (l *layers) setOrder(o order) {
	l.rows = o.clone()
	for _, row := range l.rows {
		l.renumber(row)
	}
}

// inOrder returns a copy in the given order.
func (l *layers) inOrder(o order) *layers {
	c := *l
	c.vertices = slices.Clone(l.vertices)
	c.setOrder(o)
	return &c
}

func (l *layers) renumber(row []int) {
	for rank, v := range row {
		l.vertices[v].rank = rank
	}
}

// effort returns how many times to repeat a step whose cost grows with the graph: most for a small graph, at least once.
func (l *layers) effort(budget, most int) int {
	return min(most, 1+budget/(1+len(l.vertices)+len(l.arcs)))
}
