package reader

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/words"
)

// shown writes what was found so that it could be typed.
func shown(t *testing.T, found Found) string {
	switch {
	case found.Presented != nil:
		return words.PresentationText(found.Presented.Names, found.Presented.Relations)
	case found.Data == nil:
		return summary(found.Result)
	}
	text, err := value.Source(t.Context(), found.Data)
	if err != nil {
		t.Error(err)
	}
	return text
}

var otherReadings = map[string][]string{
	"matrix([[0, 1], [2, 0]], 3)": {
		"[[0, 1], [2, 0]] * One(Integers mod 3)", "matrix([[0, 1], [-1, 0]], 3)", `{"rows": [[0, 1], [2, 0]], "modulus": 3}`,
		"[ [ ZmodnZObj( 0, 3 ), ZmodnZObj( 1, 3 ) ],\n  [ ZmodnZObj( 2, 3 ), ZmodnZObj( 0, 3 ) ] ]", "0;1\n2;0\n\"# permrepl: matrices modulo 3\";",
	},
	"matrix([[0, -1], [1, 1/2]])": {
		"[[0, -1], [1, 1/2]]", "0 -1\n1 1/2", "A turn\n\n0,-1,,\n\"1\",\"1/2\",,\n,,,", "0\t−1\n1\t1/2", "m := 1/2 * [[0, -2],\n [2, 1]];",
		`A = \begin{pmatrix} 0 & -1 \\ 1 & \frac{1}{2} \end{pmatrix}`, "-[[0, 1], [-1, -2^-1]]",
	},
	"[matrix([[E(4), 0], [0, -E(4)]]), matrix([[0, 1], [-1, 0]])]": {
		"Group([ [ [ E(4), 0 ], [ 0, -E(4) ] ], [ [ 0, 1 ], [ -1, 0 ] ] ])",
		"z := E(4);;\na := [[z, 0], [0, z^3]];;\nb := [[0, 1], [-1, 0]];;\nG := Group(a, b);",
		"return rec(size := 8, generators := [[[Sqrt(-1), 0], [0, -i]], [[0, 1], [-1, 0]]]);", "E(4) 0\n0 -E(4)\n\n0 1\n-1 0",
	},
	"matrix([[primitive_element(GF(4))^1, 0], [1, primitive_element(GF(4))^2]], GF(4))": {
		"[ [ Z(2^2), 0*Z(2) ], [ Z(2)^0, Z(2^2)^2 ] ]", "ImmutableMatrix(GF(4), [[Z(2,2), 0], [1, Z(4) + 1]])", "[[1, 0], [Z(4)^-1, Z(4)]] * Z(4)",
		"1 4 2 2\n20\n13\n", "# a comment\nmatrix field=4 rows=2 cols=2\n2\n013", "6 4 2 2\n2 0\n1\n3",
	},
	"[matrix([[0, 1]], GF(11)), matrix([[10]], GF(11))]": {"3 11 1 2\n0 1\n5 11 1 1\n-12", "matrix field=11 rows=1 cols=2\n0 1\nmatrix field=11 rows=1 cols=1\n10"},
	"matrix([[0, -1, 3], [2, 2, 5]])":                    {"integer matrix rows=2 cols=3\n0 -1 3\n2 2 5\n"},
	"<a, b | a^2, b^3, (a*b)^5>": {
		"<a, b | a^2, b^3, (a*b)^5>", "A5\nG = ⟨a, b | a² = b³ = (ab)⁵ = 1⟩", `$\langle a, b \mid a^2, b^{3}, (ab)^5 = e \rangle$`,
		"G<a,b>:=Group<a,b|a^2,b^3,\n(a*b)^5>;", "Finitely presented group < a, b | a^2, b^3, (a*b)^5 >", "\"<a, b : a^2, b^3, (ab)^5>\"",
		"F := FreeGroup(\"a\", \"b\");;\nG := F / [F.1^2, F.2^3, (F.1*F.2)^5];",
		"f := FreeGroup([\"a\", \"b\"]);; x := f.1;; y := f.2;;\nrels := [x^2, y^3, (x*y)^5];;\ng := f / rels;",
		`{"generators": ["a", "b"], "relators": ["a^2", "b^3", "(a*b)^5"]}`,
	},
	"<a, b | a*b*a^-1*b^-1, b*a*b^-1 = a*b^2>": {"<a, b | [a, b], a^b = ab^2>"},
	"<a, b | a^-1*b^-1*a*b, b^-1*a*b>":         {"Group<a, b | (a, b), a^b>", `F := FreeGroup("a", "b"); F / [Comm(a, b), a^b];`},
	"<f1, f2 | f1*f2^-2>":                      {"F := FreeGroup(2); G := F / [F.1 * F.2^-2];"},
	"[1, 6, 24]":                               {"[1, 6, 24]", "1\n6\n24"},
	`{"a": [1, 5], "b": {2, 7}}`:               {`{"a": [1, 5], "b": {2, 7}}`},
	"[(1 2) ()] on 2":                          {"[[2, 1], [1, 2]]"},
}

