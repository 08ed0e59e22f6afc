package module

import (
	"context"
	"math/rand/v2"
	"slices"
)

// Eigenspaces returns the eigenspaces of a square matrix that the caller knows to be diagonalisable over the field. The
// images of a random vector span one eigenvector for each eigenvalue.
func (f Field) Eigenspaces(ctx context.Context, m Matrix, rng *rand.Rand) ([]*Echelon, error) {
	var spaces []*Echelon
	var known polynomial
	var roots []int64
	byValue := map[int64]*Echelon{}
	for found := 0; found < len(m); {
		minimal, images, err := f.minimalPolynomial(ctx, f.Random(len(m), rng), m)
		if err != nil {
			return nil, err
		}
		if !slices.Equal(minimal, known) {
			known, roots = minimal, f.roots(ctx, minimal, rng)
		}
		for _, root := range roots {
			if byValue[root] == nil {
				byValue[root] = &Echelon{Field: f}
				spaces = append(spaces, byValue[root])
			}
			others, _ := f.divide(minimal, polynomial{f.Neg(root), 1})
			if ctx.Err() == nil && byValue[root].Add(f.Apply(Vector(others), images)) {
				found++
			}
		}
	}
	return spaces, nil
}
