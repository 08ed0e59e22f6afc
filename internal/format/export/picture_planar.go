package export

import (
	"context"
	"math"
	"slices"

	"permrepl/internal/format/layout"
	"permrepl/internal/value"
)

// drawFreely draws a graph whose levels mean little: by rings, unless those cross where a planar drawing would not. It
// reports whether either way applies.
func (p *picture) drawFreely(ctx context.Context, g *value.Graph) (bool, error) {
	if g.Hasse {
		return false, nil
	}
	rings, planar := layout.RingsOf(g), layout.PlanarOf(g)
	if rings != nil {
		p.drawRings(g, rings)
	}
	if planar == nil || rings != nil && !p.hasCrossing() || slices.ContainsFunc(g.Edges, func(e value.Edge) bool { return e.From == e.To }) {
		return rings != nil, ctx.Err()
	}
	places, err := planar.Places(ctx)
	if err != nil {
		return false, err
	}
	p.lines = nil
	p.drawAt(g, p.enlarged(places, layout.Arcs(g)))
	return true, nil
}

func (p *picture) hasCrossing() bool {
	for i, l := range p.lines {
		if slices.ContainsFunc(p.lines[:i], l.crosses) {
			return true
		}
	}
	return false
}

func (l line) crosses(other line) bool {
	for i := 1; i < len(l.points); i++ {
		for j := 1; j < len(other.points); j++ {
			if layout.Cross(l.points[i-1].complex(), l.points[i].complex(), other.points[j-1].complex(), other.points[j].complex()) {
				return true
			}
		}
	}
	return false
}

// enlarged stretches a plane drawing until the boxes keep clear of one another and of the lines. As they are wider than high,
// it may stretch further across than down.
func (p *picture) enlarged(places []complex128, arcs []layout.Arc) []complex128 {
	var best []complex128
	least := math.Inf(1)
	for _, aspect := range []float64{1, 1.2, 1.4} {
		wide := make([]complex128, len(places))
		for v, z := range places {
			wide[v] = complex(real(z)*aspect, imag(z))
		}
		if scale := p.leastScale(wide, arcs); scale*scale*aspect*aspect < least {
			best, least = wide, scale*scale*aspect*aspect
			for v := range best {
				best[v] *= complex(scale, 0)
			}
		}
	}
	return best
}

// leastScale returns the factor from which nothing touches, and every line has room for an arrowhead.
func (p *picture) leastScale(places []complex128, arcs []layout.Arc) float64 {
	const samples, shortestLine = 64, 24
	scale := 0.0
	// apart makes room for a box of the given half sizes, about the origin, to leave out z.
	apart := func(z complex128, across, down float64) {
		scale = max(scale, min(across/math.Abs(real(z)), down/math.Abs(imag(z))))
	}
	for v, b := range p.boxes {
		for u, other := range p.boxes[:v] {
			apart(places[v]-places[u], (b.width+other.width)/2+clearance, boxHeight+clearance)
		}
		for _, arc := range arcs {
			from, along := places[arc.From]-places[v], places[arc.To]-places[arc.From]
			if v == arc.From {
				apart(along, (b.width+p.boxes[arc.To].width)/2+shortestLine, boxHeight+shortestLine)
			}
			for i := 0; i <= samples && v != arc.From && v != arc.To; i++ {
				apart(from+along*complex(float64(i)/samples, 0), b.width/2+clearance+2, boxHeight/2+clearance+2)
			}
		}
	}
	return scale
}
