//go:build !js

package task

import (
	"context"
	"sync/atomic"
)

// Slowness is about how many times longer work takes here than in native code. It scales a short wait.
const Slowness = 1

// Flag tells a loop to stop, and is quicker to ask than a context. See yield_js.go for why it is a type of ours.
type Flag = atomic.Bool

// Yielding returns a context that, in a browser, lets other work run whenever its Err is called. Wrap in it every
// context that is made by WithCancel, WithTimeout or WithDeadline and handed to long work.
func Yielding(ctx context.Context) context.Context { return ctx }
