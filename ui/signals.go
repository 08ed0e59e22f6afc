package ui

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// terminated is why the program's context ends when a signal asks it to.
type terminated syscall.Signal

func (t terminated) Error() string { return syscall.Signal(t).String() }

func (t terminated) status() int { return 128 + int(t) }

// watchSignals returns a context that ends on SIGTERM or SIGHUP, so that the terminal can be restored first. SIGINT
// is for the job in hand; between jobs it does nothing.
func watchSignals(ctx context.Context) (_ context.Context, stop func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	signals := make(chan os.Signal, 2)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	go func() {
		for s := range signals {
			if s != os.Interrupt {
				cancel(terminated(s.(syscall.Signal)))
			}
		}
	}()
	return ctx, func() {
		signal.Stop(signals)
		close(signals)
		cancel(nil)
	}
}
