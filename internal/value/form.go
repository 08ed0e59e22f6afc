package value

import (
	"context"

	"permrepl/internal/core/perm"
)

// Form is a small tree that says how a value is written. The types below are all its nodes, and each renderer knows
// them all. The values that a node holds are described only when a renderer reaches them.
type Form interface{ isForm() }

type (
	// Symbol is punctuation or an operator, as the language spells it.
	Symbol string
	// Name is an identifier, such as that of a generator.
	Name string
	// Prose is words, which are not set as mathematics.
	Prose string
	// Quoted is a text, which is written in quotes.
	Quoted string
	// Truth is true or false.
	Truth bool
	// Number is an Int or a Fraction.
	Number struct{ Value Value }
	// Cycles is a permutation. Its points are numbered from 1, unless Points names them.
	Cycles struct {
		Perm   perm.Perm
		Points []string
	}
	// Brackets holds values with commas between them. Open is [, {, < or (.
	Brackets struct {
		Open  Symbol
		Items []Value
	}
	// Array is the rows of a matrix.
	Array [][]Value
	// Applied is a function with its arguments.
	Applied struct {
		Name string
		Args []Value
	}
	// Row is forms side by side.
	Row []Form
	// Factors is a product.
	Factors []Form
	// Sum has so many terms, which are made on demand. A term that is a Negative is subtracted.
	Sum struct {
		Len  int
		Term func(i int) Form
	}
	// Negative is minus a form.
	Negative struct{ Of Form }
	// Ratio is a fraction whose numerator is no plain number.
	Ratio struct{ Numerator, Denominator Form }
	// Raised is a power. An Exponent of 1 is not written.
	Raised struct {
		Base     Form
		Exponent int
	}
	// Variable is a letter with a subscript.
	Variable struct {
		Letter string
		Index  int
	}
	// Inner is another value, written as it is alone.
	Inner struct{ Value Value }
)

func (Symbol) isForm()   {}
func (Name) isForm()     {}
func (Prose) isForm()    {}
func (Quoted) isForm()   {}
func (Truth) isForm()    {}
func (Number) isForm()   {}
func (Cycles) isForm()   {}
func (Brackets) isForm() {}
func (Array) isForm()    {}
func (Applied) isForm()  {}
func (Row) isForm()      {}
func (Factors) isForm()  {}
func (Sum) isForm()      {}
func (Negative) isForm() {}
func (Ratio) isForm()    {}
func (Raised) isForm()   {}
func (Variable) isForm() {}
func (Inner) isForm()    {}

// Close returns the closing bracket.
func (b Brackets) Close() Symbol {
	switch b.Open {
	case "[":
		return "]"
	case "{":
		return "}"
	case "<":
		return ">"
	}
	return ")"
}

// Rows returns the array as a list of lists.
func (a Array) Rows() *List { return ListOf(a, func(row []Value) *List { return NewList(row...) }) }

// Formula is a Form that stands as a value inside another Form. No expression gives one.
type Formula struct{ Is Form }

// Noun implements Value.
func (Formula) Noun() string { return "a formula" }

// Form implements Value.
func (f Formula) Form(context.Context, Style) (Form, error) { return f.Is, nil }

// Record is named values, as in a JSON object. No expression gives one.
type Record []Field

// Field is a member of a Record.
type Field struct {
	Name  string
	Value Value
}

// Noun implements Value.
func (Record) Noun() string { return "a record" }

// Form implements Value.
func (r Record) Form(context.Context, Style) (Form, error) {
	return Applied{"rec", Each(r, func(f Field) Formula { return Formula{Row{Name(f.Name), Symbol(" := "), Inner{f.Value}}} })}, nil
}

// Fields implements Recorded.
func (r Record) Fields(context.Context, Style) (Record, error) { return r, nil }

// Parenthesised returns a form in round brackets.
func Parenthesised(f Form) Form { return Row{Symbol("("), f, Symbol(")")} }
