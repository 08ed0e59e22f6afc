// Package matrices has matrices, and the groups that they generate.
package matrices

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"permrepl/internal/core/matrix"
	"permrepl/internal/support/hint"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// Matrix is a matrix of exact numbers, or of integers modulo n.
type Matrix struct {
	rows    matrix.Matrix[value.Value]
	modulus int // 0 for exact entries
}

// New returns the matrix with the given rows, which are a list of lists or a matrix. A modulus of 0 means none.
func New(ctx context.Context, rows value.Value, modulus int) (*Matrix, error) {
	given, ok := value.EntriesOf(rows)
	if !ok || len(given) == 0 {
		return nil, hint.With(errors.New("a matrix is made from a list of rows"), "write matrix([[1, 1], [0, 1]])")
	}
	entries := make([][]value.Value, len(given))
	for i, row := range given {
		switch entries[i], ok = value.EntriesOf(row); {
		case !ok || len(entries[i]) == 0:
			return nil, hint.With(fmt.Errorf("each row is a list of numbers, and row %d is %s", i+1, value.Cite(ctx, row)), "write matrix([[1, 1], [0, 1]])")
		case len(entries[i]) != len(entries[0]):
			return nil, fmt.Errorf("row 1 has %s, but row %d has %d", value.Count(len(entries[0]), "number"), i+1, len(entries[i]))
		}
		if odd := value.FirstNot(entries[i], func(v value.Value) bool { return value.IsScalar(value.AsNumber(v)) }); odd != nil {
			return nil, fmt.Errorf("the entries of a matrix are numbers, and %s is %s", value.Cite(ctx, odd), odd.Noun())
		}
	}
	if err := limit.MatrixRows.Check(max(len(entries), len(entries[0]))); err != nil {
		return nil, err
	}
	r := &ring{ctx: ctx, modulus: modulus}
	return r.matrix(matrix.New(len(entries), len(entries[0]), func(i, j int) value.Value { return r.reduce(value.AsNumber(entries[i][j])) }))
}

// As returns the matrix that v is, stands for or has the rows of, and nil for an element that has none.
func As(ctx context.Context, v value.Value) (value.Value, error) {
	v, err := value.Meaning(ctx, v)
	if err != nil || value.Is[*Matrix](v) {
		return v, err
	}
	if !value.Is[*value.List](v) {
		return nil, nil
	}
	m, err := New(ctx, v, 0)
	if err != nil {
		return nil, err
	}
	return m, nil
}

func (r *ring) matrix(rows matrix.Matrix[value.Value]) (*Matrix, error) {
	return &Matrix{rows, r.modulus}, r.err
}

func (m *Matrix) ring(ctx context.Context) *ring { return &ring{ctx: ctx, modulus: m.modulus} }

// readMatrix returns rows, a matrix or the identity as a matrix of the given shape and modulus, if it is one.
func readMatrix(ctx context.Context, v value.Value, rows, columns, modulus int) (*Matrix, bool, error) {
	v, err := value.Meaning(ctx, v)
	m, isMatrix := v.(*Matrix)
	if p, ok := v.(value.Perm); ok && p.IsIdentity() {
		m = &Matrix{matrix.Identity[value.Value](&ring{ctx: ctx, modulus: modulus}, rows), modulus}
	} else if !isMatrix && err == nil {
		if m, err = New(ctx, v, modulus); err != nil {
			return nil, false, ctx.Err() // other data is not a matrix, and that is no fault
		}
	}
	return m, err == nil && m.modulus == modulus && len(m.rows) == rows && m.rows.Columns() == columns, err
}

// Noun implements value.Value.
func (*Matrix) Noun() string { return "a matrix" }

// Form implements value.Value.
func (m *Matrix) Form(context.Context, value.Style) (value.Form, error) {
	return value.Array(m.rows), nil
}

// Modulus returns 0 for exact entries.
func (m *Matrix) Modulus() int { return m.modulus }

// Qualifier implements value.Qualified.
func (m *Matrix) Qualifier() string { return modulo(m.modulus) }

func modulo(modulus int) string {
	if modulus == 0 {
		return ""
	}
	return fmt.Sprintf("modulo %d", modulus)
}

// Remark implements value.Remarked.
func (m *Matrix) Remark(context.Context, value.Style) string { return m.Qualifier() }

// ParentName implements value.Parented.
func (m *Matrix) ParentName() string { return parentModulo(m.modulus) }

func parentModulo(modulus int) string { return strings.TrimSpace("matrices " + modulo(modulus)) }

