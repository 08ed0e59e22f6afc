// Package words has words in named generators, the groups whose elements are written so, and presentations.
package words

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/presentation"
	"permrepl/internal/core/word"
	"permrepl/internal/support/hint"
	"permrepl/internal/support/memo"
	"permrepl/internal/value"
)

// Terms are those of a group whose elements are written as words in named generators: one that is presented, or
// another group with names for its generators.
type Terms struct {
	Names     []string
	Relations []presentation.Rule // as the user gave them, if the group is presented

	group    *group.Group
	original *value.Group     // the group whose generators were named; nil if it is presented
	listing  perm.Composition // the words of which say in what order the elements are listed
	text     string           // the presentation, if it is presented
}

// Of returns the terms of a domain if they are words, and otherwise nil.
func Of(d *value.Domain) *Terms {
	terms, _ := value.TermsOf[*Terms](d)
	return terms
}

// NameGenerators returns the same group, with its elements written as words in the given names.
func NameGenerators(ctx context.Context, g *value.Group, names []string, s value.Style) (*value.Group, error) {
	if gens := g.Generators(); len(gens) != len(names) {
		err := fmt.Errorf("this group has %s, not %d: %s", value.Count(len(gens), "generator"), len(names), value.Cite(ctx, value.NewList(g.Gens()...)))
		return nil, hint.With(err, "give one name to each, or choose the generators yourself: G<a, b> = <(1 2), (1 2 3)>")
	}
	if earlier := Of(g.Domain); earlier != nil && earlier.original != nil {
		g = &value.Group{Group: g.Group, Domain: earlier.original.Domain}
	}
	traits := value.Traits{Permutes: true}
	if g.Domain.Speaks() {
		traits = g.Domain.Traits
	}
	traits.Key, traits.Name = "", "<"+strings.Join(names, ", ")+">"
	terms := &Terms{Names: names, group: g.Group, original: g}
	traits.Example = terms.example()
	d := g.Domain.Renamed(traits, terms)
	terms.listing = d.Composition(s)
	return &value.Group{Group: g.Group, Domain: d, Names: names}, nil
}

func (w *Terms) example() string { return "a word in " + strings.Join(w.Names, ", ") }

// Present returns the group of a presentation. Its products are those of the words, whatever the setting.
func Present(ctx context.Context, names []string, relations []presentation.Rule) (*value.Group, error) {
	p := presentation.Presentation{Generators: len(names)}
	for _, r := range relations {
		p.Relators = append(p.Relators, r.Relator())
	}
	acting, err := p.Group(ctx)
	if err != nil {
		return nil, err
	}
	order, err := acting.Order(ctx)
	if err != nil {
		return nil, err
	}
	// With the right factor acting first, a^b is b*a*b^-1 for elements and for subgroups alike.
	g := group.NewWithOrder(acting.Degree(), order, perm.Powers(acting.Generators(), -1)...)
	terms := &Terms{Names: names, Relations: relations, group: g, text: PresentationText(names, relations)}
	traits := value.Traits{Name: value.Shorten(terms.text, 60), Example: terms.example(), Parent: terms.text, Key: terms.text, Degree: g.Degree(), Fixed: true}
	return &value.Group{Group: g, Domain: value.NewDomain(traits, terms), Names: names}, nil
}

// PresentationText writes a presentation so that it can be typed back.
func PresentationText(names []string, relations []presentation.Rule) string {
	w := &Terms{Names: names}
	texts := make([]string, len(relations))
	for i, r := range relations {
		if texts[i] = w.Text(r.Left); len(r.Right) > 0 {
			texts[i] += " = " + w.Text(r.Right)
		}
	}
	return "<" + strings.Join(names, ", ") + " | " + strings.Join(texts, ", ") + ">"
}

// Text writes any word, with an exponent for a part that repeats.
func (w *Terms) Text(letters word.Word) string {
	if root, k := presentation.Root(letters); k > 1 && len(root) > 1 && !w.isAdditive() {
		return fmt.Sprintf("(%s)^%d", w.Text(root), k)
	}
	return value.Brief(context.Background(), value.Formula{Is: w.form(letters)}, value.Style{}, 1<<30) // the limit on words bounds it
}

func (w *Terms) isAdditive() bool { return w.original != nil && w.original.Domain.IsAdditive() }

