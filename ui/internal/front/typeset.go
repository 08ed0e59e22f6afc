package front

import (
	"context"
	"strings"

	"permrepl/internal/format/export"
	"permrepl/internal/value"
)

// Fragment is a value in HTML, to stand within a page.
type Fragment struct {
	Markup    string
	Figures   []value.Value // its tables and graphs, by their data-figure
	Shortened bool
}

// HTML returns the value as a part of a page.
func (s Shown) HTML(ctx context.Context) (Fragment, error) {
	page, err := s.export(ctx, "html")
	_, body, _ := strings.Cut(page, "<body>\n")
	return Fragment{Markup: strings.TrimSuffix(body, "</body>\n</html>\n")}, err
}

// LaTeX returns the value in LaTeX if it is a formula, and else "".
func (s Shown) LaTeX(ctx context.Context) (string, error) {
	if value.IsDisplay(s.Value) {
		return "", nil
	}
	return s.export(ctx, "latex")
}

// SVG returns the drawing of a graph, and else "".
func (s Shown) SVG(ctx context.Context) (string, error) {
	if !value.Is[*value.Graph](s.Value) {
		return "", nil
	}
	return s.export(ctx, "svg")
}

func (s Shown) export(ctx context.Context, name string) (string, error) {
	var text strings.Builder
	format, err := export.Named(name)
	if err == nil {
		err = export.Write(ctx, &text, s.Value, format, s.Style)
	}
	return text.String(), err
}
