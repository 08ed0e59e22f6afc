// Package irreducible finds exact matrices that have a given character, and the irreducible parts of a complex representation.
//
// A symmetric group has Young's natural form, and a supersolvable group the monomial matrices of Baum and Clausen. Any other
// character is induced from a maximal subgroup if it can be, and is otherwise cut out of a monomial representation modulo
// primes. See docs/methods/representations.md and docs/bibliography.md.
package irreducible

import (
	"context"
	"errors"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/core/group"
	"permrepl/internal/structure/character"
	"permrepl/internal/structure/representation"
	"permrepl/internal/support/task"
)

type rep = representation.Representation

// ErrNoCharacter is the error for a class function that no representation has.
var ErrNoCharacter = errors.New("the class function is no character: it is not a sum of irreducible characters")

var errFaulty = errors.New("internal error: the matrices found do not have the character")

// Of returns a representation with a given character. It is a direct sum of irreducible ones, in the order of the table.
func Of(ctx context.Context, chi *character.Function) (*rep, error) {
	degree, err := degreeOf(chi)
	if err != nil {
		return nil, err
	}
	if err := representation.CheckDegree(degree); err != nil {
		return nil, err
	}
	parts, err := summands(ctx, chi)
	if err != nil {
		return nil, err
	}
	sum, err := directSum(ctx, parts)
	if err != nil {
		return nil, err
	}
	return sum.Having(chi), nil
}

func directSum(ctx context.Context, parts []*rep) (*rep, error) {
	if len(parts) == 1 {
		return parts[0], nil
	}
	first, err := directSum(ctx, parts[:len(parts)/2])
	if err != nil {
		return nil, err
	}
	second, err := directSum(ctx, parts[len(parts)/2:])
	if err != nil {
		return nil, err
	}
	return first.DirectSum(ctx, second)
}

// degreeOf returns the value at the identity, or some number past every limit if that is huge.
func degreeOf(chi *character.Function) (int, error) {
	const hugeBits = 62
	n, integer := chi.Degree().Integer()
	if !integer || n.Sign() <= 0 {
		return 0, ErrNoCharacter
	}
	if n.BitLen() > hugeBits {
		return 1 << hugeBits, nil
	}
	return int(n.Int64()), nil
}

// degree is degreeOf for a character.
func degree(chi *character.Function) int {
	d, _ := degreeOf(chi)
	return d
}

// constituent is an irreducible character, and how often it occurs in another.
type constituent struct {
	*character.Function
	times int
}

func functionsOf(constituents []constituent) []*character.Function {
	functions := make([]*character.Function, len(constituents))
	for i, c := range constituents {
		functions[i] = c.Function
	}
	return functions
}

func constituentsOf(ctx context.Context, chi *character.Function) ([]constituent, error) {
	if single, err := chi.IsIrreducible(ctx); single || err != nil {
		return []constituent{{chi, 1}}, err
	}
	t, err := character.Of(ctx, chi.Group)
	if err != nil {
		return nil, err
	}
	multiplicities, err := chi.Decompose(ctx)
	var all []constituent
	for i := 0; i < len(multiplicities) && err == nil; i++ {
		if m, integer := multiplicities[i].Integer(); !integer || m.Sign() < 0 || !m.IsInt64() {
			err = ErrNoCharacter
		} else if m.Sign() > 0 {
			all = append(all, constituent{t.Rows[i], int(m.Int64())})
		}
	}
	return all, err
}

// summands returns an irreducible representation for each constituent of a character of moderate degree, as often as it
// occurs, in the order of the table.
func summands(ctx context.Context, chi *character.Function) ([]*rep, error) {
	constituents, err := constituentsOf(ctx, chi)
	if err != nil {
		return nil, err
	}
	var all []*rep
	f := newFinder(chi.Group)
	for _, c := range constituents {
		r, err := f.find(ctx, c.Function)
		if err != nil {
			return nil, err
		}
		all = append(all, slices.Repeat([]*rep{r}, c.times)...)
	}
	return all, nil
}

// Factors returns the composition factors of a representation over any field, by rising degree.
func Factors(ctx context.Context, r *rep) ([]*rep, error) {
	if r.Field != nil {
		return r.ModularFactors(ctx)
	}
	if single, err := r.IsIrreducible(ctx); single || err != nil {
		return []*rep{r}, err
	}
	chi, err := r.Character(ctx)
	if err != nil {
		return nil, err
	}
	factors, err := summands(ctx, chi)
	for i := 0; i < len(factors) && err == nil; i++ {
		factors[i], err = factors[i].On(ctx, r.Group)
	}
	return factors, err
}

