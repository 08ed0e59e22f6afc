package packed

import (
	"math/bits"

	"permrepl/internal/algebra/finite"
)

// AddRow adds c w to the start of v.
func (f *Field) AddRow(v Vector, c finite.Element, w Vector) {
	switch {
	case c == 0 || len(w) == 0:
	case f.perBlock == 1:
		f.AddMultiple(v, c, w)
	case c < word(f.P): // all planes alike
		f.addPlane(v[:len(w)], c, w, f.perPlane)
	default: // plane j of w is the coefficient of x^j, and c x^j is spread over the planes of v
		for j := 0; j < f.stride; j, c = j+f.perPlane, f.Mul(c, word(f.P)) {
			for i, rest := 0, c; rest > 0; i, rest = i+f.perPlane, rest/word(f.P) {
				if digit := rest % word(f.P); digit != 0 {
					f.addPlane(v[i:], digit, w[j:], f.stride)
				}
			}
		}
	}
}

// addPlane adds c times the planes of w that start at multiples of step to those of v. c lies in the prime field.
func (f *Field) addPlane(v Vector, c word, w Vector, step int) {
	switch f.P {
	case 2:
		for i := 0; i < len(w); i += step {
			v[i] ^= w[i]
		}
	case 3:
		addTernary(v, c, w, step)
	default:
		f.addLanes(v, c, w, step)
	}
}

func addTernary(v Vector, c word, w Vector, step int) {
	for i := 0; i+1 < len(w); i += step {
		ones, twos := w[i], w[i+1]
		if c == 2 {
			ones, twos = twos, ones
		}
		a, b := v[i], v[i+1]
		mixed := (a | twos) ^ (b | ones)
		v[i], v[i+1] = (b|twos)^mixed, (a|ones)^mixed
	}
}

// addLanes multiplies by doubling and adding. A sum has reached p exactly if adding the offset sets its spare bit.
func (f *Field) addLanes(v Vector, c word, w Vector, step int) {
	p, low, spare := word(f.P), f.lowBits, uint(f.laneBits-1)&63
	offset := low * (1<<spare - p)
	reduce := func(sum word) word { return sum - (sum+offset)>>spare&low*p }
	top := bits.Len64(uint64(c)) - 2
	for i := 0; i < len(w); i += step {
		multiple := w[i]
		for bit := top; bit >= 0; bit-- {
			if multiple = reduce(2 * multiple); c>>bit&1 == 1 {
				multiple = reduce(multiple + w[i])
			}
		}
		v[i] = reduce(v[i] + multiple)
	}
}

// Scaled returns c v.
func (f *Field) Scaled(c finite.Element, v Vector) Vector {
	w := make(Vector, len(v))
	f.AddRow(w, c, v)
	return w
}
