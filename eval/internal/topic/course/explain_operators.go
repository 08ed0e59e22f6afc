package course

import (
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/groups"
	"permrepl/eval/internal/topic/linear"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/matrices"
)

// InTerms reports whether the working for v is in terms of its own, and not by following points.
func InTerms(v value.Value) bool {
	d := value.DomainOf(v)
	return value.Is[value.Spanning](v) || d != nil && d.Points == nil
}

// ExplainOperator shows the working of a power or of a test on an element. It returns nil if there is none to show.
func ExplainOperator(w builtin.Working, op string, a, b value.Value) (*value.Report, error) {
	if report, err := linear.ExplainOperator(w, value.Op(op), a, b); report != nil || err != nil {
		return report, err
	}
	k, isInteger := value.AsInt(b)
	switch {
	case op == "^" && value.IsElement(a) && isInteger && k.Big().Cmp(big.NewInt(-1)) == 0:
		return ExplainInverse(w, a)
	case op == "^" && value.IsElement(a) && isInteger:
		return explainPower(w, a, k)
	case op == "^" && value.IsElement(a) && value.IsElement(b):
		return explainConjugate(w, a, b)
	case (op == "==" || op == "!=") && !value.IsSetLike(a):
		same, err := value.Alike(w.Ctx, a, b)
		if err != nil || !same {
			return groups.Concluding(w, err, "One side is %v and the other %v, so they differ.", a, b)
		}
		return w.Conclude("Both sides are %v, so they are equal.", a)
	}
	return nil, nil
}

func explainPower(w builtin.Working, a value.Value, k value.Int) (*value.Report, error) {
	result, err := value.Operate(w.Ctx, w.Style(), value.ToThe, a, k)
	if err != nil {
		return nil, err
	}
	exponent := k.Big()
	if order, _, err := value.OrderOf(w.Ctx, a); err == nil && (exponent.Sign() < 0 || exponent.Cmp(order) >= 0) {
		exponent = new(big.Int).Mod(exponent, order)
		w.Say("%v has order %v, so only the exponent modulo %[2]v counts, which is %v.", a, order, exponent)
	}
	if exponent.Sign() < 0 {
		if a, err = sayInverse(w, a); err != nil {
			return nil, err
		}
		exponent = new(big.Int).Neg(exponent)
		w.Say("The inverse is %v, and it remains to raise that to the power %v.", a, exponent)
	}
	if exponent.BitLen() < 2 {
		return w.Conclude("The power is %v.", result)
	}
	w.Say("Square again and again, and multiply the squares that add up to the exponent.")
	var rows [][]value.Value
	for bit := 0; bit < min(exponent.BitLen(), builtin.MostSteps) && err == nil; bit++ {
		var square value.Value
		step := value.NewInt(1 << bit)
		if square, err = value.Operate(w.Ctx, w.Style(), value.ToThe, a, step); err == nil {
			rows = append(rows, []value.Value{step, w.Cell("%v", square), value.Text([]string{"", "used"}[exponent.Bit(bit)])})
		}
	}
	w.Table([]string{"exponent", "power", ""}, rows, exponent.BitLen())
	return groups.Concluding(w, err, "The power is %v.", result)
}

func explainConjugate(w builtin.Working, a, b value.Value) (*value.Report, error) {
	inverse, err := value.Inverse(w.Ctx, b)
	if err != nil {
		return nil, err
	}
	if value.DomainOf(b).Composition(w.Style()) == perm.LeftToRight && !value.Is[*matrices.Matrix](b) {
		w.Say("a^b is b^-1 * a * b, and b^-1 is %v.", inverse)
		return ExplainProduct(w, value.Times, []value.Value{inverse, a, b})
	}
	w.Say("a^b is b * a * b^-1, and b^-1 is %v.", inverse)
	return ExplainProduct(w, value.Times, []value.Value{b, a, inverse})
}
