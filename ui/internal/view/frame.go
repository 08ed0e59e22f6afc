package view

import (
	"context"
	"image"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"permrepl/ui/internal/render"
)

// roomyHeight is the least height of a terminal at which a screen gets a title and a status.
const roomyHeight = 8

// View implements Model. It returns exactly as many lines as the terminal has, none of them too wide.
func (m *stack) View() string {
	s, body := m.top(), m.bodySize()
	lines := s.draw(body)
	lines = append(lines, make([]string, max(body.Y-len(lines), 0))...)[:body.Y]
	if m.size.Y >= roomyHeight {
		lines = slices.Concat([]string{m.titleLine()}, lines, s.status(m.size.X))
	}
	if len(lines) < m.size.Y {
		lines = append(lines, m.bottomLine())
	}
	for i, line := range lines {
		lines[i] = m.page.Fit(line, m.size.X)
	}
	return strings.Join(lines, "\n")
}

func (m *stack) bodySize() image.Point {
	if m.size.Y < roomyHeight {
		return image.Pt(m.size.X, max(m.size.Y-1, 1))
	}
	return image.Pt(m.size.X, m.size.Y-2-len(m.top().status(m.size.X)))
}

func (m *stack) titleLine() string {
	t := m.page.Theme
	name, position := m.top().title()
	if position != "" {
		position = " " + t.Dim.Render(position)
	}
	room := m.size.X - ansi.StringWidth(position)
	name = t.Heading.Render(m.page.Fit(m.page.Clean(name), room-2)) + " "
	return name + t.Border.Render(strings.Repeat(t.Glyphs.Frame.Top, max(room-ansi.StringWidth(name), 0))) + position
}

// offers lists what can be done now. The ways out come last.
func (m *stack) offers() (own, exits []offer) {
	own = m.top().actions()
	if m.top().selection() != nil {
		if !slices.ContainsFunc(own, func(o offer) bool { return o.action == open }) {
			own = append(own, offer{open, "open", "open the value under the cursor"})
		}
		own = append(own, offer{bind, "name it", "bind the value under the cursor to a name"})
	}
	exits = []offer{{help, "keys", "show or hide this list"}, {back, "", "go back"}, {quit, "close", "close the view"}}
	if len(m.screens) > 1 {
		exits[1].short = "back"
	}
	return own, exits
}

// bottomLine shows as many keys as fit, and always the ways out.
func (m *stack) bottomLine() string {
	t := m.page.Theme
	switch {
	case m.naming != nil:
		return m.nameLine()
	case m.message != "":
		return m.message
	case m.running != nil && m.running.opening:
		return t.Dim.Render("opening"+t.Glyphs.Ellipsis) + "  " + m.hints([]offer{{back, "stop", ""}})
	}
	own, exits := m.offers()
	for len(own) > 0 && ansi.StringWidth(m.hints(slices.Concat(own, exits))) > m.size.X {
		own = own[:len(own)-1]
	}
	return m.hints(slices.Concat(own, exits))
}

func (m *stack) hints(offers []offer) string {
	t := m.page.Theme
	var hints []string
	for _, o := range offers {
		if o.short != "" {
			hints = append(hints, t.Key.Render(o.action.label(t.Glyphs))+" "+t.Dim.Render(o.short))
		}
	}
	return strings.Join(hints, "  ")
}

// keyList is the screen that lists the keys of the one under it.
type keyList struct{ *pager }

func (m *stack) toggleKeys() tea.Cmd {
	if _, showing := m.top().(keyList); showing {
		return m.back()
	}
	offers := slices.Concat(m.offers())
	width := 0
	for _, o := range offers {
		width = max(width, len(o.action.binding().long))
	}
	lines := []string{""}
	for _, o := range offers {
		lines = append(lines, " "+render.Pad(m.page.Theme.Key.Render(o.action.binding().long), width+2)+o.long)
	}
	m.stop()
	m.screens = append(m.screens, keyList{&pager{
		name: "Keys", page: m.page, lines: lines,
		write: func(context.Context, render.Page) ([]string, error) { return lines, nil },
	}})
	return nil
}
