package chain

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"permrepl/internal/core/perm"
)

// Closure describes the least group that contains some seeds and is normalised by some permutations, all of one length.
type Closure struct {
	Degree  int
	Seeds   iter.Seq[perm.Perm]
	By      []perm.Perm
	Bound   *big.Int // as for Build
	Bounder Bounder
}

// Build returns the chain of the closure, and those of the seeds that were needed.
func (c Closure) Build(ctx context.Context) (*Chain, []perm.Perm, error) {
	n := &closer{builder: Trivial(c.Degree).builder(), bound: c.Bound, conjugators: NewMixer(c.Degree, c.By)}
	needed, err := n.admit(ctx, c.Seeds)
	for err == nil {
		var whole *Chain
		if whole, err = n.finish(ctx, c.Bounder); err != nil || n.attains(c.Bound) {
			return whole, needed, err
		}
		var escaped []perm.Perm
		if escaped, err = n.admit(ctx, conjugates(whole.Generators(0), c.By)); len(escaped) == 0 {
			return whole, needed, err
		}
	}
	return nil, nil, err
}

// closer is a normal closure in the making.
type closer struct {
	*builder
	bound       *big.Int
	members     *Mixer // nil until there is a member
	conjugators *Mixer
}

// admit takes in each of the candidates, and returns those that were new.
func (n *closer) admit(ctx context.Context, candidates iter.Seq[perm.Perm]) (fresh []perm.Perm, err error) {
	for p := range candidates {
		if err := n.checkRoom(ctx); err != nil {
			return nil, err
		}
		if !n.offer(p) {
			continue
		}
		if fresh = append(fresh, slices.Clone(p)); n.members == nil {
			n.members = NewMixer(n.degree, fresh)
		}
		n.members.add(p)
		if err := n.fill(ctx, n.random, n.bound); err != nil || n.attains(n.bound) {
			return fresh, err
		}
	}
	return fresh, nil
}

// finish returns the complete chain of a group that contains all that has been admitted.
func (n *closer) finish(ctx context.Context, find Bounder) (*Chain, error) {
	if !n.attains(n.bound) {
		var labels []perm.Perm
		for _, l := range n.levels {
			labels = append(labels, l.generators()...)
		}
		bound, err := find.ask(n.Len(), labels)
		if err != nil {
			return nil, err
		}
		if n.attains(bound) { // it holds only for the labels so far
			return n.confirm(ctx, n.random, bound)
		}
	}
	return n.confirm(ctx, n.random, n.bound)
}

func (n *closer) random() perm.Perm {
	n.members.conjugateSlot(n.conjugators.Next())
	return n.members.Next()
}

// conjugates yields each of gens conjugated by each of by. The slice is reused.
func conjugates(gens, by []perm.Perm) iter.Seq[perm.Perm] {
	return func(yield func(perm.Perm) bool) {
		for _, g := range by {
			inverse, result := g.Inverse(), make(perm.Perm, len(g))
			for _, p := range gens {
				compose(result, inverse, p)
				compose(result, result, g)
				if !yield(result) {
					return
				}
			}
		}
	}
}

// Commutators yields the commutator of each of as with each of bs, all of one length. If the two lists are equal, it
// takes each pair once. The slice is reused.
func Commutators(as, bs []perm.Perm) iter.Seq[perm.Perm] {
	return func(yield func(perm.Perm) bool) {
		same, inverses := slices.EqualFunc(as, bs, slices.Equal), make([]perm.Perm, len(as))
		for i, a := range as {
			inverses[i] = a.Inverse()
		}
		for j, b := range bs {
			partners := as
			if same {
				partners = as[:j]
			}
			i := 0
			for p := range conjugates(partners, []perm.Perm{b}) {
				if compose(p, p, inverses[i]); !yield(p) {
					return
				}
				i++
			}
		}
	}
}
