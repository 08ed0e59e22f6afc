package prompt

import (
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"permrepl/ui/internal/editor"
	"permrepl/ui/internal/syntax"
)

// search is a Ctrl-R search of the history. The line shows the match.
type search struct {
	query   editor.Editor
	draft   string // the line as it was before
	matches *editor.Recall
	failed  bool
}

// searchKey takes the keys of a search. Any other key ends it, and then acts on the match.
func (m *model) searchKey(key tea.KeyMsg) bool {
	s := m.search
	if s == nil {
		if key.Type != tea.KeyCtrlR {
			return false
		}
		draft := m.line.Text()
		m.search = &search{draft: draft, matches: editor.Containing(m.scene.History, draft, "")}
		m.menu, m.recall = nil, nil
		return true
	}
	switch key.Type {
	case tea.KeyRunes, tea.KeySpace, tea.KeyBackspace, tea.KeyCtrlH:
		s.query.Key(key)
		s.matches = editor.Containing(m.scene.History, s.draft, s.query.Text())
		s.failed = !s.matches.Older()
	case tea.KeyCtrlR, tea.KeyUp:
		s.failed = !s.matches.Older()
	case tea.KeyCtrlS, tea.KeyDown:
		s.failed = !s.matches.Newer()
	case tea.KeyCtrlG, tea.KeyCtrlC:
		m.line.Set(s.draft)
		m.search = nil
		return true
	case tea.KeyEsc, tea.KeyTab:
		m.search = nil
		return true
	default:
		m.search = nil
		return false
	}
	m.line.Set(s.matches.Line())
	return true
}

// mark picks out the query in the matching line.
func (s *search) mark(line string, classes []syntax.Class) {
	query := s.query.Text()
	if start := strings.Index(line, query); start >= 0 {
		for i := range len(query) {
			classes[start+i] = syntax.Match
		}
	}
}
