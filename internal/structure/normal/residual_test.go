package normal

import (
	"slices"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/named"
)

func TestTheResidualMayNeedManyElements(t *testing.T) {
	ctx := t.Context()
	g := grouptest.Must(named.DirectProduct(ctx, slices.Repeat([]*group.Group{group.Symmetric(3), group.Cyclic(3)}, 6)...))
	if index := grouptest.Must(g.Index(ctx, grouptest.Must(pResidual(ctx, g, 2)))); index.Int64() != 64 {
		t.Errorf("the largest 2-quotient has order %v", index)
	}
}
