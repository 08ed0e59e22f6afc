// Package complement finds the conjugacy classes of complements to a normal subgroup, and Hall subgroups. See
// docs/methods/structure.md.
package complement

import (
	"cmp"
	"context"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/section"
	"permrepl/internal/structure/series"
	"permrepl/internal/support/limit"
)

// Classes returns one subgroup from each conjugacy class of complements to n, which must be a normal subgroup of g.
func Classes(ctx context.Context, g, n *group.Group) ([]*group.Group, error) {
	if n.IsTrivial() {
		return []*group.Group{g}, nil
	}
	g, n = g.Untidy(), n.Untidy().WithDegree(g.Degree())
	if all, ok, err := ofAlternating(ctx, g, n); err != nil || ok {
		return all, err
	}
	if solvable, err := series.IsSolvable(ctx, n); err != nil {
		return nil, err
	} else if !solvable {
		return byGenerators(ctx, g, n)
	}
	layers, _, err := section.Layers(ctx, n, group.New(g.Degree()))
	if err != nil {
		return nil, err
	}
	quotient, err := section.Present(ctx, g, n)
	if err != nil {
		return nil, err
	}
	classes := []partial{{lifts: quotient.Generators}}
	for _, layer := range layers {
		var below []partial
		for _, k := range classes {
			if below, err = k.appendBelow(ctx, below, layer, quotient); err != nil {
				return nil, err
			}
		}
		classes = below
	}
	groups := make([]*group.Group, len(classes))
	for i, k := range classes {
		groups[i] = group.NewWithOrder(g.Degree(), quotient.Order, k.lifts...)
	}
	return groups, nil
}

// ofAlternating is Classes where g is symmetric and n is alternating, if they are. Then a complement is an odd involution.
func ofAlternating(ctx context.Context, g, n *group.Group) (all []*group.Group, ok bool, err error) {
	whole, wholeErr := g.AsFull(ctx)
	part, partErr := n.AsFull(ctx)
	if err := cmp.Or(wholeErr, partErr); err != nil || whole == nil || part == nil || whole.Alternating || !part.Alternating {
		return nil, false, err
	}
	if err := limit.Reserve(float64(perm.Bytes(len(whole.Points)/4, g.Degree()))); err != nil {
		return nil, false, err
	}
	var x perm.Perm
	for i := 0; i+1 < len(whole.Points) && ctx.Err() == nil; i += 2 {
		if x = x.Then(perm.Cycle(g.Degree(), whole.Points[i:i+2]...)); i%4 == 0 {
			all = append(all, group.New(g.Degree(), x))
		}
	}
	return all, true, ctx.Err()
}

// partial is a complement modulo the top of some layer.
type partial struct {
	lifts []perm.Perm // of the generators of the quotient
	// centralizer generates the part of the normal subgroup that commutes with the lifts, modulo that top. Each element
	// normalises the group of those before it.
	centralizer []perm.Perm
}

// appendBelow adds the complements modulo the bottom of the layer that lie in k, one from each orbit of its centraliser.
func (k partial) appendBelow(ctx context.Context, below []partial, layer *section.Section, quotient *section.Presentation) ([]partial, error) {
	all, err := layer.ComplementsOver(ctx, quotient, k.lifts)
	if err != nil {
		return nil, err
	}
	if err := limit.Complements.CheckBig(all.Classes()); err != nil {
		return nil, err
	}
	seen := make([]bool, all.Classes().Int64())
	for i := range seen {
		if seen[i] {
			continue
		}
		next, orbit := k.fuse(ctx, all, i)
		for class := range orbit {
			seen[class] = true
		}
		below = append(below, next)
		held := len(below) * (len(next.lifts) + len(next.centralizer))
		if err := cmp.Or(ctx.Err(), limit.Complements.Check(len(below)), limit.Reserve(float64(perm.Bytes(held, layer.Top.Degree())))); err != nil {
			return nil, err
		}
	}
	return below, nil
}

// fuse returns the complement of the i-th class with its centraliser, and an element that takes it to each class of its
// orbit. This is the orbit-stabiliser method for a solvable group: each generator multiplies the orbit or joins the stabiliser.
func (k partial) fuse(ctx context.Context, all *section.Complements, i int) (partial, map[int]perm.Perm) {
	next, orbit := partial{all.Lifts(i), all.Centralizer()}, map[int]perm.Perm{i: nil}
	locate := func(x perm.Perm) (int, perm.Perm) { return all.Locate(perm.Conjugates(next.lifts, x)) }
	transversal := []perm.Perm{nil}
	for _, x := range k.centralizer {
		size := len(transversal)
		for ctx.Err() == nil {
			t := transversal[len(transversal)-size].Then(x)
			class, _ := locate(t)
			if back, known := orbit[class]; known {
				t = t.Then(back.Inverse())
				if _, inLayer := locate(t); len(transversal) == size {
					next.centralizer = append(next.centralizer, t.Then(inLayer.Inverse()))
				}
				break
			}
			orbit[class], transversal = t, append(transversal, t)
		}
	}
	return next, orbit
}
