package general

import (
	"context"
	"math/big"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

func numberBuiltins() []builtin.Builtin {
	integers := param.List{param.Required("a", param.Either("an integer or a list of them", param.Integer, param.Collection)), param.Rest("b", param.Integer)}
	positive := param.List{param.Required("n", param.Positive)}
	return []builtin.Builtin{{
		Name: "gcd", Params: integers,
		Summary:  "The greatest common divisor of the arguments, or of the items of a list.",
		Examples: []builtin.Example{{"gcd(12, 18)", "6"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return foldIntegers(c, 0, arith.BigGCD) },
		Explain:  explainGCD,
	}, {
		Name: "lcm", Params: integers,
		Summary:  "The least common multiple of the arguments, or of the items of a list.",
		Examples: []builtin.Example{{"lcm(4, 6)", "12"}, {"lcm(1..10)", "2520"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return foldIntegers(c, 1, lcm) },
		Explain:  explainLCM,
	}, {
		Name: "factorial", Params: param.List{param.Required("n", param.Natural)},
		Summary:  "The product of 1..n, also written n!.",
		Examples: []builtin.Example{{"factorial(6)", "720"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Big(arith.Factorial(c.Ctx, c.Int(0))) },
	}, {
		Name: "binomial", Params: param.List{param.Required("n", param.Integer), param.Required("k", param.Integer)},
		Summary:  "The number of ways to choose k things out of n.",
		Examples: []builtin.Example{{"binomial(16, 4)", "1820"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return result.Big(arith.Binomial(c.Ctx, c.Big(0), c.Big(1)))
		},
	}, {
		Name: "phi", Aliases: []string{"φ", "ϕ", "euler_phi", "totient"}, Params: positive,
		Summary:  "Euler's function: how many of 1..n are coprime to n.",
		Examples: []builtin.Example{{"phi(12)", "4"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Big(arith.Phi(c.Ctx, c.Big(0))) },
		Explain:  explainPhi,
	}, {
		Name: "divisors", Notes: note.Unordered, Params: positive,
		Summary:  "The positive divisors of n, ascending.",
		Examples: []builtin.Example{{"divisors(12)", "[1, 2, 3, 4, 6, 12]"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Bigs(arith.Divisors(c.Ctx, c.Big(0))) },
	}, {
		Name: "factor", Params: positive,
		Summary:  "The prime factors of n, as ascending [prime, exponent] pairs.",
		Examples: []builtin.Example{{"factor(|M11|)", "[[2, 4], [3, 2], [5, 1], [11, 1]]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			powers, err := arith.Factor(c.Ctx, c.Big(0))
			return result.List(powers, err, func(f arith.PrimePower) *value.List {
				return value.NewList(value.NewBig(f.Prime), value.NewInt(f.Exponent))
			})
		},
	}, {
		Name: "is_prime", Params: param.List{param.Required("n", param.Integer)},
		Summary:  "Whether n is a prime. The answer is proved, never just probable.",
		Examples: []builtin.Example{{"is_prime(2^61 - 1)", "true"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Bool(arith.IsPrime(c.Ctx, c.Big(0))) },
		Explain:  explainIsPrime,
	}, {
		Name: "digits", Params: param.List{param.Required("n", param.Integer)},
		Summary:  "How many decimal digits n has.",
		Examples: []builtin.Example{{"digits(100!)", "158"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Int(arith.Digits(c.Ctx, c.Big(0))) },
	}, {
		Name: "partitions", Notes: note.Unordered, Params: param.List{param.Required("n", param.Natural)},
		Summary:  "The cycle types on n points: the ascending lists of positive integers with sum n.",
		Examples: []builtin.Example{{"partitions(4)", "[[1, 1, 1, 1], [1, 1, 2], [1, 3], [2, 2], [4]]"}},
		Run:      partitions,
	}, {
		Name: "partition_count", Params: param.List{param.Required("n", param.Natural.Within(limit.PartitionCount))},
		Summary:  "How many partitions n has.",
		Examples: []builtin.Example{{"partition_count(100)", "190569292"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Big(arith.PartitionCount(c.Ctx, c.Int(0))) },
	}, {
		Name: "class_size", Params: param.List{param.Required("type", param.CycleType)},
		Summary:  "How many permutations have these cycle lengths, 1-cycles included.",
		Examples: []builtin.Example{{"class_size([1, 1, 2])", "6"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			return result.Big(arith.ClassSize(c.Ctx, slices.Sorted(slices.Values(c.CycleType(0)))))
		},
	}}
}

func foldIntegers(c *builtin.Call, neutral int, combine func(context.Context, *big.Int, *big.Int) (*big.Int, error)) (value.Value, error) {
	items, err := operands(c)
	if err != nil {
		return nil, err
	}
	items = value.Each(items, value.AsNumber)
	if odd := value.FirstNot(items, value.Is[value.Int]); odd != nil {
		return nil, c.Blamef(0, "this takes several integers or one list of them, and %s is %s", c.Brief(odd), odd.Noun())
	}
	return fold(append([]value.Value{value.NewInt(neutral)}, items...), func(a, b value.Value) (value.Value, error) {
		return result.Big(combine(c.Ctx, a.(value.Int).Big(), b.(value.Int).Big()))
	})
}

func lcm(ctx context.Context, a, b *big.Int) (*big.Int, error) {
	if a.Sign() == 0 {
		return a, nil
	}
	part, _, _, err := arith.Cancel(ctx, new(big.Int).Abs(a), b)
	if err != nil {
		return nil, err
	}
	return arith.Mul(ctx, part, new(big.Int).Abs(b))
}

func partitions(c *builtin.Call) (value.Value, error) {
	n := c.Int(0)
	listing := limit.Items.Advising("partition_count(n) counts them")
	const farTooMany = 1000
	if n > farTooMany {
		return nil, listing.Exceeded()
	}
	count, err := arith.PartitionCount(c.Ctx, n)
	if err == nil {
		err = listing.CheckBig(count)
	}
	if err == nil {
		err = checkChoices(count, n/4) // about the mean number of parts, near the limit
	}
	if err != nil {
		return nil, err
	}
	numbers := value.Each(perm.FirstPoints(n+1), value.NewInt) // shared by all the lists
	var types []value.Value
	for parts := range arith.Partitions(n) {
		if err := c.Ctx.Err(); err != nil {
			return nil, err
		}
		types = append(types, value.ListOf(parts, func(part int) value.Value { return numbers[part] }))
	}
	return value.NewList(types...), nil
}
