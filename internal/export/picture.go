package export

import (
	"errors"
	"math"
	"slices"

	"permrepl/internal/layout"
	"permrepl/internal/limit"
	"permrepl/internal/value"
)

// The measures of a picture, in pixels.
const (
	letterWidth = 8
	boxHeight   = 26
	boxPadding  = 9
	boxGap      = 18
	margin      = 24
	legendLine  = 22
	sampleWidth = 36 // of a line or box in the legend
)

type point struct{ x, y float64 } // y grows downward

// picture is a drawn graph, in terms that SVG and TikZ share.
type picture struct {
	title         string
	width, height float64
	boxes         []box
	lines         []line
	captions      []caption
}

type box struct {
	centre      point
	width       float64
	label, note string
	marked      bool
}

type line struct {
	points               []point
	stroke               stroke
	arrowEnd, arrowStart bool
}

// caption is a text that starts at a point.
type caption struct {
	at   point
	text string
}

// stroke is how a kind of edge is drawn. The dashes tell kinds apart without colour.
type stroke struct {
	colour string // in hexadecimal
	dashes []int  // lengths on and off
}

func strokeOf(kind int) stroke {
	colours := []string{"0072B2", "D55E00", "009E73", "CC79A7", "B08000", "56B4E9", "555555"}
	dashes := [][]int{nil, {7, 4}, {2, 3}, {9, 3, 2, 3}}
	return stroke{colours[kind%len(colours)], dashes[kind%len(dashes)]}
}

func captionOf(g *value.Graph, level int) string {
	if level < len(g.Levels) {
		return g.Levels[level]
	}
	return ""
}

func textWidth(text string) float64 { return float64(letterWidth * value.Width(text)) }

// drawIfSmall is draw, but returns nil for a graph past the limit on drawings.
func (w *writer) drawIfSmall(g *value.Graph) *picture {
	p, err := w.draw(g)
	if _, large := errors.AsType[*limit.Error](err); !large {
		w.fail(err)
	}
	return p
}

func (w *writer) draw(g *value.Graph) (*picture, error) {
	p := &picture{title: w.plain(g.Title)}
	widths := make([]int, len(g.Nodes))
	for i, node := range g.Nodes {
		label := w.plain(node.Label)
		widths[i] = max(int(textWidth(label))+2*boxPadding, boxHeight)
		p.boxes = append(p.boxes, box{width: float64(widths[i]), label: label, note: w.plain(node.Note), marked: node.Marked})
	}
	l, err := layout.Arrange(w.ctx, g, widths, boxGap)
	if err != nil {
		return nil, err
	}
	d := drawing{picture: p, graph: g, left: margin, top: margin + boxHeight}
	// A wide graph gets taller levels, so that its edges do not lie flat.
	d.step = math.Round(min(max(float64(l.Width)/8, 68), 260))
	d.levels = l.Levels
	for level := range l.Levels {
		if text := w.plain(captionOf(g, level)); text != "" {
			p.captions = append(p.captions, caption{point{margin, d.y(level)}, text})
			d.left = max(d.left, 2*margin+textWidth(text))
		}
	}
	for i, node := range g.Nodes {
		p.boxes[i].centre = point{d.left + float64(l.X[i]), d.y(node.Level)}
	}
	for _, route := range l.Routes {
		p.lines = append(p.lines, d.line(route))
	}
	p.width, p.height = d.left+float64(l.Width)+margin, d.y(0)+boxHeight+margin/2
	p.addLegend(w, g)
	return p, nil
}

func (p *picture) addLegend(w *writer, g *value.Graph) {
	entry := func(text string) (left point) {
		left = point{margin, p.height + legendLine/2}
		text = w.plain(text)
		p.captions = append(p.captions, caption{point{margin + sampleWidth + boxPadding, left.y}, text})
		p.width, p.height = max(p.width, 2*margin+sampleWidth+textWidth(text)), p.height+legendLine+4
		return left
	}
	if g.Mark != "" {
		at := entry(g.Mark)
		p.boxes = append(p.boxes, box{centre: point{at.x + sampleWidth/2, at.y}, width: sampleWidth, marked: true})
	}
	for kind, name := range g.EdgeKinds {
		at := entry(name)
		p.lines = append(p.lines, line{points: []point{at, {at.x + sampleWidth, at.y}}, stroke: strokeOf(kind), arrowEnd: true})
	}
	p.height += margin / 2
}

// drawing turns a layout into the lines of a picture.
type drawing struct {
	*picture
	graph           *value.Graph
	left, top, step float64
	levels          int
}

func (d drawing) y(level int) float64 { return d.top + float64(d.levels-1-level)*d.step }

func (d drawing) line(r layout.Route) line {
	l := line{stroke: stroke{colour: "57606A"}, arrowEnd: !d.graph.Hasse, arrowStart: r.Both}
	shift := 0.0 // keeps apart the edges of several kinds between two nodes
	if kinds := len(d.graph.EdgeKinds); kinds > 0 {
		l.stroke, shift = strokeOf(r.Kind), (float64(r.Kind)-float64(kinds-1)/2)*min(7, 20/float64(kinds))
	}
	from, to := d.boxes[r.From], d.boxes[r.To]
	if from.centre.y == to.centre.y {
		l.points = d.arch(from, to, shift)
		return l
	}
	direction := math.Copysign(1, to.centre.y-from.centre.y)
	var via []point
	for i, x := range r.Via {
		at := point{d.left + float64(x), from.centre.y + direction*d.step*float64(i+1)}
		via = append(via, point{at.x, at.y - direction*boxHeight/2}, point{at.x, at.y + direction*boxHeight/2})
	}
	if via == nil || d.isClear(from.port(to.centre, shift), to.port(from.centre, shift)) {
		l.points = []point{from.port(to.centre, shift), to.port(from.centre, shift)}
	} else {
		l.points = slices.Concat([]point{from.port(via[0], shift)}, via, []point{to.port(via[len(via)-1], shift)})
	}
	return l
}

// port returns where a line toward a point on another level leaves the top or the bottom of the box.
func (b box) port(toward point, shift float64) point {
	dx, dy := toward.x-b.centre.x, toward.y-b.centre.y
	reach := b.width/2 - boxPadding/2
	offset := dx/math.Abs(dy)*boxHeight/2 + shift
	return point{b.centre.x + reach*math.Tanh(offset/reach), b.centre.y + math.Copysign(boxHeight/2, dy)}
}

// isClear reports whether the straight line between two ports misses the boxes on the levels between them.
func (d drawing) isClear(a, b point) bool {
	slope := (b.x - a.x) / (b.y - a.y)
	return !slices.ContainsFunc(d.boxes, func(o box) bool {
		between := (o.centre.y-a.y)*(o.centre.y-b.y) < 0
		return between && math.Abs(a.x+slope*(o.centre.y-a.y)-o.centre.x) < o.width/2+math.Abs(slope)*boxHeight/2+boxGap/3
	})
}

// arch returns a curve over the level, between two of its boxes or from one to itself.
func (d drawing) arch(from, to box, shift float64) []point {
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
