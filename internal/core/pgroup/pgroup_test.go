package pgroup

import (
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/perm"
)

// sylow returns a Sylow p-subgroup of the symmetric group on p^digits points, with its points renamed.
func sylow(p, digits int, rng *rand.Rand) *group.Group {
	n := int(arith.IntPow(p, digits).Int64())
	var gens []perm.Perm
	for size := 1; size < n; size *= p {
		gens = append(gens, perm.Rotation(n, perm.FirstPoints(size*p), size))
	}
	return group.New(n, perm.Conjugates(gens, perm.Random(n, rng))...)
}

func TestNormalizersAndConjugatorsAgainstEveryElement(t *testing.T) {
	ctx, rng, answers := t.Context(), rand.New(rand.NewPCG(1, 2)), map[bool]int{}
	for trial := range 300 {
		p := 2 + trial%2
		whole := sylow(p, 5-p, rng)
		subgroup := func(generators int) *group.Group {
			gens := make([]perm.Perm, generators)
			for i := range gens {
				gens[i] = grouptest.Must(whole.Random(ctx, rng)).Power(1 + rng.IntN(p))
			}
			return group.New(whole.Degree(), gens...)
		}
		g, k := subgroup(3), subgroup(1+rng.IntN(2))
		h := []*group.Group{k.Conjugate(grouptest.Must(whole.Random(ctx, rng))), subgroup(len(k.Generators()))}[rng.IntN(2)]
		takesToK := func(from *group.Group, x perm.Perm) bool { return grouptest.Must(from.Conjugate(x).Equal(ctx, k)) }
		elements := grouptest.Must(g.Elements(ctx))
		c := grouptest.Must(grouptest.Must(NewWreath(ctx, whole, p, func(int) error { return nil })).Conjugation(ctx, g, k))
		x, found, err := c.Conjugator(ctx, h)
		if err != nil || found != slices.ContainsFunc(elements, func(y perm.Perm) bool { return takesToK(h, y) }) ||
			found && (!takesToK(h, x) || !grouptest.Must(g.Contains(ctx, x))) {
			t.Fatalf("in %v, from %v to %v: %v, %v, %v", g.Generators(), h.Generators(), k.Generators(), x, found, err)
		}
		answers[found]++
		want := slices.DeleteFunc(elements, func(y perm.Perm) bool { return !takesToK(k, y) })
		if got := grouptest.Closure(g.Degree(), c.Normalizer.Generators()); !slices.EqualFunc(got, want, perm.Perm.Equal) {
			t.Fatalf("in %v, %v has a normaliser of order %d, want %d", g.Generators(), k.Generators(), len(got), len(want))
		}
	}
	if min(answers[true], answers[false]) < 50 {
		t.Errorf("the answers are one-sided: %v", answers)
	}
}

func TestTheWreathProductIsASylowSubgroupThatContainsTheGroup(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(3, 4))
	for _, c := range []struct{ p, digits, length int }{{2, 4, 15}, {3, 3, 13}, {5, 2, 6}} {
		g := sylow(c.p, c.digits, rng)
		w := grouptest.Must(NewWreath(ctx, g, c.p, func(int) error { return nil }))
		if w.length != c.length || !grouptest.Must(group.New(g.Degree(), w.Group().Generators()...).Equal(ctx, g)) {
			t.Errorf("%v: the wreath product has length %d and the generators %v", c, w.length, w.Group().Generators())
		}
	}
}
