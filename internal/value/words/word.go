package words

import (
	"context"
	"slices"

	"permrepl/internal/core/perm"
	"permrepl/internal/core/word"
	"permrepl/internal/value"
)

// Word is an element written as a product of named generators. It equals that element.
type Word struct {
	Syllables   []Syllable // as written, from left to right
	Perm        perm.Perm
	Domain      *value.Domain
	Composition perm.Composition // in which the syllables multiply to Perm
}

// Syllable is a power of a generator.
type Syllable struct {
	Name  string
	Power int
}

// New names the letters of a word whose value is p, and puts them in the order in which c writes them.
func New(w word.Word, p perm.Perm, names []string, c perm.Composition) *Word {
	written := &Word{Perm: p, Composition: c}
	for _, s := range w {
		written.Syllables = append(written.Syllables, Syllable{names[s.Generator], s.Power})
	}
	if c == perm.RightToLeft {
		slices.Reverse(written.Syllables)
	}
	return written
}

// Noun implements value.Value.
func (*Word) Noun() string { return "a word" }

// Form implements value.Value.
func (w *Word) Form(context.Context, value.Style) (value.Form, error) {
	switch {
	case len(w.Syllables) > 0:
	case w.Domain.Numbered() && !w.Domain.Speaks():
		return value.Cycles{}, nil
	default:
		return value.Name("e"), nil
	}
	factors := make(value.Factors, len(w.Syllables))
	for i, s := range w.Syllables {
		factors[i] = value.Raised{Base: value.Name(s.Name), Exponent: s.Power}
	}
	return factors, nil
}

// Fields implements value.Recorded.
func (w *Word) Fields(ctx context.Context, s value.Style) (value.Record, error) {
	written, _ := w.Form(ctx, s)
	fields := value.Record{{Name: "element", Value: w.Element()}}
	if w.Domain.Numbered() {
		fields, _ = value.Perm{Perm: w.Perm}.Fields(ctx, s)
	}
	return append(fields, value.Field{Name: "word", Value: value.Formula{Is: written}}), nil
}

// Len returns the number of letters in the word, inverses counting as letters.
func (w *Word) Len() int {
	n := 0
	for _, s := range w.Syllables {
		n += max(s.Power, -s.Power)
	}
	return n
}

// OwnDomain implements value.InDomain.
func (w *Word) OwnDomain() *value.Domain { return w.Domain }

// Element implements value.Spelled.
func (w *Word) Element() value.Value { return w.Domain.Element(w.Perm) }

// Lifted implements value.Liftable.
func (w *Word) Lifted(_ context.Context, l value.Lifting) (value.Value, error) {
	return &Word{w.Syllables, w.Perm, l.Domain, w.Composition}, nil
}

// Remark implements value.Remarked.
func (w *Word) Remark(ctx context.Context, s value.Style) string {
	return value.Brief(ctx, w.Element(), s, 1000)
}

// Source implements value.Sourced.
func (w *Word) Source(ctx context.Context) (string, error) {
	return value.SourceOfCall(ctx, "saved_word", w.Element(), value.ListOf(w.Syllables, func(s Syllable) value.Text { return value.Text(s.Name) }),
		value.ListOf(w.Syllables, func(s Syllable) value.Int { return value.NewInt(s.Power) }), value.Text(w.Composition.String()))
}
