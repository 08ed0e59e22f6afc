package page

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"permrepl/internal/support/disk"
	"permrepl/ui/internal/front"
)

// browser stands in for the JavaScript.
type browser struct {
	*testing.T
	engine *Engine
	heard  func(Event)

	mutex   sync.Mutex
	events  []Event
	journal string
	files   map[string]string
}

func newBrowser(t *testing.T, journal string) *browser {
	system := disk.Current
	t.Cleanup(func() { disk.Current = system })
	t.Setenv("XDG_STATE_HOME", "")
	b := &browser{T: t, files: map[string]string{}, heard: func(Event) {}}
	var err error
	if b.engine, err = New(b.take); err != nil {
		t.Fatal(err)
	}
	b.must(Request{Op: "open", Text: journal})
	return b
}

func (b *browser) take(event Event) {
	b.heard(event)
	b.mutex.Lock()
	defer b.mutex.Unlock()
	switch {
	case event.Kind == "journal" && event.Fresh:
		b.journal = event.Text
	case event.Kind == "journal":
		b.journal += event.Text
	case event.Kind == "file":
		b.files[event.Name] = string(event.Data)
	case event.ID == 1 && event.Kind != "progress":
		b.events = append(b.events, event)
	}
}

// ask returns the events of a request, apart from the last.
func (b *browser) ask(r Request) (outputs []Event, done Event) {
	b.events, r.ID = nil, 1
	b.engine.Handle(b.Context(), r)
	return b.events[:len(b.events)-1], b.events[len(b.events)-1]
}

func (b *browser) must(r Request) (outputs []Event, done Event) {
	b.Helper()
	if outputs, done = b.ask(r); done.Fault != nil {
		b.Fatalf("%s %s: %s", r.Op, r.Text, done.Fault)
	}
	return outputs, done
}

// enter returns the last output of an input.
func (b *browser) enter(input string) Event {
	b.Helper()
	outputs, _ := b.must(Request{Op: "enter", Text: input})
	return append([]Event{{}}, outputs...)[len(outputs)]
}

func TestAnotherEngineResumesFromAnyMoment(t *testing.T) {
	b := newBrowser(t, "")
	b.must(Request{Op: "put", Name: "g.txt", Data: []byte("(1 2 3)\n(1 2)\n")})
	var midway string
	b.heard = func(event Event) {
		if event.Kind == "printed" {
			midway = b.journal
			go b.engine.Handle(t.Context(), Request{ID: 2, Op: "stop"})
		}
	}
	_, done := b.ask(Request{Op: "enter", Text: `G = group(read("g.txt")); n = 7; if true { print(1); while true { n = 0 } }`})
	if done.Fault == nil || !done.Fault.Interrupted || done.State.Names != 2 {
		t.Fatalf("stopping gives %+v", done)
	}
	next := newBrowser(t, midway)
	if got := next.enter("|G| * n").Text; got != "42" || !strings.HasPrefix(next.journal, midway) {
		t.Errorf("got %s, and the journal went from\n%s\nto\n%s", got, midway, next.journal)
	}
}

func TestFilesAreWrittenAndReadInMemory(t *testing.T) {
	b := newBrowser(t, "")
	b.enter("export(S3, \"s.txt\"); H = group(read(\"s.txt\"))\n:save work.permrepl")
	b.enter(":reset\n:save work.permrepl\n:load work.permrepl.bak")
	if got := b.enter("|H|").Text; got != "6" || len(b.files) != 3 {
		t.Errorf("got %s and the files %q", got, b.files)
	}
	if _, done := b.ask(Request{Op: "enter", Text: `read("none.txt")`}); !strings.Contains(done.Fault.Hint, "drop it") {
		t.Errorf("a missing file gives %s", done.Fault)
	}
}

func TestWhatIsPickedIsNamedAndShared(t *testing.T) {
	b := newBrowser(t, "")
	b.enter(":set compose left-to-right")
	table := b.enter("G = S3; cayley(G)")
	if _, done := b.must(Request{Op: "share"}); done.Text != ":set compose left-to-right\nG = S3\ncayley(G)" {
		t.Errorf("shared %q", done.Text)
	}
	b.must(Request{Op: "bind", Result: table.Result, Row: 1, Column: 2, Name: "x"})
	b.must(Request{Op: "bind", Result: b.enter("lattice(G)").Result, Row: 4, Name: "H"})
	for _, wrong := range []Request{{Result: table.Result, Row: 6}, {Result: table.Result, Figure: 1}, {Result: 99}} {
		wrong.Op = "about"
		if _, done := b.ask(wrong); done.Fault == nil || strings.Contains(done.Fault.Message, "internal") {
			t.Errorf("%+v gives %+v", wrong, done)
		}
	}
	_, shared := b.must(Request{Op: "share"})

	visitor := newBrowser(t, "")
	outputs, _ := visitor.must(Request{Op: "play", Text: shared.Text})
	if outputs[0].Steps[0].Code != ":set compose left-to-right" || slices.ContainsFunc(outputs, func(e Event) bool { return e.Kind == "warning" }) {
		t.Errorf("the link shows %+v", outputs)
	}
	if got := visitor.enter("[x == elements(G)[2] * elements(G)[3], H == A3]").Text; got != "[true, true]" {
		t.Errorf("the link gives %s", got)
	}
}

func TestAFloodIsCutButForItsEnd(t *testing.T) {
	outputs, _ := newBrowser(t, "").must(Request{Op: "enter", Text: "for i in 1..20000 { print(i) }; 6 * 7"})
	lines, warnings := 0, ""
	for _, event := range outputs {
		switch event.Kind {
		case "printed":
			lines += strings.Count(event.Text, "\n") + 1
		case "warning":
			warnings += event.Text
		}
	}
	if lines != budget+lastFew-1 || !strings.Contains(warnings, "14,996 more") || outputs[len(outputs)-1].Text != "42" {
		t.Errorf("%d lines, %q and %+v", lines, warnings, outputs[len(outputs)-1])
	}
}

func TestALongResultGrowsAndExportsWhole(t *testing.T) {
	b := newBrowser(t, "")
	first := b.enter("[1..5000]")
	_, longer := b.must(Request{Op: "more", Result: first.Result})
	_, file := b.must(Request{Op: "export", Result: first.Result, Name: "a.json"})
	if !first.Shortened || longer.Shortened || !strings.Contains(string(file.Data), "5000") || slices.Contains(first.Formats, ".svg") {
		t.Errorf("shortened %v and %v, in %q, %d bytes", first.Shortened, longer.Shortened, first.Formats, len(file.Data))
	}
	b.enter("1")
	if _, done := b.ask(Request{Op: "more", Result: first.Result}); done.Fault == nil {
		t.Error("a large value is held after the next input")
	}
}

func TestALessonGoesAStepAtATime(t *testing.T) {
	b := newBrowser(t, "")
	lesson, _ := front.FindLesson("cosets")
	_, done := b.must(Request{Op: "steps", Text: lesson.Text})
	if got := fmt.Sprint(done.Steps[0].Caption[0]); got != "{heading [Cosets and quotients]}" {
		t.Errorf("it begins with %s", got)
	}
	if outputs, _ := b.must(Request{Op: "step", Text: lesson.Text}); len(outputs) != 1 || outputs[0].Name != "K" {
		t.Errorf("the first step shows %+v", outputs)
	}
	if _, done := b.ask(Request{Op: "step", Text: lesson.Text, Step: len(done.Steps) - 1}); done.Fault == nil {
		t.Error("the closing words run")
	}
}
