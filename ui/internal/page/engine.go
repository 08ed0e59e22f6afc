// Package page is the half of the browser page that is written in Go. An Engine answers the requests of the other half,
// the JavaScript in browser/. Package wasm connects the two, and tools/web packs both into one file.
package page

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"permrepl/eval"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/disk"
	"permrepl/internal/support/task"
	"permrepl/session"
	"permrepl/ui/internal/front"
)

// stateFolder holds the journal and the saved script, apart from the user's files.
const stateFolder = "/.state"

// Engine is one session, with its files.
type Engine struct {
	send  func(Event)
	files *disk.Memory

	// A job has the use of these.
	working sync.Mutex
	desk    *front.Desk
	out     *outlet
	results results

	// Questions are answered even during a job, and use only these.
	mutex sync.Mutex
	words front.Vocabulary
	stop  func()
}

// New returns an engine that tells send of its events. It takes over disk.Current and the state folder, so a process has
// one at a time.
func New(send func(Event)) (*Engine, error) {
	e := &Engine{send: send, stop: func() {}}
	e.files = &disk.Memory{Missing: "add it under Files, or drop it on the page", Wrote: e.wrote}
	disk.Current = e.files
	e.begin()
	e.words = e.desk.Vocabulary()
	return e, os.Setenv("XDG_STATE_HOME", stateFolder)
}

// begin starts an empty session.
func (e *Engine) begin() {
	e.files.Remove(stateFolder)
	e.desk = front.New(session.New(), func(ctx context.Context, output eval.Output) error { return e.out.take(ctx, output) })
}

// wrote passes on what the browser is to keep.
func (e *Engine) wrote(path string, offset int, data []byte) {
	switch {
	case !strings.HasPrefix(path, stateFolder+"/"):
		e.send(Event{Kind: "file", Name: path, Data: data})
	case strings.HasSuffix(path, ".journal"):
		e.send(Event{Kind: "journal", Text: string(data), Fresh: offset == 0})
	}
}

type handler func(e *Engine, ctx context.Context, r Request) (Event, error)

// questions leave the session alone.
var questions = map[string]handler{
	"read":     (*Engine).read,
	"complete": (*Engine).complete,
	"help":     (*Engine).help,
	"lessons":  (*Engine).lessons,
	"steps":    (*Engine).steps,
	"put":      (*Engine).put,
	"remove":   (*Engine).remove,
	"stop":     (*Engine).interrupt,
}

// jobs use the session, one at a time, and can be stopped.
var jobs = map[string]handler{
	"open":   (*Engine).open,
	"enter":  (*Engine).enter,
	"play":   (*Engine).play,
	"step":   (*Engine).step,
	"save":   (*Engine).save,
	"share":  (*Engine).share,
	"names":  (*Engine).names,
	"more":   (*Engine).more,
	"export": (*Engine).export,
	"about":  (*Engine).about,
	"bind":   (*Engine).bind,
}

// Handle answers a request, and returns once it is done. It is safe for concurrent use.
func (e *Engine) Handle(ctx context.Context, r Request) {
	var answer Event
	err := task.Guard(func() (err error) {
		switch question, job := questions[r.Op], jobs[r.Op]; {
		case question != nil:
			answer, err = question(e, ctx, r)
		case job != nil:
			answer, err = e.work(ctx, r, job)
		default:
			err = fmt.Errorf("there is no request %q", r.Op)
		}
		return err
	})
	if answer.ID, answer.Kind = r.ID, "done"; err != nil {
		answer.Fault = new(front.FaultOf(err))
	}
	e.send(answer)
}

func (e *Engine) work(ctx context.Context, r Request, job handler) (Event, error) {
	e.working.Lock()
	defer e.working.Unlock()
	var monitor task.Monitor
	ctx, stop := context.WithCancel(task.WithMonitor(ctx, &monitor))
	defer stop()
	e.mutex.Lock()
	e.stop = stop
	e.mutex.Unlock()

	e.out = &outlet{Engine: e, id: r.ID}
	var watching sync.WaitGroup
	watching.Go(func() { e.out.watch(ctx, &monitor) })
	answer, err := job(e, task.Yielding(ctx), r)
	stop()
	watching.Wait()
	if e.out.finish(context.WithoutCancel(ctx)); errors.Is(err, eval.ErrQuit) {
		e.out.tell(Event{Kind: "notice", Text: "to leave, close the tab"})
		err = nil
	}

	settings := e.desk.Session.Settings()
	answer.State = &State{settings.Compose == perm.LeftToRight, settings.Theme, len(e.desk.Session.Names())}
	words := e.desk.Vocabulary()
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.words = words
	return answer, err
}

// watch reports progress, and passes on what was printed, until the context ends.
func (o *outlet) watch(ctx context.Context, monitor *task.Monitor) {
	const interval = 100 * time.Millisecond
	start, ticker := time.Now(), time.NewTicker(interval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
			o.tell(Event{Kind: "progress", Progress: new(front.ProgressOf(time.Since(start), monitor))})
		}
	}
}
