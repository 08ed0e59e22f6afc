package page

import (
	"context"
	"errors"
	"io"
	"maps"

	"permrepl/eval"
	"permrepl/internal/format/export"
	"permrepl/internal/format/typeset"
	"permrepl/internal/support/disk"
	"permrepl/internal/value"
	"permrepl/ui/internal/front"
)

const (
	mostResults   = 500 // that can still be asked about
	longestSpoken = 300 // bytes of a value for a screen reader
)

// results are the values on the page, by their numbers.
type results struct {
	kept map[int]result
	last int
}

type result struct {
	front.Shown
	figures []value.Value
	large   bool
}

func (r *results) add(next result) (number int) {
	if r.kept == nil {
		r.kept = map[int]result{}
	}
	r.last++
	r.kept[r.last] = next
	delete(r.kept, r.last-mostResults)
	return r.last
}

// forgetLarge lets go of the values that may take much memory, which a new input may be about to free.
func (r *results) forgetLarge() {
	maps.DeleteFunc(r.kept, func(_ int, kept result) bool { return kept.large })
}

var errForgotten = errors.New("this result is no longer at hand: run its input again")

func (r *results) find(number int) (result, error) {
	found, ok := r.kept[number]
	if !ok {
		return found, errForgotten
	}
	return found, nil
}

// typeset makes the event that shows a value.
func (e *Engine) typeset(ctx context.Context, shown front.Shown) (Event, error) {
	fragment, remark, err := shown.Pictured(ctx)
	if err != nil {
		return Event{}, err
	}
	event := Event{HTML: fragment.Markup, Remark: remark.Text, Aside: typeset.Light.Prose(remark), Shortened: fragment.Shortened}
	event.Result = e.results.add(result{shown, fragment.Figures, fragment.Shortened && !value.IsDisplay(shown.Value)})
	if !value.IsDisplay(shown.Value) {
		event.Text = value.Brief(ctx, shown.Value, shown.Style, longestSpoken)
	}
	for _, ending := range export.Extensions() {
		if format, err := export.ForFile("result" + ending); err == nil && format.Check(shown.Value) == nil {
			event.Formats = append(event.Formats, ending)
		}
	}
	return event, ctx.Err()
}

// more shows a Result again, with more room.
func (e *Engine) more(ctx context.Context, r Request) (Event, error) {
	const growth, mostRoom = 4, 16
	found, err := e.results.find(r.Result)
	if err != nil {
		return Event{}, err
	}
	if found.Room >= mostRoom {
		return Event{}, errors.New("a page can hold no more of it: download it instead")
	}
	found.Room = growth * max(found.Room, 1)
	return e.typeset(ctx, found.Shown)
}

// export gives a Result as a file of that Name, or as the format in Text prints it.
func (e *Engine) export(ctx context.Context, r Request) (Event, error) {
	const path = stateFolder + "/export"
	found, err := e.results.find(r.Result)
	if err != nil {
		return Event{}, err
	}
	format, err := export.ForFile(r.Name)
	if r.Name == "" {
		format, err = export.Named(r.Text)
	}
	if err != nil {
		return Event{}, err
	}
	defer e.files.Remove(path)
	if err := e.files.Replace(path, func(w io.Writer) error { return export.Write(ctx, w, found.Value, format, found.Style) }); err != nil {
		return Event{}, err
	}
	data, err := disk.ReadFile(path)
	return Event{Data: data}, err
}

// picked returns the value at a Row and a Column of a Figure, or at its node with the number in Row.
func (e *Engine) picked(r Request) (front.Shown, error) {
	found, err := e.results.find(r.Result)
	if err != nil {
		return front.Shown{}, err
	}
	within := func(i, n int) bool { return 0 <= i && i < n }
	if found.Value, found.Room = nil, 0; within(r.Figure, len(found.figures)) {
		switch figure := found.figures[r.Figure].(type) {
		case *value.Table:
			if within(r.Row, figure.Height) && within(r.Column, figure.Width) {
				found.Value = figure.Cell(r.Row, r.Column)
			}
		case *value.Graph:
			if within(r.Row, len(figure.Nodes)) {
				found.Value = figure.Nodes[r.Row].Value
			}
		}
	}
	if found.Value == nil {
		return front.Shown{}, errors.New("there is no value here")
	}
	return found.Shown, nil
}

// about shows what was picked in a figure.
func (e *Engine) about(ctx context.Context, r Request) (Event, error) {
	shown, err := e.picked(r)
	if err != nil {
		return Event{}, err
	}
	fragment, remark, err := shown.Pictured(ctx)
	return Event{HTML: fragment.Markup, Aside: typeset.Light.Prose(remark)}, err
}

// bind gives a Name to what was picked in a figure.
func (e *Engine) bind(ctx context.Context, r Request) (Event, error) {
	shown, err := e.picked(r)
	if err == nil {
		err = e.desk.Bind(r.Name, shown.Value)
	}
	if err != nil {
		return Event{}, err
	}
	return Event{}, e.out.take(ctx, eval.Output{Kind: eval.Bound, Name: r.Name, Value: shown.Value})
}
