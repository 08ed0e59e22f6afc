package alpha

import (
	"math"
	"testing"
)

func TestStagesCostLittleMoreThanTheLast(t *testing.T) {
	for _, last := range []int{30, 100, 150} {
		cost := 0.0
		for n := 0; n <= last; n = stage(n, last) + 1 {
			cost += math.Pow(float64(stage(n, last))/float64(last), 9)
		}
		if cost < 1 || cost > 1.2 {
			t.Errorf("the stages up to %d cost %.2f times the last", last, cost)
		}
	}
	if got := stage(102, 102); got != 102 {
		t.Errorf("a lone alpha(102) runs to %d", got)
	}
}

func TestCacheGivesEachValueInAnyOrder(t *testing.T) {
	var c Cache
	for _, n := range []int{0, 9, 3, 10, 28, 20, 40, 30} {
		if got, err := c.At(t.Context(), n, 30); err != nil || got.String() != known[n] {
			t.Errorf("alpha(%d) = %v, %v", n, got, err)
		}
	}
}
