package course

import (
	"fmt"
	"slices"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/grammar"
	"permrepl/internal/core/presentation"
	"permrepl/internal/core/word"
	"permrepl/internal/value"
	"permrepl/internal/value/words"
)

func wordBuiltins() []builtin.Builtin {
	return []builtin.Builtin{{
		Name: "name_generators", Params: param.List{param.Required("G", param.AnyGroup), param.Required("names", param.Collection)},
		Summary:  "G with its elements written as words in the given names, one for each generator.",
		Details:  "The statement G<r, s> = K does the same, and also binds r and s.",
		Examples: []builtin.Example{{`elements(name_generators(D3, ["r", "s"]))`, "[e, r, r^2, s, r*s, r^2*s]"}},
		Answer:   builtin.Bare,
		Run:      nameGenerators,
	}}
}

func nameGenerators(c *builtin.Call) (value.Value, error) {
	items, err := c.Items(1)
	if err != nil {
		return nil, err
	}
	names := make([]string, len(items))
	for i, item := range items {
		text, _ := item.(value.Text)
		tokens := grammar.Tokens(string(text))
		if len(tokens) != 1 || tokens[0].Kind != grammar.NameToken || tokens[0].Span != (grammar.Span{End: len(text)}) {
			return nil, c.Blamef(1, "%s is not a name in quotes", c.Brief(item))
		}
		if names[i] = string(text); slices.Contains(names[:i], names[i]) {
			return nil, c.Blamef(1, "the name %s appears twice", c.Brief(item))
		}
	}
	return words.NameGenerators(c.Ctx, c.Arg(0).(*value.Group), names, c.Style())
}

// ExplainWord reduces a word to its normal form, in a domain whose terms are words.
func ExplainWord(w builtin.Working, d *value.Domain, letters word.Word) (*value.Report, error) {
	terms := words.Of(d)
	normal, err := terms.NormalForm(w.Ctx, w.Style())
	if err != nil {
		return nil, err
	}
	steps, err := normal.Reduce(w.Ctx, letters)
	if err != nil {
		return nil, err
	}
	r := reduction{terms}
	w.Say("%s", r.aim(normal.IsCollected()))
	if len(steps) == 0 {
		return w.Conclude("With powers of the same generator gathered, the word is %s, which has that form.", r.text(letters))
	}
	rows := [][]value.Value{{value.Text(r.text(letters)), value.Text("")}}
	for _, step := range steps {
		letters = step.Result()
		rows = append(rows, []value.Value{value.Text("= " + r.text(letters)), value.Text(r.reason(step))})
	}
	w.Table([]string{"word", "because"}, rows, len(rows))
	return w.Conclude("So the product is %s.", r.text(letters))
}

// A reduction words the steps that rewrite a word.
type reduction struct{ *words.Terms }

func (r reduction) text(w word.Word) string { return value.Shorten(r.Text(w), builtin.BriefLength) }

func (r reduction) aim(collected bool) string {
	switch {
	case !collected:
		return "Replace parts of the word by shorter words that equal them, until it is as short as can be found."
	case len(r.Names) == 1:
		return fmt.Sprintf("Every element is a power of %s, and the exponent counts only modulo its order.", r.Names[0])
	}
	return fmt.Sprintf("Every element is a product of powers of %s, in that order. Move each generator to its place, and reduce the exponents.",
		strings.Join(r.Names, ", "))
}

func (r reduction) reason(step presentation.Step) string {
	if step.Repeats == nil || r.given(step.Rule) != nil {
		return r.cite(step.Rule)
	}
	return r.cite(*step.Repeats) + ", so " + r.equation(step.Rule)
}

func (r reduction) equation(rule presentation.Rule) string {
	return r.text(rule.Left) + " = " + r.text(rule.Right)
}

// given returns the relation that a rule restates, or nil.
func (r reduction) given(rule presentation.Rule) *presentation.Rule {
	if i := slices.IndexFunc(r.Relations, func(given presentation.Rule) bool { return rule.Restates(given.Relator()) }); i >= 0 {
		return &r.Relations[i]
	}
	return nil
}

// cite states a rule, and where it comes from unless it is one of the relations as they were given.
func (r reduction) cite(rule presentation.Rule) string {
	switch given := r.given(rule); {
	case given != nil && r.equation(*given) != r.equation(rule):
		return r.equation(rule) + " (from " + r.equation(*given) + ")"
	case given == nil && r.Relations != nil:
		return r.equation(rule) + " (the relations imply it)"
	}
	return r.equation(rule)
}
