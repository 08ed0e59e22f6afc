package task

import (
	"context"
	"runtime"
	"runtime/metrics"
	"time"

	"permrepl/internal/support/limit"
	"permrepl/internal/support/memo"
)

const (
	memoryCheckEvery = 20 * time.Millisecond
	smallGrowth      = 16 << 20 // bytes that the runtime may take for itself at any time
)

// WatchMemory returns a context that ends, with a *limit.Error as its cause, once the live heap is past the limit on
// memory. It catches the slow growth that no single limit.Reserve sees. The caller must call stop.
func WatchMemory(ctx context.Context) (_ context.Context, stop func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	go func() {
		before := readHeap()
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
	return Yielding(ctx), func() { cancel(nil) }
}

// heap is a reading of the collector's counts.
type heap struct {
	live   float64 // the bytes that its latest cycle found alive
	cycle  uint64  // the number of that cycle
	mapped float64 // the bytes taken from the system, gaps included; this never falls
}

func readHeap() heap {
	samples := []metrics.Sample{
		{Name: "/gc/heap/live:bytes"}, {Name: "/gc/cycles/total:gc-cycles"}, {Name: "/memory/classes/total:bytes"},
	}
	metrics.Read(samples)
	return heap{float64(samples[0].Value.Uint64()), samples[1].Value.Uint64(), float64(samples[2].Value.Uint64())}
}

// heapIsFull reports whether the work since an earlier reading has filled the memory.
func heapIsFull(before heap) bool {
	// Ever larger values leave gaps that fit none of the next, so the system can run out while little is alive.
	const mostMapped = 1.7 // times the limit, which is half of what there is
	now := readHeap()
	if now.mapped > before.mapped+smallGrowth && limit.Reserve(now.mapped/mostMapped) != nil {
		return true
	}
	if limit.Reserve(now.live) == nil {
		return false
	}
	if forgot := memo.Forget(); forgot || now.cycle <= before.cycle+1 {
		runtime.GC() // the count may hold what earlier work has since let go
		now = readHeap()
	}
	return limit.Reserve(now.live) != nil
}
