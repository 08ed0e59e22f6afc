package finite

import (
	"math/big"
	"math/bits"
)

// Residues is the ring of the integers modulo a number from 2 to 2^62. Its elements are the least residues.
type Residues uint64

// Of returns the residue of an integer.
func (n Residues) Of(k int) Element {
	if k %= int(n); k < 0 {
		k += int(n)
	}
	return Element(k)
}

// OfBig returns the residue of an integer of any size.
func (n Residues) OfBig(k *big.Int) Element {
	if k.IsInt64() {
		return n.Of(int(k.Int64()))
	}
	return Element(new(big.Int).Mod(k, big.NewInt(int64(n))).Uint64())
}

// Add returns a + b.
func (n Residues) Add(a, b Element) Element { return min(a+b, a+b-Element(n)) }

// Sub returns a - b.
func (n Residues) Sub(a, b Element) Element { return min(a-b, a-b+Element(n)) }

// Mul returns a b.
func (n Residues) Mul(a, b Element) Element {
	high, low := bits.Mul64(uint64(a), uint64(b))
	_, rest := bits.Div64(high, low, uint64(n))
	return Element(rest)
}

// Inverse returns 1/a, and whether a is a unit.
func (n Residues) Inverse(a Element) (Element, bool) {
	r, next, x, nextX := int(n), int(a), 0, 1
	for next != 0 {
		k := r / next
		r, next, x, nextX = next, r-k*next, nextX, x-k*nextX
	}
	return n.Of(x), r == 1
}

// AddMultiple adds c w to the start of v. It divides once, by Shoup's method, and not for each entry.
func (n Residues) AddMultiple(v []Element, c Element, w []Element) {
	share, _ := bits.Div64(uint64(c), 0, uint64(n))
	v = v[:len(w)]
	for i, b := range w {
		quotient, _ := bits.Mul64(share, uint64(b))
		product := c*b - Element(quotient*uint64(n))
		v[i] = n.Add(v[i], min(product, product-Element(n)))
	}
}

// Dot returns the sum of the products v[i] w[i].
func (n Residues) Dot(v, w []Element) Element {
	var sum Element
	w = w[:len(v)]
	if 2*bits.Len64(uint64(n))+bits.Len(uint(len(v))) <= 64 {
		for i, a := range v {
			sum += a * w[i]
		}
		return sum % Element(n)
	}
	for i, a := range v {
		sum = n.Add(sum, n.Mul(a, w[i]))
	}
	return sum
}
