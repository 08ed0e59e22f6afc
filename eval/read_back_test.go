package eval_test

import (
	"fmt"
	"strings"
	"testing"
)

func init() {
	valueKinds = append(valueKinds, `parse("<a, b | a*b = b*a, a^3>")`, "homomorphisms(<a, b | a^2>, S3)[9]", "homomorphisms(<a | >, Z3)[2]")
}

// readBack pairs a value x with a claim about what read gives, y, from each of its exports.
var readBack = [][2]string{
	{"matrix([[2, 1], [1, 2]])", "y == x and det(y) == 3"},
	{"matrix([[1, 2], [2, 1]], 3)", "y == x and y^2 == x^2"},
	{"matrix([[0, 1, 5], [3, 0, 2]], 6)", "y == x"},
	{"matrix([[1, 0, 7]])", "transpose(y) == transpose(x)"},
	{"matrix([[1]])", "det(y) == 1"},
	{"matrix([[E(4), -1/2], [(1 - sqrt(5))/2, -2*E(7)^3 + E(7)]])", "y == x and det(y) == det(x)"},
	{"[matrix([[2, 1], [1, 2]]), matrix([[1, 2], [2, 1]])]", "y == x and det(y[2]) == -3"},
	{"<matrix([[0, 1], [2, 0]], 3), matrix([[1, 1], [0, 1]], 3)>", "group(y) == x"},
	{"<matrix([[0, E(4)], [E(4), 0]]), matrix([[0, 1], [-1, 0]])>", "group(y) == x"},
	{"matrix([[w9^3, 1], [0, 2]])", "y == x and y[1][1] == w9^3"},
	{"matrix([[1, 2], [2, 1]], GF(3))", "y == x and y[1][2]^2 == 1"},
	{"SU(3, 2)", "group(y) == x"},
	{`parse("<x, y | x^2 = y^3>")`, "abelian_invariants(y) == [0]"},
	{"presentation(S4)", "is_isomorphic(y, S4)"},
	{"<a, b | a^4, b^2 = a^2, b*a*b^-1*a>", "is_isomorphic(group(y), Q8)"},
	{"subgroup(Z3 x Z3, [[1, 2], [2, 1]])", "|group(y)| == 3"},
	{"Z4 x Z2", "is_isomorphic(group(y), x)"},
	{"U(8)", "is_isomorphic(group(y), x)"},
	{"[1, 6, 24, -7/2]", "y == x"},
	{"10^30", "y == x"},
	{"E(3) - 2*E(5)", "y == x"},
}

func TestExportsReadBack(t *testing.T) {
	u := newUser(t.TempDir())
	for _, c := range readBack {
		for _, ending := range []string{"txt", "csv", "md", "tex", "json", "g"} {
			if ending == "g" && c[0] == "U(8)" { // GAP gets residues that lie in no group of ours
				continue
			}
			script := fmt.Sprintf(`x = %s; export(x, "x.%s"); y = read("x.%[2]s"); %s`, c[0], ending, c[1])
			if got := u.enter(t.Context(), script); !strings.HasSuffix(strings.TrimSpace(got), "true") || strings.Contains(got, `in "x.`) {
				t.Errorf("%s\n%s", script, got)
			}
		}
	}
}

func TestCayleyTablesReadBack(t *testing.T) {
	u := newUser(t.TempDir())
	for _, g := range []string{"S1", "Z2", "S3", "Q8", "U(15)", "Z2 x Z4", "Z12 / <4>", "<a, b | a^4, b^2, (a*b)^2>", "<matrix([[0, -1], [1, 1]])>"} {
		for _, ending := range []string{"txt", "csv", "md", "tex", "json", "g", "html"} {
			script := fmt.Sprintf(`G = %s; export(cayley(G), "t.%s"); is_isomorphic(group(read_table("t.%[2]s")), G)`, g, ending)
			if got := u.enter(t.Context(), script); !strings.HasSuffix(strings.TrimSpace(got), "true") {
				t.Errorf("%s\n%s", script, got)
			}
		}
	}
}
