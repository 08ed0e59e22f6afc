package front

import (
	"context"
	"errors"
	"strings"

	"permrepl/grammar"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
)

// The most bytes shown of a message and of a hint, so that a huge value in one cannot bury the cause.
const longestMessage, longestHint = 900, 500

// Fault is an error in the parts that are shown of it. All are short, and hold no control character but line breaks.
type Fault struct {
	Message         string
	Place           string   // "file:line:column", or empty
	Typed           bool     // the place is in what was typed
	Line, Underline string   // the source, and carets under the fault; both may be empty
	Callers         []string // the calls that led to it
	Hint            string
	Interrupted     bool // the person stopped the work
}

// FaultOf takes an error apart.
func FaultOf(err error) Fault {
	placed, ok := errors.AsType[*grammar.Error](err)
	if !ok {
		placed = &grammar.Error{Message: err.Error(), Hint: hint.Of(err)}
	}
	f := Fault{
		Message:     value.Harmless(value.Shorten(placed.Message, longestMessage)),
		Hint:        value.Shorten(value.Harmless(placed.Hint), longestHint),
		Interrupted: errors.Is(err, context.Canceled),
	}
	if placed.Source != nil {
		place := grammar.Error{Source: placed.Source, Span: placed.Span}
		f.Place, f.Typed = value.Harmless(strings.TrimSuffix(place.Error(), ": ")), placed.Source.Name == TypedName
	}
	f.Line, f.Underline = placed.Excerpt()
	for _, call := range placed.Backtrace() {
		f.Callers = append(f.Callers, value.Harmless(call))
	}
	return f
}

// String returns the fault as plain lines.
func (f Fault) String() string {
	lines := []string{"error: " + f.Message}
	if f.Place != "" && !f.Typed {
		lines[0] = f.Place + ": " + f.Message
	}
	if f.Line != "" {
		lines = append(lines, "  "+f.Line, "  "+f.Underline)
	}
	if lines = append(lines, f.Callers...); f.Hint != "" {
		lines = append(lines, "hint: "+f.Hint)
	}
	return strings.Join(lines, "\n")
}
