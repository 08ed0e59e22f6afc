package linear

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/value"
	"permrepl/internal/value/fields"
	"permrepl/internal/value/matrices"
	"permrepl/internal/value/subspaces"
)

func subspace(c *builtin.Call, i int) *subspaces.Subspace { return c.Arg(i).(*subspaces.Subspace) }

func subspaceBuiltins() []builtin.Builtin {
	one := param.List{param.Required("W", param.Subspace)}
	vectors := param.Either("a list or set of vectors", param.Kind[*matrices.Matrix](""), param.Collection)
	several := param.Type{Noun: "a list or set of subspaces", Accepts: func(v value.Value) bool {
		first, _ := value.Ends(v)
		items, listed := []value.Value(nil), value.Is[*subspaces.Subspace](first)
		if listed {
			items, listed = value.Listed(v)
		}
		return listed && value.FirstNot(items, value.Is[*subspaces.Subspace]) == nil
	}}
	return []builtin.Builtin{{
		Name: "span", Params: param.List{param.Required("vectors", vectors), param.Optional("F", param.Field)},
		Summary: "The subspace that the vectors span, over the exact numbers or the field F.",
		Details: "Subspaces have v in W, V <= W, V + W and A * W, and may be in sets, orbit and stabilizer. Over a finite field a loop lists one.",
		Examples: []builtin.Example{
			{"span([[2, 4], [1, 2]])", "span([[1, 2]])"}, {"F = GF(4); len(orbit(GL(2, F), span([[1, 0]], F)))", "5"},
		},
		Run: span,
	}, {
		Name: "dimension", Aliases: []string{"dim"}, Params: one,
		Summary:  "The number of vectors in a basis of a subspace.",
		Examples: []builtin.Example{{"dimension(span([[1, 0, 1], [0, 1, 1], [1, 1, 0]], GF(2)))", "2"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return value.NewInt(subspace(c, 0).Dimension()), nil },
	}, {
		Name: "basis", Params: one,
		Summary:  "The basis of a subspace in reduced echelon form, each vector with a leading 1.",
		Examples: []builtin.Example{{"basis(span([[2, 4, 0], [1, 2, 1]]))", "[[1, 2, 0], [0, 0, 1]]"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return subspace(c, 0).Basis(), nil },
	}, {
		Name: "nullspace", Params: oneMatrix,
		Summary:  "The subspace of the column vectors v with A * v = 0.",
		Examples: []builtin.Example{{"nullspace(matrix([[1, 1, 1]]))", "span([[1, 0, -1], [0, 1, -1]])"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return result.Value(subspaces.Nullspace(c.Ctx, matrix(c, 0)))
		},
	}, {
		Name: "eigenspace", Params: param.List{param.Required("A", param.Matrix), param.Required("x", param.Type{Noun: "a number", Accepts: fields.IsEntry})},
		Summary:  "The subspace of the column vectors v with A * v = x * v.",
		Examples: []builtin.Example{{"eigenspace(matrix([[0, -1], [1, 0]]), E(4))", "span([[1, -E(4)]])"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			shifted, err := matrix(c, 0).Shifted(c.Ctx, c.Arg(1))
			if err != nil {
				return nil, err
			}
			return result.Value(subspaces.Nullspace(c.Ctx, shifted))
		},
	}, {
		Name: "intersection", Extends: true, Params: param.List{param.Required("W", param.Subspace), param.Rest("more", param.Subspace)},
		Summary:  "The subspace of the vectors that lie in all of the subspaces.",
		Examples: []builtin.Example{{"intersection(span([[1, 0, 0], [0, 1, 1]]), nullspace(matrix([[1, 1, 0]])))", "span([[1, -1, -1]])"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return intersection(c, c.Rest(0)) },
	}, {
		Name: "intersection", Extends: true, Params: param.List{param.Required("L", several)},
		Summary:  "The same for the subspaces in a list.",
		Examples: []builtin.Example{{"dimension(intersection([span([[1, 0]]), span([[0, 1]])]))", "0"}},
		Run:      builtin.OfItems(intersection),
	}, {
		Name: "random", Extends: true, Params: one,
		Summary:  "A uniformly random vector of a subspace over a finite field.",
		Examples: []builtin.Example{{"W = span([[1, 2, 3]], GF(101)); random(W) in W", "true"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return subspace(c, 0).Random(c.Ctx, c.Random()) },
	}}
}

func intersection(c *builtin.Call, all []value.Value) (value.Value, error) {
	common := all[0].(*subspaces.Subspace)
	for _, w := range all[1:] {
		var err error
		if common, err = common.Intersection(c.Ctx, w.(*subspaces.Subspace)); err != nil {
			return nil, err
		}
	}
	return common, nil
}

func span(c *builtin.Call) (value.Value, error) {
	m, isMatrix := c.Arg(0).(*matrices.Matrix)
	var err error
	if !isMatrix {
		var vectors []value.Value
		if vectors, err = c.Items(0); err != nil {
			return nil, err
		}
		if len(vectors) == 0 {
			return nil, c.Blamef(0, "with no vectors, their length is not known").WithHint("the subspace 0 is the span of a vector of zeros")
		}
		if odd := value.FirstNot(vectors, matrices.IsVector); odd != nil {
			return nil, c.Blamef(0, "span takes a list of vectors, and %s is none", c.Brief(odd)).WithHint("write span([[1, 0]]) for one vector")
		}
		m, err = matrices.OfVectors(c.Ctx, scalars(c), vectors)
	} else if c.Has(1) {
		m, err = matrices.In(c.Ctx, scalars(c), m)
	}
	if err != nil {
		return nil, c.Blame(0, err)
	}
	return result.Value(subspaces.Span(c.Ctx, m))
}
