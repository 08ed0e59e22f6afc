// Package eval runs a parsed script over a session.
package eval

//go:generate go test -run Manual -update

import (
	"bytes"
	"context"
	"errors"
	"fmt"

	"permrepl/eval/internal/keeping"
	"permrepl/eval/internal/note"
	"permrepl/grammar"
	"permrepl/internal/format/export"
	"permrepl/internal/support/task"
	"permrepl/internal/value"
	"permrepl/session"
)

// Output is one thing that a statement has to show.
type Output struct {
	Kind  OutputKind
	Name  string
	Value value.Value
	Text  string

	style value.Style // of the session at the time
}

// Plain returns the output as a pipe gets it, without the last line break.
func (o Output) Plain(ctx context.Context) (string, error) {
	if o.Value == nil {
		return o.Text, nil
	}
	return value.Format(ctx, o.Value, o.style)
}

// JSON returns the output as --format json prints it. One that has no Value is a JSON string.
func (o Output) JSON(ctx context.Context) ([]byte, error) {
	v := o.Value
	if v == nil {
		v = value.Text(o.Text)
	}
	var text bytes.Buffer
	format, err := export.Named("json")
	if err == nil {
		err = export.Write(ctx, &text, v, format, o.style)
	}
	return bytes.TrimSpace(text.Bytes()), err
}

// OutputKind says what an Output is, and which of its fields are set.
type OutputKind uint8

// The kinds of Output.
const (
	Result  OutputKind = iota // the Value of an expression
	Bound                     // a top-level statement bound Name to Value; scripts do not show it
	Printed                   // a line of Text from print
	Notice                    // Text for a person at the prompt; scripts do not show it
	Warning                   // Text that is always shown, but is no result
	View                      // a Value to open full-screen
)

// ErrQuit is what Run returns after :quit.
var ErrQuit = errors.New("quit")

// Interpreter runs scripts over one session. One goroutine uses it at a time.
type Interpreter struct {
	session  *session.Session
	show     func(context.Context, Output) error
	timing   bool                         // :time is on
	ready    map[readyKey]value.Value     // the ready groups made so far, which keep their stabiliser chains
	lettered map[letteredKey]*value.Group // the dihedral groups that G has been, with the generators r and s
	globals  map[string]*variable         // of the session's names that statements have mentioned
}

// New returns an interpreter that hands each output to show. An error from show fails the statement.
func New(s *session.Session, show func(context.Context, Output) error) *Interpreter {
	return &Interpreter{session: s, show: show, ready: map[readyKey]value.Value{}, globals: map[string]*variable{}, lettered: map[letteredKey]*value.Group{}}
}

// Run runs the statements in order and stops at the first that fails, which changes nothing. Relative file names start
// from folder, or from the working folder if that is empty.
//
// An error is a *grammar.Error. It wraps ErrQuit after :quit, and the context's error if the context ended.
func (in *Interpreter) Run(ctx context.Context, script *grammar.Script, folder string) error {
	r, stop := in.start(ctx, folder)
	defer stop()
	return r.script(script)
}

// Resume brings back the latest session that no prompt is using, without showing results or writing files again.
// It must come before any Run.
func (in *Interpreter) Resume(ctx context.Context) error {
	r, stop := in.start(ctx, "")
	defer stop()
	return in.session.ResumeBy(journalRestorer{r})
}

// A run is the state of one call of Run.
type run struct {
	*Interpreter
	ctx     context.Context
	folder  string
	stopped task.Flag // ctx has ended; this is quicker to ask

	copies []copied      // see variable
	stack  []*frame      // of which the first so many
	frames int           // are in use
	spent  []value.Value // see recycle

	restoring bool             // saved work is being run again: nothing is shown, and no file is written
	reading   *keeping.Reading // nil unless the running statement is saved work

	pad      note.Pad
	compiler *compiler // see topLevel
	listedG  listedGroup

	loads  int     // of nested :load commands
	blocks int     // of nested commands that stand in { } blocks
	loops  []*loop // that are running, outermost first

	texts growingTexts
}

type runKey struct{}

func (in *Interpreter) start(ctx context.Context, folder string) (*run, func()) {
	r := &run{Interpreter: in, folder: folder}
	ctx, stop := task.WatchMemory(ctx)
	r.ctx = value.WithListener(context.WithValue(ctx, runKey{}, r), r)
	r.pad = note.Pad{Host: r, Ctx: r.ctx}
	context.AfterFunc(ctx, func() { r.stopped.Store(true) })
	return r, stop
}

// runOf returns the run that is calling a function. A function value outlives the run that made it, and even the
// session, which may have been cloned.
func runOf(ctx context.Context) *run { return ctx.Value(runKey{}).(*run) }

func (r *run) emit(out Output) error {
	if r.restoring {
		return nil
	}
	r.settle()
	out.style = r.Style()
	return r.show(r.ctx, out)
}

func (r *run) notice(format string, args ...any) error {
	return r.emit(Output{Kind: Notice, Text: fmt.Sprintf(format, args...)})
}
