package smallgroups

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/catalog/naming"
	"permrepl/internal/catalog/small"
	"permrepl/internal/core/group"
	"permrepl/internal/structure/classes"
	"permrepl/internal/structure/normal"
	"permrepl/internal/structure/series"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// An invariant is something that a student could work out to tell groups apart.
type invariant struct {
	name string
	of   func(*builtin.Call, *group.Group) (string, error)
}

func invariants() []invariant {
	return []invariant{
		{"centre", func(c *builtin.Call, g *group.Group) (string, error) {
			center, err := normal.Center(c.Ctx, g)
			if err != nil {
				return "", err
			}
			order, err := center.Order(c.Ctx)
			return order.String(), err
		}},
		{"classes", func(c *builtin.Call, g *group.Group) (string, error) {
			all, err := classes.All(c.Ctx, g)
			return strconv.Itoa(len(all)), err
		}},
		{"element orders", func(c *builtin.Call, g *group.Group) (string, error) {
			counts, err := classes.OrderStatistics(c.Ctx, g)
			text := ""
			for _, o := range counts {
				text += fmt.Sprintf(" %v^%v", o.Order, o.Elements)
			}
			return strings.TrimPrefix(text, " "), err
		}},
	}
}

const ordersLegend = "Under element orders, 4^6 means six elements of order 4."

func nameCell(c *builtin.Call, g *group.Group) (value.Value, error) {
	name, _, err := naming.Known(c.Ctx, g)
	return value.Text(c.Style().GroupName(name)), err
}

// sayNumbered adds a table with the number and name of each group, and some more columns.
func sayNumbered(w builtin.Working, all []*group.Group, columns []invariant) error {
	heads := []string{"number", "structure"}
	for _, column := range columns {
		heads = append(heads, column.name)
	}
	rows := make([][]value.Value, min(len(all), builtin.MostSteps))
	for i := range rows {
		name, err := nameCell(w.Call, all[i])
		if err != nil {
			return err
		}
		rows[i] = []value.Value{value.NewInt(i + 1), name}
		for _, column := range columns {
			text, err := column.of(w.Call, all[i])
			if err != nil {
				return err
			}
			rows[i] = append(rows[i], value.Text(text))
		}
	}
	w.Table(heads, rows, len(all))
	return nil
}

func explainGroups(c *builtin.Call) (*value.Report, error) {
	all, err := small.Groups(c.Ctx, c.Big(0))
	if err != nil {
		return nil, err
	}
	primes, err := arith.Factor(c.Ctx, c.Big(0))
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	sayWhy(w, primes)
	var columns []invariant
	if limit.SmallGroups.CheckBig(c.Big(0)) == nil {
		columns = invariants()
		w.Say(ordersLegend)
	}
	if err := sayNumbered(w, all, columns); err != nil {
		return nil, err
	}
	return w.Conclude("Up to isomorphism, that makes %s of order %v.", value.Count(len(all), "group"), c.Big(0))
}

// sayWhy gives the textbook's argument for the orders that have a short one.
func sayWhy(w builtin.Working, primes []arith.PrimePower) {
	var exponents []int
	for _, f := range primes {
		exponents = append(exponents, f.Exponent)
	}
	switch {
	case len(primes) == 0:
	case slices.Equal(exponents, []int{1}):
		w.Say("The order is prime. By Lagrange's theorem, any element but the identity generates the group.")
	case slices.Equal(exponents, []int{2}):
		w.Say("A group of order p^2 has a centre other than 1. The quotient by it is cyclic, so the group is abelian.")
	case slices.Equal(exponents, []int{3}):
		w.Say("Three groups of order p^3 are abelian. In any other the centre has order p and the quotient by it is Cp x Cp, which leaves two.")
	case slices.Equal(exponents, []int{1, 1}):
		p, q := primes[0].Prime, primes[1].Prime
		w.Say("By Sylow's theorems the subgroup of order %v is normal, and an element of order %v acts on it by conjugation.", q, p)
		if units := new(big.Int).Sub(q, big.NewInt(1)); arith.Divides(p, units) {
			w.Say("C%v has %v automorphisms, and %v divides that. So the action is trivial, or in essentially one way it is not.", q, units, p)
		} else {
			w.Say("C%v has %v automorphisms, and %v does not divide that. So the action is trivial, and the group is cyclic.", q, units, p)
		}
	case slices.Max(exponents) == 1:
		w.Say("The order is square-free. By Hölder's theorem, each group is a semidirect product of two cyclic groups.")
	case slices.Max(exponents) == 2 && limit.SmallGroups.CheckBig(w.Big(0)) != nil:
		w.Say("The order is cube-free. In a solvable group the Sylow %v-subgroup P is then normal, and the group is a semidirect "+
			"product of P and a smaller group H: one for each action of H on P, up to automorphisms of both. "+
			"Any other group is PSL(2, q) times one of odd order.", primes[len(primes)-1].Prime)
	default:
		w.Say("A group with an abelian minimal normal subgroup is an extension of that by a smaller group. So the groups are built " +
			"from those of lower order, and one of each isomorphism type is kept.")
	}
}

