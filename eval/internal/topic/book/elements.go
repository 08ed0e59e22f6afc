package book

import (
	"cmp"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/internal/value"
)

// Implied is an optional parameter for which the evaluator gives the group that is bound to G.
var Implied = param.Optional("G", param.Type{Noun: "a group such as G", Accepts: param.AnyGroup.Accepts, Refine: param.AnyGroup.Refine})

func elements() []builtin.Builtin {
	x := param.Required("x", param.Anything)
	x.ReadsItself = true
	return []builtin.Builtin{{
		Name: "ord", Params: param.List{x, Implied},
		Summary:  "The order of x as a book means it: a number or a tuple is read in G, and a coset in its quotient.",
		Details:  "o(x) is the same. G is the group of that name, unless another is given.",
		Examples: []builtin.Example{{"G = Z18; ord(12)", "3"}, {"G = Z24; ord(14 + <8>)", "4"}, {"ord((2, 3), Z4 x Z6)", "2"}},
		Run:      composed(ord), Explain: explainOrd,
	}, {
		Name: "order", Extends: true, Params: param.List{x, param.Required("G", param.AnyGroup)},
		Summary:  "The order of x as an element of G.",
		Examples: []builtin.Example{{"order(8, Z12)", "3"}},
		Run:      composed(func(s *steps) value.Value { return s.of("order", s.of("element", s.Arg(1), s.Arg(0))) }),
		Explain:  explainOrderIn,
	}, {
		Name: "perm", Extends: true, Params: param.List{param.Required("rows", param.Type{Noun: "two rows", Accepts: isTwoRows})},
		Summary:  "The permutation that is written in two rows. A book's [1 2 3; 2 3 1] is the same.",
		Examples: []builtin.Example{{"perm([[1, 2, 3], [2, 3, 1]])", "(1 2 3)"}},
		Run:      composed(func(s *steps) value.Value { return s.of("perm", s.Arg(0).(*value.List).Items()...) }),
	}, {
		Name: "is_odd", Params: param.List{param.Required("a", param.Perm)},
		Summary:  "Whether a is a product of an odd number of transpositions.",
		Examples: []builtin.Example{{"is_odd((1 2 3 4))", "true"}},
		Run:      composed(func(s *steps) value.Value { return value.Bool(s.of("is_even", s.Arg(0)) != yes) }),
		Explain:  explainedAs("is_even"),
	}, {
		Name: "sylow_count", Params: param.List{param.Required("G", param.AnyGroup), param.Required("p", param.Prime)},
		Summary:  "The number of Sylow p-subgroups of G, which is the index of the normalizer of one. A book's n_p(G) is the same.",
		Examples: []builtin.Example{{"n_5(A5)", "6"}},
		Run: composed(func(s *steps) value.Value {
			return s.of("index", s.Arg(0), s.of("normalizer", s.Arg(0), s.of("sylow", s.Arg(0), s.Arg(1))))
		}),
		Explain: explainedAs("sylow"),
	}, {
		Name: "unit_group", Aliases: []string{"^*"}, Params: param.List{param.Required("R", param.Anything)},
		Summary:  "The group of units of the residues modulo n, or of a field. A book's R^* is the same.",
		Examples: []builtin.Example{{"(Z/8Z)^* == U(8)", "true"}},
		Run:      composed(unitGroup),
	}}
}

func isTwoRows(v value.Value) bool {
	rows, ok := v.(*value.List)
	return ok && rows.Len() == 2 && value.FirstNot(rows.Items(), value.Is[*value.List]) == nil
}

func ord(s *steps) value.Value {
	x := s.subject()
	if s.err != nil || !value.IsSetLike(x) {
		return s.of("order", x)
	}
	if _, isCoset := x.(*value.Coset); !isCoset {
		if g, err := value.AsGroup(s.Ctx, x); g != nil || err != nil {
			s.err = err
			return s.of("order", x)
		}
	}
	return s.orderOfCoset(x)
}

// subject returns x, read in G if it is plain data.
func (s *steps) subject() value.Value {
	x := s.Arg(0)
	switch isPlain := value.IsNumber(x) || value.Is[*value.List](x); {
	case isPlain && s.Has(1):
		return s.of("element", s.Arg(1), x)
	case isPlain:
		s.err = builtin.Failf("%s has an order only in a group, and none is named G", s.Brief(x)).
			WithHint("first write G = Z12 or the like, or name the group: ord(x, G)")
	case s.Has(1) && !value.IsElement(x):
		if read, err := value.ReadBeside(s.Ctx, x, s.Arg(1)); err == nil {
			return read
		}
	}
	return x
}

// orderOfCoset uses that aN has the order |<a>N / N|, where N is found as the inverse of a times aN.
func (s *steps) orderOfCoset(coset value.Value) value.Value {
	a, _ := value.Ends(coset)
	if a == nil {
		a = s.of("representative", coset)
	}
	inverse := s.of("inverse", a)
	if s.err != nil {
		return nil
	}
	n, err := value.Law(s.Ctx, s.Style(), inverse, coset)
	if s.err = err; err != nil {
		return nil
	}
	generators, _ := value.Listed(s.of("generators", n))
	whole := s.of("group", append([]value.Value{a}, generators...)...)
	if s.of("is_normal", n, whole) != yes && s.Ctx.Err() == nil {
		s.err = builtin.Failf("this is no coset of a normal subgroup, so it is no element of a quotient").WithHint("the number of its elements is len(X)")
	}
	return s.of("index", whole, n)
}

func explainOrd(c *builtin.Call) (*value.Report, error) {
	s := &steps{Call: c}
	x := s.subject()
	if s.err != nil {
		return nil, s.err
	}
	if value.IsSetLike(x) && !value.Is[*value.Group](x) {
		return s.explainOrderOfCoset(x)
	}
	return c.Host.(Host).Working("order", x)
}

func unitGroup(s *steps) value.Value {
	ring := s.Arg(0)
	if isResidues(s, ring) {
		return s.of("U", s.of("order", ring))
	}
	if w, err := s.Host.(Host).Builtin("primitive_element", ring); err == nil {
		return s.of("group", w)
	}
	s.err = cmp.Or(s.Ctx.Err(), error(s.Blamef(0, "only the residues modulo n and a field have a group of units").WithHint("write Z12^*, or U(12)")))
	return nil
}

// isResidues reports whether v is all of Z(n), for some n.
func isResidues(s *steps, v value.Value) bool {
	if !value.Is[*value.Group](v) || !value.DomainOf(v).IsAdditive() {
		return false
	}
	trial := steps{Call: s.Call}
	whole := trial.of("Z", trial.of("order", v))
	if trial.err != nil {
		return false
	}
	same, _ := value.Alike(s.Ctx, v, whole)
	return same
}
