package relation

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/perm"
)

// Broken is a relation Left^Times = Right that some generators satisfy and their intended images do not.
type Broken struct {
	Equation
	Times *big.Int
}

// Sides returns the values of the two sides.
func (b *Broken) Sides(gens []perm.Perm) (left, right perm.Perm) {
	gens = perm.Resized(gens, perm.Degree(gens))
	return b.Left.Value(gens).BigPower(b.Times), b.Right.Value(gens)
}

// BrokenOrder looks for a generator, or a product of two, whose order the order of its image does not divide.
func BrokenOrder(ctx context.Context, gens, images []perm.Perm) (b *Broken, found bool) {
	const paired = 8 // generators; the products of more would cost more than the exact test
	var words []Word
	for i := range gens {
		words = append(words, Word{int32(i)})
	}
	for i := range min(len(gens), paired) {
		for j := range i {
			words = append(words, Word{int32(i), int32(j)})
		}
	}
	for _, w := range words {
		if b, found = brokenPower(w, gens, images); found || ctx.Err() != nil {
			break
		}
	}
	return b, found
}

func brokenPower(w Word, gens, images []perm.Perm) (*Broken, bool) {
	order := w.Value(gens).Order()
	return &Broken{Equation{Left: w}, order}, !arith.Divides(w.Value(images).Order(), order)
}

// FindBroken looks for a short relation that fails: near the identity of the Cayley graph, and then among the orders of
// random words. The search is bounded, but complete for groups of a few thousand elements.
func FindBroken(ctx context.Context, gens, images []perm.Perm) (b *Broken, found bool, err error) {
	const mostElements, mostPoints, randomWords, longest = 5000, 1 << 22, 400, 40 // a few tenths of a second in all
	set, err := OfCayleyGraph(ctx, gens, min(mostElements, mostPoints/(1+perm.Degree(gens)+perm.Degree(images))), Itself)
	if err != nil {
		return nil, false, err
	}
	for _, e := range set.Equations {
		if ctx.Err() != nil || !e.Left.Value(images).Equal(e.Right.Value(images)) {
			return &Broken{e, big.NewInt(1)}, true, ctx.Err()
		}
	}
	rng := chain.NewRand()
	var w Word
	for i := 0; i < randomWords && !found && ctx.Err() == nil; i++ {
		w = append(slices.Clip(w[:i%longest]), int32(rng.IntN(len(gens))))
		b, found = brokenPower(w, gens, images)
	}
	return b, found, ctx.Err()
}
