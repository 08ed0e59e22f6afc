package representations

import (
	"context"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/structure/character"
	"permrepl/internal/structure/representation"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/characters"
	"permrepl/internal/value/maps"
)

type inner = representation.Representation

func operationBuiltins() []builtin.Builtin {
	operands := param.List{param.Required("rho", anyOperand), param.Required("sigma", anyOperand), param.Rest("more", anyOperand)}
	exponent := param.List{param.Required("rho", anyOperand), param.Required("n", param.Natural.Within(limit.RepresentationPower))}
	inGroup := func(name string) param.List {
		return param.List{param.Required("rho", aRep), param.Required(name, param.AnyGroup)}
	}
	return []builtin.Builtin{{
		Name: "direct_sum", Params: operands,
		Summary:  "The representation with the matrices of the given ones down its diagonal; or the sum of characters.",
		Examples: []builtin.Example{{"[one, sgn, _] = representations(S3); direct_sum(one, sgn)((1 2))", "[[1, 0], [0, -1]]"}},
		Run:      folding(value.Plus, (*inner).DirectSum),
	}, {
		Name: "tensor_product", Extends: true, Params: operands,
		Summary:  "The representation by the Kronecker products of the matrices of the given ones; or the product of characters.",
		Examples: []builtin.Example{{square + "decompose(character(tensor_product(rho, rho)))", "[1, 1, 1, 1, 0]"}},
		Run:      folding(value.Times, (*inner).Tensor),
	}, {
		Name: "dual", Params: param.List{param.Required("rho", anyOperand)},
		Summary:  "The representation by the transposes of the inverses of the matrices of rho; or the conjugate of a character.",
		Examples: []builtin.Example{{"dual(representation(C3, [E(3)]))", "[(1 2 3) -> [[E(3)^2]]]"}},
		Run:      dual,
	}, {
		Name: "symmetric_power", Params: exponent,
		Summary:  "The action of rho on the polynomials of degree n in its basis vectors; or the character of that.",
		Details:  "The monomials are in lexicographic order: x^2, x*y, y^2.",
		Examples: []builtin.Example{{square + "symmetric_power(rho, 2)(r)", "[[0, 0, 1], [0, -1, 0], [1, 0, 0]]"}},
		Run:      powering(1, (*inner).SymmetricPower, (*character.Function).SymmetricPower),
	}, {
		Name: "exterior_power", Aliases: []string{"alternating_power"}, Params: exponent,
		Summary:  "The action of rho on the wedge products of n basis vectors; or the character of that.",
		Details:  "The entries are the minors of size n, with their rows and columns in lexicographic order.",
		Examples: []builtin.Example{{natural + "exterior_power(rho, 3)((1 2))", "[[-1]]"}},
		Run:      powering(-1, (*inner).ExteriorPower, (*character.Function).ExteriorPower),
	}, {
		Name: "symmetric_square", Extends: true, Params: oneRep,
		Summary:  "symmetric_power(rho, 2).",
		Examples: []builtin.Example{{natural + "degree(symmetric_square(rho))", "6"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return result.Value(repAt(c, 0).Like(repAt(c, 0).Inner.SymmetricPower(c.Ctx, 2)))
		},
	}, {
		Name: "exterior_square", Extends: true, Params: oneRep,
		Summary:  "exterior_power(rho, 2).",
		Examples: []builtin.Example{{natural + "degree(exterior_square(rho))", "3"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return result.Value(repAt(c, 0).Like(repAt(c, 0).Inner.ExteriorPower(c.Ctx, 2)))
		},
	}, {
		Name: "restrict", Extends: true, Params: inGroup("H"),
		Summary:  "The representation rho on a subgroup H.",
		Examples: []builtin.Example{{square + "is_irreducible(restrict(rho, <r>))", "false"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return result.Value(repAt(c, 0).Restricted(c.Ctx, groupAt(c, 1)))
		},
	}, {
		Name: "induce", Extends: true, Params: inGroup("G"),
		Summary:  "The representation of G that is induced from rho, which is on a subgroup. It has a block for each coset.",
		Examples: []builtin.Example{{"induce(representation(C3, [E(3)]), S3)((1 2 3))", "[[E(3), 0], [0, E(3)^2]]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return result.Value(repAt(c, 0).Induced(c.Ctx, groupAt(c, 1)))
		},
	}, {
		Name: "lift", Aliases: []string{"inflate"}, Params: param.List{param.Required("psi", aRepOrFunction), param.Required("G", param.AnyGroup)},
		Summary:  "The character or the representation of G that takes each element to the value of psi at its coset, where psi is on G / N.",
		Details:  "chi ∘ f pulls a character, or a representation, back along any map f.",
		Examples: []builtin.Example{{"lift(characters(S4 / V4)[3], S4)", "[2, 2, 0, -1, 0]"}},
		Run:      lift,
	}}
}

// folding makes the Run of an operation on representations, which is an operator on their characters.
func folding(op value.Op, combine func(*inner, context.Context, *inner) (*inner, error)) func(*builtin.Call) (value.Value, error) {
	return func(c *builtin.Call) (_ value.Value, err error) {
		total := c.Arg(0)
		for i := 1; c.Has(i) && err == nil; i++ {
			r, isRep := total.(*rep)
			switch {
			case isRep != value.Is[*rep](c.Arg(i)):
				return nil, c.Blamef(i, "a representation and a character do not combine").WithHint("take character(rho), or representation(chi)")
			case !isRep:
				total, err = value.Operate(c.Ctx, c.Style(), op, total, c.Arg(i))
				continue
			}
			var next *inner
			if next, err = r.Beside(c.Ctx, repAt(c, i)); err == nil {
				total, err = r.Like(combine(r.Inner, c.Ctx, next))
			}
		}
		return result.Value(total, err)
	}
}

func dual(c *builtin.Call) (value.Value, error) {
	switch x := c.Arg(0).(type) {
	case *characters.ClassFunction:
		return x.Like(x.Conjugate(c.Ctx))
	case *characters.Row:
		return x.Conjugate(), nil
	}
	return result.Value(repAt(c, 0).Like(repAt(c, 0).Inner.Dual(c.Ctx)))
}

// powering makes the Run of the symmetric power, for the sign 1, or of the exterior one.
func powering(sign int, ofRep func(*inner, context.Context, int) (*inner, error),
	ofFunction func(*character.Function, context.Context, int) (*character.Function, error),
) func(*builtin.Call) (value.Value, error) {
	return func(c *builtin.Call) (value.Value, error) {
		switch x := c.Arg(0).(type) {
		case *characters.ClassFunction:
			return x.Like(ofFunction(x.Function, c.Ctx, c.Int(1)))
		case *characters.Row:
			return result.Value(x.Power(c.Ctx, c.Int(1), sign))
		}
		r := repAt(c, 0)
		if sign < 0 && c.Int(1) > r.Inner.Degree {
			return nil, c.Blamef(1, "the exterior powers past the degree, %d, are 0, and no matrices act on that", r.Inner.Degree)
		}
		return result.Value(r.Like(ofRep(r.Inner, c.Ctx, c.Int(1))))
	}
}

func lift(c *builtin.Call) (value.Value, error) {
	route, err := maps.OntoQuotient(c.Ctx, groupAt(c, 1), c.Arg(0).(value.OnGroup).OnGroup())
	if err != nil {
		return nil, err
	}
	if chi, ok := c.Arg(0).(*characters.ClassFunction); ok {
		return chi.PulledBack(c.Ctx, route)
	}
	return result.Value(repAt(c, 0).PulledBack(c.Ctx, route))
}
