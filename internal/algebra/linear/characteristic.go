package linear

import "slices"

// CharacteristicPolynomial returns det(x - m), for a square matrix.
func (m Matrix[T]) CharacteristicPolynomial(r Ring[T]) Polynomial[T] {
	if own, ok := r.(interface {
		characteristic(m Matrix[T]) Polynomial[T]
	}); ok {
		if f := own.characteristic(m); f != nil {
			return f
		}
	}
	product := Polynomial[T]{r.Of(1)}
	for _, f := range m.cyclicFactors(r) {
		product = f.Times(r, product)
	}
	return product
}

// cyclicFactors returns the characteristic polynomials of the factors of a series of invariant subspaces. Each factor is
// spanned by the images of one vector under the powers of m, and the first relation among them is its polynomial.
func (m Matrix[T]) cyclicFactors(r Ring[T]) (factors []Polynomial[T]) {
	n, zero, one := len(m), r.Of(0), r.Of(1)
	rows := make(Matrix[T], n) // by pivot; in the present factor, followed by the polynomial that gives the row
	for seed := range n {
		if rows[seed] != nil {
			continue
		}
		for v := append(Unit(r, n, seed), one); r.Err() == nil; {
			pivot := 0
			for ; pivot < n && (r.IsZero(v[pivot]) || rows[pivot] != nil); pivot++ {
				if !r.IsZero(v[pivot]) {
					r.AddMultiple(v[pivot:], r.Sub(zero, v[pivot]), rows[pivot][pivot:])
				}
			}
			if pivot == n {
				factors = append(factors, Polynomial[T](v[n:]).Monic(r))
				break
			}
			rows[pivot] = Scaled(r, r.Quo(one, v[pivot]), v)
			v = slices.Concat(Combination(r, rows[pivot], m, n), []T{zero}, rows[pivot][n:])
		}
		for i, row := range rows {
			rows[i] = row[:min(n, len(row))]
		}
	}
	return factors
}
