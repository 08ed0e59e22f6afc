package alpha

import (
	"encoding/binary"
	"math/bits"
)

// padding is how many bytes before and after its series a kernel may read, though it ignores them.
const padding = 64

// portableBlock is how many coefficients the portable kernel sums at a time. One fewer zeros come before each series of
// a Horner buffer.
const portableBlock = 4

// kernel is the inner loop. Kernels differ in speed alone.
type kernel struct {
	radixBits int // of its Montgomery reduction
	run       func(*level)
}

var portableKernel = kernel{64, runPortable}

// level is one line of Horner's rule for one slice: out = sum of moments[m] * (old slice with m parts d) + L * in.
type level struct {
	jobs         []job
	terms        []term
	constants    []uint64 // the values of the terms' fractions
	sources      []int    // where in old the series start that the jobs read
	moments      []uint64
	old, in, out []byte
	stride       int    // by how much the shift of a source grows with m
	p, pInverse  uint64 // the inverse is modulo 2^64
}

// job is one series of a level. No coefficient is a sum of 2^12 products or more, which is all that kernels allow.
type job struct {
	out         int
	length      int32
	firstTerm   int32
	firstSource int32
	sourceCount int16
	lag         int16 // the shift of its first source
}

// wide is a sum of products.
type wide struct{ high, low uint64 }

func (w wide) plus(a, b uint64) wide {
	high, low := bits.Mul64(a, b)
	low, carry := bits.Add64(w.low, low, 0)
	high, _ = bits.Add64(w.high, high, carry)
	return wide{high, low}
}

func runPortable(l *level) {
	var buffer [maxN + portableBlock]wide
	for _, j := range l.jobs {
		for end := j.length; end > 0; end -= portableBlock {
			l.sumTerms((*[portableBlock]wide)(buffer[end-1:]), j.firstTerm, end)
		}
		sums := buffer[portableBlock-1:][:j.length]
		shift := int(j.lag)
		for m := 0; m < int(j.sourceCount) && shift < len(sums); m++ {
			series := l.old[l.sources[int(j.firstSource)+m]:]
			for s, sum := range sums[shift:] {
				sums[shift+s] = sum.plus(l.moments[m], residueAt(series, s))
			}
			shift += l.stride
		}
		for s, sum := range sums {
			excess, _ := bits.Mul64(sum.low*l.pInverse, l.p)
			residue := sum.high - excess
			putResidue(l.out[j.out+residueBytes*s:], min(residue, residue+l.p))
		}
	}
}

// sumTerms sets sums to what the terms give the last coefficients before end. It reads the zeros before a series.
func (l *level) sumTerms(sums *[portableBlock]wide, firstTerm, end int32) {
	var a, b, c, d wide
	in, constants, start := l.in, l.constants, residueBytes*int(end-portableBlock)
	for _, t := range l.terms[firstTerm:] {
		if t.shift >= end {
			break
		}
		at := start + int(t.from)
		series, constant := in[at:at+32:at+32], constants[t.fraction]
		a = a.plus(constant, residueAt(series, 0))
		b = b.plus(constant, residueAt(series, 1))
		c = c.plus(constant, residueAt(series, 2))
		d = d.plus(constant, residueAt(series, 3))
	}
	sums[0], sums[1], sums[2], sums[3] = a, b, c, d
}

func residueAt(series []byte, s int) uint64 {
	at := residueBytes * s
	return binary.LittleEndian.Uint64(series[at:at+8:at+8]) & (1<<residueBits - 1)
}

func putResidue(to []byte, residue uint64) {
	binary.LittleEndian.PutUint16(to[4:], uint16(residue>>32))
	binary.LittleEndian.PutUint32(to, uint32(residue))
}
