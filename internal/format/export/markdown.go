package export

import (
	"strings"

	"permrepl/internal/value"
)

// markdown writes CommonMark with GitHub's tables.
type markdown struct{ *writer }

func writeMarkdown(w *writer, v value.Value) { w.document(markdown{w}, v) }

// The colon, dot and at sign would make links.
var markdownEscapes = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "<", `\<`, ">", `\>`, "|", `\|`, "#", `\#`,
	"~", `\~`, "&", `\&`, "$", `\$`, "://", `\://`, "www.", `www\.`, "@", `\@`)

func (m markdown) heading(level int, text string) {
	m.put(strings.Repeat("#", level+1), " ", markdownEscapes.Replace(text), "\n\n")
}

func (m markdown) paragraph(text string, role role) {
	text = markdownEscapes.Replace(strings.TrimSpace(text))
	if role != ordinary && text != "" {
		m.put("**", text, "**\n\n")
		return
	}
	// A line that starts with - or + or 1. would be a list.
	rest := strings.TrimLeft(text, "0123456789")
	if rest == text && strings.IndexAny(text, "-+=") == 0 || rest != text && strings.IndexAny(rest, ".)") == 0 {
		text = text[:len(text)-len(rest)] + `\` + rest
	}
	m.put(text, "\n\n")
}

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

func (m markdown) preformatted(lines []string) {
	text := strings.Join(lines, "\n")
	m.put(fence(text, 3), "\n", text, "\n", fence(text, 3), "\n\n")
}

func (m markdown) formula(v value.Value) {
	text := m.label(v)
	m.put(fence(text, 1), text, fence(text, 1), "\n\n")
}

func (m markdown) report(r *value.Report, body func()) {
	if r.Title != "" {
		m.heading(1, m.plain(r.Title))
	}
	body()
}

func (m markdown) steps(lines []string)        { m.preformatted(lines) }
func (m markdown) example(p value.Part)        { m.preformatted(m.lines([]value.Part{p})) }
func (m markdown) facts(t *value.Table)        { m.grid(m.sheet(t)) }
func (m markdown) graph(g *value.Graph)        { m.grid(m.sheet(g.Adjacency())) }
func (m markdown) table(_, shown *value.Table) { m.grid(m.sheet(shown)) }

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
		return markdownEscapes.Replace(s.text(0, c))
	})
	row(func(c int) string {
		if s.isNumeric(c) {
			return "--:"
		}
		return "---"
	})
	for r := min(s.top, 1); r < s.height && m.ok(); r++ {
		row(func(c int) string {
			text := markdownEscapes.Replace(s.text(r, c))
			if c < s.left && strings.TrimSpace(text) != "" {
				return "**" + strings.TrimSpace(text) + "**"
			}
			return text
		})
	}
	m.put("\n")
}
