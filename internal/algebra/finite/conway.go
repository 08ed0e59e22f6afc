package finite

import (
	"context"
	"slices"
)

// conway returns the Conway polynomial: the least primitive one, with the signs of its coefficients alternating, whose root
// has for its norm to each subfield the primitive element of that field. Nickel proved that there is one.
func (f *Field) conway(ctx context.Context) ([]Element, error) {
	return f.firstPolynomial(ctx, func(i int) bool { return (f.Degree-i)%2 == 1 }, f.subfields)
}

// firstPolynomial returns the first primitive polynomial that suits the subfields. It counts through the lower
// coefficients as the digits of a number, and negates those that it is told to.
func (f *Field) firstPolynomial(ctx context.Context, negated func(i int) bool, subfields []*Field) ([]Element, error) {
	first, step := Element(1), Element(1)
	if len(subfields) > 0 { // the lowest digit is the norm to the prime field
		first, step = subfields[0].Primitive(), Element(f.P)
	}
	for digits := first; ctx.Err() == nil; digits += step {
		candidate := append(f.Coefficients(digits), 1)
		for i, c := range candidate[:f.Degree] {
			if negated(i) {
				candidate[i] = f.prime.Sub(0, c)
			}
		}
		ring := quotientRing{f.prime, candidate}
		differs := func(sub *Field) bool { return !ring.isRoot(ring.powerOfX((f.Q-1)/(sub.Q-1)), sub.Polynomial()) }
		isOne := func(k int) bool { return ring.isRoot(ring.powerOfX(k), []Element{Element(f.P - 1), 1}) }
		if !slices.ContainsFunc(subfields[min(1, len(subfields)):], differs) && isOne(f.Q-1) &&
			!slices.ContainsFunc(f.primes(), func(r int) bool { return isOne((f.Q - 1) / r) }) {
			return candidate, nil
		}
	}
	return nil, ctx.Err()
}

// quotientRing is the polynomials over a small prime field, modulo a monic one. They are listed from the constant up.
type quotientRing struct {
	prime   Residues
	modulus []Element
}

// times returns a b x^shift, for a shift of 0 or 1.
func (r quotientRing) times(a, b []Element, shift int) []Element {
	n, p := len(r.modulus)-1, Element(r.prime)
	product := make([]Element, 2*n)
	add := func(at int, c Element, w []Element) {
		if c != 0 {
			for j, d := range w {
				product[at+j] += c * d
			}
		}
	}
	for i, c := range a {
		add(i+shift, c, b)
	}
	for i := 2*n - 1; i >= 0; i-- {
		if product[i] %= p; i >= n {
			add(i-n, r.prime.Sub(0, product[i]), r.modulus)
		}
	}
	return product[:n]
}

func (r quotientRing) powerOfX(k int) []Element {
	if k == 0 {
		return []Element{1}
	}
	half := r.powerOfX(k / 2)
	return r.times(half, half, k%2)
}

// isRoot reports whether a polynomial over the prime field is 0 at a.
func (r quotientRing) isRoot(a, polynomial []Element) bool {
	var sum []Element
	for _, c := range slices.Backward(polynomial) {
		sum = r.times(sum, a, 0)
		sum[0] = r.prime.Add(sum[0], c)
	}
	return slices.Max(sum) == 0
}
