package page

import (
	"context"

	"permrepl/ui/internal/front"
)

func (e *Engine) vocabulary() front.Vocabulary {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	return e.words
}

// colours returns the spans of some code. Very long code has one, since the page makes an element of each.
func colours(code string) []front.Span {
	const longest = 20_000
	if len(code) > longest {
		return []front.Span{{Text: code}}
	}
	return front.Spans(code)
}

// read looks at the code, which is Text and After.
func (e *Engine) read(_ context.Context, r Request) (Event, error) {
	code := r.Text + r.After
	reading := &Reading{Spans: colours(code), Unfinished: front.Unfinished(code), Indent: front.Indent(r.Text)}
	reading.Call, reading.Param = e.vocabulary().CallAt(code, len(r.Text))
	return Event{Reading: reading}, nil
}

// complete offers endings for the Text.
func (e *Engine) complete(_ context.Context, r Request) (Event, error) {
	found := e.vocabulary().Complete(r.Text)
	offer := &Offer{Typed: r.Text[found.Start:], Candidates: found.Candidates}
	if found.Candidates != nil {
		offer.Shared = found.Shared(offer.Typed)
	}
	return Event{Offer: offer}, nil
}

// help gives the page on the Text.
func (*Engine) help(ctx context.Context, r Request) (Event, error) {
	page, err := front.Help(ctx, r.Text)
	if err != nil {
		return Event{}, err
	}
	fragment, err := front.Shown{Value: page}.HTML(ctx)
	return Event{HTML: fragment.Markup}, err
}

func (*Engine) lessons(context.Context, Request) (Event, error) {
	return Event{Lessons: front.Lessons(), Tips: front.FirstSteps}, nil
}

// put stores the Data as a file of that Name.
func (e *Engine) put(_ context.Context, r Request) (Event, error) {
	e.files.Put(r.Name, r.Data)
	return Event{}, nil
}

// remove deletes the file of that Name.
func (e *Engine) remove(_ context.Context, r Request) (Event, error) {
	e.files.Remove(r.Name)
	return Event{}, nil
}

// interrupt stops the job that is running, if there is one.
func (e *Engine) interrupt(context.Context, Request) (Event, error) {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.stop()
	return Event{}, nil
}
