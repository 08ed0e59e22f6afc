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
		ticker := time.NewTicker(memoryCheckEvery)
		defer ticker.Stop()
		for {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
				if heapIsFull() {
					cancel(limit.Memory().Exceeded())
				}
			}
		}
	}()
	return ctx, func() { cancel(nil) }
}

func heapIsFull() bool {
	full := func() bool {
		sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
		metrics.Read(sample)
		return limit.Reserve(float64(sample[0].Value.Uint64())) != nil
	}
	if !full() {
		return false
	}
	runtime.GC() // the sample counts garbage too
	return full()
}
