package pgroup

import (
	"context"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// sequence is an induced polycyclic generating sequence of a subgroup of a wreath product: an element for each depth that occurs.
// Unlike a polycyclic.Sequence it needs no base, since the depth of an element is read off from its digits.
type sequence struct {
	*Wreath
	at    []*member // by depth; nil where there is none
	count int
	room  []int32
}

// member is an element whose first coefficient is 1.
type member struct {
	perm.Perm
	inverse perm.Perm
	terms   []int32 // in the layer of its depth
}

func (w *Wreath) newSequence() *sequence {
	return &sequence{Wreath: w, at: make([]*member, w.length), room: make([]int32, w.degree)}
}

// sequenceOf sifts random elements of a subgroup until its order is reached.
func (w *Wreath) sequenceOf(ctx context.Context, g *group.Group) (*sequence, error) {
	order, err := g.Order(ctx)
	if err != nil {
		return nil, err
	}
	_, length := arith.DivideOut(order, w.p)
	s, mixer := w.newSequence(), chain.NewMixer(w.degree, g.Generators())
	for s.count < length && err == nil {
		s.offer(slices.Clone(mixer.Next()))
		err = s.charge(1)
	}
	return s, err
}

// charge counts the work of so many sifts.
func (s *sequence) charge(sifts int) error { return s.spend(sifts * (s.count/8 + 4) * s.degree) }

// sift divides x, in place, by members until it has a depth at which there is none. It returns that depth and the
// coefficient there, or the length of the series and 0 if x is in the subgroup. It leaves the layer's terms in room.
func (s *sequence) sift(x perm.Perm) (depth, coefficient int) {
	p := int32(s.p)
	for _, l := range s.layers {
		terms := s.terms(x, l, s.room)
		for i := range terms {
			c := terms[i] % p
			if c == 0 {
				continue
			}
			m := s.at[l.start+i]
			if m == nil {
				return l.start + i, int(c)
			}
			multiply(x, m.inverse, int(c))
			for j, a := range m.terms[i:] {
				if a != 0 {
					terms[i+j] = int32((int(terms[i+j]) + int(p-c)*int(a)) % s.p)
				}
			}
		}
	}
	return s.length, 0
}

// multiply sets x to x followed by the k-th power of y.
func multiply(x, y perm.Perm, k int) {
	const repeated = 8 // up to this exponent, products are quicker than a walk round the cycles
	if k > repeated {
		y, k = y.Power(k), 1
	}
	for range k {
		chain.Compose(x, y)
	}
}

// offer adds what is left of x, which it takes over, and reports whether anything was.
func (s *sequence) offer(x perm.Perm) bool {
	depth, c := s.sift(x)
	if c == 0 {
		return false
	}
	x = x.Power(s.reciprocal(c))
	l := s.layers[slices.IndexFunc(s.layers, func(l layer) bool { return depth < l.start+l.width })]
	s.at[depth] = &member{x, x.Inverse(), slices.Clone(s.terms(x, l, s.room))}
	s.count++
	return true
}

func (w *Wreath) reciprocal(c int) int {
	k := 1
	for k*c%w.p != 1 {
		k++
	}
	return k
}

// essentialDepths returns, deepest first, all the depths of the sequence that the Frattini subgroup lacks, and perhaps
// a few that it has. The members at those depths generate the group.
func (s *sequence) essentialDepths(g *group.Group) ([]int, error) {
	const enough = 8 // misses in a row; a depth that is overlooked costs only time
	frattini, mixer := s.newSequence(), chain.NewMixer(s.degree, g.Generators())
	for misses := 0; misses < enough; misses++ {
		x := slices.Clone(mixer.Next())
		y := mixer.Next()
		if frattini.offer(perm.LeftToRight.Commutator(x, y).Then(y.Power(s.p))) {
			misses = -1
		}
		if err := frattini.charge(1); err != nil {
			return nil, err
		}
	}
	var depths []int
	for depth, m := range slices.Backward(s.at) {
		if m != nil && frattini.at[depth] == nil {
			depths = append(depths, depth)
		}
	}
	return depths, nil
}
