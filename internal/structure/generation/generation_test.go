package generation

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
)

// fewestByBruteForce joins one more element to each subgroup that so many generate, until one is everything.
func fewestByBruteForce(degree int, elements []perm.Perm) (count int) {
	for level := [][]perm.Perm{nil}; len(elements) > 1; {
		count++
		var next [][]perm.Perm
		seen := map[string]bool{}
		for _, gens := range level {
			for _, x := range elements {
				more := append(slices.Clip(gens), x)
				closure, key := grouptest.Closure(degree, more), ""
				if len(closure) == len(elements) {
					return count
				}
				for _, y := range closure {
					key += y.Key() + ";"
				}
				if !seen[key] {
					seen[key], next = true, append(next, more)
				}
			}
		}
		level = next
	}
	return 0
}

func check(t *testing.T, g *group.Group, want int) {
	t.Helper()
	s := &search{ctx: t.Context(), whole: g, order: grouptest.Must(g.Order(t.Context())), rng: rand.New(rand.NewPCG(1, 2))}
	for _, gens := range [][]perm.Perm{grouptest.Must(Fewest(t.Context(), g)), grouptest.Must(s.downChiefSeries(-1))} {
		if len(gens) != want || !grouptest.Must(g.Equal(t.Context(), group.New(g.Degree(), gens...))) {
			t.Fatalf("%v: got %v, want %d generators", g.Generators(), gens, want)
		}
	}
}

func TestFewestAgainstBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 60 {
		degree, gens, elements := grouptest.Small(rng, grouptest.Range{Least: 4, Most: 10}, grouptest.Range{Least: 4, Most: 72})
		check(t, group.New(degree, gens...), fewestByBruteForce(degree, elements))
	}
}

func TestAbelianQuotientIsNotAllThatCounts(t *testing.T) {
	var gens []perm.Perm // of the generalised dihedral group of C3^4
	inversion := perm.Identity(12)
	for i := 0; i < 12; i += 3 {
		gens, inversion = append(gens, perm.Cycle(12, i, i+1, i+2)), inversion.Then(perm.Cycle(12, i, i+1))
	}
	check(t, group.New(12, append(gens, inversion)...), 5)
}

// By P. Hall's count, A5 has 19 orbits of generating pairs under its automorphisms.
func TestPowersOfA5(t *testing.T) {
	for copies, want := range map[int]int{19: 2, 20: 3} {
		g := grouptest.Must(named.DirectProduct(t.Context(), slices.Repeat([]*group.Group{group.Alternating(5)}, copies)...))
		if gens := grouptest.Must(Fewest(t.Context(), g)); len(gens) != want {
			t.Errorf("A5^%d: %d generators, want %d", copies, len(gens), want)
		}
	}
}

func TestGathered(t *testing.T) {
	var powers []*big.Int
	for _, q := range []int64{0, 2, 3, 4, 4, 5, 9} {
		powers = append(powers, big.NewInt(q))
	}
	if got := fmt.Sprint(Gathered(powers)); got != "[2 12 180 0]" {
		t.Errorf("got %s", got)
	}
}
