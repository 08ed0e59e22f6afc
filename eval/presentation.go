package eval

import (
	"errors"
	"slices"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/grammar"
	"permrepl/internal/core/presentation"
	"permrepl/internal/core/word"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/words"
)

// A convention says which way round a conjugate and a commutator are.
type convention bool

const (
	ours    convention = false // a^b is b*a*b^-1, and [a, b] is a*b*a^-1*b^-1
	likeGAP convention = true  // a^b is b^-1*a*b, and [a, b] is a^-1*b^-1*a*b
)

// A spelling is a compiled word.
type spelling func(*frame, convention) (word.Word, error)

// A relation is a compiled grammar.Relation.
type relation struct {
	sides  []spelling
	joined []reference
	apart  *relation
}

func namesOf(names []*grammar.Name) []string {
	return each(names, func(n *grammar.Name) string { return n.Text })
}

func (c *compiler) presentation(e *grammar.Presentation) expr {
	names, relations := namesOf(e.Generators), each(e.Relations, c.relation)
	twoReadings := slices.ContainsFunc(e.Relations, func(r *grammar.Relation) bool { return slices.ContainsFunc(r.Sides, hasConvention) })
	return func(f *frame) (operand, error) {
		rules, err := f.rules(relations, ours)
		if err != nil {
			return operand{}, err
		}
		g, err := f.presented(names, rules)
		if err == nil && twoReadings {
			err = f.doubtConvention(e, g, relations)
		}
		if err != nil {
			return operand{}, f.at(e, err)
		}
		return operandOf(g), nil
	}
}

// presented keeps a group with the ready ones, so that a presentation in a loop is enumerated once.
func (r *run) presented(names []string, rules []presentation.Rule) (*value.Group, error) {
	key := readyKey{name: words.PresentationText(names, rules)}
	if g, ok := r.ready[key].(*value.Group); ok {
		return g, nil
	}
	g, err := words.Present(r.ctx, names, rules)
	if err == nil && len(r.ready) < mostReady {
		r.ready[key] = g
	}
	return g, err
}

func hasConvention(w *grammar.Word) bool {
	return w.Kind == grammar.ConjugateWord || w.Kind == grammar.CommutatorWord || slices.ContainsFunc(w.Parts, hasConvention)
}

// doubtConvention notes relations that fail in the group if they are read the other way round.
func (f *frame) doubtConvention(e *grammar.Presentation, g *value.Group, relations []*relation) error {
	rules, err := f.rules(relations, likeGAP)
	for _, rule := range rules {
		reversed := rule.Relator() // the right factor acts first
		if slices.Reverse(reversed); !presentation.Evaluate(reversed, g.Generators()).IsIdentity() {
			return f.noteConvention(e)
		}
	}
	return err
}

func (f *frame) noteConvention(e *grammar.Presentation) error {
	return f.notes().Note(e, "conventions", "a^b is read as b*a*b^-1, and [a, b] as a*b*a^-1*b^-1; "+
		"for GAP's way round, write b^-1*a*b and a^-1*b^-1*a*b")
}

func (c *compiler) relation(r *grammar.Relation) *relation {
	compiled := &relation{sides: each(r.Sides, c.spelling), joined: each(namesOf(r.Joined), c.resolve)}
	if r.Apart != nil {
		compiled.apart = c.relation(r.Apart)
	}
	return compiled
}

// rules turns each chain of equal words into equations with the identity, if that is one of them, or else with the last.
func (f *frame) rules(relations []*relation, way convention) ([]presentation.Rule, error) {
	var rules []presentation.Rule
	for _, r := range relations {
		if slices.ContainsFunc(r.joined, func(name reference) bool { return f.bound(name).isNothing() }) {
			r = r.apart
		}
		sides, err := f.spell(r.sides, way)
		if err != nil {
			return nil, err
		}
		var common word.Word
		if last := len(sides) - 1; last > 0 && !slices.ContainsFunc(sides, func(w word.Word) bool { return len(w) == 0 }) {
			common, sides = sides[last], sides[:last]
		}
		for _, side := range sides {
			if len(side) > 0 {
				rules = append(rules, presentation.Rule{Left: side, Right: common})
			}
		}
	}
	return rules, nil
}

