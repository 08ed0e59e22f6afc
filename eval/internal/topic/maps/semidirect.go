package maps

import (
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/aut"
	"permrepl/internal/structure/morphism"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
	"permrepl/internal/value/matrices"
	"permrepl/internal/value/products"
)

func semidirectBuiltins() []builtin.Builtin {
	n, k := param.Required("N", param.AnyGroup), param.Required("K", param.AnyGroup)
	return []builtin.Builtin{{
		Name: "semidirect_product", Params: param.List{n, k, param.Required("f", aMap)},
		Summary: "The group N : K in which n^k = f(k)(n), for a map f from K to Aut(N).",
		Details: "It is a group of permutations. Its generators stand for those of N, and then those of K.",
		Examples: []builtin.Example{
			{"structure(semidirect_product(Z7, Z3, hom(Z3, Aut(Z7), [hom(Z7, Z7, [2])])))", `"C7 : C3"`},
		},
		Run: semidirectByMap,
	}, {
		Name: "semidirect_product", Extends: true, Params: param.List{n, k},
		Summary: "The same where K acts by itself: as automorphisms of N, as matrices on the columns of a product of residues, or as units on residues.",
		Examples: []builtin.Example{
			{"structure(semidirect_product(V4, Aut(V4)))", `"S4"`}, {"|semidirect_product(Z5 x Z5, <matrix([[0, -1], [1, -1]], 5)>)|", "75"},
		},
		Run: func(c *builtin.Call) (value.Value, error) { return semidirectByItself(c, groupAt(c, 0), groupAt(c, 1)) },
	}, {
		Name: "holomorph", Answer: builtin.Bare, Params: oneAnyGroup,
		Summary:  "The semidirect product of G and Aut(G).",
		Examples: []builtin.Example{{"structure(holomorph(Z4))", `"D4"`}},
		Run: func(c *builtin.Call) (value.Value, error) {
			all, err := automorphisms(c)
			if err != nil {
				return nil, err
			}
			return semidirectByItself(c, groupAt(c, 0), all)
		},
	}}
}

// asAutomorphism returns nil unless v is an automorphism of n.
func asAutomorphism(c *builtin.Call, v value.Value, n *value.Group) (*group.Hom, error) {
	f, err := maps.As(c.Ctx, v)
	if f == nil || err != nil {
		return nil, err
	}
	h, found, err := f.AsAutomorphism(c.Ctx, n)
	if !found {
		return nil, err
	}
	return h, err
}

func semidirectByMap(c *builtin.Call) (value.Value, error) {
	n, k, f := groupAt(c, 0), groupAt(c, 1), mapAt(c, 2)
	actions := make([]*group.Hom, len(k.Generators()))
	for i, x := range k.Gens() {
		y, err := f.Call(c.Ctx, []value.Value{x})
		if err != nil {
			return nil, c.Blame(2, err)
		}
		if actions[i], err = asAutomorphism(c, y, n); err != nil {
			return nil, err
		} else if actions[i] == nil {
			return nil, c.Blamef(2, "f must go to Aut(N), but f(%s) = %s is no automorphism of N", c.Brief(x), c.Brief(y)).
				WithHint("make it with hom(K, Aut(N), images), or take one of homomorphisms(K, Aut(N))")
		}
	}
	return semidirect(c, actions, c.Blamef(2, "this map was made under the other setting of compose").WithHint("make it again"), n, k, f)
}

func semidirectByItself(c *builtin.Call, n, k *value.Group) (value.Value, error) {
	actions := make([]*group.Hom, len(k.Generators()))
	for i, p := range inSettingOrder(c, k).Generators() { // so that h(A) * f(v) * h(A)^-1 is f(A * v) under either setting
		x := k.Domain.Element(p)
		y, err := actionOf(c, x, n)
		if y != nil && err == nil {
			actions[i], err = asAutomorphism(c, y, n)
		}
		if err != nil {
			return nil, c.Blame(1, err)
		}
		if actions[i] == nil {
			return nil, c.Blamef(1, "K must act on N, but %s is no automorphism of N", c.Brief(k.Gens()[i])).
				WithHint("K is a subgroup of Aut(N), or matrices for a product of residues; for any other action, write semidirect_product(N, K, f)")
		}
	}
	return semidirect(c, actions, builtin.Failf("K does not act on N: a product that is the identity in K moves some element").
		WithHint("take the entries modulo the exponent of N"), n, k)
}

// actionOf returns the map that an element of K makes of n, or nil if it is of no kind that does.
func actionOf(c *builtin.Call, x value.Value, n *value.Group) (value.Value, error) {
	factor, err := value.Meaning(c.Ctx, x)
	if err != nil || maps.IsMap(factor) {
		return factor, err
	}
	switch unit, isNumber := value.AsInt(value.AsNumber(x)); {
	case value.Is[*matrices.Matrix](factor) && products.OfResidues(n.Domain):
	case isNumber && n.Domain.IsAdditive() && !value.DomainOf(x).IsAdditive():
		factor = unit
	default:
		return nil, nil
	}
	images := n.Gens()
	for i := 0; i < len(images) && err == nil; i++ {
		images[i], err = value.Operate(c.Ctx, c.Style(), value.Times, factor, images[i])
	}
	if err != nil {
		return nil, err
	}
	return maps.ByImages(c.Ctx, c.Style(), n, n, n.Gens(), images)
}

// semidirect checks that the generators of k may act so, and gives the product its arguments to remember.
func semidirect(c *builtin.Call, actions []*group.Hom, noAction error, n, k *value.Group, rest ...value.Value) (value.Value, error) {
	acting := inSettingOrder(c, k)
	if sound, err := actsAsGiven(c, n, acting, actions); err != nil {
		return nil, err
	} else if !sound {
		return nil, noAction
	}
	product, err := morphism.Semidirect(c.Ctx, inSettingOrder(c, n), acting, actions)
	if err != nil {
		return nil, err
	}
	return &value.Group{Group: product, Made: &value.Making{Function: "semidirect_product", Args: append([]value.Value{n, k}, rest...)}}, nil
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
