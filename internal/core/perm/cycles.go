package perm

import (
	"math/big"
	"slices"
)

// eachCycle yields the cycles longer than 1, each from its least point, by rising least point.
// The slice is reused between cycles.
func (p Perm) eachCycle(yield func([]int) bool) {
	seen := make([]bool, len(p))
	var cycle []int
	for start, next := range p {
		if seen[start] || int(next) == start {
			continue
		}
		cycle = cycle[:0]
		for x := start; !seen[x]; x = int(p[x]) {
			seen[x] = true
			cycle = append(cycle, x)
		}
		if !yield(cycle) {
			return
		}
	}
}

// Cycles returns the cycles longer than 1, each from its least point, by rising least point.
func (p Perm) Cycles() [][]int {
	var cycles [][]int
	for cycle := range p.eachCycle {
		cycles = append(cycles, slices.Clone(cycle))
	}
	return cycles
}

// CycleLength returns the length of the cycle through x, which is below the degree.
func (p Perm) CycleLength(x int) int {
	length := 1
	for y := p[x]; int(y) != x; y = p[y] {
		length++
	}
	return length
}

// CycleType returns the ascending cycle lengths of p on n points, 1-cycles included. n must be at least p's Extent.
func (p Perm) CycleType(n int) []int {
	var lengths []int
	for cycle := range p.eachCycle {
		lengths = append(lengths, len(cycle))
		n -= len(cycle)
	}
	slices.Sort(lengths)
	return append(slices.Repeat([]int{1}, n), lengths...)
}

// Order returns the least positive power of p that is the identity.
func (p Perm) Order() *big.Int {
	if order, ok := p.ShortOrder(); ok {
		return big.NewInt(int64(order))
	}
	order := big.NewInt(1)
	seen := map[int]bool{}
	var length, gcd big.Int
	for cycle := range p.eachCycle {
		if !seen[len(cycle)] {
			seen[len(cycle)] = true
			length.SetInt64(int64(len(cycle)))
			order.Mul(order, length.Quo(&length, gcd.GCD(nil, nil, order, &length)))
		}
	}
	return order
}

// ShortOrder is Order on at most 64 points, which one word can mark, and where no order reaches 2^22.
func (p Perm) ShortOrder() (_ int, ok bool) {
	if len(p) > 64 {
		return 0, false
	}
	order, seen := uint32(1), uint64(0)
	for start := range p {
		length := uint32(0)
		for x := int32(start); seen>>x&1 == 0; x = p[x] {
			seen |= 1 << x
			length++
		}
		for step := order; length > 1 && order%length != 0; {
			order += step
		}
	}
	return int(order), true
}

// IsEven reports whether p is a product of an even number of transpositions.
func (p Perm) IsEven() bool {
	swaps := 0
	for cycle := range p.eachCycle {
		swaps += len(cycle) - 1
	}
	return swaps%2 == 0
}

// Support returns the moved points in rising order.
func (p Perm) Support() []int {
	var moved []int
	for x, y := range p {
		if int(y) != x {
			moved = append(moved, x)
		}
	}
	return moved
}

// Moved returns the number of moved points.
func (p Perm) Moved() int {
	count := 0
	for x, y := range p {
		if int(y) != x {
			count++
		}
	}
	return count
}
