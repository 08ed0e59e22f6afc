package value

import (
	"context"
	"fmt"
	"math/big"
	"time"

	"permrepl/internal/support/task"
)

const summaryWait = 100 * time.Millisecond * task.Slowness // how long a summary waits for the order of a group

// SummaryLength is how many bytes of the value itself a Summary has, which leave room for its name and size.
const SummaryLength = 48

// Summarized is a value whose beginning says too little about it.
type Summarized interface {
	Summary(ctx context.Context, s Style) string
}

// Summary says on one short line what v is. It is quick even for a huge value.
func Summary(ctx context.Context, v Value, s Style) string {
	if own, ok := v.(Summarized); ok {
		return own.Summary(ctx, s)
	}
	if IsDisplay(v) {
		text, _ := Format(ctx, Formula{Inner{v}}, s)
		return text
	}
	return Brief(ctx, v, s, 64)
}

// QuickSize returns the size of a collection, or nil if that is slow to find.
func QuickSize(ctx context.Context, c Collection) *big.Int { return SizeWithin(ctx, c, summaryWait) }

// SizeWithin is QuickSize with another patience.
func SizeWithin(ctx context.Context, c Collection, wait time.Duration) *big.Int {
	ctx, cancel := context.WithTimeout(ctx, wait)
	defer cancel()
	size, err := c.Size(task.Yielding(ctx))
	if err != nil {
		return nil
	}
	return size
}

// sized puts the size of a collection in the format known, or returns unknown if that is slow to find.
func sized(ctx context.Context, c Collection, known, unknown string) string {
	if size := QuickSize(ctx, c); size != nil {
		return fmt.Sprintf(known, Brief(ctx, NewBig(size), Style{}, 24))
	}
	return unknown
}

func titled(what, title string) Prose {
	if title == "" {
		return Prose(what)
	}
	return Prose(what + ": " + title)
}
