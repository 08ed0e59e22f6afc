package exact

import (
	"context"
	"encoding/binary"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/algebra/packed"
)

// guesser finds the simplest numbers that agree with some samples.
type guesser struct {
	samples        []sample
	modulus, bound *big.Int   // the product of the primes; the most that a numerator or a denominator may be
	weights        []*big.Int // 1 modulo one prime, and 0 modulo the others
	known          map[string]linear.Number
}

func newGuesser(samples []sample) *guesser {
	const marginBits = 4 // so that few residues pass for a fraction by chance
	g := &guesser{samples: samples, modulus: big.NewInt(1), known: map[string]linear.Number{}}
	for _, s := range samples {
		g.modulus.Mul(g.modulus, big.NewInt(int64(s.field.P)))
	}
	for _, s := range samples {
		others := arith.Quo(g.modulus, big.NewInt(int64(s.field.P)))
		g.weights = append(g.weights, others.Mul(others, big.NewInt(int64(s.field.Inverse(s.field.OfBig(others))))))
	}
	g.bound = new(big.Int).Sqrt(g.modulus)
	g.bound.Rsh(g.bound, marginBits)
	return g
}

func sameShape(a, b packed.Matrix) bool { return len(a.Rows) == len(b.Rows) && a.Columns == b.Columns }

func (g *guesser) matrices(ctx context.Context) ([]*Matrix, bool) {
	var all [][]packed.Matrix
	for _, s := range g.samples {
		all = append(all, s.images...)
	}
	if slices.ContainsFunc(all, func(images []packed.Matrix) bool { return !slices.EqualFunc(images, all[0], sameShape) }) {
		return nil, false
	}
	guess, found, residues := make([]*Matrix, len(all[0])), true, make([]finite.Element, len(all))
	var key []byte
	for k, shape := range all[0] {
		entries := linear.New(len(shape.Rows), shape.Columns, func(i, j int) linear.Number {
			key = key[:0]
			for e, images := range all {
				residues[e] = images[k].Field.At(images[k].Rows[i], j)
				key = binary.AppendUvarint(key, uint64(residues[e]))
			}
			x := g.known[string(key)]
			if x == nil && found {
				x = g.number(residues)
				g.known[string(key)], found = x, x != nil && ctx.Err() == nil
			}
			return x
		})
		if !found {
			return nil, false
		}
		guess[k], _ = FromNumbers(entries) // the conductor is within its limit
	}
	return guess, true
}

// number returns the one with the given images, sample after sample, or nil.
func (g *guesser) number(residues []finite.Element) linear.Number {
	n := len(g.samples[0].duals[0])
	sums := make([]big.Int, n)
	for i, s := range g.samples {
		coordinates := make([]finite.Element, n)
		for _, dual := range s.duals {
			s.field.AddMultiple(coordinates, residues[0], dual)
			residues = residues[1:]
		}
		for j, c := range coordinates {
			if c != 0 {
				sums[j].Add(&sums[j], new(big.Int).Mul(g.weights[i], big.NewInt(int64(c))))
			}
		}
	}
	x := cyclotomic.Int(0)
	for j := range sums {
		if sums[j].Sign() == 0 {
			continue
		}
		c := g.fraction(&sums[j])
		if c == nil {
			return nil
		}
		root, _ := cyclotomic.Root(n, j) // the conductor is within its limit
		x, _ = x.Add(root.Scale(c))
	}
	return x
}

// fraction returns the one with a small numerator and denominator that has a given residue, or nil. It is a remainder over
// its cofactor in Euclid's algorithm.
func (g *guesser) fraction(residue *big.Int) *big.Rat {
	r, next := new(big.Int).Set(g.modulus), new(big.Int).Mod(residue, g.modulus)
	t, nextT, q := new(big.Int), big.NewInt(1), new(big.Int)
	for next.Cmp(g.bound) > 0 {
		q.QuoRem(r, next, r)
		t.Sub(t, q.Mul(q, nextT))
		r, next, t, nextT = next, r, nextT, t
	}
	if nextT.CmpAbs(g.bound) > 0 {
		return nil
	}
	return new(big.Rat).SetFrac(next, nextT)
}
