package naming

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/iso"
)

// metacyclic returns <a, b> with a^m = 1, b^n = a^s and b^-1 a b = a^r, acting regularly.
func metacyclic(m, n, r, s int) *group.Group {
	a, b := make(perm.Perm, m*n), make(perm.Perm, m*n)
	for x := range a { // x stands for b^j a^i
		j, i := x/m, x%m
		a[x], b[x] = int32(j*m+(i+1)%m), int32((j+1)%n*m+(i*r+(j+1)/n*s)%m)
	}
	return group.New(m*n, a, b)
}

func TestNames(t *testing.T) {
	ctx := t.Context()
	linear := func(family named.Family, d, q int) *group.Group { return grouptest.Must(family.Group(ctx, d, q)) }
	times := func(factors ...*group.Group) *group.Group {
		return grouptest.Must(named.DirectProduct(ctx, factors...))
	}
	wreath := func(g, h *group.Group) *group.Group { return grouptest.Must(named.WreathProduct(ctx, g, h)) }
	mathieu := func(n int) *group.Group { return grouptest.Must(named.Mathieu(n)) }
	c, s := group.Cyclic, group.Symmetric
	for want, g := range map[string]*group.Group{
		"1": group.New(0), "C6": times(c(2), c(3)), "C2 x C2": named.Klein4(), "C2 x C12": times(c(4), c(6)),
		"C3^5": times(slices.Repeat([]*group.Group{c(3)}, 5)...), "S3": group.Dihedral(3), "D4": wreath(c(2), c(2)),
		"D6": times(c(2), s(3)), "D5000": group.Dihedral(5000), "Q8": named.Quaternion8(), "Q16": named.Dicyclic(4),
		"Dic3": metacyclic(3, 4, 2, 0), "SD16": metacyclic(8, 2, 3, 0), "C8 : C2": metacyclic(8, 2, 5, 0),
		"C7 : C3": metacyclic(7, 3, 2, 0), "C101 : C100": linear(named.AGL, 1, 101), "A4": linear(named.PSL, 2, 3),
		"S4": linear(named.AGL, 2, 2), "S5": linear(named.PGL, 2, 5), "A6": linear(named.PSL, 2, 9), "S1000": s(1000),
		"A8": linear(named.PSL, 4, 2), "PSL(3,4)": mathieu(21), "PSL(2,7)": linear(named.PSL, 3, 2), "M10": mathieu(10),
		"M24": mathieu(24), "PGL(2,9)": linear(named.PGL, 2, 9), "SL(2,5)": linear(named.SL, 2, 5),
		"GL(2,3)": linear(named.GL, 2, 3), "C3 x A5": linear(named.GL, 2, 4), "AGL(3,2)": linear(named.AGL, 3, 2),
		"C2 x A4": wreath(c(2), c(3)), "C2 x S4": wreath(c(2), s(3)), "(A5 x A5) : C2": wreath(group.Alternating(5), c(2)),
		"C1009 : C1008": linear(named.AGL, 1, 1009), "S3^5 : C5": wreath(s(3), c(5)),
		"C6 x M11 x S20": times(s(20), c(3), mathieu(11), c(2)), "a nilpotent group of order 32 and class 3": metacyclic(8, 4, 7, 4),
	} {
		if got, err := Name(ctx, g); err != nil || got != want {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
}

func TestSmallGroupsShareANameExactlyIfIsomorphic(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(1, 2))
	withName, ofOrder := map[string]*group.Group{}, map[int64][]*group.Group{}
	for range 3000 {
		degree := rng.IntN(17)
		g := group.New(degree, grouptest.Generators(degree, rng)...)
		order := grouptest.Must(g.Order(ctx))
		if order.BitLen() > 5 {
			continue
		}
		text, ok, err := Known(ctx, g)
		if err != nil || !ok {
			t.Fatalf("%v has no name: %v", g.Generators(), err)
		}
		if h := withName[text]; h != nil {
			if !grouptest.Must(iso.Isomorphic(ctx, g, h)) {
				t.Fatalf("%v and %v are both %s", g.Generators(), h.Generators(), text)
			}
			continue
		}
		if slices.ContainsFunc(ofOrder[order.Int64()], func(h *group.Group) bool { return grouptest.Must(iso.Isomorphic(ctx, g, h)) }) {
			t.Fatalf("%s is a second name for %v", text, g.Generators())
		}
		withName[text], ofOrder[order.Int64()] = g, append(ofOrder[order.Int64()], g)
	}
	if len(withName) < 30 {
		t.Errorf("met only %d groups", len(withName))
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Name(ctx, named.Rubik()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
