package irreducible

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/character"
	"permrepl/internal/structure/classes"
	"permrepl/internal/structure/representation"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/memo"
)

// supersolvable is all the irreducible representations of such a group.
type supersolvable struct {
	*cyclicSeries
	roots
	table      *character.Table
	rows       map[*character.Function]*monomialRep
	generators [][]int // the exponents of those of the group
}

var supersolvableFact = &memo.Fact[*supersolvable]{Bytes: func(s *supersolvable) (bytes int) {
	if s != nil {
		for _, f := range s.rows {
			bytes += 8 * (f.degree + 8) * len(f.images)
		}
	}
	return bytes
}}

// bySupersolvable returns monomial matrices with an irreducible character, or nil unless the group is supersolvable.
func bySupersolvable(ctx context.Context, t *character.Table, chi *character.Function) (*rep, error) {
	s, err := supersolvableFact.Of(t.Group.Memo(), func() (*supersolvable, error) { return newSupersolvable(ctx, t) })
	if s == nil || err != nil {
		return nil, err
	}
	f := s.rows[chi]
	if f == nil {
		f = s.rows[s.table.Rows[s.table.Position(chi)]]
	}
	if !s.satisfiesRelations(s.roots, f) {
		return nil, errFaulty
	}
	r, err := representation.FromFormula(ctx, t.Group, nil, f.degree, func(_ context.Context, x perm.Perm) (representation.Matrix, error) {
		return representation.Matrix{Exact: s.matrix(s.multiplyWord(identity(f.degree), f.images, s.spell(x)))}, nil
	})
	if err != nil {
		return nil, err
	}
	return r.Having(chi), nil
}

func (s *supersolvable) spell(x perm.Perm) []int {
	if k := slices.IndexFunc(s.table.Group.Generators(), x.Equal); k >= 0 {
		return s.generators[k]
	}
	return s.exponents(x)
}

func newSupersolvable(ctx context.Context, t *character.Table) (*supersolvable, error) {
	series, err := newCyclicSeries(ctx, t.Group)
	if series == nil || err != nil {
		return nil, err
	}
	exponent, err := classes.Exponent(ctx, t.Group)
	if err != nil || limit.Conductor.CheckBig(new(big.Int).Lsh(exponent, 1)) != nil {
		return nil, err
	}
	s := &supersolvable{series, roots(arith.LCM(2, int(exponent.Int64()))), t, map[*character.Function]*monomialRep{}, nil}
	for _, x := range t.Group.Generators() {
		s.generators = append(s.generators, s.exponents(x))
	}
	all, err := series.monomialReps(ctx, s.roots)
	if err != nil {
		return nil, err
	}
	modulo, err := newResidues(ctx, int(s.roots))
	if err != nil {
		return nil, err
	}
	return s, matcher{s, modulo, make([][]int, len(t.Classes))}.match(ctx, t.Rows, all, 0)
}

// matcher finds the row of each representation. As its character is some row, it is enough to look at classes on which the
// rows that are still possible differ, and to look modulo a prime that does not divide the order of the group.
type matcher struct {
	*supersolvable
	modulo residues
	words  [][]int // by class, once needed
}

// match pairs as many rows and representations, which agree on the classes before the given one.
func (m matcher) match(ctx context.Context, rows []*character.Function, reps []*monomialRep, class int) error {
	if len(rows) != len(reps) || ctx.Err() != nil {
		return cmp.Or(ctx.Err(), errFaulty)
	}
	if len(rows) == 1 {
		m.rows[rows[0]] = reps[0]
		return nil
	}
	for !slices.ContainsFunc(rows, func(chi *character.Function) bool { return chi.Values[class] != rows[0].Values[class] }) {
		class++
	}
	rowsWith, repsWith := map[finite.Element][]*character.Function{}, map[finite.Element][]*monomialRep{}
	for i, chi := range rows {
		value, trace := m.modulo.of(chi.Values[class]), m.trace(reps[i], class)
		rowsWith[value], repsWith[trace] = append(rowsWith[value], chi), append(repsWith[trace], reps[i])
	}
	for value, alike := range rowsWith {
		if err := m.match(ctx, alike, repsWith[value], class+1); err != nil {
			return err
		}
	}
	return nil
}

func (m matcher) trace(f *monomialRep, class int) (sum finite.Element) {
	if m.words[class] == nil {
		m.words[class] = m.exponents(m.table.Classes[class].Representative)
	}
	for i, e := range m.multiplyWord(identity(f.degree), f.images, m.words[class]) {
		if int(e.column) == i {
			sum = m.modulo.Add(sum, m.modulo.RootOfUnity(int(m.roots), int(e.log)))
		}
	}
	return sum
}
