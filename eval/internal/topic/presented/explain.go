package presented

import (
	"math/big"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/core/word"
	"permrepl/internal/value"
	"permrepl/internal/value/unbuilt"
)

func explainFinite(c *builtin.Call) (*value.Report, error) {
	g, infinite, err := decide(c)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	if infinite != nil {
		w.Say("A group is infinite if a subgroup or a quotient of it is.")
		return w.Conclude("This group is infinite: %s.", infinite.Reason)
	}
	order, err := g.Order(c.Ctx)
	if err != nil {
		return nil, err
	}
	if value.Is[*unbuilt.Presentation](c.Arg(0)) {
		w.Say("Number the cosets of a subgroup that is known to be finite, and trace every relation at each of them (Todd and Coxeter). " +
			"Here the table closes, so the index is finite too.")
	}
	return w.Conclude("The group is finite, of order %v.", order)
}

func explainAbelianised(c *builtin.Call) (*value.Report, error) {
	p := presentationOf(c)
	plain := p.Relators()
	invariants, err := plain.AbelianInvariants(c.Ctx)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	w.Say("Once the generators commute, a relator is known by the sum of the exponents of each generator.")
	var rows [][]value.Value
	for _, relator := range plain.Relators[:min(len(plain.Relators), builtin.MostSteps)] {
		rows = append(rows, append([]value.Value{&unbuilt.Word{Of: p, Letters: relator}}, exponentSums(relator, len(p.Names))...))
	}
	if rows != nil {
		w.Table(append([]string{"relator"}, p.Names...), rows, len(plain.Relators))
	}
	w.Say("Adding a multiple of one row or column to another keeps the group, and leads to a diagonal matrix. " +
		"An entry d there gives a cyclic group of order d, which splits into prime powers, and a column without one gives Z.")
	if len(invariants) == 0 {
		return w.Conclude("The largest abelian quotient is trivial.")
	}
	return w.Conclude("The largest abelian quotient is %s.", builtin.JoinFirst(invariants, " x ", func(d *big.Int) string {
		return strings.Replace("Z"+d.String(), "Z0", "Z", 1)
	}))
}

func exponentSums(relator word.Word, generators int) []value.Value {
	sums := make([]int, generators)
	for _, s := range relator {
		sums[s.Generator] += s.Power
	}
	return value.IntList(sums).Items()
}
