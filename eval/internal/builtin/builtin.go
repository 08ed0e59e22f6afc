package builtin

import (
	"fmt"
	"strings"

	"permrepl/internal/value"
)

// Builtin is the record of a built-in function.
type Builtin struct {
	Name     string
	Aliases  []string // other names; case, underscores and British spellings need none
	Params   []Param
	Summary  string // one sentence, in terms of the parameters
	Details  string // what else a user should know, if anything
	Examples []Example
	// Run computes the result from checked arguments. It returns nil if the function has none.
	Run func(*Call) (value.Value, error)
	// Explain shows the working of the same call. It may be nil.
	Explain func(*Call) (*value.Report, error)
}

// Example is code with what it prints. The tests run every example in a new session and compare. Where Result is
// empty, as suits a table, they check only that the code runs.
type Example struct{ Code, Result string }

// Signature returns the name with its parameters.
func (b *Builtin) Signature() string { return b.Name + "(" + strings.Join(b.ParamNames(), ", ") + ")" }

// ParamNames returns each parameter as a signature shows it.
func (b *Builtin) ParamNames() []string {
	names := make([]string, len(b.Params))
	for i, p := range b.Params {
		names[i] = fmt.Sprintf([...]string{required: "%s", omissible: "[%s]", repeated: "%s…"}[p.presence], p.name)
	}
	return names
}

// arity returns the least and the greatest number of arguments, the latter -1 if there is no bound.
func (b *Builtin) arity() (least, most int) {
	for _, p := range b.Params {
		switch p.presence {
		case required:
			least++
		case repeated:
			return least, -1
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
		if p.presence == omissible {
			if spare--; spare < 0 {
				continue
			}
		}
		if i--; i < 0 || p.presence == repeated {
			return position
		}
	}
	return len(b.Params)
}

func (b *Builtin) typeFor(i, count int) argType {
	if position := b.paramFor(i, count); position < len(b.Params) {
		return b.Params[position].argType
	}
	return argType{}
}

// WantsNumber reports whether only a number makes sense as the i-th of count arguments.
func (b *Builtin) WantsNumber(i, count int) bool { return b.typeFor(i, count).numeric }

// Takes reports whether the i-th of count arguments may be a value of the kind of v.
func (b *Builtin) Takes(i, count int, v value.Value) bool {
	t := b.typeFor(i, count)
	return t.accepts != nil && t.accepts(v)
}

// CheckCount returns an error unless the function takes so many arguments.
func (b *Builtin) CheckCount(count int) error {
	least, most := b.arity()
	if count >= least && (most < 0 || count <= most) {
		return nil
	}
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
