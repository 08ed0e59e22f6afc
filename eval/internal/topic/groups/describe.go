package groups

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"permrepl/eval/internal/builtin"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/catalog/naming"
	"permrepl/internal/core/group"
	"permrepl/internal/structure/classes"
	"permrepl/internal/structure/normal"
	"permrepl/internal/structure/series"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

func describe(c *builtin.Call) (value.Value, error) {
	if !value.Is[*value.Group](c.Arg(0)) {
		return describeAll(c)
	}
	c = c.InTermsOf(0)
	card := &value.Report{Title: "Group " + c.Brief(c.Arg(0)), Card: true, Domain: c.Domain}
	for _, add := range []func(*builtin.Call, *group.Group, *value.Report) error{
		addOrder, addStructure, addPlace, addAction, addProperties, addSubgroups, addRadicals, addClasses, addAutomorphisms,
	} {
		// A fact that is past a limit is left out, so that the card of a huge group still says what it can.
		if err := add(c, c.Group(0), card); err != nil && !limit.Refused(err) {
			return nil, err
		}
	}
	return card, nil
}

func addOrder(c *builtin.Call, g *group.Group, card *value.Report) error {
	order, err := g.Order(c.Ctx)
	if err != nil {
		return err
	}
	text, err := factored(c, order)
	card.AddFact("order", value.Text(text))
	return err
}

func addStructure(c *builtin.Call, g *group.Group, card *value.Report) error {
	name, known, err := naming.Known(c.Ctx, g)
	if known {
		card.AddFact("structure", value.Text(c.Style().GroupName(name)))
	}
	return err
}

// factored writes a number with its prime factors, if they say more and are few: 24 = 2^3 * 3.
func factored(c *builtin.Call, n *big.Int) (string, error) {
	const mostBits = 256
	if n.BitLen() > mostBits {
		return c.BriefBig(n), nil
	}
	powers, err := arith.Factor(c.Ctx, n)
	if err != nil || len(powers) == 0 || len(powers) == 1 && powers[0].Exponent == 1 {
		return n.String(), err
	}
	factors := make([]string, len(powers))
	for i, f := range powers {
		if factors[i] = f.Prime.String(); f.Exponent > 1 {
			factors[i] += fmt.Sprintf("^%d", f.Exponent)
		}
	}
	return n.String() + " = " + strings.Join(factors, " * "), nil
}

func addAction(c *builtin.Call, g *group.Group, card *value.Report) error {
	if !c.Domain.HasPoints() {
		card.AddFact("inside", value.Text(c.Domain.Name))
		return nil
	}
	card.AddFact("degree", value.NewInt(g.Degree()))
	if !g.IsTransitive() {
		card.AddFact("action", value.Text("intransitive"))
		card.AddFact("orbits", value.Text(c.BriefPoints(value.ListOf(g.Orbits(), value.PointSet))))
		return nil
	}
	blocks, err := g.Blocks(c.Ctx)
	switch {
	case err != nil:
		return err
	case len(blocks) <= 1:
		card.AddFact("action", value.Text("transitive, primitive"))
	default:
		card.AddFact("action", value.Text("transitive, imprimitive"))
		card.AddFact("blocks", value.Text(c.BriefPoints(value.ListOf(blocks, value.PointSet))))
	}
	return nil
}

func addProperties(c *builtin.Call, g *group.Group, card *value.Report) error {
	for _, property := range []struct {
		name  string
		holds func() (bool, error)
	}{
		{"abelian", func() (bool, error) { return g.IsAbelian(c.Ctx) }},
		{"cyclic", func() (bool, error) { return g.IsCyclic(c.Ctx) }},
		{"nilpotent", func() (bool, error) { return series.IsNilpotent(c.Ctx, g) }},
		{"solvable", func() (bool, error) { return series.IsSolvable(c.Ctx, g) }},
		{"simple", func() (bool, error) { return normal.IsSimple(c.Ctx, g) }},
	} {
		holds, err := property.holds()
		if err != nil {
			return err
		}
		card.AddFact(property.name, value.Bool(holds))
	}
	return nil
}

func addSubgroups(c *builtin.Call, g *group.Group, card *value.Report) error {
	return addOrders(c, g, card, subgroupFact{"centre", normal.Center}, subgroupFact{"derived subgroup", series.DerivedSubgroup})
}

// addClasses adds what needs the conjugacy classes, for a group that is small enough to have them at once.
func addClasses(c *builtin.Call, g *group.Group, card *value.Report) error {
	const mostOrderBits = 20
	if order, err := g.Order(c.Ctx); err != nil || order.BitLen() > mostOrderBits {
		return err
	}
	all, err := classes.All(c.Ctx, g)
	if err != nil {
		return err
	}
	card.AddFact("conjugacy classes", value.NewInt(len(all)))
	orders, err := classes.OrderStatistics(c.Ctx, g)
	if err == nil {
		card.AddFact("elements", value.Text(builtin.JoinFirst(orders, ", ", func(o classes.OrderCount) string {
			return fmt.Sprintf("%v of order %v", o.Elements, o.Order)
		})))
	}
	return err
}

func describeAll(c *builtin.Call) (value.Value, error) {
	items, listed := value.Listed(c.Arg(0))
	if !listed || value.FirstNot(items, value.Is[*value.Group]) != nil {
		return nil, c.Blamef(0, "describe takes a group or a list of groups").WithHint("a permutation a generates the group <a>")
	}
	rows := make([][]value.Value, len(items))
	for i, item := range items {
		var err error
		if rows[i], err = describeRow(c, item.(*value.Group)); err != nil {
			return nil, err
		}
	}
	more, err := addTypeColumns(c, items, rows)
	if err != nil {
		return nil, err
	}
	t := value.NewTable("", append([]string{"order", "normal", "abelian", "primitive", "blocks"}, more...), rows)
	t.Corner, t.RowHeads = "group", items
	return t, nil
}

func describeRow(c *builtin.Call, g *value.Group) ([]value.Value, error) {
	order, orderErr := g.Order(c.Ctx)
	abelian, abelianErr := g.IsAbelian(c.Ctx)
	if err := cmp.Or(orderErr, abelianErr); err != nil {
		return nil, err
	}
	if none := value.Text("no points"); !g.Domain.HasPoints() {
		return []value.Value{value.NewBig(order), value.Text(""), value.Bool(abelian), value.Text(""), none}, nil
	}
	isNormal, normalErr := g.IsNormalIn(c.Ctx, group.Symmetric(g.Degree()))
	var system [][]int
	var blocksErr error
	var blocks value.Value = value.Text("intransitive")
	if g.IsTransitive() {
		system, blocksErr = g.Blocks(c.Ctx)
		blocks = value.ListOf(system, g.Domain.PointSet)
	}
	if err := cmp.Or(normalErr, blocksErr); err != nil {
		return nil, err
	}
	primitive := g.IsTransitive() && len(system) <= 1
	return []value.Value{value.NewBig(order), value.Bool(isNormal), value.Bool(abelian), value.Bool(primitive), blocks}, nil
}
