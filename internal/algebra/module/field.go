package module

import (
	"math/big"
	"math/bits"

	"permrepl/internal/algebra/arith"
)

// Field is the integers modulo a prime below 2^62. An element is its least residue.
type Field int64

// narrowBound bounds the primes for which a row of products can be summed before it is reduced.
const narrowBound = 1 << 24

// WideBound is the size up to which an integer is determined by its residue in a field from WideWithRoot.
const WideBound = 1 << 60

// WideWithRoot returns a field of more than 2^61 elements with a root of unity of order n, and that root. It reports false
// if there is no such field, which needs an n of 16 digits or so.
func WideWithRoot(n int) (f Field, root int64, ok bool) {
	step := int64(arith.LCM(n, 2))
	q := (2*WideBound/step+1)*step + 1
	for !big.NewInt(q).ProbablyPrime(0) { // which is exact for 64 bits
		if q += step; q >= 4*WideBound {
			return 0, 0, false
		}
	}
	f, primes := Field(q), arith.PrimeDivisors(n)
	for a := int64(2); !ok; a++ {
		root, ok = f.Pow(a, (q-1)/int64(n)), true
		for _, p := range primes {
			ok = ok && f.Pow(root, int64(n/p)) != 1
		}
	}
	return f, root, true
}

// wrap returns the residue of an integer from -f to f-1.
func (f Field) wrap(n int64) int64 { return n + n>>63&int64(f) }

// Residue returns the residue of an integer.
func (f Field) Residue(n int64) int64 {
	if n >= int64(f) || n < -int64(f) {
		n %= int64(f)
	}
	return f.wrap(n)
}

// BigResidue returns the residue of an integer of any size.
func (f Field) BigResidue(n *big.Int) int64 {
	if n.IsInt64() {
		return f.Residue(n.Int64())
	}
	return new(big.Int).Mod(n, big.NewInt(int64(f))).Int64()
}

// Integer returns the integer of least size with the residue a.
func (f Field) Integer(a int64) int64 {
	if a > int64(f)/2 {
		return a - int64(f)
	}
	return a
}

// Add returns a + b.
func (f Field) Add(a, b int64) int64 { return f.wrap(a + b - int64(f)) }

// Neg returns -a.
func (f Field) Neg(a int64) int64 { return f.wrap(-a) }

// Mul returns a b.
func (f Field) Mul(a, b int64) int64 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	_, rest := bits.Div64(high, low, uint64(f))
	return int64(rest)
}

// Pow returns a^k.
func (f Field) Pow(a, k int64) int64 {
	power := int64(1)
	for ; k > 0; k, a = k/2, f.Mul(a, a) {
		if k%2 == 1 {
			power = f.Mul(power, a)
		}
	}
	return power
}

// Inverse returns 1/a, for an a that is not 0.
func (f Field) Inverse(a int64) int64 {
	if a == 1 {
		return 1
	}
	return f.Pow(a, int64(f)-2)
}
