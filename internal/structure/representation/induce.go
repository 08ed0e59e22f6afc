package representation

import (
	"context"
	"math/big"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/character"
)

// Cosets numbers the cosets {h.Then(t)} of a subgroup. It is immutable.
type Cosets struct {
	Transversal []perm.Perm // the least member of each; the identity is first

	inverses []perm.Perm
	sub      *group.Chain
	numbers  map[string]int
}

// NewCosets returns the cosets of a subgroup of g.
func NewCosets(ctx context.Context, g, h *group.Group) (_ *Cosets, err error) {
	c, h := &Cosets{numbers: map[string]int{}}, h.WithDegree(g.Degree())
	if c.Transversal, err = g.Transversal(ctx, h); err != nil {
		return nil, err
	}
	for i, t := range c.Transversal {
		c.inverses, c.numbers[t.Key()] = append(c.inverses, t.Inverse()), i
	}
	c.sub, err = h.SortedChain(ctx)
	return c, err
}

// Locate writes an element as h.Then(Transversal[i]), with h in the subgroup.
func (c *Cosets) Locate(x perm.Perm) (h perm.Perm, i int) {
	i = c.numbers[c.sub.Least(x).Key()]
	return x.Then(c.inverses[i]), i
}

// Induce returns the representation that r induces on a larger group. It has a row of blocks for each coset, in the order
// of their least members.
func (r *Representation) Induce(ctx context.Context, g *group.Group) (*Representation, error) {
	if inside, err := r.Group.IsSubgroupOf(ctx, g); err != nil {
		return nil, err
	} else if !inside {
		return nil, character.ErrNotSubgroup
	}
	index, err := g.Index(ctx, r.Group)
	if err != nil {
		return nil, err
	}
	degree := new(big.Int).Mul(index, big.NewInt(int64(r.Degree)))
	if err := degreeLimit.CheckBig(degree); err != nil {
		return nil, err
	}
	cosets, err := NewCosets(ctx, g, r.Group)
	if err != nil {
		return nil, err
	}
	n := int(degree.Int64())
	return FromFormula(ctx, g, r.Field, n, func(ctx context.Context, x perm.Perm) (_ Matrix, err error) {
		blocks, from := make([]Matrix, len(cosets.Transversal)), make([]int, len(cosets.Transversal))
		for i, t := range cosets.Transversal {
			h, j := cosets.Locate(t.Then(x))
			if blocks[i], err = r.atMember(ctx, h); err != nil {
				return Matrix{}, err
			}
			from[i] = j * r.Degree
		}
		return stack(n, blocks, from)
	})
}