func TestOtherReadings(t *testing.T) {
	for want, texts := range otherReadings {
		for _, text := range texts {
			if found, err := Read(t.Context(), text, perm.RightToLeft, 1); err != nil || shown(t, found) != want || found.Notes != nil {
				t.Errorf("%q: got %s, %v, %v; want %s", text, shown(t, found), found.Notes, err, want)
			}
		}
	}
}

var otherRefusals = map[string]string{
	"[[1, 0], [0]] * Z(3)":                      "",
	"[[Z(6), 0], [0, 1]]":                       "column 3",
	"[[Z(2), 0], [0, Z(3)]]":                    "",
	"[[Z(5), 0], [0, E(4)]]":                    "E(4) is not in GF(5)",
	"[[Z(5), 0], [0, 1/5]]":                     "1/5 is not in GF(5)",
	"[[E(4), x], [0, 1]]":                       "column 9: expected a number",
	"1 3 2 2\n01\n2":                            "announces 2 x 2 entries, but there are 3",
	"1 3 2 2\n01\n30":                           "line 3, column 1: 3 is no element of GF(3)",
	"1 3 2 2\n01\n20\n11":                       "more entries",
	"a := [[E(4)]]; G := Group(a, a^2);":        "only numbers",
	"<a, b | a^2, c^3>":                         `column 14: "c" is no word in the generators a, b`,
	"<a, a | a^2>":                              "named twice",
	"<a | a^2>\n<b | b^3>":                      "more than one presentation",
	"<a, b | ((ab)^9999)^9999>":                 "limit",
	"F := FreeGroup(2); G := F / [F.1^2, F.3];": "no generator number 3",
	"n/a,-1\n1,0":                               "line 1, column 1: expected a number",
	"-1,(1)\n1,0":                               "column 4: a spreadsheet may mean",
	",-1,0\n1,0,0\n0,0,1":                       "line 1",
	"a := [[E(4)]];" + strings.Repeat("a := [a, a, a, a];", 40): "limit",
	"[1, 1, 2]":                           "twice",
	"2 1 3\n1 1 2\n3 2 1":                 "twice",
	"0 1\n1 0":                            "points start at 1",
	"name,p1,p2,p3\na,#REF!,3,1\nb,2,1,3": "#REF!",
	"(1 2)\nand another\n(3 4)":           "expected a permutation",
}

func TestOtherRefusals(t *testing.T) {
	for text, want := range otherRefusals {
		if found, err := Read(t.Context(), text, perm.RightToLeft, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, %v; want an error with %q", text, found, err, want)
		}
	}
}

// Faulty permutations keep their errors, and do not turn into other data.
func TestReadRefusesWhatParseDoes(t *testing.T) {
	for text := range refusals {
		if found, err := Read(t.Context(), text, perm.RightToLeft, 1); err == nil && !strings.HasPrefix(text, `{"`) && text != "[[(1,2),(3,4)], [(1,3)]]" {
			t.Errorf("%.40q: got %v", text, found)
		}
	}
}

// FuzzRead checks that any text gives something, or an error with a place.
func FuzzRead(f *testing.F) {
	for _, texts := range otherReadings {
		for _, text := range texts {
			f.Add(text)
		}
	}
	for text := range otherRefusals {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		_, err := Read(ctx, text, perm.RightToLeft, 1)
		if _, placed := errors.AsType[*Error](err); err != nil && !placed && ctx.Err() == nil {
			t.Fatal(err)
		}
	})
}
