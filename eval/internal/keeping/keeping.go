// Package keeping writes values down for saved work, and takes a saved script apart. It runs nothing itself.
package keeping

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"strings"

	"permrepl/grammar"
	"permrepl/internal/format/saved"
	"permrepl/internal/value"
	"permrepl/session"
)

// longestSource bounds what one value adds to saved work. Reading much more back would itself be slow.
const longestSource = 16 << 20

// Sourced is a source with the value that it gives.
type Sourced struct {
	saved.Description
	Made value.Value
}

// Describe returns a source for v, once remake has been seen to give the same value in the same terms.
func Describe(ctx context.Context, v value.Value, remake func(context.Context, string) (value.Value, error)) (s Sourced, err error) {
	if s.Source, err = value.Source(ctx, v); err != nil {
		return s, err
	}
	if len(s.Source) > longestSource {
		return s, errors.New("the value is too large")
	}
	if s.Made, err = remake(ctx, s.Source); err != nil {
		return s, err
	}
	again, err := value.Source(ctx, s.Made)
	if err == nil && (again != s.Source || !s.matches(ctx, v, s.Made)) {
		err = errors.New("the value would come back as another")
	}
	return s, err
}

// matches checks what equal sources leave open: that a copy is of the same kind, and belongs to the same group.
func (s *Sourced) matches(ctx context.Context, v, made value.Value) bool {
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

// PathTo returns an expression such as L[2][1] for the very value v, or "" if no name leads to it.
func PathTo(s *session.Session, v value.Value) string {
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
	for _, name := range append(s.Names(), session.Last) {
		whole, _ := s.Lookup(name)
		if path, found := within(whole); found {
			return name + path
		}
	}
	return ""
}

// Steps returns how to restore each statement of a script, or nil if :save did not write it, and what damage it has.
func Steps(script *grammar.Script) (steps []saved.Step, damage []string, err error) {
	source := script.Source
	format, err := saved.FormatOfScript(source.Text)
	if format == 0 || err != nil {
		return nil, nil, err
	}
	reader, comments := saved.NewScriptReader(format), script.Comments
	takeComments := func(from, to int) {
		for ; len(comments) > 0 && comments[0].Start < to; comments = comments[1:] {
			if c := comments[0]; c.Start >= from {
				reader.Comment(source.Slice(c), func() int { return strings.Count(source.Text[:c.Start], "\n") + 1 })
			}
		}
	}
	from := 0
	for _, s := range script.Statements {
		takeComments(from, s.Where().Start)
		reader.Statement(source.Slice(s.Where()))
		from = s.Where().End
	}
	takeComments(from, len(source.Text))
	steps, damage = reader.Steps()
	return steps, damage, nil
}

// Reading is what the running statement found in files when it was first accepted.
type Reading struct {
	files []saved.File
	count map[string]int // of the reads of each so far
}

// Next returns the text that the next read of a file gave.
func (k *Reading) Next(name string) (string, bool) {
	if k == nil {
		return "", false
	}
	text, ok := saved.TextOf(k.files, name, k.count[name])
	k.count[name]++
	return text, ok
}

// IsFirst reports whether saved work has just read a file for the first time.
func (k *Reading) IsFirst(name string) bool { return k != nil && k.count[name] == 1 }

// NewReading begins to read the files of a step.
func NewReading(step saved.Step) *Reading { return &Reading{step.Reads, map[string]int{}} }
