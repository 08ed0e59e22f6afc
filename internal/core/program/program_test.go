package program

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/perm"
)

var permutations = Monoid[perm.Perm]{
	Times: func(_ context.Context, a, b perm.Perm) (perm.Perm, error) { return a.Then(b), nil },
	Equal: perm.Perm.Equal,
}

func TestAgainstTheGraphOfAMap(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(1, 2))
	maps := 0
	for trial := range 1500 {
		degree := 1 + rng.IntN(8)
		g := group.New(degree, grouptest.Generators(degree, rng)...)
		p, images := grouptest.Must(Of(ctx, g)), slices.Clone(g.Generators())
		x := grouptest.Must(g.Random(ctx, rng))
		if !grouptest.Must(Run(p, permutations, images).At(ctx, x)).Equal(x) {
			t.Fatalf("trial %d: wrong value", trial)
		}
		if len(images) > 0 {
			images[rng.IntN(len(images))] = perm.Random(1+rng.IntN(degree), rng).Resize(degree)
		}
		want := grouptest.Must(group.Extends(ctx, g, images))
		if grouptest.Must(Run(p, permutations, images).IsHomomorphism(ctx)) != want {
			t.Fatalf("trial %d: %v to %v is a homomorphism: %v", trial, g.Generators(), images, want)
		}
		if want {
			maps++
		}
	}
	if maps < 100 || maps > 1400 {
		t.Errorf("%d maps test little", maps)
	}
}

func TestLongOrbits(t *testing.T) {
	ctx, d := t.Context(), group.Dihedral(700)
	r, s := d.Generators()[0], d.Generators()[1]
	p := grouptest.Must(New(ctx, d, []perm.Perm{s, s.Then(r)}))
	for n, want := range map[int]bool{7: true, 9: false} {
		small := group.Dihedral(n).Generators()
		if grouptest.Must(Run(p, permutations, []perm.Perm{small[1], small[1].Then(small[0])}).IsHomomorphism(ctx)) != want {
			t.Errorf("onto D%d: want %v", n, want)
		}
	}
}
