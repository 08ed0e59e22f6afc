package maps

import (
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/aut"
	"permrepl/internal/structure/morphism"
	"permrepl/internal/structure/normal"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
)

func automorphismBuiltins() []builtin.Builtin {
	return []builtin.Builtin{{
		Name: "Aut", Aliases: []string{"automorphism_group", "automorphisms"}, Params: oneAnyGroup,
		Summary:  "The group of all the automorphisms of G. Its elements are maps.",
		Examples: []builtin.Example{{"[a(1) for a in Aut(Z8)]", "[1, 3, 5, 7]"}, {"structure(Aut(Q8))", `"S4"`}, {"|Aut(M12)|", "190080"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Value(automorphisms(c)) },
		Explain:  explainAutomorphisms,
	}, {
		Name: "Inn", Aliases: []string{"inner_automorphisms"}, Params: oneAnyGroup,
		Summary:  "The subgroup of Aut(G) of the conjugations by elements of G.",
		Examples: []builtin.Example{{"|Inn(D4)|", "4"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			_, inner, err := innerAutomorphisms(c)
			return result.Value(inner, err)
		},
		Explain: explainInner,
	}, {
		Name: "Out", Aliases: []string{"outer_automorphism_group"}, Params: oneAnyGroup,
		Summary:  "The quotient Aut(G) / Inn(G).",
		Examples: []builtin.Example{{"[|Out(S(n))| for n in 5..7]", "[1, 2, 1]"}},
		Run:      outerAutomorphisms,
	}, {
		Name: "is_characteristic", Params: param.List{param.Required("H", param.Group), param.Required("G", param.Group)},
		Summary:  "Whether every automorphism of G takes its subgroup H to itself.",
		Examples: []builtin.Example{{"[is_characteristic(V4, S4), is_characteristic(V4, D4)]", "[true, false]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			h, err := c.Subgroup(0, 1)
			if err != nil {
				return nil, err
			}
			return result.Bool(aut.IsCharacteristic(c.Ctx, h, c.Group(1)))
		},
		Explain: explainCharacteristic,
	}, {
		Name:    "semidirect_product",
		Params:  param.List{param.Required("N", param.AnyGroup), param.Required("K", param.AnyGroup), param.Required("f", aMap)},
		Summary: "The group N : K in which n^k = f(k)(n), for a map f from K to Aut(N).",
		Details: "It is a group of permutations. Its generators stand for those of N, and then those of K.",
		Examples: []builtin.Example{
			{"structure(semidirect_product(Z7, Z3, hom(Z3, Aut(Z7), [hom(Z7, Z7, [2])])))", `"C7 : C3"`},
		},
		Run: semidirectProduct,
	}}
}

func automorphisms(c *builtin.Call) (*value.Group, error) {
	return maps.Automorphisms(c.Ctx, groupAt(c, 0))
}

func innerAutomorphisms(c *builtin.Call) (all, inner *value.Group, err error) {
	if all, err = automorphisms(c); err != nil {
		return nil, nil, err
	}
	conjugation, err := maps.AutomorphismsOf(all.Domain).Inner(c.Ctx)
	if err != nil {
		return nil, nil, err
	}
	return all, &value.Group{Group: conjugation.Image(), Domain: all.Domain}, nil
}

func outerAutomorphisms(c *builtin.Call) (value.Value, error) {
	all, inner, err := innerAutomorphisms(c)
	if err != nil {
		return nil, err
	}
	onto, err := normal.Quotient(c.Ctx, all.Group, inner.Group)
	if err != nil {
		return nil, err
	}
	outer := value.NewQuotient(onto, inner.Group, all.Domain)
	outer.CallDivisor("Inn", func(string, *value.Group) bool { return true })
	return outer, nil
}

func semidirectProduct(c *builtin.Call) (value.Value, error) {
	n, k, f := groupAt(c, 0), groupAt(c, 1), mapAt(c, 2)
	actions := make([]*group.Hom, len(k.Generators()))
	for i, x := range k.Gens() {
		y, err := f.Call(c.Ctx, []value.Value{x})
		if err != nil {
			return nil, c.Blame(2, err)
		}
		a, err := maps.As(c.Ctx, y)
		found := a != nil
		if found {
			actions[i], found, err = a.AsAutomorphism(c.Ctx, n)
		}
		if err != nil {
			return nil, err
		}
		if !found {
			return nil, c.Blamef(2, "f must go to Aut(N), but f(%s) = %s is no automorphism of N", c.Brief(x), c.Brief(y)).
				WithHint("make it with hom(K, Aut(N), images), or take one of homomorphisms(K, Aut(N))")
		}
	}
	acting := inSettingOrder(c, k)
	if sound, err := actsAsGiven(c, n, acting, actions); err != nil {
		return nil, err
	} else if !sound {
		return nil, c.Blamef(2, "this map was made under the other setting of compose").WithHint("make it again")
	}
	return result.Group(morphism.Semidirect(c.Ctx, inSettingOrder(c, n), acting, actions))
}

// inSettingOrder returns permutations that satisfy the relations of the generators of g when they are multiplied as the
// setting says.
func inSettingOrder(c *builtin.Call, g *value.Group) *group.Group {
	if g.Domain.Composition(c.Style()) == c.Style().Compose {
		return g.Group
	}
	return group.New(g.Degree(), perm.Powers(g.Generators(), -1)...)
}

// actsAsGiven reports whether the automorphisms of n satisfy the relations of the generators of k.
func actsAsGiven(c *builtin.Call, n *value.Group, k *group.Group, actions []*group.Hom) (bool, error) {
	all, err := aut.Of(c.Ctx, n.Group)
	images := slices.Repeat([]perm.Perm{nil}, len(actions))
	for i := 0; i < len(actions) && err == nil; i++ {
		if images[i], err = all.Element(c.Ctx, actions[i]); err == nil {
			images[i] = images[i].Resize(all.Degree())
		}
	}
	if err != nil {
		return false, err
	}
	return group.Extends(c.Ctx, k, images)
}
