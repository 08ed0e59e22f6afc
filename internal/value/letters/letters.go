// Package letters has permutations of letters, such as (A B C).
package letters

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"permrepl/internal/core/perm"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
)

// Permutation is a permutation of letters, such as (A B C).
type Permutation struct {
	points []string // sorted; it fixes all others
	perm   perm.Perm
}

var _ value.Member = (*Permutation)(nil)

// New returns the product of cycles of letters, which stand side by side.
func New(c perm.Composition, cycles [][]string) (*Permutation, error) {
	points := unionOfLetters(cycles...)
	numbered := make([][]int, len(cycles))
	for i, cycle := range cycles {
		for j, letter := range cycle {
			if slices.Contains(cycle[:j], letter) {
				return nil, fmt.Errorf("the letter %s appears twice in one cycle", letter)
			}
			numbered[i] = append(numbered[i], slices.Index(points, letter))
		}
	}
	p, err := perm.FromCycles(c, numbered...)
	return &Permutation{points, p}, err
}

func unionOfLetters(lists ...[]string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(lists...))))
}

// on returns the permutation of the positions in points, and whether those hold every letter that moves.
func (l *Permutation) on(points []string) (perm.Perm, bool) {
	p := perm.Identity(len(points))
	for _, x := range l.perm.Support() {
		from, to := slices.Index(points, l.points[x]), slices.Index(points, l.points[l.perm[x]])
		if from < 0 {
			return nil, false
		}
		p[from] = int32(to)
	}
	return p, true
}

// with returns both permutations on the letters of both.
func (l *Permutation) with(other value.Value) (points []string, p, q perm.Perm) {
	points = unionOfLetters(l.points, other.(*Permutation).points)
	p, _ = l.on(points)
	q, _ = other.(*Permutation).on(points)
	return points, p, q
}

// Noun implements value.Value.
func (*Permutation) Noun() string { return "a permutation of letters" }

// Form implements value.Value.
func (l *Permutation) Form(context.Context, value.Style) (value.Form, error) {
	return value.Cycles{Perm: l.perm, Points: l.points}, nil
}

// Fields implements value.Recorded.
func (l *Permutation) Fields(context.Context, value.Style) (value.Record, error) {
	images := value.ListOf(l.perm.Resize(len(l.points)), func(x int32) value.Text { return value.Text(l.points[x]) })
	return value.Record{{Name: "cycles", Value: value.Formula{Is: value.Cycles{Perm: l.perm, Points: l.points}}}, {Name: "points", Value: value.NewList(value.Texts(l.points)...)}, {Name: "images", Value: images}}, nil
}

// Source implements value.Sourced. A cycle to the power 0 brings in the letters that stay.
func (l *Permutation) Source(ctx context.Context) (string, error) {
	text, err := value.Format(ctx, l, value.Style{})
	if l.perm.Moved() < len(l.points) {
		text = "(" + text + " * (" + strings.Join(l.points, " ") + ")^0)"
	}
	return text, err
}

// GAP implements value.InGAP. The letters are numbered in their order.
func (l *Permutation) GAP(context.Context) (value.Form, error) {
	return value.Cycles{Perm: l.perm}, nil
}

// Order implements value.Periodic.
func (l *Permutation) Order(context.Context) (*big.Int, error) { return l.perm.Order(), nil }

// Call implements value.Callable: the image of a letter, or of a set or list of them.
func (l *Permutation) Call(ctx context.Context, args []value.Value) (value.Value, error) {
	if len(args) != 1 {
		return nil, fmt.Errorf("a permutation takes one point, or one set or list of points, not %s", value.Count(len(args), "argument"))
	}
	if _, listed := value.Listed(args[0]); listed {
		return value.MapItems(ctx, args[0], func(item value.Value) (value.Value, error) { return l.Call(ctx, []value.Value{item}) })
	}
	letter, ok := args[0].(value.Text)
	if !ok {
		return nil, hint.With(fmt.Errorf("the points here are letters, and this is %s", args[0].Noun()), "put a letter in quotes: g(%q)", l.points[0])
	}
	if x := slices.Index(l.points, string(letter)); x >= 0 {
		return value.Text(l.points[l.perm.Image(x)]), nil
	}
	return letter, nil
}

// Span implements value.Spanning.
func (l *Permutation) Span(ctx context.Context, elements []value.Value) (*value.Domain, error) {
	points := l.points
	for _, v := range elements {
		other, ok := v.(*Permutation)
		if !ok {
			return nil, value.Unrelated(ctx, l, v)
		}
		points = unionOfLetters(points, other.points)
	}
	return letterDomain(points), nil
}

// Adopt implements value.Adopter.
func (l *Permutation) Adopt(_ context.Context, v value.Value) (value.Value, bool, error) {
	if p, ok := v.(value.Perm); ok {
		return &Permutation{points: l.points}, p.IsIdentity(), nil
	}
	return v, value.Is[*Permutation](v), nil
}

// Times implements value.Member.
func (l *Permutation) Times(_ context.Context, s value.Style, other value.Value) (value.Value, error) {
	points, p, q := l.with(other)
	return &Permutation{points, s.Compose.Product(p, q)}, nil
}

// Power implements value.Member.
func (l *Permutation) Power(_ context.Context, k *big.Int) (value.Value, error) {
	return &Permutation{l.points, l.perm.BigPower(k)}, nil
}

// Family implements value.Ordered.
func (*Permutation) Family() value.Family { return value.AmongLetters }

// CompareTo implements value.Ordered.
func (l *Permutation) CompareTo(_ *value.Comparer, other value.Value) int {
	_, p, q := l.with(other)
	return perm.Compare(p, q)
}

const parent = "letters"

// ParentName implements value.Parented.
func (*Permutation) ParentName() string { return parent }

// letterTerms number some letters in their order.
type letterTerms struct{ points []string }

func letterDomain(points []string) *value.Domain {
	name := "the permutations of " + strings.Join(points, ", ")
	return value.NewDomain(value.Traits{Name: name, Parent: parent, Key: name, Degree: len(points), Points: points}, &letterTerms{points})
}

// WithPoints implements value.Widening: it takes the texts that are letters.
func (t *letterTerms) WithPoints(texts []value.Text) *value.Domain {
	points := t.points
	for _, text := range texts {
		if r, size := utf8.DecodeRuneInString(string(text)); size == len(text) && unicode.IsLetter(r) && !slices.Contains(points, string(text)) {
			points = unionOfLetters(points, []string{string(text)})
		}
	}
	return letterDomain(points)
}

// Source implements value.Rebuildable.
func (t *letterTerms) Source(ctx context.Context) (string, error) {
	return value.SourceOfCall(ctx, "group", t.Member(perm.Cycle(len(t.points), perm.FirstPoints(len(t.points))...)), t.Member(perm.Cycle(len(t.points), 0, 1)))
}

func (t *letterTerms) Member(p perm.Perm) value.Value { return &Permutation{t.points, p} }

func (t *letterTerms) Read(_ context.Context, v value.Value) (perm.Perm, bool, error) {
	l, ok := v.(*Permutation)
	if !ok {
		return nil, false, nil
	}
	p, found := l.on(t.points)
	return p, found, nil
}
