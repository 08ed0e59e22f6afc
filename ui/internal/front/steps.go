package front

import (
	"strings"

	"permrepl/grammar"
	"permrepl/internal/support/plaintext"
)

// Step is what one key press runs: a statement, or several that share a line.
type Step struct {
	Caption string // the comments above it, without their #, a blank line between paragraphs
	Code    string // as written, with a comment that ends its line
	Script  *grammar.Script
}

// Steps returns the steps of a script, and then one without code, whose caption is the comments at the end.
func Steps(script *grammar.Script) []Step {
	text := script.Source.Text
	var steps []Step
	done := 0
	for rest := script.Statements; len(rest) > 0; {
		start, end, count := rest[0].Where().Start, 0, 0
		for ; count < len(rest) && (count == 0 || rest[count].Where().Start < end); count++ {
			end = plaintext.EndOfLine(text, rest[count].Where().End)
		}
		part := &grammar.Script{Source: script.Source, Statements: rest[:count]}
		steps = append(steps, Step{caption(text[done:start]), strings.TrimSpace(plaintext.UnixLines(text[start:end])), part})
		rest, done = rest[count:], end
	}
	return append(steps, Step{Caption: caption(text[done:])})
}

// caption takes the comments from the text between two statements.
func caption(between string) string {
	var lines []string
	for line := range strings.Lines(plaintext.UnixLines(between)) {
		comment, isComment := strings.CutPrefix(strings.TrimSpace(line), "#")
		if !isComment || strings.HasPrefix(comment, "!") {
			comment = ""
		}
		if comment != "" || len(lines) > 0 && lines[len(lines)-1] != "" {
			lines = append(lines, strings.TrimPrefix(comment, " "))
		}
	}
	return strings.TrimRight(strings.Join(lines, "\n"), "\n")
}

// Block is a line of a caption, or several that run on as prose.
type Block struct {
	Kind BlockKind
	Text string // as written, but that a Heading has lost its #
}

// BlockKind says how a Block is set.
type BlockKind uint8

// The kinds of Block.
const (
	Prose    BlockKind = iota
	Heading            // starts with a second #
	Item               // starts with a dash
	Verbatim           // is indented
	Gap                // between paragraphs
)

// Blocks cuts a caption into blocks.
func Blocks(caption string) []Block {
	var all []Block
	for line := range strings.SplitSeq(caption, "\n") {
		switch last := len(all) - 1; {
		case line == "":
			all = append(all, Block{Gap, ""})
		case line[0] == '#':
			all = append(all, Block{Heading, strings.TrimLeft(line, "# ")})
		case line[0] == '-':
			all = append(all, Block{Item, line})
		case line[0] == ' ':
			all = append(all, Block{Verbatim, line})
		case last >= 0 && all[last].Kind == Prose:
			all[last].Text += " " + line
		default:
			all = append(all, Block{Prose, line})
		}
	}
	return all
}

// Pieces cuts the text at its backquotes, so that the pieces at odd places are code. If those do not pair off, there is
// one piece.
func (b Block) Pieces() []string {
	if pieces := strings.Split(b.Text, "`"); len(pieces)%2 == 1 {
		return pieces
	}
	return []string{b.Text}
}
