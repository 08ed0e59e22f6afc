package groups

import (
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

// Cyclic is a cyclic group, by a generator and its order.
type Cyclic struct {
	Generator perm.Perm
	Order     *big.Int
}

// AsCyclic returns nil unless g is cyclic. It keeps a generator that was given, and otherwise takes the first that w's
// domain lists.
func AsCyclic(w builtin.Working, g *group.Group) (*Cyclic, error) {
	if cyclic, err := g.IsCyclic(w.Ctx); !cyclic || err != nil {
		return nil, err
	}
	order, err := g.Order(w.Ctx)
	if err != nil {
		return nil, err
	}
	candidates := g.Generators()
	if builtin.AtMost(order, value.ListedAtMost) && len(candidates) > 1 {
		if candidates, err = g.Elements(w.Ctx); err == nil {
			candidates, err = w.Domain.Spoken().Sort(w.Ctx, candidates)
		}
	}
	for _, a := range candidates {
		if a.Order().Cmp(order) == 0 {
			return &Cyclic{a, order}, err
		}
	}
	return &Cyclic{greatestOrderElement(g.Generators()), order}, err
}

// Say introduces the group as G, and its generator as a.
func (z *Cyclic) Say(w builtin.Working) {
	w.Say("G is cyclic of order %v, with the generator a = %v.", z.Order, z.Generator)
}

// explainPowers lists the elements of a group that has one generator.
func explainPowers(w builtin.Working, a perm.Perm) (*value.Report, error) {
	order, kind := int(a.Order().Int64()), "powers"
	if w.Domain.IsAdditive() {
		kind = "multiples"
	}
	w.Say("The group is the %s of a = %v. They repeat as soon as one is the identity.", kind, a)
	var rows [][]value.Value
	for k := 1; k <= min(order, builtin.MostSteps); k++ {
		rows = append(rows, []value.Value{value.NewInt(k), w.Cell("%v", a.Power(k))})
	}
	w.Table([]string{"k", w.Power("a", "k")}, rows, order)
	return w.Conclude("That makes %s.", value.Count(order, "element"))
}

// SayWhyNotCyclic shows that no element of a group, which is not cyclic, generates it.
func SayWhyNotCyclic(w builtin.Working, g *group.Group) error {
	order, err := g.Order(w.Ctx)
	if err != nil {
		return err
	}
	w.Say("A group is cyclic exactly if some element has the order of the group, which is %v.", order)
	clash, err := sayClash(w, g)
	switch {
	case err != nil:
		return err
	case clash:
		w.Say("These products differ, but the powers of one element commute.")
		return nil
	case !builtin.AtMost(order, builtin.FewElements/2):
		gens := perm.NonIdentity(g.Generators())
		w.Say("This group is abelian, so the order of each element divides the least common multiple of the generators' orders.")
		w.Step("lcm(%s) = %v", builtin.JoinFirst(gens, ", ", func(a perm.Perm) string { return w.BriefBig(a.Order()) }), perm.CommonOrder(gens))
		return nil
	}
	elements, err := g.Elements(w.Ctx)
	if err == nil {
		elements, err = w.Domain.Spoken().Sort(w.Ctx, elements)
	}
	var rows [][]value.Value
	for _, x := range elements {
		rows = append(rows, []value.Value{w.Cell("%v", x), value.NewBig(x.Order())})
	}
	w.Table([]string{"element", "order"}, rows, len(rows))
	return err
}

func explainIsCyclic(c *builtin.Call) (*value.Report, error) {
	w, g := builtin.NewWorking(c), c.Group(0)
	z, err := AsCyclic(w, g)
	if err != nil {
		return nil, err
	}
	if z == nil {
		return Concluding(w, SayWhyNotCyclic(w, g), "No element has that order, so the group is not cyclic.")
	}
	w.Say("A group is cyclic exactly if some element has the order of the group, which is %v.", z.Order)
	if builtin.AtMost(z.Order, builtin.FewElements) && !g.IsTrivial() {
		sayPowers(w, z.Generator)
	}
	return w.Conclude("%v has order %v, so it generates the group, which is cyclic.", z.Generator, z.Order)
}

// greatestOrderElement returns an element of the greatest order in the abelian group that gens generate.
func greatestOrderElement(gens []perm.Perm) perm.Perm {
	var x perm.Perm
	for _, y := range gens {
		// Move the common factors of the two orders to one side until a and b are coprime with a*b = lcm(m, n).
		m, n := x.Order(), y.Order()
		common := new(big.Int).GCD(nil, nil, m, n)
		a, b := m, arith.Quo(n, common)
		for common.GCD(nil, nil, a, b).BitLen() > 1 {
			a, b = arith.Quo(a, common), new(big.Int).Mul(b, common)
		}
		x = x.BigPower(arith.Quo(m, a)).Then(y.BigPower(arith.Quo(n, b)))
	}
	return x
}
