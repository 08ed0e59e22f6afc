package conjugacy

import (
	"fmt"
	"math/big"
	"strconv"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/groups"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/classes"
	"permrepl/internal/structure/sylow"
	"permrepl/internal/value"
)

func explainConjugacyClasses(c *builtin.Call) (*value.Report, error) {
	all, err := classes.All(c.Ctx, c.Group(0))
	if err != nil {
		return nil, err
	}
	order, err := c.Group(0).Order(c.Ctx)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	n, err := symmetricDegree(w)
	if err != nil {
		return nil, err
	}
	if n > 0 {
		sayTypes(w, n, all)
	} else {
		sayCentralizers(w, order, all)
	}
	w.Say("The class equation shows that none is missing:")
	w.Step("%s = %v", builtin.JoinFirst(all, " + ", func(k classes.Class) string { return c.BriefBig(k.Size) }), order)
	if len(all) == 1 {
		return w.Conclude("There is 1 class.")
	}
	return w.Conclude("There are %d classes.", len(all))
}

func sayCentralizers(w builtin.Working, order *big.Int, all []classes.Class) {
	w.Say("The size of the class of a is the order of G divided by that of the centraliser of a.")
	var rows [][]value.Value
	for _, k := range all[:min(len(all), builtin.MostSteps)] {
		rows = append(rows, []value.Value{
			w.Cell("%v", k.Representative), value.NewBig(k.Representative.Order()),
			value.NewBig(arith.Quo(order, k.Size)), value.NewBig(k.Size),
		})
	}
	w.Table([]string{"a", "order of a", "centraliser", "class size"}, rows, len(all))
}

// countConjugates shows the orbit-stabiliser theorem for conjugation, and returns the number of conjugates.
func countConjugates(w builtin.Working, stabilizer *group.Group, name string) (order, conjugates *big.Int, err error) {
	orders, err := group.Orders(w.Ctx, w.Group(0), stabilizer)
	if err != nil {
		return nil, nil, err
	}
	conjugates = arith.Quo(orders[0], orders[1])
	w.Step("conjugates in G: |G| / |%s| = %v / %v = %v", name, orders[0], orders[1], conjugates)
	return orders[1], conjugates, nil
}

func explainConjugacyClass(c *builtin.Call) (*value.Report, error) {
	if _, err := c.Element(1, 0); err != nil {
		return nil, err
	}
	commuting, err := centralizer(c)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	if report, err := classOfType(w, c.Perm(1)); report != nil || err != nil {
		return report, err
	}
	w.Say("Two elements of G give the same conjugate of a exactly if they lie in one coset of its centraliser C = %v.", commuting.Tidy())
	_, size, err := countConjugates(w, commuting, "C")
	if err != nil {
		return nil, err
	}
	return w.Conclude("The class of %v has size %v.", c.Perm(1), size)
}

func explainCentralizer(c *builtin.Call) (*value.Report, error) {
	commuting, err := centralizer(c)
	if err != nil {
		return nil, err
	}
	w, commuting := builtin.NewWorking(c), commuting.Tidy()
	if value.IsPerm(c.Arg(1)) && !c.Domain.Speaks() {
		w.Say("g commutes with x exactly if %s = x: renaming the points by g may only turn the cycles of x, "+
			"and exchange cycles of one length.", w.Conjugate("x", "g"))
		sayCentralizerInSymmetric(w, c.Perm(1), max(c.Group(0).Degree(), c.Perm(1).Extent()))
	} else {
		w.Say("g is in the centraliser exactly if g %s h = h %[1]s g for h = %s.", w.Law(), builtin.JoinFirst(permutationsOf(c, 1), ", ", c.BriefPerm))
	}
	w.Say("Those in G form C = %v.", commuting)
	order, err := commuting.Order(c.Ctx)
	if value.IsPerm(c.Arg(1)) && err == nil {
		_, _, err = countConjugates(w, commuting, "C")
	}
	if err != nil {
		return nil, err
	}
	return w.Conclude("The centraliser has order %v.", order)
}

func sayCentralizerInSymmetric(w builtin.Working, x perm.Perm, degree int) {
	if degree == 0 {
		return
	}
	w.Say("k cycles of length l allow l^k * k! such renamings, so S%d has this many:", degree)
	w.Step("%s", builtin.JoinFirst(classes.CyclesOf(x.Resize(degree)), " * ", func(c classes.Cycles) string {
		return fmt.Sprintf("(%d^%d * %d!)", c.Length, c.Count, c.Count)
	}))
}

func explainNormalizer(c *builtin.Call) (*value.Report, error) {
	normalizer, err := search.Normalizer(c.Ctx, c.Group(0), c.Group(1))
	if err != nil {
		return nil, err
	}
	w, normalizer := builtin.NewWorking(c), normalizer.Tidy()
	w.Say("g normalises H exactly if %s is in H for each generator h of H. The elements of G that do form N = %v.", w.Conjugate("h", "g"), normalizer)
	groups.ConjugateTable(w, c.Group(1).Generators(), normalizer.Generators())
	w.Say("Each coset of N gives one conjugate of H.")
	order, _, err := countConjugates(w, normalizer, "N")
	if err != nil {
		return nil, err
	}
	return w.Conclude("The normaliser has order %v.", order)
}

