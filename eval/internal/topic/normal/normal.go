package normal

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/catalog/naming"
	"permrepl/internal/structure/iso"
	"permrepl/internal/structure/normal"
	"permrepl/internal/value"
)

// normalBuiltins find normal subgroups and isomorphisms.
func normalBuiltins() []builtin.Builtin {
	return []builtin.Builtin{{
		Name: "center", Params: param.OneGroup,
		Summary:  "The subgroup of the elements that commute with all of G.",
		Examples: []builtin.Example{{"center(D4)", "<(1 3)(2 4)>"}},
		Run:      builtin.OfGroup(normal.Center, result.Tidy), Explain: ExplainCenter,
	}, {
		Name: "core", Params: param.TwoGroups,
		Summary:  "The largest normal subgroup of G inside its subgroup H: the intersection of the conjugates of H.",
		Examples: []builtin.Example{{"core(S4, D4) == V4", "true"}},
		Run:      core, Explain: explainCore,
	}, {
		Name: "normal_subgroups", Notes: note.Unordered, Params: param.OneGroup,
		Summary:  "All normal subgroups of G, by rising order.",
		Examples: []builtin.Example{{"[|N| for N in normal_subgroups(S4)]", "[1, 4, 12, 24]"}},
		Run:      normalSubgroups, Explain: explainNormalSubgroups,
	}, {
		Name: "composition_factors", Notes: note.Unordered, Params: param.OneGroup,
		Summary:  "The orders of the simple groups in a composition series of G, ascending.",
		Examples: []builtin.Example{{"composition_factors(S4)", "[2, 2, 2, 3]"}, {"composition_factors(S5)", "[2, 60]"}},
		Run:      builtin.OfGroup(normal.CompositionOrders, result.Bigs), Explain: explainCompositionFactors,
	}, {
		Name: "is_simple", Aliases: []string{"is_simple_group"}, Params: param.OneGroup,
		Summary:  "Whether G has exactly two normal subgroups, itself and the trivial group.",
		Examples: []builtin.Example{{"[is_simple(G) for G in [C5, A4, A5, M24]]", "[true, false, true, true]"}},
		Run:      builtin.OfGroup(normal.IsSimple, result.Bool), Explain: explainIsSimple,
	}, {
		Name: "is_isomorphic", Aliases: []string{"isomorphic", "≅"}, Params: param.TwoAnyGroups,
		Summary:  "Whether G and H are isomorphic.",
		Details:  "It finds a map or proves that there is none. explain shows the map or the reason.",
		Examples: []builtin.Example{{"is_isomorphic(S4 / V4, S3)", "true"}, {"is_isomorphic(D4, Q8)", "false"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return result.Bool(iso.Isomorphic(c.Ctx, c.Group(0), c.Group(1)))
		},
		Explain: explainIsIsomorphic,
	}, {
		Name: "isomorphism", Aliases: []string{"isomorphism_groups"}, Params: param.TwoAnyGroups,
		Summary:  "An isomorphism from G to H, as a map; an error if there is none.",
		Details:  "Like one from hom, the map takes an element or a subgroup of G, or a list or set of these.",
		Examples: []builtin.Example{{"f = isomorphism(C6, C2 × C3); f((1 4)(2 5)(3 6))", "(1 2)"}},
		Run:      isomorphism, Explain: explainIsomorphism,
	}, {
		Name: "structure", Notes: note.Structure, Aliases: []string{"structure_description"}, Params: param.OneGroup,
		Summary: `The name of G up to isomorphism, as text such as "C2 x A4", or else what is known of it.`,
		Details: "Dn has order 2n and Dicn order 4n; Qn and SDn, the quaternion and semidihedral groups, have order n. " +
			"N : K is a semidirect product with N normal. It does not say how K acts, so from order 32 on two groups may " +
			"share a name; describe, identify and is_isomorphic tell them apart.",
		Examples: []builtin.Example{{"structure(<(123456), (36)>)", `"C2 x A4"`}, {"structure(AGL(1, 7))", `"C7 : C6"`}},
		Run: func(c *builtin.Call) (value.Value, error) {
			name, err := naming.Name(c.Ctx, c.Group(0))
			return result.Value(value.Text(c.Style().GroupName(name)), err)
		},
	}}
}

func core(c *builtin.Call) (value.Value, error) {
	h, err := c.Subgroup(1, 0)
	if err != nil {
		return nil, err
	}
	return result.Tidy(normal.Core(c.Ctx, c.Group(0), h))
}

func normalSubgroups(c *builtin.Call) (value.Value, error) {
	all, err := normal.Subgroups(c.Ctx, c.Group(0))
	for i, n := range all {
		if n != c.Group(0) {
			all[i] = n.Tidy()
		}
	}
	return result.Groups(all, err)
}
