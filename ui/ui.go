// Package ui runs scripts and the workbench: it takes the input, hands it to eval, and shows what comes back.
package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"permrepl/eval"
	"permrepl/internal/format/export"
	"permrepl/internal/value"
	"permrepl/session"
	"permrepl/ui/internal/front"
	"permrepl/ui/internal/kernel"
	"permrepl/ui/internal/prompt"
	"permrepl/ui/internal/stream"
	"permrepl/ui/internal/theme"
	"permrepl/ui/internal/view"
)

// Options says what to run. With no Files, Code or Demo, that is Stdin, or the workbench if Stdin is a terminal.
type Options struct {
	Files       []string      // scripts, by path or by the name of a built-in one; "-" is Stdin
	Code        []string      // scripts given as text, which run after the Files
	Let         []string      // bindings such as n=5, which come before any script
	Interactive bool          // open the workbench afterwards
	Resume      bool          // first bring back the last session
	Demo        string        // a script to present step by step
	Format      string        // how results print; empty for "text"
	Timeout     time.Duration // for all the scripts together, and for each input at the prompt; 0 for none
	Version     string        // shown when the workbench opens

	KeepGoing     bool   // report a top-level statement that fails, and go on to the next
	Handout       string // a script to make a document of, in the Format; that is "html" if empty
	NoAnswers     bool   // leave the results out of the Handout
	InstallKernel bool   // make the running program a kernel of the user's Jupyter
	Kernel        string // serve Jupyter, by this connection file

	Stdin          io.Reader
	Stdout, Stderr io.Writer
}

// The exit statuses. A signal gives 128 and its number.
const (
	statusOK          = 0
	statusFailed      = 1
	statusWrongCall   = 2
	statusInterrupted = 130
)

// Run does what the options say and returns the exit status. It handles the signals that end a program meanwhile.
func Run(ctx context.Context, options Options) int {
	ctx, stop := watchSignals(ctx)
	defer stop()

	a := newApp(options)
	err := a.run(ctx)
	if signal, ok := errors.AsType[terminated](context.Cause(ctx)); ok {
		return signal.status()
	}
	if !errors.Is(err, errAbandoned) {
		a.report(err)
	} else if !errors.Is(err, eval.ErrQuit) {
		fmt.Fprintln(options.Stderr, "permrepl:", err)
	}
	return statusOf(err)
}

// app is one run of the program. One goroutine uses it at a time.
type app struct {
	Options
	session     *session.Session
	interpreter *front.Desk
	themes      map[themeKey]*theme.Theme

	stream    *stream.Stream
	console   *prompt.Console // nil unless it has the terminal
	out, errs io.Writer       // the console if there is one, else the stream

	format export.Format
	manner manner
	job    *job           // the work in hand
	last   value.Value    // what was shown last
	picked []view.BindMsg // bound in a view, but not yet in the session

	failures int // that KeepGoing went on from
}

func newApp(options Options) *app {
	a := &app{Options: options, stream: stream.New(options.Stdout, options.Stderr), themes: map[themeKey]*theme.Theme{}}
	a.out, a.errs = a.stream, a.stream.Errors()
	a.use(session.New())
	if backgroundIsLight(os.Getenv("COLORFGBG")) {
		_ = a.session.Set("theme", "light") // cannot fail
	}
	return a
}

// use makes a session the current one.
func (a *app) use(s *session.Session) { a.session, a.interpreter = s, front.New(s, a.show) }

func (a *app) run(ctx context.Context) error {
	switch err := a.checkModes(); {
	case err != nil:
		return wrongCall{err}
	case a.InstallKernel:
		return a.installKernel()
	case a.Kernel != "":
		return kernel.Serve(ctx, a.Kernel, a.Version, a.Stderr)
	case a.Handout != "":
		return a.makeHandout(ctx)
	}
	return a.runSession(ctx)
}

// runSession runs the scripts, and then the workbench if it is wanted.
func (a *app) runSession(ctx context.Context) (err error) {
	if a.format, err = export.Named(cmp.Or(a.Format, "text")); err != nil {
		return wrongCall{err}
	}
	scripts, err := a.scripts()
	if err != nil {
		return err
	}
	var show *demo
	if a.Demo != "" {
		if show, err = a.loadDemo(); err != nil {
			return err
		}
	}
	prompting := a.Interactive || show != nil || len(scripts) == 0
	lets, err := a.lets()
	if err != nil {
		return err
	}
	scripts = append(lets, scripts...)

	if a.Resume {
		a.manner = atPrompt
		if err := a.work(ctx, a.interpreter.Resume); err != nil {
			return err
		}
	}
	if len(scripts) > 0 {
		err = a.runScripts(ctx, scripts, prompting)
	}
	if prompting && ctx.Err() == nil && !errors.Is(err, eval.ErrQuit) {
		a.report(err)
		err = a.openWorkbench(ctx, show)
	}
	if errors.Is(err, errAbandoned) {
		return err
	}
	if closing := a.session.Close(); closing != nil {
		a.warn(fmt.Sprintf("the journal is incomplete: %v", closing))
	}
	return err
}

// wrongCall is a fault in the command line, as opposed to one in a script.
type wrongCall struct{ error }

func (w wrongCall) Unwrap() error { return w.error }

func statusOf(err error) int {
	switch {
	case err == nil, errors.Is(err, eval.ErrQuit):
		return statusOK
	case errors.As(err, new(wrongCall)):
		return statusWrongCall
	case errors.Is(err, context.Canceled):
		return statusInterrupted
	}
	return statusFailed
}
