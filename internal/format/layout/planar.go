package layout

import (
	"slices"

	"permrepl/internal/value"
)

// mostPlanar is the number of nodes up to which a graph is tested for planarity.
const mostPlanar = 256

// Planar is a graph with an embedding in the plane. Loops and repeated edges play no part in it.
type Planar struct {
	neighbours [][]int
	faces      [][]int // each a cycle of nodes
}

// PlanarOf returns an embedding of a small graph that has no cut vertex, as no Cayley graph has, or nil if there is none.
//
// It is the method of Demoucron, Malgrange and Pertuiset. A cycle is drawn first. The rest falls into bridges: single edges,
// and components with the edges that attach them. A bridge fits a face that holds all its attachments. If one fits nowhere,
// the graph is not planar. Otherwise a path through a bridge splits a face that it fits, and any choice will do so long as a
// bridge that fits only one face goes first.
func PlanarOf(g *value.Graph) *Planar {
	n := len(g.Nodes)
	if n < 3 || n > mostPlanar {
		return nil
	}
	e := embedding{Planar: Planar{neighbours: make([][]int, n)}, placed: make([]bool, n), drawn: map[[2]int]bool{}}
	edges := 0
	for _, edge := range g.Edges {
		if u, v := edge.From, edge.To; u != v && !slices.Contains(e.neighbours[u], v) {
			e.neighbours[u], e.neighbours[v] = append(e.neighbours[u], v), append(e.neighbours[v], u)
			edges++
		}
	}
	if edges > 3*n-6 || len(e.neighbours[0]) == 0 { // by Euler's formula
		return nil
	}
	first := []int{0, e.neighbours[0][0]} // one edge has one face, which the first path splits into the two sides of a cycle
	e.draw(first)
	e.faces = [][]int{first}
	for len(e.drawn) < edges {
		if !e.extend() {
			return nil
		}
	}
	if slices.Contains(e.placed, false) {
		return nil
	}
	return &e.Planar
}

// embedding is one that is being made.
type embedding struct {
	Planar
	placed []bool
	drawn  map[[2]int]bool
}

func (e *embedding) draw(path []int) {
	for i, v := range path {
		if e.placed[v] = true; i > 0 {
			e.drawn[[2]int{min(v, path[i-1]), max(v, path[i-1])}] = true
		}
	}
}

// bridge is given by the nodes at which it is attached, and a path through it between two of them.
type bridge struct{ attachments, path []int }

func (e *embedding) bridges() []bridge {
	var all []bridge
	before := slices.Repeat([]int{-1}, len(e.placed))
	for u, neighbours := range e.neighbours {
		for _, v := range neighbours {
			switch {
			case !e.placed[u]:
			case !e.placed[v] && before[v] < 0:
				all = append(all, e.component(u, v, before))
			case e.placed[v] && u < v && !e.drawn[[2]int{u, v}]:
				all = append(all, bridge{[]int{u, v}, []int{u, v}})
			}
		}
	}
	return all
}

// component searches breadth first from a node that is not placed, and notes for each node the one before it.
func (e *embedding) component(from, start int, before []int) bridge {
	b := bridge{attachments: []int{from}}
	before[start] = from
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		for _, v := range e.neighbours[queue[0]] {
			switch {
			case !e.placed[v] && before[v] < 0:
				before[v], queue = queue[0], append(queue, v)
			case e.placed[v] && !slices.Contains(b.attachments, v):
				if b.attachments = append(b.attachments, v); b.path == nil {
					b.path = pathBack([]int{v, queue[0]}, from, before)
				}
			}
		}
	}
	return b
}

func pathBack(path []int, to int, before []int) []int {
	for path[len(path)-1] != to {
		path = append(path, before[path[len(path)-1]])
	}
	return path
}

// extend draws one more path, if it can.
func (e *embedding) extend() bool {
	facesAt := make([][]int, len(e.placed))
	for f, face := range e.faces {
		for _, v := range face {
			facesAt[v] = append(facesAt[v], f)
		}
	}
	var path, choices []int
	for _, b := range e.bridges() {
		fitting := slices.Clone(facesAt[b.attachments[0]])
		for _, v := range b.attachments {
			fitting = slices.DeleteFunc(fitting, func(f int) bool { return !slices.Contains(facesAt[v], f) })
		}
		if len(fitting) == 0 || b.path == nil {
			return false
		}
		if path == nil || len(fitting) < len(choices) {
			path, choices = b.path, fitting
		}
	}
	if path == nil {
		return false
	}
	face := e.faces[choices[0]]
	start := slices.Index(face, path[0])
	face = slices.Concat(face[start:], face[:start])
	end, inner := slices.Index(face, path[len(path)-1]), slices.Clone(path[1:len(path)-1])
	e.faces = append(e.faces, slices.Concat(face[:1], inner, face[end:]))
	slices.Reverse(inner)
	e.faces[choices[0]] = slices.Concat(face[:end+1], inner)
	e.draw(path)
	return true
}
