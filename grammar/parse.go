package grammar

import (
	"errors"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"permrepl/internal/support/limit"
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
	text, gapLines := withoutTranscript(src.Text)
	if text != src.Text {
		script.Source = &Source{src.Name, text}
	}
	l := statementLexer{roles: roles{scanner: scanner{text: text}}, known: shapes{}}
	l.builder = builder{source: script.Source, text: text, gapLines: gapLines, runs: map[int][]Expr{}}
	b := &l.builder
	for l.at < len(text) {
		rule, err := l.parseLine()
		if err != nil {
			suspectAnswer(err, src.Text, text)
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
	script.Comments, script.Doubts = l.comments, b.doubts
	return script, nil
}

// parseLine parses the next top-level statement. It returns nil for an empty one.
func (l *statementLexer) parseLine() (*statementRule, *Error) {
	stopped := l.gather()
	if l.builder.err != nil {
		return nil, l.builder.err
	}
	if stopped != nil && stopped.Cause != nil {
		return nil, stopped // a limit was reached, so the tokens are not safe to parse
	}
	rule, failedAt := l.known.parse(l.tokens)
	switch {
	case failedAt >= 0 && (stopped == nil || failedAt < len(l.tokens)-1):
		return nil, l.unexpected(failedAt)
	case stopped != nil:
		return nil, stopped
	}
	return rule, nil
}

// shapes remembers the rules that short statements matched. The rules hold only indices of tokens, so statements
// that differ only in their names and numbers share them. A long script has few shapes, and parses ten times faster.
type shapes map[string]*statementRule

const longestShape = 100 // tokens

// parse returns the rule that the tokens match and -1, or else the index of the first token that cannot be right.
func (known shapes) parse(tokens []token) (*statementRule, int) {
	const most = 2000
	if len(tokens) > longestShape {
		return match(tokens)
	}
	shape := make([]byte, 0, 4*longestShape)
	for _, t := range tokens {
		shape = append(append(shape, byte(t.class)), t.symbol...)
	}
	if rule, ok := known[string(shape)]; ok {
		return rule, -1
	}
	rule, failedAt := match(tokens)
	if failedAt < 0 && len(known) < most {
		known[string(shape)] = rule
	}
	return rule, failedAt
}

// match is shapes.parse, by participle.
func match(tokens []token) (*statementRule, int) {
	feed, _ := lexer.Upgrade(&tokenFeed{tokens: tokens}) // the feed never fails
	line, err := lineParser().ParseFromLexer(feed)
	var failure participle.Error
	if errors.As(err, &failure) {
		return nil, failure.Position().Offset
	}
	return line.Statement, -1
}

// embedded parses a part of the text as one integer expression.
func (b *builder) embedded(span Span, depth int, what string) Expr {
	l := statementLexer{roles: roles{scanner: scanSpan(b.text, span)}, known: shapes{}}
	l.builder = builder{source: b.source, text: b.text, runs: map[int][]Expr{}, nesting: b.nesting + depth}
	rule, err := l.parseLine()
	switch {
	case err != nil:
		err.Incomplete = false
		b.fail(err)
	case rule == nil || rule.Simple == nil || rule.Simple.Right != nil || rule.Ending != "":
		b.fail(mistake(span, "expected an integer as "+what, ""))
	default:
		l.builder.tokens = l.tokens
		e := l.builder.chain(rule.Simple.Left)
		b.fail(l.builder.err)
		return e
	}
	return &Bool{Span: span}
}
