package grammar

import (
	"errors"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"permrepl/internal/limit"
)

// Parse parses a whole source. Its error is an *Error.
//
// If the source is a pasted session, the script's Source is a copy in which the prompts and answers are blank, so
// that the text of each statement parses on its own. Spans are the same in both.
func Parse(src *Source) (*Script, error) {
	script, err := parseScript(src)
	if err != nil {
		err.Source = src
		return nil, err
	}
	return script, nil
}

// treeBytesPerToken is about what a node of the tree costs.
const treeBytesPerToken = 100

func parseScript(src *Source) (*Script, *Error) {
	if err := limit.Input.Check(len(src.Text)); err != nil {
		return nil, causedBy(Span{}, err)
	}
	script := &Script{Source: src}
	text := withoutTranscript(src.Text)
	if text != src.Text {
		script.Source = &Source{src.Name, text}
	}
	l := statementLexer{roles: roles{scanner: scanner{text: text}}}
	b := builder{text: text, original: src.Text}
	for l.at < len(text) {
		rule, err := parseLine(&l)
		if err != nil {
			return nil, err
		}
		if rule == nil {
			continue
		}
		b.tokens = l.tokens
		b.reserve(Span{l.tokens[0].Start, l.at}, len(l.tokens))
		script.Statements = append(script.Statements, b.statement(rule))
		if b.err != nil {
			return nil, b.err
		}
	}
	script.Comments = l.comments
	return script, nil
}

// parseLine parses the next top-level statement. It returns nil for an empty one.
func parseLine(l *statementLexer) (*statementRule, *Error) {
	stopped := l.gather()
	if stopped != nil && stopped.Cause != nil {
		return nil, stopped // a limit was reached, so the tokens are not safe to parse
	}
	feed, err := lexer.Upgrade(&tokenFeed{tokens: l.tokens})
	if err != nil {
		return nil, causedBy(l.tokens[0].Span, err)
	}
	line, err := lineParser().ParseFromLexer(feed)
	var failure participle.Error
	if errors.As(err, &failure) {
		if at := failure.Position().Offset; stopped == nil || at < len(l.tokens)-1 {
			return nil, l.unexpected(at)
		}
	}
	if stopped != nil {
		return nil, stopped
	}
	return line.Statement, nil
}
