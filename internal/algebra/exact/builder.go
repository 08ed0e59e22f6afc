package exact

import (
	"math"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/linear"
)

const (
	// wordBound is what a height or a denominator must stay below, with room for the error of its estimate.
	wordBound = 1 << 62
	// entryBits bounds the integers of a number that is taken into words.
	entryBits = 30
)

// builder makes a matrix row by row. It gives each column that a row touches a coefficient for every power of the root.
type builder struct {
	*Matrix
	primes  []int
	slots   []int32 // by column: 1 + the place of its coefficients in sums, or 0
	sums    []int64
	touched []int32
}

func newBuilder(columns, n, room int) *builder {
	m := &Matrix{Columns: columns, conductor: n, terms: make([]term, 0, room), starts: make([]int32, 1, min(columns, room)+1)}
	return &builder{Matrix: m, primes: arith.PrimeDivisors(n), slots: make([]int32, columns)}
}

// add adds c E(n)^k to an entry of the present row.
func (b *builder) add(column, k int, c int64) {
	if b.slots[column] == 0 {
		b.touch(column)
	}
	b.sums[int(b.slots[column])-1+k] += c
}

func (b *builder) touch(column int) {
	start := len(b.touched) * b.conductor
	if b.touched = append(b.touched, int32(column)); len(b.sums) == start {
		b.sums = append(b.sums, make([]int64, b.conductor)...)
	}
	b.slots[column] = int32(start + 1)
}

// addNumbers adds a row times a common denominator, and reports whether it fits.
func (b *builder) addNumbers(row []linear.Number, denominator int64) bool {
	var height float64
	for j, x := range row {
		for k, c := range x.Terms() {
			scaled := c.Int64() * (denominator / x.Denominator().Int64())
			if height += math.Abs(float64(scaled)); c.BitLen() > entryBits || height >= wordBound {
				return false
			}
			b.add(j, k*(b.conductor/x.Conductor()), scaled)
		}
	}
	return true
}

// endRow writes the present row in the basis, and starts the next.
func (b *builder) endRow() {
	if !slices.IsSorted(b.touched) {
		slices.Sort(b.touched)
	}
	for _, column := range b.touched {
		sums := b.sums[b.slots[column]-1:][:b.conductor]
		reduce(sums, b.primes, func(a, b int64) int64 { return a - b })
		for k, c := range sums {
			if c != 0 {
				b.terms, sums[k] = append(b.terms, term{column, int32(k), c}), 0
			}
		}
		b.slots[column] = 0
	}
	b.touched = b.touched[:0]
	b.Matrix.endRow()
}

// endRow makes a row of the terms after the last one.
func (m *Matrix) endRow() {
	m.Rows, m.starts = m.Rows+1, append(m.starts, int32(len(m.terms)))
	var height float64
	for _, t := range m.row(m.Rows - 1) {
		height += math.Abs(float64(t.coefficient))
	}
	m.height = max(m.height, height)
}

// reduce takes the coefficients of the powers of E(n), where n is their number and has the given prime divisors, into a
// basis that has 1 in it. For each prime p, with the power q in n, the p powers k, k + n/p, … add up to 0. The basis leaves out
// the one of them whose remainder modulo q is q - q/p or more. Each power is thus a sum of distinct members of the basis, with
// signs, and no coefficient grows past the sum of the sizes of all.
func reduce[T comparable](coefficients []T, primes []int, subtract func(a, b T) T) {
	var zero T
	n := len(coefficients)
	for _, p := range primes {
		q := arith.PrimePart(n, p)
		for start := q - q/p; start < n; start += q {
			for k := start; k < start+q/p; k++ {
				if c := coefficients[k]; c != zero {
					for i := range p {
						at := (k + i*(n/p)) % n
						coefficients[at] = subtract(coefficients[at], c)
					}
				}
			}
		}
	}
}

// over returns the matrix so far, divided by a positive integer.
func (b *builder) over(denominator int64) *Matrix {
	common := int(denominator)
	for i := 0; i < len(b.terms) && common > 1; i++ {
		common = arith.GCD(common, int(b.terms[i].coefficient))
	}
	if b.denominator = denominator / int64(common); common > 1 {
		for i := range b.terms {
			b.terms[i].coefficient /= int64(common)
		}
		b.height /= float64(common)
	}
	return b.Matrix
}
