package value

import (
	"cmp"
	"context"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Text is a piece of text. It may hold anything a user wrote, so see Harmless before showing it.
type Text string

// Noun implements Value.
func (Text) Noun() string { return "a text" }

// Form implements Value.
func (t Text) Form(context.Context, Style) (Form, error) { return Quoted(t), nil }

// Len returns the number of characters.
func (t Text) Len() int { return utf8.RuneCountInString(string(t)) }

// Family implements Ordered.
func (Text) Family() Family { return amongTexts }

// CompareTo implements Ordered.
func (t Text) CompareTo(_ *Comparer, other Value) int { return cmp.Compare(t, other.(Text)) }

// Harmless spells out the characters of a text that could control a terminal. Line breaks and tabs stay.
func Harmless(text string) string { return escape(text, "\n\t") }

// Quote returns the text as it is written in the language.
func Quote(text string) string { return `"` + escapeQuoted(text) + `"` }

func escapeQuoted(text string) string { return escape(quoting.Replace(text), "") }

var quoting = strings.NewReplacer(`\`, `\\`, `"`, `\"`)

// escape spells out control characters, except those in keep.
func escape(text, keep string) string {
	harmful := func(r rune) bool {
		control := unicode.IsControl(r) || r >= utf8.RuneSelf && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
		return r == utf8.RuneError || control && !strings.ContainsRune(keep, r)
	}
	if !strings.ContainsFunc(text, harmful) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		switch {
		case !harmful(r) || r == utf8.RuneError:
			out.WriteRune(r)
		case r == '\n':
			out.WriteString(`\n`)
		case r == '\t':
			out.WriteString(`\t`)
		case r == '\r':
			out.WriteString(`\r`)
		default:
			out.WriteString(`\u{` + strconv.FormatInt(int64(r), 16) + `}`)
		}
	}
	return out.String()
}

// Shorten cuts a text that is longer than so many bytes, and marks the cut.
func Shorten(text string, most int) string {
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most], "") + "…"
}

// Width returns the number of terminal columns that one line of text takes.
func Width(text string) int {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return uniseg.StringWidth(text)
		}
	}
	return len(text)
}

// Count returns a number with its noun, in the plural unless the number is 1.
func Count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "s"):
		noun += "es"
	default:
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
