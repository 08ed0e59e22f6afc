package view

import (
	"context"
	"fmt"
	"image"
	"slices"

	"permrepl/internal/value"
	"permrepl/ui/internal/render"
)

// pager scrolls through lines, which it has written afresh whenever the width changes.
type pager struct {
	name        string
	page        render.Page // as the lines were written
	write       func(context.Context, render.Page) ([]string, error)
	lines       []string
	top, height int
}

// longestText is the number of lines after which a pager gives up.
const longestText = 100_000

func newValuePager(v value.Value, page render.Page) *pager {
	name := v.Noun()
	if report, ok := v.(*value.Report); ok && report.Title != "" && !report.Card {
		name, v = report.Title, &value.Report{Parts: report.Parts}
	}
	return &pager{name: name, page: page, write: func(ctx context.Context, page render.Page) ([]string, error) {
		lines, shortened, err := page.Lines(ctx, v)
		if shortened {
			lines = append(lines, page.Theme.Hint.Render("shortened even here: print or export gives all"))
		}
		return lines, err
	}}
}

func (p *pager) title() (name, position string) {
	if len(p.lines) <= p.height {
		return p.name, ""
	}
	return p.name, fmt.Sprintf("lines %d-%d of %d", p.top+1, p.top+p.height, len(p.lines))
}

func (p *pager) actions() []offer {
	if len(p.lines) <= p.height {
		return nil
	}
	return []offer{
		{down, "scroll", "scroll by a line"}, {pageUp, "page", "scroll by a page"},
		{first, "ends", "go to the start or the end"},
	}
}

func (p *pager) act(a action, _ string) {
	p.top = clamp(p.top+a.scroll(max(p.height-1, 1)), 0, len(p.lines)-p.height)
}

func (p *pager) draw(size image.Point) []string {
	p.height = size.Y
	p.top = clamp(p.top, 0, len(p.lines)-p.height)
	return slices.Clone(p.lines[p.top:min(p.top+p.height, len(p.lines))])
}

func (p *pager) status(int) []string    { return nil }
func (p *pager) selection() value.Value { return nil }

func (p *pager) pending(size image.Point) job {
	if p.lines != nil && p.page.Width == size.X {
		return nil
	}
	page := p.page
	page.Width, page.MaxLines = size.X, longestText
	return func(ctx context.Context) (func(), error) {
		lines, err := p.write(ctx, page)
		return func() {
			p.top = p.top * len(lines) / max(len(p.lines), 1)
			p.page, p.lines = page, append([]string{}, lines...)
		}, err
	}
}
