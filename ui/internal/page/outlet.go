package page

import (
	"context"
	"fmt"
	"strings"
	"sync"
	"time"

	"permrepl/eval"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
	"permrepl/internal/value"
	"permrepl/ui/internal/front"
)

// An input may show so much before the rest is left out, but for its last few outputs. A short line of text costs 1.
const (
	budget      = 5000
	costOfValue = 10
	bytesPerOne = 1000
	lastFew     = 5
	longestText = 100_000
)

// outlet takes what a job has to show, and passes on as much as a page can hold.
type outlet struct {
	*Engine
	id    int
	quiet bool // notices are dropped

	spent   int
	tail    []held
	leftOut int

	sending sync.Mutex
	printed []string // lines that are yet to be sent, since an event for each would be slow
}

// held is an output with the style of its time.
type held struct {
	eval.Output
	shown front.Shown
}

// tell sends an event, after the lines that were printed before it.
func (o *outlet) tell(events ...Event) {
	o.sending.Lock()
	defer o.sending.Unlock()
	if o.printed != nil {
		o.send(Event{ID: o.id, Kind: "printed", Text: strings.Join(o.printed, "\n")})
		o.printed = nil
	}
	for _, event := range events {
		event.ID = o.id
		o.send(event)
	}
}

func (o *outlet) take(ctx context.Context, output eval.Output) error {
	if err := ctx.Err(); err != nil || o.quiet && output.Kind == eval.Notice {
		return err
	}
	next := held{output, o.desk.Shown(output.Value)}
	if o.spent < budget {
		return o.show(ctx, next)
	}
	if o.tail = append(o.tail, next); len(o.tail) > lastFew {
		o.tail, o.leftOut = o.tail[1:], o.leftOut+1
	}
	return nil
}

func (o *outlet) show(ctx context.Context, output held) error {
	text := value.Shorten(value.Harmless(output.Text), longestText)
	o.spent += 1 + len(text)/bytesPerOne
	switch output.Kind {
	case eval.Printed:
		o.sending.Lock()
		defer o.sending.Unlock()
		o.printed = append(o.printed, text)
	case eval.Notice:
		o.tell(Event{Kind: "notice", Text: text})
	case eval.Warning:
		o.tell(Event{Kind: "warning", Text: text})
	default:
		event, err := o.typeset(ctx, output.shown)
		if err != nil {
			return err
		}
		event.Kind, event.Name, event.View = "value", output.Name, output.Kind == eval.View
		o.spent += costOfValue + len(event.HTML)/bytesPerOne
		o.tell(event)
	}
	return nil
}

// finish sends what was held back, and renews the budget.
func (o *outlet) finish(ctx context.Context) {
	const patience = time.Second
	if o.leftOut > 0 {
		o.tell(Event{Kind: "warning", Text: fmt.Sprintf("… %s more lines and results are left out", limit.Grouped(o.leftOut))})
	}
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for _, output := range o.tail {
		if err := o.show(task.Yielding(ctx), output); err != nil {
			o.tell(Event{Kind: "warning", Text: "… a result is left out"})
		}
	}
	o.spent, o.tail, o.leftOut = 0, nil, 0
	o.tell()
}
