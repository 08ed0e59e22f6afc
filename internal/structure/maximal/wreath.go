package maximal

import (
	"context"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/maximal/internal/almostsimple"
	"permrepl/internal/support/task"
)

// wreath is the action of a group on a factor, written in the wreath product of Aut(T) with a symmetric group.
//
// To be a permutation, an automorphism needs points. They are those of several actions of T side by side: the action of
// the simple group of the factor, and its twists by the automorphisms that are needed.
type wreath struct {
	*factor
	twists     []*group.Hom // automorphisms, the identity first, that give actions of which no two are equivalent
	socle      *group.Group // T on all the points
	inner      *group.Chain // of the socle
	components []perm.Perm  // the automorphisms that the Schreier generators induce
}

// newWreath returns the wreath product with the given components, on enough points for some more automorphisms too.
func (f *factor) newWreath(ctx context.Context, components, more []automorphism) (*wreath, error) {
	t := f.simple
	w := &wreath{factor: f, twists: []*group.Hom{group.NewHom(t, t.Degree(), t.Generators())}, socle: t}
	for i := 0; i < len(w.twists); i++ { //nolint:intrange // the bound grows
		for _, a := range slices.Concat(components, more) {
			if _, err := w.matchingTwist(ctx, i, a); err != nil {
				return nil, err
			}
		}
	}
	if len(w.twists) > 1 {
		gens := make([]perm.Perm, len(t.Generators()))
		for _, twist := range w.twists {
			gens = perm.AllSideBySide(gens, twist.Image().Generators())
		}
		order, err := t.Order(ctx)
		if err != nil {
			return nil, err
		}
		w.socle = group.NewWithOrder(len(gens[0]), order, gens...)
	}
	var err error
	if w.inner, err = w.socle.Chain(ctx); err != nil {
		return nil, err
	}
	w.components, err = task.Map(ctx, components, w.permutation)
	return w, err
}

// withAllAutomorphisms returns the wreath product on enough points for every automorphism, and one automorphism from
// each coset of the inner ones.
func (f *factor) withAllAutomorphisms(ctx context.Context, components []automorphism) (*wreath, []perm.Perm, error) {
	images, err := almostsimple.Outer(ctx, f.simple)
	if err != nil {
		return nil, nil, err
	}
	all := make([]automorphism, len(images))
	for i, a := range images {
		all[i] = a
	}
	w, err := f.newWreath(ctx, components, all)
	if err != nil {
		return nil, nil, err
	}
	outer, err := task.Map(ctx, all, w.permutation)
	return w, outer, err
}

// match is a renaming that turns the action of one twist into another action.
type match struct {
	twist    int
	renaming perm.Perm
}

// matchingTwist returns the twist that is equivalent to a followed by twist i, and adds it if there is none.
func (w *wreath) matchingTwist(ctx context.Context, i int, a automorphism) (m match, err error) {
	images := []perm.Perm(a)
	if i > 0 {
		if images, err = w.twists[i].ApplyAll(ctx, a); err != nil {
			return m, err
		}
	}
	for j, twist := range w.twists {
		if renaming, ok, err := orbit.Intertwiner(ctx, twist.Image().Orbits(), twist.Image().Generators(), images); err != nil || ok {
			return match{j, renaming}, err
		}
	}
	w.twists = append(w.twists, group.NewHom(w.simple, w.simple.Degree(), images))
	return match{len(w.twists) - 1, perm.Identity(w.simple.Degree())}, nil
}

// permutation returns the one permutation of the points that induces a on the socle.
func (w *wreath) permutation(ctx context.Context, a automorphism) (perm.Perm, error) {
	n := w.simple.Degree()
	p := make(perm.Perm, w.socle.Degree())
	for i := range w.twists {
		m, err := w.matchingTwist(ctx, i, a)
		if err != nil {
			return nil, err
		}
		for x, y := range m.renaming {
			p[m.twist*n+x] = int32(i*n) + y
		}
	}
	return p, nil
}

// congruent reports whether two automorphisms differ by an inner one.
func (w *wreath) congruent(a, b perm.Perm) bool { return w.inner.Contains(a.Inverse().Then(b)) }

// inCopy returns an element of the top that is t, an element of the socle, in copy i and 1 in the others.
func (w *wreath) inCopy(ctx context.Context, t perm.Perm, i int) (perm.Perm, error) {
	n := w.simple.Degree()
	x, err := w.lift(ctx, t[:n:n])
	return x.Conjugate(w.Conjugators[i]), err
}

// adjusted multiplies each generator of the whole group by the element of the top that gives it the wanted components.
// Each must be congruent to the one that it replaces.
func (w *wreath) adjusted(ctx context.Context, wanted []perm.Perm) ([]perm.Perm, error) {
	gens, place := slices.Clone(w.whole.Generators()), 0
	for s := range gens {
		for _, j := range w.action.Generators()[s] {
			x, err := w.inCopy(ctx, w.components[place].Inverse().Then(wanted[place]), int(j))
			if err != nil {
				return nil, err
			}
			gens[s], place = gens[s].Then(x), place+1
		}
	}
	return gens, nil
}
