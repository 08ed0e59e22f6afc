// Package subspaces has the subspaces of the column vectors over the exact numbers or a finite field.
package subspaces

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/value"
	"permrepl/internal/value/fields"
	"permrepl/internal/value/matrices"
)

// Subspace is a subspace. Two are equal if they have the same field and the same vectors.
type Subspace struct {
	field *finite.Field // nil for the exact numbers
	exact linear.Subspace[linear.Number]
	words linear.Subspace[finite.Element]
}

var (
	_ value.Space   = (*Subspace)(nil)
	_ value.Ordered = (*Subspace)(nil)
)

// Exact returns a subspace over the exact numbers as a value, which keeps it.
func Exact(s linear.Subspace[linear.Number]) *Subspace { return &Subspace{exact: s} }

// Over is Exact for a finite field.
func Over(f *finite.Field, s linear.Subspace[finite.Element]) *Subspace {
	return &Subspace{field: f, words: s}
}

// Exact returns the subspace if it is over the exact numbers. The caller must not change it.
func (s *Subspace) Exact() (linear.Subspace[linear.Number], bool) { return s.exact, s.field == nil }

// Finite returns the subspace if it is over a finite field. The caller must not change it.
func (s *Subspace) Finite() (*finite.Field, linear.Subspace[finite.Element], bool) {
	return s.field, s.words, s.field != nil
}

// Span returns the span of the rows of a matrix.
func Span(ctx context.Context, m *matrices.Matrix) (*Subspace, error) {
	return fromMatrix(ctx, m, "a subspace", rowSpace, rowSpace)
}

func rowSpace[T any](m linear.Matrix[T], r linear.Ring[T]) linear.Subspace[T] {
	return linear.Span(r, m.Columns(), m)
}

// Nullspace returns the column vectors that a matrix sends to 0.
func Nullspace(ctx context.Context, m *matrices.Matrix) (*Subspace, error) {
	return fromMatrix(ctx, m, "a nullspace", linear.Matrix[linear.Number].Nullspace, linear.Matrix[finite.Element].Nullspace)
}

type finder[T any] func(linear.Matrix[T], linear.Ring[T]) linear.Subspace[T]

func fromMatrix(ctx context.Context, m *matrices.Matrix, what string, exact finder[linear.Number], words finder[finite.Element]) (*Subspace, error) {
	m, err := m.OverField(ctx, what)
	if err != nil {
		return nil, err
	}
	if f, rows, ok := m.Finite(ctx); ok {
		s := words(rows, linear.Finite(ctx, f))
		return Over(f, s), ctx.Err()
	}
	rows, _ := m.Exact()
	r := linear.Exact(ctx)
	s := exact(rows, r)
	return Exact(s), r.Err()
}

// Dimension returns the number of vectors in a basis.
func (s *Subspace) Dimension() int { return max(s.exact.Dimension(), s.words.Dimension()) }

// Ambient returns the length of the vectors.
func (s *Subspace) Ambient() int { return max(s.exact.Ambient, s.words.Ambient) }

func (s *Subspace) scalars() fields.Scalars { return fields.Scalars{Field: s.field} }

// Basis returns the vectors of the basis in reduced echelon form.
func (s *Subspace) Basis() *value.List { return s.rows(s.scalars().Entry).Rows() }

func (s *Subspace) rows(entry func(finite.Element) value.Value) value.Array {
	if s.field == nil {
		return value.Array(linear.Map(s.exact.Basis, value.NewCyclotomic))
	}
	return value.Array(linear.Map(s.words.Basis, entry))
}

// Spanning returns the basis as it is written. For 0 that is a vector of zeros, which shows the length.
func (s *Subspace) Spanning() *value.List {
	if s.Dimension() == 0 {
		return value.NewList(value.IntList(make([]int, s.Ambient())))
	}
	return s.rows(s.scalars().Plain).Rows()
}

// arguments returns those of the call of span that makes the subspace.
func (s *Subspace) arguments() []value.Value {
	args := []value.Value{s.Spanning()}
	if s.field != nil {
		args = append(args, fields.Field{Field: s.field})
	}
	return args
}

// Noun implements value.Value.
func (*Subspace) Noun() string { return "a subspace" }

// Form implements value.Value.
func (s *Subspace) Form(context.Context, value.Style) (value.Form, error) {
	return value.Applied{Name: "span", Args: s.arguments()}, nil
}

// Source implements value.Sourced.
func (s *Subspace) Source(ctx context.Context) (string, error) {
	return value.SourceOfCall(ctx, "span", s.arguments()...)
}

// Remark implements value.Remarked.
func (s *Subspace) Remark(context.Context, value.Style) string {
	return fmt.Sprintf("dimension %d of %d", s.Dimension(), s.Ambient())
}

// space names the whole space, for messages.
func (s *Subspace) space() string {
	return fmt.Sprintf("vectors of length %d %s", s.Ambient(), cmp.Or(s.scalars().String(), "with exact entries"))
}

// Fields implements value.Recorded.
func (s *Subspace) Fields(context.Context, value.Style) (value.Record, error) {
	record := value.Record{
		{Name: "basis", Value: s.rows(s.scalars().Plain).Rows()},
		{Name: "dimension", Value: value.NewInt(s.Dimension())}, {Name: "length", Value: value.NewInt(s.Ambient())},
	}
	if s.field != nil {
		record = append(record, value.Field{Name: "field", Value: value.NewInt(s.field.Q)})
	}
	return record, nil
}

// GAP implements value.InGAP. There the exact numbers are the field Cyclotomics.
func (s *Subspace) GAP(context.Context) (value.Form, error) {
	args := s.arguments()
	if s.field == nil {
		return value.Applied{Name: "VectorSpace", Args: []value.Value{value.Verbatim("Cyclotomics"), args[0]}}, nil
	}
	rows := value.Row{value.Inner{Value: args[0]}, value.Symbol(fmt.Sprintf(" * One(%s)", s.field))}
	return value.Applied{Name: "VectorSpace", Args: []value.Value{args[1], value.Formula{Is: rows}}}, nil
}

// Family implements value.Ordered.
func (*Subspace) Family() value.Family { return value.AmongOthers }

func (s *Subspace) size() int {
	if s.field == nil {
		return 0
	}
	return s.field.Q
}

// CompareTo implements value.Ordered: by the whole space, then by dimension, and then by the basis.
func (s *Subspace) CompareTo(_ *value.Comparer, other value.Value) int {
	t := other.(*Subspace)
	if order := cmp.Or(s.size()-t.size(), s.Ambient()-t.Ambient(), s.Dimension()-t.Dimension()); order != 0 {
		return order
	}
	if s.field == nil {
		return matrices.CompareExact(s.exact.Basis, t.exact.Basis)
	}
	return s.scalars().CompareRows(s.words.Basis, s.scalars(), t.words.Basis)
}

// AppendKey appends bytes that are the same exactly for equal subspaces.
func (s *Subspace) AppendKey(key []byte) []byte {
	key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(s.size())), uint64(s.Ambient()))
	for _, row := range s.exact.Basis {
		for _, x := range row {
			key = x.AppendKey(key)
		}
	}
	for _, row := range s.words.Basis {
		for _, a := range row {
			key = binary.AppendUvarint(key, uint64(a))
		}
	}
	return key
}
