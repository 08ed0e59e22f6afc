package export

import (
	"bufio"
	"context"
	"io"
	"strings"

	"permrepl/internal/format/typeset"
	"permrepl/internal/value"
)

// Words is a line of a caption in pieces, of which those at odd places are code.
type Words []string

// paper is a markup that whole handouts can be written in.
type paper interface {
	markup
	open(title string)
	close()
	headline(isTitle bool, w Words)
	passage(w Words)
	list(items []Words)
	input(lines []string)
	result(body func(), remark typeset.Prose)
	blank()
}

// Handout writes one document of captions, inputs and results. It keeps its first error for Close.
type Handout struct {
	// Draw returns a graph in characters, for a format that has no pictures.
	Draw func(*value.Graph) (string, error)

	w     *writer
	paper paper
	begun bool // something is on the paper
}

// MakesHandouts reports whether NewHandout takes the format.
func (f Format) MakesHandouts() bool {
	return f.String() == "html" || f.String() == "latex" || f.String() == "markdown"
}

// NewHandout begins a handout.
func NewHandout(ctx context.Context, out io.Writer, f Format, title string) *Handout {
	h := &Handout{w: &writer{ctx: ctx, out: bufio.NewWriter(out), room: 1}}
	switch f.String() {
	case "html":
		h.paper = webPaper{webPage{h.w}}
	case "latex":
		h.paper = latexPaper{latex{h.w}}
	default:
		h.paper = markdownPaper{markdown{h.w, true}, h}
	}
	h.paper.open(h.w.plain(title))
	return h
}

// Close ends the document.
func (h *Handout) Close() error {
	if h.paper.close(); !h.w.ok() {
		return h.w.err
	}
	return h.w.out.Flush()
}

func (h *Handout) harmless(texts []string) []string {
	h.begun = true
	all := make([]string, len(texts))
	for i, text := range texts {
		all[i] = h.w.plain(strings.ReplaceAll(text, "\t", "  "))
	}
	return all
}

// Heading adds a heading, which is the title if it comes first.
func (h *Handout) Heading(w Words) {
	isTitle := !h.begun
	h.paper.headline(isTitle, h.harmless(w))
}

// Paragraph adds a paragraph.
func (h *Handout) Paragraph(w Words) { h.paper.passage(h.harmless(w)) }

// List adds a list with bullets.
func (h *Handout) List(items []Words) {
	all := make([]Words, len(items))
	for i, item := range items {
		all[i] = h.harmless(item)
	}
	h.paper.list(all)
}

// Verbatim adds lines whose spacing is kept.
func (h *Handout) Verbatim(lines []string) { h.paper.preformatted(h.harmless(lines)) }

// Printed adds the lines that print wrote: as paragraphs, unless spaces align them.
func (h *Handout) Printed(lines []string) {
	const mostParagraphs = 8
	if len(lines) > mostParagraphs || strings.Contains(strings.Join(lines, "\n"), "  ") {
		h.Verbatim(lines)
		return
	}
	for _, line := range lines {
		h.Paragraph(Words{line})
	}
}

// Input adds some code.
func (h *Handout) Input(code string) { h.paper.input(h.harmless(strings.Split(code, "\n"))) }

// Blank leaves room for an answer.
func (h *Handout) Blank() { h.paper.blank() }

// Result adds a value, as much of it as a fragment shows, and its Remark, which may be empty.
func (h *Handout) Result(v value.Value, s value.Style, remark typeset.Prose) {
	if r, ok := v.(*value.Report); ok && isWorking(r) && !r.Card { // its title repeats the input
		untitled := *r
		untitled.Title, v = "", &untitled
	}
	h.begun, h.w.style, h.w.written = true, s, 0
	h.paper.result(func() { h.w.document(h.paper, v) }, remark)
}

// Fragment is Result for what is in HTML already, which the handout must be too.
func (h *Handout) Fragment(f Fragment, remark typeset.Prose) {
	h.begun = true
	h.paper.result(func() { h.w.put(f.Markup) }, remark)
}

// spell writes words, with a function for their text and one for their code.
func (w *writer) spell(words Words, text, code func(string) string) {
	for i, piece := range words {
		if i%2 == 0 {
			w.put(text(piece))
		} else if piece != "" {
			w.put(code(piece))
		}
	}
}
