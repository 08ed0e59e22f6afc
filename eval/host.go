package eval

import (
	"math/rand/v2"

	"permrepl/eval/internal/note"
	"permrepl/eval/internal/topic"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

// A run is the builtin.Host of the built-ins that it calls, the book.Host and the note.Host. Its other methods are in files.go and loop.go.

func (r *run) Composition() perm.Composition { return r.session.Settings().Compose }

func (r *run) Style() value.Style { return r.session.Settings().Style() }

func (r *run) Characters(t value.Text) int { return r.texts.length(t) }

func (r *run) Random() *rand.Rand { return r.session.Random() }

func (r *run) Print(text string) error {
	return r.emit(Output{Kind: Printed, Text: value.Harmless(text)})
}

// Note takes each text for a kind of its own.
func (r *run) Note(text string) error { return r.pad.Once(text, value.Harmless(text)) }

func (r *run) Warn(text string) error { return r.emit(Output{Kind: Warning, Text: text}) }

func (r *run) Restoring() bool { return r.restoring }

func (*run) RulesOf(name string) note.Rules { return topic.Lookup(name).Rules() }

func (*run) IsReady(name string) bool { return topic.IsReady(name) }

func (f *frame) notes() note.Reader { return note.Reader{Pad: &f.pad, Source: f.routine.source} }

// Builtin runs a built-in on arguments that stand in no call as written.
func (r *run) Builtin(name string, args ...value.Value) (value.Value, error) {
	b := topic.Lookup(name)
	if b == nil {
		return nil, value.ErrUndefined
	}
	v, err := b.Apply(r.ctx, r, args...)
	return v, unplaced(err)
}

// Working is Builtin for the explanation.
func (r *run) Working(name string, args ...value.Value) (*value.Report, error) {
	c, err := topic.Lookup(name).NewCall(r.ctx, r, args)
	if err != nil {
		return nil, unplaced(err)
	}
	if !c.Explains() {
		return nil, topic.NoWorking(name + " of this")
	}
	report, err := c.Explain()
	return report, unplaced(err)
}

func (r *run) View(v value.Value) error { return r.emit(Output{Kind: View, Value: v}) }

// NamesOf prefers the name that was bound first, so that a later loop variable does not take a generator's name.
func (r *run) NamesOf(elements []value.Value) []string {
	r.settle()
	names := make([]string, len(elements))
	for i, x := range elements {
		names[i] = r.session.NameOfElement(r.ctx, x)
	}
	return names
}

// Doubt implements value.Listener. If the note cannot be shown, neither can the result, which reports that.
func (r *run) Doubt(text string) { _ = r.pad.Once(text, "note: "+text) }

func (r *run) MayName(name string, g *value.Group) bool {
	r.settle()
	bound, taken := r.session.Lookup(name)
	if taken && value.IsSetLike(bound) {
		same, _ := value.Alike(value.WithListener(r.ctx, nil), bound, g) // an interrupt is noticed by the caller
		return same
	}
	return !taken
}
