// Package presented has the built-ins that take a presentation without building its group.
package presented

import (
	"errors"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/presentation"
	"permrepl/internal/core/word"
	"permrepl/internal/format/reader"
	"permrepl/internal/structure/generation"
	"permrepl/internal/structure/morphism"
	"permrepl/internal/value"
	"permrepl/internal/value/unbuilt"
)

// Topic returns the section of the help.
func Topic() builtin.Topic {
	return builtin.Topic{Name: "presented", Title: "Presentations that may be infinite", Builtins: slices.Concat(questions(), mapQuestions())}
}

func taking(how param.Written) param.Param {
	t := param.Kind[*unbuilt.Presentation]("a presentation")
	t.Written = how
	return param.Required("P", t)
}

func presentationOf(c *builtin.Call) *unbuilt.Presentation { return c.Arg(0).(*unbuilt.Presentation) }

func questions() []builtin.Builtin {
	either := taking(param.Unbuilt)
	either.Type = param.Either("a presentation or a group", either.Type, param.AnyGroup)
	either.Written = param.Unbuilt
	wordList := param.Kind[*value.List]("a list of words")
	wordList.Written = param.InLetters
	return []builtin.Builtin{{
		Name: "is_finite", Params: param.List{either},
		Summary:  "Whether the group of a presentation is finite.",
		Details:  "Both answers are proved. No method decides every case, so the rest end at a limit.",
		Examples: []builtin.Example{{"[is_finite(<a, b | a^2, b^3, (a*b)^n>) for n in 5..7]", "[true, false, false]"}},
		Run:      isFinite, Explain: explainFinite,
	}, {
		Name: "abelian_invariants", Extends: true, Notes: note.Unordered, Params: param.List{taking(param.Unbuilt)},
		Summary:  "The same for a presentation that is written in the call, which may be infinite: a 0 for each infinite factor comes first.",
		Examples: []builtin.Example{{"abelian_invariants(<a, b | a*b*a*b^-1>)", "[0, 2]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return result.Bigs(presentationOf(c).Relators().AbelianInvariants(c.Ctx))
		},
		Explain: explainAbelianised,
	}, {
		Name: "invariant_factors", Extends: true, Params: param.List{taking(param.Unbuilt)},
		Summary:  "The same for a presentation, with a 0 for each infinite factor last.",
		Examples: []builtin.Example{{"invariant_factors(<a, b, c | a^4, b^6>)", "[2, 12, 0]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			powers, err := presentationOf(c).Relators().AbelianInvariants(c.Ctx)
			return result.Bigs(generation.Gathered(powers), err)
		},
	}, {
		Name: "coset_action", Extends: true, Params: param.List{taking(param.Unbuilt), param.Required("words", wordList)},
		Summary: "The action of a presented group on the cosets of the subgroup that some words generate, without building the group.",
		Details: "Write the presentation and the list in the call; the words may also be texts. The subgroup is point 1, " +
			"and the generators satisfy the relations as they are written.",
		Examples: []builtin.Example{{"coset_action(<a, b | a^2, b^3>, [b, a*b*a])", "<(1 2)>"}, {"|coset_action(<a, b | a^2, b^3, (a*b)^5>, [a*b])|", "60"}},
		Run:      cosetAction,
	}, {
		Name: "homomorphisms", Extends: true, Params: param.List{taking(param.BuiltIfFinite), param.Required("H", param.AnyGroup)},
		Summary:  "The same from an infinite presentation that is written in the call.",
		Details:  "For such a map f, f[1] is the image of the first generator, and so on. It has an image, but no kernel.",
		Examples: []builtin.Example{{"len(homomorphisms(<a, b | a*b*a = b*a*b>, S3))", "12"}, {"homomorphisms(<a | >, Z2)", "[[a -> 0], [a -> 1]]"}},
		Run:      homomorphisms,
	}}
}

func mapQuestions() []builtin.Builtin {
	const f = "f = homomorphisms(<a | >, Z4)[3]; "
	oneMap := param.List{param.Required("f", param.Kind[*unbuilt.Map]("a map from a presentation"))}
	return []builtin.Builtin{{
		Name: "image", Extends: true, Params: oneMap,
		Summary:  "The subgroup of all the values of a map from an infinite presentation.",
		Examples: []builtin.Example{{f + "image(f)", "<2>"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Value(c.Arg(0).(*unbuilt.Map).Image(c.Ctx)) },
	}, {
		Name: "is_surjective", Extends: true, Params: oneMap,
		Summary:  "Whether the image of a map from an infinite presentation is its whole target.",
		Examples: []builtin.Example{{f + "is_surjective(f)", "false"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			f := c.Arg(0).(*unbuilt.Map)
			return result.Bool(f.To.IsSubgroupOf(c.Ctx, group.New(f.To.Degree(), f.Images...)))
		},
	}}
}

// decide returns the group of the argument, or else why it is infinite.
func decide(c *builtin.Call) (*group.Group, *presentation.InfiniteError, error) {
	if g, ok := c.Arg(0).(*value.Group); ok {
		return g.Group, nil, nil
	}
	g, err := presentationOf(c).Relators().Group(c.Ctx)
	if infinite, ok := errors.AsType[*presentation.InfiniteError](err); ok {
		return nil, infinite, nil
	}
	return g, nil, err
}

func isFinite(c *builtin.Call) (value.Value, error) {
	_, infinite, err := decide(c)
	return result.Bool(infinite == nil, err)
}

func cosetAction(c *builtin.Call) (value.Value, error) {
	p := presentationOf(c)
	items, _ := value.Listed(c.Arg(1))
	subgroup := make([]word.Word, len(items))
	for i, item := range items {
		var err error
		if subgroup[i], err = spell(c, p, item); err != nil {
			return nil, c.Blame(1, err)
		}
	}
	gens, err := p.Relators().CosetAction(c.Ctx, subgroup)
	if err != nil {
		return nil, err
	}
	if c.Style().Compose == perm.RightToLeft { // g takes xH to gxH as its inverse takes Hx^-1 to Hx^-1g^-1
		gens = perm.Powers(gens, -1)
	}
	return value.NewGroup(group.New(len(gens[0]), gens...)), nil
}

func spell(c *builtin.Call, p *unbuilt.Presentation, v value.Value) (word.Word, error) {
	if text, ok := v.(value.Text); ok {
		return reader.ParseWord(c.Ctx, string(text), p.Names)
	}
	if w, ok := p.Spell(v); ok {
		return w, nil
	}
	if pair, _ := value.Listed(v); len(pair) == 2 && value.Is[*value.List](v) { // a commutator, as in the relations
		a, err := spell(c, p, pair[0])
		if err != nil {
			return nil, err
		}
		b, err := spell(c, p, pair[1])
		return presentation.Product(a, b, presentation.Inverse(a), presentation.Inverse(b)), err
	}
	return nil, builtin.Failf("the list holds words in the letters of the presentation, and %s is %s", c.Brief(v), v.Noun()).
		WithHint(`write the presentation and the list in the call, or give the words as texts, such as "%s^2"`, p.Names[0])
}

func homomorphisms(c *builtin.Call) (value.Value, error) {
	from, to := presentationOf(c), c.Arg(1).(*value.Group)
	p := from.Relators()
	if to.Domain.Composition(c.Style()) == perm.RightToLeft {
		for _, relator := range p.Relators {
			slices.Reverse(relator)
		}
	}
	all, err := morphism.FromPresentation(c.Ctx, p, to.Group)
	found := make([]*unbuilt.Map, len(all))
	for i, images := range all {
		found[i] = &unbuilt.Map{From: from, To: to, Images: images}
	}
	if err == nil && to.Domain != nil {
		found, err = value.SortedByKey(c.Ctx, found, func(f *unbuilt.Map) (value.Value, error) { return value.NewList(f.Entries()...), nil })
	}
	return result.List(found, err, func(f *unbuilt.Map) *unbuilt.Map { return f })
}