func (f *frame) spell(spellings []spelling, way convention) ([]word.Word, error) {
	words, letters := make([]word.Word, len(spellings)), 0
	for i, s := range spellings {
		var err error
		if words[i], err = s(f, way); err != nil {
			return nil, err
		}
		if letters += presentation.Length(words[i]); letters > limit.Word.Max {
			return nil, limit.Word.Advising("take shorter relations").Exceeded()
		}
	}
	return words, f.ctx.Err()
}

func (c *compiler) spelling(w *grammar.Word) spelling {
	parts := each(w.Parts, c.spelling)
	var exponent expr
	if w.Kind == grammar.PowerWord {
		exponent = c.number(w.Exponent)
	}
	return func(f *frame, way convention) (word.Word, error) {
		words, err := f.spell(parts, way)
		switch {
		case err != nil:
			return nil, f.at(w, err)
		case w.Kind == grammar.GeneratorWord:
			return presentation.Generator(w.Generator), nil
		case w.Kind == grammar.PowerWord:
			return f.raise(words[0], w.Exponent, exponent)
		case w.Kind == grammar.ProductWord:
			return presentation.Product(words...), nil
		}
		a, b := words[0], words[1]
		if way == likeGAP {
			b = presentation.Inverse(b)
		}
		if w.Kind == grammar.ConjugateWord {
			return presentation.Product(b, a, presentation.Inverse(b)), nil
		}
		if way == likeGAP {
			a = presentation.Inverse(a)
		}
		return presentation.Product(a, b, presentation.Inverse(a), presentation.Inverse(b)), nil
	}
}

func (f *frame) raise(base word.Word, written grammar.Expr, exponent expr) (word.Word, error) {
	v, err := f.value(exponent)
	if fault, ok := errors.AsType[*grammar.Error](err); ok && strings.HasPrefix(fault.Message, "unknown name") {
		fault.Hint = "an exponent is a number or a generator; give a name its value first, as in n = 5"
	}
	if err != nil {
		return nil, err
	}
	k, ok := value.AsInt(v)
	if !ok {
		return nil, f.at(written, builtin.Failf("an exponent is an integer or a generator, and this is %s", v.Noun()).
			WithHint("give it a value first, as in n = 5"))
	}
	power, err := presentation.Power(base, k.Big())
	return power, f.at(written, err)
}

func (c *compiler) nameGenerators(s *grammar.NameGenerators) expr {
	names := namesOf(s.Generators)
	return c.strict(s.Value, []grammar.Expr{s.Value}, func(f *frame, values []value.Value) (value.Value, error) {
		g, err := value.AsGroup(f.ctx, values[0])
		if err != nil {
			return nil, err
		}
		if g == nil {
			return nil, builtin.Failf("only a group has generators to name, and this is %s", values[0].Noun())
		}
		return words.NameGenerators(f.ctx, g, names, f.Style())
	})
}

// bindGenerators compiles a statement that binds a group, and a name to each of its generators.
func (c *compiler) bindGenerators(s grammar.Statement, name *grammar.Name, generators []*grammar.Name, evaluate expr, silent bool) action {
	if i := slices.Index(namesOf(generators), name.Text); i >= 0 {
		evaluate = failure(generators[i], builtin.Failf("%s names both the group and a generator", name.Text))
	}
	receive, receivers := c.binding(s, silent)(name), each(generators, c.binding(s, true))
	tells := !silent && !c.inBlock
	return give(evaluate, func(f *frame, x operand) error {
		g := x.boxed.(*value.Group)
		for i, generator := range g.Gens() {
			if err := receivers[i](f, operandOf(generator)); err != nil {
				return err
			}
		}
		if err := receive(f, x); err != nil || !tells {
			return err
		}
		return f.at(s, f.tellGenerators(g))
	})
}

func (r *run) tellGenerators(g *value.Group) error {
	originals := words.Of(g.Domain).Originals()
	if originals == nil {
		return r.notice("%s now stand for its generators", strings.Join(g.Names, ", "))
	}
	texts := make([]string, len(originals))
	for i, v := range originals {
		texts[i] = g.Names[i] + " = " + value.Brief(r.ctx, v, r.Style(), 60)
	}
	return r.notice("%s", strings.Join(texts, ", "))
}
