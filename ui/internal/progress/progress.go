// Package progress draws the line that shows long work going on.
package progress

import (
	"fmt"
	"strings"
	"time"

	"github.com/charmbracelet/x/ansi"

	"permrepl/internal/support/task"
	"permrepl/ui/internal/front"
	"permrepl/ui/internal/theme"
)

const (
	// Interval is the time between two frames.
	Interval = 80 * time.Millisecond
	barWidth = 20
)

// Line returns a spinner and the time taken, with what the monitor knows of the work, in less than the given width.
// It is empty while the work is young.
func Line(t *theme.Theme, width int, elapsed time.Duration, monitor *task.Monitor) string {
	p := front.ProgressOf(elapsed, monitor)
	if !p.Visible {
		return ""
	}
	frames := t.Glyphs.Spinner
	parts := []string{t.Prompt.Render(frames[int(elapsed/Interval)%len(frames)]) + " " + p.Clock}
	if p.Label != "" {
		parts = append(parts, p.Label)
	}
	if p.Counted {
		parts = append(parts, bar(t, min(barWidth, width/5), p.Share))
	} else if p.Count != "" {
		parts = append(parts, p.Count)
	}
	line := strings.Join(parts, "  ")
	if advised := line + "  " + t.Dim.Render("Ctrl-C stops"); ansi.StringWidth(advised) < width {
		return advised
	}
	return ansi.Truncate(line, width-1, t.Glyphs.Ellipsis)
}

func bar(t *theme.Theme, width int, share float64) string {
	full := int(share * float64(width))
	return t.Prompt.Render(strings.Repeat(t.Glyphs.BarFull, full)) +
		t.Border.Render(strings.Repeat(t.Glyphs.BarEmpty, width-full)) + fmt.Sprintf(" %2d%%", int(share*100))
}
