package prompt

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"permrepl/ui/internal/view"
)

// longestSettling bounds how long keys wait for a view to finish with the one before.
const longestSettling = 200 * time.Millisecond

// browser is a full-screen view that is open. As a message, it opens it.
type browser struct {
	page   view.Model
	bound  []view.BindMsg
	closed chan<- []view.BindMsg

	// A view closes by a command, which takes a moment. Keys wait meanwhile, since they may be meant for the prompt.
	settling bool
}

type settledMsg struct{}

// browse passes a message to the open view, if there is one.
func (m *model) browse(msg tea.Msg) tea.Cmd {
	b := m.browser
	if b == nil {
		return nil
	}
	var cmd tea.Cmd
	switch msg := msg.(type) {
	case view.ClosedMsg:
		b.closed <- b.bound
		m.browser, m.busySince = nil, time.Now()
	case view.BindMsg:
		b.bound = append(b.bound, msg)
	case settledMsg:
		b.settling = false
	default:
		b.page, cmd = b.page.Update(msg)
	}
	return cmd
}

// browseKey gives the view one key at a time. It has no use for a paste.
func (m *model) browseKey(msg tea.Msg) tea.Cmd {
	key, ok := msg.(tea.KeyMsg)
	if !ok {
		return nil
	}
	if len(key.Runes) > 1 {
		m.unread(tea.KeyMsg{Type: tea.KeyRunes, Runes: key.Runes[1:]})
		key.Runes = key.Runes[:1]
	}
	cmd := m.browse(key)
	if cmd == nil {
		return nil
	}
	m.browser.settling = true
	return tea.Batch(
		tea.Sequence(cmd, func() tea.Msg { return settledMsg{} }),
		tea.Tick(longestSettling, func(time.Time) tea.Msg { return settledMsg{} }))
}
