// Permrepl is a terminal workbench for finite groups. Run it with --help for its options.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"runtime/debug"
	"time"

	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
	"permrepl/ui"
)

// version is set by the linker in a release.
var version string

const wrongCall, interrupted = 2, 130

func main() {
	go task.PrepareHeap() // it takes a collection, for which reading the input need not wait
	status := run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)
	if status == interrupted {
		dieOfInterrupt()
	}
	os.Exit(status)
}

// dieOfInterrupt ends the program by the signal itself: only then does a shell, which reports 130 either way, stop the
// loop or the script around it. It returns where that cannot be done, as on Windows.
func dieOfInterrupt() {
	const delivery = 100 * time.Millisecond // the signal may go to another thread
	signal.Reset(os.Interrupt)
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(os.Interrupt) == nil {
		time.Sleep(delivery)
	}
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	call, err := parseArguments(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprint(stdout, usage)
		return 0
	case err != nil:
		fmt.Fprintf(stderr, "permrepl: %v\npermrepl --help lists the options\n", err)
		return wrongCall
	case call.showVersion:
		fmt.Fprintln(stdout, "permrepl", versionName())
		return 0
	}
	runtime.GOMAXPROCS(call.threads)
	// The collector works harder once garbage adds a third to the limit on memory.
	debug.SetMemoryLimit(int64(limit.Memory().Max) << 20 * 4 / 3)
	call.Stdin, call.Stdout, call.Stderr, call.Version = stdin, stdout, stderr, versionName()
	return ui.Run(context.Background(), call.Options)
}

func versionName() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "0.1.0-dev"
}
