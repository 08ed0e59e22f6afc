package arith

import (
	"context"
	"errors"
	"math/big"

	"permrepl/internal/limit"
)

// IsPrime reports whether n is prime. Both answers are proved; if no proof is in reach, it returns a limit's error.
func IsPrime(ctx context.Context, n *big.Int) (bool, error) {
	if n.Sign() <= 0 || n.IsUint64() {
		return n.ProbablyPrime(0), nil // documented to be exact below 2^64
	}
	var remainder big.Int
	for _, p := range Primes(1000) {
		if remainder.Rem(n, big.NewInt(int64(p))).Sign() == 0 {
			return false, nil
		}
	}
	digits, err := Digits(ctx, n)
	if err != nil {
		return false, err
	}
	if err := limit.Primality.Check(digits); err != nil {
		return false, err
	}
	if int(new(big.Int).Add(n, one).TrailingZeroBits()) == n.BitLen() {
		return lucasLehmer(ctx, n)
	}
	probable, err := compute(ctx, hugeBits, func() bool { return n.ProbablyPrime(0) })
	if err != nil || !probable {
		return false, err
	}
	return pocklington(ctx, n)
}

// lucasLehmer decides whether n = 2^p - 1 is prime, for p > 2.
func lucasLehmer(ctx context.Context, n *big.Int) (bool, error) {
	p := n.BitLen()
	if !IsPrimeInt(p) {
		return false, nil
	}
	s, two := big.NewInt(4), big.NewInt(2)
	for range p - 2 {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		s.Mod(s.Sub(s.Mul(s, s), two), n)
	}
	return s.Sign() == 0, nil
}

// pocklington decides whether n is prime from a factored part F of n-1 with F^3 > n. If each prime q of F has an a with
// a^(n-1) = 1 and a^((n-1)/q) - 1 coprime to n, then every prime divisor of n is 1 modulo F.
func pocklington(ctx context.Context, n *big.Int) (bool, error) {
	order := new(big.Int).Sub(n, one)
	factored := order
	factors, err := factorUntil(ctx, order, func(rest *big.Int) bool {
		part := new(big.Int).Quo(order, rest)
		if 3*(part.BitLen()-1) < n.BitLen() {
			return false
		}
		factored = part
		return true
	})
	if refusal := new(limit.Error); errors.As(err, &refusal) {
		refusal.Advice = "a number here is very likely prime, but the proof needs factors of that number minus 1"
	}
	if err != nil {
		return false, err
	}
	for _, f := range factors {
		if found, err := hasWitness(ctx, n, f.Prime); err != nil || !found {
			return false, err
		}
	}
	return !splitsInTwo(n, factored), nil
}

// hasWitness looks for Pocklington's a for the prime q. It returns false only on proof that n is composite.
func hasWitness(ctx context.Context, n, q *big.Int) (bool, error) {
	exponent := new(big.Int).Quo(n, q)
	for a := int64(2); ; a++ {
		power, err := compute(ctx, hugeBits, func() *big.Int { return new(big.Int).Exp(big.NewInt(a), exponent, n) })
		if err != nil {
			return false, err
		}
		if power.Cmp(one) != 0 {
			return new(big.Int).Exp(power, q, n).Cmp(one) == 0 &&
				power.GCD(nil, nil, power.Sub(power, one), n).Cmp(one) == 0, nil
		}
	}
}

// splitsInTwo reports whether n = (af+1)(bf+1) with a, b >= 1, given f^3 > n. Then ab and a+b are digits of n in base f,
// so that (a-b)^2 can be read off (Brillhart, Lehmer and Selfridge).
func splitsInTwo(n, f *big.Int) bool {
	product, sum := new(big.Int).QuoRem(new(big.Int).Quo(n, f), f, new(big.Int))
	discriminant := sum.Sub(sum.Mul(sum, sum), new(big.Int).Lsh(product, 2))
	if product.Sign() == 0 || discriminant.Sign() < 0 {
		return false
	}
	root := new(big.Int).Sqrt(discriminant)
	return root.Mul(root, root).Cmp(discriminant) == 0
}
