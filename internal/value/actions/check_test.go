package actions

import (
	"context"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

// What the generators do must extend to an action, though every element that is tried may agree with it.
func TestGeneratorsMustKeepTheRelations(t *testing.T) {
	g := value.NewGroup(group.Symmetric(4))
	order, _ := g.Order(t.Context())
	for _, c := range []struct {
		name   string
		images []perm.Perm
		sound  bool
	}{
		{"the natural action", g.Generators(), true},
		{"a cycle of the wrong length", []perm.Perm{{1, 2, 0, 3}, {1, 0, 2, 3}}, false},
		{"no permutation", []perm.Perm{{1, 1, 1, 1}, {0, 1, 2, 3}}, false},
	} {
		a := Trusted(g, func(context.Context, value.Value, value.Value) (value.Value, error) { return nil, nil })
		a.points, a.images = value.PointList(perm.FirstPoints(4)).Items(), c.images
		if err := a.checkRelations(t.Context(), perm.RightToLeft, order); (err == nil) != c.sound {
			t.Errorf("%s gives %v", c.name, err)
		}
	}
}
