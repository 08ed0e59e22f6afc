package ui

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"permrepl/eval"
	"permrepl/internal/core/perm"
	"permrepl/session"
	"permrepl/ui/internal/front"
	"permrepl/ui/internal/prompt"
)

// workbench is the loop that reads an input and acts on it.
type workbench struct {
	*app
	read          func(context.Context, prompt.Scene) prompt.Input
	history       *session.History
	historyFailed bool
	demo          *demo // nil unless one is presented

	// The prompt does not wait for work that is slow to stop. That work still has the session, so the last scene
	// serves again, and the next input waits.
	lingering *job
	lastScene prompt.Scene
}

// openWorkbench returns when the user leaves. A demo keeps no journal, so that --resume still finds the user's own
// work afterwards.
func (a *app) openWorkbench(ctx context.Context, show *demo) error {
	keys := a.Stdin
	if a.stdinIsScript() {
		keyboard, err := openKeyboard()
		if err != nil {
			return wrongCall{fmt.Errorf("there is no terminal for the prompt: %w", err)}
		}
		defer keyboard.Close()
		keys = keyboard
	}

	a.manner = atPrompt
	w := &workbench{app: a, history: session.OpenHistory(), demo: show}
	switch keyboard := terminal(keys); {
	case keyboard != nil && a.hasScreen():
		idle := newJob(ctx)
		idle.interrupt()
		defer a.openConsole(keyboard, a.scene(idle))()
		w.read = a.console.Read
	case keyboard != nil && terminal(a.Stdout) == nil: // the results go elsewhere, but the user needs the prompt
		w.read = prompt.OpenPlain(keys, a.errs, true).Read
	default:
		w.read = prompt.OpenPlain(keys, a.out, keyboard != nil).Read
	}
	if show != nil {
		a.showCaption(show.next())
	} else if terminal(keys) != nil {
		a.session.KeepJournal()
		w.welcome()
	}

	for ctx.Err() == nil {
		err := w.takeInput(ctx)
		if errors.Is(err, eval.ErrQuit) || errors.Is(err, errAbandoned) {
			return err
		}
		a.report(err)
	}
	return ctx.Err()
}

// scene tells the prompt about the session.
func (a *app) scene(j *job) prompt.Scene {
	return prompt.Scene{
		Theme:       a.theme(a.Stdout),
		LeftToRight: a.session.Settings().Compose == perm.LeftToRight,
		Vocabulary:  a.interpreter.Vocabulary(),
		HasResult:   a.last != nil,
		Monitor:     &j.monitor,
		Interrupt:   j.interrupt,
	}
}

// takeInput reads one input and acts on it. It returns errAbandoned only if the program is to end.
func (w *workbench) takeInput(ctx context.Context) error {
	j := newJob(ctx)
	defer j.interrupt()
	if w.lingering == nil {
		w.lastScene = w.scene(j)
	}
	scene := w.lastScene
	scene.Monitor, scene.Interrupt = &j.monitor, j.interrupt
	scene.History, scene.Slide = w.history.Lines(), w.demo.slide()

	input := w.read(j.ctx, scene)
	err := w.respond(j, input)
	if w.lingering == nil {
		return err
	}
	if errors.Is(err, eval.ErrQuit) || ctx.Err() != nil {
		return errors.Join(eval.ErrQuit, errAbandoned)
	}
	if err != nil {
		w.reportIn(scene.Theme, err)
	}
	return nil
}

func (w *workbench) remember(line string) {
	if err := w.history.Add(line); err != nil && !w.historyFailed {
		w.historyFailed = true
		w.warn("the history is not being saved: " + err.Error())
	}
}

func (w *workbench) respond(j *job, input prompt.Input) error {
	switch input.Action {
	case prompt.Quit:
		return eval.ErrQuit
	case prompt.Abandon:
		return nil
	}
	if w.lingering != nil {
		select {
		case <-w.lingering.done:
			w.lingering = nil
		case <-j.ctx.Done():
			return j.explain(j.ctx.Err())
		}
	}
	switch input.Action {
	case prompt.Back:
		return w.stepBack()
	case prompt.Next:
		return w.stepOn(j)
	}
	if input.Action == prompt.Run {
		w.remember(input.Text)
	}
	j.leavable = true
	err := w.do(j, func(ctx context.Context) error { return w.act(ctx, input) })
	if errors.Is(err, errAbandoned) {
		w.lingering = j
	}
	return err
}

func (w *workbench) act(ctx context.Context, input prompt.Input) error {
	switch input.Action {
	case prompt.Help:
		return w.runTyped(ctx, ":help "+input.Text)
	case prompt.OpenWorkspace:
		return cmp.Or(w.viewWorkspace(ctx), w.bindPicked(ctx))
	case prompt.OpenResult:
		if w.last == nil {
			return w.notify("there is no result to view yet")
		}
		return cmp.Or(w.view(ctx, w.last), w.bindPicked(ctx))
	}
	return w.runTyped(ctx, input.Text)
}

func (w *workbench) runTyped(ctx context.Context, text string) error {
	script, err := front.Typed(w.session, text)
	if err != nil {
		return err
	}
	return w.evaluate(ctx, script, "")
}
