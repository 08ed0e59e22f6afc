// Package note speaks up where input means something else to its writer than it does here, but must keep the answer
// that it had in an earlier release. A note names the reading taken, and says how to write the other.
//
//   - Where it is cheap to tell, there is a note only if the other reading has another answer.
//   - Each kind of note is given once in a run.
//   - Where to look is decided when a statement is compiled, so that other input pays nothing.
//
// The parser finds the doubts that need no values (grammar.Doubt). A built-in's record names its own, as Rules.
package note

import (
	"context"
	"fmt"
	"strings"

	"permrepl/grammar"
	"permrepl/internal/value"
)

// Host is what notes need from the evaluator.
type Host interface {
	Style() value.Style
	Restoring() bool // saved work is being run again, so there are no notes
	Warn(text string) error
	RulesOf(name string) Rules // of the built-in of that name, if there is one
	IsReady(name string) bool
	Builtin(name string, args ...value.Value) (value.Value, error)
	CompareAsSets(op grammar.Op, a, b value.Value) (bool, error)
}

// Pad has the notes of one run.
type Pad struct {
	Host
	Ctx      context.Context
	noted    map[string]bool // the kinds given so far
	examined int             // comparisons of the running statement; see mostExamined
}

// HasNoted reports whether a kind of note needs no more looking for.
func (p *Pad) HasNoted(kind string) bool { return p.noted[kind] || p.Restoring() }

// Once gives a note as it stands, unless there has been one of its kind.
func (p *Pad) Once(kind, text string) error {
	if p.HasNoted(kind) {
		return nil
	}
	if p.noted == nil {
		p.noted = map[string]bool{}
	}
	p.noted[kind] = true
	return p.Warn(text)
}

// Reader gives the notes on one source.
type Reader struct {
	*Pad
	Source *grammar.Source
}

// Node is any part of the tree.
type Node interface{ Where() grammar.Span }

// Quote returns the source of a node, shortened to fit a message.
func (r Reader) Quote(n Node) string { return value.Shorten(r.Source.Slice(n.Where()), 60) }

func (r Reader) brief(v value.Value) string { return value.Brief(r.Ctx, v, r.Style(), 200) }

// Note gives a note, with its position if the source has more than one line.
func (r Reader) Note(n Node, kind, format string, args ...any) error {
	if r.HasNoted(kind) {
		return nil
	}
	text := value.Shorten(value.Harmless(fmt.Sprintf(format, args...)), 700)
	if strings.Contains(strings.TrimSpace(r.Source.Text), "\n") {
		text = (&grammar.Error{Source: r.Source, Span: n.Where(), Message: text}).Error()
	}
	return r.Once(kind, "note: "+text)
}

// Begin gives the parser's notes on a statement that is about to run.
func (r Reader) Begin(s grammar.Statement, doubts []grammar.Doubt) (err error) {
	r.examined = 0
	for _, d := range doubts {
		if span := s.Where(); err == nil && span.Start <= d.Start && d.Start < span.End {
			err = r.Note(d, d.Kind, "%s", d.Note)
		}
	}
	return err
}
