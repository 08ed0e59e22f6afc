package view

import (
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"permrepl/grammar"
	"permrepl/internal/value"
)

// naming is the state of asking for the name to which a value is to be bound.
type naming struct {
	value value.Value
	name  []rune
}

const longestName = 40

func (m *stack) typeName(key tea.KeyMsg) tea.Cmd {
	n := m.naming
	switch key.Type {
	case tea.KeyEsc, tea.KeyCtrlC:
		m.naming = nil
	case tea.KeyBackspace, tea.KeyCtrlH:
		n.name = n.name[:max(len(n.name)-1, 0)]
	case tea.KeyEnter, tea.KeyCtrlJ:
		return m.acceptName()
	case tea.KeyRunes:
		for _, r := range key.Runes {
			if unicode.IsGraphic(r) && len(n.name) < longestName {
				n.name = append(n.name, r)
			}
		}
	}
	return nil
}

func (m *stack) acceptName() tea.Cmd {
	t, name, v := m.page.Theme, string(m.naming.name), m.naming.value
	if name == "" {
		m.naming = nil
		return nil
	}
	if !isName(name) {
		m.message = t.Error.Render("that cannot be a name") + t.Hint.Render(": try H or N2")
		return nil
	}
	m.naming = nil
	m.message = t.Strong.Render(name) + " = " + m.page.Line(m.ctx, v, m.size.X)
	return func() tea.Msg { return BindMsg{name, v} }
}

func isName(text string) bool {
	tokens := grammar.Tokens(text)
	return len(tokens) == 1 && tokens[0].Kind == grammar.NameToken && tokens[0].End-tokens[0].Start == len(text)
}

func (m *stack) nameLine() string {
	t := m.page.Theme
	advice := m.message
	if advice == "" {
		advice = m.hints([]offer{{open, "bind", ""}, {back, "cancel", ""}})
	}
	return t.Prompt.Render("name:") + " " + m.page.Clean(string(m.naming.name)) + t.Selected.Render(" ") + "   " + advice
}
