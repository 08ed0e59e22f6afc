package irreducible

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/character"
	"permrepl/internal/structure/normal"
	"permrepl/internal/structure/representation"
)

func must[T any](value T, err error) T { return grouptest.Must(value, err) }

// specialLinear returns SL(2, p) on the vectors.
func specialLinear(p int) *group.Group {
	shear := perm.FromFunc(p*p, func(v int) int { return v/p*p + (v/p+v)%p })
	turn := perm.FromFunc(p*p, func(v int) int { return v%p*p + (p-v/p)%p })
	return group.New(p*p, shear, turn)
}

// checkEverywhere multiplies every element by every generator, and compares every trace.
func checkEverywhere(t *testing.T, r *rep, chi *character.Function) {
	t.Helper()
	ctx, at := t.Context(), map[string]representation.Matrix{}
	elements := must(r.Group.Elements(ctx))
	for _, x := range elements {
		if at[x.Key()] = must(r.At(ctx, x)); !at[x.Key()].Exact.Trace().Equal(must(chi.At(ctx, x))) {
			t.Fatalf("%v, degree %d: wrong trace at %v", r.Group.Generators(), r.Degree, x)
		}
	}
	for _, x := range elements {
		for k, g := range r.Group.Generators() {
			if !must(at[x.Key()].Times(ctx, r.Images[k])).Equal(at[x.Then(g).Key()]) {
				t.Fatalf("%v, degree %d: wrong product at %v", r.Group.Generators(), r.Degree, x)
			}
		}
	}
}

func TestEveryIrreducibleOnEveryElement(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(1, 2))
	schurIndex3 := group.New(16, perm.Cycle(16, 0, 1, 2, 3, 4, 5, 6),
		perm.SideBySide(perm.FromFunc(7, func(x int) int { return 2 * x % 7 }), perm.Cycle(9, 0, 1, 2, 3, 4, 5, 6, 7, 8)))
	groups := []*group.Group{
		group.Symmetric(1), group.Symmetric(5), group.Alternating(6), group.Dihedral(15), named.Dicyclic(6), schurIndex3,
		specialLinear(3), specialLinear(5), specialLinear(7), must(named.WreathProduct(ctx, named.Quaternion8(), group.Cyclic(2))),
	}
	for range 50 {
		degree, generators, _ := grouptest.Small(rng, grouptest.Range{Least: 4, Most: 10}, grouptest.Range{Least: 8, Most: 200})
		groups = append(groups, group.New(degree, generators...))
	}
	for _, g := range groups {
		for i, r := range must(All(ctx, g)) {
			checkEverywhere(t, r, must(character.Of(ctx, g)).Rows[i])
		}
	}
}

func TestPlainMatrices(t *testing.T) {
	ctx := t.Context()
	if !must(All(ctx, group.Dihedral(4)))[4].IsRational() {
		t.Error("the symmetries of a square are not rational")
	}
	for _, r := range must(All(ctx, group.Symmetric(6))) {
		for _, m := range r.Images {
			m.Exact.Each(func(_, _ int, x linear.Number) {
				if _, integer := x.Integer(); !integer {
					t.Fatalf("S6 has the entry %v", x)
				}
			})
		}
	}
	for _, r := range append(must(All(ctx, must(named.WreathProduct(ctx, group.Symmetric(3), group.Cyclic(2))))), must(All(ctx, group.Alternating(5)))[4]) {
		entries := 0
		if r.Images[0].Exact.Each(func(int, int, linear.Number) { entries++ }); entries != r.Degree {
			t.Errorf("degree %d is not monomial", r.Degree)
		}
	}
}

// Sources of multiplicity 1 are left out here, as if the group had none.
func TestEuclidOnDimensions(t *testing.T) {
	ctx := t.Context()
	for _, c := range []struct {
		g   *group.Group
		row int
	}{{group.Alternating(5), 4}, {specialLinear(7), 6}, {group.Alternating(6), 3}} {
		chi := must(character.Of(ctx, c.g)).Rows[c.row]
		s := must(newSourceSearch(ctx, chi, false))
		for s.several() == nil {
			index, _ := s.nextIndex()
			if err := s.advance(ctx, index); err != nil {
				t.Fatal(err)
			}
			s.found = slices.DeleteFunc(s.found, func(next source) bool { return next.times == 1 })
		}
		checkEverywhere(t, must(cut(ctx, chi, s.several())), chi)
	}
}

func TestRealSources(t *testing.T) {
	ctx := t.Context()
	chi := must(character.Of(ctx, group.Alternating(5))).Rows[4]
	r := must(byCutting(ctx, chi, true))
	if checkEverywhere(t, r, chi); !r.IsReal() {
		t.Error("the matrices are not real")
	}
}

