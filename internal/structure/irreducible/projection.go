package irreducible

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"permrepl/internal/algebra/exact"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/character"
	"permrepl/internal/structure/representation"
	"permrepl/internal/support/task"
)

// projection is the part with the character χ of the first basis vector e of the representation that a source induces.
//
// That part is a multiple of the sum of conj(χ(g)) e g. The sum over the class of g is a multiple of the sum, over a transversal
// of H, of P(e t g t^-1), where P projects onto the vectors on which H acts by λ. Such a vector is known by one entry on each
// orbit of H. So the work grows with the index of H, and not with its order.
type projection struct {
	chi    *character.Function
	lambda linearCharacter
	cosets *representation.Cosets
	roots

	orbits []entry   // by coset: its orbit, and the logarithm of its entry in the vector of that orbit
	sizes  []int     // by orbit; 0 where H has no vector with the character λ
	counts [][]tally // by class
}

// tally says how often P(e t g t^-1) is a root of unity times the vector of an orbit, over its size.
type tally struct {
	entry
	count int
}

func newProjection(ctx context.Context, chi *character.Function, s source) (p *projection, err error) {
	p = &projection{chi: chi}
	if p.lambda, err = newLinearCharacter(ctx, s.Function); err != nil {
		return nil, err
	}
	p.roots = roots(p.lambda.order)
	if p.cosets, err = representation.NewCosets(ctx, chi.Group, s.Group); err != nil {
		return nil, err
	}
	below, err := p.matrices(ctx, s.Group.Generators())
	if err != nil {
		return nil, err
	}
	p.findOrbits(below)
	return p, p.count(ctx)
}

// image returns e x.
func (p *projection) image(ctx context.Context, x perm.Perm) (entry, error) {
	h, coset := p.cosets.Locate(x)
	if p.roots == 1 {
		return entry{int32(coset), 0}, ctx.Err()
	}
	log, err := p.lambda.At(ctx, h)
	return entry{int32(coset), int32(log)}, err
}

func (p *projection) matrices(ctx context.Context, elements []perm.Perm) (all []monomial, err error) {
	for _, x := range elements {
		m := make(monomial, len(p.cosets.Transversal))
		for i, t := range p.cosets.Transversal {
			if m[i], err = p.image(ctx, t.Then(x)); err != nil {
				return nil, err
			}
		}
		all = append(all, m)
	}
	return all, nil
}

// findOrbits takes the matrices of the generators of H.
func (p *projection) findOrbits(generators []monomial) {
	p.orbits = make([]entry, len(p.cosets.Transversal))
	seen := make([]bool, len(p.orbits))
	for start := range p.orbits {
		if seen[start] {
			continue
		}
		number, orbit, consistent := int32(len(p.sizes)), []int32{int32(start)}, true
		seen[start], p.orbits[start] = true, entry{number, 0}
		for i := 0; i < len(orbit); i++ {
			for k, m := range generators {
				to := m[orbit[i]]
				wanted := entry{number, p.sub(p.add(p.orbits[orbit[i]].log, to.log), int32(p.lambda.logs[k]))}
				if !seen[to.column] {
					seen[to.column], p.orbits[to.column], orbit = true, wanted, append(orbit, to.column)
				}
				consistent = consistent && p.orbits[to.column] == wanted
			}
		}
		if p.sizes = append(p.sizes, len(orbit)); !consistent {
			p.sizes[number] = 0
		}
	}
}

func (p *projection) count(ctx context.Context) error {
	p.counts = make([][]tally, len(p.chi.Classes))
	return task.Each(ctx, len(p.counts), func(_, c int) error {
		if p.chi.Values[c].IsZero() {
			return nil
		}
		places := map[entry]int{}
		for _, t := range p.cosets.Transversal {
			to, err := p.image(ctx, t.Then(p.chi.Classes[c].Representative).Then(t.Inverse()))
			if err != nil {
				return err
			}
			orbit := p.orbits[to.column]
			if p.sizes[orbit.column] == 0 {
				continue
			}
			e := entry{orbit.column, p.sub(to.log, orbit.log)}
			if _, met := places[e]; !met {
				places[e], p.counts[c] = len(places), append(p.counts[c], tally{entry: e})
			}
			p.counts[c][places[e]].count++
		}
		return nil
	})
}

// pairings returns the entries at some cosets of the image of the projection under x. Each is given as an orbit, whose weight
// is multiplied by a root of unity.
func (p *projection) pairings(ctx context.Context, x perm.Perm, cosets []int) ([]entry, error) {
	entries, inverse := make([]entry, len(cosets)), x.Inverse()
	for i, coset := range cosets {
		to, err := p.image(ctx, p.cosets.Transversal[coset].Then(inverse))
		if err != nil {
			return nil, err
		}
		entries[i] = entry{p.orbits[to.column].column, p.sub(p.orbits[to.column].log, to.log)}
	}
	return entries, nil
}

// residues returns the weights of the orbits in a multiple of the projection, modulo a prime.
func (p *projection) residues(r *exact.Reduction) []finite.Element {
	weights := make([]finite.Element, len(p.sizes))
	for c, counts := range p.counts {
		value, _ := r.Number(p.chi.Values[c].Conjugate())
		value = r.Mul(value, r.OfBig(p.chi.Classes[c].Size))
		for _, t := range counts {
			term := r.Mul(r.Mul(value, r.Of(t.count)), r.RootOfUnity(int(p.roots), int(t.log)))
			weights[t.column] = r.Add(weights[t.column], term)
		}
	}
	for orbit, size := range p.sizes {
		if size > 1 {
			weights[orbit] = r.Quo(weights[orbit], r.Of(size))
		}
	}
	return weights
}

// approximation is the projection in floating point, under an automorphism E(n) ↦ E(n)^k. Its first entry is 1.
type approximation struct{ weights, powers []complex128 }

func (a approximation) at(e entry) complex128 { return a.weights[e.column] * a.powers[e.log] }

func (p *projection) approximate(k int) approximation {
	a := approximation{weights: make([]complex128, len(p.sizes))}
	for log := range int(p.roots) {
		a.powers = append(a.powers, cmplx.Rect(1, 2*math.Pi*float64(log*k%int(p.roots))/float64(p.roots)))
	}
	for c, counts := range p.counts {
		size, _ := p.chi.Classes[c].Size.Float64()
		value := p.chi.Values[c].Galois(-k).Complex() * complex(size, 0)
		for _, t := range counts {
			a.weights[t.column] += value * complex(float64(t.count)/float64(p.sizes[t.column]), 0) * a.powers[t.log]
		}
	}
	for orbit := range slices.Backward(a.weights) {
		a.weights[orbit] /= a.weights[0]
	}
	return a
}
