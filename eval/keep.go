package eval

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"time"

	"permrepl/grammar"
	"permrepl/internal/format/saved"
	"permrepl/internal/support/task"
	"permrepl/internal/value"
	"permrepl/internal/value/makers"
	"permrepl/session"
)

// longestSource bounds what one value adds to saved work. Reading much more back would itself be slow.
const longestSource = 16 << 20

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

// sourced is a source with the value that it gives.
type sourced struct {
	saved.Description
	made value.Value
}

// trySource returns a source for v, once it has been seen to give the same value in the same terms.
func trySource(ctx context.Context, v value.Value) (s sourced, err error) {
	if s.Source, err = value.Source(ctx, v); err != nil {
		return s, err
	}
	if len(s.Source) > longestSource {
		return s, errors.New("the value is too large")
	}
	if s.made, err = remake(ctx, s.Source); err != nil {
		return s, err
	}
	again, err := value.Source(ctx, s.made)
	if err == nil && (again != s.Source || !s.matches(ctx, v, s.made)) {
		err = errors.New("the value would come back as another")
	}
	return s, err
}

// matches checks what equal sources leave open: that a copy is of the same kind, and belongs to the same group.
func (s *sourced) matches(ctx context.Context, v, made value.Value) bool {
	if items, ok := value.Listed(v); ok {
		copies, _ := value.Listed(made)
		same := len(copies) == len(items)
		for i := 0; same && i < len(items); i++ {
			same = s.matches(ctx, items[i], copies[i])
		}
		return same
	}
	switch v.(type) {
	case value.Perm, value.Text, value.Bool, *value.Polynomial:
	default:
		s.HasGroups = s.HasGroups || !value.IsNumber(v)
	}
	if reflect.TypeOf(v) != reflect.TypeOf(made) || value.DomainOf(v).Speaks() != value.DomainOf(made).Speaks() {
		return false
	}
	if value.Is[value.PermCollection](v) && value.DomainOf(v) == nil { // its source says it all, and comparing is slow
		return value.DomainOf(made) == nil
	}
	equal, err := value.Equal(ctx, v, made)
	return equal && err == nil
}

// keep gives the session the sources of the values that were slow to compute, as far as they can be found in time.
func (in *Interpreter) keep(ctx context.Context) {
	in.session.Keep(func(v value.Value, deadline time.Time) (saved.Description, bool) {
		ctx, cancel := context.WithDeadline(ctx, deadline)
		defer cancel()
		s, err := task.DetachFallible(ctx, func() (sourced, error) { return trySource(ctx, v) })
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
	s, unsaved := trySource(ctx, v)
	if unsaved != nil {
		if path := in.pathTo(v); path != "" {
			return in.bindByPath(ctx, name, path)
		}
		s.made, s.Source = v, name+"_could_not_be_saved"
	}
	// The name gets the very value that restoring will give it, so later statements give the same again too.
	step := saved.Step{Record: saved.Record{Text: name + " = " + s.Source, Picked: true}}
	if err := in.session.Accept(step.Text, func() error { in.session.Recall(step, []value.Value{s.made}); return nil }); err != nil {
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

// pathTo returns an expression such as L[2][1] for the very value v, or "" if no name leads to it.
func (in *Interpreter) pathTo(v value.Value) string {
	if reflect.TypeOf(v).Kind() != reflect.Pointer { // only these have an identity
		return ""
	}
	var within func(whole value.Value) (string, bool)
	within = func(whole value.Value) (string, bool) {
		if whole == v {
			return "", true
		}
		items, _ := value.Listed(whole)
		for i, item := range items {
			if path, found := within(item); found {
				return fmt.Sprintf("[%d]%s", i+1, path), true
			}
		}
		return "", false
	}
	for _, name := range append(in.session.Names(), session.Last) {
		whole, _ := in.session.Lookup(name)
		if path, found := within(whole); found {
			return name + path
		}
	}
	return ""
}
