package kernel

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"os"
	"os/signal"
	"strings"
	"sync"
	"time"

	"permrepl/eval"
	"permrepl/internal/format/typeset"
	"permrepl/internal/support/task"
	"permrepl/internal/value"
	"permrepl/ui/internal/front"
)

const (
	tick       = 100 * time.Millisecond // between two batches of printed lines; a message for each line would be slow
	slow       = time.Second            // from when progress is shown
	mostOutput = 16 << 20               // bytes from one cell; a browser chokes on more
	textWidth  = 100
)

// cell is one run of some code.
type cell struct {
	count   int
	publish func(content)

	mu      sync.Mutex
	printed strings.Builder // and not yet sent
	channel string          // of that text
	sent    int             // bytes
}

// execute runs a cell. It also reports whether the cells that wait are to be given up.
func (k *kernel) execute(ctx context.Context, r request) (_ executeReply, stops bool) {
	asked := executeRequest{StoreHistory: true, StopOnError: true}
	if err := json.Unmarshal(r.content, &asked); err != nil {
		return r.refusal(err), false
	}
	if asked.StoreHistory && !asked.Silent {
		k.count++
	}
	k.cell = &cell{count: k.count, publish: func(c content) {
		if !asked.Silent {
			k.publish(r, c)
		}
	}}
	done := executeReply{reply: r.reply("ok"), Count: k.count, Payload: []askExit{}}
	switch err := k.run(ctx, asked.Code); {
	case errors.Is(err, eval.ErrQuit):
		done.Payload = []askExit{{Source: "ask_exit"}}
	case err != nil:
		done.Status, done.failure = "error", failureOf(err)
		k.cell.publish(published{done.failure})
	}
	return done, done.failure != nil && asked.StopOnError && !asked.Silent
}

func (k *kernel) run(ctx context.Context, code string) error {
	var monitor task.Monitor
	ctx, interrupt := signal.NotifyContext(task.WithMonitor(ctx, &monitor), os.Interrupt) // some clients send only the signal
	k.interrupt.Store(&interrupt)
	k.cell.publish(executeInput{code, k.count})
	var watcher sync.WaitGroup
	watcher.Go(func() { k.cell.watch(ctx, &monitor) })
	err := task.Guard(func() error { return k.desk.Enter(ctx, code) })
	interrupt()
	watcher.Wait()
	k.cell.flush()
	return err
}

func failureOf(err error) *failure {
	fault := front.FaultOf(err)
	if fault.Interrupted {
		return &failure{"interrupted", "interrupted", []string{"interrupted"}}
	}
	return &failure{"error", fault.Message, strings.Split(fault.String(), "\n")}
}

// watch sends what has been printed, and keeps a line of progress up to date, which it empties in the end.
func (c *cell) watch(ctx context.Context, monitor *task.Monitor) {
	started, ticker := time.Now(), time.NewTicker(tick)
	defer ticker.Stop()
	progress := display{Type: "display_data", Transient: bundle{"display_id": rand.Text()}}
	for ticks := 1; ; ticks++ {
		select {
		case <-ctx.Done():
			if progress.Data != nil {
				progress.Data = bundle{}
				c.publish(progress)
			}
			return
		case <-ticker.C:
			c.flush()
		}
		if ticks%int(slow/tick) == 0 {
			progress.Data = bundle{"text/plain": front.ProgressOf(time.Since(started), monitor).String()}
			c.publish(progress)
			progress.Type = "update_display_data"
		}
	}
}

// show is where the interpreter's output arrives. A binding shows nothing, as in any notebook.
func (k *kernel) show(ctx context.Context, output eval.Output) error {
	c := k.cell
	switch {
	case c.sent > mostOutput:
	case output.Kind == eval.Printed, output.Kind == eval.Notice:
		c.print("stdout", output.Text)
	case output.Kind == eval.Warning:
		c.print("stderr", output.Text)
	case output.Kind == eval.Result, output.Kind == eval.View:
		data, err := bundleOf(ctx, k.desk.Shown(output.Value))
		if err != nil {
			return err
		}
		c.flush()
		c.publish(display{Type: "execute_result", Data: data, Count: &c.count})
		for _, text := range data {
			c.spend(len(text))
		}
	}
	return ctx.Err()
}

// spend counts output, and says so when there has been too much.
func (c *cell) spend(bytes int) {
	if c.sent += bytes; c.sent > mostOutput && c.sent-bytes <= mostOutput {
		c.print("stderr", "note: the rest of this cell's output is left out; export(x, file) writes any amount")
	}
}

func (c *cell) print(channel, line string) {
	if channel != c.channel {
		c.flush()
	}
	line = value.Harmless(value.Shorten(line, mostOutput)) + "\n"
	c.mu.Lock()
	c.channel = channel
	c.printed.WriteString(line)
	c.mu.Unlock()
	c.spend(len(line))
}

func (c *cell) flush() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.printed.Len() > 0 {
		c.publish(stream{c.channel, c.printed.String()})
		c.printed.Reset()
	}
}

// bundleOf returns a value in each form that a client may prefer.
func bundleOf(ctx context.Context, shown front.Shown) (bundle, error) {
	text, textErr := shown.Text(ctx, textWidth)
	fragment, remark, fragmentErr := shown.Pictured(ctx)
	formula, formulaErr := shown.LaTeX(ctx)
	drawing, drawingErr := shown.SVG(ctx)
	if remark.Text != "" {
		fragment.Markup += `<p class="more">` + typeset.MathML.Prose(remark) + "</p>\n"
	}
	data := bundle{"text/plain": text, "text/html": fragment.Scoped()}
	if formula != "" {
		data["text/latex"] = formula
	}
	if drawing != "" {
		data["image/svg+xml"] = drawing
	}
	return data, errors.Join(textErr, fragmentErr, formulaErr, drawingErr)
}