// Fields implements value.Recorded.
func (m *Matrix) Fields(context.Context, value.Style) (value.Record, error) {
	if m.modulus == 0 {
		return value.Record{{Name: "rows", Value: m.Plain()}}, nil
	}
	return value.Record{{Name: "rows", Value: m.Plain()}, {Name: "modulus", Value: value.NewInt(m.modulus)}}, nil
}

// Source implements value.Sourced.
func (m *Matrix) Source(ctx context.Context) (string, error) {
	if m.modulus == 0 {
		return value.SourceOfCall(ctx, "matrix", m.Plain())
	}
	return value.SourceOfCall(ctx, "matrix", m.Plain(), value.NewInt(m.modulus))
}

// GAP implements value.InGAP.
func (m *Matrix) GAP(context.Context) (value.Form, error) {
	if m.modulus == 0 {
		return value.Array(m.rows), nil
	}
	return value.Row{value.Array(m.rows), value.Symbol(fmt.Sprintf(" * One(Integers mod %d)", m.modulus))}, nil
}

// Entries implements value.Indexed.
func (m *Matrix) Entries() []value.Value { return value.Array(m.rows).Rows().Items() }

// Len returns the number of rows.
func (m *Matrix) Len() int { return len(m.rows) }

func (m *Matrix) shape() string {
	return strings.TrimSpace(fmt.Sprintf("%d x %d %s", len(m.rows), m.rows.Columns(), m.Qualifier()))
}

func (m *Matrix) checkSquare(what string) error {
	if len(m.rows) != m.rows.Columns() {
		return fmt.Errorf("only a square matrix has %s, and this is %s", what, m.shape())
	}
	return nil
}

// Transpose returns the matrix whose rows are the columns of m.
func (m *Matrix) Transpose() *Matrix { return &Matrix{m.rows.Transpose(), m.modulus} }

// Trace returns the sum of the diagonal.
func (m *Matrix) Trace(ctx context.Context) (value.Value, error) {
	if err := m.checkSquare("a trace"); err != nil {
		return nil, err
	}
	r := m.ring(ctx)
	return r.scalar(m.rows.Trace(r))
}

// Determinant returns the determinant. Modulo n it is found over the integers, since n need not be a prime.
func (m *Matrix) Determinant(ctx context.Context) (value.Value, error) {
	if err := m.checkSquare("a determinant"); err != nil {
		return nil, err
	}
	exact := &ring{ctx: ctx}
	d := m.rows.Determinant(exact)
	if exact.err != nil {
		return nil, exact.err
	}
	return m.ring(ctx).scalar(d)
}

func (m *Matrix) inverse(ctx context.Context) (*Matrix, error) {
	exact, r := &ring{ctx: ctx}, m.ring(ctx)
	d, scaled := m.rows.ScaledInverse(exact)
	if exact.err != nil {
		return nil, exact.err
	}
	factor := r.Quo(value.NewInt(1), d)
	if r.err != nil {
		det, err := m.Determinant(ctx)
		return nil, cmp.Or(err, ctx.Err(), fmt.Errorf("%s has no inverse: its determinant is %s", value.CiteInGroup(ctx, m), value.Cite(ctx, det)))
	}
	return (&Matrix{scaled, m.modulus}).scaled(ctx, factor)
}

func (m *Matrix) scaled(ctx context.Context, factor value.Value) (*Matrix, error) {
	r := m.ring(ctx)
	return r.matrix(matrix.New(len(m.rows), m.rows.Columns(), func(i, j int) value.Value { return r.Mul(factor, m.rows[i][j]) }))
}

