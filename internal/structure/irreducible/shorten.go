package irreducible

import (
	"context"
	"math"
	"math/cmplx"

	"permrepl/internal/algebra/exact"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/algebra/packed"
)

// mostMultiple bounds a step, which rounding might make absurd.
const mostMultiple = 1 << 20

// shear adds a multiple of one basis vector to another. The factor is an integer times a period: a sum of powers of E(n).
type shear struct {
	from, to, multiple int
	period             []int
}

// gram is the inner products of a basis under one automorphism, and those of the dual basis.
type gram struct {
	basis, dual linear.Matrix[complex128]
	periods     []complex128
}

// lattice is a basis that is being shortened, in floating point. Rounding affects only how short it becomes.
type lattice struct {
	grams   []gram // by automorphism
	periods [][]int
	shears  []shear // that have been applied
}

// shorten returns shears that make the basis more nearly orthogonal, and keep its lattice. The group acts by unitary maps, so
// an entry of its matrices is at most the length of a basis vector times that of a dual one.
func (t *translates) shorten(ctx context.Context, field exact.Lifting) []shear {
	l := &lattice{periods: field.Periods(ctx)}
	for _, k := range field.Automorphisms(ctx) {
		g := gram{basis: linear.Map(t.products[0], t.approximate(k).at), periods: make([]complex128, len(l.periods))}
		for i, period := range l.periods {
			for _, power := range period {
				g.periods[i] += cmplx.Rect(1, 2*math.Pi*float64(power*k%field.Conductor)/float64(field.Conductor))
			}
		}
		l.grams = append(l.grams, g)
	}
	if len(t.products[0]) >= leastForLLL {
		l.lll(ctx)
	}
	l.seysen(ctx)
	return l.shears
}

func (l *lattice) shear(from, to, period, multiple int) {
	for _, g := range l.grams {
		g.shear(from, to, complex(float64(multiple), 0)*g.periods[period])
	}
	l.shears = append(l.shears, shear{from, to, multiple, l.periods[period]})
}

// seysen lowers, step by step, the sum of the squares of the length of each vector times that of its dual.
func (l *lattice) seysen(ctx context.Context) {
	const mostSweeps = 40
	for i, g := range l.grams {
		l.grams[i].dual = invertPositive(g.basis)
	}
	n := len(l.grams[0].basis)
	for sweep, before := 0, -1; sweep < mostSweeps && len(l.shears) > before; sweep++ {
		before = len(l.shears)
		for pair := 0; pair < n*n && ctx.Err() == nil; pair++ {
			if period, multiple := bestShear(l.grams, pair/n, pair%n); multiple != 0 {
				l.shear(pair/n, pair%n, period, multiple)
			}
		}
	}
}

// bestShear returns the multiple 0 unless adding vector i to vector j gains much. A slight gain is not worth the zeros it spoils.
func bestShear(grams []gram, i, j int) (period, multiple int) {
	const worthwhile = 0.02
	var best float64
	for _, g := range grams {
		best += worthwhile * real(g.basis[i][i]*g.dual[i][i]+g.basis[j][j]*g.dual[j][j])
	}
	for p := 0; p < len(grams[0].periods) && i != j; p++ {
		var linear, square float64 // the change is 2 linear m + 2 square m^2
		for _, g := range grams {
			u := g.periods[p]
			linear += real(u * (g.dual[j][j]*g.basis[i][j] - g.basis[i][i]*g.dual[i][j]))
			square += real(u * cmplx.Conj(u) * g.basis[i][i] * g.dual[j][j])
		}
		m := math.Round(-linear / (2 * square))
		if gain := -2 * m * (linear + square*m); gain > best*(1+tie) && math.Abs(m) < mostMultiple {
			period, multiple, best = p, int(m), gain
		}
	}
	return period, multiple
}

// shear adds u times vector i to vector j.
func (g gram) shear(i, j int, u complex128) {
	if shearProducts(g.basis, i, j, u); g.dual != nil {
		shearProducts(g.dual, j, i, -cmplx.Conj(u))
	}
}

func shearProducts(m linear.Matrix[complex128], from, to int, u complex128) {
	for k, z := range m[from] {
		m[to][k] += u * z
	}
	for _, row := range m {
		row[to] += cmplx.Conj(u) * row[from]
	}
}

// invertPositive inverts a positive definite matrix, which needs no exchange of rows.
func invertPositive(m linear.Matrix[complex128]) linear.Matrix[complex128] {
	m = m.Clone()
	for k, pivotRow := range m {
		scale := 1 / pivotRow[k]
		pivotRow[k] = 1
		for j := range pivotRow {
			pivotRow[j] *= scale
		}
		for i, row := range m {
			if c := row[k]; i != k {
				row[k] = 0
				for j, z := range pivotRow {
					row[j] -= c * z
				}
			}
		}
	}
	return m
}

// sheared returns some matrices in the new basis.
func sheared(ctx context.Context, r *exact.Reduction, n int, matrices []packed.Matrix, shears []shear) []packed.Matrix {
	change := r.Packed.Identity(n)
	for _, s := range shears {
		var u finite.Element
		for _, power := range s.period {
			u = r.Add(u, r.RootOfUnity(r.Conductor, power))
		}
		r.Packed.AddRow(change.Rows[s.to], r.Mul(u, r.Of(s.multiple)), change.Rows[s.from])
	}
	back := change.Inverse(ctx)
	for k, m := range matrices {
		matrices[k] = change.Times(ctx, m).Times(ctx, back)
	}
	return matrices
}
