package general

import (
	"context"
	"math/big"
	"math/rand/v2"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

func choiceBuiltins() []builtin.Builtin {
	params := param.List{param.Required("X", param.Collection), param.Required("k", param.Natural)}
	return []builtin.Builtin{{
		Name: "subsets", Notes: note.Unordered, Aliases: []string{"combinations"}, Params: params,
		Summary:  "The sorted list of the subsets of X that have k elements.",
		Examples: []builtin.Example{{"subsets({1..3}, 2)", "[{1, 2}, {1, 3}, {2, 3}]"}},
		Run:      builtin.OfItems(subsets),
	}, {
		Name: "subsets", Extends: true, Params: params[:1],
		Summary:  "The list of all the subsets of X, by rising size.",
		Examples: []builtin.Example{{"subsets({1, 2})", "[{}, {1}, {2}, {1, 2}]"}},
		Run:      builtin.OfItems(allSubsets),
	}, {
		Name: "tuples", Params: params,
		Summary:  "The sorted list of the lists of k elements of X, repeats allowed.",
		Examples: []builtin.Example{{"tuples({0, 1}, 2)", "[[0, 0], [0, 1], [1, 0], [1, 1]]"}},
		Run:      builtin.OfItems(tuples),
	}, {
		Name: "random", Params: param.List{param.Required("X", unlistedCollection)},
		Summary:  "A uniformly random element of a list, set, group, coset or class.",
		Details:  "The values follow from :set seed, so a script gives the same ones each time.",
		Examples: []builtin.Example{{"random(M24) in M24", "true"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return random(c, c.Random()) },
	}}
}

// checkChoices refuses to list count choices of k items each.
func checkChoices(count *big.Int, k int) error {
	if err := limit.Items.Advising("binomial(n, k) and n^k count them, and subset_orbits(G, k) counts orbits").CheckBig(count); err != nil {
		return err
	}
	if err := limit.Parts.CheckBig(new(big.Int).Mul(count, big.NewInt(int64(k)))); err != nil {
		return err
	}
	const bytesPerItem, bytesPerList = 16, 80
	return limit.Reserve(float64(count.Int64()) * (float64(k)*bytesPerItem + bytesPerList))
}

// choose lists the choices of k items whose positions, in lexicographic order, rise strictly or are free.
func choose(ctx context.Context, items []value.Value, k int, rising bool, wrap func([]value.Value) value.Value) (value.Value, error) {
	step := 0
	if rising {
		step = 1
	}
	positions := make([]int, k)
	var choices []value.Value
	for changed := 0; changed >= 0; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for i := changed + 1; i < k; i++ {
			positions[i] = step * (positions[i-1] + 1)
		}
		choices = append(choices, wrap(value.Each(positions, func(i int) value.Value { return items[i] })))
		for changed = k - 1; changed >= 0 && positions[changed] == len(items)-1-step*(k-1-changed); {
			changed--
		}
		if changed >= 0 {
			positions[changed]++
		}
	}
	return value.NewList(choices...), nil
}

func subsets(c *builtin.Call, items []value.Value) (value.Value, error) {
	set, err := value.NewSet(c.Ctx, items...)
	if err != nil || c.Int(1) > set.Len() {
		return value.NewList(), err
	}
	count, err := arith.Binomial(c.Ctx, big.NewInt(int64(set.Len())), c.Big(1))
	if err == nil {
		err = checkChoices(count, c.Int(1))
	}
	if err != nil {
		return nil, err
	}
	return choose(c.Ctx, set.Items(), c.Int(1), true, partOf(set))
}

func allSubsets(c *builtin.Call, items []value.Value) (value.Value, error) {
	set, err := value.NewSet(c.Ctx, items...)
	if err == nil {
		err = checkChoices(new(big.Int).Lsh(big.NewInt(1), uint(set.Len())), (set.Len()+1)/2)
	}
	var all []value.Value
	for k := 0; k <= set.Len() && err == nil; k++ {
		var some value.Value
		some, err = choose(c.Ctx, set.Items(), k, true, partOf(set))
		chosen, _ := value.Listed(some)
		all = append(all, chosen...)
	}
	return value.NewList(all...), err
}

func partOf(set *value.Set) func([]value.Value) value.Value {
	return func(chosen []value.Value) value.Value { return set.Part(chosen) }
}

func tuples(c *builtin.Call, items []value.Value) (value.Value, error) {
	k := c.Int(1)
	set, err := value.NewSet(c.Ctx, items...)
	if err != nil || set.Len() == 0 && k > 0 {
		return value.NewList(), err
	}
	if err := limit.Items.CheckBig(c.Big(1)); err != nil {
		return nil, err
	}
	const plentyOfFactors = 1000 // to pass the limit on items, unless X has one element
	count := arith.IntPow(set.Len(), min(k, plentyOfFactors))
	if k > plentyOfFactors && set.Len() > 1 {
		return nil, limit.Items.Exceeded()
	}
	if err := checkChoices(count, k); err != nil {
		return nil, err
	}
	return choose(c.Ctx, set.Items(), k, false, func(chosen []value.Value) value.Value { return value.NewList(chosen...) })
}

func random(c *builtin.Call, rng *rand.Rand) (value.Value, error) {
	if x, ok := c.Arg(0).(value.PermCollection); ok {
		p, err := value.RandomIn(c.Ctx, x, rng)
		return result.Of(p, err, value.DomainOf(x).Element)
	}
	if long, ok := c.Arg(0).(*value.Range); ok {
		count, fits := long.Count().Small()
		if !fits {
			return nil, c.Blame(0, long.Refusal())
		}
		return long.At(value.NewInt(rng.IntN(count))), nil
	}
	items, err := value.AsList(c.Ctx, c.Arg(0).(value.Collection))
	if err != nil {
		return nil, err
	}
	if items.Len() == 0 {
		return nil, c.Blamef(0, "this is empty, so there is nothing to pick")
	}
	return items.At(rng.IntN(items.Len())), nil
}
