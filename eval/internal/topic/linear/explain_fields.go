package linear

import (
	"slices"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/value"
	"permrepl/internal/value/fields"
)

// A fieldWorking is an explanation about one field.
type fieldWorking struct {
	builtin.Working
	f *finite.Field
}

func (w fieldWorking) element(a finite.Element) value.Value { return fields.Element(w.f, a) }

func (w fieldWorking) root() value.Value { return w.element(w.f.Primitive()) }

// written returns a polynomial in the primitive element.
func (w fieldWorking) written(coefficients []finite.Element) string {
	return w.Brief(fields.Polynomial(coefficients, value.Variable{Letter: "w", Index: w.f.Q}))
}

func (w fieldWorking) polynomial(a finite.Element) string { return w.written(w.f.Coefficients(a)) }

func bracketed(text string) string {
	if strings.Contains(text, " ") {
		return "(" + text + ")"
	}
	return text
}

// introduce says what the field is, unless that has been said.
func (w fieldWorking) introduce() {
	switch f := w.f; {
	case len(w.Report.Parts) > 0:
	case f.Degree == 1:
		w.Say("%s is the integers modulo %d.", f, f.P)
	default:
		w.Say("%s is the polynomials in %v of degree below %d, with coefficients modulo %d and the rule %[2]v^%[3]d = %[5]s.",
			f, w.root(), f.Degree, f.P, w.polynomial(f.Exp(f.Degree)))
	}
}

// tabulatePowers shows the powers of the primitive element from the first to the last given.
func (w fieldWorking) tabulatePowers(first, last int) {
	var rows [][]value.Value
	for k := first; k <= min(last, first+builtin.MostSteps-1); k++ {
		shifted := append([]finite.Element{0}, w.f.Coefficients(w.f.Exp(k-1))...)
		rows = append(rows, []value.Value{w.Cell("%v^%d", w.root(), k), w.Cell("%s", w.written(shifted)), w.Cell("%s", w.polynomial(w.f.Exp(k)))})
	}
	w.Table([]string{"power", w.Sprintf("the one before, times %v", w.root()), "by the rule"}, rows, last-first+1)
}

func (w fieldWorking) tabulateLaw(sign string, law func(a, b finite.Element) finite.Element) {
	all := fields.Sorted(w.f)
	heads, rows := []string{sign}, make([][]value.Value, len(all))
	for i, a := range all {
		heads, rows[i] = append(heads, w.Brief(w.element(a))), []value.Value{w.Cell("%v", w.element(a))}
		for _, b := range all {
			rows[i] = append(rows[i], w.Cell("%v", w.element(law(a, b))))
		}
	}
	w.Table(heads, rows, len(rows))
}

func explainField(c *builtin.Call) (*value.Report, error) {
	const mostTabulated = 9
	f, err := finite.New(c.Ctx, c.Int(0))
	if err != nil {
		return nil, c.Blame(0, err)
	}
	w := fieldWorking{builtin.NewWorking(c), f}
	if f.Degree == 1 {
		w.Say("%d is a prime, so every a from 1 to %d has a*x + %[1]d*y = 1 for some integers x and y, and x is its inverse modulo %[1]d.", f.P, f.P-1)
	} else {
		w.Say("%d = %d^%d. Modulo %[2]d, the Conway polynomial %[4]v is irreducible, so its root %[5]v gives a field of that size.",
			f.Q, f.P, f.Degree, fields.Polynomial(f.Polynomial(), value.Name("x")), w.root())
		w.Say("The elements are the polynomials in %v of degree below %d, with the rule %[1]v^%[2]d = %[3]s. All but 0 are powers of %[1]v:",
			w.root(), f.Degree, w.polynomial(f.Exp(f.Degree)))
		w.tabulatePowers(f.Degree, f.Q-1)
	}
	if f.Q <= mostTabulated {
		w.Say("The sums are:")
		w.tabulateLaw("+", f.Add)
		w.Say("The products are:")
		w.tabulateLaw("*", f.Mul)
	}
	if f.Degree == 1 {
		return w.Conclude("%s is the integers modulo %d.", f, f.P)
	}
	return w.Conclude("In %s, add by the polynomials, and multiply by adding the exponents modulo %d.", f, f.Q-1)
}

