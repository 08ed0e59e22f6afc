package representations

import (
	"context"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/structure/irreducible"
	"permrepl/internal/value"
	"permrepl/internal/value/subspaces"
)

func questionBuiltins() []builtin.Builtin {
	const modular = "rho = permutation_representation(S3, GF(3)); "
	return []builtin.Builtin{{
		Name: "degree", Extends: true, Params: oneRep,
		Summary:  "The size of the matrices of a representation.",
		Examples: []builtin.Example{{natural + "degree(rho)", "3"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return value.NewInt(repAt(c, 0).Inner.Degree), nil },
	}, {
		Name: "character", Extends: true, Params: oneRep,
		Summary:  "The character of a complex representation: the trace of its matrices.",
		Examples: []builtin.Example{{natural + "character(rho)", "[3, 1, 0]"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Value(repAt(c, 0).Character(c.Ctx)) },
	}, {
		Name: "is_irreducible", Extends: true, Params: oneRep,
		Summary:  "Whether 0 and the whole space are the only invariant subspaces, over the complex numbers or the finite field of rho.",
		Examples: []builtin.Example{{square + "is_irreducible(rho)", "true"}},
		Run:      asking((*inner).IsIrreducible),
		Explain:  explainIrreducible,
	}, {
		Name: "is_indecomposable", Params: oneRep,
		Summary:  "Whether the space is no direct sum of two smaller invariant subspaces.",
		Details:  "By Maschke's theorem that is the same as irreducible, unless the characteristic divides the order of the group.",
		Examples: []builtin.Example{{modular + "[is_irreducible(rho), is_indecomposable(rho)]", "[false, true]"}},
		Run:      asking((*inner).IsIndecomposable),
		Explain:  explainIndecomposable,
	}, {
		Name: "is_equivalent", Params: twoReps,
		Summary:  "Whether a change of basis turns rho into sigma.",
		Examples: []builtin.Example{{square + "is_equivalent(rho, dual(rho))", "true"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			sigma, err := repAt(c, 0).Beside(c.Ctx, repAt(c, 1))
			if err != nil {
				return nil, err
			}
			return result.Bool(repAt(c, 0).Inner.IsEquivalent(c.Ctx, sigma))
		},
		Explain: explainEquivalent,
	}, {
		Name: "intertwiners", Params: twoReps,
		Summary:  "A basis of the matrices T with T * rho(g) == sigma(g) * T for all g.",
		Examples: []builtin.Example{{square + "intertwiners(rho, rho)", "[[[1, 0], [0, 1]]]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			all, err := repAt(c, 0).Intertwiners(c.Ctx, repAt(c, 1))
			return result.Value(value.NewList(all...), err)
		},
		Explain: explainIntertwiners,
	}, {
		Name: "irreducible_subspaces", Params: param.List{param.Required("rho", aRep), param.Optional("over", param.Text)},
		Summary: "Irreducible invariant subspaces whose direct sum is the whole space, by rising dimension.",
		Details: `With "real" they are irreducible over the real numbers, and the matrices must be real. Over a finite field it is an ` +
			"error if there are no such subspaces.",
		Examples: []builtin.Example{
			{natural + "[basis(W) for W in irreducible_subspaces(rho)]", "[[[1, 1, 1]], [[1, 0, -1], [0, 1, -1]]]"},
			{`[dimension(W) for W in irreducible_subspaces(regular_representation(Z4), "real")]`, "[1, 1, 2]"},
		},
		Run: func(c *builtin.Call) (value.Value, error) {
			all, err := irreducibleSubspaces(c)
			return result.Value(value.NewList(all...), err)
		},
		Explain: explainProjections,
	}, {
		Name: "subrepresentation", Params: param.List{param.Required("rho", aRep), param.Required("W", param.Subspace)},
		Summary:  "The action of rho on an invariant subspace W, in the basis that basis(W) gives.",
		Examples: []builtin.Example{{natural + "subrepresentation(rho, span([[1, -1, 0], [0, 1, -1]]))((1 2))", "[[0, 1], [1, 0]]"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Value(subrepresentation(c)) },
		Explain:  explainComplement,
	}, {
		Name: "composition_factors", Extends: true, Params: oneRep,
		Summary:  "The irreducible representations in a composition series of rho, by rising degree.",
		Examples: []builtin.Example{{modular + "[degree(f) for f in composition_factors(rho)]", "[1, 1, 1]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			factors, err := irreducible.Factors(c.Ctx, repAt(c, 0).Inner)
			return result.List(factors, err, func(factor *inner) *rep {
				r, _ := repAt(c, 0).Like(factor, nil)
				return r
			})
		},
	}}
}

func asking(question func(*inner, context.Context) (bool, error)) func(*builtin.Call) (value.Value, error) {
	return func(c *builtin.Call) (value.Value, error) { return result.Bool(question(repAt(c, 0).Inner, c.Ctx)) }
}

func irreducibleSubspaces(c *builtin.Call) ([]value.Value, error) {
	switch {
	case !c.Has(1):
	case c.Text(1) != "real" && c.Text(1) != "complex":
		return nil, c.Blamef(1, `the subspaces may be "real" or "complex", and this is %s`, c.Brief(c.Arg(1)))
	case repAt(c, 0).Inner.Field != nil:
		return nil, c.Blamef(1, "a representation over %v has no %s subspaces", repAt(c, 0).Inner.Field, c.Text(1))
	}
	return repAt(c, 0).IrreducibleSubspaces(c.Ctx, c.Has(1) && c.Text(1) == "real")
}

func subrepresentation(c *builtin.Call) (*rep, error) {
	sub, err := repAt(c, 0).Sub(c.Ctx, c.Style(), c.Arg(1).(*subspaces.Subspace))
	if err != nil {
		return nil, c.Blame(1, err)
	}
	return sub, nil
}
