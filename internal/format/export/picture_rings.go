package export

import (
	"math"
	"math/cmplx"
	"slices"

	"permrepl/internal/format/layout"
	"permrepl/internal/value"
)

// drawRings places the boxes of a Cayley graph, and adds its lines.
func (p *picture) drawRings(g *value.Graph, rings *layout.Rings) {
	const shortestLine = 52 // leaves room for an arrowhead and a few dashes
	widest := slices.MaxFunc(p.boxes, func(a, b box) int { return int(a.width - b.width) }).width
	p.drawAt(g, rings.Plane(g, widest+shortestLine))
}

// clearance is how far a line stays from a box that it passes.
const clearance = 7

// drawAt puts the boxes at the given centres, and joins them.
func (p *picture) drawAt(g *value.Graph, centres []complex128) {
	for v, z := range centres {
		p.boxes[v].centre = pointAt(z)
	}
	var middle complex128
	for _, z := range centres {
		middle += z / complex(float64(len(centres)), 0)
	}
	joined := map[[2]int]int{}
	for _, arc := range layout.Arcs(g) {
		ends := [2]int{min(arc.From, arc.To), max(arc.From, arc.To)}
		points := p.clearCurve(arc.From, arc.To, middle, joined[ends])
		joined[ends]++
		p.lines = append(p.lines, line{arc: arc, points: points, stroke: strokeOf(arc.Kind), arrowEnd: !arc.Both})
	}
	p.moveToCorner()
}

func pointAt(z complex128) point { return point{real(z), imag(z)} }

func (a point) complex() complex128 { return complex(a.x, a.y) }

func (b box) covers(a point, gap float64) bool {
	return math.Abs(a.x-b.centre.x) < b.width/2+gap && math.Abs(a.y-b.centre.y) < boxHeight/2+gap
}

// clearCurve returns the flattest line between two boxes that misses the others, after skipping those that are taken. It
// bends away from the middle of the picture where it has the choice.
func (p *picture) clearCurve(from, to int, middle complex128, taken int) (points []point) {
	const tries, rise = 15, 14
	a, b := p.boxes[from].centre.complex(), p.boxes[to].centre.complex()
	side := (b - a) / complex(cmplx.Abs(b-a), 0) * 1i
	if real(cmplx.Conj(side)*((a+b)/2-middle+complex(0.1, 0.2))) < 0 {
		side = -side
	}
	for try := range tries {
		points = curve(a, b, side*complex(float64((try+1)/2*rise*(try%2*2-1)), 0))
		points = slices.DeleteFunc(points, func(x point) bool { return p.boxes[from].covers(x, 1) || p.boxes[to].covers(x, 1) })
		blocked := slices.ContainsFunc(p.boxes, func(o box) bool {
			return o != p.boxes[from] && o != p.boxes[to] && slices.ContainsFunc(points, func(x point) bool { return o.covers(x, clearance) })
		})
		if !blocked {
			if taken--; taken < 0 {
				return thinned(points, try == 0)
			}
		}
	}
	return thinned(points, false)
}

// curve returns a point for every two pixels of a line that rises by the given offset, steeply at its ends.
func curve(a, b, offset complex128) []point {
	points := make([]point, int(cmplx.Abs(b-a)/2)+2)
	for i := range points {
		t := float64(i) / float64(len(points)-1)
		points[i] = pointAt(a + (b-a)*complex(t, 0) + offset*complex(1-math.Pow(2*t-1, 4), 0))
	}
	return points
}

// thinned keeps enough points for a line to look smooth.
func thinned(points []point, straight bool) []point {
	every := 4
	if straight {
		every = len(points)
	}
	var kept []point
	for i := 0; i < len(points)-2; i += every {
		kept = append(kept, points[i])
	}
	return append(kept, points[len(points)-1])
}

// moveToCorner shifts a picture into its margins, and measures it.
func (p *picture) moveToCorner() {
	low, high := p.boxes[0].centre, p.boxes[0].centre
	take := func(a point, reach point) {
		low = point{min(low.x, a.x-reach.x), min(low.y, a.y-reach.y)}
		high = point{max(high.x, a.x+reach.x), max(high.y, a.y+reach.y)}
	}
	for _, b := range p.boxes {
		take(b.centre, point{b.width / 2, boxHeight / 2})
	}
	for _, l := range p.lines {
		for _, a := range l.points {
			take(a, point{})
		}
	}
	shift := complex(margin, margin+boxHeight/2) - low.complex()
	for i, b := range p.boxes {
		p.boxes[i].centre = pointAt(b.centre.complex() + shift)
	}
	for _, l := range p.lines {
		for i, a := range l.points {
			l.points[i] = pointAt(a.complex() + shift)
		}
	}
	p.width, p.height = high.x+real(shift)+margin, high.y+imag(shift)+margin/2
}
