// Package matrices has matrices, and the groups that they generate.
package matrices

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/value"
	"permrepl/internal/value/fields"
)

// Matrix is a matrix of exact numbers, of integers modulo n, or over a finite field. Two are equal if they have the same
// entries and the same characteristic.
type Matrix struct {
	over  fields.Scalars
	exact linear.Matrix[linear.Number]  // if the scalars are exact
	words linear.Matrix[finite.Element] // if not

	entries atomic.Pointer[[]value.Value] // kept, since a loop may ask for one entry at a time
}

// Exact returns the matrix with the given rows, which it keeps. There must be at least one entry.
func Exact(rows linear.Matrix[linear.Number]) *Matrix { return &Matrix{exact: rows} }

// Over is Exact for a finite field.
func Over(f *finite.Field, rows linear.Matrix[finite.Element]) *Matrix {
	return &Matrix{over: fields.Scalars{Field: f}, words: rows}
}

// Modulo is Exact for the integers modulo n.
func Modulo(n int, rows linear.Matrix[finite.Element]) *Matrix {
	return &Matrix{over: fields.Scalars{Modulus: n}, words: rows}
}

// Identity returns the identity of size n.
func Identity(ctx context.Context, over fields.Scalars, n int) *Matrix {
	if over.IsExact() {
		return Exact(linear.Identity(linear.Exact(ctx), n))
	}
	return &Matrix{over: over, words: linear.Identity(over.Ring(ctx), n)}
}

// Exact returns the rows if they are exact numbers. The caller must not change them.
func (m *Matrix) Exact() (linear.Matrix[linear.Number], bool) { return m.exact, m.over.IsExact() }

// Finite returns the rows if they lie in a finite field, as they do modulo a prime. The caller must not change them.
func (m *Matrix) Finite(ctx context.Context) (*finite.Field, linear.Matrix[finite.Element], bool) {
	if m.over.Modulus == 0 {
		return m.over.Field, m.words, m.over.Field != nil
	}
	if _, degree, _ := finite.Shape(ctx, m.over.Modulus); degree != 1 {
		return nil, nil, false
	}
	f, err := finite.New(ctx, m.over.Modulus)
	return f, m.words, err == nil
}

// Scalars says where the entries lie.
func (m *Matrix) Scalars() fields.Scalars { return m.over }

// Modulus returns the n of a matrix modulo n, and otherwise 0.
func (m *Matrix) Modulus() int { return m.over.Modulus }

// Len returns the number of rows.
func (m *Matrix) Len() int { return max(len(m.exact), len(m.words)) }

// Columns returns the length of the rows.
func (m *Matrix) Columns() int { return max(m.exact.Columns(), m.words.Columns()) }

// array returns the entries as values, with the given values for words.
func (m *Matrix) array(entry func(finite.Element) value.Value) value.Array {
	if m.over.IsExact() {
		return value.Array(linear.Map(m.exact, value.NewCyclotomic))
	}
	return value.Array(linear.Map(m.words, entry))
}

// Entries implements value.Indexed.
func (m *Matrix) Entries() []value.Value {
	if m.entries.Load() == nil {
		m.entries.Store(new(m.array(m.over.Entry).Rows().Items()))
	}
	return *m.entries.Load()
}

// row returns one of the Entries, without the others.
func (m *Matrix) row(i int) value.Value {
	if m.over.IsExact() {
		return value.NewList(value.Each(m.exact[i], value.NewCyclotomic)...)
	}
	return value.NewList(value.Each(m.words[i], m.over.Entry)...)
}

// Plain implements value.StandIn.
func (m *Matrix) Plain() value.Value { return m.array(m.over.Plain).Rows() }

// Noun implements value.Value.
func (*Matrix) Noun() string { return "a matrix" }

// Form implements value.Value.
func (m *Matrix) Form(context.Context, value.Style) (value.Form, error) {
	return m.array(m.over.Plain), nil
}

// Qualifier implements value.Qualified.
func (m *Matrix) Qualifier() string { return m.over.String() }

// Remark implements value.Remarked.
func (m *Matrix) Remark(context.Context, value.Style) string { return m.Qualifier() }

// ParentName implements value.Parented.
func (m *Matrix) ParentName() string { return parentModulo(m.over.Characteristic()) }

func parentModulo(modulus int) string {
	return strings.TrimSpace("matrices " + fields.Scalars{Modulus: modulus}.String())
}

func (m *Matrix) shape() string {
	return strings.TrimSpace(fmt.Sprintf("%d x %d %s", m.Len(), m.Columns(), m.Qualifier()))
}

// Fields implements value.Recorded.
func (m *Matrix) Fields(context.Context, value.Style) (value.Record, error) {
	record := value.Record{{Name: "rows", Value: m.Plain()}}
	switch {
	case m.over.Field != nil:
		return append(record, value.Field{Name: "field", Value: value.NewInt(m.over.Field.Q)}), nil
	case m.over.Modulus != 0:
		return append(record, value.Field{Name: "modulus", Value: value.NewInt(m.over.Modulus)}), nil
	}
	return record, nil
}

// Source implements value.Sourced.
func (m *Matrix) Source(ctx context.Context) (string, error) {
	switch {
	case m.over.Field != nil:
		return value.SourceOfCall(ctx, "matrix", m.Plain(), fields.Field{Field: m.over.Field})
	case m.over.Modulus != 0:
		return value.SourceOfCall(ctx, "matrix", m.Plain(), value.NewInt(m.over.Modulus))
	}
	return value.SourceOfCall(ctx, "matrix", m.Plain())
}

// GAP implements value.InGAP.
func (m *Matrix) GAP(context.Context) (value.Form, error) {
	rows := m.array(m.over.Plain)
	switch {
	case m.over.Field != nil:
		return value.Row{rows, value.Symbol(fmt.Sprintf(" * One(%s)", m.over.Field))}, nil
	case m.over.Modulus != 0:
		return value.Row{rows, value.Symbol(fmt.Sprintf(" * One(Integers mod %d)", m.over.Modulus))}, nil
	}
	return rows, nil
}

// Family implements value.Ordered.
func (*Matrix) Family() value.Family { return value.AmongLists }

// CompareTo implements value.Ordered.
func (m *Matrix) CompareTo(c *value.Comparer, other value.Value) int {
	n := other.(*Matrix)
	var order int
	switch {
	case m.over.IsExact() != n.over.IsExact():
		order = c.Compare(m.Plain(), n.Plain())
	case m.over.IsExact():
		order = CompareExact(m.exact, n.exact)
	default:
		order = m.over.CompareRows(m.words, n.over, n.words)
	}
	return cmp.Or(order, cmp.Compare(m.over.Characteristic(), n.over.Characteristic()))
}

// CompareExact orders two matrices row by row, and each row entry by entry.
func CompareExact(m, n linear.Matrix[linear.Number]) int {
	return slices.CompareFunc(m, n, func(v, w []linear.Number) int { return slices.CompareFunc(v, w, cyclotomic.Compare) })
}
