package normal

import (
	"math/big"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/groups"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/normal"
	"permrepl/internal/structure/series"
	"permrepl/internal/value"
)

func explainNormalSubgroups(c *builtin.Call) (*value.Report, error) {
	abelian, err := c.Group(0).IsAbelian(c.Ctx)
	if err != nil {
		return nil, err
	}
	if !abelian {
		return explainByClasses(c)
	}
	report, err := groups.ByDivisorsOr(listNormalSubgroups)(c)
	if err == nil {
		report.Parts = slices.Insert(report.Parts, 0, value.Part{Role: value.Paragraph, Text: "G is abelian, so every subgroup is normal."})
	}
	return report, err
}

func listNormalSubgroups(c *builtin.Call) (*value.Report, error) {
	all, err := normal.Subgroups(c.Ctx, c.Group(0))
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	return groups.Concluding(w, sayGroups(w, "", all, numberCell), "G has %s.", value.Count(len(all), "normal subgroup"))
}

// An abelianType is what decides the isomorphism type of an abelian group.
type abelianType struct {
	order, exponent *big.Int
	factors         []int // the orders of its cyclic factors, which are prime powers
}

// typeOf returns nil unless argument i is abelian.
func typeOf(c *builtin.Call, i int) (*abelianType, error) {
	g := c.Group(i)
	if abelian, err := g.IsAbelian(c.Ctx); !abelian {
		return nil, err
	}
	order, err := g.Order(c.Ctx)
	if err != nil {
		return nil, err
	}
	factors, err := series.AbelianInvariants(c.Ctx, g)
	return &abelianType{order, perm.CommonOrder(g.Generators()), factors}, err
}

// explainIsIsomorphic compares two abelian groups of one order by their types, and others by a search for a map.
func explainIsIsomorphic(c *builtin.Call) (*value.Report, error) {
	g, err := typeOf(c, 0)
	if err != nil {
		return nil, err
	}
	h, err := typeOf(c, 1)
	if err != nil {
		return nil, err
	}
	if g == nil || h == nil || g.order.Cmp(h.order) != 0 {
		return explainIsomorphism(c)
	}
	w := builtin.NewWorking(c)
	switch {
	case g.exponent.Cmp(h.exponent) != 0:
		w.Say("An isomorphism keeps the order of each element. The greatest order of an element is %v in G, but %v in H.", g.exponent, h.exponent)
		return w.Conclude("So G and H are not isomorphic.")
	case g.exponent.Cmp(g.order) == 0:
		return explainBothCyclic(w)
	}
	w.Say("Both groups are abelian. By the fundamental theorem, each is a product of cyclic groups of prime power order, in only one way.")
	for i, t := range []*abelianType{g, h} {
		w.Step("%c ≅ %s", "GH"[i], builtin.JoinFirst(t.factors, " x ", func(n int) string { return w.Sprintf("Z%d", n) }))
	}
	if slices.Equal(g.factors, h.factors) {
		return w.Conclude("The factors are the same, so G and H are isomorphic.")
	}
	return w.Conclude("The factors differ, so G and H are not isomorphic.")
}

func explainBothCyclic(w builtin.Working) (*value.Report, error) {
	var powers [2]string
	for i := range powers {
		own := w.In(value.DomainOf(w.Arg(i)))
		z, err := groups.AsCyclic(own, w.Group(i))
		if err != nil {
			return nil, err
		}
		own.Say("%c is cyclic of order %v, with the generator %c = %v.", "GH"[i], z.Order, "ab"[i], z.Generator)
		powers[i] = own.Power("ab"[i:i+1], "k")
	}
	return w.Conclude("The map that takes each %s to %s is an isomorphism, so G and H are isomorphic.", powers[0], powers[1])
}
