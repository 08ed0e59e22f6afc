package task

import (
	"context"
	"runtime"
	"time"
)

// WebAssembly has one thread, and Go does not pre-empt there: until the work gives way, no timer fires and no message
// arrives, not even the one to stop. So the work gives way where it asks whether it should stop. With one thread and no
// pre-emption, the variables here need no locks.

// Slowness is about how many times longer work takes here than in native code.
const Slowness = 4

// Pause blocks until the browser has dealt with its waiting events. The program sets it as it starts.
var Pause = func() { time.Sleep(time.Millisecond) }

const turn = 20 * time.Millisecond // between two pauses

var (
	start    = time.Now()
	lastLook time.Duration // at the clock, since the start
	nextTurn time.Duration
	paused   chan struct{} // not nil during a pause, which the browser gets only once every goroutine waits
	skips    int           // the calls of Err that may pass before the next look
)

func giveWay() {
	// Reading the clock costs more than a turn of a tight loop, so after a quick turn some calls go without.
	const quick, mostSkips = 200 * time.Microsecond, 15
	if paused != nil {
		<-paused
		return
	}
	now := time.Since(start)
	if skips = 0; now-lastLook < quick {
		skips = mostSkips
	}
	if lastLook = now; now < nextTurn {
		return
	}
	paused, skips = make(chan struct{}), 0
	Pause()
	close(paused)
	paused, nextTurn = nil, time.Since(start)+turn
}

// Flag tells a loop to stop, and is quicker to ask than a context.
type Flag struct {
	set   bool
	loads uint8
}

// Store sets the flag.
func (f *Flag) Store(set bool) { f.set = set }

// Load reads the flag, and now and then gives way.
func (f *Flag) Load() bool {
	if f.loads++; f.loads == 0 {
		unwind()
	}
	return f.set
}

// unwind switches goroutines, which empties the browser's own stack. That holds only 2,000 calls of a user's function.
func unwind() {
	runtime.Gosched()
	giveWay()
}

// Yielding returns a context that lets other work run whenever its Err is called.
func Yielding(ctx context.Context) context.Context { return yielding{ctx} }

type yielding struct{ context.Context }

func (y yielding) Err() error {
	if skips--; skips < 0 {
		giveWay()
	}
	return y.Context.Err()
}
