package page

import (
	"permrepl/eval"
	"permrepl/ui/internal/complete"
	"permrepl/ui/internal/front"
)

// These types travel as JSON, and browser/src/protocol.d.ts declares them again. Every text is plain but for Event.HTML and Event.Aside.

// Request is what the page asks. Op names an entry of questions or of jobs, which says what else it needs.
type Request struct {
	ID     int
	Op     string
	Text   string // code, a query, a journal or a format
	After  string // the code after the cursor, which is at the end of Text
	Name   string
	Data   []byte
	Step   int
	Result int // an Event.Result
	Figure int // of that result
	Row    int // of that figure, or its node
	Column int
}

// Event is what the page is told. The last for a request is of the Kind "done". Those of the kinds "file" and "journal"
// belong to no request, and have no ID.
type Event struct {
	ID   int    `json:",omitempty"`
	Kind string // step, value, printed, notice, warning, progress, file, journal or done

	Text      string   `json:",omitempty"`
	Name      string   `json:",omitempty"` // that was bound, or of a file
	HTML      string   `json:",omitempty"`
	Remark    string   `json:",omitempty"`
	Aside     string   `json:",omitempty"` // the Remark in HTML
	Result    int      `json:",omitempty"` // by which a value can be asked about
	Formats   []string `json:",omitempty"` // the endings of the files in which it can be written
	Shortened bool     `json:",omitempty"`
	View      bool     `json:",omitempty"` // the value is to fill the screen
	Data      []byte   `json:",omitempty"`
	Fresh     bool     `json:",omitempty"` // the text replaces the journal, and is not added to it

	Progress *front.Progress    `json:",omitempty"`
	Fault    *front.Fault       `json:",omitempty"`
	Reading  *Reading           `json:",omitempty"`
	Offer    *Offer             `json:",omitempty"`
	State    *State             `json:",omitempty"`
	Steps    []Step             `json:",omitempty"`
	Lessons  []front.Lesson     `json:",omitempty"`
	Tips     []front.Suggestion `json:",omitempty"`
	Names    []eval.Completion  `json:",omitempty"`
}

// Reading is what can be said of code while it is being typed.
type Reading struct {
	Spans      []front.Span
	Unfinished bool
	Indent     string // of a line that begins at the cursor
	Call       eval.Signature
	Param      int // of the Call, or -1
}

// Offer is the ways to complete the Typed text, which ends at the cursor.
type Offer struct {
	Typed, Shared string
	Candidates    []complete.Candidate
}

// State is how a job left the session.
type State struct {
	LeftToRight bool
	Theme       string
	Names       int
}

// Step is a front.Step in the pieces that the page sets.
type Step struct {
	Caption []Block
	Code    string
	Spans   []front.Span
}

// Block is a front.Block. Its pieces at odd places are code.
type Block struct {
	Kind   string
	Pieces []string
}
