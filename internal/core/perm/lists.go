package perm

import (
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
)

// FirstPoints returns the list 0..n-1.
func FirstPoints(n int) []int {
	points := make([]int, n)
	for x := range points {
		points[x] = x
	}
	return points
}

// Degree returns the greatest length among the permutations.
func Degree(perms []Perm) int {
	degree := 0
	for _, p := range perms {
		degree = max(degree, len(p))
	}
	return degree
}

// NonIdentity returns a fresh list of the permutations other than the identity.
func NonIdentity(perms []Perm) []Perm {
	return slices.DeleteFunc(slices.Clone(perms), Perm.IsIdentity)
}

// Powers returns the k-th power of each permutation.
func Powers(perms []Perm, k int) []Perm { return each(perms, Perm.Power, k) }

// BigPowers is Powers for an exponent of any size.
func BigPowers(perms []Perm, k *big.Int) []Perm { return each(perms, Perm.BigPower, k) }

// Conjugates returns the conjugate of each permutation by g.
func Conjugates(perms []Perm, g Perm) []Perm { return each(perms, Perm.Conjugate, g) }

// Resized returns each permutation with degree n.
func Resized(perms []Perm, n int) []Perm { return each(perms, Perm.Resize, n) }

// AllSideBySide returns SideBySide of the permutations at each place of two lists.
func AllSideBySide(left, right []Perm) []Perm {
	pairs := make([]Perm, len(left))
	for i, p := range left {
		pairs[i] = SideBySide(p, right[i])
	}
	return pairs
}

// CommonOrder returns the least common multiple of the orders: if the permutations commute, the exponent of their group.
func CommonOrder(perms []Perm) *big.Int {
	order := big.NewInt(1)
	for _, p := range perms {
		order = arith.BigLCM(order, p.Order())
	}
	return order
}

func each[T any](perms []Perm, f func(Perm, T) Perm, with T) []Perm {
	results := make([]Perm, len(perms))
	for i, p := range perms {
		results[i] = f(p, with)
	}
	return results
}

// Bytes estimates the memory that so many permutations of a degree hold, with the headers that point to them.
func Bytes(count, degree int) int { return count * (4*degree + 64) }
