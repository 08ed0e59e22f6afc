package representations

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/value"
	"permrepl/internal/value/algebras"
	"permrepl/internal/value/representations"
	"permrepl/internal/value/subspaces"
)

func algebraBuiltins() []builtin.Builtin {
	const r = "R = group_algebra(S3); "
	return []builtin.Builtin{{
		Name: "group_algebra", Params: param.List{param.Required("G", param.AnyGroup)},
		Summary: "The algebra R of the sums of exact multiples of the elements of G, where R(g) is the element g.",
		Details: "Its elements have + - * / ^, == and sum. A number beside one is that multiple of the identity, and rho(x) is the " +
			"matrix of one in a representation.",
		Examples: []builtin.Example{{r + "(1 + R((1 2)))^2", "2*() + 2*(1 2)"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return algebras.Algebra{Over: groupAt(c, 0)}, nil },
	}, {
		Name: "left_ideal", Params: param.List{param.Required("x", param.Kind[*algebras.Combination]("an element of a group algebra"))},
		Summary:  "The span of the products g*x, as a subspace in the coordinates of regular_representation(G).",
		Examples: []builtin.Example{{r + "dimension(left_ideal(1 + R((1 2))))", "3"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			x := c.Arg(0).(*algebras.Combination)
			g := x.In.Over
			basis, err := representations.RegularBasis(c.Ctx, g)
			if err != nil {
				return nil, err
			}
			ideal, err := x.Terms.LeftIdeal(c.Ctx, g.Domain.Composing(c.Ctx, c.Style()), g.Generators(), basis)
			return result.Of(ideal, err, subspaces.Exact)
		},
	}}
}
