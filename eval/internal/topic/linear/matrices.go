package linear

import (
	"errors"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/fields"
	"permrepl/internal/value/matrices"
)

var oneMatrix = param.List{param.Required("A", param.Matrix)}

func matrix(c *builtin.Call, i int) *matrices.Matrix { return c.Arg(i).(*matrices.Matrix) }

// scalars returns those of the optional field that is the second argument.
func scalars(c *builtin.Call) fields.Scalars {
	if !c.Has(1) {
		return fields.Scalars{}
	}
	return fields.Scalars{Field: field(c, 1)}
}

func matrixBuiltins() []builtin.Builtin {
	noPermutation := param.Matrix
	noPermutation.Accepts = func(v value.Value) bool { return value.Is[*matrices.Matrix](v) || value.Is[*value.List](v) }
	return []builtin.Builtin{{
		Name: "matrix", Extends: true, Params: param.List{param.Required("rows", param.Matrix), param.Required("F", param.Field)},
		Summary:  "The matrix with the given rows and entries in the field F.",
		Details:  "A matrix of elements of a field needs no F. Over a prime field it equals the matrix modulo that prime, whose entries are integers.",
		Examples: []builtin.Example{{"matrix([[w4, 1], [0, 1]], GF(4))^2", "[[w4^2, w4^2], [0, 1]]"}, {"matrix([[3]], GF(5))[1][1] + 3", "1"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			m, err := matrices.In(c.Ctx, scalars(c), c.Arg(0))
			if err != nil {
				return nil, c.Blame(0, err)
			}
			return m, nil
		},
	}, {
		Name: "identity_matrix", Params: param.List{param.Required("n", param.Positive.Within(limit.MatrixRows)), param.Optional("F", param.Field)},
		Summary:  "The n x n identity matrix, with exact entries or over the field F.",
		Examples: []builtin.Example{{"identity_matrix(2)", "[[1, 0], [0, 1]]"}, {"w4 * identity_matrix(2, GF(4))", "[[w4, 0], [0, w4]]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return matrices.Identity(c.Ctx, scalars(c), c.Int(0)), nil
		},
	}, {
		Name: "rank", Extends: true, Params: param.List{param.Required("A", noPermutation)},
		Summary:  "The dimension of the span of the rows of a matrix.",
		Details:  "An element of GL(n, q) or SL(n, q), for a number q, has a permutation's rank; rank(matrix(A)) is that of its matrix.",
		Examples: []builtin.Example{{"M = [[1, 1], [1, -1]]; [rank(matrix(M)), rank(matrix(M, GF(2)))]", "[2, 1]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			rank, err := matrix(c, 0).Rank(c.Ctx)
			return value.NewInt(rank), err
		},
	}, {
		Name: "eigenvalues", Params: oneMatrix,
		Summary: "The sorted list of the eigenvalues of a square matrix, with their repeats.",
		Details: "Over a finite field they may lie in a larger one. Exact ones are found if they are rational, roots of unity or on the diagonal, " +
			"and so are two more that a square root of a rational gives; any others are an error.",
		Examples: []builtin.Example{
			{"eigenvalues(matrix([[0, -1], [1, 0]]))", "[-E(4), E(4)]"}, {"eigenvalues(matrix([[0, 1], [1, 1]], GF(2)))", "[w4, w4^2]"},
		},
		Run: eigenvalues,
	}, {
		Name: "tensor_product", Aliases: []string{"kronecker_product"},
		Params:   param.List{param.Required("A", param.Matrix), param.Required("B", param.Matrix)},
		Summary:  "The Kronecker product: each entry of A is replaced by that multiple of B.",
		Examples: []builtin.Example{{"tensor_product(matrix([[1, 2]]), identity_matrix(2))", "[[1, 0, 2, 0], [0, 1, 0, 2]]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return result.Value(matrix(c, 0).Tensor(c.Ctx, matrix(c, 1)))
		},
	}}
}

func eigenvalues(c *builtin.Call) (value.Value, error) {
	found, err := matrix(c, 0).Eigenvalues(c.Ctx)
	if errors.Is(err, linear.ErrNotFound) {
		return nil, c.Blame(0, err).WithHint("they are found if they are rational or roots of unity; eigenspace(A, x) tests any number x")
	}
	if err == nil {
		err = value.SortBy(c.Ctx, found, func(x value.Value) value.Value { return x })
	}
	return value.NewList(found...), err
}
