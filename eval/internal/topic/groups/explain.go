package groups

import (
	"math/big"
	"strconv"

	"permrepl/eval/internal/builtin"

	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// needGroup returns the first argument of a function that takes other collections too.
func needGroup(c *builtin.Call) (*group.Group, error) {
	if !value.Is[*value.Group](c.Arg(0)) {
		return nil, c.Blamef(0, "there is working to show for a group, but not for %s", c.Arg(0).Noun())
	}
	return c.Group(0), nil
}

// ExplainOrder finds the order of the first argument along its stabiliser chain.
func ExplainOrder(c *builtin.Call) (*value.Report, error) {
	g, err := needGroup(c)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	if g.IsTrivial() {
		return w.Conclude("The identity is the only element, so the order is 1.")
	}
	chain, err := g.SortedChain(c.Ctx)
	if err != nil {
		return nil, err
	}
	w.Say("The order of a group is the length of an orbit times the order of the stabiliser. " +
		"Fix one point after another until only the identity is left.")
	var rows [][]value.Value
	var lengths []int
	for i := range chain.Len() {
		level := chain.Level(i)
		if lengths = append(lengths, level.Size()); i >= builtin.MostSteps {
			continue
		}
		rows = append(rows, []value.Value{
			value.Text(StabilizerName(w, chain.Base()[:i])), w.Domain.Point(level.Base()), orbitCell(w, level.Points()),
			value.NewInt(level.Size()), value.NewBig(chain.Stabilizer(i).Order()),
		})
	}
	w.Table([]string{"subgroup", "point", "its orbit", "length", "order"}, rows, chain.Len())
	w.Say("Only the identity fixes %s.", FixedPoints(w, chain.Base()))
	if len(lengths) == 1 {
		return w.Conclude("The order is %v.", chain.Order())
	}
	return w.Conclude("The order is %s = %v.", builtin.JoinFirst(lengths, " * ", strconv.Itoa), chain.Order())
}

// FixedPoints lists the points of a base, leaving out the middle of a long one.
func FixedPoints(w builtin.Working, base []int) string {
	name := w.Point
	if len(base) > 4 {
		return builtin.JoinFirst(base[:2], ", ", name) + ", …, " + name(base[len(base)-1])
	}
	return builtin.JoinFirst(base, ", ", name)
}

// StabilizerName describes the subgroup of G that fixes the points.
func StabilizerName(w builtin.Working, points []int) string {
	if len(points) == 0 {
		return "G"
	}
	return "fixing " + FixedPoints(w, points)
}

func orbitCell(w builtin.Working, points []int) value.Value {
	return value.Text(w.BriefTo(w.Domain.PointSet(points), 26))
}

func explainClosure(c *builtin.Call) (*value.Report, error) {
	g, err := needGroup(c)
	if err != nil {
		return nil, err
	}
	order, err := g.OrderWithin(c.Ctx, limit.Items)
	if err == nil {
		err = limit.Items.CheckListing(order, g.Degree())
	}
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	if gens := g.Generators(); len(gens) == 1 {
		return explainPowers(w, gens[0])
	}
	if report, err := orderOfUnits(w, counted{c.Arg(0).(*value.Group), order}); report != nil || err != nil {
		return report, err
	}
	heads := []string{"x"}
	for _, name := range w.SayGenerators() {
		heads = append(heads, "x "+w.Law()+" "+name)
	}
	w.Say("Start a queue with the identity. Take the next element x and multiply it by each generator. " +
		"A product that is new, marked +, joins the queue.")
	rows, err := ClosureRows(w, value.Perm{}, func(x value.Value, s perm.Perm) (value.Value, error) {
		return value.Product(c.Ctx, c.Composition(), x, value.NewPerm(s))
	})
	if err != nil {
		return nil, err
	}
	w.Table(heads, rows, int(order.Int64()))
	return w.Conclude("The queue runs out after %s, which are the whole group.", value.Count(int(order.Int64()), "element"))
}

// ClosureRows runs the first steps of a breadth-first search under the generators of the first argument. Each row
// holds the item taken from the queue and where each generator takes it.
func ClosureRows(w builtin.Working, start value.Value, move func(value.Value, perm.Perm) (value.Value, error)) ([][]value.Value, error) {
	var rows [][]value.Value
	queue := []value.Value{start}
	for i := 0; i < len(queue) && i < builtin.MostSteps; i++ {
		row := []value.Value{w.Cell("%v", queue[i])}
		for _, s := range w.Group(0).Generators() {
			y, err := move(queue[i], s)
			if err != nil {
				return nil, err
			}
			known, err := value.Contains(w.Ctx, value.NewList(queue...), y)
			if err != nil {
				return nil, err
			}
			mark := ""
			if !known {
				mark, queue = " +", append(queue, y)
			}
			row = append(row, w.Cell("%v%s", y, mark))
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func explainIndex(c *builtin.Call) (*value.Report, error) {
	h, err := c.Subgroup(1, 0)
	if err != nil {
		return nil, err
	}
	order, index, err := builtin.OrderAndIndex(c, h)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	w.Say("The cosets of H do not overlap, they cover G, and each has |H| elements. That is Lagrange's theorem.")
	return w.Conclude("The index is |G| / |H| = %v / %v = %v.", new(big.Int).Mul(index, order), order, index)
}

// sayClash shows two generators that do not commute, and reports whether there are any.
func sayClash(w builtin.Working, g *group.Group) (bool, error) {
	gens, times := g.Generators(), w.Composition().Product
	for i, a := range gens {
		if err := w.Ctx.Err(); err != nil {
			return false, err
		}
		for _, b := range gens[i+1:] {
			if !a.Commutes(b) {
				w.Step("%v * %v = %v", a, b, times(a, b))
				w.Step("%v * %v = %v", b, a, times(b, a))
				return true, nil
			}
		}
	}
	return false, nil
}

func explainIsAbelian(c *builtin.Call) (*value.Report, error) {
	w, gens := builtin.NewWorking(c), c.Group(0).Generators()
	w.Say("A group is abelian exactly if its generators commute with each other.")
	clash, err := sayClash(w, c.Group(0))
	switch {
	case err != nil:
		return nil, err
	case clash:
		return w.Conclude("These products differ, so the group is not abelian.")
	case len(gens) < 2:
		return w.Conclude("One element generates the group, and its powers commute, so the group is abelian.")
	}
	for i, shown := 1, 0; i < len(gens); i++ {
		for j := 0; j < i && shown < builtin.MostSteps; j, shown = j+1, shown+1 {
			w.Step("%v %[4]s %[2]v = %v = %[2]v %[4]s %[1]v", gens[j], gens[i], gens[i].Then(gens[j]), w.Law())
		}
	}
	return w.Conclude("All pairs commute, so the group is abelian.")
}
