package prompt

import (
	"fmt"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"permrepl/internal/value"
	"permrepl/ui/internal/complete"
	"permrepl/ui/internal/render"
)

// menuRows is how many completions are listed at once.
const menuRows = 8

// menu lists the completions of the word before the cursor. The chosen one stands in the line.
type menu struct {
	complete.Offer
	typed  string
	chosen int // -1 before the first choice
}

// complete takes Tab: it adds as much as all the candidates share, and lists them if there are several.
func (m *model) complete() {
	head := m.line.Text()[:m.line.Cursor()]
	offer := m.scene.Complete(head)
	switch len(offer.Candidates) {
	case 0:
		if offer.Start == len(head) {
			m.line.Insert("  ")
		} else {
			m.remark = "nothing completes " + value.Harmless(head[offer.Start:])
		}
	case 1:
		m.line.Replace(offer.Start, len(head), offer.Candidates[0].Text)
	default:
		m.menu = &menu{Offer: offer, typed: offer.Shared(head[offer.Start:]), chosen: -1}
		m.line.Replace(offer.Start, len(head), m.menu.typed)
	}
}

// menuKey takes the keys of an open menu. Any other key closes it.
func (m *model) menuKey(key tea.KeyMsg) bool {
	menu := m.menu
	if menu == nil {
		return false
	}
	count := len(menu.Candidates)
	switch key.Type {
	case tea.KeyTab, tea.KeyDown, tea.KeyCtrlN:
		menu.chosen = (menu.chosen + 1) % count
	case tea.KeyShiftTab, tea.KeyUp, tea.KeyCtrlP:
		menu.chosen = (max(menu.chosen, 0) + count - 1) % count
	case tea.KeyEsc, tea.KeyCtrlG:
		m.line.Replace(menu.Start, m.line.Cursor(), menu.typed)
		m.menu = nil
		return true
	default:
		m.menu = nil
		return key.Type == tea.KeyEnter && menu.chosen >= 0
	}
	m.line.Replace(menu.Start, m.line.Cursor(), menu.Candidates[menu.chosen].Text)
	return true
}

// menuLines draws the page of the menu that holds the choice, and a line of keys.
func (m *model) menuLines() []string {
	t, menu := m.scene.Theme, m.menu
	rows := max(1, min(menuRows, m.height-3))
	first := max(menu.chosen, 0) / rows * rows
	page := menu.Candidates[first:min(first+rows, len(menu.Candidates))]
	widest := 0
	for _, c := range page {
		widest = max(widest, ansi.StringWidth(c.Label))
	}
	var lines []string
	for i, c := range page {
		pointer, label := " ", render.Pad(c.Label, widest)
		if first+i == menu.chosen {
			pointer, label = t.Key.Render(t.Glyphs.Pointer), t.Selected.Render(label)
		}
		lines = append(lines, pointer+" "+label+"  "+t.Dim.Render(c.Summary))
	}
	place := fmt.Sprintf("%d choices", len(menu.Candidates))
	if menu.chosen >= 0 {
		place = fmt.Sprintf("%d of %d", menu.chosen+1, len(menu.Candidates))
	}
	return append(lines, m.remarks(place, "Tab chooses", "Esc closes"))
}
