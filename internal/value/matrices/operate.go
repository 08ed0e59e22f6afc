package matrices

import (
	"context"
	"fmt"

	"permrepl/internal/algebra/linear"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
	"permrepl/internal/value/fields"
)

// Operate implements value.Operand. Powers and conjugates follow from value.Member.
func (m *Matrix) Operate(ctx context.Context, _ value.Style, op value.Op, a, b value.Value) (value.Value, error) {
	switch {
	case a == nil:
		return m.scaled(ctx, value.NewInt(-1))
	case op == value.Times && fields.IsEntry(a):
		return m.scaled(ctx, a)
	case op == value.Times && fields.IsEntry(b):
		return m.scaled(ctx, b)
	case op == value.Over && (value.IsScalar(b) || value.Is[fields.Scalar](b)):
		factor, err := value.Operate(ctx, value.Style{}, value.Over, value.NewInt(1), b)
		if err != nil {
			return nil, err
		}
		return m.scaled(ctx, factor)
	case op == value.Times && a == value.Value(m) && IsVector(b):
		return m.apply(ctx, b)
	case op != value.Plus && op != value.Minus && op != value.Times:
		return nil, value.ErrUndefined
	}
	x, err := m.operand(ctx, a)
	if err != nil {
		return nil, err
	}
	y, err := m.operand(ctx, b)
	if err != nil {
		return nil, err
	}
	fits := x.Len() == y.Len() && x.Columns() == y.Columns()
	if op == value.Times {
		fits = x.Columns() == y.Len()
	}
	switch {
	case !fits || x.over.Characteristic() != y.over.Characteristic():
		return nil, mismatch(string(op), x, y)
	case op == value.Times:
		return combine(ctx, x, y, exactRows.Times, wordRows.Times)
	case op == value.Plus:
		return combine(ctx, x, y, exactRows.Plus, wordRows.Plus)
	}
	return combine(ctx, x, y, exactRows.Minus, wordRows.Minus)
}

func mismatch(what string, x, y *Matrix) error {
	err := fmt.Errorf("%s does not work on matrices that are %s and %s", what, x.shape(), y.shape())
	if x.over.IsExact() {
		x, y = y, x
	}
	if x.over.Field != nil && y.over.IsExact() {
		return hint.With(err, "matrix(A, %s) takes a matrix of integers to that field", x.over.Field)
	}
	return err
}

// Times implements value.Member.
func (m *Matrix) Times(ctx context.Context, s value.Style, other value.Value) (value.Value, error) {
	return m.Operate(ctx, s, value.Times, m, other)
}

// operand returns a matrix as it is, and reads rows beside the entries of m.
func (m *Matrix) operand(ctx context.Context, v value.Value) (*Matrix, error) {
	if other, ok := v.(*Matrix); ok {
		return other, nil
	}
	if value.Is[*value.List](v) && !IsVector(v) {
		return beside(ctx, m.over, v)
	}
	return nil, value.ErrUndefined
}

// withRow returns m and a matrix of one row, with the same scalars. An element of a finite field takes an exact m to that field.
func (m *Matrix) withRow(ctx context.Context, entries ...value.Value) (same, row *Matrix, err error) {
	if row, err = beside(ctx, m.over, value.NewList(value.NewList(entries...))); err != nil {
		return nil, nil, err
	}
	if same, ok := m.Within(row.over); ok {
		return same, row, nil
	}
	same, err = In(ctx, row.over, m)
	return same, row, err
}

func (m *Matrix) scaled(ctx context.Context, factor value.Value) (value.Value, error) {
	m, c, err := m.withRow(ctx, factor)
	if err != nil {
		return nil, err
	}
	return combine(ctx, c, m, exactRows.Tensor, wordRows.Tensor)
}

// Shifted returns a square matrix minus x times the identity.
func (m *Matrix) Shifted(ctx context.Context, x value.Value) (*Matrix, error) {
	if err := m.checkSquare("eigenvectors"); err != nil {
		return nil, err
	}
	m, c, err := m.withRow(ctx, x)
	if err == nil {
		c, err = c.Tensor(ctx, Identity(ctx, m.over, m.Len()))
	}
	if err != nil {
		return nil, err
	}
	return combine(ctx, m, c, exactRows.Minus, wordRows.Minus)
}

// IsVector reports whether v is a list or a tuple of numbers or of elements of a field.
func IsVector(v value.Value) bool {
	if value.Is[*Matrix](v) {
		return false
	}
	entries, ok := value.EntriesOf(v)
	return ok && len(entries) > 0 && value.FirstNot(entries, fields.IsEntry) == nil
}

// apply returns m times a column vector: a list, or an element of a product of residues, which it stays.
func (m *Matrix) apply(ctx context.Context, vector value.Value) (value.Value, error) {
	entries, _ := value.EntriesOf(vector)
	if len(entries) != m.Columns() {
		return nil, fmt.Errorf("a matrix that is %s takes a vector of %s, not %d", m.shape(), value.Count(m.Columns(), "number"), len(entries))
	}
	m, row, err := m.withRow(ctx, entries...)
	if err == nil {
		row, err = combine(ctx, m, row, applyToRow, applyToRow)
	}
	if err != nil {
		return nil, err
	}
	if value.FirstNot(entries, isOwnEntry) != nil { // residues read integers
		return value.ReadLike(ctx, vector, row.array(row.over.Plain).Rows().At(0))
	}
	return row.row(0), nil
}

// isOwnEntry reports whether v is an exact number or an element of a field, and no element of a group that stands for one.
func isOwnEntry(v value.Value) bool {
	return value.IsScalar(v) || value.Is[fields.Scalar](v)
}

func applyToRow[T any](m linear.Matrix[T], r linear.Ring[T], row linear.Matrix[T]) linear.Matrix[T] {
	return linear.Matrix[T]{m.Apply(r, row[0])}
}

// TimesVectors is the action of a matrix on column vectors and subspaces, and on sets and lists of them.
func TimesVectors(ctx context.Context, g, x value.Value) (value.Value, error) {
	if own, ok := x.(value.Operand); ok && value.Is[value.Space](x) {
		return own.Operate(ctx, value.Style{}, value.Times, g, x)
	}
	if IsVector(x) {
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
