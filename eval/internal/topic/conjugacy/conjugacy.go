package conjugacy

import (
	"context"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/classes"
	"permrepl/internal/structure/sylow"
	"permrepl/internal/value"
)

func conjugacyBuiltins() []builtin.Builtin {
	aPermOrGroup := param.Either("a permutation or a group", param.Element, param.Group)
	pair := param.List{param.Required("x", aPermOrGroup), param.Required("y", aPermOrGroup), param.Optional("G", param.Group)}
	somePerms := param.Either("a permutation, a group or a list of permutations", param.Element, param.ElementList, param.Group)
	aClassOrCoset := param.Type{Noun: "a conjugacy class or a coset", Accepts: func(v value.Value) bool {
		return value.Is[*value.Class](v) || value.Is[*value.Coset](v)
	}}
	return []builtin.Builtin{{
		Name: "conjugacy_classes", Notes: note.Unordered, Params: param.OneGroup,
		Summary: "The conjugacy classes of G, by the order of their elements and then by size.",
		Details: "Each class acts as the set of its elements, but is listed only if you ask for them.",
		Examples: []builtin.Example{
			{"[len(c) for c in conjugacy_classes(A5)]", "[1, 15, 20, 12, 12]"}, {"len(conjugacy_classes(S30))", "5604"},
		},
		Run: func(c *builtin.Call) (value.Value, error) {
			all, err := classes.All(c.Ctx, c.Group(0))
			return result.List(all, err, func(k classes.Class) *value.Class { return newClass(c.Group(0), k) })
		},
		Explain: explainConjugacyClasses,
	}, {
		Name: "conjugacy_class", Aliases: []string{"cl"}, Params: param.List{param.Required("G", param.Group), param.Required("a", param.Element)},
		Summary: "The set of the conjugates of the element a in G.",
		Examples: []builtin.Example{
			{"set(conjugacy_class(S3, (1 2)))", "{(2 3), (1 2), (1 3)}"}, {"(1 3 2) in conjugacy_class(A4, (1 2 3))", "false"},
		},
		Run:     func(c *builtin.Call) (value.Value, error) { return result.Value(conjugacyClass(c)) },
		Explain: explainConjugacyClass,
	}, {
		Name: "representative", Params: param.List{param.Required("X", aClassOrCoset)},
		Summary:  "The element by which a conjugacy class or a coset is written.",
		Examples: []builtin.Example{{"[representative(c) for c in conjugacy_classes(S3)]", "[(), (1 2), (1 2 3)]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			if class, ok := c.Arg(0).(*value.Class); ok {
				return class.Domain.Element(class.Rep), nil
			}
			coset := c.Arg(0).(*value.Coset)
			return coset.Domain.Element(coset.Rep), nil
		},
	}, {
		Name: "is_conjugate", Notes: note.Conjugate, Params: pair,
		Summary:  "Whether x and y, two elements or two subgroups of G, are conjugate in G.",
		Details:  "G defaults to the symmetric group on their points.",
		Examples: []builtin.Example{{"is_conjugate((1 2 3), (1 3 2))", "true"}, {"is_conjugate((1 2 3), (1 3 2), A4)", "false"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			if err := checkPairInside(c); err != nil {
				return nil, err
			}
			_, found, err := findConjugator(c, search.AnyConjugator)
			return result.Bool(found, err)
		},
		Explain: func(c *builtin.Call) (*value.Report, error) {
			if err := checkPairInside(c); err != nil {
				return nil, err
			}
			return explainConjugator(c)
		},
	}, {
		Name: "conjugator", Notes: note.Conjugate, Params: pair,
		Summary:  "An element g of G with x^g == y, for two permutations or two groups.",
		Details:  "G defaults to the symmetric group on their points. It is an error if there is no such element.",
		Examples: []builtin.Example{{"conjugator((1 2 3), (2 4 3))", "(1 2 4)"}, {"conjugator(C4, <(1 3 2 4)>)", "(2 3)"}},
		Run:      conjugator,
		Explain:  explainConjugator,
	}, {
		Name: "transporter", Params: param.List{param.Required("G", param.PermGroup), param.Required("x", param.Object), param.Required("y", param.Object)},
		Summary:  "An element g of G with g(x) == y, for points, sets, lists, or nestings of these.",
		Details:  "Elements and subgroups may stand in place of points, and are conjugated. It is an error if there is no such element.",
		Examples: []builtin.Example{{"transporter(C5, 1, 3)", "(1 3 5 2 4)"}, {"transporter(D4, [1, 2], [3, 2])", "(1 3)"}},
		Run:      transporter,
		Explain:  explainTransporter,
	}, {
		Name: "centralizer", Params: param.List{param.Required("G", param.Group), param.Required("x", somePerms)},
		Summary:  "The subgroup of the elements of G that commute with x: a permutation, or all those of a group or a list.",
		Details:  "x need not lie in G.",
		Examples: []builtin.Example{{"centralizer(S4, (1 2 3))", "<(1 2 3)>"}, {"|centralizer(S6, <(1 2), (1 2 3)>)|", "6"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Tidy(centralizer(c)) },
		Explain:  explainCentralizer,
	}, {
		Name: "normalizer", Params: param.List{param.Required("G", param.Group), param.Required("H", param.Group)},
		Summary:  "The subgroup of the elements g of G with H^g == H.",
		Details:  "H need not lie in G.",
		Examples: []builtin.Example{{"normalizer(S4, C4) == D4", "true"}, {"|normalizer(S7, C7)|", "42"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return result.Tidy(search.ShownNormalizer(c.Ctx, c.Group(0), c.Group(1)))
		},
		Explain: explainNormalizer,
	}, {
		Name: "sylow", Aliases: []string{"sylow_subgroup"}, Params: param.List{param.Required("G", param.Group), param.Required("p", param.Prime)},
		Summary:  "A Sylow p-subgroup of G: one whose order is the highest power of the prime p that divides the order of G.",
		Examples: []builtin.Example{{"sylow(S4, 3)", "<(1 2 3)>"}, {"|sylow(M24, 2)|", "1024"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return result.Tidy(sylow.Subgroup(c.Ctx, c.Group(0), c.Int(1)))
		},
		Explain: explainSylow,
	}, {
		Name: "exponent", Params: param.OneGroup,
		Summary:  "The least common multiple of the orders of the elements of G.",
		Examples: []builtin.Example{{"exponent(S4)", "12"}},
		Run:      builtin.OfGroup(classes.Exponent, result.Big),
		Explain:  explainExponent,
	}, {
		Name: "order_statistics", Params: param.OneGroup,
		Summary:  "How many elements of G have each order, as [order, count] pairs.",
		Examples: []builtin.Example{{"order_statistics(Q8)", "[[1, 1], [2, 1], [4, 6]]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			counts, err := classes.OrderStatistics(c.Ctx, c.Group(0))
			return result.List(counts, err, func(k classes.OrderCount) *value.List {
				return value.NewList(value.NewBig(k.Order), value.NewBig(k.Elements))
			})
		},
		Explain: explainOrderStatistics,
	}}
}

func newClass(g *group.Group, k classes.Class) *value.Class {
	return &value.Class{Group: g, Rep: k.Representative, Count: k.Size}
}

func conjugacyClass(c *builtin.Call) (*value.Class, error) {
	a, err := c.Element(1, 0)
	if err != nil {
		return nil, err
	}
	k, err := classes.Of(c.Ctx, c.Group(0), a)
	return newClass(c.Group(0), k), err
}

// permutationsOf returns argument i itself, the generators of a group, or the items of a list.
func permutationsOf(c *builtin.Call, i int) []perm.Perm {
	if value.Is[*value.Group](c.Arg(i)) {
		return c.Group(i).Generators()
	}
	items, listed := value.Listed(c.Arg(i))
	if !listed {
		return []perm.Perm{c.Perm(i)}
	}
	perms, _ := value.Perms(items)
	return perms
}

func centralizer(c *builtin.Call) (*group.Group, error) {
	return search.Centralizer(c.Ctx, c.Group(0), permutationsOf(c, 1)...)
}

// conjugatingGroup returns the G of is_conjugate and conjugator.
func conjugatingGroup(c *builtin.Call) *group.Group {
	if c.Has(2) {
		return c.Group(2)
	}
	degree := 0
	for i := range 2 {
		if value.IsPerm(c.Arg(i)) {
			degree = max(degree, len(c.Perm(i)))
		} else {
			degree = max(degree, c.Group(i).Degree())
		}
	}
	return group.Symmetric(degree)
}

func checkPairInside(c *builtin.Call) (err error) {
	err = c.NeedAmbient(2)
	for i := 0; i < 2 && c.Has(2) && err == nil; i++ {
		if value.IsPerm(c.Arg(i)) {
			_, err = c.Element(i, 2)
		} else {
			_, err = c.Subgroup(i, 2)
		}
	}
	return err
}

func findConjugator(c *builtin.Call, ofGroups func(ctx context.Context, g, h, k *group.Group) (perm.Perm, bool, error)) (perm.Perm, bool, error) {
	switch x, y := c.Arg(0), c.Arg(1); {
	case value.IsPerm(x) != value.IsPerm(y):
		return nil, false, c.Blamef(1, "this is %s, but the first argument is %s", y.Noun(), x.Noun()).
			WithHint("give two permutations or two groups, and then the group in which to conjugate")
	case value.IsPerm(x):
		return search.ConjugateElements(c.Ctx, conjugatingGroup(c), c.Perm(0), c.Perm(1))
	}
	return ofGroups(c.Ctx, conjugatingGroup(c), c.Group(0), c.Group(1))
}

func conjugator(c *builtin.Call) (value.Value, error) {
	if err := c.NeedAmbient(2); err != nil {
		return nil, err
	}
	g, found, err := findConjugator(c, search.ConjugateGroups)
	if err != nil || found {
		return result.Perm(g, err)
	}
	where := ""
	if c.Has(2) {
		where = " in " + c.Brief(c.Arg(2))
	}
	return nil, builtin.Failf("%s and %s are not conjugate%s", c.Brief(c.Arg(0)), c.Brief(c.Arg(1)), where).
		WithHint("is_conjugate tests this, and explain(is_conjugate(…)) says why")
}

func findTransporter(c *builtin.Call) (perm.Perm, bool, error) {
	from, err := value.AsObject(c.Ctx, c.Arg(1))
	if err != nil {
		return nil, false, err
	}
	to, err := value.AsObject(c.Ctx, c.Arg(2))
	if err != nil {
		return nil, false, err
	}
	return search.Transporter(c.Ctx, c.Group(0), from, to)
}

func transporter(c *builtin.Call) (value.Value, error) {
	g, found, err := findTransporter(c)
	if err != nil || found {
		return result.Perm(g, err)
	}
	return nil, builtin.Failf("no element of the group takes %s to %s", c.Brief(c.Arg(1)), c.Brief(c.Arg(2))).
		WithHint("orbit(G, x) lists where x can go")
}
