package alpha

import (
	"math/big"
	"math/bits"
)

// Residues are kept in six bytes each, since memory is what ends the range of n.
const (
	residueBytes = 6
	residueBits  = 8 * residueBytes
)

// workingPrimes returns the largest primes below 2^48, descending. Residues from different machines and versions
// are combined on the strength of this, so it must never change.
func workingPrimes(count int) []uint64 {
	var primes []uint64
	for candidate := int64(1<<residueBits - 1); len(primes) < count; candidate -= 2 {
		if big.NewInt(candidate).ProbablyPrime(0) { // exact below 2^64
			primes = append(primes, uint64(candidate))
		}
	}
	return primes
}

// field is arithmetic modulo a prime, for the constants of a run.
type field struct {
	p        uint64
	radix    uint64   // what the kernel divides each sum by, so that its constants carry this factor
	inverses []uint64 // of 1..n
}

func newField(p uint64, n, radixBits int) field {
	f := field{p: p, radix: 1, inverses: make([]uint64, n+2)}
	for range radixBits {
		f.radix = 2 * f.radix % p
	}
	f.inverses[1] = 1
	for i := uint64(2); i <= uint64(n); i++ {
		f.inverses[i] = f.mul(p-p/i, f.inverses[p%i])
	}
	return f
}

func (f field) mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	return bits.Rem64(high, low, f.p)
}

// wordInverse returns the inverse of p modulo 2^64. Each of Newton's steps doubles the three bits that p has right.
func (f field) wordInverse() uint64 {
	inverse := f.p
	for range 5 {
		inverse *= 2 - f.p*inverse
	}
	return inverse
}

// constants appends each fraction as the kernel takes it.
func (f field) constants(to []uint64, fractions []fraction) []uint64 {
	for _, q := range fractions {
		numerator := uint64(int64(f.p) + int64(q.numerator))
		to = append(to, f.mul(f.mul(numerator, f.radix), f.inverses[q.denominator]))
	}
	return to
}

// moments returns E[P_m(v) v^r]/r! at [r][m], for m <= r < count, as the kernel takes them. Here v is d times a Poisson
// variable of mean 1/d, and P_m is its monic Charlier polynomial.
func (f field) moments(d, count int) [][]uint64 {
	moments := [][]uint64{{f.radix}}
	for r := 1; r < count; r++ {
		row := make([]uint64, r+1)
		for m, moment := range moments[r-1] {
			if m > 0 {
				row[m-1] += moment
			}
			row[m] += f.mul(uint64(d*m+1), moment)
			row[m+1] += f.mul(uint64(d*(m+1)), moment)
		}
		for m := range row {
			row[m] = f.mul(row[m], f.inverses[r])
		}
		moments = append(moments, row)
	}
	return moments
}
