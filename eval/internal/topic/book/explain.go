package book

import (
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/value"
)

// explainedAs shows the working of another built-in on the same arguments.
func explainedAs(name string) func(*builtin.Call) (*value.Report, error) {
	return func(c *builtin.Call) (*value.Report, error) {
		args := slices.Clone(c.Rest(0))
		for i, arg := range args {
			if p, lowered := arg.(value.Perm); lowered {
				args[i] = c.Domain.Element(p.Perm)
			}
		}
		return c.Host.(Host).Working(name, args...)
	}
}

func explainOrderIn(c *builtin.Call) (*value.Report, error) {
	s := &steps{Call: c}
	if x := s.of("element", s.Arg(1), s.Arg(0)); s.err == nil {
		return c.Host.(Host).Working("order", x)
	}
	return nil, s.err
}

// explainOrderOfCoset takes powers of a member until one lies in the subgroup.
func (s *steps) explainOrderOfCoset(coset value.Value) (*value.Report, error) {
	order := ord(s)
	if s.err != nil {
		return nil, s.err
	}
	if g, _ := value.AsGroup(s.Ctx, coset); g != nil && !value.Is[*value.Coset](coset) {
		return s.Host.(Host).Working("order", g)
	}
	a, _ := value.Ends(coset)
	if a == nil {
		a = s.of("representative", coset)
	}
	n, _ := order.(value.Int).Small()
	w := builtin.NewWorking(s.Call).In(value.DomainOf(a))
	w.Say("Take a member a = %v of the coset. The order of the coset is the first k for which %s lies in the subgroup.", a, w.Power("a", "k"))
	var rows [][]value.Value
	for k, power := 1, a; k <= min(n, builtin.MostSteps) && s.err == nil; k++ {
		rows = append(rows, []value.Value{value.NewInt(k), w.Cell("%v", power), value.Text(map[bool]string{true: "yes", false: "no"}[k == n])})
		power, s.err = value.Law(s.Ctx, s.Style(), power, a)
	}
	if s.err != nil {
		return nil, s.err
	}
	w.Table([]string{"k", w.Power("a", "k"), "in the subgroup"}, rows, n)
	return w.Conclude("The order is %v.", order)
}
