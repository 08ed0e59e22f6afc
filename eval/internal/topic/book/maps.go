package book

import (
	"context"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
)

// A refusal is the code of a function that was declared as a map, and is no homomorphism.
type refusal struct {
	args []value.Value // that hom was given
	why  error
}

// NoMap returns what φ: G → H, … binds if hom refuses these arguments. Only is_homomorphism has an answer for it.
func NoMap(text string, args []value.Value, why error) value.Value {
	fail := func(context.Context, []value.Value) (value.Value, error) { return nil, why }
	return &value.Function{Params: []string{"x"}, Text: text + " (no homomorphism)", Apply: fail, Code: &refusal{args, why}}
}

// Arity returns the number of parameters.
func (*refusal) Arity() int { return 1 }

// WhyNoMap returns the reason that was given to NoMap, and nil for any other value.
func WhyNoMap(v value.Value) error {
	if f, ok := v.(*value.Function); ok {
		if r, ok := f.Code.(*refusal); ok {
			return r.why
		}
	}
	return nil
}

func homomorphisms() []builtin.Builtin {
	declared := param.Type{Noun: "a map", Accepts: func(v value.Value) bool { return maps.IsMap(v) || WhyNoMap(v) != nil }}
	return []builtin.Builtin{{
		Name: "hom", Extends: true, Params: param.TwoAnyGroups,
		Summary:  "All the homomorphisms from G to H, as a book's Hom(G, H).",
		Examples: []builtin.Example{{"|Hom(Z20, Z8)|", "4"}},
		Run:      composed(func(s *steps) value.Value { return s.of("homomorphisms", s.Arg(0), s.Arg(1)) }),
		Explain:  explainedAs("homomorphisms"),
	}, {
		Name: "is_homomorphism", Extends: true, Params: param.List{param.Required("f", declared)},
		Summary:  "Whether a map that was declared as f: G -> H, … is a homomorphism.",
		Examples: []builtin.Example{{"f: Z4 -> Z8, f(x) = 2x; is_homomorphism(f)", "true"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return value.Bool(maps.IsMap(c.Arg(0))), nil },
		Explain:  explainDeclared,
	}, {
		Name: "is_bijective", Aliases: []string{"is_isomorphism"}, Params: param.List{param.Required("f", param.Type{Noun: "a map", Accepts: maps.IsMap})},
		Summary:  "Whether the map f is one-to-one and onto.",
		Examples: []builtin.Example{{"is_bijective(hom(Z4, Z4, [3]))", "true"}},
		Run: composed(func(s *steps) value.Value {
			return value.Bool(s.of("is_injective", s.Arg(0)) == yes && s.of("is_surjective", s.Arg(0)) == yes)
		}),
	}}
}

func explainDeclared(c *builtin.Call) (*value.Report, error) {
	if f, ok := c.Arg(0).(*value.Function); ok {
		return c.Host.(Host).Working("is_homomorphism", f.Code.(*refusal).args...)
	}
	f, err := maps.As(c.Ctx, c.Arg(0))
	if err != nil {
		return nil, err
	}
	call := func(ctx context.Context, args []value.Value) (value.Value, error) { return f.Call(ctx, args) }
	return c.Host.(Host).Working("is_homomorphism", f.From, f.To, &value.Function{Params: []string{"x"}, Text: "f", Apply: call})
}
