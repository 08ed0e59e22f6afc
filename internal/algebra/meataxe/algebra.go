package meataxe

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/algebra/packed"
)

type polynomial = linear.Polynomial[finite.Element]

func newRand() *rand.Rand { return rand.New(rand.NewPCG(1, 1)) }

// algebra makes random elements of the algebra that acts on a module. Two of them, on modules with as many generators,
// give the matrices of the same elements.
type algebra struct {
	Module
	words []packed.Matrix // the generators, and products of them
	rng   *rand.Rand
}

func (m Module) algebra() *algebra {
	words := slices.Clone(m.Action)
	if len(words) == 0 {
		words = append(words, m.Field.Identity(m.Dimension))
	}
	return &algebra{m, words, newRand()}
}

// next makes one more word, and returns a random combination of them all. A generator is the left factor of the first
// words, because it may be sparse.
func (a *algebra) next(ctx context.Context) packed.Matrix {
	const cheapWords, mostWords = 6, 12
	generators := max(len(a.Action), 1)
	left := len(a.words)
	if len(a.words) < generators+cheapWords {
		left = generators
	}
	word := a.words[a.rng.IntN(left)].Times(ctx, a.words[a.rng.IntN(len(a.words))])
	if len(a.words) < generators+mostWords {
		a.words = append(a.words, word)
	} else {
		a.words[generators+a.rng.IntN(mostWords)] = word
	}
	return combination(a.words, a.rng)
}

// combination returns a random combination of at least one matrix.
func combination(matrices []packed.Matrix, rng *rand.Rand) packed.Matrix {
	sum := matrices[0].Scaled(0)
	for _, m := range matrices {
		sum.AddMultiple(m.Field.Random(rng), m)
	}
	return sum
}

// krylov is the images of a vector under the powers of a matrix.
type krylov struct {
	images  packed.Matrix // as far as they are independent
	minimal polynomial    // the least monic polynomial in the matrix that sends the vector to 0
}

func newKrylov(ctx context.Context, v packed.Vector, a packed.Matrix) krylov {
	f, k := a.Field, krylov{images: a.With(nil)}
	for e := f.NewEchelon(a.Columns); ctx.Err() == nil; v = a.Apply(v) {
		degree := len(k.images.Rows)
		if whole, tag := f.Tagged(v, degree, degree+1); !e.Add(whole) {
			for j := range degree + 1 {
				k.minimal = append(k.minimal, f.At(tag, j))
			}
			break
		}
		k.images.Rows = append(k.images.Rows, v)
	}
	return k
}

// nullVectors yields irreducible factors g of the minimal polynomial, up to a degree, each with a vector that is not 0
// and that g(a) sends to 0.
func (k krylov) nullVectors(ctx context.Context, degree int) iter.Seq2[polynomial, packed.Vector] {
	return func(yield func(polynomial, packed.Vector) bool) {
		f := k.images.Field
		for g := range linear.Factors(ctx, f.Field, k.minimal) {
			if g.Degree() > degree && g.Degree() < k.images.Columns || ctx.Err() != nil {
				return
			}
			cofactor, _ := k.minimal.Divide(linear.Finite(ctx, f.Field), g)
			if !yield(g, k.images.Apply(f.Pack(linear.Matrix[finite.Element]{cofactor}).Rows[0])) {
				return
			}
		}
	}
}
