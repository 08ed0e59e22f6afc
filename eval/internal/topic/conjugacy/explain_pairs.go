package conjugacy

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/actions"
	"permrepl/eval/internal/topic/groups"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/classes"
	"permrepl/internal/value"
)

func explainConjugator(c *builtin.Call) (*value.Report, error) {
	g, found, err := findConjugator(c, search.ConjugateGroups)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	if !c.Has(2) {
		w.Say("G is the symmetric group S%d.", conjugatingGroup(c).Degree())
	}
	switch {
	case c.Domain.Speaks() && (value.IsPerm(c.Arg(0)) || !found):
		return explainConjugatesInTerms(w, g, found)
	case value.IsPerm(c.Arg(0)) && found:
		w.Say("The conjugate %s is x with each point renamed by g. Write y under x so that the renaming is an element of G:", w.Conjugate("x", "g"))
		alignCycles(w, c.Perm(0), g)
		return w.Conclude("g = %v is in G and %s = y, so they are conjugate.", g, w.Conjugate("x", "g"))
	case value.IsPerm(c.Arg(0)):
		return whyElementsDiffer(w, c.Perm(0), c.Perm(1))
	case found:
		w.Say("The groups have the same order, and g = %v, which is in G, conjugates each generator of x into y.", g)
		groups.ConjugateTable(w, c.Group(0).Generators(), []perm.Perm{g})
		return w.Conclude("%s = y, so they are conjugate.", w.Conjugate("x", "g"))
	}
	return whyGroupsDiffer(w, c.Group(0), c.Group(1))
}

// explainConjugatesInTerms lists the conjugates of x, for a group in which they are not seen as renamed points.
func explainConjugatesInTerms(w builtin.Working, g perm.Perm, found bool) (*value.Report, error) {
	if found {
		w.Step("g = %v gives %s = %v", g, w.Conjugate("x", "g"), w.Arg(1))
		return w.Conclude("So they are conjugate.")
	}
	whole := conjugatingGroup(w.Call)
	stabilizer, err := search.Centralizer(w.Ctx, whole, permutationsOf(w.Call, 0)...)
	if !value.IsPerm(w.Arg(0)) {
		stabilizer, err = search.Normalizer(w.Ctx, whole, w.Group(0))
	}
	var reps []perm.Perm
	if err == nil {
		reps, _, err = w.Domain.Leaders(w.Ctx, whole, stabilizer)
	}
	var rows [][]value.Value
	for i := 0; i < min(len(reps), builtin.MostSteps) && err == nil; i++ {
		var conjugate value.Value
		if conjugate, err = value.Act(w.Ctx, reps[i], w.Arg(0)); err == nil {
			rows = append(rows, []value.Value{w.Cell("%v", reps[i]), w.Cell("%v", conjugate)})
		}
	}
	if err != nil {
		return nil, err
	}
	w.Say("The g with %s = x form %v, and each coset of that gives one conjugate of x.", w.Conjugate("x", "g"), stabilizer.Tidy())
	w.Table([]string{"g", w.Conjugate("x", "g")}, rows, len(reps))
	return w.Conclude("None of them is %v, so they are not conjugate in G.", w.Arg(1))
}

// alignCycles writes the first cycles of x, and under each point its image under g.
func alignCycles(w builtin.Working, x, g perm.Perm) {
	const mostPoints = 20
	n := max(x.Extent(), g.Extent())
	cycles := x.Cycles()
	for point := range n {
		if x.Image(point) == point && g.Image(point) != point {
			cycles = append(cycles, []int{point})
		}
	}
	for i, name := range []string{"x", "y"} {
		line, shown := name+" = ", 0
		for _, cycle := range cycles {
			var points []string
			for _, point := range cycle[:min(len(cycle), mostPoints-shown)] {
				text := strconv.Itoa([]int{point, g.Image(point)}[i] + 1)
				points = append(points, strings.Repeat(" ", len(strconv.Itoa(n))-len(text))+text)
			}
			if shown += len(cycle); shown > mostPoints {
				line += "(" + strings.Join(append(points, "…"), " ")
				break
			}
			line += "(" + strings.Join(points, " ") + ")"
		}
		if len(cycles) == 0 {
			line += "()"
		}
		w.Step("%s", line)
	}
}

