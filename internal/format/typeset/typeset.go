// Package typeset sets mathematics as a book would, in LaTeX, HTML and SVG.
//
// A formula comes from the Form of a value (form.go), or is found in the plain text of an explanation (prose.go). Either
// drives a pen, of which each output has one. Whatever a pen is given it escapes, so no text becomes markup.
package typeset

import (
	"context"

	"permrepl/internal/value"
)

// A pen writes a formula from left to right. The functions that it is given write the parts of a construction.
type pen interface {
	digits(text string)
	letter(text string)  // a variable of one letter
	name(text string)    // an identifier that a user chose
	upright(text string) // the name of a function or of a family of groups
	words(text string)
	sign(text string) // as the language spells it, with the spaces round it
	space(s space)
	script(p position, write func()) // on what was written last
	fraction(numerator, denominator func())
	root(write func())
	bar(write func())
	matrix(height, width int, entry func(row, column int))
}

type space uint8

const (
	mayBreak space = iota // nothing, but a line may end here
	thin                  // between factors
	thick                 // between the points of a cycle
	idle                  // only in the source
	sumBreak              // before the sign of a term
)

type position uint8

const (
	above position = iota
	below
)

// TeX returns a value as a formula of LaTeX's, without dollars. One that is long may break between lines.
func TeX(ctx context.Context, v value.Value, s value.Style) (string, error) {
	p := &texPen{}
	err := setValue(ctx, p, v, s)
	return p.String(), err
}

// Web is a way to write formulas for a browser.
type Web uint8

// The ways.
const (
	// MathML leaves as text only what has no letters or scripts, such as numbers and cycles, which can then be copied.
	MathML Web = iota
	// Light needs MathML only for fractions, roots and matrices. A browser sets thousands of such formulas at once.
	Light
	// SVG is for a text element, and all on one line.
	SVG
)

// Value returns the markup of a value.
func (w Web) Value(ctx context.Context, v value.Value, s value.Style) (string, error) {
	p := &webPen{way: w}
	err := setValue(ctx, p, v, s)
	return p.String(), err
}

// Markdown returns a value between dollars, as GitHub, Pandoc and Jupyter take it. It is "" if the value holds words, or
// anything else that those might not set.
func Markdown(ctx context.Context, v value.Value, s value.Style) (string, error) {
	formula, err := TeX(ctx, v, s)
	return forMarkdown(formula), err
}
