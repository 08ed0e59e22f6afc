package maximal_test

import (
	"slices"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
)

// In A5 x (A5 wr C2) the base has complements on which A5 acts by inner automorphisms. That action extends to the group
// that swaps the copies, so they lie in the normaliser of a diagonal.
func TestAComplementWhoseActionExtendsIsNotMaximal(t *testing.T) {
	a5 := group.Alternating(5)
	square := wreath(t, a5, group.Cyclic(2))
	for _, g := range []*group.Group{product(t, a5, square), product(t, square, a5)} {
		var indices []int64
		for _, class := range checked(t, g) {
			indices = append(indices, grouptest.Must(g.Index(t.Context(), class.Representative)).Int64())
		}
		if !slices.Equal(indices, []int64{2, 5, 6, 10, 25, 36, 60, 60, 100}) {
			t.Errorf("the indices are %v", indices)
		}
	}
}
