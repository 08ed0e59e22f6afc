package residues

import (
	"context"
	"fmt"
	"math/big"

	"permrepl/internal/support/hint"
	"permrepl/internal/value"
)

// Number is an integer modulo n with the operators of a ring, such as a determinant. It lies in no group: beside anything
// but a rational or another Number it is its least integer.
type Number struct{ n, modulus int }

var (
	_ value.Adopter  = Number{}
	_ value.Integral = Number{}
)

// Reduce returns a rational number modulo n: a fraction is its numerator times the inverse of its denominator.
func Reduce(ctx context.Context, v value.Value, modulus int) (Number, error) {
	if value.IsNumber(v) {
		q, m := value.AsRat(v), big.NewInt(int64(modulus))
		if inverse := new(big.Int).ModInverse(q.Denom(), m); inverse != nil {
			return Number{int(inverse.Mod(inverse.Mul(inverse, q.Num()), m).Int64()), modulus}, nil
		}
	}
	return Number{}, fmt.Errorf("%s has no meaning modulo %d", value.Cite(ctx, v), modulus)
}

// Noun implements value.Value.
func (Number) Noun() string { return "a residue" }

// Form implements value.Value.
func (x Number) Form(context.Context, value.Style) (value.Form, error) {
	return value.Number{Value: x.Int()}, nil
}

// Int implements value.Integral.
func (x Number) Int() value.Int { return value.NewInt(x.n) }

// Plain implements value.StandIn.
func (x Number) Plain() value.Value { return x.Int() }

// Qualifier implements value.Qualified.
func (x Number) Qualifier() string { return fmt.Sprintf("modulo %d", x.modulus) }

// Remark implements value.Remarked.
func (x Number) Remark(context.Context, value.Style) string { return x.Qualifier() }

// Source implements value.Sourced.
func (x Number) Source(context.Context) (string, error) {
	return fmt.Sprintf("det(matrix([[%d]], %d))", x.n, x.modulus), nil
}

// GAP implements value.InGAP.
func (x Number) GAP(context.Context) (value.Form, error) {
	return value.Applied{Name: "ZmodnZObj", Args: []value.Value{x.Int(), value.NewInt(x.modulus)}}, nil
}

// Adopt implements value.Adopter.
func (x Number) Adopt(ctx context.Context, v value.Value) (value.Value, bool, error) {
	if y, ok := v.(Number); ok {
		return y, y.modulus == x.modulus, nil
	}
	if !value.IsNumber(v) {
		return nil, false, nil
	}
	y, undefined := Reduce(ctx, v, x.modulus)
	return y, undefined == nil, nil
}

// Operate implements value.Operand.
func (x Number) Operate(ctx context.Context, s value.Style, op value.Op, a, b value.Value) (value.Value, error) {
	if a == nil {
		a = value.NewInt(0)
	}
	p, aIsResidue := a.(Number)
	q, bIsResidue := b.(Number)
	k, isInteger := value.AsInt(b)
	if aIsResidue {
		a = p.Int()
	}
	if bIsResidue {
		b = q.Int()
	}
	switch {
	case op == value.ToThe && aIsResidue && isInteger:
		if power := new(big.Int).Exp(p.Int().Big(), k.Big(), big.NewInt(int64(p.modulus))); power != nil {
			return Number{int(power.Int64()), p.modulus}, nil
		}
		return nil, fmt.Errorf("%d has no inverse modulo %d", p.n, p.modulus)
	case op == value.ToThe || op == value.Modulo || !value.IsNumber(a) || !value.IsNumber(b):
		return value.Operate(ctx, s, op, a, b)
	case aIsResidue && bIsResidue && p.modulus != q.modulus:
		return nil, hint.With(fmt.Errorf("%s does not work on residues modulo %d and modulo %d", op, p.modulus, q.modulus),
			"int(x) is the number of a residue")
	}
	var err error
	if op == value.Over { // so that no common factor is cancelled first
		if b, err = value.Divide(ctx, value.NewInt(1), b); err == nil {
			b, err = Reduce(ctx, b, x.modulus)
		}
		op, b = value.Times, value.AsNumber(b)
	}
	if err == nil {
		a, err = value.Operate(ctx, s, op, a, b)
	}
	if err != nil {
		return nil, err
	}
	return Reduce(ctx, a, x.modulus)
}
