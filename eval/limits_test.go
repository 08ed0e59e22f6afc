package eval_test

import (
	"strings"
	"testing"

	"permrepl/internal/limit"
)

func TestWhatCannotFinishOrFitIsRefusedAndTheSessionSurvives(t *testing.T) {
	const manyGenerators = "[(1 2) for i in 1..300000]"
	u := newUser(t.TempDir())
	u.must(t, "kept = 7; wide = (1 10000000)")
	for input, name := range map[string]string{
		"[i for i in 1..10^12]":                               "items listed",
		"{i for i in 1..10^30}":                               "items listed",
		"gcd(3^700000, 5^500000)":                             "common factors",
		"3^700000 / 5^500000":                                 "common factors",
		"x = 2^10000; product([x for i in 1..10^5])":          "integer size",
		"L = [1]; while true { L = [table([[L]])] }":          "depth of a value",
		"L = [1]; while true { L = [table([[L, L]])] }":       "total size of a value",
		"orbit(S10, (1..10) + [1 for i in 1..200000])":        "memory",
		"set(S8) * set(S8)":                                   "products of sets",
		"G = S3; while true { G = <G, G> }":                   "generators",
		"group(" + manyGenerators + ", wide)":                 "memory",
		"group(" + manyGenerators + ")^wide":                  "memory",
		"group(" + manyGenerators + ") * wide":                "memory",
		"intersection(group(" + manyGenerators + "), <wide>)": "memory",
		"cayley_graph(group(elements(S7)))":                   "items listed",
		"unwind_type(1..4000, 1..4000)":                       "items listed",
	} {
		if _, err := u.run(t.Context(), input); !limit.Refused(err) || !strings.Contains(err.Error(), "limit on "+name) {
			t.Errorf("%s: got %v, want the limit on %s", input, err, name)
		}
	}
	u.must(t, "assert kept == 7")
}

func TestValuesThatGrowInALoopStayApart(t *testing.T) {
	newUser(t.TempDir()).must(t, `
		L = []; earlier = []
		for i in 1..200 { L = L + [i]; earlier = earlier + [L] }
		branches = [M + [0] for M in earlier]
		assert earlier == [1..i for i in 1..200]
		assert branches == [(1..i) + [0] for i in 1..200]
		assert L + [1] != L + [2]
		X = {}
		for i in 1..200 { X = union(X, {i * i mod 101}) }
		assert X == {i * i mod 101 for i in 1..200}
		assert union({1, [2], "a"}, {[2], 3}) == {1, 3, "a", [2]}
		assert [sum(1..100), sum(2..101), sum(2..102)] == [5050, 5150, 5252]
		G = stabilizer(D6, 1)
		for i in 1..1001 { G = G^(1 2 3 4 5 6 7 8) }
		assert G == stabilizer(D6, 1)^(1 2 3 4 5 6 7 8) and group(generators(G)) == G and not (2 6)(3 5) in G`)
}
