package irreducible

import (
	"cmp"
	"context"
	"math"
	"math/cmplx"
	"slices"

	"permrepl/internal/algebra/exact"
	"permrepl/internal/algebra/meataxe"
	"permrepl/internal/algebra/packed"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// translates is a basis of the module that a projection v generates, made of its images v t under some members of the
// transversal. The projection is orthogonal, so the entry of v x at the coset of t is the inner product of v x and v t.
type translates struct {
	*projection
	// products has those of the basis with itself, and then of its image under each generator with it.
	products [][][]entry
}

// translates chooses so many, given the automorphisms of the field.
func (p *projection) translates(ctx context.Context, automorphisms []int, n int, nearby bool) (*translates, error) {
	basis, err := p.choose(ctx, automorphisms, n, nearby)
	if err != nil {
		return nil, err
	}
	t := &translates{projection: p}
	for _, g := range append([]perm.Perm{nil}, p.chi.Group.Generators()...) {
		products := make([][]entry, n)
		for i, b := range basis {
			if products[i], err = p.pairings(ctx, p.cosets.Transversal[b].Then(g), basis); err != nil {
				return nil, err
			}
		}
		t.products = append(t.products, products)
	}
	return t, nil
}

// module returns the action on the basis modulo a prime, and whether it is a basis there.
func (t *translates) module(ctx context.Context, r *exact.Reduction) (meataxe.Module, bool) {
	n, weights := len(t.products[0]), t.residues(r)
	matrices := make([]packed.Matrix, len(t.products))
	for k, products := range t.products {
		matrices[k] = r.Packed.NewMatrix(n, n)
		for i, row := range products {
			for j, e := range row {
				r.Packed.Put(matrices[k].Rows[i], j, r.Mul(weights[e.column], r.RootOfUnity(int(t.roots), int(e.log))))
			}
		}
	}
	m := meataxe.Module{Field: r.Packed, Dimension: n}
	if matrices[0].Rank(ctx) < n {
		return m, false
	}
	inverse := matrices[0].Inverse(ctx)
	for _, products := range matrices[1:] {
		m.Action = append(m.Action, products.Times(ctx, inverse))
	}
	return m, true
}

// choose takes translates one by one, in floating point. If asked for nearby ones, it takes each as near to the span of the
// earlier as it can be without lying in it. They then span a lattice of small volume, which tends to contain the other
// translates, so that the matrices have integers for entries. Otherwise it takes the farthest, which no rounding can mislead.
func (p *projection) choose(ctx context.Context, automorphisms []int, n int, nearby bool) ([]int, error) {
	candidates := p.candidates(n)
	if err := limit.Reserve(16 * float64(len(automorphisms)) * float64(len(candidates)) * float64(n)); err != nil {
		return nil, err
	}
	spans := make([]span, len(automorphisms))
	for i, k := range automorphisms {
		spans[i] = span{p.approximate(k), nil, slices.Repeat([]float64{1}, len(candidates))}
	}
	var basis []int
	for len(basis) < n {
		next := pick(spans, nearby)
		products, err := p.pairings(ctx, p.cosets.Transversal[candidates[next]], candidates)
		if err != nil {
			return nil, err
		}
		for i := range spans {
			spans[i].add(next, products)
		}
		basis = append(basis, candidates[next])
	}
	return basis, nil
}

// candidates returns all the cosets or, of very many, those whose translates are nearest to the projection and some at random.
func (p *projection) candidates(n int) []int {
	const mostNear, perDimension = 2000, 8
	all, a := chain.NewRand().Perm(len(p.orbits)), p.approximate(1)
	if len(all) <= mostNear+perDimension*n {
		return perm.FirstPoints(len(all))
	}
	slices.SortStableFunc(all[perDimension*n:], func(b, c int) int {
		return cmp.Compare(cmplx.Abs(a.weights[p.orbits[c].column]), cmplx.Abs(a.weights[p.orbits[b].column]))
	})
	return all[:mostNear+perDimension*n]
}

// span is the method of Gram and Schmidt on unit vectors that are known by their inner products.
type span struct {
	approximation
	components [][]complex128 // for each vector of an orthonormal basis, its product with each candidate
	distances  []float64      // the squares of those of the candidates from the span
}

// add extends the span by a candidate, given its products with them all.
func (s *span) add(candidate int, products []entry) {
	component := make([]complex128, len(products))
	for c, e := range products {
		component[c] = s.at(e)
	}
	for _, earlier := range s.components {
		share := cmplx.Conj(earlier[candidate])
		for c, z := range earlier {
			component[c] -= share * z
		}
	}
	scale := complex(1/math.Sqrt(s.distances[candidate]), 0)
	for c := range component {
		z := component[c] * scale
		component[c], s.distances[c] = z, s.distances[c]-real(z)*real(z)-imag(z)*imag(z)
	}
	s.components = append(s.components, component)
}

// tie is the relative difference below which rounding might decide a comparison. The earlier choice then stands.
const tie = 1e-6

// pick returns the next candidate. Nearness is the product of the distances under all automorphisms.
func pick(spans []span, nearby bool) int {
	const leastDistance = 1e-5
	nearest, farthest, leastNorm, greatest := -1, 0, math.Inf(1), math.Inf(-1)
	for c := range spans[0].distances {
		least, norm := 1.0, 0.0
		for _, s := range spans {
			least, norm = min(least, s.distances[c]), norm+math.Log(s.distances[c])
		}
		if least > greatest*(1+tie) {
			farthest, greatest = c, least
		}
		if least > leastDistance && norm < leastNorm-tie {
			nearest, leastNorm = c, norm
		}
	}
	if nearby && nearest >= 0 {
		return nearest
	}
	return farthest
}