// Operate implements value.Operand. Powers and conjugates follow from Member.
func (m *Matrix) Operate(ctx context.Context, _ value.Style, op value.Op, a, b value.Value) (value.Value, error) {
	switch {
	case a == nil:
		return m.scaled(ctx, value.NewInt(-1))
	case op == value.Times && value.IsScalar(value.AsNumber(a)):
		return m.scaled(ctx, value.AsNumber(a))
	case op == value.Times && value.IsScalar(value.AsNumber(b)):
		return m.scaled(ctx, value.AsNumber(b))
	case op == value.Over && value.IsScalar(b):
		r := m.ring(ctx)
		if factor := r.Quo(value.NewInt(1), b); r.err == nil {
			return m.scaled(ctx, factor)
		}
		return nil, r.err
	case op == value.Times && a == value.Value(m) && isVector(b):
		return m.apply(ctx, b)
	case op != value.Plus && op != value.Minus && op != value.Times:
		return nil, value.ErrUndefined
	}
	x, err := m.beside(ctx, a)
	if err != nil {
		return nil, err
	}
	y, err := m.beside(ctx, b)
	if err != nil {
		return nil, err
	}
	fits := len(x.rows) == len(y.rows) && x.rows.Columns() == y.rows.Columns()
	if op == value.Times {
		fits = x.rows.Columns() == len(y.rows)
	}
	r := m.ring(ctx)
	switch {
	case !fits || x.modulus != y.modulus:
		return nil, fmt.Errorf("%s does not work on matrices that are %s and %s", op, x.shape(), y.shape())
	case op == value.Times:
		return r.matrix(x.rows.Times(r, y.rows))
	}
	return r.matrix(matrix.New(len(x.rows), x.rows.Columns(), func(i, j int) value.Value { return r.operate(op, x.rows[i][j], y.rows[i][j]) }))
}

// beside returns an operand as a matrix, reading rows with the modulus of m.
func (m *Matrix) beside(ctx context.Context, v value.Value) (*Matrix, error) {
	if other, ok := v.(*Matrix); ok {
		return other, nil
	}
	if value.Is[*value.List](v) && !isVector(v) {
		return New(ctx, v, m.modulus)
	}
	return nil, value.ErrUndefined
}

// TimesVectors is the action of a matrix on column vectors, and on sets and lists of them.
func TimesVectors(ctx context.Context, g, x value.Value) (value.Value, error) {
	if isVector(x) {
		return g.(*Matrix).apply(ctx, x)
	}
	if c, ok := x.(value.PermCollection); ok {
		var err error
		if x, err = value.SetOf(ctx, c); err != nil {
			return nil, err
		}
	}
	if _, listed := value.Listed(x); !listed {
		return nil, fmt.Errorf("a matrix acts on vectors, and sets or lists of them, but not on %s", value.Cite(ctx, x))
	}
	return value.MapItems(ctx, x, func(item value.Value) (value.Value, error) { return TimesVectors(ctx, g, item) })
}

func isVector(v value.Value) bool {
	entries, ok := value.EntriesOf(v)
	return ok && len(entries) > 0 && value.FirstNot(entries, func(x value.Value) bool { return value.IsScalar(value.AsNumber(x)) }) == nil
}

// apply returns m times a column vector: a list, or an element of a product of residues, which it stays.
func (m *Matrix) apply(ctx context.Context, vector value.Value) (value.Value, error) {
	entries, _ := value.EntriesOf(vector)
	if len(entries) != m.rows.Columns() {
		return nil, fmt.Errorf("a matrix that is %s takes a vector of %s, not %d", m.shape(), value.Count(m.rows.Columns(), "number"), len(entries))
	}
	r := m.ring(ctx)
	image := value.NewList(m.rows.Apply(r, value.Each(entries, value.AsNumber))...)
	if r.err != nil {
		return nil, r.err
	}
	return value.ReadLike(ctx, vector, image)
}

// Plain implements value.StandIn.
func (m *Matrix) Plain() value.Value { return value.Array(m.rows).Rows() }

// Adopt implements value.Adopter.
func (m *Matrix) Adopt(ctx context.Context, v value.Value) (value.Value, bool, error) {
	return readMatrix(ctx, v, len(m.rows), m.rows.Columns(), m.modulus)
}

// Times implements value.Member.
func (m *Matrix) Times(ctx context.Context, s value.Style, other value.Value) (value.Value, error) {
	return m.Operate(ctx, s, value.Times, m, other)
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
	r, exponent := m.ring(ctx), new(big.Int).Abs(k)
	power := matrix.Identity[value.Value](r, len(m.rows))
	for bit := exponent.BitLen() - 1; bit >= 0 && r.err == nil; bit-- {
		if power = power.Times(r, power); exponent.Bit(bit) == 1 {
			power = power.Times(r, m.rows)
		}
	}
	return r.matrix(power)
}

// Family implements value.Ordered.
func (*Matrix) Family() value.Family { return value.AmongLists }

// CompareTo implements value.Ordered.
func (m *Matrix) CompareTo(c *value.Comparer, other value.Value) int {
	n := other.(*Matrix)
	return cmp.Or(slices.CompareFunc(m.rows, n.rows, func(a, b []value.Value) int { return slices.CompareFunc(a, b, c.Compare) }),
		cmp.Compare(m.modulus, n.modulus))
}
