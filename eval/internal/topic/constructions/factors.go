package constructions

import (
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/core/group"
	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/generation"
	"permrepl/internal/value"
	"permrepl/internal/value/maps"
)

func factorBuiltins() []builtin.Builtin {
	product := param.Required("G", param.AnyGroup)
	return []builtin.Builtin{{
		Name: "embedding", Params: param.List{product, param.Required("i", param.Positive)},
		Summary: "The map from factor i into G, which was made as a direct, semidirect or wreath product.",
		Details: "In a semidirect or wreath product, factor 1 is the normal subgroup and factor 2 the group that acts. " +
			"That of a wreath product is the product of all the copies, on the same points.",
		Examples: []builtin.Example{{"embedding(S3 x S4, 2)((1 2 3 4))", "(4 5 6 7)"}, {"embedding(Z4 x Z6, 2)(5)", "[0, 5]"}},
		Run:      embedding,
	}, {
		Name: "projection", Params: param.List{product, param.Optional("i", param.Positive)},
		Summary:  "The map from a direct product G onto factor i, or from a semidirect or wreath product onto the group that acts.",
		Examples: []builtin.Example{{"projection(S3 x S4, 2)((1 2)(4 5))", "(1 2)"}, {"|kernel(projection(wreath_product(S3, C4)))|", "1296"}},
		Run:      projection,
	}, {
		Name: "invariant_factors", Params: param.OneGroup,
		Summary:  "The orders of the fewest cyclic groups whose product is G / derived_subgroup(G); each divides the next.",
		Examples: []builtin.Example{{"invariant_factors(Z4 x Z6)", "[2, 12]"}},
		Run:      builtin.OfGroup(generation.InvariantFactors, result.Bigs),
	}, {
		Name: "minimal_generators", Aliases: []string{"minimal_generating_set"}, Params: param.OneGroup,
		Summary:  "A list of generators of G that is as short as any can be.",
		Examples: []builtin.Example{{"minimal_generators(Z2 x Z3)", "[[1, 1]]"}, {"len(minimal_generators(S3 x S3 x S3))", "3"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			gens, err := generation.Fewest(c.Ctx, c.Group(0))
			return result.List(gens, err, value.NewPerm)
		},
	}}
}

// A factor of a product has some of the product's generators for its own.
type factor struct {
	*value.Group
	first int // the place of the first of them
}

// factorsOf returns the factors of the first argument. Its generators stand for theirs, one factor after another.
func factorsOf(c *builtin.Call) (factors []factor, direct bool, _ error) {
	g := c.Arg(0).(*value.Group)
	if g.Made == nil || !slices.Contains([]string{"direct_product", "semidirect_product", "wreath_product"}, g.Made.Function) {
		return nil, false, c.Blamef(0, "this group was not made as a product, so it has no numbered factors").
			WithHint("make it with G x H, semidirect_product or wreath_product; a subgroup or a conjugate of a product is none")
	}
	first := 0
	for _, arg := range g.Made.Args {
		if f, ok := arg.(*value.Group); ok {
			factors, first = append(factors, factor{f, first}), first+len(f.Generators())
		}
	}
	if g.Made.Function == "wreath_product" {
		factors[1].first = len(g.Generators()) - len(factors[1].Generators())
	}
	if c.Has(1) && c.Int(1) > len(factors) {
		return nil, false, c.Blamef(1, "this product has only %s", value.Count(len(factors), "factor"))
	}
	return factors, g.Made.Function == "direct_product", nil
}

func embedding(c *builtin.Call) (value.Value, error) {
	factors, _, err := factorsOf(c)
	if err != nil {
		return nil, err
	}
	g, f := c.Arg(0).(*value.Group), factors[c.Int(1)-1]
	if g.Made.Function == "wreath_product" && c.Int(1) == 1 {
		return baseEmbedding(c, g, f.Group)
	}
	return result.Value(maps.ByImages(c.Ctx, c.Style(), f.Group, g, f.Gens(), standIns(c, g, f)[f.first:][:len(f.Generators())]))
}

// standIns returns the generators of g, such that those from f multiply as its own do. A wreath product has the
// permutations of the group that acts, which may compose the other way than its elements.
func standIns(c *builtin.Call, g *value.Group, f factor) []value.Value {
	gens := g.Generators()
	if g.Made.Function == "wreath_product" && f.Domain.Composition(c.Style()) != c.Style().Compose {
		gens = perm.Powers(gens, -1)
	}
	return value.Each(gens, g.Domain.Element)
}

// baseEmbedding includes the product of a copy of inner for each block.
func baseEmbedding(c *builtin.Call, g, inner *value.Group) (value.Value, error) {
	onPoints, err := inner.OnPoints(c.Ctx)
	if err != nil {
		return nil, err
	}
	size := max(onPoints.Degree(), 1)
	base, err := named.DirectProduct(c.Ctx, slices.Repeat([]*group.Group{onPoints.WithDegree(size)}, g.Degree()/size)...)
	if err != nil {
		return nil, err
	}
	return result.Value(maps.New(c.Ctx, c.Style(), value.NewGroup(base), g, group.Renaming(base, nil, g.Degree())))
}

func projection(c *builtin.Call) (value.Value, error) {
	factors, direct, err := factorsOf(c)
	i := 2
	switch {
	case err != nil:
		return nil, err
	case direct && !c.Has(1):
		return nil, builtin.Failf("a direct product has a projection onto each factor").WithHint("write projection(G, i)")
	case !direct && c.Has(1) && c.Int(1) == 1:
		return nil, c.Blamef(1, "this product has a projection only onto factor 2, the group that acts").WithHint("write projection(G)")
	case direct:
		i = c.Int(1)
	}
	g, f := c.Arg(0).(*value.Group), factors[i-1]
	images := slices.Repeat([]value.Value{f.Domain.Element(nil)}, len(g.Generators()))
	copy(images[f.first:], f.Gens())
	return result.Value(maps.ByImages(c.Ctx, c.Style(), g, f.Group, standIns(c, g, f), images))
}
