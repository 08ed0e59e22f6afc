package front

import (
	"context"
	"sync"

	"permrepl/internal/format/export"
	"permrepl/internal/format/typeset"
	"permrepl/internal/value"
	"permrepl/ui/internal/render"
	"permrepl/ui/internal/theme"
)

// Shown is a value that is being shown to a person. Each of its forms is of bounded length, and is quick to make even
// for a huge value.
type Shown struct {
	Value value.Value
	Style value.Style
	Room  int // times the usual bounds; 0 is as 1
}

const (
	usualLines  = 200 // of Text
	remarkWidth = 160
)

var unstyled = sync.OnceValue(func() *theme.Theme { return theme.With(theme.Options{Depth: theme.Unstyled}) })

func (s Shown) page(width int) render.Page {
	return render.Page{Theme: unstyled(), Width: width, MaxLines: usualLines * max(s.Room, 1), Style: s.Style}
}

// Text returns the value as the terminal draws it in so many columns, without colours. A width of 0 is the usual 80.
func (s Shown) Text(ctx context.Context, width int) (string, error) {
	return s.page(width).Value(ctx, s.Value)
}

// Remark says what the reader cannot see at a glance, such as the name and the order of a group. It may be empty.
func (s Shown) Remark(ctx context.Context) typeset.Prose {
	return export.Remark(ctx, s.Value, s.Style, s.page(remarkWidth).Remark(ctx, s.Value))
}
