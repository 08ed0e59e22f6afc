package representations

import (
	"context"
	"fmt"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/exact"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/algebra/packed"
	"permrepl/internal/structure/representation"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
	"permrepl/internal/value/fields"
	"permrepl/internal/value/matrices"
)

// matrixValue returns the transpose of a matrix that acts on rows.
func matrixValue(m representation.Matrix) *matrices.Matrix {
	if m.Exact == nil {
		return matrices.Over(m.Field(), m.Finite.Transpose().Entries())
	}
	zero := cyclotomic.Int(0)
	entries := linear.New(m.Exact.Columns, m.Exact.Rows, func(int, int) linear.Number { return zero })
	m.Exact.Each(func(i, j int, x linear.Number) { entries[j][i] = x })
	return matrices.Exact(entries)
}

// onRows undoes matrixValue.
func onRows(ctx context.Context, m *matrices.Matrix) (representation.Matrix, error) {
	if entries, ok := m.Exact(); ok {
		rows, err := exact.FromNumbers(entries)
		if err != nil {
			return representation.Matrix{}, err
		}
		return representation.Matrix{Exact: rows.Transpose()}, nil
	}
	f, entries, ok := m.Finite(ctx)
	if !ok {
		return representation.Matrix{}, hint.With(fmt.Errorf("a representation needs a field, and these matrices are %s", m.Qualifier()),
			"matrix(rows, GF(q)) has entries in the field with q elements; hom maps into any group of matrices")
	}
	return representation.Matrix{Finite: packed.NewField(f).Pack(entries).Transpose()}, nil
}

func isMatrix(v value.Value) bool {
	meant, _ := value.Meaning(context.Background(), v) // that of one element takes no time
	return value.Is[*matrices.Matrix](meant)
}

// readMatrix takes a matrix, its rows, or its one entry.
func readMatrix(ctx context.Context, v value.Value) (*matrices.Matrix, error) {
	if fields.IsEntry(v) {
		v = value.NewList(value.NewList(v))
	}
	meant, err := matrices.As(ctx, v)
	m, ok := meant.(*matrices.Matrix)
	switch {
	case err != nil:
		return nil, err
	case !ok:
		return nil, hint.With(fmt.Errorf("the values of a representation are matrices, and %s is %s", value.Cite(ctx, v), v.Noun()),
			"hom(G, H, images) maps into any group")
	case m.Len() != m.Columns():
		return nil, fmt.Errorf("the matrices of a representation are square, and %s is %d x %d", value.Cite(ctx, m), m.Len(), m.Columns())
	}
	return m, nil
}

// readMatrices returns square matrices of one size over one field, as they act on rows. Plain data is read in the field of
// the others.
func readMatrices(ctx context.Context, images []value.Value) ([]representation.Matrix, error) {
	all := make([]*matrices.Matrix, len(images))
	var over fields.Scalars
	for i, v := range images {
		var err error
		if all[i], err = readMatrix(ctx, v); err != nil {
			return nil, err
		}
		if all[i].Len() != all[0].Len() {
			return nil, fmt.Errorf("the matrices must have one size, but matrix 1 has %s and matrix %d has %d", value.Count(all[0].Len(), "row"), i+1, all[i].Len())
		}
		if over, err = over.Join(ctx, all[i].Scalars()); err != nil {
			return nil, err
		}
	}
	rows := make([]representation.Matrix, len(all))
	for i, m := range all {
		m, inside := m.Within(over)
		var err error
		if !inside && isMatrix(images[i]) {
			return nil, fmt.Errorf("matrix %d has exact entries, and another is %s", i+1, over)
		} else if !inside {
			m, err = matrices.In(ctx, over, m)
		}
		if err == nil {
			rows[i], err = onRows(ctx, m)
		}
		if err != nil {
			return nil, err
		}
	}
	return rows, nil
}

// Intertwiners returns a basis of the matrices T with T r(g) = s(g) T.
func (r *Representation) Intertwiners(ctx context.Context, s *Representation) ([]value.Value, error) {
	beside, err := r.Beside(ctx, s)
	if err != nil {
		return nil, err
	}
	maps, err := r.Inner.Intertwiners(ctx, beside)
	return value.Each(maps, matrixValue), err
}
