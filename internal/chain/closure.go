package chain

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"permrepl/internal/perm"
)

// NormalClosure returns the chain of the least group that holds the seeds and is normalised by each of by. All have
// length degree. bound is as for Build.
func NormalClosure(ctx context.Context, degree int, by []perm.Perm, seeds iter.Seq[perm.Perm], bound *big.Int) (*Chain, error) {
	n := &closure{builder: Trivial(degree).builder(), bound: bound, conjugators: NewMixer(degree, by)}
	if _, err := n.admit(ctx, seeds); err != nil {
		return nil, err
	}
	for {
		c, err := n.confirm(ctx, n.random, bound)
		if err != nil || n.attains(bound) {
			return c, err
		}
		if grew, err := n.admit(ctx, conjugates(c.Generators(0), by)); !grew || err != nil {
			return c, err
		}
	}
}

// closure is a normal closure in the making.
type closure struct {
	*builder
	bound       *big.Int
	members     *Mixer // nil until there is a member
	conjugators *Mixer
}

// admit takes in each of the candidates, and reports whether any was new.
func (n *closure) admit(ctx context.Context, candidates iter.Seq[perm.Perm]) (grew bool, err error) {
	for p := range candidates {
		if err := n.checkRoom(ctx); err != nil {
			return false, err
		}
		if !n.offer(p) {
			continue
		}
		grew = true
		if n.members == nil {
			n.members = NewMixer(n.degree, []perm.Perm{p})
		}
		n.members.add(p)
		if err := n.fill(ctx, n.random, n.bound); err != nil || n.attains(n.bound) {
			return true, err
		}
	}
	return grew, nil
}

func (n *closure) random() perm.Perm {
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
