package linear

import (
	"context"
	"iter"
	"math/big"
	"math/rand/v2"

	"permrepl/internal/algebra/finite"
)

// Factors yields the distinct monic irreducible factors of a monic polynomial over a finite field, by rising degree, each
// with its multiplicity. It stops early if the context ends. The method is that of Cantor and Zassenhaus.
func Factors(ctx context.Context, field *finite.Field, f Polynomial[finite.Element]) iter.Seq2[Polynomial[finite.Element], int] {
	return func(yield func(Polynomial[finite.Element], int) bool) {
		s := newSplitter(ctx, field)
		r, x, rest := s.ring, Polynomial[finite.Element]{0, 1}, f
		for d, power := 1, x; rest.Degree() > 0 && r.Err() == nil; d++ {
			if rest.Degree() < 2*d {
				yield(rest, 1)
				return
			}
			power = power.PowerMod(r, big.NewInt(int64(field.Q)), rest) // x^(q^d) - x is the product of the irreducibles whose degrees divide d
			for _, factor := range s.split(rest.GCD(r, power.PlusMultiple(r, r.Of(-1), x)), d) {
				var multiplicity int
				if rest, multiplicity = rest.divideOut(r, factor); !yield(factor, multiplicity) {
					return
				}
			}
		}
	}
}

// Roots yields the distinct roots that a monic polynomial has in its finite field, each with its multiplicity.
func Roots(ctx context.Context, field *finite.Field, f Polynomial[finite.Element]) iter.Seq2[finite.Element, int] {
	return func(yield func(finite.Element, int) bool) {
		s := newSplitter(ctx, field)
		r, x, rest := s.ring, Polynomial[finite.Element]{0, 1}, f
		for _, factor := range s.split(f.GCD(r, x.PowerMod(r, big.NewInt(int64(field.Q)), f).PlusMultiple(r, r.Of(-1), x)), 1) {
			var multiplicity int
			if rest, multiplicity = rest.divideOut(r, factor); !yield(field.Neg(factor[0]), multiplicity) {
				return
			}
		}
	}
}

// divideOut divides f by a monic polynomial as often as it can.
func (f Polynomial[T]) divideOut(r Ring[T], factor Polynomial[T]) (rest Polynomial[T], multiplicity int) {
	for r.Err() == nil {
		quotient, remainder := f.Divide(r, factor)
		if len(remainder) > 0 {
			break
		}
		f, multiplicity = quotient, multiplicity+1
	}
	return f, multiplicity
}

type splitter struct {
	ring  Ring[finite.Element]
	field *finite.Field
	rng   *rand.Rand
}

func newSplitter(ctx context.Context, field *finite.Field) splitter {
	return splitter{Finite(ctx, field), field, rand.New(rand.NewPCG(uint64(field.Q), 1))}
}

// split factors a product of distinct irreducibles of degree d. The trace of a random element is a random member of the
// prime field modulo each of them, and Euler's criterion parts those where it is a square from the others.
func (s splitter) split(f Polynomial[finite.Element], d int) []Polynomial[finite.Element] {
	r, p := s.ring, int64(s.field.P)
	for f.Degree() > d && r.Err() == nil {
		power := make(Polynomial[finite.Element], f.Degree())
		for i := range power {
			power[i] = s.field.Random(s.rng)
		}
		power = NewPolynomial(r, power...)
		trace := power
		for range d*s.field.Degree - 1 {
			power = power.PowerMod(r, big.NewInt(p), f)
			trace = trace.PlusMultiple(r, 1, power)
		}
		test := trace.PowerMod(r, big.NewInt(p/2), f).PlusMultiple(r, r.Of(-1), Polynomial[finite.Element]{1})
		if part := f.GCD(r, test); 0 < part.Degree() && part.Degree() < f.Degree() {
			other, _ := f.Divide(r, part)
			return append(s.split(part, d), s.split(other, d)...)
		}
	}
	if f.Degree() != d {
		return nil
	}
	return []Polynomial[finite.Element]{f}
}
