package task

import (
	"context"
	"runtime"
	"runtime/metrics"
	"time"

	"permrepl/internal/limit"
)

const memoryCheckEvery = 20 * time.Millisecond

// WatchMemory returns a context that ends, with a *limit.Error as its cause, once the live heap is past the limit on
// memory. It catches the slow growth that no single limit.Reserve sees. The caller must call stop.
func WatchMemory(ctx context.Context) (_ context.Context, stop func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	go func() {
		_, before := lastCollection()
		ticker := time.NewTicker(memoryCheckEvery)
		defer ticker.Stop()
		for {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
				if heapIsFull(before) {
					cancel(limit.Memory().Exceeded())
				}
			}
		}
	}()
	return ctx, func() { cancel(nil) }
}

// heapIsFull goes by the collector's last count. One that may have begun by the end of the cycle numbered before is
// made afresh, for it can hold what earlier work has since let go.
func heapIsFull(before uint64) bool {
	live, cycle := lastCollection()
	if limit.Reserve(live) != nil && cycle <= before+1 {
		runtime.GC()
		live, _ = lastCollection()
	}
	return limit.Reserve(live) != nil
}

// lastCollection returns the bytes that the latest cycle of the collector found alive, and the number of that cycle.
func lastCollection() (live float64, cycle uint64) {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/cycles/total:gc-cycles"}}
	metrics.Read(samples)
	return float64(samples[0].Value.Uint64()), samples[1].Value.Uint64()
}
