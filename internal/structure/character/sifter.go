package character

import (
	"slices"

	"permrepl/internal/algebra/module"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/polycyclic"
)

// sifter is the polycyclic sequence of a subgroup, with room for one element. Its word says how often each generator occurs
// in that element, which is enough to evaluate a linear character.
type sifter struct {
	*polycyclic.Sequence
	images []int32 // of the base
	word   module.Vector
}

// sift reports whether the element with the base images s.images is in the subgroup, and if so leaves its word in s.word.
func (s *sifter) sift() bool {
	s.word = slices.Grow(s.word[:0], s.Len())[:s.Len()]
	clear(s.word)
	return s.Sift(s.images, s.word) == len(s.Base)
}

// contains is sift for the product of some elements, the first acting first.
func (s *sifter) contains(factors ...perm.Perm) bool {
	for l, x := range s.Base {
		for _, factor := range factors {
			x = factor[x]
		}
		s.images[l] = x
	}
	return s.sift()
}

// relation returns the word of a generator's power by its prime, in the generators before it.
func (s *sifter) relation(i int) module.Vector {
	s.contains(slices.Repeat([]perm.Perm{s.At(i).Forward}, s.At(i).Prime)...)
	return slices.Clone(s.word[:i])
}