func explainAbelianGroups(c *builtin.Call) (*value.Report, error) {
	all, err := small.Abelian(c.Ctx, c.Big(0))
	if err != nil {
		return nil, err
	}
	primes, err := arith.Factor(c.Ctx, c.Big(0))
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	w.Say("A finite abelian group is a product of cyclic groups of prime power order, in one way only. " +
		"So for each prime power p^k in the order, choose a partition of k.")
	for _, f := range primes {
		partitions := slices.Collect(arith.Partitions(f.Exponent))
		slices.Reverse(partitions)
		w.Step("%v^%d has %s: %s", f.Prime, f.Exponent, value.Count(len(partitions), "choice"), builtin.JoinFirst(partitions, ", ", func(parts []int) string {
			return builtin.JoinFirst(parts, " * ", func(k int) string { return arith.IntPow(int(f.Prime.Int64()), k).String() })
		}))
	}
	err = sayNumbered(w, all, []invariant{{"prime powers", func(c *builtin.Call, g *group.Group) (string, error) {
		powers, err := series.AbelianInvariants(c.Ctx, g)
		return builtin.JoinFirst(powers, ", ", strconv.Itoa), err
	}}})
	if err != nil {
		return nil, err
	}
	return w.Conclude("Up to isomorphism, that makes %s of order %v.", value.Count(len(all), "abelian group"), c.Big(0))
}

func explainIdentify(c *builtin.Call) (*value.Report, error) {
	place, err := small.Identify(c.Ctx, c.Group(0))
	if err != nil {
		return nil, err
	}
	return explainPlace(c, place, fmt.Sprintf("groups(%v)[%d]", place.Order, place.Number))
}

// explainPlace shows how G is told from the other groups of its order, and ends with the call that gives its type.
func explainPlace(c *builtin.Call, place small.Place, call string) (*value.Report, error) {
	w := builtin.NewWorking(c)
	w.Say("G has order %v. Up to isomorphism that order has %s, %d abelian.", place.Order, value.Count(place.Count, "group"), place.Abelian)
	switch {
	case place.Count == 1:
	case place.Number <= place.Abelian:
		powers, err := series.AbelianInvariants(c.Ctx, c.Group(0))
		if err != nil {
			return nil, err
		}
		w.Say("G is abelian, so the orders of its cyclic factors decide: %s.", builtin.JoinFirst(powers, ", ", strconv.Itoa))
	case place.Count == place.Abelian+1:
		w.Say("G is not abelian, which leaves one.")
	case limit.SmallGroups.CheckBig(place.Order) != nil:
		w.Say("G is not abelian. The way in which conjugation moves the elements of its abelian normal subgroups decides.")
	default:
		if err := sayNarrowing(w, place); err != nil {
			return nil, err
		}
	}
	name, known, err := naming.Known(c.Ctx, c.Group(0))
	if err != nil {
		return nil, err
	}
	if known {
		name = ", which is " + c.Style().GroupName(name)
	}
	return w.Conclude("G is isomorphic to %s%s.", call, name)
}

// sayNarrowing shows how many of the non-abelian groups agree with G in one invariant after another.
func sayNarrowing(w builtin.Working, place small.Place) error {
	all, err := small.Groups(w.Ctx, place.Order)
	if err != nil {
		return err
	}
	model, left := all[place.Number-1], all[place.Abelian:]
	w.Say("G is not abelian. Keep those of the other %d that agree with it.", len(left))
	var rows [][]value.Value
	for _, test := range invariants() {
		wanted, err := test.of(w.Call, model)
		if err != nil {
			return err
		}
		var kept []*group.Group
		for _, g := range left {
			if text, err := test.of(w.Call, g); err != nil {
				return err
			} else if text == wanted {
				kept = append(kept, g)
			}
		}
		left, rows = kept, append(rows, []value.Value{value.Text(test.name), value.Text(wanted), value.NewInt(len(kept))})
		if len(left) == 1 {
			break
		}
	}
	w.Table([]string{"counting", "G has", "groups left"}, rows, len(rows))
	if len(rows) == len(invariants()) {
		w.Say(ordersLegend)
	}
	if len(left) > 1 {
		w.Say("These counts do not decide. A search through the images of generators finds an isomorphism to one of those left.")
	}
	return nil
}
