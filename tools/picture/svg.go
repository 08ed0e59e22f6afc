//go:build unix

package main

import (
	"fmt"
	"html"
	"strings"

	"github.com/hinshun/vt10x"
	"github.com/muesli/termenv"
)

// The measures of the picture in pixels. The cell fits the font, so that lines of box-drawing characters join.
const fontSize, cellWidth, cellHeight, baseline, margin = 16.6, 10, 19, 15, 20

const foreground, background = "#e2e4e9", "#1b1d23"

// Bits of a cell's mode, which the emulator does not export.
const underlined, bold = 1 << 1, 1 << 2

// svg draws the screen down to the cursor's row.
func svg(screen vt10x.View) string {
	var fills, letters strings.Builder
	height := screen.Cursor().Y + 1
	for y := range height {
		for x := range columns {
			cell, left, top := screen.Cell(x, y), margin+x*cellWidth, margin+y*cellHeight
			if cell.BG != vt10x.DefaultBG {
				fmt.Fprintf(&fills, `<rect x="%d" y="%d" width="%d" height="%d" fill="%s"/>`,
					left, top, cellWidth, cellHeight, colour(cell.BG))
			}
			if cell.Char != ' ' {
				fmt.Fprintf(&letters, `<text x="%d" y="%d" fill="%s"%s>%s</text>`,
					left, top+baseline, colour(cell.FG), emphasis(cell), html.EscapeString(string(cell.Char)))
			}
		}
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d">`+
		`<rect width="100%%" height="100%%" rx="10" fill="%s"/><g shape-rendering="crispEdges">%s</g>`+
		`<g font-family="DejaVu Sans Mono" font-size="%g">%s</g></svg>`,
		columns*cellWidth+2*margin, height*cellHeight+2*margin, background, &fills, fontSize, &letters)
}

func emphasis(cell vt10x.Glyph) (attributes string) {
	if cell.Mode&bold != 0 {
		attributes += ` font-weight="bold"`
	}
	if cell.Mode&underlined != 0 {
		attributes += ` text-decoration="underline"`
	}
	return attributes
}

func colour(c vt10x.Color) string {
	switch c {
	case vt10x.DefaultFG:
		return foreground
	case vt10x.DefaultBG:
		return background
	}
	return termenv.ConvertToRGB(termenv.ANSI256Color(c)).Hex()
}
