package lifting

import (
	"context"
	"encoding/binary"
	"math/big"
	"slices"

	"permrepl/internal/algebra/module"
)

// classFilter passes the automorphisms of the quotient Q above a layer M that lift through it. Let U be the span of the
// cohomology classes to which the maps from M onto its irreducible constituents take the extension. An automorphism that
// preserves the module M lifts exactly if it stabilises U. Let W be the least subspace of the cohomology that contains U and
// is invariant under the known automorphisms.
//
// The orbit of U may be vast. But those automorphisms stabilise a composition series of W, so the stabiliser of U is reached
// through the stabilisers of its images in ever larger sections of that series. Where the automorphisms form a p-group, each of
// these orbits has at most p points.
type classFilter struct {
	*cohomology
	dimension int       // of U, whose basis is the start of that of W
	known     []*linear // the automorphisms from which the series was found

	basis, inverse module.Matrix // a basis of W that runs up the series
	factor         []int         // by place in that basis: the composition factor, counted from the bottom
	starts         []int         // of each factor, and then the dimension of W
	subspace       module.Matrix // U in that basis, in reduced echelon form
	orbits         map[window]*orbit[generator]
}

// window is the section of W from the bottom of one composition factor to the top of another.
type window struct{ low, high int }

// generator is an automorphism that generates an orbit, with its matrix in the basis of the series.
type generator struct {
	*morphism
	matrix module.Matrix
}

// lookAhead is how many more automorphisms are drawn when W or its series must change. With too few it soon changes again.
const lookAhead = 4

func newClassFilter(ctx context.Context, w *cohomology) (*classFilter, error) {
	f := &classFilter{cohomology: w, dimension: len(w.origins)}
	return f, f.findSeries(ctx)
}

// index returns a lower bound on the index of the stabiliser of U.
func (f *classFilter) index() *big.Int {
	index := big.NewInt(1)
	for _, o := range f.orbits {
		index.Mul(index, big.NewInt(int64(len(o.points))))
	}
	return index
}

// findSeries starts afresh with a series that the known automorphisms stabilise.
func (f *classFilter) findSeries(ctx context.Context) error {
	if err := f.close(ctx, f.known); err != nil {
		return err
	}
	m := module.Module{Field: f.Field, Dimension: len(f.origins)}
	for _, a := range f.known {
		m.Action = append(m.Action, f.matrix(a))
	}
	factors, err := m.Factors(ctx)
	if err != nil {
		return err
	}
	f.basis, f.factor, f.starts, f.orbits = nil, nil, []int{0}, map[window]*orbit[generator]{}
	for i, factor := range factors {
		f.basis, f.factor = append(f.basis, factor.Lifts...), append(f.factor, slices.Repeat([]int{i}, factor.Dimension)...)
		f.starts = append(f.starts, len(f.basis))
	}
	f.inverse, _ = f.LeftInverse(f.basis)
	f.subspace = f.reduced(copied(f.inverse[:f.dimension], 0, len(f.basis)))
	return nil
}

// reduced returns the reduced echelon form of the rows, which it uses up.
func (f *classFilter) reduced(rows module.Matrix) module.Matrix {
	e := f.Echelon(rows)
	return e.Reduce().Rows
}

// copied returns some columns of a matrix.
func copied(m module.Matrix, from, to int) module.Matrix {
	rows := make(module.Matrix, len(m))
	for i, row := range m {
		rows[i] = slices.Clone(row[from:to])
	}
	return rows
}

