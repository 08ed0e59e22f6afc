// Package front is what the front ends share: the terminal, the browser page, the Jupyter kernel and handouts.
//
// A Desk runs input over a session. A Shown is a result in each form that a front end may want, a Fault is an error
// taken apart, and a Progress says how long work stands. A Vocabulary completes names and finds signatures, and a
// Lesson is a built-in script in Steps. Nothing here reads a key or writes to a screen.
package front

import (
	"context"
	"slices"
	"strings"

	"permrepl/eval"
	"permrepl/grammar"
	"permrepl/internal/value"
	"permrepl/session"
)

// TypedName is the name of a source that was typed, and is in no file.
const TypedName = "prompt"

// Desk is a session with its interpreter. One goroutine uses it at a time.
type Desk struct {
	*eval.Interpreter
	Session *session.Session
}

// New returns a desk that hands each output to show. An error from show fails the statement.
func New(s *session.Session, show func(context.Context, eval.Output) error) *Desk {
	return &Desk{eval.New(s, show), s}
}

// Enter runs what a person typed. Its errors are those of Run.
func (d *Desk) Enter(ctx context.Context, text string) error {
	script, err := Typed(d.Session, text)
	if err != nil {
		return err
	}
	return d.Run(ctx, script, "")
}

// Typed parses what a person typed. The words with which a newcomer asks for help or tries to leave are the commands
// for that, unless the session binds them.
func Typed(s *session.Session, text string) (*grammar.Script, error) {
	word := strings.TrimSuffix(strings.TrimRight(strings.TrimSpace(text), ";"), "()")
	switch _, bound := s.Lookup(word); {
	case !bound && word == "help":
		text = ":help"
	case !bound && slices.Contains([]string{"quit", "exit", "QUIT"}, word):
		text = ":quit"
	}
	return grammar.Parse(&grammar.Source{Name: TypedName, Text: text})
}

// Shown returns a value as a person at this desk sees it.
func (d *Desk) Shown(v value.Value) Shown {
	style := d.Session.Settings().Style()
	style.Workbench = true
	return Shown{Value: v, Style: style}
}

// Help returns the page of help on a function, a topic or some words, or the overview for an empty query.
func Help(ctx context.Context, query string) (page value.Value, err error) {
	aside := New(session.New(), func(_ context.Context, output eval.Output) error {
		page = output.Value
		return nil
	})
	command := &grammar.Command{Name: "help", Argument: strings.Join(strings.Fields(query), " ")}
	err = aside.Run(ctx, &grammar.Script{Source: &grammar.Source{Name: TypedName}, Statements: []grammar.Statement{command}}, "")
	return page, err
}

// Suggestion is something to try.
type Suggestion struct{ Code, Purpose string }

// FirstSteps are for someone who has not typed anything yet.
var FirstSteps = []Suggestion{
	{"cayley(U(8))", "draw a multiplication table"},
	{"G<r, s> = D4; s * r", "multiply symmetries of a square"},
	{"explain((1 2 3) * (1 2))", "see the working, step by step"},
}
