package export

import (
	"strconv"
	"strings"

	"permrepl/internal/format/typeset"
	"permrepl/internal/value"
)

// webPage writes HTML that needs no other file and runs no script.
type webPage struct{ *writer }

func writeHTML(w *writer, v value.Value) {
	p := webPage{w}
	p.begin(w.plain(titleOf(v)), "")
	w.document(p, v)
	p.end()
}

// begin writes the start of a whole page, with some more styles.
func (p webPage) begin(title, styles string) {
	p.put("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n",
		"<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n",
		"<title>", typeset.Escape(title), "</title>\n<style>", Stylesheet, pageStyle, styles, "</style>\n</head>\n<body>\n<main class=\"permrepl\">\n")
}

func (p webPage) end() { p.put("</main>\n</body>\n</html>\n") }

func titleOf(v value.Value) string {
	title := ""
	switch v := v.(type) {
	case *value.Table:
		title = v.Title
	case *value.Graph:
		title = v.Title
	case *value.Report:
		title = v.Title
	}
	if title == "" {
		return v.Noun()
	}
	return title
}

// text sets the formulas of a working, and leaves any other text as it is.
func (p webPage) text(text string, way typeset.Web) string {
	if p.working {
		return way.Prose(p.prose(text))
	}
	return typeset.Escape(text)
}

// inline returns the markup of a value that is on one line, of which a fragment has room for so many bytes.
func (p webPage) inline(v value.Value, way typeset.Web, most int) string {
	if p.isWords(v) {
		text := p.label(v)
		return p.text(value.Shorten(text, p.within(len(text), most)), way)
	}
	if text := p.beginning(v, most); text != "" {
		return typeset.Escape(text)
	}
	markup, err := way.Value(p.ctx, v, p.style)
	p.fail(err)
	return markup
}

func (p webPage) report(r *value.Report, body func()) {
	if r.Card {
		p.put("<section class=\"report card\">\n")
	} else {
		p.put("<section class=\"report\">\n")
	}
	switch {
	case r.Title == "":
	case p.working && !r.Card: // the call that is explained
		p.put("<h3 class=\"call\"><code>", typeset.Escape(p.plain(r.Title)), "</code></h3>\n")
	default:
		p.heading(1, p.plain(r.Title))
	}
	body()
	p.put("</section>\n")
}

// heading leaves the first two levels to the document round the value.
func (p webPage) heading(level int, text string) {
	tag := "h" + strconv.Itoa(level+2)
	p.put("<", tag, ">", p.text(text, typeset.MathML), "</", tag, ">\n")
}

func (p webPage) paragraph(text string, role role) {
	p.put([...]string{ordinary: "<p>", title: `<p class="caption">`, conclusion: `<p class="conclusion">`}[role], p.text(text, typeset.MathML), "</p>\n")
}

func (p webPage) preformatted(lines []string) {
	p.put("<pre>", typeset.Escape(strings.Join(lines, "\n")), "</pre>\n")
}

func (p webPage) steps(lines []string) {
	p.put("<div class=\"steps\">\n")
	for _, line := range lines {
		p.put("<div>")
		for _, cell := range columns(line) {
			p.put("<div>", p.text(cell, typeset.MathML), "</div>")
		}
		p.put("</div>\n")
	}
	p.put("</div>\n")
}

func (p webPage) example(part value.Part) {
	p.put(`<pre class="example"><code>`, typeset.Escape(value.Harmless(part.Text)), "</code>")
	if part.Value != nil {
		p.put("\n<samp>", typeset.Escape(p.label(part.Value)), "</samp>")
	}
	p.put("</pre>\n")
}

func (p webPage) formula(v value.Value) {
	p.put(`<div class="formula">`, p.inline(v, typeset.MathML, mostBytes), "</div>\n")
}

// figure notes a table or a graph, and returns the attribute by which a script can find it.
func (p webPage) figure(v value.Value) string {
	p.figures = append(p.figures, v)
	return ` data-figure="` + strconv.Itoa(len(p.figures)-1) + `"`
}

func (p webPage) graph(g *value.Graph) {
	picture := p.drawIfSmall(g)
	if picture == nil {
		edges := g.Adjacency()
		p.table(edges, edges)
		return
	}
	p.put("<div class=\"figure\">\n")
	svgPicture{p.writer, true}.draw(picture, p.figure(g))
	p.put("</div>\n")
}
