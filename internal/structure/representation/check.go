package representation

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/exact"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/packed"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/program"
	"permrepl/internal/core/relation"
	"permrepl/internal/support/limit"
)

// BrokenRelationError shows that no representation takes some generators to some matrices.
type BrokenRelationError struct {
	Relation *relation.Broken // nil if no short one was found
}

func (*BrokenRelationError) Error() string {
	return "the matrices do not satisfy the relations of the group"
}

// New returns the representation that takes some elements of g to square matrices of one size and field, at least one. The error
// is group.ErrNotGenerated or a *BrokenRelationError if they define none.
func New(ctx context.Context, g *group.Group, elements []perm.Perm, images []Matrix) (*Representation, error) {
	elements = mapped(elements, func(x perm.Perm) perm.Perm { return x.Resize(g.Degree()) })
	f := images[0].Field()
	degree, _ := images[0].Shape()
	if permutations := mapped(images, Matrix.permutation); !slices.ContainsFunc(permutations, func(p perm.Perm) bool { return p == nil }) {
		return ofPermutations(ctx, g, f, elements, permutations)
	}
	if whole, err := g.IsSubgroupOf(ctx, group.New(g.Degree(), elements...)); err != nil {
		return nil, err
	} else if !whole {
		return nil, group.ErrNotGenerated
	}
	p, err := program.New(ctx, g, elements)
	if err != nil {
		return nil, err
	}
	// Exact matrices that break a relation may have products of any size, so their residues are tried first.
	trials := [][]Matrix{images}
	if f == nil {
		residues, err := reduced(ctx, ExactParts(images))
		if err != nil {
			return nil, err
		}
		trials = [][]Matrix{residues, images}
	}
	for _, trial := range trials {
		matrices := Matrices(trial[0].Field(), degree)
		if holds, err := program.Run(p, matrices, trial).IsHomomorphism(ctx); err != nil {
			return nil, err
		} else if !holds {
			return nil, findBroken(ctx, elements, trial)
		}
	}
	return FromFormula(ctx, g, f, degree, program.Run(p, Matrices(f, degree), images).At)
}

// ofPermutations is New for permutation matrices, whose relations cost far less to check as permutations.
func ofPermutations(ctx context.Context, g *group.Group, f *finite.Field, elements, images []perm.Perm) (*Representation, error) {
	n := len(images[0])
	hom, err := group.CheckedHom(ctx, g, elements, n, images)
	if broken, ok := errors.AsType[*group.BrokenRelationError](err); ok {
		return nil, &BrokenRelationError{broken.Relation}
	} else if err != nil {
		return nil, err
	}
	return FromFormula(ctx, g, f, n, func(ctx context.Context, x perm.Perm) (Matrix, error) {
		if k := slices.IndexFunc(elements, x.Equal); k >= 0 {
			return selection(f, n, images[k]), nil
		}
		image, err := hom.Apply(ctx, x)
		return selection(f, n, image.Resize(n)), err
	})
}

// SatisfiesRelations reports whether the Images satisfy relations that define the group.
func (r *Representation) SatisfiesRelations(ctx context.Context) (bool, error) {
	values, err := r.run(ctx)
	if err != nil {
		return false, err
	}
	return values.IsHomomorphism(ctx)
}

// conductorOf returns an n for which the field of E(n) contains all the entries.
func conductorOf(matrices []*exact.Matrix) (int, error) {
	n := 1
	for _, m := range matrices {
		if n = arith.LCM(n, m.Conductor()); n > limit.Conductor.Max {
			break
		}
	}
	return n, limit.Conductor.Check(n)
}

func reduceAll(matrices []*exact.Matrix, r *exact.Reduction) ([]packed.Matrix, error) {
	var err error
	return mapped(matrices, func(m *exact.Matrix) packed.Matrix {
		image, ok := m.Reduce(r)
		if !ok {
			err = exact.ErrUnluckyPrime
		}
		return image
	}), err
}

// reduced returns the images of some matrices modulo a large prime.
func reduced(ctx context.Context, matrices []*exact.Matrix) ([]Matrix, error) {
	n, err := conductorOf(matrices)
	if err != nil {
		return nil, err
	}
	for r := range exact.Reductions(ctx, n) {
		if images, unlucky := reduceAll(matrices, r); unlucky == nil {
			return ofFinite(images), nil
		}
	}
	return nil, ctx.Err()
}

// findBroken returns the error for matrices that define no representation. It looks for a relation that a reader can check:
// the order of a generator or of a product of two, and then an equation between short words.
func findBroken(ctx context.Context, elements []perm.Perm, images []Matrix) error {
	const mostPaired, mostWork = 8, 1 << 28
	var candidates []relation.Broken
	addOrder := func(w ...int32) {
		candidates = append(candidates, relation.Broken{Equation: relation.Equation{Left: w}, Times: relation.Word(w).Value(elements).Order()})
	}
	for i := range elements {
		addOrder(int32(i))
	}
	for i := range min(len(elements), mostPaired) {
		for j := range i {
			addOrder(int32(i), int32(j))
		}
	}
	n, _ := images[0].Shape()
	short, err := relation.OfCayleyGraph(ctx, elements, min(2000, mostWork/(n*n*n)), relation.Itself)
	if err != nil {
		return err
	}
	for _, equation := range short.Equations {
		candidates = append(candidates, relation.Broken{Equation: equation, Times: big.NewInt(1)})
	}
	for _, c := range candidates {
		left, err := Power(ctx, images, c.Left, c.Times)
		if err != nil {
			return err
		}
		if right, err := Power(ctx, images, c.Right, big.NewInt(1)); err != nil {
			return err
		} else if !left.Equal(right) {
			return &BrokenRelationError{&c}
		}
	}
	return &BrokenRelationError{}
}

// Power returns a positive power of a word in some square matrices.
func Power(ctx context.Context, images []Matrix, w relation.Word, k *big.Int) (_ Matrix, err error) {
	n, _ := images[0].Shape()
	root := identity(images[0].Field(), n)
	for i := 0; i < len(w) && err == nil; i++ {
		root, err = root.Times(ctx, images[w[i]])
	}
	m := root
	for bit := k.BitLen() - 2; bit >= 0 && err == nil; bit-- {
		if m, err = m.Times(ctx, m); err == nil && k.Bit(bit) == 1 {
			m, err = m.Times(ctx, root)
		}
	}
	return m, err
}
