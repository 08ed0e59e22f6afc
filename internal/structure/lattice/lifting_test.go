package lattice

import (
	"slices"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/named"
	"permrepl/internal/structure/section"
)

func TestLiftingAgainstClasses(t *testing.T) {
	wreath := func(inner, outer *group.Group) *group.Group {
		return grouptest.Must(named.WreathProduct(t.Context(), inner, outer))
	}
	two, tried := group.Cyclic(2), 0
	for _, g := range append(smallGroups(), wreath(group.Symmetric(4), two), wreath(group.Cyclic(4), group.Symmetric(3)),
		wreath(two, group.Symmetric(5)), wreath(named.Quaternion8(), two)) {
		layers, rest, err := section.Layers(t.Context(), g, group.New(g.Degree()))
		if err != nil {
			t.Fatal(err)
		}
		if !rest.IsTrivial() { // the base group of the wreath product
			layers, _, _ = section.Layers(t.Context(), grouptest.Must(g.OnSets(slices.Concat(grouptest.Must(g.SmallestBlocks(t.Context(), g.MovedOrbits()))...)).Kernel(t.Context())), group.New(g.Degree()))
		}
		if len(layers) == 0 || layers[len(layers)-1].Prime() != 2 || !layers[len(layers)-1].Bottom.IsTrivial() {
			continue
		}
		s := grouptest.Must(newSurvey(t.Context(), g))
		if got := grouptest.Must(countByLifting(t.Context(), g, layers[len(layers)-1])); got.Int64() != int64(s.count(s.Classes)) {
			t.Errorf("%v: %v subgroups, want %d", g.Generators(), got, s.count(s.Classes))
		}
		tried++
	}
	if tried < 20 {
		t.Errorf("only %d groups were tried", tried)
	}
	g := wreath(two, group.Cyclic(7))
	_, lifts, _ := largeBottom(t.Context(), g)
	if s := grouptest.Must(newSurvey(t.Context(), g)); !lifts || grouptest.Must(Count(t.Context(), g)).Int64() != int64(s.count(s.Classes)) {
		t.Error("the base group of a wreath product is not used, or gives the wrong count")
	}
}
