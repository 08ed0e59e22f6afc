package ui

import (
	"fmt"
	"strings"

	"permrepl/ui/internal/front"
	"permrepl/ui/internal/render"
	"permrepl/ui/internal/syntax"
)

// welcome greets the user in one line, and a new one with some things to try.
func (w *workbench) welcome() {
	t := w.theme(w.Stdout)
	dot := " " + t.Glyphs.Dot + " "
	lines := []string{t.Heading.Render(strings.TrimSpace("permrepl "+w.Version)) +
		t.Dim.Render(dot+":help for help"+dot+"Ctrl-D leaves")}
	if len(w.history.Lines()) == 0 && len(w.session.Names()) == 0 {
		lines = append(lines, "", "Three things to try:")
		palette, widest := syntax.NewPalette(t), 0
		for _, step := range front.FirstSteps {
			widest = max(widest, len(step.Code))
		}
		for _, step := range front.FirstSteps {
			code := render.Pad(palette.Code(step.Code), widest)
			lines = append(lines, fmt.Sprintf("  %s  %s", code, t.Comment.Render("# "+step.Purpose)))
		}
		lines = append(lines, t.Dim.Render("For a guided tour, run permrepl --demo tour."))
	}
	w.report(w.println(strings.Join(lines, "\n")))
}
