package module

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"
)

// polynomial lists coefficients from the constant up, and does not end in 0.
type polynomial Vector

func trimmed(v Vector) polynomial { return polynomial(v[:v.Last()+1]) }

func (a polynomial) degree() int { return len(a) - 1 }

// combine returns a + c b.
func (f Field) combine(a polynomial, c int64, b polynomial) polynomial {
	sum := make(Vector, max(len(a), len(b)))
	copy(sum, a)
	f.accumulate(sum, c, Vector(b))
	return trimmed(f.reduce(sum))
}

func (f Field) divide(a, b polynomial) (quotient, remainder polynomial) {
	rest, scale := slices.Clone(Vector(a)), f.Inverse(b[b.degree()])
	quotient = make(polynomial, max(len(a)-b.degree(), 0))
	for i := range slices.Backward(quotient) {
		quotient[i] = f.Mul(f.Residue(rest[i+b.degree()]), scale)
		f.subtract(rest[i:], quotient[i], Vector(b))
	}
	return quotient, trimmed(f.reduce(rest))
}

func (f Field) remainder(a, b polynomial) polynomial {
	_, rest := f.divide(a, b)
	return rest
}

func (f Field) gcd(a, b polynomial) polynomial {
	for len(b) > 0 {
		a, b = b, f.remainder(a, b)
	}
	return a
}

func (f Field) multiplyMod(a, b, m polynomial) polynomial {
	product := make(Vector, len(a)+len(b))
	for i, c := range a {
		f.accumulate(product[i:], c, Vector(b))
	}
	return f.remainder(trimmed(f.reduce(product)), m)
}

func (f Field) powerMod(ctx context.Context, a polynomial, k int64, m polynomial) polynomial {
	power := polynomial{1}
	for bit := bits.Len64(uint64(k)) - 1; bit >= 0 && ctx.Err() == nil; bit-- {
		if power = f.multiplyMod(power, power, m); k>>bit&1 == 1 {
			power = f.multiplyMod(a, power, m)
		}
	}
	return power
}

// whereSquare returns the product of the irreducible factors of a modulo which t is a square other than 0. The factors are
// distinct, and t is a constant modulo each.
func (f Field) whereSquare(ctx context.Context, t, a polynomial) polynomial {
	return f.gcd(a, f.combine(f.powerMod(ctx, t, int64(f)/2, a), f.Neg(1), polynomial{1}))
}

// roots returns the roots of a product of distinct linear factors. It parts the x for which x + r is a square from the
// others, for a random r.
func (f Field) roots(ctx context.Context, a polynomial, rng *rand.Rand) []int64 {
	if a.degree() < 1 || ctx.Err() != nil {
		return nil
	}
	if a = polynomial(f.Scaled(f.Inverse(a[a.degree()]), Vector(a))); a.degree() == 1 {
		return []int64{f.Neg(a[0])}
	}
	part := f.whereSquare(ctx, polynomial{rng.Int64N(int64(f)), 1}, a)
	others, _ := f.divide(a, part)
	return append(f.roots(ctx, part, rng), f.roots(ctx, others, rng)...)
}

// leastFactor returns an irreducible factor of least degree of a, which is not constant, by the method of Cantor and
// Zassenhaus.
func (f Field) leastFactor(ctx context.Context, a polynomial, rng *rand.Rand) (polynomial, error) {
	x := polynomial{0, 1}
	var factors polynomial // the product of those of degree d
	d := 0
	for power := x; factors.degree() < 1 && ctx.Err() == nil; d++ {
		power = f.powerMod(ctx, power, int64(f), a)
		factors = f.gcd(a, f.combine(power, f.Neg(1), x))
	}
	for factors.degree() > d && ctx.Err() == nil {
		// The trace of a random element is a random constant modulo each factor: keep those where it is a square.
		var trace polynomial
		power := trimmed(f.Random(factors.degree(), rng))
		for i := 0; i < d && ctx.Err() == nil; i++ {
			trace, power = f.combine(trace, 1, power), f.powerMod(ctx, power, int64(f), factors)
		}
		if part := f.whereSquare(ctx, trace, factors); part.degree() > 0 {
			factors = part
		}
	}
	return factors, ctx.Err()
}

// minimalPolynomial returns the least polynomial in m that sends v to 0, and v, v m, v m², … up to its degree.
func (f Field) minimalPolynomial(ctx context.Context, v Vector, m Matrix) (polynomial, Matrix, error) {
	for powers := (Span{Field: f}); ctx.Err() == nil; v = f.Apply(v, m) {
		if coordinates, fresh := powers.Add(v); !fresh {
			return polynomial(append(f.Scaled(f.Neg(1), coordinates), 1)), powers.Basis, nil
		}
	}
	return nil, nil, ctx.Err()
}

// evaluate returns a(m), row by row with Horner's rule.
func (f Field) evaluate(ctx context.Context, a polynomial, m Matrix) (Matrix, error) {
	value := make(Matrix, len(m))
	for i := range value {
		value[i] = make(Vector, len(m))
		for _, c := range slices.Backward(a) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			value[i] = f.Apply(value[i], m)
			value[i][i] = f.Add(value[i][i], c)
		}
	}
	return value, nil
}
