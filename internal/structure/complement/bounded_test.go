package complement

import (
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/named"
	"permrepl/internal/structure/normal"
)

func TestComplements(t *testing.T) {
	ctx := t.Context()
	for name, c := range map[string]struct {
		*group.Group
		split int // how many normal subgroups have a complement
	}{
		"Q8":       {named.Quaternion8(), 2},
		"D4":       {group.Dihedral(4), 5},
		"S4":       {group.Symmetric(4), 4},
		"M10":      {grouptest.Must(named.Mathieu(10)), 2},
		"A7 wr C3": {grouptest.Must(named.WreathProduct(ctx, group.Alternating(7), group.Cyclic(3))), 3},
	} {
		split := 0
		for _, n := range grouptest.Must(normal.Subgroups(ctx, c.Group)) {
			k, found, err := Try(ctx, c.Group, n)
			if err != nil {
				t.Fatal(err)
			}
			if !found {
				continue
			}
			split++
			whole := grouptest.Must(n.Join(ctx, k.Generators()...))
			if !grouptest.Must(whole.Equal(ctx, c.Group)) || grouptest.Must(k.Order(ctx)).Cmp(grouptest.Must(group.Ratio(ctx, whole, n))) != 0 {
				t.Errorf("%s: %v is no complement", name, k.Generators())
			}
		}
		if split != c.split {
			t.Errorf("%s: %d normal subgroups split", name, split)
		}
	}
}
