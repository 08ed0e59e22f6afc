package matrices

import (
	"context"
	"slices"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/core/matrix"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
	"permrepl/internal/value"
)

// Orbit is that of one vector or subspace, which is its point 0. It is found without making a value of each image.
type Orbit struct {
	Len    int
	Images []perm.Perm // of the points, under each generator

	compare func(x, y int) int // as their values stand
	point   func(x int) value.Value
}

// OrbitOfVector returns the orbit under a group of matrices, or nil unless v is a list of numbers that they act on as they are.
func OrbitOfVector(ctx context.Context, g *value.Group, v value.Value) (*Orbit, error) {
	entries, _ := value.EntriesOf(v)
	identity, ok := g.Domain.Element(nil).(*Matrix)
	if !ok || len(entries) != identity.Columns() || value.FirstNot(entries, isOwnEntry) != nil {
		return nil, nil
	}
	_, row, err := identity.withRow(ctx, entries...)
	if err != nil {
		return nil, err
	}
	return orbitOf(ctx, g, row, false, func(m *Matrix) value.Value { return m.row(0) })
}

// OrbitOfSpan returns the orbit of the subspace with a basis in reduced echelon form, or nil if the group does not act on it.
func OrbitOfSpan(ctx context.Context, g *value.Group, basis *Matrix, withBasis func(*Matrix) value.Value) (*Orbit, error) {
	return orbitOf(ctx, g, basis, true, withBasis)
}

func orbitOf(ctx context.Context, g *value.Group, seed *Matrix, spans bool, point func(*Matrix) value.Value) (*Orbit, error) {
	var exact []exactRows
	var words []wordRows
	for _, x := range g.Gens() {
		x, err := value.Meaning(ctx, x)
		m, fits := x.(*Matrix)
		if fits {
			m, fits = m.Within(seed.over)
		}
		if !fits || m.Columns() != seed.Columns() {
			return nil, err
		}
		exact, words = append(exact, m.exact), append(words, m.words)
	}
	switch over := seed.over; {
	case exact == nil:
		return nil, nil
	case over.IsExact():
		return newOrbit(linear.Exact(ctx), exact, seed.exact, spans, cyclotomic.Compare, func(rows exactRows) value.Value { return point(Exact(rows)) })
	default:
		compare := func(a, b finite.Element) int { return over.Compare(a, over, b) }
		return newOrbit(over.Ring(ctx), words, seed.words, spans, compare, func(rows wordRows) value.Value { return point(&Matrix{over: over, words: rows}) })
	}
}

func newOrbit[T comparable](
	r linear.Ring[T], gens []linear.Matrix[T], seed linear.Matrix[T], spans bool, compare func(a, b T) int, point func(linear.Matrix[T]) value.Value,
) (*Orbit, error) {
	var found *matrix.Vectors[T]
	var err error
	if spans {
		found, err = matrix.OnSubspace(r, gens, seed, limit.Items)
	} else {
		found, err = matrix.OnVector(r, gens, seed[0], limit.Items)
	}
	if err != nil {
		return nil, err
	}
	return &Orbit{
		Len: found.Degree(), Images: found.Generators(),
		compare: func(x, y int) int {
			v, w := found.Vector(x), found.Vector(y)
			for i, a := range v {
				if a != w[i] {
					if order := compare(a, w[i]); order != 0 {
						return order
					}
				}
			}
			return 0
		},
		point: func(x int) value.Value {
			return point(slices.AppendSeq(make(linear.Matrix[T], 0, len(seed)), slices.Chunk(found.Vector(x), seed.Columns())))
		},
	}, nil
}

// Set returns the points.
func (o *Orbit) Set(ctx context.Context) (*value.Set, error) {
	order := perm.FirstPoints(o.Len)
	if err := task.Sort(ctx, order, o.compare); err != nil {
		return nil, err
	}
	points := make([]value.Value, o.Len)
	for i, x := range order {
		if points[i] = o.point(x); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return value.SortedSet(points), nil
}
