package eval_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestExportedGroupsReadBackWithTheirDegree(t *testing.T) {
	u := newUser(t.TempDir())
	for _, extension := range []string{"txt", "csv", "md", "tex", "json", "g"} {
		for _, g := range []string{"stabilizer(S4, 4)", "subgroup(S12, (1 2))", "subgroup(S3, ())", "M11", "stabilizer(Q8, 1)"} {
			input := fmt.Sprintf(`G = %s; export(G, "g.%s"); H = group(read("g.%[2]s")); [H == G, degree(H) == degree(G)]`, g, extension)
			if shown := u.must(t, input); shown != "note: wrote g."+extension+"\n[true, true]" {
				t.Errorf("%s shows %s", input, shown)
			}
		}
	}
}

func TestExportsSayInWhichOrderTheirProductsWereTaken(t *testing.T) {
	u := newUser(t.TempDir())
	u.must(t, ":set compose left-to-right\nT = cayley(S3); G = cayley_graph(S3); W = [word(S3, (1 3))]\n:set compose right-to-left")
	says := func(x, extension string) bool {
		u.must(t, fmt.Sprintf(`export(%s, "x.%s")`, x, extension))
		text, _ := os.ReadFile(filepath.Join(u.folder, "x."+extension))
		return strings.Contains(string(text), "left-to-right") && !strings.Contains(string(text), "right-to-left")
	}
	for _, extension := range []string{"txt", "csv", "md", "tex", "json", "html", "g", "dot", "svg"} {
		for _, x := range []string{"T", "W", "G"} {
			if (x == "G" || extension != "dot" && extension != "svg") && !says(x, extension) {
				t.Errorf("%s as .%s does not say its order", x, extension)
			}
		}
	}
	if u.must(t, ":set compose left-to-right"); says("cayley(Z4)", "csv") {
		t.Error("sums of residues are given an order")
	}
}

func TestGAPIsGivenValuesThatLieInTheirGroups(t *testing.T) {
	u := newUser(t.TempDir())
	for _, c := range [][2]string{
		{"[(A B), (C D)]", "[(1,2), (3,4)]"},
		{"[Z4, Z4(2), 1 + subgroup(Z4, 2)]", "[Group([(1,2,3,4)]), (1,3)(2,4), RightCoset(Group([(1,3)(2,4)]), (1,2,3,4))]"},
		{"[C4 / center(D4), D4 / center(D4)]", "[Group([(1,4)(2,3)]), Group([(1,4)(2,3), (1,2)(3,4)])]"},
		{"U5(2) * subgroup(U5, 4)", "RightCoset(Group([ZmodnZObj(4, 5)]), ZmodnZObj(2, 5))"},
		{"presentation(C3)", `CallFuncList(F -> F / [F.1^3], [FreeGroup("a")])`},
	} {
		u.must(t, `export(`+c[0]+`, "x.g")`)
		if got := contents(t, filepath.Join(u.folder, "x.g")); !strings.HasSuffix(got, "data := "+c[1]+";\n") {
			t.Errorf("%s is exported as %s", c[0], got)
		}
	}
	said := u.enter(t.Context(), `export(isomorphism(S3, <matrix([[0, -1], [1, -1]]), matrix([[0, 1], [1, 0]])>), "x.g")`)
	if !strings.Contains(said, "would reverse products") {
		t.Errorf("a map from permutations to matrices is exported: %s", said)
	}
}
