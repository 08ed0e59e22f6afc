package morphism

import (
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/perm"
)

// The generators commute, and a^101 = b^103 is an involution. No short relation says so.
func TestARelationTooLongToBeListed(t *testing.T) {
	swap := perm.Cycle(2, 0, 1)
	a := perm.SideBySide(swap, group.Cyclic(101).Generators()[0])
	b := perm.SideBySide(swap.Resize(103), group.Cyclic(103).Generators()[0])
	if maps := grouptest.Must(All(t.Context(), group.New(206, a, b), group.Cyclic(2))); len(maps) != 2 {
		t.Errorf("a cyclic group has %d maps to C2", len(maps))
	}
}
