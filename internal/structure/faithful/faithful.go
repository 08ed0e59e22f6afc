// Package faithful turns automorphisms of a permutation group G into permutations, and back. They act on the cosets of the
// point stabilisers and of their images, on conjugacy classes that generate G, or on G itself, whichever takes few points.
package faithful

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/section"
	"permrepl/internal/support/limit"
)

// Group is a group of automorphisms of G that contains the inner ones, as a permutation group. It is immutable. Its first
// generators are the conjugations by the Presentation's.
type Group struct {
	*group.Group
	Presentation *section.Presentation // of G. An automorphism is given by the images of its generators.
	action
}

// action is a faithful action of a group of automorphisms.
type action interface {
	// Permutation returns the action of an automorphism, and false if that leaves the points, and so lies outside the group.
	Permutation(ctx context.Context, images []perm.Perm) (perm.Perm, bool, error)
	// Images returns the images of the generators under an element of the group.
	Images(ctx context.Context, a perm.Perm) ([]perm.Perm, error)
	degree() int
}

// Builder finds an action for a growing list of automorphisms.
type Builder struct {
	g            *group.Group
	presentation *section.Presentation
	action       action
	gens         []perm.Perm // the actions of the inner generators, and then of the start of the list
}

// NewBuilder returns a Builder for a group and a presentation of it.
func NewBuilder(g *group.Group, p *section.Presentation) *Builder {
	return &Builder{g: g, presentation: p}
}

// Attain returns the group that the automorphisms and the inner ones generate, if its order is the given upper bound. Each
// list must start with the one before.
func (b *Builder) Attain(ctx context.Context, automorphisms [][]perm.Perm, bound *big.Int) (_ *Group, attained bool, err error) {
	if err := b.represent(ctx, automorphisms); err != nil {
		return nil, false, err
	}
	order, err := chain.OrderAtLeast(ctx, b.action.degree(), b.gens, bound)
	if err != nil || order.Cmp(bound) != 0 {
		return nil, false, err
	}
	return &Group{group.NewWithOrder(b.action.degree(), bound, b.gens...), b.presentation, b.action}, true, nil
}

// represent brings the permutations up to date, with a new action if an automorphism leaves the points of the old.
func (b *Builder) represent(ctx context.Context, automorphisms [][]perm.Perm) error {
	all := make([][]perm.Perm, len(b.presentation.Generators))
	for i, by := range b.presentation.Generators {
		all[i] = perm.Conjugates(b.presentation.Generators, by)
	}
	for all = append(all, automorphisms...); b.action == nil || len(b.gens) < len(all); {
		if b.action == nil {
			var err error
			if b.action, err = b.smallAction(ctx, automorphisms); err != nil {
				return err
			}
			continue
		}
		a, inside, err := b.action.Permutation(ctx, all[len(b.gens)])
		if err != nil {
			return err
		}
		if b.gens = append(slices.Clip(b.gens), a); !inside {
			b.action, b.gens = nil, nil
		}
	}
	return nil
}

// smallAction tries each kind of action with more and more room, so that the failures cost about as much as the success.
func (b *Builder) smallAction(ctx context.Context, automorphisms [][]perm.Perm) (action, error) {
	const growth = 4
	entries, order := 1<<26, b.presentation.Order // points of all the elements of the classes: a quarter of a gigabyte
	if limit.AutomorphismDegree.CheckBig(order) == nil {
		entries >>= 3 // G itself will fit sooner or later
	}
	classes := sync.OnceValues(func() (*classSearch, error) { return newClassSearch(ctx, b.g, b.presentation, automorphisms) })
	for room := max(256, b.g.Degree()); ; room *= growth {
		room = min(room, limit.AutomorphismDegree.Max)
		c := newCosets(b.g, b.presentation)
		if fits, err := c.fill(ctx, b.g, automorphisms, room); fits || err != nil {
			return c, err
		}
		if order.Cmp(big.NewInt(int64(room))) <= 0 {
			return onElements(ctx, b.g, b.presentation)
		}
		search, err := classes()
		if err != nil {
			return nil, err
		}
		if a, fits, err := search.within(ctx, min(room, entries/b.g.Degree())); fits || err != nil {
			return a, err
		}
		if room == limit.AutomorphismDegree.Max {
			return nil, limit.AutomorphismDegree.Exceeded()
		}
	}
}

func spellAll(p *section.Presentation, elements []perm.Perm) []section.Word {
	words := make([]section.Word, len(elements))
	for i, x := range elements {
		words[i] = p.Spell(x)
	}
	return words
}

// Inner returns the subgroup of the inner automorphisms, whose order the caller knows.
func (g *Group) Inner(order *big.Int) *group.Group {
	return group.NewWithOrder(g.Degree(), order, g.Generators()[:len(g.Presentation.Generators)]...)
}
