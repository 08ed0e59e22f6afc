package general

import (
	"math/big"
	"slices"

	"permrepl/eval/internal/builtin"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/value"
)

func explainIsPrime(c *builtin.Call) (*value.Report, error) {
	w, n := builtin.NewWorking(c), c.Big(0)
	prime, err := arith.IsPrime(c.Ctx, n)
	switch {
	case err != nil:
		return nil, err
	case prime:
		return w.Conclude("No number from 2 to %v, the whole part of its square root, divides %v, so it is prime.",
			new(big.Int).Sqrt(n), n)
	case c.Int(0) < 2:
		return w.Conclude("A prime is at least 2, so %v is not one.", n)
	}
	powers, err := arith.Factor(c.Ctx, n)
	if err != nil {
		return nil, err
	}
	return w.Conclude("%v = %v * %v, so it is not prime.", n, powers[0].Prime, arith.Quo(n, powers[0].Prime))
}

// explainQuantifier finds the item that decides all, for which it is a false one, or any.
func explainQuantifier(c *builtin.Call, decisive value.Bool) (*value.Report, error) {
	items, err := c.Items(0)
	if err != nil {
		return nil, err
	}
	answer, err := quantify(c, items, decisive)
	if err != nil {
		return nil, err
	}
	if i := slices.Index(items, value.Value(decisive)); i >= 0 {
		return builtin.NewWorking(c).Conclude("Item %d of %d is %v, so the answer is %v.", i+1, len(items), decisive, answer)
	}
	return builtin.NewWorking(c).Conclude("None of the %s is %v, so the answer is %v.", value.Count(len(items), "item"), decisive, answer)
}

func explainIntersection(c *builtin.Call) (*value.Report, error) {
	const longest = 400 // bytes
	common, err := c.Run()
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	w.Say("Keep the members of the first that lie in all the others too.")
	for i, v := range append(slices.Clone(c.Rest(0)[:min(len(c.Rest(0)), builtin.MostSteps)]), common) {
		collection, ok := v.(value.Collection)
		if !ok {
			continue
		}
		size, err := collection.Size(c.Ctx)
		if err != nil {
			return nil, err
		}
		members := w.Amount(size, "member")
		if builtin.AtMost(size, builtin.FewElements) {
			set, err := value.SetOf(c.Ctx, collection)
			if err != nil {
				return nil, err
			}
			members = w.BriefTo(set, longest)
		}
		if i < min(len(c.Rest(0)), builtin.MostSteps) {
			w.Step("set %d:   %s", i+1, members)
		} else {
			w.Step("common:  %s", members)
		}
	}
	return w.Conclude("The intersection is %v.", common)
}
