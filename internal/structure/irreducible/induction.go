package irreducible

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/exact"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/core/group"
	"permrepl/internal/structure/character"
	"permrepl/internal/structure/maximal"
)

// byInduction returns a monomial representation with an irreducible character, if a bounded search finds one, and else one
// that is induced from a maximal subgroup. It returns nil if the character is primitive and not linear.
func byInduction(ctx context.Context, chi *character.Function) (*rep, error) {
	patience := 200
	if r, err := findMonomial(ctx, chi, &patience); r != nil || err != nil {
		return r, err
	}
	return induceFirst(ctx, chi, func(psi *character.Function) (*rep, error) { return newFinder(psi.Group).find(ctx, psi) })
}

// findMonomial looks down the chains of maximal subgroups, at so many characters at most.
func findMonomial(ctx context.Context, chi *character.Function, patience *int) (*rep, error) {
	if degree(chi) == 1 {
		return ofLinear(ctx, chi)
	}
	if *patience--; *patience < 0 {
		return nil, nil
	}
	t, err := character.Of(ctx, chi.Group)
	if err != nil {
		return nil, err
	}
	if r, err := bySupersolvable(ctx, t, chi); r != nil || err != nil {
		return r, err
	}
	return induceFirst(ctx, chi, func(psi *character.Function) (*rep, error) { return findMonomial(ctx, psi, patience) })
}

// withSigns returns monomial matrices with the entries 1 and -1 in place of other monomial ones, where they exist and the case
// is small enough for a person to read. The square's symmetries then come as they do in a book.
func withSigns(ctx context.Context, r *rep, chi *character.Function) (*rep, error) {
	const mostDegree, mostOrderBits = 4, 7
	if r.Degree > mostDegree || chi.Order.BitLen() > mostOrderBits || conductor(chi) > 1 || r.IsRational() {
		return r, nil
	}
	if indicator, err := chi.Indicator(ctx); err != nil || !indicator.Equal(cyclotomic.Int(1)) {
		return r, err
	}
	s, err := newSourceSearch(ctx, chi, true)
	for err == nil && len(s.found) == 0 {
		index, more := s.nextIndex()
		if !more || index > r.Degree {
			return r, nil
		}
		err = s.advance(ctx, index)
	}
	if err == nil {
		r, err = ofLinear(ctx, s.found[0].Function)
	}
	if err == nil {
		r, err = r.Induce(ctx, chi.Group)
	}
	if err != nil {
		return nil, err
	}
	return r.Having(chi), confirm(ctx, r, chi)
}

// induceFirst goes through the characters of maximal subgroups that induce to chi, and induces the first representation that
// is found for one of them.
func induceFirst(ctx context.Context, chi *character.Function, find func(*character.Function) (*rep, error)) (*rep, error) {
	all, err := maximal.Classes(ctx, chi.Group)
	if err != nil {
		return nil, err
	}
	d := big.NewInt(int64(degree(chi)))
	for _, class := range all {
		index := arith.Quo(chi.Order, class.Order)
		if !arith.Divides(index, d) {
			continue
		}
		sources, err := inducing(ctx, chi, class.Representative, int(arith.Quo(d, index).Int64()))
		if err != nil {
			return nil, err
		}
		for _, psi := range sources {
			if r, err := find(psi); err != nil {
				return nil, err
			} else if r != nil {
				return r.Induce(ctx, chi.Group)
			}
		}
	}
	return nil, nil
}

// inducing returns the characters of a subgroup that induce to chi, given their degree. By Frobenius reciprocity they are the
// constituents of the restriction with that degree.
func inducing(ctx context.Context, chi *character.Function, h *group.Group, d int) ([]*character.Function, error) {
	on, err := character.ColumnsOf(ctx, h)
	if err != nil {
		return nil, err
	}
	fusion, err := on.Fusion(ctx, chi.Columns)
	if err != nil {
		return nil, err
	}
	for c, x := range chi.Values {
		if !x.IsZero() && !slices.Contains(fusion, int32(c)) {
			return nil, nil // an induced character is 0 on the classes that miss the subgroup
		}
	}
	constituents, err := constituentsOn(ctx, chi, h, d)
	return functionsOf(constituents), err
}

// constituentsOn returns those of the restriction of chi that have a given degree.
func constituentsOn(ctx context.Context, chi *character.Function, h *group.Group, d int) ([]constituent, error) {
	t, err := character.Of(ctx, h)
	if err != nil {
		return nil, err
	}
	restricted, err := chi.Restrict(ctx, t.Group)
	if err != nil {
		return nil, err
	}
	n := conductor(chi)
	rows := slices.DeleteFunc(slices.Clone(t.Rows), func(psi *character.Function) bool { return degree(psi) != d })
	for _, psi := range rows {
		n = arith.LCM(n, conductor(psi))
	}
	// A multiplicity is an integer below the degree, so its residue determines it.
	modulo, err := newResidues(ctx, n)
	if err != nil {
		return nil, err
	}
	form, scale := make([]finite.Element, len(t.Classes)), modulo.Inverse(modulo.OfBig(t.Order))
	for c, x := range restricted.Values {
		form[c] = modulo.Mul(modulo.Mul(modulo.of(x.Conjugate()), modulo.OfBig(t.Classes[c].Size)), scale)
	}
	var found []constituent
	for _, psi := range rows {
		var m finite.Element
		for c, x := range psi.Values {
			m = modulo.Add(m, modulo.Mul(form[c], modulo.of(x)))
		}
		if m > 0 {
			found = append(found, constituent{psi, int(m)})
		}
	}
	return found, ctx.Err()
}

// residues reduces the values of characters modulo a large prime, and each value of a table just once.
type residues struct {
	*exact.Reduction
	known map[*cyclotomic.Number]finite.Element
}

func newResidues(ctx context.Context, conductor int) (residues, error) {
	r, err := exact.FirstReduction(ctx, conductor)
	return residues{r, map[*cyclotomic.Number]finite.Element{}}, err
}

func (r residues) of(x *cyclotomic.Number) finite.Element {
	a, known := r.known[x]
	if !known {
		a, _ = r.Number(x)
		r.known[x] = a
	}
	return a
}
