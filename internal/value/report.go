package value

import (
	"context"
	"slices"
)

// Report is a text for people to read: an explanation, a help page or a card of facts.
type Report struct {
	Title string
	Card  bool // drawn in a frame
	Parts []Part
	// Domain is that of the elements that its texts speak of, if it is known.
	Domain *Domain
}

// Part is one piece of a Report.
type Part struct {
	Role  Role
	Text  string
	Value Value // for a Fact or a Figure; for an Example, nil or its result as a Text
}

// Role says how a Part is laid out.
type Role uint8

// The roles.
const (
	Paragraph  Role = iota // prose, which may be wrapped
	Heading                // the title of what follows
	Step                   // an indented line of working, whose spacing is kept
	Fact                   // a name in Text with its Value; neighbouring facts are aligned
	Figure                 // a Value drawn in full, such as a table
	Example                // source code in Text
	Conclusion             // the answer
)

// Noun implements Value.
func (*Report) Noun() string { return "a report" }

// Form implements Value. It only names the report; see Display.
func (r *Report) Form(context.Context, Style) (Form, error) { return titled("report", r.Title), nil }

func (r *Report) writeLines(p *printer) { p.report(r) }

// Lifted implements Liftable.
func (r *Report) Lifted(ctx context.Context, l Lifting) (Value, error) {
	lifted := *r
	lifted.Parts, l.Points = slices.Clone(r.Parts), false // its integers are counts too
	for i, part := range r.Parts {
		if part.Value != nil {
			lifted.Parts[i].Value = l.quick(part.Value)
		}
	}
	return &lifted, ctx.Err()
}

// Add appends a part that is only text.
func (r *Report) Add(role Role, text string) { r.Parts = append(r.Parts, Part{Role: role, Text: text}) }

// AddFact appends a named value.
func (r *Report) AddFact(name string, v Value) { r.Parts = append(r.Parts, Part{Fact, name, v}) }

// AddFigure appends a value that is drawn in full.
func (r *Report) AddFigure(v Value) { r.Parts = append(r.Parts, Part{Role: Figure, Value: v}) }
