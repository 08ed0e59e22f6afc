package conjugacy

import (
	"fmt"
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/groups"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/classes"
	"permrepl/internal/value"
)

// symmetricDegree returns n if the first argument was made as S(n), and otherwise 0.
func symmetricDegree(w builtin.Working) (int, error) {
	full, err := groups.NamedFull(w, w.InTerms(0))
	if full == nil || full.Alternating || len(full.Points) != w.Group(0).Degree() {
		return 0, err
	}
	return len(full.Points), nil
}

func sayRuleOfTypes(w builtin.Working, n int) {
	w.Say("In S%d, two permutations are conjugate exactly if their cycles have the same lengths. The points can be filled into the cycles in %[1]d! ways. "+
		"Divide by l^k * k! for k cycles of length l, since each may be turned, and they may be exchanged.", n)
}

// typeCount writes the number of the permutations of n points with the cycle type of x.
func typeCount(x perm.Perm, n int) string {
	return fmt.Sprintf("%d! / (%s)", n, builtin.JoinFirst(classes.CyclesOf(x.Resize(n)), " * ", func(c classes.Cycles) string {
		switch {
		case c.Count == 1:
			return fmt.Sprint(c.Length)
		case c.Length == 1:
			return fmt.Sprintf("%d!", c.Count)
		}
		return fmt.Sprintf("%d^%d * %[2]d!", c.Length, c.Count)
	}))
}

func sayTypes(w builtin.Working, n int, all []classes.Class) {
	sayRuleOfTypes(w, n)
	var rows [][]value.Value
	for _, k := range all[:min(len(all), builtin.MostSteps)] {
		rows = append(rows, []value.Value{w.Cell("%v", k.Representative), w.Cell("%s = %v", typeCount(k.Representative, n), k.Size)})
	}
	w.Table([]string{"class of", "size"}, rows, len(all))
}

// classOfType counts the class of x in a symmetric group, and returns nil in any other.
func classOfType(w builtin.Working, x perm.Perm) (*value.Report, error) {
	n, err := symmetricDegree(w)
	if n == 0 {
		return nil, err
	}
	size, err := arith.ClassSize(w.Ctx, x.CycleType(n))
	sayRuleOfTypes(w, n)
	return groups.Concluding(w, err, "The class of %v has size %s = %v.", x, typeCount(x, n), size)
}

// sayOrdersInCyclic counts the elements of each order in a cyclic group.
func sayOrdersInCyclic(w builtin.Working) error {
	order, err := w.Group(0).Order(w.Ctx)
	var divisors []*big.Int
	if err == nil {
		divisors, err = arith.Divisors(w.Ctx, order)
	}
	if err != nil {
		return err
	}
	w.Say("G is cyclic of order %v. For each divisor d it has one subgroup of order d, whose phi(d) generators are the elements of that order.", order)
	var rows [][]value.Value
	for _, d := range divisors[:min(len(divisors), builtin.MostSteps)] {
		phi, err := arith.Phi(w.Ctx, d)
		if err != nil {
			return err
		}
		rows = append(rows, []value.Value{value.NewBig(d), value.NewBig(phi)})
	}
	w.Table([]string{"d", "phi(d)"}, rows, len(divisors))
	return nil
}
