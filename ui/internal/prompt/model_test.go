package prompt

import (
	"math/rand/v2"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"permrepl/eval"
	"permrepl/internal/support/task"
	"permrepl/ui/internal/front"
	"permrepl/ui/internal/theme"
)

// Bubbletea silently cuts a frame that is too wide or too tall, so no keys may lead to one.
func TestAnyKeysGiveAFrameThatFits(t *testing.T) {
	t.Chdir(t.TempDir())
	texts := []string{
		"or", "orbit(", "(1 2", ")", "<a,", ">", "|", "{", "}", `"`, "# ", ":set ", "?", "φ⁻¹", "群", "e\u0301", "\t", "\x1b[2J", "\xff",
		"\r\n", "gap> ", strings.Repeat("[1, α], ", 400),
	}
	keys := []tea.KeyType{tea.KeyBackspace, tea.KeyUp, tea.KeyDown, tea.KeyLeft, tea.KeyRight, tea.KeyShiftTab, tea.KeyTab, tea.KeyF1}
	for control := tea.KeyCtrlA; control <= tea.KeyCtrlUnderscore; control++ {
		if control != tea.KeyCtrlZ {
			keys = append(keys, control)
		}
	}
	scene := Scene{
		Theme: theme.With(theme.Options{Depth: theme.Colors256}), Monitor: &task.Monitor{}, Interrupt: func() {},
		Vocabulary: front.Vocabulary{Names: []eval.Completion{{Name: "orbit"}, {Name: "order"}}}, History: texts,
	}

	random := rand.New(rand.NewPCG(3, 4))
	m := newModel(scene)
	m.Update(tea.WindowSizeMsg{Width: 80, Height: 24})
	for range 5000 {
		if m.reply == nil {
			scene.Slide = []*Slide{nil, {Code: "[1,\n2]", Done: 1, Total: 2}}[random.IntN(2)]
			m.Update(readMsg{scene, make(chan Input, 1)})
		}
		switch text := texts[random.IntN(len(texts))]; random.IntN(10) {
		case 0:
			m.Update(tea.WindowSizeMsg{Width: 8 + random.IntN(100), Height: 4 + random.IntN(30)})
		case 1:
			m.Update(pasteMsg(text))
		case 2, 3, 4:
			m.Update(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text)})
		default:
			m.Update(tea.KeyMsg{Type: keys[random.IntN(len(keys))], Alt: random.IntN(10) == 0})
		}
		frame := m.View()
		for row := range strings.SplitSeq(frame, "\n") {
			if ansi.StringWidth(row) > m.width || strings.Count(frame, "\n") >= m.height || strings.Contains(row, "\x1b[2J") {
				t.Fatalf("on a screen of %d by %d, the text %q is drawn as\n%q", m.width, m.height, m.line.Text(), frame)
			}
		}
	}
}
