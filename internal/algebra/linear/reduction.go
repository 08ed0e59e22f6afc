package linear

import (
	"context"
	"iter"
	"math/big"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/support/limit"
)

// Reduction takes the numbers whose conductors divide Conductor to a prime field, and respects sums and products.
type Reduction struct {
	*finite.Field
	Conductor int
	Root      finite.Element // the image of E(Conductor)
}

// Reductions yields one for each prime below a bound of at most 10^18 that is 1 modulo the conductor, from the largest down.
// It stops early if the context ends.
func Reductions(ctx context.Context, conductor, below int) iter.Seq[Reduction] {
	return func(yield func(Reduction) bool) {
		primes := arith.PrimeDivisors(conductor)
		for p := (below-2)/conductor*conductor + 1; p > 1 && ctx.Err() == nil; p -= conductor {
			if prime, _ := arith.IsPrime(ctx, big.NewInt(int64(p))); !prime {
				continue
			}
			if f, err := finite.New(ctx, p); err != nil || !yield(Reduction{f, conductor, rootOfUnity(f, conductor, primes)}) {
				return
			}
		}
	}
}

// rootOfUnity returns an element of order n, which has the given prime divisors and divides the size of the field less 1.
func rootOfUnity(f *finite.Field, n int, primes []int) finite.Element {
	for a := finite.Element(1); ; a++ {
		root, primitive := f.Pow(a, (f.Q-1)/n), true
		for _, r := range primes {
			primitive = primitive && f.Pow(root, n/r) != 1
		}
		if primitive {
			return root
		}
	}
}

// Number returns the image of x, or false if the prime divides its denominator.
func (r Reduction) Number(x Number) (finite.Element, bool) {
	var sum finite.Element
	for k, c := range x.Terms() {
		term := r.OfBig(c)
		if k > 0 {
			term = r.Mul(term, r.Pow(r.Root, k*(r.Conductor/x.Conductor())))
		}
		sum = r.Add(sum, term)
	}
	denominator := r.OfBig(x.Denominator())
	if denominator <= 1 {
		return sum, denominator == 1
	}
	return r.Quo(sum, denominator), true
}

// Matrix returns the image of m, or false if the prime divides a denominator.
func (r Reduction) Matrix(m Matrix[Number]) (Matrix[finite.Element], bool) {
	all := true
	image := Map(m, func(x Number) finite.Element {
		a, ok := r.Number(x)
		all = all && ok
		return a
	})
	return image, all
}

// Conductor returns the least n for which the field of E(n) holds every entry. The error is that of a limit.
func Conductor(matrices ...Matrix[Number]) (int, error) {
	n := 1
	for _, m := range matrices {
		for _, row := range m {
			for _, x := range row {
				if n%x.Conductor() == 0 {
					continue
				}
				if n = arith.LCM(n, x.Conductor()); n > limit.Conductor.Max {
					return 0, limit.Conductor.Check(n)
				}
			}
		}
	}
	return n, nil
}
