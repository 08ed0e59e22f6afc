package character

import (
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/core/perm"
)

// lifter recovers the exact values of characters from their residues.
//
// The residues of χ on the generators of the cyclic group of g are those of all the Galois conjugates of χ(g). Two
// values that agree in all of them differ by a multiple of the prime, and so are equal, since both are far smaller.
type lifter struct {
	*ring
	pool  *pool
	units map[int][]int            // by modulus
	met   map[[2]int64]galoisImage // by the order of g and the residue of χ(g)
}

// galoisOrbit is a number with its conjugates, each listed under the power to which it raises roots of unity.
type galoisOrbit struct {
	number   *cyclotomic.Number
	residues residues
	places   []int32 // in the pool, or 0 until needed
}

type galoisImage struct {
	*galoisOrbit
	power int
}

func (l *lifter) row(chi residues) ([]int32, error) {
	row, done := make([]int32, len(chi)), make([]bool, len(chi))
	for c, powers := range l.powers {
		if done[c] {
			continue
		}
		n := len(powers)
		if l.units[n] == nil {
			l.units[n] = slices.DeleteFunc(perm.FirstPoints(n), func(j int) bool { return arith.GCD(j, n) > 1 })
		}
		var image galoisImage
		rational := !slices.ContainsFunc(l.units[n], func(j int) bool { return chi[powers[j]] != chi[c] })
		if !rational {
			var err error
			if image, err = l.find(chi, powers); err != nil {
				return nil, err
			}
		}
		for _, j := range l.units[n] {
			switch class := powers[j]; {
			case done[class]:
			case rational:
				row[class], done[class] = l.pool.ofInteger(l.Integer(chi[c])), true
			default:
				row[class], done[class] = l.place(image.galoisOrbit, image.power*j%n), true
			}
		}
	}
	return row, l.spend(len(row))
}

// place returns the place in the pool of one conjugate.
func (l *lifter) place(o *galoisOrbit, power int) int32 {
	if o.places[power] == 0 {
		o.places[power] = l.pool.of(o.number.Galois(power))
	}
	return o.places[power]
}

// find returns the value of χ on the element with the given powers.
func (l *lifter) find(chi residues, powers []int32) (galoisImage, error) {
	n := len(powers)
	values := gather(make(residues, n), chi, powers)
	if image, ok := l.met[[2]int64{int64(n), values[1]}]; ok &&
		!slices.ContainsFunc(l.units[n], func(j int) bool { return values[j] != image.residues[j*image.power%n] }) {
		return image, nil
	}
	number, err := l.fromEigenvalues(values)
	o := &galoisOrbit{number, values, make([]int32, n)}
	for _, j := range l.units[n] {
		l.met[[2]int64{int64(n), values[j]}] = galoisImage{o, j}
	}
	return galoisImage{o, 1}, err
}

// fromEigenvalues returns χ(g), given χ on all the powers of g. A discrete Fourier transform of those tells how often each
// root of unity is an eigenvalue of g.
func (l *lifter) fromEigenvalues(values residues) (*cyclotomic.Number, error) {
	n := len(values)
	if err := l.spend(n * n); err != nil {
		return nil, err
	}
	roots, scale, wave := l.rootsOfOrder(n), l.Inverse(int64(n)), make(residues, n)
	return cyclotomic.Combination(n, func(yield func(int, int64) bool) {
		for k := 0; k < n && l.ctx.Err() == nil; k++ {
			at := 0
			for j := range wave {
				if wave[j], at = roots[at], at-k; at < 0 {
					at += n
				}
			}
			yield(k, l.Integer(l.Mul(l.Dot(values, wave), scale)))
		}
	})
}
