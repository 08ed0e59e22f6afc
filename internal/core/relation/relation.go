// Package relation finds relations that some permutations satisfy, and tests them on others. Generators can be sent to
// other elements by a homomorphism exactly if those satisfy all their relations.
package relation

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/core/chain"
	"permrepl/internal/core/perm"
)

// Word lists positions in a list of permutations of one length, the first to act first. The list may have inverses in it.
// Words that are written out for people are those of package word, which keep a power as one syllable.
type Word []int32

// Value multiplies the word out. One letter may be repeated thousands of times.
func (w Word) Value(gens []perm.Perm) perm.Perm {
	const longRun = 8 // products cost about as much as one power
	if len(w) == 0 {
		return nil
	}
	x := slices.Clone(gens[w[0]])
	for w = w[1:]; len(w) > 0; {
		run := 1
		for run < len(w) && w[run] == w[0] {
			run++
		}
		if run < longRun {
			w[:run].Move(x, gens)
		} else {
			chain.Compose(x, gens[w[0]].Power(run))
		}
		w = w[run:]
	}
	return x
}

// Move replaces each of the points by its image under the word.
func (w Word) Move(points []int32, gens []perm.Perm) {
	for _, letter := range w {
		chain.Compose(points, gens[letter])
	}
}

func (w Word) image(gens []perm.Perm, x int32) int32 {
	for _, letter := range w {
		x = gens[letter][x]
	}
	return x
}

// Equation says that two words have the same value.
type Equation struct{ Left, Right Word }

// Set holds equations that some generators satisfy.
type Set struct {
	Equations []Equation
	Defining  bool // all their other relations follow
}

// Canonical returns the one permutation that stands for x in a quotient, and the identity for the kernel.
type Canonical func(ctx context.Context, x perm.Perm) (perm.Perm, error)

// Itself is the Canonical of a group that is no quotient.
func Itself(ctx context.Context, x perm.Perm) (perm.Perm, error) { return x, ctx.Err() }

// OfCayleyGraph returns the equations that close cycles in a breadth-first walk over the Cayley graph, the shortest first.
// They are defining if the group has no more than so many elements.
func OfCayleyGraph(ctx context.Context, gens []perm.Perm, most int, canonical Canonical) (*Set, error) {
	s := &Set{}
	elements, words := []perm.Perm{nil}, []Word{nil}
	known := map[string]Word{"": nil}
	for i := 0; i < len(elements); i++ {
		if len(elements) > most {
			return s, nil
		}
		for letter, x := range gens {
			y, err := canonical(ctx, elements[i].Then(x))
			if err != nil {
				return nil, err
			}
			w, key := append(slices.Clip(words[i]), int32(letter)), y.Key()
			if earlier, ok := known[key]; ok {
				s.Equations = append(s.Equations, Equation{w, earlier})
			} else {
				known[key], elements, words = w, append(elements, y), append(words, w)
			}
		}
	}
	s.Defining = true
	return s, nil
}

// AddPowers adds the equations that give the orders of some random words, as the function measures them.
func (s *Set) AddPowers(gens []perm.Perm, orderOf func(perm.Perm) (*big.Int, error)) error {
	const count, largestOrder = 20, 100 // a test costs the length of the word times its order
	var w Word
	var x perm.Perm
	rng := chain.NewRand()
	for range count {
		letter := rng.IntN(len(gens))
		w, x = append(w, int32(letter)), x.Then(gens[letter])
		order, err := orderOf(x)
		if err != nil {
			return err
		}
		if order.Cmp(big.NewInt(largestOrder)) <= 0 {
			s.Equations = append(s.Equations, Equation{Left: slices.Repeat(w, int(order.Int64()))})
		}
	}
	return nil
}

// HoldFor reports whether elements of a group with the given base satisfy the equations. It moves one that fails towards
// the front, since that is likely to fail the next time too.
func (s *Set) HoldFor(images []perm.Perm, base []int) bool {
	for i, e := range s.Equations {
		for _, b := range base {
			if e.Left.image(images, int32(b)) != e.Right.image(images, int32(b)) {
				s.Equations[i], s.Equations[i/2] = s.Equations[i/2], e
				return false
			}
		}
	}
	return true
}