func explainPrimitive(c *builtin.Call) (*value.Report, error) {
	w := fieldWorking{builtin.NewWorking(c), field(c, 0)}
	f, n := w.f, w.f.Q-1
	w.introduce()
	w.Say("The order of an element divides %d. It is %[1]d exactly if no power %[1]d/r is 1, for a prime r that divides %[1]d.", n)
	primes, first := f.OrderPrimes(), f.Primitive()
	if f.Degree == 1 {
		first = 1
	}
	heads := []string{"a"}
	for _, r := range primes {
		heads = append(heads, w.Sprintf("a^%d", n/r))
	}
	var rows [][]value.Value
	for a := first; a <= f.Primitive() && len(rows) < builtin.MostSteps; a++ {
		row := []value.Value{w.Cell("%v", w.element(a))}
		for _, r := range primes {
			row = append(row, w.Cell("%s", w.polynomial(f.Pow(a, n/r))))
		}
		rows = append(rows, row)
	}
	w.Table(heads, rows, int(f.Primitive()-first)+1)
	return w.Conclude("%v has order %d, so it is primitive.", w.root(), n)
}

// ExplainOrder finds the order of an element of a field that is not prime from its exponent. It returns nil for anything else.
func ExplainOrder(working builtin.Working, x value.Value) (*value.Report, error) {
	scalar, ok := x.(fields.Scalar)
	f, a := scalar.Get()
	if !ok || f.Degree == 1 || a == 0 {
		return nil, nil
	}
	w, n, k := fieldWorking{working, f}, f.Q-1, f.Log(a)
	w.Say("%v has order %d, and this is its power %d. So the m-th power is 1 exactly if %[2]d divides %[3]d*m.", w.root(), n, k)
	return w.Conclude("The order is %d / gcd(%d, %[1]d) = %[1]d / %[3]d = %[4]d.", n, k, arith.GCD(k, n), f.Order(a))
}

// ExplainOperator shows a quotient or a power in a finite field. It returns nil if it has no working to show.
func ExplainOperator(working builtin.Working, op value.Op, a, b value.Value) (*value.Report, error) {
	if op != value.Over && op != value.ToThe || !value.Is[fields.Scalar](a) && !value.Is[fields.Scalar](b) {
		return nil, nil
	}
	result, err := value.Operate(working.Ctx, working.Style(), op, a, b)
	x, ok := result.(fields.Scalar)
	if err != nil || !ok {
		return nil, err
	}
	if op == value.Over {
		if err := SayOperation(working, op, a, b, x); err != nil {
			return nil, err
		}
		return working.Conclude("The quotient is %v.", x)
	}
	k, isInteger := value.AsInt(b)
	if !isInteger {
		return working.Conclude("Multiplication in a field commutes, so the conjugate is %v.", x)
	}
	f, base := a.(fields.Scalar).Get()
	w := fieldWorking{working, f}
	switch {
	case base == 0:
		return w.Conclude("The power is %v.", x)
	case f.Degree == 1 && k == value.NewInt(-1):
		w.introduce()
		w.sayInverse(base)
		return w.Conclude("The inverse is %v.", x)
	case f.Degree == 1:
		return nil, nil
	default:
		return w.explainPower(base, k, x)
	}
}

func (w fieldWorking) explainPower(base finite.Element, k value.Int, result fields.Scalar) (*value.Report, error) {
	_, power := result.Get()
	exponent := w.f.Log(power)
	w.introduce()
	if base != w.f.Primitive() || k != value.NewInt(exponent) {
		w.Say("Since %v^%d = 1, exponents count modulo %[2]d.", w.root(), w.f.Q-1)
		w.Step("%d * %s = %d (mod %d)", w.f.Log(base), bracketedNumber(w.Working, k), exponent, w.f.Q-1)
	}
	if w.f.Degree <= exponent && exponent < w.f.Degree+builtin.MostSteps {
		w.tabulatePowers(w.f.Degree, exponent)
	}
	return w.Conclude("The power is %s.", w.bothWays(power))
}

func bracketedNumber(w builtin.Working, n value.Int) string {
	if n.Sign() < 0 {
		return "(" + w.Brief(n) + ")"
	}
	return w.Brief(n)
}

// bothWays writes an element as a power and as a polynomial, where those differ.
func (w fieldWorking) bothWays(a finite.Element) string {
	return strings.Join(slices.Compact([]string{w.Brief(w.element(a)), w.polynomial(a)}), " = ")
}
