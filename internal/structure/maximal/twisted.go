package maximal

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/iso"
	"permrepl/internal/support/task"
)

// A complement to the factor makes the normaliser Y of copy 0, modulo the top, act on that copy. The complement is maximal
// exactly if this action contains the inner automorphisms, and does not extend to the stabiliser of a larger block of copies.
// So the action is that of Y on one of its own chief factors above the top, a partner, which is isomorphic to T. With one
// copy, this gives the diagonals of A5 x A5. With more, it gives the twisted wreath products too.

// partner is a simple chief factor of Y, or of a larger group, in some image of that group.
type partner struct {
	*factor
	acting []perm.Perm // the Schreier generators of Y, in that image
}

// twistedTypes returns the classes of maximal complements to the factor.
func (w *wreath) twistedTypes(ctx context.Context, outer []perm.Perm, partners []partner) ([]Class, error) {
	var found []Class
	for _, u := range partners {
		action, isomorphic, err := w.actionOn(ctx, u)
		if err != nil {
			return nil, err
		}
		if !isomorphic {
			continue
		}
		for _, a := range outer {
			wanted := perm.Conjugates(action, a)
			if !slices.EqualFunc(wanted, w.components, w.congruent) {
				continue
			}
			gens, err := w.adjusted(ctx, wanted)
			if err != nil {
				return nil, err
			}
			class, err := w.class(ctx, gens, big.NewInt(1), 1)
			if err != nil {
				return nil, err
			}
			found = append(found, class)
		}
	}
	return found, nil
}

// actionOn returns the automorphisms that the Schreier generators induce on a partner, read as those of T by some
// isomorphism. It returns false if the two simple groups only have the same order.
func (w *wreath) actionOn(ctx context.Context, u partner) (action []perm.Perm, isomorphic bool, err error) {
	verdict, err := iso.Decide(ctx, w.simple, u.simple)
	if err != nil || verdict.Map == nil {
		return nil, false, err
	}
	images, err := verdict.Map.ApplyAll(ctx, w.simple.Generators())
	if err != nil {
		return nil, false, err
	}
	renamed, back := *u.factor, group.NewHom(w.simple, u.simple.Degree(), images)
	if renamed.lifts, err = task.Map(ctx, images, u.lift); err != nil {
		return nil, false, err
	}
	induced, err := renamed.induced(ctx, u.acting)
	if err != nil {
		return nil, false, err
	}
	action, err = task.Map(ctx, induced, func(ctx context.Context, a automorphism) (perm.Perm, error) {
		own, err := task.Map(ctx, a, back.Preimage)
		if err != nil {
			return nil, err
		}
		return w.permutation(ctx, own)
	})
	return action, err == nil, err
}

// partners returns the partners of the factor on which the action does not extend. It is given the non-abelian chief
// factors of the whole group above it.
func (f *factor) partners(ctx context.Context, above []*factor) ([]partner, error) {
	if len(f.Conjugators) == 1 || len(above) == 0 {
		return f.alikeAmong(ctx, above, f.whole.Generators())
	}
	upper, err := actionOnFactors(ctx, f.whole, above)
	if err != nil {
		return nil, err
	}
	acting, err := upper.ApplyAll(ctx, f.schreier())
	if err != nil {
		return nil, err
	}
	found, err := f.alikeIn(ctx, acting)
	if err != nil || len(found) == 0 {
		return nil, err
	}
	blocks, err := f.minimalBlocks(ctx)
	if err != nil {
		return nil, err
	}
	for _, block := range blocks {
		step, err := upper.Apply(ctx, f.Conjugators[block[1]])
		if err != nil {
			return nil, err
		}
		larger, err := f.alikeIn(ctx, acting, step)
		for i := 0; i < len(larger) && err == nil; i++ {
			found, err = withoutRestrictionOf(ctx, larger[i], found)
		}
		if err != nil {
			return nil, err
		}
	}
	return found, nil
}

// actionOnFactors returns the action of g on the non-abelian factors of an upper part of its chief series. The kernel is
// solvable modulo the rest of the series, so the image has all the partners.
func actionOnFactors(ctx context.Context, g *group.Group, factors []*factor) (*group.Hom, error) {
	images := make([]perm.Perm, len(g.Generators()))
	for _, f := range factors {
		w, err := f.wreathOf(ctx, f.schreier())
		if err != nil {
			return nil, err
		}
		n, k := w.socle.Degree(), len(f.Conjugators)
		for s, onCopies := range f.action.Generators() {
			image := perm.FromFunc(n*k, func(x int) int { return onCopies.Image(x/n)*n + w.components[s*k+x/n].Image(x%n) })
			images[s] = perm.SideBySide(images[s], image)
		}
	}
	return group.NewHom(g, len(images[0]), images), nil
}

// alikeIn is alikeAmong for the chief factors of the group that an image of Y generates with some more elements.
func (f *factor) alikeIn(ctx context.Context, acting []perm.Perm, more ...perm.Perm) ([]partner, error) {
	g, err := withFewGenerators(ctx, group.New(len(acting[0]), slices.Concat(acting, more)...))
	if err != nil {
		return nil, err
	}
	_, factors, err := normalSeries(ctx, g)
	if err != nil {
		return nil, err
	}
	return f.alikeAmong(ctx, factors, acting)
}

// alikeAmong returns those of some chief factors that are simple of the order of T.
func (f *factor) alikeAmong(ctx context.Context, factors []*factor, acting []perm.Perm) ([]partner, error) {
	var alike []partner
	for _, u := range factors {
		orders, err := group.Orders(ctx, f.simple, u.simple)
		if err != nil {
			return nil, err
		}
		if len(u.Conjugators) == 1 && orders[0].Cmp(orders[1]) == 0 {
			alike = append(alike, partner{u, acting})
		}
	}
	return alike, nil
}

// withoutRestrictionOf leaves out the partner, if there is one, on which Y has the same kernel as on v, a chief factor of
// a larger group.
func withoutRestrictionOf(ctx context.Context, v partner, partners []partner) ([]partner, error) {
	onV, err := v.wreathOf(ctx, v.acting)
	if err != nil {
		return nil, err
	}
	for i, u := range partners {
		onU, err := u.wreathOf(ctx, u.acting)
		if err != nil {
			return nil, err
		}
		same, err := group.Extends(ctx, group.New(onU.socle.Degree(), onU.components...), onV.components)
		if same {
			same, err = group.Extends(ctx, group.New(onV.socle.Degree(), onV.components...), onU.components)
		}
		if err != nil || same {
			return slices.Delete(partners, i, i+1), err
		}
	}
	return partners, nil
}

// wreathOf returns the wreath product whose components are the automorphisms that some elements induce.
func (f *factor) wreathOf(ctx context.Context, elements []perm.Perm) (*wreath, error) {
	induced, err := f.induced(ctx, elements)
	if err != nil {
		return nil, err
	}
	return f.newWreath(ctx, induced, nil)
}
