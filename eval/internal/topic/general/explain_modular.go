package general

import (
	"math/big"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/value"
)

// SayInverse finds the inverse of a modulo n by the extended algorithm of Euclid, and returns it.
func SayInverse(w builtin.Working, a, n *big.Int) (*big.Int, error) {
	_, rest, err := floorDivide(w, a, n)
	if err != nil {
		return nil, err
	}
	if arith.IsOne(rest) || arith.IsOne(n) {
		w.Step("%v * 1 ≡ 1 (mod %v)", a, n)
		return rest, nil
	}
	w.Say("The inverse of %v modulo %v is the x with %[1]v * x ≡ 1. Run Euclid's algorithm on %[2]v and %v.", a, n, rest)
	lines, gcd, err := sayEuclid(w, n, rest)
	if err != nil {
		return nil, err
	}
	if !arith.IsOne(gcd) {
		return nil, builtin.Failf("%s", w.Sprintf("%v has no inverse modulo %v: they have the common factor %v", a, n, gcd))
	}
	inverse := new(big.Int).ModInverse(rest, n)
	if lines[len(lines)-1].r.Sign() != 0 {
		w.Say("Working backwards writes 1 as a multiple of %v plus a multiple of %v.", n, rest)
		return inverse, nil
	}
	w.Say("Work backwards, and replace each remainder by the line that gave it.")
	x, y := new(big.Int), big.NewInt(1) // 1 = x*a + y*b, for the a and b of each line
	for _, line := range slices.Backward(lines[:len(lines)-1]) {
		x, y = y, new(big.Int).Sub(x, new(big.Int).Mul(y, line.q))
		if x.Sign() > 0 {
			w.Step("1 = %v * %v - %v * %v", x, line.a, new(big.Int).Neg(y), line.b)
		} else {
			w.Step("1 = %v * %v - %v * %v", y, line.b, new(big.Int).Neg(x), line.a)
		}
	}
	if y.Sign() < 0 {
		w.Say("Modulo %v this says that %v * %v ≡ 1, and %[2]v ≡ %[4]v.", n, y, rest, inverse)
	} else {
		w.Say("Modulo %v this says that %v * %v ≡ 1.", n, y, rest)
	}
	return inverse, nil
}

// floorDivide divides by a positive n, with a remainder from 0 to n - 1.
func floorDivide(w builtin.Working, a, n *big.Int) (q, r *big.Int, err error) {
	if q, r, err = arith.QuoRem(w.Ctx, a, n); err == nil && r.Sign() < 0 {
		return new(big.Int).Sub(q, big.NewInt(1)), new(big.Int).Add(r, n), nil
	}
	return q, r, err
}

// Remainder is a^k mod n, for a positive n.
type Remainder struct{ A, K, N *big.Int }

// Say works out the remainder, and returns it.
func (m Remainder) Say(w builtin.Working) (*big.Int, error) {
	q, a, err := floorDivide(w, m.A, m.N)
	k := new(big.Int).Abs(m.K)
	switch {
	case err != nil:
		return nil, err
	case m.K.Sign() < 0:
		if a, err = SayInverse(w, m.A, m.N); err != nil {
			return nil, err
		}
	case q.Sign() != 0:
		w.Step("%v = %v * %v + %v", m.A, q, m.N, a)
	}
	if arith.IsOne(k) {
		return a, nil
	}
	if k, err = sayEuler(w, a, k, m.N); err != nil {
		return nil, err
	}
	return saySquares(w, a, k, m.N)
}

// sayEuler reduces the exponent of a unit modulo phi(n), where n is small enough to factor by hand.
func sayEuler(w builtin.Working, a, k, n *big.Int) (*big.Int, error) {
	const largest = 1_000_000
	if !builtin.AtMost(n, largest) || arith.IsOne(n) || arith.GCD(int(a.Int64()), int(n.Int64())) != 1 {
		return k, nil
	}
	phi, theorem := big.NewInt(int64(arith.PhiInt(int(n.Int64())))), "Euler's theorem"
	q, rest, err := floorDivide(w, k, phi)
	if err != nil || q.Sign() == 0 {
		return k, err
	}
	if phi.Int64() == n.Int64()-1 {
		theorem = "Fermat's little theorem"
	}
	w.Say("%v is prime to %v, and phi(%[2]v) = %v. By %s, %[1]v^%[3]v ≡ 1, so only the exponent modulo %[3]v counts.", a, n, phi, theorem)
	w.Step("%v = %v * %v + %v", k, q, phi, rest)
	return rest, nil
}

// saySquares works out a^k mod n from the binary digits of k.
func saySquares(w builtin.Working, a, k, n *big.Int) (*big.Int, error) {
	power, square := new(big.Int).Mod(big.NewInt(1), n), a
	var rows [][]value.Value
	var used []*big.Int
	for bit := range k.BitLen() {
		if err := w.Ctx.Err(); err != nil {
			return nil, err
		}
		if bit < builtin.MostSteps {
			rows = append(rows, []value.Value{w.Cell("%v^%d", a, int64(1)<<bit), w.Cell("%v", square), value.Text([]string{"", "used"}[k.Bit(bit)])})
		}
		if k.Bit(bit) == 1 {
			power.Mod(power.Mul(power, square), n)
			used = append(used[:min(len(used), builtin.MostSteps)], square)
		}
		square = new(big.Int).Mul(square, square)
		square.Mod(square, n)
	}
	if k.BitLen() < 2 {
		w.Step("%v^%v ≡ %v (mod %v)", a, k, power, n)
		return power, nil
	}
	w.Say("Square again and again modulo %v, and multiply the squares whose exponents add up to %v.", n, k)
	w.Table([]string{"power", "remainder", ""}, rows, k.BitLen())
	if len(used) > 1 {
		w.Step("%s ≡ %v (mod %v)", builtin.JoinFirst(used, " * ", w.BriefBig), power, n)
	}
	return power, nil
}

// ExplainRemainders works out one remainder, or compares two.
func ExplainRemainders(w builtin.Working, sides ...Remainder) (*value.Report, error) {
	rests := make([]*big.Int, len(sides))
	for i, side := range sides {
		var err error
		if rests[i], err = side.Say(w); err != nil {
			return nil, err
		}
	}
	switch {
	case len(sides) == 1 && sides[0].K.Cmp(big.NewInt(-1)) == 0:
		return w.Conclude("The inverse is %v.", rests[0])
	case len(sides) == 1:
		return w.Conclude("The remainder is %v.", rests[0])
	case rests[0].Cmp(rests[1]) == 0:
		return w.Conclude("Both sides leave the remainder %v, so they are equal.", rests[0])
	}
	return w.Conclude("The remainders are %v and %v, so they differ.", rests[0], rests[1])
}
