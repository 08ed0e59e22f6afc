package irreducible

import (
	"context"
	"errors"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/structure/character"
)

// Subspace is one of a complex vector space.
type Subspace = linear.Subspace[linear.Number]

// ErrNotReal is the error for real subspaces of matrices that are not real.
var ErrNotReal = errors.New("the matrices are not real")

// Subspaces returns irreducible subspaces whose direct sum is the space of a complex representation, by rising dimension. If
// asked, they are real, and irreducible over the real numbers.
//
// They are the images of a basis of the maps from each constituent, which are independent by Schur's lemma. A real subspace
// is such an image if the constituent has the indicator 1, and otherwise the sum of one and its complex conjugate. If the matrices are
// rational, conjugate constituents have conjugate subspaces.
func Subspaces(ctx context.Context, r *rep, overReals bool) ([]Subspace, error) {
	if overReals && !r.IsReal() {
		return nil, ErrNotReal
	}
	chi, err := r.Character(ctx)
	if err != nil {
		return nil, err
	}
	constituents, err := constituentsOf(ctx, chi)
	if err != nil {
		return nil, err
	}
	ring, f := linear.Exact(ctx), newFinder(chi.Group)
	if len(constituents) == 1 && constituents[0].times == 1 {
		return []Subspace{linear.Span(ring, r.Degree, linear.Identity(ring, r.Degree))}, ring.Err()
	}
	var all []Subspace
	done, rational := map[*character.Function][]Subspace{}, r.IsRational()
	for i, c := range constituents {
		earlier := functionsOf(constituents[:i])
		if overReals && slices.ContainsFunc(earlier, func(psi *character.Function) bool { return isConjugate(psi, c.Function, -1) }) {
			continue
		}
		if first, k := firstConjugate(earlier, c.Function); rational && done[first] != nil {
			done[c.Function], err = conjugates(done[first], k, conductor(first))
		} else {
			done[c.Function], err = f.subspaces(ctx, c, r, overReals)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, done[c.Function]...)
	}
	slices.SortStableFunc(all, func(a, b Subspace) int { return a.Dimension() - b.Dimension() })
	return all, nil
}

// subspaces returns those that belong to one constituent, and over the reals also to its complex conjugate.
func (f *finder) subspaces(ctx context.Context, c constituent, r *rep, overReals bool) ([]Subspace, error) {
	maps, err := f.embeddings(ctx, c, r, overReals)
	if err != nil {
		return nil, err
	}
	ring, images := linear.Exact(ctx), make([]Subspace, len(maps))
	for k, t := range maps {
		if overReals {
			t = slices.Concat(t, conjugated(t))
		}
		images[k] = linear.Span(ring, r.Degree, t)
	}
	if ring.Err() == nil && overReals && isConjugate(c.Function, c.Function, -1) {
		return independent(ctx, images, c.times*degree(c.Function))
	}
	return images, ring.Err()
}

func basesOf(subspaces []Subspace) []matrix {
	bases := make([]matrix, len(subspaces))
	for i, s := range subspaces {
		bases[i] = s.Basis
	}
	return bases
}

// conjugates returns the images of some subspaces under an automorphism that takes E(n) to its k-th power.
func conjugates(subspaces []Subspace, k, n int) ([]Subspace, error) {
	field, err := linear.Conductor(basesOf(subspaces)...)
	if err != nil {
		return nil, err
	}
	for arith.GCD(k, field) > 1 {
		k += n
	}
	images := slices.Clone(subspaces)
	for i, s := range subspaces {
		images[i].Basis = linear.Map(s.Basis, func(x linear.Number) linear.Number { return x.Galois(k) })
	}
	return images, nil
}

type matrix = linear.Matrix[linear.Number]

func intertwiners(ctx context.Context, from, to *rep) ([]matrix, error) {
	maps, err := from.Intertwiners(ctx, to)
	entries := make([]matrix, len(maps))
	for i, t := range maps {
		entries[i] = t.Exact.Entries()
	}
	return entries, err
}

// embeddings returns maps that span those from a constituent to r. If asked, and the indicator is 1, their images are real.
func (f *finder) embeddings(ctx context.Context, c constituent, r *rep, overReals bool) ([]matrix, error) {
	model, err := f.find(ctx, c.Function)
	if err != nil {
		return nil, err
	}
	if overReals && c.times > 1 && !model.IsReal() {
		if indicator, err := c.Indicator(ctx); err != nil {
			return nil, err
		} else if indicator.Equal(cyclotomic.Int(1)) {
			return realEmbeddings(ctx, model, c.Function, r)
		}
	}
	return intertwiners(ctx, model, r)
}
