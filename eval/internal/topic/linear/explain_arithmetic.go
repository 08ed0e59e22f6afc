package linear

import (
	"math/big"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/value"
	"permrepl/internal/value/fields"
)

// SayOperation shows why a sum, a difference, a product or a quotient in a finite field is the result.
func SayOperation(working builtin.Working, op value.Op, a, b value.Value, result fields.Scalar) error {
	f, z := result.Get()
	w, operands := fieldWorking{working, f}, [2]finite.Element{}
	w.introduce()
	for i, v := range []value.Value{a, b} {
		var err error
		if operands[i], err = (fields.Scalars{Field: f}).Read(w.Ctx, v); err != nil {
			return err
		}
		if text := w.Brief(v); text != w.Brief(w.element(operands[i])) {
			w.Step("%s = %v in %s", text, w.element(operands[i]), f)
		}
	}
	x, y := operands[0], operands[1]
	switch {
	case op == value.Over && f.Degree == 1:
		w.sayInverse(y)
		w.sayModulo(value.Times, x, f.Inverse(y), z)
	case f.Degree == 1:
		w.sayModulo(op, x, y, z)
	case op == value.Plus || op == value.Minus:
		w.sayPolynomials(x, y)
		w.Step("%s %s %s = %s", bracketed(w.polynomial(x)), op, bracketed(w.polynomial(y)), w.backwards(z))
	case z == 0:
		w.Step("%v %s %v = 0", w.element(x), op, w.element(y))
	case op == value.Times:
		w.sayExponents(value.Plus, x, y, z)
		w.Say("Or multiply the polynomials, and use the rule on the highest power until the degree is below %d.", f.Degree)
		w.sayProduct(x, y)
	default:
		w.sayExponents(value.Minus, x, y, z)
	}
	return nil
}

// backwards writes an element as a polynomial, and then as a power if that differs.
func (w fieldWorking) backwards(a finite.Element) string {
	if power := w.Brief(w.element(a)); power != w.polynomial(a) {
		return w.polynomial(a) + " = " + power
	}
	return w.polynomial(a)
}

func (w fieldWorking) sayPolynomials(elements ...finite.Element) {
	for _, a := range slices.Compact(elements) {
		if w.bothWays(a) != w.polynomial(a) {
			w.Step("%s", w.bothWays(a))
		}
	}
}

func (w fieldWorking) sayModulo(op value.Op, x, y, z finite.Element) {
	whole, other := big.NewInt(int64(x)), big.NewInt(int64(y))
	map[value.Op]func(a, b *big.Int) *big.Int{value.Plus: whole.Add, value.Minus: whole.Sub, value.Times: whole.Mul}[op](whole, other)
	if times := new(big.Int).Div(whole, big.NewInt(int64(w.f.P))); times.Sign() != 0 {
		w.Step("%d %s %d = %v = %v * %d + %d", x, op, y, whole, times, w.f.P, z)
	} else {
		w.Step("%d %s %d = %d", x, op, y, z)
	}
}

// sayInverse finds one modulo a prime by Euclid's algorithm.
func (w fieldWorking) sayInverse(a finite.Element) {
	p := w.f.P
	w.Say("To invert %d, run Euclid's algorithm on %d and %[1]d, and keep each remainder as a multiple of %[1]d modulo %[2]d.", a, p)
	var rows [][]value.Value
	steps := 0
	for r, next, x, nextX := p, int(a), 0, 1; next > 1; steps++ {
		k := r / next
		if len(rows) < builtin.MostSteps {
			rows = append(rows, []value.Value{w.Cell("%d = %d * %d + %d", r, k, next, r%next), w.Cell("%d = %d * %d", r%next, x-k*nextX, a)})
		}
		r, next, x, nextX = next, r%next, nextX, x-k*nextX
	}
	if steps > 0 {
		w.Table([]string{"division", w.Sprintf("modulo %d", p)}, rows, steps)
	}
	w.Step("%d^-1 = %d", a, w.f.Inverse(a))
}

func (w fieldWorking) sayExponents(op value.Op, x, y, z finite.Element) {
	f := w.f
	w.Say("Every element but 0 is a power of %v, and %[1]v^%d = 1. So %s the exponents modulo %[2]d.",
		w.root(), f.Q-1, map[value.Op]string{value.Plus: "add", value.Minus: "subtract"}[op])
	for _, a := range slices.Compact([]finite.Element{x, y}) {
		if a < finite.Element(f.P) {
			w.Step("%d = %v^%d", a, w.root(), f.Log(a))
		}
	}
	power := w.Sprintf("%v^%d", w.root(), f.Log(z))
	if text := w.Brief(w.element(z)); text != power {
		power += " = " + text
	}
	w.Step("%v^(%d %s %d) = %s", w.root(), f.Log(x), op, f.Log(y), power)
}

func (w fieldWorking) sayProduct(x, y finite.Element) {
	f, r := w.f, linear.Finite(w.Ctx, w.f.PrimeField())
	w.sayPolynomials(x, y)
	product := linear.NewPolynomial(r, f.Coefficients(x)...).Times(r, f.Coefficients(y))
	line := w.Sprintf("%s * %s", bracketed(w.polynomial(x)), bracketed(w.polynomial(y)))
	for product.Degree() >= f.Degree {
		w.Step("%s = %s", line, w.written(product))
		line = w.written(product)
		r.AddMultiple(product[product.Degree()-f.Degree:], f.Neg(product[product.Degree()]), f.Polynomial())
		product = linear.NewPolynomial(r, product...)
	}
	w.Step("%s = %s", line, w.backwards(f.Mul(x, y)))
}
