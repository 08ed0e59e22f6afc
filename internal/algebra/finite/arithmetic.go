package finite

import (
	"math/big"
	"math/rand/v2"
)

// Of returns an integer as an element of the prime field.
func (f *Field) Of(n int) Element { return f.prime.Of(n) }

// OfBig is Of for an integer of any size.
func (f *Field) OfBig(n *big.Int) Element { return f.prime.OfBig(n) }

// Random returns a uniformly random element.
func (f *Field) Random(rng *rand.Rand) Element { return Element(rng.IntN(f.Q)) }

// Add returns a + b.
func (f *Field) Add(a, b Element) Element {
	switch {
	case f.P == 2:
		return a ^ b
	case f.Degree == 1:
		return f.prime.Add(a, b)
	case b == 0:
		return a
	}
	return f.addPower(a, f.log[b])
}

// addPower returns a + w^k, for k below Q - 1, as w^k (1 + a/w^k).
func (f *Field) addPower(a Element, k int32) Element {
	if a == 0 {
		return Element(f.power[k])
	}
	ratio := f.log[a] - k
	if ratio < 0 {
		ratio += int32(f.Q - 1)
	}
	if f.successor[ratio] < 0 {
		return 0
	}
	return Element(f.power[k+f.successor[ratio]])
}

// Neg returns -a.
func (f *Field) Neg(a Element) Element {
	if f.Degree == 1 {
		return f.prime.Sub(0, a)
	}
	return f.Mul(a, Element(f.P-1))
}

// Sub returns a - b.
func (f *Field) Sub(a, b Element) Element { return f.Add(a, f.Neg(b)) }

// Mul returns a b.
func (f *Field) Mul(a, b Element) Element {
	switch {
	case a == 0 || b == 0:
		return 0
	case f.Degree == 1:
		return f.prime.Mul(a, b)
	}
	return Element(f.power[f.log[a]+f.log[b]])
}

// Inverse returns 1/a, for an a that is not 0.
func (f *Field) Inverse(a Element) Element {
	if f.Degree == 1 {
		inverse, _ := f.prime.Inverse(a)
		return inverse
	}
	return Element(f.power[f.Q-1-int(f.log[a])])
}

// Quo returns a/b, for a b that is not 0.
func (f *Field) Quo(a, b Element) Element { return f.Mul(a, f.Inverse(b)) }

// Pow returns a^k. If k is negative, a must not be 0.
func (f *Field) Pow(a Element, k int) Element {
	n := f.Q - 1
	if a == 0 && k != 0 {
		return 0
	}
	if k = (k%n + n) % n; f.Degree > 1 {
		return Element(f.power[int(f.log[a])*k%n])
	}
	power := Element(1)
	for ; k > 0; k, a = k/2, f.prime.Mul(a, a) {
		if k%2 == 1 {
			power = f.prime.Mul(power, a)
		}
	}
	return power
}

// PowBig is Pow for an exponent of any size.
func (f *Field) PowBig(a Element, k *big.Int) Element {
	if a == 0 {
		return f.Pow(a, k.Sign())
	}
	return f.Pow(a, int(new(big.Int).Mod(k, big.NewInt(int64(f.Q-1))).Int64()))
}

// Exp returns the k-th power of the primitive element.
func (f *Field) Exp(k int) Element { return f.Pow(f.Primitive(), k) }

// Log returns the least k with Exp(k) = a, for an a that is not 0 in a field that is not prime.
func (f *Field) Log(a Element) int { return int(f.log[a]) }

// Frobenius returns a^P.
func (f *Field) Frobenius(a Element) Element { return f.Pow(a, f.P) }

// IsSquare reports whether a is a square, by Euler's criterion.
func (f *Field) IsSquare(a Element) bool { return a == 0 || f.P == 2 || f.Pow(a, (f.Q-1)/2) == 1 }

// OrderPrimes returns the primes that divide Q - 1. The caller must not change them.
func (f *Field) OrderPrimes() []int { return f.primes() }

// Order returns the multiplicative order of an a that is not 0.
func (f *Field) Order(a Element) int {
	order := f.Q - 1
	for _, r := range f.primes() {
		for order%r == 0 && f.Pow(a, order/r) == 1 {
			order /= r
		}
	}
	return order
}

// AddMultiple adds c w to the start of v.
func (f *Field) AddMultiple(v []Element, c Element, w []Element) {
	v = v[:len(w)]
	switch {
	case c == 0:
	case c == 1 && f.P == 2:
		for i, b := range w {
			v[i] ^= b
		}
	case f.Degree == 1:
		f.prime.AddMultiple(v, c, w)
	case f.P == 2:
		multiples, log := f.power[f.log[c]:], f.log
		for i, b := range w {
			v[i] ^= Element(multiples[log[b]]) * min(b, 1)
		}
	default:
		k, n := uint32(f.log[c]), uint32(f.Q-1)
		for i, b := range w {
			if b != 0 {
				sum := k + uint32(f.log[b])
				v[i] = f.addPower(v[i], int32(min(sum, sum-n)))
			}
		}
	}
}

// Dot returns the sum of the products v[i] w[i].
func (f *Field) Dot(v, w []Element) Element {
	if f.Degree == 1 {
		return f.prime.Dot(v, w)
	}
	var sum Element
	w = w[:len(v)]
	if f.P == 2 {
		power, log := f.power, f.log
		for i, a := range v {
			sum ^= Element(power[log[a]+log[w[i]]]) * min(a, w[i], 1)
		}
		return sum
	}
	for i, a := range v {
		sum = f.Add(sum, f.Mul(a, w[i]))
	}
	return sum
}
