package task

import (
	"runtime"
	"testing"

	"permrepl/internal/limit"
)

func TestTheHeapIsFullOnlyOfWhatIsStillAlive(t *testing.T) {
	defer func(usual func() limit.Limit) { limit.Memory = usual }(limit.Memory)
	limit.Memory = func() limit.Limit { return limit.Limit{Max: 32} }
	_, before := lastCollection()
	kept := make([]byte, 64<<20)
	runtime.GC()
	if !heapIsFull(before) {
		t.Error("a value past the limit is not noticed")
	}
	runtime.KeepAlive(kept)
	if _, before = lastCollection(); heapIsFull(before) {
		t.Error("a value that was let go still counts against later work")
	}
}
