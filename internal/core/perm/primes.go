package perm

import (
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
)

// Primes returns the primes that divide the order of p, ascending.
func (p Perm) Primes() []int {
	var lengths []int
	for cycle := range p.eachCycle {
		if !slices.Contains(lengths, len(cycle)) {
			lengths = append(lengths, len(cycle))
		}
	}
	var primes []int
	for _, length := range lengths {
		primes = append(primes, arith.PrimeDivisors(length)...)
	}
	slices.Sort(primes)
	return slices.Compact(primes)
}

// PrimaryParts yields each of the Primes, with a generator of that Sylow subgroup of the cyclic group of p.
func (p Perm) PrimaryParts(yield func(prime int, part Perm) bool) {
	order := p.Order()
	for _, prime := range p.Primes() {
		if rest, _ := arith.DivideOut(order, prime); !yield(prime, p.BigPower(rest)) {
			return
		}
	}
}

// PrimeOrderPowers returns, for each of the Primes, the least power of p that has that order.
func (p Perm) PrimeOrderPowers() []Perm {
	var powers []Perm
	order := p.Order()
	for _, prime := range p.Primes() {
		powers = append(powers, p.BigPower(arith.Quo(order, big.NewInt(int64(prime)))))
	}
	return powers
}
