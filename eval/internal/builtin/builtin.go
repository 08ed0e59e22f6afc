package builtin

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/internal/value"
)

// Builtin is the record of a built-in function.
type Builtin struct {
	Name     string
	Aliases  []string // other names; case, underscores and British spellings need none
	Params   param.List
	Answer   Answer
	Summary  string // one sentence, in terms of the parameters
	Details  string // what else a user should know, if anything
	Examples []Example
	Notes    note.Rules // where a call may mean something else to its writer
	// Run computes the result from checked arguments. It returns nil if the function has none.
	Run func(*Call) (value.Value, error)
	// Explain shows the working of the same call. It may be nil.
	Explain func(*Call) (*value.Report, error)
	// Measure, if set, gives what Run would for one argument, where that is a small integer and quickly found. Such a
	// function keeps nothing of its argument.
	Measure func(Host, value.Value) (n int, found bool)

	// Extends marks a further form of the built-in with this Name. It takes the calls whose arguments its parameters
	// accept as they stand, so they should accept nothing that the first record does.
	Extends bool
	// Count, if set, gives the length of the list that Run would return, without making it. A function that Counts asks
	// that of a call which is its argument.
	Count  func(*Call) (*big.Int, error)
	Counts bool
	// SeesExpression marks explain, whose argument the evaluator works out for it.
	SeesExpression bool

	extensions []*Builtin
}

// Answer says how a result is put in the terms of the arguments.
type Answer uint8

// The kinds of answer.
const (
	InGroup Answer = iota // its permutations are elements of the group
	Points                // and its integers are points
	Cosets                // it is a list of new cosets, which go by their least elements
	Bare                  // its permutations are of new points, and stay as they are
)

// Extend adds a record that Extends b.
func (b *Builtin) Extend(further *Builtin) { b.extensions = append(b.extensions, further) }

// Forms returns b and the records that extend it.
func (b *Builtin) Forms() []*Builtin { return append([]*Builtin{b}, b.extensions...) }

// Rules returns the Notes under the name of the built-in, which may be nil.
func (b *Builtin) Rules() (rules note.Rules) {
	if b != nil {
		rules = b.Notes
		rules.Name = b.Name
	}
	return rules
}

// Explains reports whether any form has working to show.
func (b *Builtin) Explains() bool {
	return slices.ContainsFunc(b.Forms(), func(form *Builtin) bool { return form.Explain != nil })
}

// formFor returns the record that takes the arguments.
func (b *Builtin) formFor(args []value.Value) *Builtin {
	for _, form := range b.extensions {
		takes := form.fits(len(args))
		for i := 0; takes && i < len(args); i++ {
			takes = form.Takes(i, len(args), args[i])
		}
		if takes {
			return form
		}
	}
	return b.formOfCount(len(args))
}

// formOfCount returns the first record that takes so many arguments, or else b.
func (b *Builtin) formOfCount(count int) *Builtin {
	if i := slices.IndexFunc(b.extensions, func(form *Builtin) bool { return form.fits(count) }); i >= 0 && !b.fits(count) {
		return b.extensions[i]
	}
	return b
}

func (b *Builtin) fits(count int) bool {
	least, most := b.arity()
	return count >= least && (most < 0 || count <= most)
}

// Example is code with what it prints. The tests run every example in a new session and compare. Where Result is
// empty, as suits a table, they check only that the code runs.
type Example [2]string

// Code returns what is typed.
func (e Example) Code() string { return e[0] }

// Result returns what it prints.
func (e Example) Result() string { return e[1] }

// Signature returns the name with its parameters.
func (b *Builtin) Signature() string { return b.Name + "(" + strings.Join(b.ParamNames(), ", ") + ")" }

// ParamNames returns each parameter as a signature shows it.
func (b *Builtin) ParamNames() []string {
	names := make([]string, len(b.Params))
	for i, p := range b.Params {
		names[i] = p.String()
	}
	return names
}

// arity returns the least and the greatest number of arguments, the latter -1 if there is no bound.
func (b *Builtin) arity() (least, most int) {
	for _, p := range b.Params {
		switch {
		case p.Repeated:
			return least, -1
		case !p.Omissible:
			least++
		}
	}
	return least, len(b.Params)
}

// paramFor returns the position in Params of the i-th of count arguments. Optional parameters are filled from the
// left, as far as the count allows.
func (b *Builtin) paramFor(i, count int) int {
	least, _ := b.arity()
	spare := count - least
	for position, p := range b.Params {
		if p.Omissible {
			if spare--; spare < 0 {
				continue
			}
		}
		if i--; i < 0 || p.Repeated {
			return position
		}
	}
	return len(b.Params)
}

func (b *Builtin) typeFor(i, count int) param.Type {
	if position := b.paramFor(i, count); position < len(b.Params) {
		return b.Params[position].Type
	}
	return param.Type{}
}

// WantsNumber reports whether only a number makes sense as the i-th of count arguments.
func (b *Builtin) WantsNumber(i, count int) bool {
	return b.formOfCount(count).typeFor(i, count).Numeric
}

// Takes reports whether the i-th of count arguments may be a value of the kind of v.
func (b *Builtin) Takes(i, count int, v value.Value) bool {
	t := b.typeFor(i, count)
	return t.Accepts != nil && (t.Accepts(v) || t.Numeric && t.Accepts(value.AsNumber(v)))
}

// CheckCount returns an error unless the function takes so many arguments.
func (b *Builtin) CheckCount(count int) error {
	if b.formOfCount(count).fits(count) {
		return nil
	}
	least, most := b.arity()
	takes := value.Count(least, "argument")
	switch {
	case most < 0:
		takes = "at least " + takes
	case most == least+1:
		takes = fmt.Sprintf("%d or %s", least, value.Count(most, "argument"))
	case most > least:
		takes = fmt.Sprintf("%d to %d arguments", least, most)
	}
	return Failf("%s takes %s, not %d", b.Name, takes, count).WithHint("write %s", b.Signature())
}

// Topic is a section of the help and of the reference.
type Topic struct {
	Name     string // one word, for :help
	Title    string
	Builtins []Builtin
}

// Fold returns the spelling that stands for all spellings of a name. A name of one letter has only one.
func Fold(name string) string {
	bare := strings.ReplaceAll(name, "_", "")
	if utf8.RuneCountInString(bare) <= 1 {
		return name
	}
	bare = strings.ToLower(bare)
	for _, spelling := range [][2]string{{"centre", "center"}, {"iser", "izer"}, {"colour", "color"}, {"soluble", "solvable"}} {
		bare = strings.ReplaceAll(bare, spelling[0], spelling[1])
	}
	return bare
}