func whyElementsDiffer(w builtin.Working, x, y perm.Perm) (*value.Report, error) {
	g := conjugatingGroup(w.Call)
	n := max(g.Degree(), x.Extent(), y.Extent())
	if a, b := x.CycleType(n), y.CycleType(n); !slices.Equal(a, b) {
		w.Say("Conjugating only renames the points, so it keeps the lengths of the cycles.")
		w.Step("x has cycle type %v", value.ListOf(a, value.NewInt))
		w.Step("y has cycle type %v", value.ListOf(b, value.NewInt))
		return w.Conclude("The types differ, so they are not conjugate.")
	}
	outside, _, err := search.ConjugateElements(w.Ctx, group.Symmetric(n), x, y)
	if err != nil {
		return nil, err
	}
	w.Say("x and y have the same cycle type, so some renaming of the points turns x into y, such as %v:", outside)
	alignCycles(w, x, outside)
	all, err := search.Centralizer(w.Ctx, group.Symmetric(n), x)
	if err != nil {
		return nil, err
	}
	count, err := all.Order(w.Ctx)
	if err != nil {
		return nil, err
	}
	w.Say("In S%d there are %v ways to write y under x, one for each element that commutes with x.", n, count)
	return w.Conclude("None of these renamings is in G, so they are not conjugate in G.")
}

func whyGroupsDiffer(w builtin.Working, h, k *group.Group) (*value.Report, error) {
	orders, err := group.Orders(w.Ctx, h, k)
	if err != nil {
		return nil, err
	}
	if orders[0].Cmp(orders[1]) != 0 {
		return w.Conclude("Conjugate groups have the same order, but x has order %v and y has order %v.", orders[0], orders[1])
	}
	n := max(h.Degree(), k.Degree())
	if a, b := sortedOrbitLengths(h.WithDegree(n)), sortedOrbitLengths(k.WithDegree(n)); !slices.Equal(a, b) {
		w.Say("Conjugating only renames the points, so it keeps the lengths of the orbits.")
		w.Step("x has orbits of lengths %v", value.ListOf(a, value.NewInt))
		w.Step("y has orbits of lengths %v", value.ListOf(b, value.NewInt))
		return w.Conclude("The lengths differ, so they are not conjugate.")
	}
	if orders[0].BitLen() <= 16 {
		if report, err := whyTypesDiffer(w, h.WithDegree(n), k.WithDegree(n)); report != nil || err != nil {
			return report, err
		}
	}
	g := conjugatingGroup(w.Call)
	normalizer, err := search.Normalizer(w.Ctx, g, h)
	if err != nil {
		return nil, err
	}
	count, err := g.Index(w.Ctx, normalizer)
	if err != nil {
		return nil, err
	}
	w.Say("Both groups have order %v, and their orbits have the same lengths.", orders[0])
	w.Say("The normaliser of x is %v. Its index, %v, is the number of conjugates of x.", normalizer.Tidy(), count)
	return w.Conclude("A search through the ways to rename the points rules y out, so they are not conjugate in G.")
}

// whyTypesDiffer names a cycle type that two groups of one order do not hold equally often, or returns nil.
func whyTypesDiffer(w builtin.Working, h, k *group.Group) (*value.Report, error) {
	inH, err := classes.CycleTypes(w.Ctx, h)
	if err != nil {
		return nil, err
	}
	inK, err := classes.CycleTypes(w.Ctx, k)
	if err != nil {
		return nil, err
	}
	for _, t := range inH {
		count := new(big.Int)
		if i := slices.IndexFunc(inK, func(u classes.CycleType) bool { return slices.Equal(t.Cycles, u.Cycles) }); i >= 0 {
			count = inK[i].Elements
		}
		if count.Cmp(t.Elements) != 0 {
			w.Say("Conjugating keeps the cycle type of each element. Count those of type %s. %s", builtin.TypeText(t.Cycles), builtin.TypeLegend)
			return w.Conclude("x has %v and y has %v, so they are not conjugate.", t.Elements, count)
		}
	}
	return nil, nil
}

func sortedOrbitLengths(g *group.Group) []int {
	var lengths []int
	for _, orbit := range g.Orbits() {
		lengths = append(lengths, len(orbit))
	}
	slices.Sort(lengths)
	return lengths
}

func explainTransporter(c *builtin.Call) (*value.Report, error) {
	g, found, err := findTransporter(c)
	if err != nil {
		return nil, err
	}
	stabilizer, err := actions.StabilizerOf(c, c.Arg(1))
	if err != nil {
		return nil, err
	}
	orders, err := group.Orders(c.Ctx, c.Group(0), stabilizer)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	w.Say("The elements of G that take x to any one place form a coset of the stabiliser of x, which is %v.", stabilizer)
	w.Step("places that x can go: |G| / |stabiliser| = %v / %v = %v", orders[0], orders[1], arith.Quo(orders[0], orders[1]))
	if !found {
		return w.Conclude("%v is not one of them, so no element takes x to y.", c.Arg(2))
	}
	w.Step("elements that take x to y: %v", orders[1])
	return w.Conclude("One is %v, which takes %v to %v.", g, c.Arg(1), c.Arg(2))
}
