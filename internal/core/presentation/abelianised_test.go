package presentation

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/word"
)

// The number of maps onto Z/m is the product of gcd(m, d) over the invariants d, and those numbers determine them.
func TestAbelianInvariantsCountTheMapsToCyclicGroups(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	for range 200 {
		p, m := Presentation{Generators: 3}, 2+rng.IntN(17)
		for range rng.IntN(5) {
			p.Relators = append(p.Relators, word.Word{{Generator: 0, Power: rng.IntN(25) - 12}, {Generator: 1, Power: 2 * rng.IntN(9)}, {Generator: 2, Power: 3 * rng.IntN(5)}})
		}
		want, got := int64(0), int64(1)
		for k := range m * m * m {
			holds := true
			for _, w := range p.Relators {
				holds = holds && (w[0].Power*(k%m)+w[1].Power*(k/m%m)+w[2].Power*(k/m/m))%m == 0
			}
			if holds {
				want++
			}
		}
		invariants := grouptest.Must(p.AbelianInvariants(t.Context()))
		for _, d := range invariants {
			got *= new(big.Int).GCD(nil, nil, d, big.NewInt(int64(m))).Int64()
		}
		if got != want {
			t.Fatalf("%v has the invariants %v, but %d maps to Z/%d", p, invariants, want, m)
		}
	}
}

func TestCosetActionHasTheSubgroupAsItsStabiliser(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 12))
	for range 40 {
		degree, gens, _ := grouptest.Small(rng, grouptest.Range{Least: 3, Most: 8}, grouptest.Range{Least: 2, Most: 200})
		g := group.New(degree, gens...)
		found := grouptest.Must(Find(t.Context(), g))
		w := Product(Generator(rng.IntN(found.Generators)), Generator(rng.IntN(found.Generators)))
		action := grouptest.Must(found.CosetAction(t.Context(), []word.Word{w}))
		index := grouptest.Must(g.Index(t.Context(), group.New(degree, Evaluate(w, found.Elements))))
		if int(index.Int64()) != len(action[0]) || Evaluate(w, action).Image(0) != 0 ||
			!grouptest.Must(group.Extends(t.Context(), group.New(degree, found.Elements...), action)) {
			t.Fatalf("%v on the cosets of %v: %v", found, w, action)
		}
	}
	if _, err := (Presentation{Generators: 2}).CosetAction(t.Context(), []word.Word{Generator(0)}); !errors.Is(err, ErrInfiniteIndex) {
		t.Errorf("<a> in a free group: %v", err)
	}
}
