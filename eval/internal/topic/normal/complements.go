package normal

import (
	"errors"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/eval/internal/topic/groups"
	"permrepl/internal/core/group"
	"permrepl/internal/structure/complement"
	"permrepl/internal/structure/lattice"
	"permrepl/internal/structure/sylow"
	"permrepl/internal/value"
)

// complementBuiltins find the subgroups whose order is prime to their index, and complements.
func complementBuiltins() []builtin.Builtin {
	primes := param.Either("a list of primes", param.Prime, param.Kind[*value.List]("a list"), param.Kind[*value.Set]("a set"))
	return []builtin.Builtin{{
		Name: "sylow_subgroups", Aliases: []string{"Syl"}, Notes: note.Unordered, Params: param.List{param.Required("G", param.Group), param.Required("p", param.Prime)},
		Summary:  "All the Sylow p-subgroups of G, starting with sylow(G, p).",
		Examples: []builtin.Example{{"sylow_subgroups(S3, 2)", "[<(1 2)>, <(1 3)>, <(2 3)>]"}, {"len(sylow_subgroups(A5, 5))", "6"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Groups(sylowSubgroups(c)) },
		Explain:  explainSylowSubgroups,
	}, {
		Name: "hall", Aliases: []string{"hall_subgroup"}, Params: param.List{param.Required("G", param.Group), param.Required("primes", primes)},
		Summary:  "A Hall subgroup of the solvable group G: its order is made of the given primes, and its index of the others.",
		Examples: []builtin.Example{{"|hall(AGL(1, 7), [2, 7])|", "14"}, {"hall(Z60, [3, 5])", "<4>"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Group(hall(c)) },
		Explain:  explainHall,
	}, {
		Name: "complements", Aliases: []string{"complement_classes_representatives"},
		Params:  param.List{param.Required("G", param.Group), param.Required("N", param.Group)},
		Summary: "One from each conjugacy class of the subgroups K with G = NK that meet the normal subgroup N only in the identity.",
		Details: "The list is empty unless G is a semidirect product N : K.",
		Examples: []builtin.Example{
			{"[structure(K) for K in complements(S4, V4)]", `["S3"]`}, {"complements(Q8, center(Q8))", "[]"},
			{"len(complements(S6, A6))", "2"},
		},
		Run: func(c *builtin.Call) (value.Value, error) {
			all, err := complements(c)
			return allPresentable(c, all, err)
		},
		Explain: explainComplements,
	}}
}

func sylowSubgroups(c *builtin.Call) ([]*group.Group, error) {
	first, err := sylow.Subgroup(c.Ctx, c.Group(0), c.Int(1))
	if err != nil {
		return nil, err
	}
	if normal, err := first.IsNormalIn(c.Ctx, c.Group(0)); err != nil || normal {
		return []*group.Group{first.Tidy()}, err
	}
	return lattice.Conjugates(c.Ctx, c.Group(0), first.Tidy())
}

// hallPrimes returns those of the primes asked for that could divide the order of the group.
func hallPrimes(c *builtin.Call) ([]int, error) {
	items, listed := value.Listed(c.Arg(1))
	if !listed {
		items = c.Rest(1)
	}
	var primes []int
	for _, item := range items {
		checked, err := param.Prime.Check(c.Ctx, item)
		if _, notPrime := errors.AsType[param.Requirement](err); notPrime || err == nil && checked == nil {
			return nil, c.Blamef(1, "%s is not a prime", c.Brief(item)).WithHint("list the primes of the order that you want: [2, 3] for 12")
		} else if err != nil {
			return nil, err
		}
		if p, fits := checked.(value.Int).Small(); fits && p <= c.Group(0).Degree() {
			primes = append(primes, p)
		}
	}
	return primes, nil
}

func hall(c *builtin.Call) (*group.Group, error) {
	primes, err := hallPrimes(c)
	if err != nil {
		return nil, err
	}
	h, err := complement.Hall(c.Ctx, c.Group(0), primes)
	if errors.Is(err, complement.ErrNotSolvable) {
		return nil, c.Blame(0, err).WithHint("look for the order that you want among subgroup_classes(G)")
	} else if err != nil {
		return nil, err
	}
	return presentable(c, h)
}

func complements(c *builtin.Call) ([]*group.Group, error) {
	n, err := c.Subgroup(1, 0)
	if err != nil {
		return nil, err
	}
	escape, err := groups.FindEscape(c, n, c.Group(0))
	if err != nil {
		return nil, err
	}
	if escape != nil {
		return nil, c.Blamef(1, "this subgroup is not normal: it holds %s, but not its conjugate %s",
			c.BriefPerm(escape.H), c.BriefPerm(escape.H.Conjugate(escape.G))).WithHint("normal_subgroups(G) lists those that are")
	}
	return complement.Classes(c.Ctx, c.Group(0), n)
}