func TestProofRefusesWrongMatrices(t *testing.T) {
	ctx, g := t.Context(), group.Alternating(5)
	rows, all := must(character.Of(ctx, g)).Rows, must(All(ctx, g))
	// The transpose of one generator keeps every trace, and breaks the relations.
	reversed := must(representation.FromFormula(ctx, g, nil, 3, func(ctx context.Context, x perm.Perm) (representation.Matrix, error) {
		if x.Equal(g.Generators()[1]) {
			return all[1].Images[1].Transpose(), nil
		}
		return all[1].At(ctx, x)
	}))
	if !errors.Is(confirm(ctx, all[1], rows[2]), errFaulty) || !errors.Is(confirm(ctx, reversed, rows[1]), errFaulty) {
		t.Error("wrong matrices passed")
	}
	// The projection does not see the two rows of degree 3, which are not in the permutation character of degree 6.
	disguised := must(must(rows[4].Add(ctx, rows[1])).Sub(ctx, rows[2]))
	if _, err := cut(ctx, disguised, must(findSources(ctx, rows[4], true))); err == nil {
		t.Error("matrices with another character were accepted")
	}
	young := newSpecht([]int{3, 2})
	clear(young.triangle)
	if _, err := young.representation(ctx, rows[4], func(x perm.Perm) perm.Perm { return x }); !errors.Is(err, errFaulty) {
		t.Error("Young's form passed without straightening")
	}
	if _, err := Of(ctx, must(rows[4].Sub(ctx, rows[0]))); !errors.Is(err, ErrNoCharacter) {
		t.Errorf("a difference of characters gave %v", err)
	}
	s := must(newCyclicSeries(ctx, group.Dihedral(4)))
	reps := must(s.monomialReps(ctx, 4))
	f := reps[slices.IndexFunc(reps, func(f *monomialRep) bool { return f.degree == 2 })]
	if f.images[0] = identity(2); s.satisfiesRelations(4, f) {
		t.Error("wrong monomial matrices passed")
	}
}

func regular(ctx context.Context, g *group.Group) *rep {
	one := must(character.ColumnsOf(ctx, group.New(g.Degree()))).Constant(cyclotomic.Int(1))
	return must(must(Of(ctx, one)).Induce(ctx, g))
}

// centralProduct returns that of the dicyclic groups of orders 8 and 12.
func centralProduct(ctx context.Context) *group.Group {
	a, b := named.Quaternion8(), named.Dicyclic(3)
	center := func(g *group.Group) perm.Perm { return perm.NonIdentity(must(normal.Center(ctx, g)).Generators())[0] }
	both := must(named.DirectProduct(ctx, a, b))
	return must(normal.Quotient(ctx, both, group.New(both.Degree(), perm.SideBySide(center(a), center(b))))).Image()
}

// In the regular representation a character of degree d and indicator 1 gives d real subspaces of dimension d. The others give
// half as many of twice that.
func TestSubspacesOfRegularRepresentations(t *testing.T) {
	ctx := t.Context()
	ring := linear.Exact(ctx)
	// One character of the last group has the indicator 1, but no matrices over the rationals, where its values lie.
	for _, g := range []*group.Group{group.Cyclic(5), group.Dihedral(5), named.Dicyclic(3), specialLinear(3), group.Alternating(5), centralProduct(ctx)} {
		r := regular(ctx, g)
		for _, overReals := range []bool{false, true} {
			want, whole := map[int]int{}, Subspace{Ambient: r.Degree}
			for _, chi := range must(character.Of(ctx, g)).Rows {
				if d := degree(chi); overReals && !must(chi.Indicator(ctx)).Equal(cyclotomic.Int(1)) {
					want[2*d] += d * d
				} else {
					want[d] += d * d
				}
			}
			for _, s := range must(Subspaces(ctx, r, overReals)) {
				want[s.Dimension()] -= s.Dimension()
				whole = whole.Sum(ring, s)
				if !s.Image(ring, r.Images[0].Exact.Entries().Transpose()).Equal(ring, s) || overReals && !s.Basis.Equal(ring, linear.Map(s.Basis, linear.Number.Conjugate)) {
					t.Fatalf("order %d: a subspace is not invariant, or not real", r.Degree)
				}
			}
			for d, missing := range want {
				if missing != 0 || whole.Dimension() != r.Degree {
					t.Errorf("order %d, real %v: wrong subspaces of dimension %d", r.Degree, overReals, d)
				}
			}
		}
	}
}
