package cyclotomic

import (
	"cmp"
	"math/big"
	"math/bits"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/support/limit"
)

// word is a coefficient of at most wordBits bits. Nearly all are, and words cost a tenth of what big integers do.
type word int64

// wordBits leaves room for inBasis, which may double a coefficient once for each prime in the conductor.
const wordBits = 54

func (z *word) Sign() int            { return cmp.Compare(*z, 0) }
func (z *word) Cmp(y *word) int      { return cmp.Compare(*z, *y) }
func (z *word) Set(x *word) *word    { *z = *x; return z }
func (z *word) Neg(x *word) *word    { *z = -*x; return z }
func (z *word) Sub(x, y *word) *word { *z = *x - *y; return z }

const mostShared = 128

// shared holds the small integers, so that they take no memory of their own.
var shared [2*mostShared + 1]struct {
	digits  [1]big.Word
	integer big.Int
	terms   [1]term
	number  Number
}

func init() {
	for i := range shared {
		s, n := &shared[i], i-mostShared
		s.digits[0] = big.Word(max(n, -n))
		if s.integer.SetBits(s.digits[:]); n < 0 {
			s.integer.Neg(&s.integer)
		}
		s.terms[0].coefficient = &s.integer
		s.number.conductor, s.number.terms, s.number.denominator = 1, s.terms[:min(n*n, 1)], one
	}
}

// bigOf returns n, which the caller must not change.
func bigOf(n word) *big.Int {
	if -mostShared <= n && n <= mostShared {
		return &shared[n+mostShared].integer
	}
	return big.NewInt(int64(n))
}

func lcm(a, b int) int {
	if a == b || a == 1 || b == 1 {
		return max(a, b)
	}
	return arith.LCM(a, b)
}

// words is a polynomial whose coefficients are words.
type words []word

// over is like that of a polynomial.
func (f words) over(denominator int64) *Number {
	f = inBasis(f)
	if len(f) == 1 {
		return fraction(int64(f[0]), denominator)
	}
	common, count := int(denominator), 0
	for _, c := range f {
		if c != 0 {
			if count++; common > 1 {
				common = arith.GCD(common, int(c))
			}
		}
	}
	terms := make([]term, 0, count)
	for k, c := range f {
		if c != 0 {
			terms = append(terms, term{k, bigOf(c / word(common))})
		}
	}
	return newNumber(len(f), terms, bigOf(word(denominator/int64(common))))
}

func fraction(numerator, denominator int64) *Number {
	if denominator > 1 {
		common := int64(arith.GCD(int(numerator), int(denominator)))
		numerator, denominator = numerator/common, denominator/common
	}
	if denominator == 1 {
		return Int(numerator)
	}
	return newNumber(1, []term{{0, bigOf(word(numerator))}}, bigOf(word(denominator)))
}

// addProduct adds c times the product of the numerators of x and y.
func (f words) addProduct(c int64, x, y *Number) {
	n := len(f)
	stepX, stepY := n/x.conductor, n/y.conductor
	for _, s := range x.terms {
		from, factor := s.power*stepX, c*s.coefficient.Int64()
		for _, t := range y.terms {
			at := from + t.power*stepY
			if at >= n {
				at -= n
			}
			f[at] += word(factor * t.coefficient.Int64())
		}
	}
}

// productBits bounds the length of the coefficients of x y, or is past wordBits if there are too many to find without a
// look at the context.
func productBits(x, y *Number) int {
	const quick = 1 << 20
	if len(x.terms)*len(y.terms) > quick {
		return wordBits + 1
	}
	return x.Bits() + y.Bits() + bits.Len(uint(min(len(x.terms), len(y.terms))))
}

// numerator returns that of a rational number with short coefficients.
func (x *Number) numerator() int64 {
	if x.IsZero() {
		return 0
	}
	return x.terms[0].coefficient.Int64()
}

// plusShortProduct returns x + a b, or nil if words are too short for it or the field is past the limit.
func (x *Number) plusShortProduct(a, b *Number) *Number {
	if x.Bits()+productBits(a, b) >= wordBits {
		return nil
	}
	below, others := x.denominator.Int64(), a.denominator.Int64()*b.denominator.Int64()
	n := lcm(x.conductor, lcm(a.conductor, b.conductor))
	switch {
	case n == 1:
		return fraction(x.numerator()*others+a.numerator()*b.numerator()*below, below*others)
	case n > limit.Conductor.Max:
		return nil
	}
	f := make(words, n)
	f.addProduct(others, Int(1), x)
	f.addProduct(below, a, b)
	return f.over(below * others)
}
