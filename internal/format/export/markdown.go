package export

import (
	"cmp"
	"strings"

	"permrepl/internal/format/typeset"
	"permrepl/internal/value"
)

// markdown writes CommonMark with GitHub's tables.
type markdown struct {
	*writer
	typesets bool // formulas go between dollars, and not in backquotes
}

func writeMarkdown(w *writer, v value.Value) { w.document(markdown{writer: w}, v) }

// The colon, dot and at sign would make links.
var markdownEscapes = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "<", `\<`, ">", `\>`, "|", `\|`, "#", `\#`,
	"~", `\~`, "&", `\&`, "$", `\$`, "://", `\://`, "www.", `www\.`, "@", `\@`)

func (m markdown) heading(level int, text string) {
	m.put(strings.Repeat("#", level+1), " ", markdownEscapes.Replace(text), "\n\n")
}

func (m markdown) paragraph(text string, role role) {
	text = m.text(strings.TrimSpace(text))
	if role != ordinary && text != "" {
		m.put("**", text, "**\n\n")
		return
	}
	m.put(noList(text), "\n\n")
}

// noList escapes the start of a line such as - or + or 1., which would make it a list.
func noList(text string) string {
	rest := strings.TrimLeft(text, "0123456789")
	if rest == text && strings.IndexAny(text, "-+=") == 0 || rest != text && strings.IndexAny(rest, ".)") == 0 {
		text = text[:len(text)-len(rest)] + `\` + rest
	}
	return text
}

// text sets the formulas of a working, if any are set.
func (m markdown) text(text string) string {
	if m.typesets && m.working {
		return m.prose(text).Markdown(markdownEscapes.Replace, codeSpan)
	}
	return markdownEscapes.Replace(text)
}

// typeset returns a value between dollars, or "" if it is to stay text.
func (m markdown) typeset(v value.Value) string {
	if !m.typesets || m.beginning(v, mostInCell) != "" {
		return ""
	}
	formula, err := typeset.Markdown(m.ctx, v, m.style)
	m.fail(err)
	return formula
}

func codeSpan(text string) string { return fence(text, 1) + text + fence(text, 1) }

// fence returns at least so many backticks, and more than the text has in a row.
func fence(text string, least int) string {
	run := 0
	for _, c := range []byte(text) {
		if run++; c != '`' {
			run = 0
		}
		least = max(least, run+1)
	}
	return strings.Repeat("`", least)
}

func (m markdown) preformatted(lines []string) { m.fenced("", lines) }

func (m markdown) fenced(language string, lines []string) {
	text := strings.Join(lines, "\n")
	m.put(fence(text, 3), language, "\n", text, "\n", fence(text, 3), "\n\n")
}

func (m markdown) formula(v value.Value) {
	if formula := m.typeset(v); formula != "" {
		m.put(formula, "\n\n")
	} else if text := m.beginning(v, mostBytes); text != "" {
		m.put(codeSpan(text), "\n\n")
	} else {
		m.put(codeSpan(m.label(v)), "\n\n")
	}
}

func (m markdown) report(r *value.Report, body func()) {
	if r.Title != "" {
		m.heading(1, m.plain(r.Title))
	}
	body()
}

func (m markdown) steps(lines []string) {
	if !m.typesets {
		m.preformatted(lines)
		return
	}
	for _, line := range lines {
		cells := columns(line)
		m.put("> ")
		m.joined(len(cells), " &emsp; ", func(i int) { m.put(noList(m.text(cells[i]))) })
		m.put("  \n") // which breaks the line
	}
	m.put("\n")
}

func (m markdown) example(p value.Part) { m.preformatted(m.lines([]value.Part{p})) }
func (m markdown) facts(t *value.Table) { m.grid(m.sheet(t)) }
func (m markdown) graph(g *value.Graph) { m.grid(m.sheet(g.Adjacency())) }

func (m markdown) table(_, shown *value.Table) { m.partOf(m, shown, m.grid) }

func (m markdown) cell(s sheet, row, column int) string {
	if !m.typesets {
		return markdownEscapes.Replace(s.text(row, column))
	}
	return cmp.Or(m.typeset(s.value(row, column)), m.text(value.Shorten(s.text(row, column), mostInCell)))
}

func (m markdown) grid(s sheet) {
	if s.width == 0 {
		return
	}
	row := func(cell func(column int) string) {
		m.put("| ")
		m.joined(s.width, " | ", func(c int) { m.put(cell(c)) })
		m.put(" |\n")
	}
	row(func(c int) string { // Markdown has no table without a first row of heads
		if s.top == 0 {
			return ""
		}
		return m.cell(s, 0, c)
	})
	row(func(c int) string {
		if s.isNumeric(c) {
			return "--:"
		}
		return "---"
	})
	for r := min(s.top, 1); r < s.height && m.ok(); r++ {
		row(func(c int) string {
			text := m.cell(s, r, c)
			if c < s.left && strings.TrimSpace(text) != "" {
				return "**" + strings.TrimSpace(text) + "**"
			}
			return text
		})
	}
	m.put("\n")
}
