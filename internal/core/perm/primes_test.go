package perm

import (
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/algebra/arith"
)

func TestPrimaryPartsAndPowersOfPrimeOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for degree := range 100 {
		p := Random(degree, rng)
		order, powers := int(p.Order().Int64()), p.PrimeOrderPowers()
		if !slices.Equal(p.Primes(), arith.PrimeDivisors(order)) {
			t.Fatalf("the order %d has the primes %v", order, p.Primes())
		}
		for prime, part := range p.PrimaryParts {
			if !part.Equal(p.Power(order/arith.PrimePart(order, prime))) || !powers[0].Equal(p.Power(order/prime)) {
				t.Fatalf("%v has the %d-part %v and the power %v", p, prime, part, powers[0])
			}
			powers = powers[1:]
		}
	}
}
