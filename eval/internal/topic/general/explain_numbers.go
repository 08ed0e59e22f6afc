package general

import (
	"math/big"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/value"
)

// A division is one line of Euclid's algorithm: a = q*b + r.
type division struct{ a, q, b, r *big.Int }

// sayEuclid shows the first divisions of Euclid's algorithm on a ≥ b ≥ 0, and returns those with the greatest common divisor.
func sayEuclid(w builtin.Working, a, b *big.Int) (shown []division, gcd *big.Int, err error) {
	for b.Sign() > 0 && len(shown) < builtin.MostSteps {
		q, r, err := arith.QuoRem(w.Ctx, a, b)
		if err != nil {
			return nil, nil, err
		}
		w.Step("%v = %v * %v + %v", a, q, b, r)
		shown, a, b = append(shown, division{a, q, b, r}), b, r
	}
	if b.Sign() > 0 {
		w.Say("… and so on.")
	}
	gcd, err = arith.BigGCD(w.Ctx, a, b)
	return shown, gcd, err
}

// sizesOf returns the answer of gcd or lcm, and the absolute values of its operands.
func sizesOf(c *builtin.Call) (answer value.Value, sizes []*big.Int, err error) {
	if answer, err = c.Run(); err != nil {
		return nil, nil, err
	}
	items, err := operands(c)
	for _, item := range items {
		sizes = append(sizes, new(big.Int).Abs(value.AsNumber(item).(value.Int).Big()))
	}
	return answer, sizes, err
}

func explainGCD(c *builtin.Call) (*value.Report, error) {
	const mostPairs = 6
	answer, sizes, err := sizesOf(c)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	if sizes = slices.DeleteFunc(sizes, func(n *big.Int) bool { return n.Sign() == 0 }); len(sizes) < 2 {
		return w.Conclude("Every number divides 0, and signs do not count, so the greatest common divisor is %v.", answer)
	}
	w.Say("Euclid's algorithm: divide the larger number by the smaller, and go on with the divisor and the remainder. " +
		"The last remainder before 0 is the greatest common divisor.")
	gcd := sizes[0]
	for i, n := range sizes[1:] {
		if i == mostPairs {
			w.Say("… and so on, with the other numbers.")
			break
		} else if i > 0 {
			w.Say("Go on with %v and the next number, %v.", gcd, n)
		}
		if gcd.Cmp(n) < 0 {
			gcd, n = n, gcd
		}
		if _, gcd, err = sayEuclid(w, gcd, n); err != nil {
			return nil, err
		}
	}
	return w.Conclude("The greatest common divisor is %v.", answer)
}

func explainLCM(c *builtin.Call) (*value.Report, error) {
	answer, sizes, err := sizesOf(c)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	if answer.(value.Int).Sign() == 0 {
		return w.Conclude("The only multiple of 0 is 0, so the least common multiple is 0.")
	}
	w.Say("lcm(a, b) = a * b / gcd(a, b).")
	for i := 1; i < min(len(sizes), builtin.MostSteps); i++ {
		a, b := sizes[i-1], sizes[i]
		if sizes[i], err = lcm(c.Ctx, a, b); err != nil {
			return nil, err
		}
		gcd, err := arith.BigGCD(c.Ctx, a, b)
		if err != nil {
			return nil, err
		}
		w.Step("lcm(%v, %v) = %[1]v * %[2]v / %v = %v", a, b, gcd, sizes[i])
	}
	if len(sizes) > builtin.MostSteps {
		w.Say("… and so on, with the other numbers.")
	}
	return w.Conclude("The least common multiple is %v.", answer)
}

// SayPhi works out Euler's function from the prime factors of n, and returns it.
func SayPhi(w builtin.Working, n *big.Int) (*big.Int, error) {
	powers, err := arith.Factor(w.Ctx, n)
	if err != nil {
		return nil, err
	}
	phi, err := arith.Phi(w.Ctx, n)
	switch {
	case err != nil:
		return nil, err
	case len(powers) == 0:
		w.Step("phi(1) = 1")
	case len(powers) == 1 && powers[0].Exponent == 1:
		w.Step("%v is prime, so phi(%[1]v) = %[1]v - 1 = %v", n, phi)
	default:
		w.Say("Euler's function is multiplicative on coprime factors, and phi(p^k) = p^k - p^(k-1) for a prime p.")
		w.Step("%v = %s", n, factorsText(w, powers))
		w.Step("phi(%v) = %s = %v", n, builtin.JoinFirst(powers, " * ", func(f arith.PrimePower) string {
			lower := new(big.Int).Exp(f.Prime, big.NewInt(int64(f.Exponent-1)), nil)
			return w.Sprintf("(%v - %v)", new(big.Int).Mul(lower, f.Prime), lower)
		}), phi)
	}
	return phi, nil
}

func factorsText(w builtin.Working, powers []arith.PrimePower) string {
	return builtin.JoinFirst(powers, " * ", func(f arith.PrimePower) string {
		if f.Exponent == 1 {
			return w.BriefBig(f.Prime)
		}
		return w.Sprintf("%v^%d", f.Prime, f.Exponent)
	})
}

// SayCoprime lists the numbers from 1 to n that are prime to n, if they are few.
func SayCoprime(w builtin.Working, n *big.Int) {
	if !builtin.AtMost(n, 4*builtin.FewElements) || arith.PhiInt(int(n.Int64())) > builtin.FewElements || arith.IsOne(n) {
		return
	}
	var coprime []int64
	for k := range n.Int64() {
		if arith.GCD(int(k), int(n.Int64())) == 1 {
			coprime = append(coprime, k)
		}
	}
	w.Step("prime to %v: %s", n, builtin.JoinFirst(coprime, ", ", func(k int64) string { return w.Sprintf("%d", k) }))
}

func explainPhi(c *builtin.Call) (*value.Report, error) {
	w, n := builtin.NewWorking(c), c.Big(0)
	w.Say("phi(n) counts the numbers from 1 to n that have no factor in common with n.")
	SayCoprime(w, n)
	phi, err := SayPhi(w, n)
	if err != nil {
		return nil, err
	}
	return w.Conclude("So phi(%v) is %v.", n, phi)
}
