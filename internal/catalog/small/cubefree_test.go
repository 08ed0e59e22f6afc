package small

import (
	"crypto/sha256"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
)

// The table was made by another method, so each type must come out exactly once.
func TestCubeFreeOrdersAgreeWithTheTable(t *testing.T) {
	for n := 5; n <= len(knownCounts); n++ {
		order := big.NewInt(int64(n))
		primes := grouptest.Must(arith.Factor(t.Context(), order))
		if highestExponent(primes) > 2 || primes[len(primes)-1].Prime.Int64() < 5 {
			continue
		}
		c, numbers := grouptest.Must(newCubeFree(t.Context(), order, primes)), map[int]bool{}
		for i := range c.len() {
			g := grouptest.Must(c.group(i))
			place := grouptest.Must(Identify(t.Context(), group.New(g.Degree(), g.Generators()...)))
			numbers[place.Number] = true
			if place.Order.Cmp(order) != 0 || place.Number <= place.Abelian {
				t.Errorf("order %d has a group at %v", n, place)
			}
		}
		if want := knownCounts[n-1] - len(grouptest.Must(Abelian(t.Context(), order))); c.len() != want || len(numbers) != want {
			t.Errorf("order %d: %d groups of %d types, want %d", n, c.len(), len(numbers), want)
		}
	}
}

// The counts are those of GAP 4.12.1. Users' scripts hold the positions, so never mend the digest.
func TestCubeFreeOrdersPastTheTable(t *testing.T) {
	rng, digest := rand.New(rand.NewPCG(5, 6)), sha256.New()
	for _, c := range [][2]int{{294, 23}, {300, 49}, {605, 7}, {660, 40}, {900, 150}, {1092, 77}, {1452, 40}} {
		all := ofOrder(t, c[0])
		if len(all) != c[1] {
			t.Errorf("%d groups of order %d, want %d", len(all), c[0], c[1])
		}
		for _, g := range all {
			digest.Write(fmt.Appendln(nil, g.Generators()))
		}
		checkNumbers(t, c[0], 1+c[1]/3, rng)
	}
	if got := fmt.Sprintf("%x", digest.Sum(nil)); got != "c5f5b7d559f98e724cf8487ce9f347cdf64304941bf7b58243da5fa56896ca65" {
		t.Errorf("the groups have changed: digest %s", got)
	}
}

func TestStandardNumbers(t *testing.T) {
	for i, count := range knownCounts {
		numbers := standardNumbers(i + 1)
		for k := 1; k <= count; k++ {
			if len(numbers) != count || !slices.Contains(numbers, fmt.Sprint(k)) {
				t.Fatalf("order %d lacks number %d", i+1, k)
			}
		}
	}
	for want, g := range map[int]*group.Group{1: group.Symmetric(3), 3: group.Dihedral(4), 12: group.Symmetric(4), 34: group.Symmetric(5)} {
		place := grouptest.Must(Identify(t.Context(), g))
		back := grouptest.Must(Identify(t.Context(), grouptest.Must(ByStandard(t.Context(), int(place.Order.Int64()), want))))
		if got := grouptest.Must(place.Standard()); got != want || back.Number != place.Number {
			t.Errorf("%v has number %d, want %d, which leads to %v", place, got, want, back)
		}
	}
}
