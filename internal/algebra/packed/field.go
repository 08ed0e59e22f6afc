// Package packed is linear algebra over a finite field, with many entries of a row in each machine word. Matrices act on
// row vectors.
//
// A function that takes a context returns early once it has ended, with a result of the right shape that means nothing.
package packed

import (
	"iter"
	"math/bits"
	"math/rand/v2"

	"permrepl/internal/algebra/finite"
)

// Field is a finite field with a layout for its vectors. A vector is a run of blocks, each of which holds some
// neighbouring entries. A block has one plane for each coefficient that an element has over the prime field.
//
//	characteristic   a plane is
//	2                a word, with a bit for each entry
//	3                two words: the entries that are 1, and those that are 2
//	below 32         a word cut into lanes, each with a spare bit for sums
//
// In a larger characteristic a block is one element as it stands.
type Field struct {
	*finite.Field
	perBlock, perPlane, stride int // entries in a block; words in a plane; words in a block
	laneBits                   int
	lowBits                    word // the lowest bit of each lane
}

// word is a machine word. It has the type of an element, so that a row in a large characteristic needs no conversion.
type word = finite.Element

// Vector is a packed row. Its length is known to its user, and the entries past that length are 0.
type Vector []word

// NewField returns a field with its layout.
func NewField(f *finite.Field) *Field {
	const leastUnpacked = 32 // from where doubling and adding lanes is slower than multiplying entry by entry
	layout := &Field{Field: f, perPlane: 1, laneBits: 1}
	switch {
	case f.P >= leastUnpacked:
		layout.perBlock, layout.stride, layout.laneBits = 1, 1, 64
		return layout
	case f.P == 3:
		layout.perPlane = 2
	case f.P > 3:
		layout.laneBits = bits.Len(uint(f.P)) + 1
	}
	layout.perBlock, layout.stride = 64/layout.laneBits, layout.perPlane*f.Degree
	for lane := range layout.perBlock {
		layout.lowBits |= 1 << (lane * layout.laneBits)
	}
	return layout
}

// Words returns the length in words of a vector with n entries.
func (f *Field) Words(n int) int { return (n + f.perBlock - 1) / f.perBlock * f.stride }

// Zero returns a vector of n zeros.
func (f *Field) Zero(n int) Vector { return make(Vector, f.Words(n)) }

// RandomVector returns a uniformly random vector with n entries.
func (f *Field) RandomVector(n int, rng *rand.Rand) Vector {
	v := f.Zero(n)
	for j := range n {
		f.Put(v, j, f.Random(rng))
	}
	return v
}

// place is where an entry lies: the first word of its block, and the first bit of its lane.
type place struct{ word, shift int }

func (f *Field) placeOf(j int) place {
	return place{j / f.perBlock * f.stride, j % f.perBlock * f.laneBits}
}

// At returns entry j.
func (f *Field) At(v Vector, j int) finite.Element { return f.at(v, f.placeOf(j)) }

func (f *Field) at(v Vector, p place) finite.Element {
	if f.perBlock == 1 {
		return v[p.word]
	}
	var a finite.Element
	shift, mask := uint(p.shift)&63, word(1)<<f.laneBits-1
	for i := p.word + f.stride - f.perPlane; i >= p.word; i -= f.perPlane {
		a = a*word(f.P) + v[i]>>shift&mask
		if f.perPlane == 2 {
			a += 2 * (v[i+1] >> shift & 1)
		}
	}
	return a
}

// Put sets entry j, which must be 0.
func (f *Field) Put(v Vector, j int, a finite.Element) {
	if a == 0 {
		return
	}
	p := f.placeOf(j)
	if f.perBlock == 1 {
		v[p.word] = a
		return
	}
	for i := p.word; a > 0; i, a = i+f.perPlane, a/word(f.P) {
		if digit := a % word(f.P); f.perPlane == 2 && digit == 2 {
			v[i+1] |= 1 << p.shift
		} else {
			v[i] |= digit << p.shift
		}
	}
}

// Nonzero yields the entries of v that are not 0, from left to right.
func (f *Field) Nonzero(v Vector) iter.Seq2[int, finite.Element] {
	return func(yield func(int, finite.Element) bool) {
		for start, j := 0, 0; start < len(v); start, j = start+f.stride, j+f.perBlock {
			var used word
			for _, w := range v[start : start+f.stride] {
				used |= w
			}
			for used != 0 {
				lane := bits.TrailingZeros64(uint64(used))
				if f.laneBits > 1 {
					lane /= f.laneBits
				}
				if !yield(j+lane, f.at(v, place{start, lane * f.laneBits})) {
					return
				}
				used &= ^word(0) << ((lane + 1) * f.laneBits)
			}
		}
	}
}

// Leading returns the place of the first entry that is not 0, or -1.
func (f *Field) Leading(v Vector) int {
	for j := range f.Nonzero(v) {
		return j
	}
	return -1
}
