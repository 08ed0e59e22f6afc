package course

import (
	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/general"
	"permrepl/eval/internal/topic/groups"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/value"
)

func explainCyclicGenerators(c *builtin.Call) (*value.Report, error) {
	all, err := c.Run()
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	z, err := groups.AsCyclic(w, c.Group(0))
	if err != nil {
		return nil, err
	}
	if z == nil {
		return groups.Concluding(w, groups.SayWhyNotCyclic(w, c.Group(0)), "No element has that order, so the list of generators is [].")
	}
	n, count := int(z.Order.Int64()), all.(*value.List).Len()
	z.Say(w)
	w.Say("%s has order %d / gcd(k, %[2]d), so it generates G exactly if k is prime to %[2]d.", w.Power("a", "k"), n)
	var rows [][]value.Value
	for k := 1; k <= n && len(rows) < builtin.MostSteps; k++ {
		if arith.GCD(k, n) == 1 {
			rows = append(rows, []value.Value{value.NewInt(k), w.Cell("%v", z.Generator.Power(k))})
		}
	}
	w.Table([]string{"k", w.Power("a", "k")}, rows, count)
	if count > builtin.FewElements {
		_, err = general.SayPhi(w, z.Order)
	}
	return groups.Concluding(w, err, "That makes phi(%d) = %s: %v.", n, value.Count(count, "generator"), all)
}
