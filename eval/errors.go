package eval

import (
	"context"
	"errors"

	"permrepl/eval/internal/note"
	"permrepl/grammar"
	"permrepl/internal/support/hint"
	"permrepl/internal/value"
)

// node is any part of the tree.
type node = note.Node

// at gives an error the position of a node, unless it is nil or has a position already.
func (r *run) at(source *grammar.Source, n node, err error) error {
	if err == nil {
		return nil
	}
	if _, placed := errors.AsType[*grammar.Error](err); placed {
		return err
	}
	e := &grammar.Error{Source: source, Span: n.Where(), Message: err.Error(), Hint: hint.Of(err), Cause: err}
	switch cause := context.Cause(r.ctx); {
	case cause == nil || !errors.Is(err, r.ctx.Err()):
	case errors.Is(cause, context.DeadlineExceeded):
		e.Message, e.Hint = "timed out: past the limit on time", "allow longer with --timeout"
	case errors.Is(cause, context.Canceled):
		e.Message = "interrupted"
	default:
		e.Message, e.Hint, e.Cause = cause.Error(), hint.Of(cause), cause
	}
	e.Message, e.Hint = presentable(e.Message), presentable(e.Hint)
	return e
}

func (f *frame) at(n node, err error) error { return f.run.at(f.routine.source, n, err) }

// calledAt adds a call to the chain of an error that arose within it, unless the error points into the call as written.
func (f *frame) calledAt(call node, err error) error {
	inner, placed := errors.AsType[*grammar.Error](err)
	if !placed {
		return err
	}
	source, span := f.routine.source, call.Where()
	if inner.Source != source || inner.Span.Start <= span.Start || inner.Span.End > span.End {
		inner.CalledAt(source, span)
	}
	return err
}

// presentable makes a message that may quote the user's text harmless and short.
func presentable(message string) string { return value.Shorten(value.Harmless(message), 700) }

// quote returns the source of a node, shortened to fit a message.
func (f *frame) quote(n node) string { return f.notes().Quote(n) }

func (r *run) brief(v value.Value) string { return value.Brief(r.ctx, v, r.Style(), 200) }
