package action_test

import (
	"slices"
	"testing"

	"permrepl/internal/core/action"
	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/search"
)

// An alternating group can take all but two of its points to any others, and no more.
func TestLeastImagesOfLongTuplesUnderAnAlternatingGroup(t *testing.T) {
	for _, c := range [][2][]int{{{1, 0, 2}, {0, 1, 2}}, {{1, 0, 2, 3}, {0, 1, 2, 4}}, {{1, 0, 2, 3, 4}, {0, 1, 2, 4, 3}}} {
		least := grouptest.Must(action.LeastImage(t.Context(), group.Alternating(5), search.Points(search.Tuple, c[0]...)))
		if !slices.EqualFunc(least.Items, c[1], func(o search.Object, x int) bool { return o.Point == x }) {
			t.Errorf("%v has the least image %v", c[0], least.Items)
		}
	}
}
