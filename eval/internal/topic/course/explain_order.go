package course

import (
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/linear"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/value"
	"permrepl/internal/value/products"
	"permrepl/internal/value/residues"
)

// ExplainOrder finds the order of an element or a group that is InTerms.
func ExplainOrder(c *builtin.Call) (*value.Report, error) {
	w, x := builtin.NewWorking(c), c.Arg(0)
	if g, ok := x.(*value.Group); ok {
		return explainGroupOrder(w, g)
	}
	if report, err := linear.ExplainOrder(w, x); report != nil || err != nil {
		return report, err
	}
	order, isElement, err := value.OrderOf(c.Ctx, x)
	if err != nil {
		return nil, err
	}
	if !isElement {
		return nil, c.Blamef(0, "there is working to show for a group, but not for %s", x.Noun())
	}
	if t, ok := x.(*products.Tuple); ok {
		return explainTupleOrder(w, t, order)
	}
	if r, ok := x.(residues.Residue); ok && value.DomainOf(r).IsAdditive() {
		n, _ := value.AsInt(r)
		w.Say("k * %v is 0 exactly if %d divides it, which first happens at k = %[2]d / gcd(%[1]v, %[2]d).", r, r.Modulus())
		return w.Conclude("The order is %d / %v = %v.", r.Modulus(), new(big.Int).GCD(nil, nil, n.Big(), big.NewInt(int64(r.Modulus()))), order)
	}
	if err := sayPowers(w, x, order); err != nil {
		return nil, err
	}
	return w.Conclude("The order is %v.", order)
}

func explainTupleOrder(w builtin.Working, t *products.Tuple, order *big.Int) (*value.Report, error) {
	w.Say("Each place comes back to the identity at the multiples of its own order, so all are back first at the least common multiple.")
	var rows [][]value.Value
	for _, item := range t.Entries() {
		own, _, err := value.OrderOf(w.Ctx, item)
		if err != nil {
			return nil, err
		}
		rows = append(rows, []value.Value{value.Text(factorName(item)), w.Cell("%v", item), value.NewBig(own)})
	}
	w.Table([]string{"factor", "element", "order"}, rows, len(rows))
	return w.Conclude("The order is lcm(%s) = %v.", builtin.JoinFirst(rows, ", ", func(row []value.Value) string { return w.Brief(row[2]) }), order)
}

// sayPowers lists the powers of x up to the identity or, if they are many, those that prove the order.
func sayPowers(w builtin.Working, x value.Value, order *big.Int) error {
	var exponents []*big.Int
	if order.Cmp(big.NewInt(builtin.MostSteps)) <= 0 {
		w.Say("The order is the first k that gives the identity.")
		for k := range order.Int64() - 1 {
			exponents = append(exponents, big.NewInt(k+1))
		}
	} else {
		w.Say("k = %v gives the identity, so the order divides it. Dividing k by any of its primes does not.", order)
		primes, err := arith.Factor(w.Ctx, order)
		if err != nil {
			return err
		}
		for _, p := range primes {
			exponents = append(exponents, arith.Quo(order, p.Prime))
		}
	}
	head, rows := "x^k", [][]value.Value{}
	for _, k := range append(exponents, order) {
		power, err := value.Operate(w.Ctx, w.Style(), value.ToThe, x, value.NewBig(k))
		if value.DomainOf(x).IsAdditive() {
			head = "k * x"
			power, err = value.Operate(w.Ctx, w.Style(), value.Times, value.NewBig(k), x)
		}
		if err != nil {
			return err
		}
		rows = append(rows, []value.Value{value.NewBig(k), w.Cell("%v", power)})
	}
	w.Table([]string{"k", head}, rows, len(rows))
	return nil
}

func explainGroupOrder(w builtin.Working, g *value.Group) (*value.Report, error) {
	order, err := g.Order(w.Ctx)
	if err != nil {
		return nil, err
	}
	w.Say("Take in one generator after another. By Lagrange's theorem each multiplies the order by the number of cosets that it makes.")
	gens, before := g.Generators(), big.NewInt(1)
	var rows [][]value.Value
	for i := range gens[:min(len(gens), builtin.MostSteps)] {
		h := group.New(g.Degree(), gens[:i+1]...)
		size, err := h.Order(w.Ctx)
		if err != nil {
			return nil, err
		}
		rows, before = append(rows, []value.Value{w.Cell("%v", h), value.NewBig(arith.Quo(size, before)), value.NewBig(size)}), size
	}
	w.Table([]string{"subgroup", "cosets of the last", "order"}, rows, len(gens))
	return w.Conclude("The order is %v.", order)
}
