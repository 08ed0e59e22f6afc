package view

import (
	"image"
	"slices"
	"strings"

	"permrepl/ui/internal/theme"
)

// An action is what a key asks for. Each screen gives it a meaning of its own, or none.
type action uint8

const (
	none action = iota
	up
	down
	left
	right
	panUp
	panDown
	panLeft
	panRight
	pageUp
	pageDown
	home
	end
	first
	last
	toggle
	follow
	open
	bind
	back
	quit
	help
)

// binding ties keys, as bubbletea spells them, to an action.
type binding struct {
	action action
	keys   []string
	// short names the keys on the bottom line and long in the list of all keys. Both speak for the following bindings
	// that have none.
	short, long string
}

// bindings declares every key of the views.
var bindings = []binding{
	{up, []string{"up", "k"}, "↑↓←→", "arrows, h j k l"},
	{down, []string{"down", "j"}, "↑↓", "up, down, k, j"},
	{left, []string{"left", "h"}, "←→", "left, right, h, l"},
	{right, []string{"right", "l"}, "", ""},
	{panUp, []string{"shift+up", "K"}, "HJKL", "Shift-arrows, H J K L"},
	{panDown, []string{"shift+down", "J"}, "", ""},
	{panLeft, []string{"shift+left", "H"}, "H L", "H, L"},
	{panRight, []string{"shift+right", "L"}, "", ""},
	{pageUp, []string{"pgup", "ctrl+b"}, "PgUp PgDn", "PgUp, PgDn, Space"},
	{pageDown, []string{"pgdown", "ctrl+f", " "}, "", ""},
	{home, []string{"home"}, "Home End", "Home, End"},
	{end, []string{"end"}, "", ""},
	{first, []string{"g"}, "g G", "g, G"},
	{last, []string{"G"}, "", ""},
	{toggle, []string{"tab"}, "Tab", "Tab"},
	{follow, strings.Split("123456789", ""), "1-9", "1 to 9"},
	{open, []string{"enter", "ctrl+j"}, "Enter", "Enter"},
	{bind, []string{"b"}, "b", "b"},
	{back, []string{"esc", "backspace"}, "Esc", "Esc, Backspace"},
	{quit, []string{"q", "ctrl+c", "ctrl+o"}, "q", "q, Ctrl-C, Ctrl-O"},
	{help, []string{"?"}, "?", "?"},
}

// An offer is an action as a screen presents it.
type offer struct {
	action action
	short  string // for the bottom line; empty to leave it to the list of all keys
	long   string
}

func actionOf(key string) action {
	for _, b := range bindings {
		if slices.Contains(b.keys, key) {
			return b.action
		}
	}
	return none
}

func (a action) binding() binding {
	return bindings[slices.IndexFunc(bindings, func(b binding) bool { return b.action == a })]
}

// label names the keys of an action on the bottom line.
func (a action) label(g theme.Glyphs) string {
	return strings.NewReplacer("↑", g.Up, "↓", g.Down, "←", g.Left, "→", g.Right).Replace(a.binding().short)
}

// travel returns how far an action moves a cursor, where a page has the given size.
func (a action) travel(page image.Point) image.Point {
	const far = 1 << 30
	return map[action]image.Point{
		up: {0, -1}, down: {0, 1}, left: {-1, 0}, right: {1, 0},
		panUp: {0, -page.Y}, panDown: {0, page.Y}, panLeft: {-page.X, 0}, panRight: {page.X, 0},
		pageUp: {0, -page.Y}, pageDown: {0, page.Y},
		home: {-far, 0}, end: {far, 0}, first: {0, -far}, last: {0, far},
	}[a]
}

// scroll is travel for a screen that moves only up and down, where Home and End go to the top and the bottom.
func (a action) scroll(page int) int {
	if a == home || a == end {
		return a.travel(image.Point{}).X
	}
	return a.travel(image.Pt(0, page)).Y
}
