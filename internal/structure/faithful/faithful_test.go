package faithful

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/section"
)

// randomAutomorphism draws images of the generators until they define one.
func randomAutomorphism(t *testing.T, g *group.Group, elements []perm.Perm, rng *rand.Rand) []perm.Perm {
	t.Helper()
	for images := make([]perm.Perm, len(g.Generators())); ; {
		for i, x := range g.Generators() {
			for images[i] = nil; images[i].Order().Cmp(x.Order()) != 0; {
				images[i] = elements[rng.IntN(len(elements))]
			}
		}
		if grouptest.Must(group.Extends(t.Context(), g, images)) && len(grouptest.Closure(g.Degree(), images)) == len(elements) {
			return images
		}
	}
}

func TestEachActionIsAFaithfulHomomorphism(t *testing.T) {
	const room = 10_000
	ctx, rng := t.Context(), rand.New(rand.NewPCG(1, 2))
	for range 60 {
		degree, gens, elements := grouptest.Small(rng, grouptest.Range{Least: 4, Most: 12}, grouptest.Range{Least: 4, Most: 32})
		p := grouptest.Must(section.Present(ctx, group.New(degree, gens...), group.New(degree)))
		g := group.New(degree, p.Generators...)
		a, b := randomAutomorphism(t, g, elements, rng), randomAutomorphism(t, g, elements, rng)
		maps := [][]perm.Perm{a, b, grouptest.Must(group.NewHom(g, degree, b).ApplyAll(ctx, a))}
		onCosets := newCosets(g, p)
		onClasses, fits, err := grouptest.Must(newClassSearch(ctx, g, p, maps)).within(ctx, room)
		if err != nil || !fits || !grouptest.Must(onCosets.fill(ctx, g, maps, room)) {
			t.Fatalf("%v has no small action: %v", gens, err)
		}
		for _, act := range []action{onCosets, onClasses, grouptest.Must(onElements(ctx, g, p))} {
			var perms []perm.Perm
			for _, images := range maps {
				x, inside, err := act.Permutation(ctx, images)
				if err != nil || !inside || !slices.EqualFunc(grouptest.Must(act.Images(ctx, x)), images, perm.Perm.Equal) {
					t.Fatalf("%T: %v to %v does not come back: %v", act, p.Generators, images, err)
				}
				perms = append(perms, x)
			}
			if !perms[0].Then(perms[1]).Equal(perms[2]) {
				t.Fatalf("%T: the automorphisms of %v do not compose as their permutations do", act, p.Generators)
			}
		}
	}
}

func TestABoundMustBeAttained(t *testing.T) {
	ctx, g := t.Context(), group.Alternating(4)
	p := grouptest.Must(section.Present(ctx, g, group.New(4)))
	b, bound := NewBuilder(g, p), big.NewInt(24)
	if _, attained, err := b.Attain(ctx, nil, bound); attained || err != nil {
		t.Errorf("the inner automorphisms of A4 are all: %v, %v", attained, err)
	}
	if _, attained, err := b.Attain(ctx, [][]perm.Perm{perm.Conjugates(p.Generators, perm.Cycle(4, 0, 1))}, bound); !attained || err != nil {
		t.Errorf("S4 is not all the automorphisms of A4: %v, %v", attained, err)
	}
}
