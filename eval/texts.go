package eval

import (
	"slices"
	"strings"
	"unicode/utf8"

	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// growingTexts lets t = t + "x" in a loop run without copying t. The long texts that were last made by joining lie in
// builders, with room to grow. A builder only ever appends, so the texts that it has given do not change.
type growingTexts struct {
	recent []*growingText // the latest first
}

type growingText struct {
	strings.Builder
	characters int
}

const (
	shortText = 256 // bytes that are copied in the time of a look-up
	mostTexts = 16  // that can grow in turn
)

// find returns the position of the builder that holds t, or -1. A text is compared with itself in no time.
func (g *growingTexts) find(t value.Text) int {
	if len(t) <= shortText {
		return -1
	}
	return slices.IndexFunc(g.recent, func(b *growingText) bool { return b.String() == string(t) })
}

func (g *growingTexts) join(a, b value.Text) (value.Value, error) {
	if err := limit.Text.Check(len(a) + len(b)); err != nil {
		return nil, err
	}
	if len(a)+len(b) <= shortText {
		return a + b, nil
	}
	text := &growingText{characters: g.length(a) + g.length(b)}
	if i := g.find(a); i >= 0 {
		text, g.recent[i].characters = g.recent[i], text.characters
		g.recent = slices.Delete(g.recent, i, i+1)
	} else {
		text.Grow(len(a) + len(b))
		text.WriteString(string(a))
	}
	text.WriteString(string(b))
	g.recent = slices.Insert(g.recent[:min(len(g.recent), mostTexts-1)], 0, text)
	return value.Text(text.String()), nil
}

// length returns the number of characters in a text.
func (g *growingTexts) length(t value.Text) int {
	if i := g.find(t); i >= 0 {
		return g.recent[i].characters
	}
	return utf8.RuneCountInString(string(t))
}