// pass multiplies a by known automorphisms until it stabilises U. If it cannot, it learns from a, if it is given a source of
// more such automorphisms.
func (f *classFilter) pass(ctx context.Context, a *morphism, more source) (_ *morphism, passed bool, err error) {
	rows, inside, err := f.image(ctx, a)
	if err != nil || !inside && more == nil {
		return nil, false, err
	}
	if !inside {
		wider, err := f.linear(ctx, a)
		if err != nil {
			return nil, false, err
		}
		return nil, false, f.widen(ctx, wider, more)
	}
	for rows = f.Product(rows, f.inverse); ; {
		rows = f.reduced(rows)
		w, moved := f.firstMoved(rows)
		if !moved {
			return a, true, nil
		}
		if f.orbits[w] == nil {
			f.orbits[w] = newOrbit[generator](pack(f.within(f.subspace, w, w.high, w.high+1)))
		}
		path, found := f.orbits[w].pathToBase(pack(f.within(rows, w, w.high, w.high+1)))
		if more != nil && (!found || f.orbits[w].tooLong(path)) {
			return nil, false, f.addGenerator(ctx, a, w, more)
		}
		if !found {
			return nil, false, nil
		}
		for _, m := range path {
			a, rows = m.then(a), f.Product(rows, m.matrix)
		}
	}
}

// firstMoved returns the first window in which a subspace differs from U: the lowest, and among those the narrowest.
func (f *classFilter) firstMoved(rows module.Matrix) (w window, moved bool) {
	for i, row := range rows {
		high := f.factor[min(row.Last(), f.subspace[i].Last())]
		if moved && high > w.high {
			break
		}
		if last := f.Difference(row, f.subspace[i]).Last(); last >= 0 {
			w, moved = window{max(w.low, min(high, f.factor[last])), high}, true
		}
	}
	return w, moved
}

// within returns the part in a window of the rows that end in the factors from..to-1.
func (f *classFilter) within(rows module.Matrix, w window, from, to int) module.Matrix {
	var part module.Matrix
	for _, row := range rows {
		if factor := f.factor[row.Last()]; from <= factor && factor < to {
			part = append(part, row[f.starts[w.low]:f.starts[w.high+1]])
		}
	}
	return part
}

// addGenerator adds a, which stabilises U in the windows before w, to the generators of the orbit for that window.
func (f *classFilter) addGenerator(ctx context.Context, a *morphism, w window, more source) error {
	l, err := f.linear(ctx, a)
	if err != nil {
		return err
	}
	if err := f.close(ctx, []*linear{l}); err != nil {
		return err
	}
	if len(f.origins) > len(f.basis) {
		return f.widen(ctx, l, more)
	}
	matrix := f.Product(f.Product(f.basis, f.matrix(l)), f.inverse)
	for i, row := range matrix {
		if f.factor[row.Last()] > f.factor[i] {
			return f.widen(ctx, l, more)
		}
	}
	from, to := f.starts[w.low], f.starts[w.high+1]
	block, fixed := copied(matrix[from:to], from, to), f.Echelon(f.within(f.subspace, w, w.low, w.high))
	return f.orbits[w].add(ctx, generator{a, matrix}, func(point string) (string, error) {
		rows := f.Product(unpack(point, to-from), block)
		for _, row := range rows {
			fixed.Clear(row)
		}
		return pack(f.reduced(rows)), nil
	})
}

// widen makes room for an automorphism that leaves W or does not stabilise its series.
func (f *classFilter) widen(ctx context.Context, a *linear, more source) error {
	f.known = append(f.known, a)
	for range lookAhead {
		next, err := more(ctx)
		if err != nil {
			return err
		}
		if a, err = f.linear(ctx, next); err != nil {
			return err
		}
		f.known = append(f.known, a)
	}
	return f.findSeries(ctx)
}

// pack writes a matrix as a key.
func pack(m module.Matrix) string {
	key := make([]byte, 0, 128)
	for _, row := range m {
		for _, c := range row {
			key = binary.AppendUvarint(key, uint64(c))
		}
	}
	return string(key)
}

func unpack(key string, columns int) module.Matrix {
	entries := make(module.Vector, 0, len(key))
	for rest := []byte(key); len(rest) > 0; {
		c, n := binary.Uvarint(rest)
		entries, rest = append(entries, int64(c)), rest[n:]
	}
	return slices.Collect(slices.Chunk(entries, columns))
}
