package eval

import (
	"cmp"
	"fmt"

	"permrepl/eval/internal/keeping"
	"permrepl/grammar"
	"permrepl/internal/format/saved"
	"permrepl/internal/support/task"
	"permrepl/internal/value"
	"permrepl/session"
)

// withReads runs a statement of saved work.
func (r *run) withReads(step saved.Step, run func() error) error {
	defer func(outer *keeping.Reading) { r.reading = outer }(r.reading)
	r.reading = keeping.NewReading(step)
	return run()
}

// warn shows a remark even while saved work is being restored.
func (r *run) warn(format string, args ...any) error {
	r.settle()
	return r.show(r.ctx, Output{Kind: Warning, Text: presentable(fmt.Sprintf(format, args...))})
}

// stepsOf returns how to restore each statement of a script, or nil if :save did not write it. It reports damage.
func (r *run) stepsOf(script *grammar.Script) ([]saved.Step, error) {
	steps, damage, err := keeping.Steps(script)
	if err != nil {
		return nil, err
	}
	for _, fault := range damage {
		if err := r.warn("in %s, %s", script.Source.Name, fault); err != nil {
			return nil, err
		}
	}
	if !r.restoring { // it is run as any script is, to show its results
		saved.RunAll(steps)
	}
	return steps, nil
}

// restore gives the session the effect of a step, and calls run only if the statement must run for that.
func (r *run) restore(step saved.Step, run func() error) error {
	if step.Way == saved.Run && !step.Picked {
		return r.withReads(step, run)
	}
	sources := step.Sources()
	values := make([]value.Value, len(sources))
	for i, v := range sources {
		if v.Source == "" {
			continue
		}
		var err error
		switch values[i], err = remake(r.ctx, v.Source); {
		case err == nil:
		case r.ctx.Err() != nil:
			return r.ctx.Err()
		case !step.Picked:
			return r.withReads(step, run)
		default: // the name is left unbound
			if err := r.warn("could not restore %s: %v", v.Name, err); err != nil {
				return err
			}
		}
	}
	r.settle()
	r.session.Recall(step, values)
	return nil
}

// useDefaults sets what an older format did not know to set.
func (r *run) useDefaults() error {
	usual := session.New().Settings()
	for _, setting := range session.AllSettings() {
		if name := setting.Name; name != "theme" && r.session.Settings().Get(name) != usual.Get(name) {
			if err := r.runText("defaults", ":set "+name+" "+usual.Get(name)); err != nil {
				return err
			}
		}
	}
	return nil
}

// journalRestorer is the saved.Restorer of a run.
type journalRestorer struct{ *run }

func (r journalRestorer) Damaged(remark string) error { return r.warn("%s", remark) }

// Restore reports a statement that now fails, so that the rest are still restored.
func (r journalRestorer) Restore(step saved.Step) error {
	defer func(restoring bool) { r.restoring, r.blocks = restoring, r.blocks-1 }(r.restoring)
	r.restoring, r.blocks = true, r.blocks+1 // the session records the journal's statements itself
	err := r.session.Atomically(func() error {
		return task.Guard(func() error { return r.restore(step, func() error { return r.runText("journal", step.Text) }) })
	})
	if err == nil || r.ctx.Err() != nil {
		return cmp.Or(err, r.ctx.Err())
	}
	return r.warn("could not restore %s: %v", value.Shorten(step.Text, 60), err)
}
