package prompt

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"permrepl/ui/internal/front"
)

// indent begins a new line with a step for each brace that is open.
func (m *model) indent() {
	before := m.line.Text()[:m.line.Cursor()]
	if strings.HasSuffix(before, "\n") {
		blanks := front.Indent(before)
		m.line.Insert(blanks)
		m.indented = len(blanks)
	}
}

// indentKey looks at the first key of an indented line, and reports whether that is all it needs. A closing brace takes
// a step back, as Backspace does, and Tab a step on. A line that brings blanks of its own, as one does that is pasted
// key by key, keeps just those.
func (m *model) indentKey(key tea.KeyMsg) (taken bool) {
	blanks, cursor := m.indented, m.line.Cursor()
	if m.indented = 0; blanks == 0 || key.Alt {
		return false
	}
	switch typed := string(key.Runes); {
	case key.Type == tea.KeyTab:
		m.line.Insert(front.IndentStep)
		m.indented = blanks + len(front.IndentStep)
		return true
	case key.Type == tea.KeyBackspace:
		m.line.Replace(cursor-len(front.IndentStep), cursor, "")
		m.indented = blanks - len(front.IndentStep)
		return true
	case strings.HasPrefix(typed, "}"):
		m.line.Replace(cursor-len(front.IndentStep), cursor, "")
	case strings.HasPrefix(typed, " ") || key.Type == tea.KeyEnter:
		m.line.Replace(cursor-blanks, cursor, "")
	}
	return false
}
