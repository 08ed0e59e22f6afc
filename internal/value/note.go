package value

import "context"

// A Listener is told where an operation took one of two readings that its writer may have meant.
type Listener interface {
	// Style returns the settings that are in force.
	Style() Style
	// Doubt shows a note, unless it has shown it before.
	Doubt(text string)
}

type listenerKey struct{}

// WithListener returns a context whose operations tell l.
func WithListener(ctx context.Context, l Listener) context.Context {
	return context.WithValue(ctx, listenerKey{}, l)
}

// ListenerOf returns nil where nobody listens.
func ListenerOf(ctx context.Context) Listener {
	l, _ := ctx.Value(listenerKey{}).(Listener)
	return l
}

// Note gives a note to the Listener, if there is one.
func Note(ctx context.Context, text string) {
	if l := ListenerOf(ctx); l != nil {
		l.Doubt(text)
	}
}
