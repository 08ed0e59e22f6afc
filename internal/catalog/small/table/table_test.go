package table

import (
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/named"
)

// With no colours to prune the search, the check on the table alone must pick out the isomorphisms.
func TestEmbeddingsAreExactlyTheIsomorphisms(t *testing.T) {
	ctx := t.Context()
	groups := []*group.Group{group.Cyclic(8), grouptest.Must(named.DirectProduct(ctx, group.Cyclic(4), group.Cyclic(2))), group.Dihedral(4), named.Quaternion8()}
	for i, automorphisms := range []int{4, 8, 8, 24} {
		p := grouptest.Must(Of(ctx, groups[i])).Colour().Pattern()
		for j, h := range groups {
			other, count := grouptest.Must(Of(ctx, h)), 0
			for code := range 1 << (3 * len(p.gens)) {
				images := []Element{Element(code % 8), Element(code / 8 % 8), Element(code / 64)}
				if _, ok := p.embedding(other, images[:len(p.gens)]); ok {
					count++
				}
			}
			if i == j && count != automorphisms || i != j && count > 0 {
				t.Errorf("%d isomorphisms from group %d to group %d", count, i, j)
			}
		}
	}
}
