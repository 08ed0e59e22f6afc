package prompt

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"permrepl/eval"
	"permrepl/ui/internal/syntax"
)

// statusLine is the line under the prompt. It shows whatever helps most just now.
func (m *model) statusLine() string {
	t, text := m.scene.Theme, m.line.Text()
	if m.remark != "" {
		return t.Hint.Render(m.remark)
	}
	if m.search != nil {
		return m.searchStatus()
	}
	if call, argument := m.callAtCursor(); call.Name != "" {
		return m.signatureLine(call, argument)
	}
	switch {
	case len(text) > reach || strings.Contains(text, "\n"):
		return m.remarks(extent(text), "Enter runs it once it is complete", "Ctrl-C abandons it")
	case m.scene.Slide != nil:
		return m.demoStatus()
	}
	order := "right to left: in a*b, b acts first"
	if m.scene.LeftToRight {
		order = "left to right: in a*b, a acts first"
	}
	if m.scene.HasResult && text == "" {
		return m.remarks(order, "Ctrl-O view", "F2 variables", "F1 help")
	}
	return m.remarks(order, "Tab completes", "F1 help")
}

// remarks joins as many as fit, from the first.
func (m *model) remarks(all ...string) string {
	t, line := m.scene.Theme, all[0]
	for _, remark := range all[1:] {
		longer := line + " " + t.Glyphs.Dot + " " + remark
		if ansi.StringWidth(longer) >= m.width {
			break
		}
		line = longer
	}
	return t.Dim.Render(line)
}

func (m *model) searchStatus() string {
	t := m.scene.Theme
	line := t.Key.Render("search: ") + syntax.Printable(m.search.query.Text()) + "  "
	if m.search.failed {
		line += t.Warning.Render("no further match") + "  "
	}
	return line + m.remarks("Ctrl-R older", "Enter runs", "Esc edits", "Ctrl-G cancels")
}

func (m *model) demoStatus() string {
	slide, back := m.scene.Slide, m.scene.Theme.Glyphs.Left+" goes back"
	switch {
	case m.line.Text() != "":
		return m.remarks("Enter runs this line, then the demo goes on", "Ctrl-C abandons it")
	case slide.Code == "":
		return m.remarks("end of the demo", back, "type to go on exploring", "Ctrl-D leaves")
	}
	return m.remarks(fmt.Sprintf("step %d of %d", slide.Done+1, slide.Total), "Enter runs it", back,
		"type to ask a question", "Ctrl-E varies it", "Ctrl-D leaves")
}

func (m *model) callAtCursor() (eval.Signature, int) {
	text, cursor, _ := m.nearCursor()
	return m.scene.CallAt(text, cursor)
}

func (m *model) signatureLine(call eval.Signature, argument int) string {
	t := m.scene.Theme
	params := make([]string, len(call.Params))
	for i, param := range call.Params {
		if i == argument {
			params[i] = t.Bracket.Render(param)
		} else {
			params[i] = param
		}
	}
	return t.Function.Render(call.Name) + "(" + strings.Join(params, ", ") + ")  " + t.Dim.Render(call.Summary)
}
