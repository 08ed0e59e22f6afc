package matrices

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/support/hint"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/fields"
	"permrepl/internal/value/residues"
)

// An operation makes a matrix from two others.
type operation[T any] func(m linear.Matrix[T], r linear.Ring[T], n linear.Matrix[T]) linear.Matrix[T]

type (
	exactRows = linear.Matrix[linear.Number]
	wordRows  = linear.Matrix[finite.Element]
)

// combine applies whichever operation suits two matrices of one characteristic.
func combine(ctx context.Context, m, n *Matrix, exact operation[linear.Number], words operation[finite.Element]) (*Matrix, error) {
	m, n, err := together(ctx, m, n)
	if err != nil {
		return nil, err
	}
	if m.over.IsExact() {
		r := linear.Exact(ctx)
		rows := exact(m.exact, r, n.exact)
		return Exact(rows), r.Err()
	}
	rows := words(m.words, m.over.Ring(ctx), n.words)
	return &Matrix{over: m.over, words: rows}, ctx.Err()
}

// Tensor returns the Kronecker product.
func (m *Matrix) Tensor(ctx context.Context, n *Matrix) (*Matrix, error) {
	if m.over.Characteristic() != n.over.Characteristic() {
		return nil, mismatch("a tensor product", m, n)
	}
	if err := limit.MatrixRows.Check(max(m.Len()*n.Len(), m.Columns()*n.Columns())); err != nil {
		return nil, err
	}
	return combine(ctx, m, n, exactRows.Tensor, wordRows.Tensor)
}

func (m *Matrix) checkSquare(what string) error {
	if m.Len() != m.Columns() {
		return fmt.Errorf("only a square matrix has %s, and this is %s", what, m.shape())
	}
	return nil
}

// Transpose returns the matrix whose rows are the columns of m.
func (m *Matrix) Transpose() *Matrix {
	return &Matrix{over: m.over, exact: m.exact.Transpose(), words: m.words.Transpose()}
}

// Trace returns the sum of the diagonal.
func (m *Matrix) Trace(ctx context.Context) (value.Value, error) {
	return m.invariant(ctx, "a trace", exactRows.Trace, wordRows.Trace)
}

// Determinant returns the determinant.
func (m *Matrix) Determinant(ctx context.Context) (value.Value, error) {
	return m.invariant(ctx, "a determinant", exactRows.Determinant, wordRows.Determinant)
}

// invariant returns a number that a square matrix has: modulo n, as a residue.
func (m *Matrix) invariant(ctx context.Context, what string,
	exact func(exactRows, linear.Ring[linear.Number]) linear.Number, words func(wordRows, linear.Ring[finite.Element]) finite.Element,
) (value.Value, error) {
	if err := m.checkSquare(what); err != nil {
		return nil, err
	}
	if m.over.IsExact() {
		r := linear.Exact(ctx)
		x := exact(m.exact, r)
		return value.NewCyclotomic(x), r.Err()
	}
	x := m.over.Entry(words(m.words, m.over.Ring(ctx)))
	if m.over.Field != nil || ctx.Err() != nil {
		return x, ctx.Err()
	}
	return residues.Reduce(ctx, x, m.over.Modulus)
}

// OverField returns the matrix with a field for its scalars, for a question that needs one.
func (m *Matrix) OverField(ctx context.Context, what string) (*Matrix, error) {
	if m.over.Modulus == 0 {
		return m, nil
	}
	f, rows, ok := m.Finite(ctx)
	if ok {
		return Over(f, rows), nil
	}
	err := fmt.Errorf("%s needs a field, and the integers modulo %d are none", what, m.over.Modulus)
	if _, degree, _ := finite.Shape(ctx, m.over.Modulus); degree > 1 {
		err = hint.With(err, "matrix(rows, GF(%d)) is over the field with %[1]d elements", m.over.Modulus)
	}
	return nil, cmp.Or(ctx.Err(), err)
}

// Rank returns the dimension of the span of the rows.
func (m *Matrix) Rank(ctx context.Context) (int, error) {
	m, err := m.OverField(ctx, "a rank")
	if err != nil {
		return 0, err
	}
	if m.over.IsExact() {
		r := linear.Exact(ctx)
		rank := m.exact.Rank(r)
		return rank, r.Err()
	}
	rank := m.words.Rank(m.over.Ring(ctx))
	return rank, ctx.Err()
}

// Eigenvalues returns them with their repeats, in no order.
func (m *Matrix) Eigenvalues(ctx context.Context) ([]value.Value, error) {
	m, err := m.OverField(ctx, "a list of eigenvalues")
	if err == nil {
		err = m.checkSquare("eigenvalues")
	}
	if err != nil {
		return nil, err
	}
	if m.over.IsExact() {
		found, err := linear.Eigenvalues(ctx, m.exact)
		return value.Each(found, value.NewCyclotomic), err
	}
	found, err := linear.FiniteEigenvalues(ctx, m.over.Field, m.words)
	return value.Each(found, func(x linear.Root) fields.Scalar { return fields.Element(x.Field, x.Element) }), err
}

func (m *Matrix) inverse(ctx context.Context) (*Matrix, error) {
	inverse := &Matrix{over: m.over}
	var ok bool
	var err error
	if m.over.IsExact() {
		r := linear.Exact(ctx)
		inverse.exact, ok = m.exact.Inverse(r)
		err = r.Err()
	} else {
		inverse.words, ok = m.words.Inverse(m.over.Ring(ctx))
	}
	if err := cmp.Or(err, ctx.Err()); ok || err != nil {
		return inverse, err
	}
	det, err := m.Determinant(ctx)
	if err != nil {
		return nil, err
	}
	return nil, fmt.Errorf("%s has no inverse: its determinant is %s", value.CiteInGroup(ctx, m), value.Cite(ctx, det))
}

// Power implements value.Member.
func (m *Matrix) Power(ctx context.Context, k *big.Int) (value.Value, error) {
	err := m.checkSquare("powers")
	if err == nil && k.Sign() < 0 {
		m, err = m.inverse(ctx)
	}
	if err != nil {
		return nil, err
	}
	k = new(big.Int).Abs(k)
	if m.over.IsExact() {
		power, err := linear.ExactPower(ctx, m.exact, k)
		return Exact(power), err
	}
	power := m.words.Power(m.over.Ring(ctx), k)
	return &Matrix{over: m.over, words: power}, ctx.Err()
}

// Order implements value.Periodic.
func (m *Matrix) Order(ctx context.Context) (*big.Int, error) {
	err := m.checkSquare("an order, or a place in a group")
	if err == nil {
		_, err = m.inverse(ctx)
	}
	switch {
	case err != nil:
		return nil, err
	case m.over.Field != nil:
		return linear.FiniteOrder(ctx, m.over.Field, m.words)
	case m.over.Modulus != 0:
		return linear.ModularOrder(ctx, m.over.Modulus, m.words)
	}
	order, err := linear.ExactOrder(ctx, m.exact)
	if order == nil && err == nil {
		err = hint.With(fmt.Errorf("%s has infinite order", value.Cite(ctx, m)), "det(A) is its determinant")
	}
	return order, err
}

// Galois returns the image of an exact matrix under the automorphism that raises roots of unity to the power k, which must be
// prime to the conductor of every entry.
func (m *Matrix) Galois(k int) *Matrix {
	if !m.over.IsExact() {
		return m
	}
	return Exact(linear.Map(m.exact, func(x *cyclotomic.Number) *cyclotomic.Number { return x.Galois(k) }))
}
