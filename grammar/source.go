// Package grammar turns the text of a script into a tree with spans.
//
// The text passes through these stages:
//
//	paste.go       blanks the prompts and answers of a pasted session
//	scanner.go     cuts the text into tokens, and gives typeset symbols their plain spelling
//	roles.go       decides what depends on context: which < opens a group, which line break ends a statement
//	lexer.go       gathers the tokens of one statement for participle, and runs.go makes one token of a long run
//	               beside.go, letters.go and presentation.go read a textbook's cosets, cycles of letters and presentations
//	               roles_book.go, adjoin.go and two_rows.go read the rest of its notation, which book*.go turn into what exists
//	rules.go       is the grammar that participle parses
//	build*.go      turn what it parsed into the tree of tree.go
//	mistakes.go    puts a failure into plain words
package grammar

import (
	"strings"
	"unicode/utf8"

	"permrepl/internal/support/plaintext"
)

// Source is a text with the name under which errors report it.
type Source struct {
	Name string
	Text string
}

// Slice returns the text that a span covers.
func (s *Source) Slice(span Span) string { return s.Text[span.Start:span.End] }

// position returns the line and the column of a byte offset. Both count from 1, the column in characters.
func (s *Source) position(offset int) (line, column int) {
	offset = s.clamp(offset)
	before := s.Text[:offset]
	line = 1 + strings.Count(before, "\n") + strings.Count(before, "\r") - strings.Count(before, "\r\n")
	return line, 1 + utf8.RuneCountInString(before[lineAt(s.Text, offset).Start:])
}

func (s *Source) clamp(offset int) int { return min(max(offset, 0), len(s.Text)) }

// lineAt returns the line that holds an offset, without its line break.
func lineAt(text string, offset int) Span {
	return Span{plaintext.StartOfLine(text, offset), plaintext.EndOfLine(text, offset)}
}

// lineBreakLength returns how many bytes of line break the text starts with.
func lineBreakLength(text string) int {
	switch {
	case strings.HasPrefix(text, "\r\n"):
		return 2
	case text != "" && (text[0] == '\n' || text[0] == '\r'):
		return 1
	}
	return 0
}
