package render

import (
	"cmp"
	"image"
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"

	"permrepl/ui/internal/theme"
)

// canvas is a window on a drawing of lines, with text laid over them. What falls outside is dropped.
type canvas struct {
	theme  *theme.Theme
	window image.Rectangle
	cells  []cell
}

// pen is how a line is drawn. One with a higher rank covers one with a lower.
type pen struct {
	style  lipgloss.Style
	stroke theme.Stroke
	weight theme.Weight
	rank   int
}

type cell struct {
	arms            theme.Arms
	pen             *pen
	upright, across *pen   // of the lines that pass straight through
	text            string // styled; it covers the lines
	covered         bool   // by the text of this cell or of one to the left
}

// steps leads out of a cell by each of its arms.
var steps = [4]image.Point{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}

func newCanvas(t *theme.Theme, window image.Rectangle) *canvas {
	return &canvas{t, window, make([]cell, window.Dx()*window.Dy())}
}

func (c *canvas) at(p image.Point) *cell {
	if !p.In(c.window) {
		return &cell{}
	}
	p = p.Sub(c.window.Min)
	return &c.cells[p.Y*c.window.Dx()+p.X]
}

// armTowards returns the arm by which to go from one cell to another in its row or column.
func armTowards(from, to image.Point) int {
	return slices.Index(steps[:], image.Pt(cmp.Compare(to.X, from.X), cmp.Compare(to.Y, from.Y)))
}

// line draws along a row or a column.
func (c *canvas) line(from, to image.Point, p *pen) {
	whole := image.Rectangle{from, to}.Canon()
	visible := image.Rectangle{whole.Min, whole.Max.Add(image.Pt(1, 1))}.Intersect(c.window)
	forward := armTowards(whole.Min, whole.Max)
	back := (forward + 2) % len(steps)
	for at := visible.Min; at.In(visible); at = at.Add(steps[forward]) {
		cell := c.at(at)
		cell.pen = higher(cell.pen, p)
		if at != whole.Min {
			cell.arms[back] = max(cell.arms[back], p.weight)
		}
		if at != whole.Max {
			cell.arms[forward] = max(cell.arms[forward], p.weight)
		}
		switch {
		case at == whole.Min || at == whole.Max:
		case from.X == to.X:
			cell.upright = higher(cell.upright, p)
		default:
			cell.across = higher(cell.across, p)
		}
	}
}

func higher(old, p *pen) *pen {
	if old != nil && old.rank > p.rank {
		return old
	}
	return p
}

// write lays plain text over the lines.
func (c *canvas) write(at image.Point, text string, style lipgloss.Style) {
	area := image.Rect(at.X, at.Y, at.X+ansi.StringWidth(text), at.Y+1).Intersect(c.window)
	if area.Empty() {
		return
	}
	for p := area.Min; p.In(area); p.X++ {
		c.at(p).text, c.at(p).covered = "", true
	}
	visible := ansi.Truncate(ansi.TruncateLeft(text, area.Min.X-at.X, ""), area.Dx(), "")
	c.at(area.Min).text = style.Render(Pad(visible, area.Dx()))
}

// glyph shows one of two lines that cross unbroken and the other with a gap, so that no crossing looks like a joint.
func (c *canvas) glyph(cell cell) (rune, *pen) {
	switch {
	case cell.pen == nil:
		return ' ', nil
	case cell.upright == nil || cell.across == nil:
	case cell.across.rank > cell.upright.rank:
		cell.arms[0], cell.arms[2], cell.pen = theme.Absent, theme.Absent, cell.across
	default:
		cell.arms[1], cell.arms[3], cell.pen = theme.Absent, theme.Absent, cell.upright
	}
	return c.theme.Joint(cell.arms, cell.pen.stroke), cell.pen
}

func (c *canvas) lines() []string {
	lines := make([]string, c.window.Dy())
	for y := range lines {
		var line strings.Builder
		var run []rune
		var runPen *pen
		flush := func() {
			if runPen == nil {
				line.WriteString(string(run))
			} else if len(run) > 0 {
				line.WriteString(runPen.style.Render(string(run)))
			}
			run = run[:0]
		}
		for _, cell := range c.cells[y*c.window.Dx():][:c.window.Dx()] {
			if cell.covered {
				flush()
				line.WriteString(cell.text)
				continue
			}
			r, p := c.glyph(cell)
			if p != runPen {
				flush()
			}
			run, runPen = append(run, r), p
		}
		flush()
		lines[y] = strings.TrimRight(line.String(), " ")
	}
	return lines
}
