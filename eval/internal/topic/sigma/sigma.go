package sigma

import (
	"cmp"
	"fmt"
	"strconv"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/note"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/count/sigma"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

const longCycleDetails = "s is an n-cycle on 1..n, or the degree n, which stands for (1 2 … n)."

func sigmaBuiltins() []builtin.Builtin {
	degree := param.Required("n", param.Positive.Within(limit.Degree.Advising("take a shorter cycle")))
	cycle := param.Required("s", param.Either("a degree or a cycle", degree.Type, param.Perm))
	return []builtin.Builtin{{
		Name: "Q", Notes: note.NoGroup, Aliases: []string{"sigma_class_count"}, Params: param.List{degree},
		Summary:  "The number of classes of S(n) under an n-cycle s, where a and b are alike if a = s^k * b * s^l.",
		Details:  "This is OEIS A002619. It is exact, also for n in the millions.",
		Examples: []builtin.Example{{"Q(12)", "3326788"}, {"digits(Q(1000))", "2562"}},
		Run:      func(c *builtin.Call) (value.Value, error) { return result.Big(sigma.Count(c.Ctx, c.Int(0))) },
		Explain:  explainSigmaCount,
	}, {
		Name: "sigma_h", Params: param.List{degree, param.Required("k", param.Positive)},
		Summary:  "h(n, k) for a divisor k of n: the number of classes of size k*n, divided by phi(n/k).",
		Examples: []builtin.Example{{"sigma_h(12, 4)", "39"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			if err := checkDivides(c, 1); err != nil {
				return nil, err
			}
			return result.Big(sigma.H(c.Ctx, c.Int(0), c.Int(1)))
		},
		Explain: explainSigmaH,
	}, {
		Name: "sigma_tau", Params: param.List{degree, param.Required("k", param.Positive), param.Required("r", param.Positive)},
		Summary:  "How many vertices [r, l] of sigma_graph(n) lie below [k, k], where r divides k and k divides n.",
		Examples: []builtin.Example{{"sigma_tau(12, 6, 1)", "4"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			if err := cmp.Or(checkDivides(c, 1), checkDivides(c, 2)); err != nil {
				return nil, err
			}
			return value.NewInt(sigma.Tau(c.Int(0), c.Int(1), c.Int(2))), nil
		},
	}, {
		Name: "sigma_matrix", Params: param.List{degree},
		Summary:  "The matrix M: for each divisor k of n, phi(n/k), h(n, k) and the number of classes of size k*n.",
		Examples: []builtin.Example{{"sigma_matrix(12)", ""}, {"sum(rows(sigma_matrix(6))[4])", "24"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			columns, err := sigma.Matrix(c.Ctx, c.Int(0))
			return result.Value(sigmaMatrix(c.Int(0), columns), err)
		},
		Explain: explainSigmaCount,
	}, {
		Name: "sigma_graph", Params: param.List{degree},
		Summary:  "The graph on the n pairs [k, l] with k = gcd(l, n), with an edge to [p*k, p*l mod n] for each prime p in n/k.",
		Details:  "The remainder 0 is written n, so the top is [n, n].",
		Examples: []builtin.Example{{"sigma_graph(12)", ""}, {"vertices(sigma_graph(4))", "[[1, 1], [1, 3], [2, 2], [4, 4]]"}},
		Run:      sigmaGraph,
	}, {
		Name: "sigma_equivalent", Params: param.List{param.Required("a", param.Perm), param.Required("b", param.Perm), cycle},
		Summary:  "Whether a = s^k * b * s^l for some k and l.",
		Details:  longCycleDetails,
		Examples: []builtin.Example{{"sigma_equivalent((1 2), (3 4), 5)", "true"}, {"sigma_equivalent((1 2), (), (1 3 5 2 4))", "false"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			s, err := cycleArgument(c, 2)
			if err != nil {
				return nil, err
			}
			_, _, alike := s.Shifts(c.Perm(0), c.Perm(1))
			return value.Bool(alike), nil
		},
		Explain: explainSigmaEquivalent,
	}, {
		Name: "sigma_class", Answer: builtin.Bare, Params: param.List{param.Required("a", param.Perm), cycle},
		Summary:  "The set of all s^k * a * s^l.",
		Details:  longCycleDetails,
		Examples: []builtin.Example{{"sigma_class((1 2), 3)", "{(2 3), (1 2), (1 3)}"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			s, err := cycleArgument(c, 1)
			if err != nil {
				return nil, err
			}
			class, err := s.Class(c.Ctx, c.Perm(0))
			return result.Of(class, err, value.PermSet)
		},
	}, {
		Name: "sigma_classes", Params: param.List{cycle},
		Summary:  "All the classes of S(n) under the n-cycle s, by their least elements.",
		Details:  longCycleDetails,
		Examples: []builtin.Example{{"[len(c) for c in sigma_classes(4)]", "[4, 16, 4]"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			s, err := cycleArgument(c, 0)
			if err != nil {
				return nil, err
			}
			classes, err := s.Classes(c.Ctx)
			return result.List(classes, err, value.PermSet)
		},
	}}
}

// checkDivides checks that argument i divides the one before it.
func checkDivides(c *builtin.Call, i int) error {
	n := c.Int(i - 1)
	if n%c.Int(i) == 0 {
		return nil
	}
	err := c.Blamef(i, "%s does not divide %d", c.Brief(c.Arg(i)), n)
	if n > limit.Degree.Max {
		return err
	}
	return err.WithHint("the divisors of %d are %s", n, c.Brief(value.IntList(arith.DivisorsInt(n))))
}

// cycleArgument returns argument i as a long cycle, once it has checked that the permutations before it fit its degree.
func cycleArgument(c *builtin.Call, i int) (sigma.Cycle, error) {
	var s sigma.Cycle
	ok := true
	if value.IsPerm(c.Arg(i)) {
		s, ok = sigma.NewCycle(c.Perm(i))
	} else {
		s = sigma.Standard(c.Int(i))
	}
	if !ok {
		n := c.Perm(i).Extent()
		return s, c.Blamef(i, "%s is not one cycle through all of 1..%d", c.Brief(c.Arg(i)), n).
			WithHint("give such a cycle, or just the degree: %d", n)
	}
	return s, CheckFit(c, i, s.Degree())
}

// CheckFit checks that the first count arguments are permutations of 1..n.
func CheckFit(c *builtin.Call, count, n int) error {
	for i := range count {
		if extent := c.Perm(i).Extent(); extent > n {
			return c.Blamef(i, "%s moves %d, which is outside 1..%d", c.Brief(c.Arg(i)), extent, n)
		}
	}
	return nil
}

func sigmaMatrix(n int, columns []sigma.Column) *value.Table {
	return &value.Table{
		Title:    fmt.Sprintf("matrix M for n = %d", n),
		RowHeads: value.Texts([]string{"k", "phi(n/k)", "h(n, k)", "classes"}),
		Height:   4, Width: len(columns),
		Cell: func(row, column int) value.Value {
			m := columns[column]
			return [...]value.Int{value.NewInt(m.K), value.NewInt(m.Phi), value.NewBig(m.H), value.NewBig(m.Classes)}[row]
		},
	}
}

// sigmaGraph puts a vertex [k, l] at the level that counts the prime factors of k, so that each arc rises by one.
func sigmaGraph(c *builtin.Call) (value.Value, error) {
	n := c.Int(0)
	if err := limit.SigmaGraph.Check(n); err != nil {
		return nil, c.Blame(0, err)
	}
	vertices, arcs := sigma.Graph(n)
	g := &value.Graph{Title: fmt.Sprintf("sigma graph of %d", n), Hasse: true}
	for _, v := range vertices {
		g.Nodes = append(g.Nodes, value.Node{
			Value: value.IntList([]int{v.K, v.L}),
			Label: fmt.Sprintf("%d,%d", v.K, v.L),
			Note:  fmt.Sprintf("k = %d, l = %d", v.K, v.L),
		})
	}
	for _, arc := range arcs {
		g.Edges = append(g.Edges, value.Edge{From: arc.From, To: arc.To})
		g.Nodes[arc.To].Level = g.Nodes[arc.From].Level + 1
	}
	g.Levels = make([]string, g.Nodes[n-1].Level+1)
	for i, v := range vertices {
		switch caption := &g.Levels[g.Nodes[i].Level]; {
		case v.L != v.K:
		case *caption == "":
			*caption = "k = " + strconv.Itoa(v.K)
		default:
			*caption += ", " + strconv.Itoa(v.K)
		}
	}
	return g, c.Ctx.Err()
}
