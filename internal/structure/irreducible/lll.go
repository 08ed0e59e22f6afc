package irreducible

import (
	"context"
	"math"
	"math/cmplx"

	"permrepl/internal/algebra/linear"
)

// leastForLLL is the dimension from which Seysen's reduction alone often stops far from a short basis.
const leastForLLL = 10

// orthogonal is the method of Gram and Schmidt under one automorphism.
type orthogonal struct {
	shares  linear.Matrix[complex128] // of each vector in the earlier orthogonal ones
	lengths []float64                 // the squares of those of the orthogonal ones
}

// update finds row k, given those before it.
func (o orthogonal) update(products linear.Matrix[complex128], k int) {
	row, length := o.shares[k], real(products[k][k])
	copy(row, products[k][:k])
	for j := range k { // for now the row holds products with the orthogonal vectors
		for i, share := range o.shares[j][:j] {
			row[j] -= row[i] * cmplx.Conj(share)
		}
	}
	for j := range k {
		length -= real(row[j]*cmplx.Conj(row[j])) / o.lengths[j]
		row[j] /= complex(o.lengths[j], 0)
	}
	row[k], o.lengths[k] = 1, length
}

// lll is the reduction of Lenstra, Lenstra and Lovász, with periods for integers and the product over the automorphisms for a
// length. It stops after a bounded amount of work.
func (l *lattice) lll(ctx context.Context) {
	const mostWork, gain = 1 << 29, 0.95
	n, all := len(l.grams[0].basis), make([]orthogonal, len(l.grams))
	for e := range all {
		all[e] = orthogonal{linear.New(n, n, func(int, int) complex128 { return 0 }), make([]float64, n)}
	}
	for k, work := 0, 0; k < n && work < mostWork && ctx.Err() == nil; {
		work += k * (k + len(l.periods)) * len(all)
		for e, o := range all {
			if o.update(l.grams[e].basis, k); !(o.lengths[k] > 0) {
				return // rounding has taken over
			}
		}
		ratio := 1.0
		for j := k - 1; j >= 0; j-- {
			l.sizeReduce(all, j, k)
		}
		for e := 0; e < len(all) && k > 0; e++ {
			share := cmplx.Abs(all[e].shares[k][k-1])
			ratio *= all[e].lengths[k]/all[e].lengths[k-1] + share*share
		}
		if ratio >= gain {
			k++
			continue
		}
		l.shear(k-1, k, 0, 1) // three shears by the period 1 exchange two vectors, but for a sign
		l.shear(k, k-1, 0, -1)
		l.shear(k-1, k, 0, 1)
		k--
	}
}

// sizeReduce subtracts multiples of vector j from vector k, for as long as that makes its share in j smaller.
func (l *lattice) sizeReduce(all []orthogonal, j, k int) {
	const mostSteps = 100
	for range mostSteps {
		period, multiple, best := 0, 0.0, 0.01
		for p := range l.periods {
			var linear, square float64
			for e, g := range l.grams {
				linear += real(all[e].shares[k][j] * cmplx.Conj(g.periods[p]))
				square += real(g.periods[p] * cmplx.Conj(g.periods[p]))
			}
			m := math.Round(-linear / square)
			if gain := -m * (2*linear + square*m); gain > best*(1+tie) && math.Abs(m) < mostMultiple {
				period, multiple, best = p, m, gain
			}
		}
		if multiple == 0 {
			return
		}
		l.shear(j, k, period, int(multiple))
		for e, o := range all {
			u := complex(multiple, 0) * l.grams[e].periods[period]
			for i, share := range o.shares[j][:j+1] {
				o.shares[k][i] += u * share
			}
		}
	}
}
