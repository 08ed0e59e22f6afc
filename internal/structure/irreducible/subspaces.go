package irreducible

import (
	"context"
	"errors"
	"slices"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/linear"
)

// Subspace is one of a complex vector space.
type Subspace = linear.Subspace[linear.Number]

// ErrNotReal is the error for real subspaces of matrices that are not real.
var ErrNotReal = errors.New("the matrices are not real")

// Subspaces returns irreducible subspaces whose direct sum is the space of a complex representation, by rising dimension. If
// asked, they are real, and irreducible over the real numbers.
//
// They are the images of a basis of the maps from each constituent, which are independent by Schur's lemma. A real subspace
// is such an image if the constituent has real matrices, and otherwise the sum of one and its complex conjugate.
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
	for i, c := range constituents {
		if overReals && slices.ContainsFunc(constituents[:i], func(b constituent) bool { return isConjugate(b.Function, c.Function, -1) }) {
			continue
		}
		model, err := f.model(ctx, c, overReals)
		if err != nil {
			return nil, err
		}
		maps, err := model.Intertwiners(ctx, r)
		if err != nil {
			return nil, err
		}
		images := make([]Subspace, len(maps))
		for k, t := range maps {
			images[k] = linear.Span(ring, r.Degree, t.Exact.Entries())
		}
		if overReals {
			images = realSums(ring, images)
		}
		all = append(all, images...)
	}
	slices.SortStableFunc(all, func(a, b Subspace) int { return a.Dimension() - b.Dimension() })
	return all, ring.Err()
}

// model returns a representation with the character of a constituent. Where its images must be real and there is a choice of
// them, it has real matrices if its indicator is 1.
func (f *finder) model(ctx context.Context, c constituent, overReals bool) (*rep, error) {
	r, err := f.find(ctx, c.Function)
	if err != nil || !overReals || c.times == 1 || r.IsReal() {
		return r, err
	}
	if indicator, err := c.Indicator(ctx); err != nil || !indicator.Equal(cyclotomic.Int(1)) {
		return r, err
	}
	return byCutting(ctx, c.Function, true)
}

// realSums adds to each subspace its complex conjugate, and leaves out those that lie in the sum of the earlier results.
func realSums(ring linear.Ring[linear.Number], subspaces []Subspace) []Subspace {
	var sums []Subspace
	whole := Subspace{Ambient: subspaces[0].Ambient}
	for _, s := range subspaces {
		conjugate := linear.Span(ring, s.Ambient, linear.Map(s.Basis, linear.Number.Conjugate))
		if s.Equal(ring, conjugate) {
			sums = append(sums, s)
		} else if !whole.Includes(ring, s) {
			s = s.Sum(ring, conjugate)
			sums, whole = append(sums, s), whole.Sum(ring, s)
		}
	}
	return sums
}
