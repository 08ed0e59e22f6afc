// Package lesson draws the captions of a demo for a terminal.
package lesson

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"permrepl/ui/internal/front"
	"permrepl/ui/internal/syntax"
	"permrepl/ui/internal/theme"
)

// widestCaption keeps prose readable on a wide screen.
const widestCaption = 100

// Draw lays a caption out behind a bar. Prose is wrapped anew, and `code` in it is coloured. A line that starts with
// a second # is a heading; one that is indented or starts with a dash keeps its place.
func Draw(t *theme.Theme, width int, caption string) string {
	bar := t.Prompt.Render(t.Glyphs.Frame.Left) + " "
	var drawn strings.Builder
	for _, block := range front.Blocks(syntax.Printable(caption)) {
		text := colourCode(t, block)
		if block.Kind == front.Heading {
			text = t.Heading.Render(block.Text)
		}
		for line := range strings.SplitSeq(ansi.Wrap(text, max(min(width, widestCaption)-3, 10), ""), "\n") {
			drawn.WriteString(strings.TrimRight(bar+unglue.Replace(line), " ") + "\n")
		}
	}
	return drawn.String()
}

// Code is not wrapped: meanwhile, private-use characters one cell wide stand for its spaces and hyphens.
var (
	glue   = strings.NewReplacer(" ", "\ue000", "-", "\ue001")
	unglue = strings.NewReplacer("\ue000", " ", "\ue001", "-")
)

func colourCode(t *theme.Theme, block front.Block) string {
	if t.Depth == theme.Unstyled {
		return block.Text
	}
	parts := block.Pieces()
	for i := 1; i < len(parts); i += 2 {
		parts[i] = t.Accent.Render(glue.Replace(parts[i]))
	}
	return strings.Join(parts, "")
}
