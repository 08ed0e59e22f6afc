package export

import (
	"math"
	"slices"

	"permrepl/internal/format/layout"
	"permrepl/internal/value"
)

// drawing turns a layout into the lines of a picture.
type drawing struct {
	*picture
	graph           *value.Graph
	left, top, step float64
	levels          int
}

func (d drawing) y(level int) float64 { return d.top + float64(d.levels-1-level)*d.step }

// waypoints returns where a route enters and leaves each level that it passes.
func (d drawing) waypoints(r layout.Route) []point {
	from, to := d.boxes[r.From].centre, d.boxes[r.To].centre
	direction := math.Copysign(1, to.y-from.y)
	var via []point
	for i, x := range r.Via {
		at := point{d.left + float64(x), from.y + direction*d.step*float64(i+1)}
		via = append(via, point{at.x, at.y - direction*boxHeight/2}, point{at.x, at.y + direction*boxHeight/2})
	}
	return via
}

// isClear reports whether the straight line between the ends of a route misses the obstacles.
func (d drawing) isClear(r layout.Route, obstacles []box) bool {
	a, b := d.boxes[r.From].centre, d.boxes[r.To].centre
	slope := (b.x - a.x) / (b.y - a.y)
	return len(r.Via) == 0 || !slices.ContainsFunc(obstacles, func(o box) bool {
		between := (o.centre.y-a.y)*(o.centre.y-b.y) < 0
		return between && math.Abs(a.x+slope*(o.centre.y-a.y)-o.centre.x) < o.width/2+math.Abs(slope)*boxHeight/2+boxGap/3
	})
}

// route adds the lines. One is straight, as in a textbook, unless a box or the bend of another line is in its way.
func (d drawing) route(routes []layout.Route) {
	const most = 300 // lines; in a larger picture all follow their waypoints, which is quicker and as clear
	via := make([][]point, len(routes))
	obstacles := slices.Clone(d.boxes)
	for known := 0; known < len(obstacles); {
		known = len(obstacles)
		for i, r := range routes {
			if via[i] != nil || len(routes) <= most && d.isClear(r, obstacles) {
				continue
			}
			via[i] = d.waypoints(r)
			for _, bend := range via[i] {
				obstacles = append(obstacles, box{centre: bend})
			}
		}
	}
	for i, r := range routes {
		d.lines = append(d.lines, d.line(r, via[i]))
	}
}

func (d drawing) line(r layout.Route, via []point) line {
	l := line{arc: r.Arc, stroke: stroke{colour: "57606A", variable: "dim"}, arrowEnd: !d.graph.Hasse, arrowStart: r.Both}
	shift := 0.0 // keeps apart the edges of several kinds between two nodes
	if kinds := len(d.graph.EdgeKinds); kinds > 0 {
		l.stroke, shift = strokeOf(r.Kind), (float64(r.Kind)-float64(kinds-1)/2)*min(7, 20/float64(kinds))
	}
	from, to := d.boxes[r.From], d.boxes[r.To]
	if from.centre.y == to.centre.y {
		l.points = arch(from, to, shift)
		return l
	}
	path := slices.Concat([]point{from.centre}, tightened(from.centre, via, to.centre), []point{to.centre})
	last := len(path) - 1
	path[0], path[last] = from.port(path[1], shift), to.port(path[last-1], shift)
	l.points = rounded(rounded(rounded(path)))
	return l
}

// tightened returns the waypoints that a line between two centres cannot do without.
func tightened(from point, via []point, to point) []point {
	var kept []point
	for len(via) > 0 && !canSkip(from, via, to) {
		next := len(via) - 1
		for next > 0 && !canSkip(from, via[:next], via[next]) {
			next--
		}
		from, kept, via = via[next], append(kept, via[next]), via[next+1:]
	}
	return kept
}

// rounded cuts the corners of a path.
func rounded(path []point) []point {
	const longestCut = 14
	toward := func(a, b point) point {
		share := min(0.25, longestCut/math.Hypot(b.x-a.x, b.y-a.y))
		return point{a.x + share*(b.x-a.x), a.y + share*(b.y-a.y)}
	}
	result := []point{path[0]}
	for i := 1; i < len(path)-1; i++ {
		result = append(result, toward(path[i], path[i-1]), toward(path[i], path[i+1]))
	}
	return append(result, path[len(path)-1])
}

// port returns where a line toward a point on another level leaves the top or the bottom of the box.
func (b box) port(toward point, shift float64) point {
	dx, dy := toward.x-b.centre.x, toward.y-b.centre.y
	reach := b.width/2 - boxPadding/2
	offset := dx/math.Abs(dy)*boxHeight/2 + shift
	return point{b.centre.x + reach*math.Tanh(offset/reach), b.centre.y + math.Copysign(boxHeight/2, dy)}
}

// canSkip reports whether the straight line between two points stays so near the waypoints between them that it
// meets neither a box nor the next line.
func canSkip(a point, via []point, b point) bool {
	slope := (b.x - a.x) / (b.y - a.y)
	return !slices.ContainsFunc(via, func(p point) bool { return math.Abs(a.x+slope*(p.y-a.y)-p.x) > boxGap/3 })
}

// arch returns a curve over the level, between two of its boxes or from one to itself.
func arch(from, to box, shift float64) []point {
	const segments = 16
	side := math.Copysign(1, to.centre.x-from.centre.x)
	start, end := from.centre.x+side*from.width/4, to.centre.x-side*to.width/4
	rise := min(boxHeight/2+math.Abs(end-start)/10, margin+boxHeight/4) + shift/2
	points := make([]point, segments+1)
	for i := range points {
		angle := math.Pi * float64(i) / segments
		points[i] = point{start + (end-start)*(1-math.Cos(angle))/2, from.centre.y - boxHeight/2 - rise*math.Sin(angle)}
	}
	return points
}
