package linear

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/fields"
)

var (
	aSize     = param.AtLeast(2).Within(limit.PrimeField)
	onlyField = param.Kind[fields.Field]("a field") // for a further form of a function that takes groups too
)

func field(c *builtin.Call, i int) *finite.Field { return c.Arg(i).(fields.Field).Field }

func fieldBuiltins() []builtin.Builtin {
	return []builtin.Builtin{{
		Name: "GF", Aliases: []string{"finite_field", "galois_field"}, Params: param.List{param.Required("q", aSize)},
		Summary: "The field with q elements.",
		Details: "Its elements have + - * / ^ and an order, and an integer beside one is read in the prime field; F(3) is 3 as an element. " +
			"Outside the prime field they are powers of the primitive element, which is w9 in GF(9). A subfield's elements lie in the larger field.",
		Examples: []builtin.Example{{"list(GF(4))", "[0, 1, w4, w4^2]"}, {"1 / GF(7)(3)", "5"}, {"[GF(4) <= GF(16), GF(4) <= GF(8)]", "[true, false]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			f, err := finite.New(c.Ctx, c.Int(0))
			if err != nil {
				return nil, c.Blame(0, err)
			}
			return fields.Field{Field: f}, nil
		},
		Explain: explainField,
	}, {
		Name: "primitive_element", Params: param.List{param.Required("F", param.Field)},
		Summary:  "The root of the Conway polynomial of F, whose powers are all the elements but 0.",
		Examples: []builtin.Example{{"w = primitive_element(GF(4)); w^2 == w + 1", "true"}, {"primitive_element(GF(7))", "3"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return fields.Element(field(c, 0), field(c, 0).Primitive()), nil
		},
		Explain: explainPrimitive,
	}, {
		Name: "int", Extends: true, Params: param.List{param.Required("x", param.Kind[fields.Scalar]("an element of a field"))},
		Summary:  "The number of an element of a prime field.",
		Examples: []builtin.Example{{"int(GF(7)(-1)) + 1", "7"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			if x := c.Arg(0).(fields.Scalar); x.IsPrime() {
				return x.Plain(), nil
			}
			return nil, c.Blamef(0, "%s does not lie in the prime field, so it is no integer", c.Brief(c.Arg(0)))
		},
	}, {
		Name: "order", Extends: true, Params: param.List{param.Required("F", onlyField)},
		Summary:  "The number of elements of a field.",
		Examples: []builtin.Example{{"order(GF(9))", "9"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return value.NewInt(field(c, 0).Q), nil },
	}, {
		Name: "random", Extends: true, Params: param.List{param.Required("F", onlyField)},
		Summary:  "A uniformly random element of a field.",
		Examples: []builtin.Example{{"F = GF(10^9 + 7); random(F) in F", "true"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return fields.Element(field(c, 0), field(c, 0).Random(c.Random())), nil
		},
	}, {
		Name: "intersection", Extends: true, Params: param.List{param.Required("F", onlyField), param.Required("K", onlyField)},
		Summary:  "The largest subfield of two fields.",
		Examples: []builtin.Example{{"intersection(GF(16), GF(64))", "GF(4)"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			f, k := field(c, 0), field(c, 1)
			if f.P != k.P {
				return nil, c.Blamef(1, "%s and %s have different characteristics, so nothing lies in both", f, k)
			}
			both, err := f.PrimeField().Extension(c.Ctx, arith.GCD(f.Degree, k.Degree))
			return fields.Field{Field: both}, err
		},
	}}
}
