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

// shorten returns shears that make the basis more nearly orthogonal, and keep its lattice. The group acts by unitary maps, so
// an entry of its matrices is at most the length of a basis vector times that of a dual one. The sum of the squares of those
// products for each vector and its own dual is lowered step by step, as in Seysen's reduction. Rounding affects only how small
// the entries become.
func (t *translates) shorten(ctx context.Context, field exact.Lifting) (shears []shear) {
	const mostSweeps = 40
	periods, n := field.Periods(), len(t.products[0])
	var grams []gram
	for _, k := range field.Automorphisms() {
		basis := linear.Map(t.products[0], t.approximate(k).at)
		g := gram{basis, invertPositive(basis), make([]complex128, len(periods))}
		for i, period := range periods {
			for _, power := range period {
				g.periods[i] += cmplx.Rect(1, 2*math.Pi*float64(power*k%field.Conductor)/float64(field.Conductor))
			}
		}
		grams = append(grams, g)
	}
	for sweep, before := 0, -1; sweep < mostSweeps && len(shears) > before; sweep++ {
		before = len(shears)
		for pair := 0; pair < n*n && ctx.Err() == nil; pair++ {
			if period, multiple := bestShear(grams, pair/n, pair%n); multiple != 0 {
				for _, g := range grams {
					g.shear(pair/n, pair%n, complex(float64(multiple), 0)*g.periods[period])
				}
				shears = append(shears, shear{pair / n, pair % n, multiple, periods[period]})
			}
		}
	}
	return shears
}

// bestShear returns the multiple 0 unless adding vector i to vector j gains much. A slight gain is not worth the zeros it spoils.
func bestShear(grams []gram, i, j int) (period, multiple int) {
	const worthwhile, mostMultiple = 0.02, 1 << 20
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
	for _, step := range []struct {
		m        linear.Matrix[complex128]
		from, to int
		by       complex128
	}{{g.basis, i, j, u}, {g.dual, j, i, -cmplx.Conj(u)}} {
		for k, z := range step.m[step.from] {
			step.m[step.to][k] += step.by * z
		}
		for _, row := range step.m {
			row[step.to] += cmplx.Conj(step.by) * row[step.from]
		}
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