func (w *Terms) form(letters word.Word) value.Form {
	switch {
	case w.isAdditive():
		return value.Sum{Len: len(letters), Term: func(i int) value.Form { return multiple(letters[i].Power, value.Name(w.Names[letters[i].Generator])) }}
	case len(letters) == 0 && slices.Contains(w.Names, "e"):
		return value.Symbol("1")
	case len(letters) == 0:
		return value.Name("e")
	}
	factors := make(value.Factors, len(letters))
	for i, s := range letters {
		factors[i] = value.Raised{Base: value.Name(w.Names[s.Generator]), Exponent: s.Power}
	}
	return factors
}

func multiple(k int, of value.Form) value.Form {
	switch {
	case k < 0:
		return value.Negative{Of: multiple(-k, of)}
	case k == 1:
		return of
	}
	return value.Factors{value.Number{Value: value.NewInt(k)}, of}
}

// Generators returns the permutations that have the Names.
func (w *Terms) Generators() []perm.Perm { return w.group.Generators() }

// normalForms has a fact for each order of composition.
var normalForms = [2]memo.Fact[*presentation.NormalForm]{
	{Bytes: (*presentation.NormalForm).Bytes}, {Bytes: (*presentation.NormalForm).Bytes},
}

// NormalForm returns the way in which the elements are spelled under the given settings.
func (w *Terms) NormalForm(ctx context.Context, s value.Style) (*presentation.NormalForm, error) {
	c := s.Compose
	if w.original == nil || w.original.Domain.Speaks() && w.original.Domain.Fixed {
		c = w.listing
	}
	return normalForms[c].Of(w.group.Memo(), func() (*presentation.NormalForm, error) {
		return presentation.NewNormalForm(ctx, w.group, c)
	})
}

// Read implements value.Terms: it reads what the original group does.
func (w *Terms) Read(ctx context.Context, v value.Value) (perm.Perm, bool, error) {
	if w.original == nil || w.original.Domain == nil {
		return nil, false, nil
	}
	return w.original.Domain.Spoken().Read(ctx, v)
}

// Write implements value.Naming. An element outside the group is written as the original would write it.
func (w *Terms) Write(ctx context.Context, p perm.Perm, s value.Style) (value.Form, error) {
	n, err := w.NormalForm(ctx, s)
	if err != nil {
		return nil, err
	}
	letters, err := n.Of(ctx, p)
	if errors.Is(err, presentation.ErrNotInGroup) && w.original != nil {
		return w.original.Domain.Element(p).Form(ctx, s)
	}
	return w.form(letters), err
}

// Meaning implements value.Meaningful.
func (w *Terms) Meaning(ctx context.Context, p perm.Perm) (meant value.Value, err error) {
	if w.original != nil && w.original.Domain != nil {
		if meant, err = value.Meaning(ctx, w.original.Domain.Spoken().Element(p)); value.Is[*value.Element](meant) {
			meant = nil
		}
	}
	return meant, err
}

// SortKey implements value.Sorting.
func (w *Terms) SortKey(ctx context.Context, p perm.Perm) (value.Value, error) {
	n, err := w.NormalForm(ctx, value.Style{Compose: w.listing})
	if err != nil {
		return nil, err
	}
	rank, err := n.Rank(ctx, p)
	if errors.Is(err, presentation.ErrNotInGroup) {
		return value.NewList(value.Perm{Perm: p}), nil // after all the words
	}
	return value.ListOf(rank, value.NewInt), err
}

// Source implements value.Rebuildable.
func (w *Terms) Source(ctx context.Context) (string, error) {
	if w.original == nil {
		return w.text, nil
	}
	return value.SourceOfCall(ctx, "name_generators", w.original, value.NewList(value.Texts(w.Names)...))
}

// SourceOf implements value.Spelling.
func (w *Terms) SourceOf(ctx context.Context, p perm.Perm) (string, error) {
	whole, err := w.Source(ctx)
	if err != nil {
		return "", err
	}
	n, err := w.NormalForm(ctx, value.Style{})
	if err != nil {
		return "", err
	}
	letters, err := n.Of(ctx, p)
	product := "g[1]^0"
	for _, s := range letters {
		product += fmt.Sprintf(" * g[%d]^%d", s.Generator+1, s.Power)
	}
	return "(g -> " + product + ")(generators(" + whole + "))", err
}

// Originals returns the generators as they were before they were named, or nil if the group is presented.
func (w *Terms) Originals() []value.Value {
	if w.original == nil {
		return nil
	}
	return w.original.Gens()
}
