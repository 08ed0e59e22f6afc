package representation

import (
	"cmp"
	"context"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/exact"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/algebra/packed"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/program"
)

// Matrix is over the complex numbers if Exact is set, and otherwise over a finite field. Two that meet have one field.
type Matrix struct {
	Exact  *exact.Matrix
	Finite packed.Matrix
}

// Field returns the finite field of the entries, or nil.
func (m Matrix) Field() *finite.Field {
	if m.Exact != nil {
		return nil
	}
	return m.Finite.Field.Field
}

// Shape returns the number of rows and that of columns.
func (m Matrix) Shape() (rows, columns int) {
	if m.Exact != nil {
		return m.Exact.Rows, m.Exact.Columns
	}
	return len(m.Finite.Rows), m.Finite.Columns
}

// Equal reports whether two matrices are the same.
func (m Matrix) Equal(other Matrix) bool {
	if m.Exact != nil {
		return m.Exact.Equal(other.Exact)
	}
	return m.Finite.Equal(other.Finite)
}

// Times returns the product.
func (m Matrix) Times(ctx context.Context, other Matrix) (Matrix, error) {
	if m.Exact == nil {
		return Matrix{Finite: m.Finite.Times(ctx, other.Finite)}, ctx.Err()
	}
	product, err := m.Exact.Times(ctx, other.Exact)
	return Matrix{Exact: product}, err
}

func (m Matrix) tensor(ctx context.Context, other Matrix) (Matrix, error) {
	if m.Exact == nil {
		return Matrix{Finite: m.Finite.Tensor(other.Finite)}, ctx.Err()
	}
	product, err := m.Exact.Tensor(ctx, other.Exact)
	return Matrix{Exact: product}, err
}

// Transpose returns the matrix whose rows are the columns of m.
func (m Matrix) Transpose() Matrix {
	if m.Exact != nil {
		return Matrix{Exact: m.Exact.Transpose()}
	}
	return Matrix{Finite: m.Finite.Transpose()}
}

// Over returns a matrix over a finite field as one over a field that includes it.
func (m Matrix) Over(f *finite.Field) Matrix {
	if m.Field() == f {
		return m
	}
	larger := packed.NewField(f).NewMatrix(m.Shape())
	m.Finite.Each(func(i, j int, a finite.Element) { larger.Field.Put(larger.Rows[i], j, f.Embed(m.Field(), a)) })
	return Matrix{Finite: larger}
}

// stack returns the matrix of so many columns with some blocks one below the other, each from its own column on.
func stack(columns int, blocks []Matrix, from []int) (Matrix, error) {
	if blocks[0].Exact != nil {
		whole, err := exact.Stack(columns, ExactParts(blocks), from)
		return Matrix{Exact: whole}, err
	}
	whole := blocks[0].Finite.Field.NewMatrix(0, columns)
	for k, block := range blocks {
		rows := whole.Field.NewMatrix(len(block.Finite.Rows), columns)
		rows.Place(0, from[k], block.Finite)
		whole.Rows = append(whole.Rows, rows.Rows...)
	}
	return Matrix{Finite: whole}, nil
}

// ExactParts returns the Exact of each matrix.
func ExactParts(matrices []Matrix) []*exact.Matrix {
	return mapped(matrices, func(m Matrix) *exact.Matrix { return m.Exact })
}

// OfExact undoes ExactParts.
func OfExact(matrices []*exact.Matrix) []Matrix {
	return mapped(matrices, func(m *exact.Matrix) Matrix { return Matrix{Exact: m} })
}

func ofFinite(matrices []packed.Matrix) []Matrix {
	return mapped(matrices, func(m packed.Matrix) Matrix { return Matrix{Finite: m} })
}

func mapped[T, U any](items []T, f func(T) U) []U {
	images := make([]U, len(items))
	for i, item := range items {
		images[i] = f(item)
	}
	return images
}

// integers returns a matrix of integers, given by rising row and at distinct places, over a finite field or over nil.
func integers(f *finite.Field, rows, columns int, terms []exact.Term) Matrix {
	if f == nil {
		return Matrix{Exact: exact.FromTerms(rows, columns, 1, terms)}
	}
	m := packed.NewField(f).NewMatrix(rows, columns)
	for _, t := range terms {
		m.Field.Put(m.Rows[t.Row], t.Column, f.Of(int(t.Coefficient)))
	}
	return Matrix{Finite: m}
}

// selection returns the matrix whose rows are the unit vectors with the given places.
func selection[N int | int32](f *finite.Field, columns int, places []N) Matrix {
	terms := make([]exact.Term, len(places))
	for i, j := range places {
		terms[i] = exact.Term{Row: i, Column: int(j), Coefficient: 1}
	}
	return integers(f, len(places), columns, terms)
}

// permutation returns the one whose selection a square matrix is, or nil.
func (m Matrix) permutation() perm.Perm {
	n, _ := m.Shape()
	var images []int
	plain := true
	visit := func(i, j int, isOne bool) {
		if plain = plain && isOne && i == len(images); plain {
			images = append(images, j)
		}
	}
	if one := cyclotomic.Int(1); m.Exact != nil {
		m.Exact.Each(func(i, j int, x linear.Number) { visit(i, j, x.Equal(one)) })
	} else {
		m.Finite.Each(func(i, j int, a finite.Element) { visit(i, j, a == 1) })
	}
	if p, err := perm.FromImages(images); plain && len(images) == n && err == nil {
		return p
	}
	return nil
}

func identity(f *finite.Field, n int) Matrix { return selection(f, n, perm.Identity(n)) }

// Matrices returns the square matrices of size n over a finite field, or over nil, under multiplication.
func Matrices(f *finite.Field, n int) program.Monoid[Matrix] {
	times := func(ctx context.Context, a, b Matrix) (Matrix, error) { return a.Times(ctx, b) }
	return program.Monoid[Matrix]{One: identity(f, n), Times: times, Equal: Matrix.Equal}
}

// determinant returns that of a square matrix, as a matrix of one entry.
func (m Matrix) determinant(ctx context.Context) (Matrix, error) {
	if m.Exact == nil {
		d := m.Finite.Entries().Determinant(linear.Finite(ctx, m.Field()))
		return Matrix{Finite: m.Finite.Field.Identity(1).Scaled(d)}, ctx.Err()
	}
	r := linear.Exact(ctx)
	d, err := exact.FromNumbers(linear.Matrix[linear.Number]{{m.Exact.Entries().Determinant(r)}})
	return Matrix{Exact: d}, cmp.Or(r.Err(), err)
}
