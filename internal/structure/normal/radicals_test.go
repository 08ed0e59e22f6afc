package normal_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/lattice"
	"permrepl/internal/structure/normal"
	"permrepl/internal/structure/series"
)

func varied(t *testing.T) []*group.Group {
	a5, sl25 := group.Alternating(5), grouptest.Must(named.SL.Group(t.Context(), 2, 5))
	all := []*group.Group{group.New(1), named.Dicyclic(12), group.Dihedral(36), grouptest.Must(named.GL.Group(t.Context(), 2, 3)), sl25}
	for _, pair := range [][2]*group.Group{{a5, a5}, {a5, group.Symmetric(4)}, {a5, named.Dicyclic(2)}, {group.Alternating(4), named.Klein4()}} {
		all = append(all, grouptest.Must(named.DirectProduct(t.Context(), pair[:]...)))
	}
	all = append(all, grouptest.Must(named.WreathProduct(t.Context(), group.Cyclic(2), a5)))
	rng := rand.New(rand.NewPCG(7, 8))
	for range 50 {
		degree, gens, _ := grouptest.Small(rng, grouptest.Range{Least: 4, Most: 14}, grouptest.Range{Least: 6, Most: 600})
		all = append(all, group.New(degree, gens...))
	}
	return all
}

// same checks a result, and that its stated order is that of its generators.
func same(t *testing.T, what string, g, got, want *group.Group) {
	t.Helper()
	orders := grouptest.Must(group.Orders(t.Context(), got, group.New(got.Degree(), got.Generators()...), want))
	if orders[0].Cmp(orders[2]) != 0 || orders[1].Cmp(orders[2]) != 0 || !grouptest.Must(got.IsSubgroupOf(t.Context(), want)) {
		t.Fatalf("%s of %v: orders %v", what, g.Generators(), orders)
	}
}

func TestRadicalsAgainstTheirDefinitions(t *testing.T) {
	ctx := t.Context()
	for _, g := range varied(t) {
		frattini, fitting, socle := g, g, group.New(g.Degree())
		for _, m := range grouptest.Must(lattice.Maximal(ctx, g)) {
			frattini = grouptest.Must(search.Intersection(ctx, frattini, m))
		}
		var minimal []*group.Group
		for _, n := range grouptest.Must(normal.Subgroups(ctx, g)) {
			if grouptest.Must(series.IsNilpotent(ctx, n)) {
				fitting = n
			}
			if !n.IsTrivial() && !slices.ContainsFunc(minimal, func(m *group.Group) bool { return grouptest.Must(m.IsSubgroupOf(ctx, n)) }) {
				minimal, socle = append(minimal, n), grouptest.Must(socle.Join(ctx, n.Generators()...))
			}
		}
		same(t, "Frattini subgroup", g, grouptest.Must(normal.Frattini(ctx, g)), frattini)
		same(t, "Fitting subgroup", g, grouptest.Must(normal.Fitting(ctx, g)), fitting)
		same(t, "socle", g, grouptest.Must(normal.Socle(ctx, g)), socle)
		got := grouptest.Must(normal.MinimalSubgroups(ctx, g))
		if len(got) != len(minimal) {
			t.Fatalf("%v: %d minimal normal subgroups, want %d", g.Generators(), len(got), len(minimal))
		}
		for i := range got {
			same(t, "minimal normal subgroup", g, got[i], minimal[i])
		}
	}
}

func TestUpperCentralSeriesAgainstItsDefinition(t *testing.T) {
	ctx := t.Context()
	for _, g := range varied(t) {
		terms := grouptest.Must(normal.UpperCentralSeries(ctx, g))
		for i, term := range terms {
			central := slices.DeleteFunc(slices.Clone(grouptest.Must(g.Elements(ctx))), func(x perm.Perm) bool {
				return slices.ContainsFunc(g.Generators(), func(y perm.Perm) bool {
					return !grouptest.Must(term.Contains(ctx, x.Inverse().Then(x.Conjugate(y))))
				})
			})
			same(t, "next centre", g, terms[min(i+1, len(terms)-1)], group.New(g.Degree(), central...))
		}
	}
}

func TestChiefSeriesCannotBeRefined(t *testing.T) {
	ctx := t.Context()
	for _, g := range varied(t) {
		terms, normals := grouptest.Must(normal.ChiefSeries(ctx, g)), grouptest.Must(normal.Subgroups(ctx, g))
		for i, below := range terms[1:] {
			between := slices.DeleteFunc(slices.Clone(normals), func(n *group.Group) bool {
				return !grouptest.Must(below.IsSubgroupOf(ctx, n)) || !grouptest.Must(n.IsSubgroupOf(ctx, terms[i]))
			})
			if len(between) != 2 || !terms[len(terms)-1].IsTrivial() {
				t.Fatalf("%v: %d normal subgroups in factor %d", g.Generators(), len(between), i)
			}
			same(t, "chief series", g, below, between[0])
		}
	}
}
