// Package theme holds the colours and glyphs of the interface, for a dark or a light terminal of any colour depth.
//
// Colour only ever repeats what the text or the glyphs already say, so every theme may lose it.
package theme

import (
	"io"

	"github.com/charmbracelet/lipgloss"
)

// Theme is a set of styles and glyphs. It is never changed, and so safe to share between goroutines.
type Theme struct {
	Options
	Glyphs Glyphs

	// Plain is no style at all. Derive new styles from it, so that they suit the same terminal.
	Plain lipgloss.Style

	// Source code and values.
	Number, Keyword, Text, Comment, Function, Permutation lipgloss.Style
	Bracket                                               lipgloss.Style // the partner of the bracket at the cursor
	Yes, No                                               lipgloss.Style

	// Messages.
	Error, Warning, Hint lipgloss.Style

	// The furniture.
	Prompt, Heading, Strong, Dim, Border lipgloss.Style
	Key                                  lipgloss.Style // the name of a key to press
	Selected                             lipgloss.Style // what the cursor is on
	Accent                               lipgloss.Style // what goes with it, such as the edges of a node
}

// New returns the theme with the given name, "dark" or "light", fitted to the output. It never queries the terminal.
func New(out io.Writer, name string) *Theme {
	return With(Options{Depth: depthOf(out), Light: name == "light", ASCII: !localeIsUTF8()})
}

// With returns the theme for the given options, whatever the environment says.
func With(options Options) *Theme {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(options.Depth.profile())
	renderer.SetHasDarkBackground(!options.Light)
	t := &Theme{Options: options, Glyphs: unicodeGlyphs(), Plain: renderer.NewStyle()}
	if options.ASCII {
		t.Glyphs = asciiGlyphs()
	}
	t.Number, t.Keyword, t.Text = t.ink(orange), t.ink(purple), t.ink(green)
	t.Comment, t.Function, t.Permutation = t.ink(grey).Italic(true), t.ink(blue), t.ink(teal)
	t.Bracket = t.ink(gold).Bold(true).Underline(true)
	t.Yes, t.No = t.ink(green), t.ink(red)
	t.Error, t.Warning, t.Hint = t.ink(red).Bold(true), t.ink(gold), t.ink(teal)
	t.Prompt, t.Heading, t.Strong = t.ink(purple).Bold(true), t.ink(blue).Bold(true), t.Plain.Bold(true)
	t.Dim, t.Border = t.ink(grey), t.ink(faint)
	t.Key, t.Selected, t.Accent = t.ink(blue).Bold(true), t.Plain.Reverse(true).Bold(true), t.ink(gold).Bold(true)
	if t.Depth == Colors16 { // reversed, it would look like the first Fill
		t.Selected = t.Strong.Foreground(numbered(15)).Background(numbered(4))
	}
	return t
}
