package group

import "permrepl/internal/orbit"

// OnSets returns the action on disjoint sets of points, such as blocks. The caller vouches that g permutes them.
func (g *Group) OnSets(sets [][]int) *Hom {
	return NewHom(g, len(sets), mapped(g.Generators(), orbit.Induced(g.degree, sets)))
}
