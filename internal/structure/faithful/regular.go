package faithful

import (
	"context"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/section"
)

// regular is the action on all the elements of G. It keeps only their base images.
type regular struct {
	*orbit.Tuples
	chain *group.Chain
	gens  []perm.Perm
}

func onElements(ctx context.Context, g *group.Group, p *section.Presentation) (*regular, error) {
	c, err := g.Chain(ctx)
	if err != nil {
		return nil, err
	}
	elements, _, err := orbit.Elements(ctx, c.BaseImages(nil), p.Generators, int(p.Order.Int64()))
	return &regular{elements, c, p.Generators}, err
}

func (r *regular) multiplication(x perm.Perm) perm.Perm {
	return perm.FromFunc(r.Len(), func(i int) int { return int(r.Times(int32(i), x)) })
}

// Permutation implements action.
func (r *regular) Permutation(ctx context.Context, images []perm.Perm) (perm.Perm, bool, error) {
	a := make(perm.Perm, r.Len())
	for i := 1; i < len(a) && ctx.Err() == nil; i++ {
		a[i] = r.Times(a[r.Tree[i].From], images[r.Tree[i].By])
	}
	return a, true, ctx.Err()
}

// Images implements action. Sifting the base images of an element leaves its inverse.
func (r *regular) Images(ctx context.Context, a perm.Perm) ([]perm.Perm, error) {
	images := make([]perm.Perm, len(r.gens))
	for k, x := range r.gens {
		points := slices.Concat(r.Row(a.Image(int(r.Times(0, x)))), perm.Identity(r.chain.Degree()))
		for i := range r.chain.Len() {
			r.chain.Level(i).Divide(points, int(points[i]))
		}
		images[k] = points[r.chain.Len():].Inverse()
	}
	return images, ctx.Err()
}

func (r *regular) degree() int { return r.Len() }
