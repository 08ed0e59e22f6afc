package packed

import (
	"context"
	"slices"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
)

// Matrix is any number of rows of one length. Only the methods that say so change it.
type Matrix struct {
	Field   *Field
	Columns int
	Rows    []Vector
}

// NewMatrix returns a matrix of zeros.
func (f *Field) NewMatrix(rows, columns int) Matrix {
	width := f.Words(columns)
	m, words := Matrix{f, columns, make([]Vector, rows)}, make(Vector, rows*width)
	for i := range m.Rows {
		m.Rows[i] = words[i*width : (i+1)*width : (i+1)*width]
	}
	return m
}

// Identity returns the identity of size n.
func (f *Field) Identity(n int) Matrix {
	m := f.NewMatrix(n, n)
	for i, row := range m.Rows {
		f.Put(row, i, 1)
	}
	return m
}

// Pack returns the matrix with the given entries.
func (f *Field) Pack(entries linear.Matrix[finite.Element]) Matrix {
	m := f.NewMatrix(len(entries), entries.Columns())
	for i, row := range entries {
		for j, a := range row {
			f.Put(m.Rows[i], j, a)
		}
	}
	return m
}

// Each visits the entries that are not 0, row by row.
func (m Matrix) Each(visit func(i, j int, a finite.Element)) {
	for i, row := range m.Rows {
		for j, a := range m.Field.Nonzero(row) {
			visit(i, j, a)
		}
	}
}

// Entries undoes Pack.
func (m Matrix) Entries() linear.Matrix[finite.Element] {
	entries := linear.New(len(m.Rows), m.Columns, func(int, int) finite.Element { return 0 })
	m.Each(func(i, j int, a finite.Element) { entries[i][j] = a })
	return entries
}

// With returns the matrix with other rows of the same length.
func (m Matrix) With(rows []Vector) Matrix { return Matrix{m.Field, m.Columns, rows} }

// Equal reports whether two matrices over one field are the same.
func (m Matrix) Equal(other Matrix) bool {
	return m.Columns == other.Columns && slices.EqualFunc(m.Rows, other.Rows, slices.Equal)
}

// IsZero reports whether every entry is 0.
func (m Matrix) IsZero() bool {
	return !slices.ContainsFunc(m.Rows, func(v Vector) bool { return m.Field.Leading(v) >= 0 })
}

// Transpose returns the matrix whose rows are the columns of m.
func (m Matrix) Transpose() Matrix {
	t := m.Field.NewMatrix(m.Columns, len(m.Rows))
	m.Each(func(i, j int, a finite.Element) { m.Field.Put(t.Rows[j], i, a) })
	return t
}

// AddMultiple adds c times another matrix to the first rows of m, in place, and returns m.
func (m Matrix) AddMultiple(c finite.Element, other Matrix) Matrix {
	for i, row := range other.Rows {
		m.Field.AddRow(m.Rows[i], c, row)
	}
	return m
}

// Scaled returns c m.
func (m Matrix) Scaled(c finite.Element) Matrix {
	return m.Field.NewMatrix(len(m.Rows), m.Columns).AddMultiple(c, m)
}

// Shifted returns a square matrix plus c times the identity.
func (m Matrix) Shifted(c finite.Element) Matrix {
	return m.Scaled(1).AddMultiple(c, m.Field.Identity(m.Columns))
}

// Apply returns v m.
func (m Matrix) Apply(v Vector) Vector {
	image := m.Field.Zero(m.Columns)
	m.addImage(image, v)
	return image
}

func (m Matrix) addImage(sum, v Vector) {
	for j, a := range m.Field.Nonzero(v) {
		m.Field.AddRow(sum, a, m.Rows[j])
	}
}

// Times returns the product. It costs little if m is sparse.
func (m Matrix) Times(ctx context.Context, other Matrix) Matrix {
	product := m.Field.NewMatrix(len(m.Rows), other.Columns)
	for i := 0; i < len(m.Rows) && ctx.Err() == nil; i++ {
		other.addImage(product.Rows[i], m.Rows[i])
	}
	return product
}

// Polynomial returns the value of a polynomial that is not constant at a square matrix.
func (m Matrix) Polynomial(ctx context.Context, f linear.Polynomial[finite.Element]) Matrix {
	value := m.Scaled(f[f.Degree()]).Shifted(f[f.Degree()-1])
	for _, c := range slices.Backward(f[:f.Degree()-1]) {
		value = m.Times(ctx, value).Shifted(c)
	}
	return value
}

// Tensor returns the Kronecker product, in which each entry of m is replaced by that multiple of other.
func (m Matrix) Tensor(other Matrix) Matrix {
	f, rows := m.Field, len(other.Rows)
	product := f.NewMatrix(len(m.Rows)*rows, m.Columns*other.Columns)
	m.Each(func(i, j int, a finite.Element) {
		other.Each(func(k, l int, b finite.Element) { f.Put(product.Rows[i*rows+k], j*other.Columns+l, f.Mul(a, b)) })
	})
	return product
}

// Place copies a block into m, which must be 0 there, from the given row and column on.
func (m Matrix) Place(row, column int, block Matrix) {
	block.Each(func(i, j int, a finite.Element) { m.Field.Put(m.Rows[row+i], column+j, a) })
}

// Flat returns the rows end to end, as a matrix of one row. Each keeps the zeros that fill its last block.
func (m Matrix) Flat() Matrix {
	long := slices.Concat(m.Rows...)
	return Matrix{m.Field, len(long) / m.Field.stride * m.Field.perBlock, []Vector{long}}
}