// All returns a representation for each row of the character table of g.
func All(ctx context.Context, g *group.Group) ([]*rep, error) {
	t, err := character.Of(ctx, g)
	if err != nil {
		return nil, err
	}
	if err := representation.CheckDegree(degree(t.Rows[len(t.Rows)-1])); err != nil {
		return nil, err
	}
	meter := task.Start(ctx, "irreducible representations", int64(len(t.Rows)))
	defer meter.Finish()
	all, f := make([]*rep, len(t.Rows)), newFinder(t.Group)
	for i, chi := range t.Rows {
		if all[i], err = f.find(ctx, chi); err != nil {
			return nil, err
		}
		meter.Advance(1)
	}
	return all, nil
}

// finder finds the irreducible representations of one group. What it keeps only saves work: no result depends on what was
// asked before.
type finder struct {
	group *group.Group
	found map[*character.Function]*rep // by row of the table

}

func newFinder(g *group.Group) *finder {
	return &finder{group: g, found: map[*character.Function]*rep{}}
}

// find returns a proved representation with an irreducible character.
func (f *finder) find(ctx context.Context, chi *character.Function) (*rep, error) {
	if r, err := byYoung(ctx, chi, false); r != nil || err != nil {
		return r, err
	}
	t, err := character.Of(ctx, f.group)
	if err != nil {
		return nil, err
	}
	if r, err := bySupersolvable(ctx, t, chi); err != nil {
		return nil, err
	} else if r != nil {
		return withSigns(ctx, r, chi)
	}
	first, k := firstConjugate(t.Rows, chi)
	if f.found[first] == nil {
		if f.found[first], err = construct(ctx, first); err != nil {
			return nil, err
		}
	}
	r := f.found[first]
	if k > 1 {
		if r, err = r.Galois(ctx, k, conductor(chi)); err != nil {
			return nil, err
		}
	}
	return r.Having(chi), nil
}

// construct tries the methods for a group that is neither symmetric nor supersolvable, those with the plainest matrices first.
func construct(ctx context.Context, chi *character.Function) (*rep, error) {
	if r, err := byInduction(ctx, chi); err != nil {
		return nil, err
	} else if r != nil {
		return r, confirm(ctx, r, chi)
	}
	if r, err := byYoung(ctx, chi, true); r != nil || err != nil {
		return r, err
	}
	return byCutting(ctx, chi, false)
}

// conductor returns the least n for which the values lie in the field of E(n).
func conductor(chi *character.Function) int {
	n := 1
	for _, x := range chi.Values {
		n = arith.LCM(n, x.Conductor())
	}
	return n
}

// isConjugate reports whether E(n) ↦ E(n)^k takes psi to chi.
func isConjugate(psi, chi *character.Function, k int) bool {
	return slices.EqualFunc(psi.Values, chi.Values, func(x, y *cyclotomic.Number) bool {
		return x.Conductor() == y.Conductor() && x.Galois(k).Equal(y)
	})
}

// firstConjugate returns the first of the rows that some E(n) ↦ E(n)^k takes to chi, and that k; or else chi itself.
func firstConjugate(rows []*character.Function, chi *character.Function) (*character.Function, int) {
	n := conductor(chi)
	for _, psi := range rows {
		alike := slices.EqualFunc(psi.Values, chi.Values, func(x, y *cyclotomic.Number) bool {
			return x.Conductor() == y.Conductor() && (!x.IsRational() || x.Equal(y))
		})
		for k := 1; alike && k <= n; k++ {
			if arith.GCD(k, n) == 1 && isConjugate(psi, chi, k) {
				return psi, k
			}
		}
	}
	return chi, 1
}

// hasCharacter reports whether r satisfies the relations of its group, and has the traces chi on every class whose number is
// a multiple of step.
func hasCharacter(ctx context.Context, r *rep, chi *character.Function, step int) (bool, error) {
	if holds, err := r.SatisfiesRelations(ctx); !holds {
		return false, err
	}
	for c := 0; c < len(chi.Classes); c += step {
		if m, err := r.At(ctx, chi.Classes[c].Representative); err != nil || !m.Exact.Trace().Equal(chi.Values[c]) {
			return false, err
		}
	}
	return true, nil
}

// confirm guards against a fault in a method that is a theorem. Of very many classes it looks at only some.
func confirm(ctx context.Context, r *rep, chi *character.Function) error {
	const mostClasses = 100
	right, err := hasCharacter(ctx, r, chi, 1+len(chi.Classes)/mostClasses)
	if err == nil && !right {
		return errFaulty
	}
	return err
}
