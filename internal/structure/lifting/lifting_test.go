package lifting_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/catalog/small"
	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/lifting"
	"permrepl/internal/structure/morphism"
)

// shuffled returns g with other generators and other names for its points.
func shuffled(t *testing.T, g *group.Group, rng *rand.Rand) *group.Group {
	t.Helper()
	h := group.New(g.Degree())
	for !grouptest.Must(g.IsSubgroupOf(t.Context(), h)) {
		h = group.New(g.Degree(), append(h.Generators(), grouptest.Must(g.Random(t.Context(), rng)))...)
	}
	return group.New(g.Degree(), perm.Conjugates(h.Generators(), perm.Random(g.Degree(), rng))...)
}

func TestCompareTellsApartTheGroupsOfOneOrder(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(1, 2))
	for _, order := range []int64{16, 24, 54} {
		all := grouptest.Must(small.Groups(ctx, big.NewInt(order)))
		for i, g := range all {
			for j, h := range all[:i+1] {
				h = shuffled(t, h, rng)
				f := grouptest.Must(lifting.Compare(ctx, g, h)).Map
				if (f != nil) != (i == j) {
					t.Fatalf("order %d: groups %d and %d are isomorphic: %v", order, i, j, f != nil)
				}
				if f != nil && (!grouptest.Must(group.Extends(ctx, f.Source(), f.Image().Generators())) || !grouptest.Must(f.Image().Equal(ctx, h))) {
					t.Fatalf("order %d: the map from group %d is no isomorphism", order, i)
				}
			}
		}
	}
}

func TestAutomorphismsAreTheHomomorphismsThatAreOnto(t *testing.T) {
	ctx := t.Context()
	for _, order := range []int64{18, 20, 24, 27} {
		for i, g := range grouptest.Must(small.Groups(ctx, big.NewInt(order))) {
			if grouptest.Must(g.IsAbelian(ctx)) { // their maps are many
				continue
			}
			onto := slices.DeleteFunc(grouptest.Must(morphism.All(ctx, g, g)), func(images []perm.Perm) bool {
				return len(grouptest.Closure(g.Degree(), images)) < int(order)
			})
			all := grouptest.Must(lifting.Automorphisms(ctx, g, lifting.Solvable(g)))
			if got := grouptest.Must(group.New(all.Degree(), all.Generators()...).Order(ctx)); got.Int64() != int64(len(onto)) {
				t.Errorf("order %d: group %d has %v automorphisms, want %d", order, i, got, len(onto))
			}
		}
	}
}
