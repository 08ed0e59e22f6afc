package course

import (
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/matrices"
	"permrepl/internal/value/residues"
)

// InTerms reports whether the working for v is in terms of its own, and not by following points.
func InTerms(v value.Value) bool {
	d := value.DomainOf(v)
	return value.Is[*matrices.Matrix](v) || d.Speaks() && d.Points == nil
}

// ExplainOperator shows the working of a power or of a test on an element. It returns nil if there is none to show.
func ExplainOperator(w builtin.Working, op string, a, b value.Value) (*value.Report, error) {
	k, isInteger := value.AsInt(b)
	switch g, isGroup := b.(*value.Group); {
	case op == "^" && value.IsElement(a) && isInteger:
		return explainPower(w, a, k)
	case op == "^" && value.IsElement(a) && value.IsElement(b):
		return explainConjugate(w, a, b)
	case (op == "in" || op == "not in") && isGroup:
		return explainMembership(w, a, g)
	case (op == "==" || op == "!=") && !value.IsSetLike(a):
		same, err := value.Alike(w.Ctx, a, b)
		if err != nil || !same {
			return concluding(w, err, "One side is %v and the other %v, so they differ.", a, b)
		}
		return w.Conclude("Both sides are %v, so they are equal.", a)
	}
	return nil, nil
}

func concluding(w builtin.Working, err error, format string, values ...value.Value) (*value.Report, error) {
	if err != nil {
		return nil, err
	}
	args := make([]any, len(values))
	for i, v := range values {
		args[i] = v
	}
	return w.Conclude(format, args...)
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
	w.Say("Square again and again, and multiply the squares that add up to the exponent.")
	var rows [][]value.Value
	size := new(big.Int).Abs(exponent)
	for bit := 0; bit < min(size.BitLen(), builtin.MostSteps) && err == nil; bit++ {
		var square value.Value
		step := value.NewInt(exponent.Sign() << bit)
		if square, err = value.Operate(w.Ctx, w.Style(), value.ToThe, a, step); err == nil {
			rows = append(rows, []value.Value{step, w.Cell("%v", square), value.Text([]string{"", "used"}[size.Bit(bit)])})
		}
	}
	w.Table([]string{"exponent", "power", ""}, rows, size.BitLen())
	return concluding(w, err, "The power is %v.", result)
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

func explainMembership(w builtin.Working, x value.Value, g *value.Group) (*value.Report, error) {
	in, err := value.Holds(w.Ctx, g, x)
	if err != nil {
		return nil, err
	}
	order, err := g.Order(w.Ctx)
	if err != nil {
		return nil, err
	}
	if r, ok := g.Domain.Element(nil).(residues.Residue); ok && g.Domain.IsAdditive() {
		w.Say("The group is the multiples of %d, the greatest common divisor of its generators and %d.", r.Modulus()/int(order.Int64()), r.Modulus())
	} else if order.Cmp(big.NewInt(builtin.MostSteps)) <= 0 {
		elements, err := value.SetOf(w.Ctx, g)
		if err != nil {
			return nil, err
		}
		w.Say("The products of the generators are %s.", w.BriefTo(elements, 1000))
	} else {
		w.Say("The generators give %v elements. A chain of subgroups decides membership without listing them.", order)
	}
	if in {
		return w.Conclude("%v is one of them, so it is in the group.", x)
	}
	return w.Conclude("%v is none of them, so it is not in the group.", x)
}
