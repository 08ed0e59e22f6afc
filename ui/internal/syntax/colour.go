// Package syntax reads code while it is being typed: its colours, the call that the cursor is in, and whether it is
// finished.
package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"

	"permrepl/eval"
	"permrepl/grammar"
	"permrepl/ui/internal/theme"
)

// Class is how a byte of code is drawn.
type Class uint8

// The classes.
const (
	Plain  Class = iota
	Cursor       // the character under the cursor
	Match        // the brackets at the cursor, or what a search found
	keyword
	number
	text
	comment
	function
	invalid
	classCount
)

var classOfToken = map[grammar.TokenKind]Class{
	grammar.KeywordToken: keyword, grammar.CommandToken: keyword, grammar.NumberToken: number,
	grammar.TextToken: text, grammar.CommentToken: comment, grammar.InvalidToken: invalid,
}

// Classify returns the class of each byte. A bracket at the cursor, or else just before it, is a Match together with
// its partner. A negative cursor matches nothing.
func Classify(code string, cursor int) []Class {
	classes := make([]Class, len(code))
	mark := func(span grammar.Span, class Class) {
		for i := span.Start; i < span.End; i++ {
			classes[i] = class
		}
	}
	var open, pair []grammar.Span
	for _, token := range grammar.Tokens(code) {
		mark(token.Span, classOfToken[token.Kind])
		switch token.Kind {
		case grammar.NameToken:
			if isBuiltinCall(code, token.Span) {
				mark(token.Span, function)
			}
		case grammar.OpenToken:
			open = append(open, token.Span)
		case grammar.CloseToken:
			partner := open[len(open)-1]
			open = open[:len(open)-1]
			if cursor == partner.Start || cursor == token.Start || pair == nil && (cursor == partner.End || cursor == token.End) {
				pair = []grammar.Span{partner, token.Span}
			}
		}
	}
	for _, bracket := range pair {
		mark(bracket, Match)
	}
	return classes
}

func isBuiltinCall(code string, name grammar.Span) bool {
	if !strings.HasPrefix(code[name.End:], "(") {
		return false
	}
	_, known := eval.SignatureOf(code[name.Start:name.End])
	return known
}

// Palette draws classes in a theme. It keeps their escape codes, since rendering a style for each token would slow
// down typing.
type Palette struct {
	on, off [classCount]string
}

// NewPalette returns the palette of a theme.
func NewPalette(t *theme.Theme) *Palette {
	styles := [classCount]lipgloss.Style{
		Plain: t.Plain, Cursor: t.Plain.Reverse(true), Match: t.Bracket, keyword: t.Keyword, number: t.Number,
		text: t.Text, comment: t.Comment, function: t.Function, invalid: t.Error,
	}
	var p Palette
	for class, style := range styles {
		p.on[class], p.off[class], _ = strings.Cut(style.Render("x"), "x")
	}
	return &p
}

// Code returns code in colour.
func (p *Palette) Code(code string) string { return p.Paint(code, Classify(code, -1)) }

// Paint returns the Printable form of code, with each byte in its class.
func (p *Palette) Paint(code string, classes []Class) string {
	var painted strings.Builder
	for start, end := 0, 0; start < len(code); start = end {
		class := classes[start]
		for end < len(code) && classes[end] == class {
			end++
		}
		painted.WriteString(p.on[class] + Printable(code[start:end]) + p.off[class])
	}
	return painted.String()
}

const tab = "  "

// Printable returns the text with nothing in it that could move the cursor or steer the terminal, but line breaks.
func Printable(code string) string {
	return strings.ReplaceAll(strings.Map(printable, code), "\t", tab)
}

func printable(r rune) rune {
	if r == '\n' || r == '\t' || unicode.IsGraphic(r) {
		return r
	}
	return utf8.RuneError
}

// Cells returns the width of the Printable form of a character. A line break counts as one.
func Cells(r rune) int {
	switch {
	case r == '\t':
		return len(tab)
	case r < utf8.RuneSelf:
		return 1
	}
	return ansi.StringWidth(string(printable(r)))
}
