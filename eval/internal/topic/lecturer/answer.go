package lecturer

import (
	"errors"
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// An answer is read by a grammar of its own, which has no calls and no variables, so that nothing in it can be run:
//
//	answer  = "{" answers "}" | "<" elements ">" | element
//	element = ["-"] term {("+" | "-") term}
//	term    = power {["*"] power}
//	power   = atom ["^" integer]
//	atom    = name | number | cycle | tuple | list | "(" element ")"

// deepest is how far brackets may nest.
const deepest = 20

func parseIn(c *builtin.Call) (value.Value, error) {
	if err := limit.Answer.Check(len(c.Text(0))); err != nil {
		return nil, c.Blame(0, err)
	}
	t := newTerms(c, c.Arg(1).(*value.Group))
	text := normalized(c.Text(0))
	err := checkBrackets(text)
	var v value.Value
	if err == nil {
		v, err = t.answer(text)
	}
	if err != nil {
		return nil, c.Blamef(0, "cannot read %s: %w", excerpt(c.Text(0)), err)
	}
	return v, nil
}

func excerpt(text string) string { return value.Quote(value.Shorten(text, 60)) }

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"

// normalized spells out a book's signs, and those of LaTeX, in ASCII.
func normalized(text string) string {
	var out strings.Builder
	raised := false
	for _, r := range text {
		isRaised := strings.ContainsRune(superscripts, r)
		if isRaised && !raised {
			out.WriteString("^")
		}
		if raised = isRaised; raised || '₀' <= r && r <= '₉' {
			out.WriteString(norm.NFKC.String(string(r)))
		} else {
			out.WriteRune(r)
		}
	}
	signs := strings.NewReplacer("⟨", "<", "⟩", ">", "〈", "<", "〉", ">", "−", "-", "·", "*", "⋅", "*", "∅", "{}", "↦", "→", "->", "→", "$", "",
		`\langle`, "<", `\rangle`, ">", `\{`, "{", `\}`, "}", `\cdot`, "*", `\,`, " ", `\;`, " ")
	return strings.Join(strings.Fields(signs.Replace(out.String())), " ")
}

const openers, closers = "([{<", ")]}>"

func checkBrackets(text string) error {
	var open []byte
	for _, c := range []byte(text) {
		switch i := strings.IndexByte(openers, c); {
		case i >= 0 && len(open) == deepest:
			return errors.New("its brackets nest too deeply")
		case i >= 0:
			open = append(open, closers[i])
		case len(open) > 0 && open[len(open)-1] == c:
			open = open[:len(open)-1]
		case strings.IndexByte(closers, c) >= 0:
			return fmt.Errorf("%c closes nothing", c)
		}
	}
	if len(open) > 0 {
		return fmt.Errorf("%c is missing", open[len(open)-1])
	}
	return nil
}

// bracketed cuts a text that starts with a bracket into what that holds and what follows it.
func bracketed(text string) (inside, rest string) {
	depth := 0
	for i, c := range []byte(text) {
		if depth += nesting(c); depth == 0 {
			return strings.TrimSpace(text[1:i]), text[i+1:]
		}
	}
	return "", "" // the brackets were checked
}

func nesting(c byte) int {
	return strings.Count(openers, string(rune(c))) - strings.Count(closers, string(rune(c)))
}

// items cuts a text at the commas that are in no brackets.
func items(text string) (all []string) {
	depth, start := 0, 0
	for i, c := range []byte(text) {
		if depth += nesting(c); c == ',' && depth == 0 {
			all, start = append(all, strings.TrimSpace(text[start:i])), i+1
		}
	}
	if text == "" {
		return nil
	}
	return append(all, strings.TrimSpace(text[start:]))
}

func each(texts []string, read func(string) (value.Value, error)) ([]value.Value, error) {
	values := make([]value.Value, len(texts))
	for i, text := range texts {
		var err error
		if values[i], err = read(text); err != nil {
			return nil, err
		}
	}
	return values, nil
}

func (t *terms) answer(text string) (value.Value, error) {
	if strings.IndexAny(text, "{<") != 0 || t.isIdentity(text) {
		return t.element(text)
	}
	inside, rest := bracketed(text)
	switch {
	case rest != "":
		return t.element(text)
	case text[0] == '{':
		members, err := each(items(inside), t.answer)
		if err != nil {
			return nil, err
		}
		return value.NewSet(t.Ctx, members...)
	}
	generators, err := each(items(inside), t.element)
	if err != nil {
		return nil, err
	}
	return t.subgroup(generators)
}

func (t *terms) element(text string) (value.Value, error) {
	return t.memberOrPrinted(text, t.expression)
}
