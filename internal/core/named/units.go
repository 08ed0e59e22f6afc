package named

import (
	"errors"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// Units returns the group of units modulo n, acting on the residues 1..n by multiplication. So the image of the first
// point tells which unit an element is.
func Units(n int) (*group.Group, error) {
	if n < 1 {
		return nil, errors.New("the modulus must be at least 1")
	}
	if err := reserve(n, 1); err != nil {
		return nil, err
	}
	var gens []perm.Perm
	for _, p := range arith.PrimeDivisors(n) {
		q := arith.PrimePart(n, p)
		for _, unit := range unitGenerators(p, q) {
			for (unit-1)%(n/q) != 0 { // make it 1 modulo the other prime powers
				unit += q
			}
			gens = append(gens, perm.FromFunc(n, func(x int) int { return ((x+1)*unit - 1) % n }))
		}
	}
	return group.NewWithOrder(n, big.NewInt(int64(arith.PhiInt(n))), gens...), nil
}

// unitGenerators returns as few units as generate the units modulo q, a power of the prime p.
func unitGenerators(p, q int) []int {
	if p == 2 {
		return []int{q - 1, 5}[:min(q/4, 2)]
	}
	phi := q / p * (p - 1)
	factors := arith.PrimeDivisors(phi)
	for root := 2; ; root++ {
		short := func(r int) bool { return powMod(root, phi/r, q) == 1 }
		if root%p != 0 && !slices.ContainsFunc(factors, short) {
			return []int{root}
		}
	}
}