func explainSylow(c *builtin.Call) (*value.Report, error) {
	g, p := c.Group(0), c.Big(1)
	subgroup, err := sylow.Subgroup(c.Ctx, g, c.Int(1))
	if err != nil {
		return nil, err
	}
	orders, err := group.Orders(c.Ctx, g, subgroup)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	if subgroup.IsTrivial() {
		return w.Conclude("%v does not divide |G| = %v, so the Sylow subgroup is trivial.", p, orders[0])
	}
	rest := arith.Quo(orders[0], orders[1])
	w.Say("|G| = %v = %v * %v, and %v does not divide %v. So a Sylow %v-subgroup is a subgroup of order %v.",
		orders[0], orders[1], rest, p, rest, p, orders[1])
	w.Say("By Sylow's theorems all are conjugate, and their number divides %v and is 1 mod %v. It is the index of the normaliser N.", rest, p)
	normalizer, err := search.Normalizer(c.Ctx, g, subgroup)
	if err != nil {
		return nil, err
	}
	_, count, err := countConjugates(w, normalizer, "N")
	if err != nil {
		return nil, err
	}
	if count.BitLen() == 1 {
		return w.Conclude("%v is the only Sylow %v-subgroup, so it is normal.", subgroup.Tidy(), p)
	}
	return w.Conclude("%v is one of the %v Sylow %v-subgroups.", subgroup.Tidy(), count, p)
}

func explainExponent(c *builtin.Call) (*value.Report, error) {
	exponent, err := classes.Exponent(c.Ctx, c.Group(0))
	if err != nil {
		return nil, err
	}
	factors, err := arith.Factor(c.Ctx, exponent)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	if len(factors) == 0 {
		return w.Conclude("The identity is the only element, so the exponent is 1.")
	}
	w.Say("The least common multiple of the orders takes, for each prime, its highest power that is the order of an element.")
	var rows [][]value.Value
	var powers []int
	for _, f := range factors {
		power := new(big.Int).Exp(f.Prime, big.NewInt(int64(f.Exponent)), nil)
		rows, powers = append(rows, []value.Value{value.NewBig(f.Prime), value.NewBig(power)}), append(powers, int(power.Int64()))
	}
	w.Table([]string{"prime", "highest order"}, rows, len(rows))
	if len(powers) == 1 {
		return w.Conclude("The exponent is %v.", exponent)
	}
	return w.Conclude("The exponent is %s = %v.", builtin.JoinFirst(powers, " * ", strconv.Itoa), exponent)
}

// sayCycleTypes counts the elements of each order by their cycle types.
func sayCycleTypes(w builtin.Working) error {
	types, err := classes.CycleTypes(w.Ctx, w.Group(0))
	w.Say("The order of an element is the least common multiple of its cycle lengths. "+
		"Count the elements of each cycle type, and add up by order. %s", builtin.TypeLegend)
	var rows [][]value.Value
	for _, t := range types[:min(len(types), builtin.MostSteps)] {
		rows = append(rows, []value.Value{value.Text(builtin.TypeText(t.Cycles)), value.NewBig(t.Order()), value.NewBig(t.Elements)})
	}
	w.Table([]string{"cycle type", "order", "elements"}, rows, len(types))
	return err
}

// sayClassOrders counts them by their classes.
func sayClassOrders(w builtin.Working) error {
	all, err := classes.All(w.Ctx, w.Group(0))
	w.Say("Conjugate elements have the same order. Take one from each class, and add up the sizes of the classes by order.")
	var rows [][]value.Value
	for _, k := range all[:min(len(all), builtin.MostSteps)] {
		rows = append(rows, []value.Value{w.Cell("%v", k.Representative), value.NewBig(k.Representative.Order()), value.NewBig(k.Size)})
	}
	w.Table([]string{"class of", "order", "elements"}, rows, len(all))
	return err
}

func explainOrderStatistics(c *builtin.Call) (*value.Report, error) {
	counts, err := classes.OrderStatistics(c.Ctx, c.Group(0))
	w, say := builtin.NewWorking(c), sayCycleTypes
	if c.Domain.Speaks() {
		say = sayClassOrders
	}
	if cyclic, _ := c.Group(0).IsCyclic(c.Ctx); cyclic { // an interrupt is noticed by the work that follows
		say = sayOrdersInCyclic
	}
	if err == nil {
		err = say(w)
	}
	if err != nil {
		return nil, err
	}
	return w.Conclude("In all: %s.", builtin.JoinFirst(counts, ", ", func(k classes.OrderCount) string {
		return w.Sprintf("%v of order %v", k.Elements, k.Order)
	}))
}
