package eval

import (
	"context"
	"fmt"
	"time"

	"permrepl/eval/internal/keeping"
	"permrepl/grammar"
	"permrepl/internal/format/saved"
	"permrepl/internal/support/task"
	"permrepl/internal/value"
	"permrepl/internal/value/makers"
	"permrepl/session"
)

// remake evaluates a source, apart from every name and setting of the user's.
func remake(ctx context.Context, source string) (value.Value, error) {
	script, err := grammar.Parse(&grammar.Source{Name: "a saved value", Text: "made = " + source})
	if err != nil {
		return nil, err
	}
	s := session.New()
	for _, f := range makers.All() {
		s.Bind(f.Name, f)
	}
	r, stop := New(s, nil).start(ctx, "")
	defer stop()
	r.restoring = true
	if err := task.Guard(func() error { return r.unrecorded(script) }); err != nil {
		return nil, err
	}
	made, _ := s.Lookup("made")
	return made, nil
}

// keep gives the session the sources of the values that were slow to compute, as far as they can be found in time.
func (in *Interpreter) keep(ctx context.Context) {
	in.session.Keep(func(v value.Value, deadline time.Time) (saved.Description, bool) {
		ctx, cancel := context.WithDeadline(ctx, deadline)
		defer cancel()
		ctx = task.Yielding(ctx)
		s, err := task.DetachFallible(ctx, func() (keeping.Sourced, error) { return keeping.Describe(ctx, v, remake) })
		if err != nil {
			return saved.Description{}, false
		}
		return s.Description, true
	})
}

// sync brings the journal up to date, if one is kept.
func (in *Interpreter) sync(ctx context.Context) error {
	if !in.session.KeepsJournal() {
		return nil
	}
	in.keep(ctx)
	if err := in.session.Sync(); err != nil {
		return in.show(ctx, Output{Kind: Warning, Text: err.Error()})
	}
	return nil
}

// Bind gives a name a value as an accepted statement would, so that the binding is saved and resumed with the rest.
func (in *Interpreter) Bind(name string, v value.Value) error {
	script, err := grammar.Parse(&grammar.Source{Text: name + " = 1"})
	if err != nil || len(script.Statements) != 1 || !binds(script.Statements[0], name) {
		return fmt.Errorf("%s is not a name: use letters, digits and _, and begin with a letter", value.Quote(name))
	}
	ctx := context.Background()
	s, unsaved := keeping.Describe(ctx, v, remake)
	if unsaved != nil {
		if path := keeping.PathTo(in.session, v); path != "" {
			return in.bindByPath(ctx, name, path)
		}
		s.Made, s.Source = v, name+"_could_not_be_saved"
	}
	// The name gets the very value that restoring will give it, so later statements give the same again too.
	step := saved.Step{Record: saved.Record{Text: name + " = " + s.Source, Picked: true}}
	if err := in.session.Accept(step.Text, func() error { in.session.Recall(step, []value.Value{s.Made}); return nil }); err != nil {
		return err
	}
	if unsaved != nil {
		text := fmt.Sprintf("%s will be missing from saved work (%v); to keep it, make it by a statement", name, unsaved)
		if err := in.show(ctx, Output{Kind: Warning, Text: text}); err != nil {
			return err
		}
	}
	return in.sync(ctx)
}

func binds(s grammar.Statement, name string) bool {
	assign, ok := s.(*grammar.Assign)
	return ok && assign.Name.Text == name
}

func (in *Interpreter) bindByPath(ctx context.Context, name, path string) error {
	script, err := grammar.Parse(&grammar.Source{Text: name + " = " + path})
	if err != nil {
		return err
	}
	r, stop := in.start(ctx, "")
	defer stop()
	r.restoring = true // the caller shows the binding
	return r.script(script)
}
