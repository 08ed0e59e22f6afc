package export

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"permrepl/internal/format/typeset"
	"permrepl/internal/value"
)

// markup is a language for documents. Its methods each write one block, and take texts that are not escaped yet.
type markup interface {
	report(r *value.Report, body func()) // with its title
	heading(level int, text string)      // level 1 or 2
	paragraph(text string, role role)
	preformatted(lines []string)
	steps(lines []string)
	example(p value.Part)
	facts(t *value.Table)
	table(t *value.Table, shown *value.Table) // shown is t as people read it
	graph(g *value.Graph)
	formula(v value.Value) // anything that prints on one line
}

// role is what a paragraph is for.
type role uint8

const (
	ordinary role = iota
	title         // of a table or a graph
	conclusion
)

// document writes any value in a markup.
func (w *writer) document(m markup, v value.Value) {
	all := displays(v)
	for _, v := range all[:w.within(len(all), mostDisplays)] {
		switch v := v.(type) {
		case *value.Table:
			w.caption(m, v.Title)
			shown := v.ForReading(w.ctx, w.style, value.PageWidth)
			m.table(v, shown)
			for i, n := 0, w.within(len(shown.Legend), mostRows); i < n && w.ok(); i++ {
				m.formula(shown.Legend[i])
			}
		case *value.Graph:
			w.asWorking(true, func() { w.caption(m, v.Title) }) // no user gives a graph its title
			m.graph(v)
		case *value.Report:
			w.report(m, v)
		case value.Text:
			for line := range strings.Lines(w.shortened(string(v))) {
				m.paragraph(w.plain(strings.TrimSuffix(line, "\n")), ordinary)
			}
		default:
			m.formula(v)
		}
	}
}

func (w *writer) caption(m markup, text string) {
	if text != "" {
		m.paragraph(w.plain(text), title)
	}
}

// isWorking reports whether a report is mathematics, as opposed to a page of help, whose formulas are to be typed.
func isWorking(r *value.Report) bool {
	return r.Card || slices.ContainsFunc(r.Parts, func(p value.Part) bool { return p.Role == value.Conclusion })
}

func (w *writer) report(m markup, r *value.Report) {
	defer func(outer bool) { w.tuples = outer }(w.tuples)
	w.tuples = w.isOfTuples(r.Domain.Element(nil))
	w.asWorking(isWorking(r), func() {
		m.report(r, func() {
			for _, parts := range sections(r) {
				w.section(m, parts)
			}
		})
	})
}

// asWorking writes something whose texts have formulas in them, or have none.
func (w *writer) asWorking(working bool, write func()) {
	defer func(outer bool) { w.working = outer }(w.working)
	w.working = working
	write()
}

func (w *writer) section(m markup, parts []value.Part) {
	switch first := parts[0]; first.Role {
	case value.Heading:
		m.heading(2, w.plain(first.Text))
	case value.Paragraph:
		m.paragraph(w.plain(strings.ReplaceAll(first.Text, "\n", " ")), ordinary)
	case value.Conclusion:
		m.paragraph(w.plain(strings.ReplaceAll(first.Text, "\n", " ")), conclusion)
	case value.Step:
		if w.working {
			m.steps(w.lines(parts))
		} else {
			m.preformatted(w.lines(parts))
		}
	case value.Example:
		m.example(first)
	case value.Fact:
		m.facts(factTable(parts))
	case value.Figure:
		w.document(m, first.Value)
	}
}

// prose returns a text of a working, in which formulas are to be found.
func (w *writer) prose(text string) typeset.Prose { return typeset.Prose{Text: text, Tuples: w.tuples} }

// lines returns the lines of steps, or of an example with its result.
func (w *writer) lines(parts []value.Part) []string {
	var lines []string
	for _, part := range parts {
		for line := range strings.SplitSeq(part.Text, "\n") {
			lines = append(lines, w.plain(line))
		}
		if part.Value != nil {
			lines = append(lines, "  "+w.label(part.Value))
		}
	}
	return lines
}

var wideSpace = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`  +`) })

// columns cuts a step where two spaces or more set its parts apart.
func columns(step string) []string { return wideSpace().Split(strings.TrimSpace(step), -1) }
