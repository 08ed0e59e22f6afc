package characters

import (
	"context"
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/characters"
	"permrepl/internal/value/matrices"
)

var (
	aRational = param.Type{Noun: "an integer or a fraction", Accepts: value.IsNumber, Numeric: true}
	aScalar   = param.Type{Noun: "a number", Accepts: value.IsScalar, Numeric: true}
	// aRoot takes every irrational number, so as to say that one which is no root of unity has infinite order.
	aRoot = param.Type{Noun: "a root of unity", Accepts: func(v value.Value) bool {
		return value.Is[value.Cyclotomic](v) || v == value.Value(value.NewInt(1)) || v == value.Value(value.NewInt(-1))
	}}
)

func scalar(c *builtin.Call, i int) *cyclotomic.Number {
	x, _ := value.AsCyclotomic(c.Arg(i))
	return x
}

func number(x *cyclotomic.Number, err error) (value.Value, error) {
	return result.Of(x, err, value.NewCyclotomic)
}

func numberBuiltins() []builtin.Builtin {
	return []builtin.Builtin{{
		Name: "E", Params: param.List{param.Required("n", param.Positive.Within(limit.Conductor))},
		Summary: "The root of unity exp(2πi/n).",
		Details: "Sums and products of roots of unity are exact. They may be entries of matrices, and roots of unity generate groups. " +
			"Since i is the quaternion, write i = E(4) for the complex number.",
		Examples: []builtin.Example{{"E(3) + E(3)^2", "-1"}, {"E(5) + E(5)^4", "(-1 + sqrt(5))/2"}, {"elements(<E(4)>)", "[1, E(4), -1, -E(4)]"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return number(cyclotomic.Root(c.Int(0), 1)) },
	}, {
		Name: "sqrt", Params: param.List{param.Required("q", aRational)},
		Summary:  "The exact square root of a rational: positive, or a positive multiple of E(4).",
		Examples: []builtin.Example{{"sqrt(8)", "2*sqrt(2)"}, {"1 / (1 + sqrt(2))", "-1 + sqrt(2)"}, {"sqrt(-1)", "E(4)"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return number(cyclotomic.Sqrt(c.Ctx, value.AsRat(c.Arg(0))))
		},
	}, {
		Name: "conjugate", Aliases: []string{"complex_conjugate"},
		Params:   param.List{param.Required("x", param.Either("a number, a matrix or a class function", aScalar, param.Kind[*matrices.Matrix]("a matrix"), aFunction, aRow))},
		Summary:  "The complex conjugate of a number, a matrix or a class function.",
		Details:  "The conjugate of an element or a subgroup by g is x^g.",
		Examples: []builtin.Example{{"conjugate(E(7))", "E(7)^6"}, {"conjugate(characters(C3)[2])", "[1, E(3)^2, E(3)]"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return conjugate(c.Ctx, c.Arg(0)) },
	}, {
		Name:     "galois",
		Params:   param.List{param.Required("x", param.Either("a number or a class function", aScalar, aFunction, aRow)), param.Required("k", param.Integer)},
		Summary:  "The image of a number or a class function under the automorphism that takes E(n) to E(n)^k.",
		Details:  "k must be prime to the least n for which the field of E(n) contains the values. With k = -1 it is the complex conjugate.",
		Examples: []builtin.Example{{"galois(E(7) + E(7)^2, 3)", "E(7)^3 + E(7)^6"}, {"galois(sqrt(2), 3)", "-sqrt(2)"}},
		Run:      galois,
	}, {
		Name: "abs", Params: param.List{param.Required("x", aScalar)},
		Summary:  "The absolute value of a real number, or of a complex number for which its square is rational.",
		Examples: []builtin.Example{{"abs(1 - sqrt(2))", "-1 + sqrt(2)"}, {"abs(1 + E(4))", "sqrt(2)"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return value.Abs(c.Ctx, scalar(c, 0)) },
	}, {
		Name: "order", Extends: true, Params: param.List{param.Required("z", aRoot)},
		Summary:  "The least positive power of a root of unity that is 1.",
		Examples: []builtin.Example{{"order(-E(3))", "6"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			n, _, isRoot := scalar(c, 0).AsRoot()
			if !isRoot {
				return nil, c.Blamef(0, "%s is no root of unity, so it has infinite order", c.Brief(c.Arg(0)))
			}
			return value.NewInt(n), nil
		},
	}}
}

func conjugate(ctx context.Context, v value.Value) (value.Value, error) {
	switch v := v.(type) {
	case *characters.ClassFunction:
		return v.Like(v.Conjugate(ctx))
	case *characters.Row:
		return v.Conjugate(), nil
	case *matrices.Matrix:
		if f := v.Scalars().Field; f != nil && f.Degree > 1 {
			return nil, builtin.Failf("a matrix over %s has no complex conjugate", f).
				WithHint("matrix([[x^%d for x in row] for row in A]) applies the automorphism of Frobenius", f.P)
		}
		return v.Galois(-1), nil
	}
	x, _ := value.AsCyclotomic(v)
	return value.NewCyclotomic(x.Conjugate()), nil
}

func galois(c *builtin.Call) (value.Value, error) {
	conjugate := func(x *cyclotomic.Number) (*cyclotomic.Number, error) {
		n := x.Conductor()
		k := int(new(big.Int).Mod(c.Big(1), big.NewInt(int64(n))).Int64())
		if arith.GCD(k, n) > 1 {
			return nil, c.Blamef(1, "%s needs E(%d), so k must be prime to %[2]d", c.Brief(value.NewCyclotomic(x)), n)
		}
		return x.Galois(k), nil
	}
	switch f := c.Arg(0).(type) {
	case *characters.ClassFunction:
		return f.Like(f.Tabulate(c.Ctx, func(class int) (*cyclotomic.Number, error) { return conjugate(f.Values[class]) }))
	case *characters.Row:
		return result.Value(f.Mapped(conjugate))
	}
	return number(conjugate(scalar(c, 0)))
}
