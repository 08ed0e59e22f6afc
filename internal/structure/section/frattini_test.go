package section

import (
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/named"
	"permrepl/internal/core/search"
)

func TestFrattiniFromTooFewRelators(t *testing.T) {
	ctx := t.Context()
	for _, g := range []*group.Group{named.Quaternion8(), group.Dihedral(4), group.Dihedral(8), grouptest.Must(named.SL.Group(ctx, 2, 3)), grouptest.Must(named.SL.Group(ctx, 2, 5))} {
		// Each has one central involution, which lies in every maximal subgroup.
		center := grouptest.Must(search.Centralizer(ctx, g, g.Generators()...))
		s := grouptest.Must(New(ctx, center, group.New(g.Degree()), 2))
		if grouptest.Must(s.frattini(ctx, g, func(int) int { return 1 })).IsTrivial() {
			t.Errorf("the centre of %v has a complement", g.Generators())
		}
	}
}
