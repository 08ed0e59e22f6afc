package export

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"permrepl/internal/format/layout"
	"permrepl/internal/format/typeset"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// The measures of a picture, in pixels.
const (
	letterWidth = 8
	boxHeight   = 26
	boxPadding  = 9
	boxGap      = 20
	margin      = 24
	legendLine  = 22
	sampleWidth = 36 // of a line or box in the legend
)

// longestLabel keeps two 2 x 2 matrices, or two permutations of nine points, but no more.
const longestLabel = 42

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
	centre point
	width  float64
	label  label
	note   string
	marked bool
	node   int // its place in the graph, or inLegend
	class  int // see value.Node
}

const inLegend = -1

// label is a text in a picture. One that a user wrote is not typeset.
type label struct {
	typeset.Prose
	verbatim bool
}

func (l label) tex() string {
	if l.verbatim {
		return typeset.TeXText(l.Text)
	}
	return l.TeX()
}

func (l label) svg() string {
	if l.verbatim {
		return typeset.Escape(l.Text)
	}
	return typeset.SVG.Prose(l.Prose)
}

// labelOf returns a text that speaks of a value, which may be nil.
func (w *writer) labelOf(text string, v value.Value) label {
	return label{typeset.Prose{Text: w.plain(text), Tuples: w.isOfTuples(v)}, v != nil && w.isWords(v)}
}

// isOfTuples reports whether v is a tuple, or is written as some in brackets.
func (w *writer) isOfTuples(v value.Value) bool {
	if v == nil {
		return false
	}
	form, _ := v.Form(w.ctx, w.style) // an error ends the picture anyway
	list, _ := form.(value.Brackets)
	return typeset.IsTuple(w.ctx, v, w.style) || len(list.Items) > 0 && typeset.IsTuple(w.ctx, list.Items[0], w.style)
}

type line struct {
	arc                  layout.Arc // in the legend, From is inLegend
	points               []point
	stroke               stroke
	arrowEnd, arrowStart bool
}

// caption is a text that starts at a point.
type caption struct {
	at point
	label
	class string // in SVG
}

// stroke is how a kind of edge is drawn. The dashes tell kinds apart without colour.
type stroke struct {
	colour   string // in hexadecimal
	dashes   []int  // lengths on and off
	variable string // of CSS, which overrides the colour
}

func strokeOf(kind int) stroke {
	colours := []string{"0072B2", "D55E00", "009E73", "CC79A7", "B08000", "56B4E9", "555555"}
	dashes := [][]int{nil, {7, 4}, {2, 3}, {9, 3, 2, 3}}
	return stroke{colours[kind%len(colours)], dashes[kind%len(dashes)], "kind-" + strconv.Itoa(kind%len(colours))}
}

func textWidth(text string) float64 { return float64(letterWidth * value.Width(text)) }

// width is roughly that of the label when it is set: stars and carets go, and punctuation is narrow.
func (l label) width() float64 {
	width := textWidth(l.Text)
	for _, r := range l.Text {
		switch {
		case l.verbatim:
		case r == '*' || r == '^':
			width -= letterWidth
		case strings.ContainsRune(" ,()[]<>", r):
			width -= letterWidth / 4
		}
	}
	return width
}

// drawIfSmall is draw, but returns nil for a graph past the limit on drawings.
func (w *writer) drawIfSmall(g *value.Graph) *picture {
	if w.within(layout.Size(g), mostDrawn) < layout.Size(g) {
		return nil
	}
	p, err := w.draw(g)
	if !limit.Refused(err) {
		w.fail(err)
	}
	return p
}

func (w *writer) draw(g *value.Graph) (*picture, error) {
	g = g.Named(w.ctx, w.style, longestLabel)
	p := &picture{title: w.plain(g.Title)}
	widths := make([]int, len(g.Nodes))
	for i, node := range g.Nodes {
		label := w.labelOf(node.Label, node.Value)
		widths[i] = max(int(label.width())+2*boxPadding, boxHeight)
		p.boxes = append(p.boxes, box{width: float64(widths[i]), label: label, note: w.plain(node.Note), marked: node.Marked, node: i, class: node.Class})
	}
	if drawn, err := p.drawFreely(w.ctx, g); err != nil {
		return nil, err
	} else if drawn {
		p.addLegend(w, g)
		return p, nil
	}
	l, err := layout.Arrange(w.ctx, g, widths, boxGap)
	if err != nil {
		return nil, err
	}
	d := drawing{picture: p, graph: g, left: margin, top: margin + boxHeight}
	// A wide graph gets taller levels, so that its edges do not lie flat; but it keeps to the shape of a screen.
	d.step = math.Round(min(max(float64(l.Width)/float64(max(2*l.Levels-2, 8)), 64), 260))
	d.levels = l.Levels
	for level := range l.Levels {
		if text := w.plain(g.Caption(level)); text != "" {
			p.captions = append(p.captions, caption{point{margin, d.y(level)}, label{typeset.Prose{Text: text}, true}, "level"})
			d.left = max(d.left, 2*margin+textWidth(text))
		}
	}
	for i, node := range g.Nodes {
		p.boxes[i].centre = point{d.left + float64(l.X[i]), d.y(node.Level)}
	}
	d.route(l.Routes)
	p.width, p.height = d.left+float64(l.Width)+margin, d.y(0)+boxHeight+margin/2
	p.addLegend(w, g)
	return p, nil
}

func (p *picture) addLegend(w *writer, g *value.Graph) {
	entry := func(text label) (left point) {
		left = point{margin, p.height + legendLine/2}
		p.captions = append(p.captions, caption{point{margin + sampleWidth + boxPadding, left.y}, text, "key"})
		p.width, p.height = max(p.width, 2*margin+sampleWidth+textWidth(text.Text)), p.height+legendLine+4
		return left
	}
	if g.Mark != "" {
		at := entry(w.labelOf(g.Mark, value.Text("")))
		p.boxes = append(p.boxes, box{centre: point{at.x + sampleWidth/2, at.y}, width: sampleWidth, marked: true, node: inLegend})
	}
	arcs := layout.Arcs(g)
	for kind, name := range g.EdgeKinds {
		var generator value.Value
		if kind < len(g.Generators) {
			generator = g.Generators[kind]
		}
		at, arc := entry(w.labelOf(name, generator)), layout.Arc{Edge: value.Edge{From: inLegend, Kind: kind}}
		oneWay := slices.ContainsFunc(arcs, func(a layout.Arc) bool { return a.Kind == kind && !a.Both })
		p.lines = append(p.lines, line{arc: arc, points: []point{at, {at.x + sampleWidth, at.y}}, stroke: strokeOf(kind), arrowEnd: oneWay})
	}
	p.height += margin / 2
}
