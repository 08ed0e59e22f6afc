// Package reader reads permutations as other programs and books write them: GAP, Magma, Sage, SymPy, Mathematica,
// MeatAxe, nauty, bliss, LaTeX, CSV, JSON, permrepl itself, lists of images, or one generator to a line. It also reads
// matrices, presentations and tables.
//
// It reads data and runs nothing. What it does not understand is an error, or is passed over with a note; only a title
// and comments go without one. Text with two readings is an error too, unless one is far likelier, which gets a note.
package reader

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"permrepl/internal/core/perm"
	"permrepl/internal/support/hint"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/plaintext"
)

// Result is what a text holds. Where the text states a degree, every permutation has that length.
type Result struct {
	Perms  []perm.Perm
	Single bool     // the text is one bare permutation, not a list or a group
	Notes  []string // on lines that were passed over or could be read otherwise, each like "lines 2 and 5: …"
}

// Error is a fault at a place in the text. Line and Column count from 1, the column in characters.
type Error struct {
	Line, Column int
	Cause        error
	advice       string
	at           int
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %v", e.Line, e.Column, e.Cause)
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// Hint says how to mend the text.
func (e *Error) Hint() string {
	return cmp.Or(hint.Of(e.Cause), e.advice)
}

// Parse reads the permutations in a text. Cycles side by side are multiplied in the given order.
// The error is an *Error, or that of the context.
func Parse(ctx context.Context, text string, c perm.Composition) (Result, error) {
	return ParseFrom(ctx, text, c, 1)
}

// ParseFrom is Parse for a text whose points are numbered from first, which is 0 or 1.
func ParseFrom(ctx context.Context, text string, c perm.Composition, first int) (Result, error) {
	p := newParser(ctx, text)
	p.composition, p.first = c, first
	result, err := p.permutations()
	if !p.canTrim || err == nil && result.Notes == nil {
		return result, err
	}
	// A table is read without its names and remarks only where they are in the way, since it may be no table after all.
	again := newParser(ctx, text)
	again.composition, again.first, again.trims = c, first, true
	if trimmed, failure := again.permutations(); failure == nil || err != nil {
		return trimmed, failure
	}
	return result, nil
}

func (p *parser) permutations() (Result, error) {
	result := p.document()
	if p.err != nil {
		return Result{}, p.placedError()
	}
	result.Notes = p.notesByLine()
	return result, nil
}

func newParser(ctx context.Context, text string) *parser {
	p := &parser{scanner: scanner{text: asSeen(text)}, ctx: ctx, named: map[string]*entry{}}
	p.seen = p.text
	p.failWith(0, limit.Input.Check(len(text)), "")
	return p
}

// placedError returns the error, if any, with its line and column.
func (p *parser) placedError() error {
	if p.fault != nil {
		before := p.seen[:p.fault.at]
		p.fault.Line = strings.Count(before, "\n") + 1
		p.fault.Column = utf8.RuneCountInString(before[plaintext.StartOfLine(before, len(before)):]) + 1
	}
	return p.err
}

// asSeen returns a text as its reader sees it: without a terminal's colour codes, and with plain spaces, breaks and digits.
func asSeen(text string) string {
	if strings.Contains(text, "\x1b[") {
		text = regexp.MustCompile("\x1b\\[[0-9;]*[mK]").ReplaceAllString(text, "")
	}
	return strings.Map(func(r rune) rune {
		if r != '\n' && r != '\t' && unicode.IsSpace(r) {
			return ' '
		}
		if '！' <= r && r <= '～' { // the full-width forms of ASCII, which East Asian keyboards type
			return r - '！' + '!'
		}
		return r
	}, plaintext.UnixLines(text))
}

// parser keeps its first fault in err, and from then on sees only the end of the text. So its loops all end, and
// its methods need not return errors.
type parser struct {
	scanner
	seen        string // the text before any of it was blanked
	ctx         context.Context
	composition perm.Composition
	first       int     // the number of the first point
	token       token   // the next one
	depth       int     // how many brackets are open
	bytes       float64 // of the permutations so far
	steps       int     // how many tokens were read
	trims       bool    // the names and remarks of a table are taken out
	canTrim     bool    // there are some
	fromSage    bool    // within PermutationGroup( ), where a list of cycles is their product

	named    map[string]*entry
	referred []*entry          // by the statement in hand
	breaks   map[int]lineBreak // nil until a line break between cycles needs it
	passed   []passed
	watch    func(token) // sees what passUntil passes
	notes    []note

	err   error
	fault *Error // err, unless that is the context's
}

func (p *parser) fail(at int, message, advice string) { p.failWith(at, errors.New(message), advice) }

func (p *parser) failWith(at int, cause error, advice string) {
	if cause == nil || p.err != nil {
		return
	}
	p.stopAt(&Error{Cause: cause, advice: advice, at: at})
}

func (p *parser) stopAt(fault *Error) {
	p.fault = fault
	p.stop(fault)
}

func (p *parser) stop(err error) {
	p.err, p.at, p.token = err, len(p.text), token{start: len(p.text), end: len(p.text)}
}

// advance moves to the next token, and returns the one it leaves.
func (p *parser) advance() token {
	const stepsPerCheck = 1 << 14
	left := p.token
	p.token = p.scan()
	if p.steps++; p.steps%stepsPerCheck == 0 && p.err == nil && p.ctx.Err() != nil {
		p.stop(p.ctx.Err())
	}
	return left
}

// resume goes on from an offset.
func (p *parser) resume(at int) {
	if p.err == nil {
		p.at = at
		p.advance()
	}
}

// peek returns the token after the next.
func (p *parser) peek() token {
	ahead := p.scanner
	return ahead.scan()
}

func (p *parser) accept(text string) bool {
	found := p.token.text == text
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.unexpected("'" + text + "'")
	}
}

func (p *parser) unexpected(wanted string) {
	const longest = 20
	found, advice := fmt.Sprintf("%.*q", longest, p.token.text), ""
	switch p.token.text {
	case "":
		found = "the end of the text"
	case "*", "^", "∘", "·", `\circ`, `\cdot`:
		advice = "only data is read: write products and powers in permrepl itself"
	}
	p.fail(p.token.start, "expected "+wanted+", but found "+found, advice)
}

// enclosed reads a bracket, what inside reads, and the bracket that matches.
func (p *parser) enclosed(opening string, inside func()) {
	at := p.token.start
	p.expect(opening)
	if p.depth++; p.depth > limit.Nesting.Max {
		p.failWith(at, limit.Nesting.Exceeded(), "")
	} else {
		inside()
	}
	p.depth--
	if p.token.kind == end {
		p.fail(at, "this '"+opening+"' is never closed", "the text may have been cut off")
	}
	p.expect(closers[opening])
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "<": ">", `"`: `"`, "'": "'"}

func isQuote(text string) bool { return text == `"` || text == "'" }

// reserve reports whether memory holds one more permutation of a degree.
func (p *parser) reserve(at, degree int) bool {
	const alwaysFits, overhead = 1 << 24, 100
	p.failWith(at, limit.Degree.Check(degree), "")
	if p.bytes += float64(4*degree + overhead); p.bytes > alwaysFits {
		p.failWith(at, limit.Reserve(2*p.bytes), "")
		if p.err == nil && p.ctx.Err() != nil {
			p.stop(p.ctx.Err())
		}
	}
	return p.err == nil
}
