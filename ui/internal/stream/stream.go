// Package stream writes to standard output and standard error in order, round a line of progress.
package stream

import (
	"bufio"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/charmbracelet/x/ansi"

	"permrepl/ui/internal/progress"
)

// Stream is standard output. While work is being watched it is buffered, and flushed many times a second. It is safe
// for concurrent use.
type Stream struct {
	mu       sync.Mutex
	out      *bufio.Writer
	errs     io.Writer
	watching bool
	midLine  bool // the output does not end in a line break, so progress would overwrite it
	shown    int  // the width of the progress on standard error
}

// New returns a stream on the two outputs.
func New(out, errs io.Writer) *Stream {
	s := &Stream{errs: errs}
	s.out = bufio.NewWriterSize(writerFunc(func(p []byte) (int, error) {
		s.showProgress("")
		s.midLine = s.watching && p[len(p)-1] != '\n' // a prompt is ended by the user's Enter
		return out.Write(p)
	}), 64<<10)
	return s
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

// Write writes to standard output. Once that has failed, every later call fails too.
func (s *Stream) Write(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	n, err := s.out.Write(p)
	if !s.watching {
		err = s.out.Flush()
	}
	return n, err
}

// Errors returns standard error, on which each write waits for the output before it.
func (s *Stream) Errors() io.Writer {
	return writerFunc(func(p []byte) (int, error) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.out.Flush()
		s.showProgress("")
		return s.errs.Write(p)
	})
}

// Watch keeps the line that status returns on standard error until stop is called, which reports whether all output
// could be written.
func (s *Stream) Watch(status func() string) (stop func() error) {
	update := func(watching bool, line string) error {
		s.mu.Lock()
		defer s.mu.Unlock()
		err := s.out.Flush()
		s.watching = watching
		if s.midLine {
			line = ""
		}
		s.showProgress(line)
		return err
	}
	stopping, stopped := make(chan struct{}), make(chan error)
	_ = update(true, "") // an error stays with the writer, and stop reports it
	go func() {
		for ticks := time.Tick(progress.Interval); ; {
			select {
			case <-ticks:
				_ = update(true, status())
			case <-stopping:
				stopped <- update(false, "")
				return
			}
		}
	}()
	return func() error {
		close(stopping)
		return <-stopped
	}
}

// showProgress overwrites the last line of progress. It needs no escape code, so it suits a dumb terminal too.
func (s *Stream) showProgress(line string) {
	if line == "" && s.shown == 0 {
		return
	}
	width := ansi.StringWidth(line)
	_, _ = io.WriteString(s.errs, "\r"+line+strings.Repeat(" ", max(0, s.shown-width))+"\r")
	s.shown = width
}
