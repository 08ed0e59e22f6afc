package group_test

import (
	"math/rand/v2"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
)

func TestOnlyAnInvolutionIsTheImageOfTheSign(t *testing.T) {
	for length, want := range map[int]bool{2: true, 3: false, 4: false} {
		images := []perm.Perm{perm.Identity(length), group.Cyclic(length).Generators()[0]} // of a 7-cycle and a transposition
		if got := grouptest.Must(group.Extends(t.Context(), group.Symmetric(7), images)); got != want {
			t.Errorf("S7 maps onto C%d: %v", length, got)
		}
	}
}

// PSL(2, q) on q + 1 points has cycles of the prime lengths q or q - 1, which Jordan's theorem leaves out.
func TestCyclesThatAreTooLongProveNoGiant(t *testing.T) {
	for q, want := range map[int]int64{13: 1092, 16: 4080, 32: 32736} {
		g := grouptest.Must(named.PSL.Group(t.Context(), 2, q))
		if order := grouptest.Must(group.New(g.Degree(), g.Generators()...).Order(t.Context())); order.Int64() != want {
			t.Errorf("PSL(2, %d) has order %v", q, order)
		}
	}
}

func TestOrbitsLinkedByTheOuterAutomorphismOfS6(t *testing.T) {
	ctx, s6, large := t.Context(), group.Symmetric(6), group.Symmetric(60)
	projective := group.New(6, perm.Cycle(6, 0, 1, 2, 3, 4), perm.Cycle(6, 1, 2, 4, 3), perm.Perm{5, 4, 2, 3, 1, 0})
	linked := group.New(12, perm.AllSideBySide(s6.Generators(), grouptest.Must(s6.CosetAction(ctx, projective)).Image().Generators())...)
	g := group.New(72, grouptest.Must(named.DirectProduct(ctx, linked, large)).Generators()...)
	if index := grouptest.Must(group.Ratio(ctx, g, large)); index.Int64() != 720 {
		t.Errorf("S6 on two orbits has order %v", index)
	}
}

func TestOrderModuloAndNeededGenerators(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(5, 6))
	for range 100 {
		degree, gens, elements := grouptest.Small(rng, grouptest.Range{Least: 4, Most: 12}, grouptest.Range{Most: 200})
		h, x, want := group.New(degree, gens[0]), elements[rng.IntN(len(elements))], 1
		for !grouptest.Must(h.Contains(ctx, x.Power(want))) {
			want++
		}
		if got := grouptest.Must(h.OrderModulo(ctx, x)); got.Int64() != int64(want) {
			t.Fatalf("%v has order %v modulo <%v>, want %d", x, got, gens[0], want)
		}
		_, needed, err := group.New(degree).JoinNeeded(ctx, elements)
		if err != nil || len(grouptest.Closure(degree, needed)) != len(elements) || 1<<len(needed) > len(elements) {
			t.Fatalf("%v needs %v: %v", gens, needed, err)
		}
	}
}
