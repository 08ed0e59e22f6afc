package ui

import (
	"context"
	"errors"
	"fmt"

	"permrepl/eval"
	"permrepl/internal/value"
	"permrepl/session"
	"permrepl/ui/internal/front"
	"permrepl/ui/internal/lesson"
	"permrepl/ui/internal/prompt"
)

// demo is a script that is presented one step at a time.
type demo struct {
	steps  []front.Step // the last has only a caption
	folder string
	before []moment // one for each step that is done
}

// moment is a state to go back to.
type moment struct {
	session *session.Session
	last    value.Value
}

func (a *app) loadDemo() (*demo, error) {
	found, err := a.find(a.Demo)
	if err != nil {
		return nil, err
	}
	script, err := found.parse()
	if err != nil {
		return nil, err
	}
	return &demo{steps: front.Steps(script), folder: found.folder}, nil
}

func (d *demo) next() front.Step { return d.steps[len(d.before)] }

// slide tells the prompt where the demo stands. Without a demo it is nil.
func (d *demo) slide() *prompt.Slide {
	if d == nil {
		return nil
	}
	return &prompt.Slide{Code: d.next().Code, Done: len(d.before), Total: len(d.steps) - 1}
}

func (a *app) showCaption(step front.Step) {
	if step.Caption != "" {
		width, _ := size(a.Stdout)
		fmt.Fprint(a.out, "\n"+lesson.Draw(a.theme(a.Stdout), width, step.Caption))
	}
}

// stepOn runs the next step. One that fails counts as done, since a lesson may show a mistake on purpose.
func (w *workbench) stepOn(j *job) error {
	d, step := w.demo, w.demo.next()
	d.before = append(d.before, moment{w.session.Clone(), w.last})
	err := w.do(j, func(ctx context.Context) error { return w.evaluate(ctx, step.Script, d.folder) })
	if errors.Is(err, eval.ErrQuit) || errors.Is(err, errAbandoned) {
		return err
	}
	w.report(err)
	w.showCaption(d.next())
	return nil
}

// stepBack undoes the last step, and whatever was typed since.
func (w *workbench) stepBack() error {
	d := w.demo
	if len(d.before) == 0 {
		return w.notify("this is the first step")
	}
	last := len(d.before) - 1
	settings := w.session.Settings()
	if err := w.session.Close(); err != nil {
		return err
	}
	w.use(d.before[last].session)
	w.last, d.before = d.before[last].last, d.before[:last]
	err := errors.Join(w.session.Set("theme", settings.Theme), w.notify(fmt.Sprintf("back to step %d", last+1)))
	w.showCaption(d.next())
	return err
}
