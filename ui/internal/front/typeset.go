package front

import (
	"context"

	"permrepl/internal/format/export"
)

// Fragment is a value in HTML, to stand within a page.
type Fragment = export.Fragment

// HTML returns the value as a part of a page.
func (s Shown) HTML(ctx context.Context) (Fragment, error) {
	return export.HTMLFragment(ctx, s.Value, s.Style, s.Room)
}

// LaTeX returns the value in LaTeX, between dollars, if it is a formula that is not too long, and else "".
func (s Shown) LaTeX(ctx context.Context) (string, error) {
	return export.LaTeXFormula(ctx, s.Value, s.Style, s.Room)
}

// SVG returns the drawing of a graph that is not too large, and else "".
func (s Shown) SVG(ctx context.Context) (string, error) {
	return export.SVGDrawing(ctx, s.Value, s.Style, s.Room)
}
