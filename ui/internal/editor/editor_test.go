package editor

import (
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
)

// at returns an editor whose cursor is at the ‸ of the text.
func at(marked string) *Editor {
	head, tail, _ := strings.Cut(marked, "‸")
	return &Editor{state: state{head + tail, len(head)}}
}

func (e *Editor) marked() string { return e.text[:e.cursor] + "‸" + e.text[e.cursor:] }

func TestKeys(t *testing.T) {
	type keys = []tea.KeyMsg
	key := func(k tea.KeyType) tea.KeyMsg { return tea.KeyMsg{Type: k} }
	text := func(s string) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(s)} }
	alt := func(r rune) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: true} }
	for _, c := range []struct {
		from string
		keys keys
		want string
	}{
		{"‸", keys{text("end"), text("up"), text("left")}, "endupleft‸"},
		{"φ‸α", keys{key(tea.KeyBackspace), key(tea.KeyBackspace)}, "‸α"},
		{"a∘‸b", keys{key(tea.KeyLeft), key(tea.KeyDelete)}, "a‸b"},
		{"ab\nc‸d\ne", keys{key(tea.KeyCtrlA), text("<"), key(tea.KeyCtrlE)}, "ab\n<cd‸\ne"},
		{"is_normal(H, G)‸", keys{alt('b'), alt('b'), alt('b')}, "‸is_normal(H, G)"},
		{"‸orbit(G, 1)", keys{alt('f'), alt('d')}, "orbit‸, 1)"},
		{"a = f(b) + c‸", keys{key(tea.KeyCtrlW), key(tea.KeyCtrlW), key(tea.KeyCtrlA), key(tea.KeyCtrlY)}, "+ c‸a = f(b) "},
		{"a‸b\nc", keys{key(tea.KeyCtrlK), key(tea.KeyCtrlK)}, "a‸c"},
		{"a\nb‸c", keys{key(tea.KeyCtrlU), key(tea.KeyCtrlU)}, "a‸c"},
		{"odr‸", keys{key(tea.KeyCtrlT)}, "ord‸"},
		{"a\n‸", keys{key(tea.KeyCtrlT)}, "a\n‸"},
		{"x‸", keys{text("a"), text("b"), key(tea.KeyCtrlU), key(tea.KeyCtrlUnderscore)}, "xab‸"},
		{"x‸", keys{text("a"), text("b"), key(tea.KeyCtrlUnderscore), key(tea.KeyCtrlUnderscore)}, "x‸"},
	} {
		e := at(c.from)
		for _, k := range c.keys {
			e.Key(k)
		}
		if got := e.marked(); got != c.want {
			t.Errorf("%q after %v is %q, want %q", c.from, c.keys, got, c.want)
		}
	}
}

func TestUpAndDownKeepTheColumn(t *testing.T) {
	e := at("α\nβγδ\nab‸c")
	if !e.Up() || e.marked() != "α\nβγ‸δ\nabc" {
		t.Errorf("one up: %q", e.marked())
	}
	if !e.Up() || e.Up() || e.marked() != "α‸\nβγδ\nabc" {
		t.Errorf("at the top: %q", e.marked())
	}
	if moves := [...]bool{e.Down(), e.Down(), e.Down()}; moves != [...]bool{true, true, false} || e.marked() != "α\nβγδ\na‸bc" {
		t.Errorf("at the bottom: %q", e.marked())
	}
}

func TestRecall(t *testing.T) {
	lines := []string{"order(G)", "G = S4", "orbit(G, 1)", "order(G)", "or"}
	walk := func(r *Recall) (seen []string) {
		for r.Older() {
			seen = append(seen, r.Line())
		}
		for r.Newer() {
			seen = append(seen, r.Line())
		}
		return seen
	}
	if got, want := walk(StartingWith(lines, "or")), []string{"order(G)", "orbit(G, 1)", "order(G)", "or"}; !slices.Equal(got, want) {
		t.Errorf("by prefix: %q, want %q", got, want)
	}
	if got, want := walk(Containing(lines, "draft", "s4")), []string{"G = S4", "draft"}; !slices.Equal(got, want) {
		t.Errorf("by part: %q, want %q", got, want)
	}
}
