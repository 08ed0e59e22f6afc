package export

import (
	"math"
	"strconv"

	"permrepl/internal/format/typeset"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

func writeSVG(w *writer, v value.Value) {
	if !w.titledSVG(v.(*value.Graph)) {
		w.fail(limit.Drawing.Advising("export it as .dot and let Graphviz draw it, or take class_lattice(G)").Exceeded())
	}
}

// titledSVG writes a picture that stands alone, and reports whether the graph was small enough.
func (w *writer) titledSVG(g *value.Graph) bool {
	p := w.drawIfSmall(g)
	if p == nil {
		return false
	}
	p.captions = append(p.captions, caption{point{margin, margin * 2 / 3}, label{typeset.Prose{Text: p.title}, true}, "title"})
	p.width = max(p.width, 2*margin+textWidth(p.title))
	svgPicture{writer: w}.draw(p, "")
	return true
}

// paint returns an attribute with a colour. In a page, a variable of CSS overrides it.
func (p svgPicture) paint(attribute, variable, colour string) string {
	if !p.inPage {
		return " " + attribute + `="#` + colour + `"`
	}
	return " " + attribute + `="var(--pr-` + variable + ", #" + colour + `)"`
}

// svgPicture writes a picture. One that is in a page takes its colours from that page.
type svgPicture struct {
	*writer
	inPage bool
}

// draw writes the svg element, with some more attributes.
func (p svgPicture) draw(picture *picture, attributes string) {
	p.putf(`<svg xmlns="http://www.w3.org/2000/svg"%[3]s width="%.0[1]f" height="%.0[2]f" viewBox="0 0 %.0[1]f %.0[2]f" role="img"`+
		` font-family="%[4]s" font-size="15">`+"\n", picture.width, picture.height, attributes, serif)
	p.put("<title>", typeset.Escape(picture.title), "</title>\n")
	if !p.inPage {
		p.put(`<rect width="100%" height="100%" fill="#fff"/>`, "\n")
	}
	for _, l := range picture.lines {
		p.line(l)
	}
	for _, b := range picture.boxes {
		p.box(b)
	}
	for _, c := range picture.captions {
		p.putf(`<text class="%s" x="%.1f" y="%.1f"%s>%s</text>`+"\n", c.class, c.at.x, c.at.y+baseline, p.paint("fill", "dim", "57606a"), c.svg())
	}
	p.put("</svg>\n")
}

// baseline is how far under its middle a line of text stands.
const baseline = 5

func (p svgPicture) points(points ...point) {
	p.put(` points="`)
	p.joined(len(points), " ", func(i int) { p.putf("%.1f,%.1f", points[i].x, points[i].y) })
	p.put(`"/>`)
}

func (p svgPicture) line(l line) {
	switch a := l.arc; {
	case a.From == inLegend:
		p.putf(`<g class="legend" data-kind="%d">`, a.Kind)
	case a.Both:
		p.putf(`<g class="edge" data-from="%d" data-to="%d" data-kind="%d" data-both="">`, a.From, a.To, a.Kind)
	default:
		p.putf(`<g class="edge" data-from="%d" data-to="%d" data-kind="%d">`, a.From, a.To, a.Kind)
	}
	defer p.put("</g>\n")
	p.put(`<polyline fill="none" stroke-width="1.3" stroke-linejoin="round"`, p.paint("stroke", l.stroke.variable, l.stroke.colour))
	if dashes := l.stroke.dashes; dashes != nil {
		p.put(` stroke-dasharray="`)
		p.joined(len(dashes), " ", func(i int) { p.put(strconv.Itoa(dashes[i])) })
		p.put(`"`)
	}
	p.points(l.points...)
	if last := len(l.points) - 1; l.arrowEnd {
		p.arrow(l.points[last-1], l.points[last], l.stroke)
	}
	if l.arrowStart {
		p.arrow(l.points[1], l.points[0], l.stroke)
	}
}

func (p svgPicture) arrow(from, tip point, s stroke) {
	const length, spread = 9, 0.38
	back := math.Atan2(from.y-tip.y, from.x-tip.x)
	corner := func(angle float64) point {
		return point{tip.x + length*math.Cos(angle), tip.y + length*math.Sin(angle)}
	}
	p.put("<polygon", p.paint("fill", s.variable, s.colour))
	p.points(tip, corner(back-spread), corner(back+spread))
}

func (p svgPicture) box(b box) {
	class, style := "node", p.paint("fill", "paper", "fff")+p.paint("stroke", "dim", "57606a")
	if b.marked {
		class, style = "node marked", p.paint("fill", "mark", "ddeeff")+p.paint("stroke", "accent", "0b4f9e")+` stroke-width="2.5"`
	}
	switch {
	case b.node == inLegend:
		p.put(`<g class="legend">`)
	case b.class > 0:
		p.putf(`<g class="%s" data-node="%d" data-class="%d">`, class, b.node, b.class)
	default:
		p.putf(`<g class="%s" data-node="%d">`, class, b.node)
	}
	if b.note != "" {
		p.put("<title>", typeset.Escape(b.note), "</title>")
	}
	p.putf(`<rect x="%.1f" y="%.1f" width="%.0f" height="%d" rx="7"%s/>`, b.centre.x-b.width/2, b.centre.y-boxHeight/2, b.width, boxHeight, style)
	p.putf(`<text x="%.1f" y="%.1f" text-anchor="middle"%s>%s</text></g>`+"\n", b.centre.x, b.centre.y+baseline, p.paint("fill", "ink", "1f2328"), b.label.svg())
}
