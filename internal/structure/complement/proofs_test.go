package complement

import (
	"math/big"
	"slices"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/relation"
	"permrepl/internal/structure/section"
)

// The classes at each layer are fused by the centraliser from the layer above, so that must be right.
func TestEachCentralizerCommutesWithItsLifts(t *testing.T) {
	ctx := t.Context()
	for _, top := range []*group.Group{group.Symmetric(3), group.Alternating(4), group.Dihedral(5)} {
		g := grouptest.Must(named.WreathProduct(ctx, group.Dihedral(9), top))
		n := grouptest.Must(g.OnSets(slices.Collect(slices.Chunk(perm.FirstPoints(g.Degree()), 9))).Kernel(ctx))
		layers, _, err := section.Layers(ctx, n, group.New(g.Degree()))
		if err != nil {
			t.Fatal(err)
		}
		quotient := grouptest.Must(section.Present(ctx, g, n))
		k := partial{lifts: quotient.Generators}
		for _, layer := range layers {
			k = grouptest.Must(k.appendBelow(ctx, nil, layer, quotient))[0]
			for _, x := range k.centralizer {
				if slices.ContainsFunc(k.lifts, func(y perm.Perm) bool {
					return !grouptest.Must(layer.Bottom.Contains(ctx, perm.LeftToRight.Commutator(x, y)))
				}) {
					t.Fatalf("%v does not centralise %v", x, k.lifts)
				}
			}
		}
	}
}

func TestRelationsThatDoNotDefineProveNoComplement(t *testing.T) {
	s4 := group.Symmetric(4)
	l, level := lifting{n: named.Klein4()}, &liftLevel{relations: &relation.Set{}, order: big.NewInt(6)}
	if grouptest.Must(l.meetsTrivially(t.Context(), level, s4.Generators())) || !grouptest.Must(l.meetsTrivially(t.Context(), level, group.Symmetric(3).Generators())) {
		t.Error("S4 complements V4, or S3 does not")
	}
}
