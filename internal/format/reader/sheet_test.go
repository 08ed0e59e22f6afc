package reader

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

var sheets = map[string][]string{
	"[e a b] [e a b] [[e a b] [a b e] [b e a]]": {
		"*,e,a,b\ne,e,a,b\na,a,b,e\nb,b,e,a\n",
		"sep=;\nThe group C3;;;;\n;;;;\n;;e;a;b;\n;e;e;a;b;\n\n;a;a;b;e;\n;\"b\";b;e;a;\n;;;;\n",
		"\te\ta\tb\ne\te\ta\tb\na\ta\tb\te\nb\tb\te\ta",
		"   e a b\ne  e a b\na  a b e\nb  b e a",
		"Cayley table of C3\n*  e a b\n +------\ne| e a b\na| a b e\nb| b e a\n# from Sage",
		"∘ │ e  a  b\n──┼────────\ne │ e  a  b\na │ a  b  e\nb │ b  e  a",
		"<!-- permrepl: a*b, b first -->\n\n| \\* | e | a | b |\n| --- | :-: | --- | --- |\n| **e** | e | a | b |\n| **a** | a | b | e |\n| **b** | b | e | a |",
		"Table 2, from the book\nx, e, a, b\ne, e, a, b\na, a, b, e\nb, b, e, a",
		"\\begin{tabular}{c|*{3}{c}}\n{*} & $e$ & $\\textit{a}$ & b \\\\\n\\hline\ne & e & a & b \\\\ a & a & b & e \\\\ b & b & e & a \\\\\n\\end{tabular}",
		"<table><tr><th></th><th>e</th><th>a</th><th>b</th></tr><tr><th>e</th><td>e</td><td><i>a</i></td><td>b</td></tr>" +
			"<tr><th>a</th><td>a</td><td>b</td><td>e</td></tr><tr><th>b</th><td>b</td><td>e</td><td>a</td></tr></table>",
		`{"title": "", "column_heads": ["e", "a", "b"], "row_heads": ["e", "a", "b"], "rows": [["e", "a", "b"], ["a", "b", "e"], ["b", "e", "a"]]}`,
	},
	"[] [] [[0 1 2] [1 2 0] [2 0 1]]": {
		"3\n0 1 2\n1 2 0\n2 0 1", "0,1E+00,2\n1,2,0\n2,0,1", "0.0,1.0,2.0\n1.0,2.0,0.0\n2.0,0.0,1.0", "0,00;1,00;2,00\n1,00;2,00;0,00\n2,00;0,00;1,00", "Addition modulo three\n0 1 2\n1 2 0\n2 0 1",
		"gap> MultiplicationTable(G);\n[ [ 0, 1, 2 ], [ 1, 2, 0 ],\n  [ 2, 0, 1 ] ]", "T = {{0, 1, 2}, {1, 2, 0}, {2, 0, 1}};",
	},
	"[] [] [[0 1] [1 0]]":                                      {"2\n0 1\n1 0", "0,1\n1,0"},
	"[e] [e] [[e]]":                                            {"*,e\ne,e", ",e\ne,e"},
	"[e a] [] [[e a] [a e]]":                                   {"e a\ne a\na e"},
	"[] [e a] [[e a] [a e]]":                                   {"e | e a\na | a e"},
	"[1 -1] [1 -1] [[1 -1] [-1 1]]":                            {"×;1;−1\n1;1;'-1\n−1;-1;1"},
	"[() (1 2)] [() (1 2)] [[() (1 2)] [(1 2) ()]]":            {"* | ()  (1 2)\n() | ()  (1 2)\n(1 2) | (1 2)  ()", "* right-to-left,(),(1 2)\n(),(),(1 2)\n(1 2),(1 2),()"},
	"[H 1 + H] [H 1 + H] [[H 1 + H] [1 + H H]]":                {"+     | H      1 + H\nH     | H      1 + H\n1 + H | 1 + H  H"},
	"[name order why] [] [[S3 6 ] [Q8 8 a, b] [A5 60 simple]]": {"name,order,why\nS3,6,\nQ8,8,\"a, b\"\nA5,60,simple"},
}

func TestSheets(t *testing.T) {
	for want, texts := range sheets {
		for _, text := range texts {
			if s, err := ParseTable(t.Context(), text); err != nil || fmt.Sprint(s.ColumnHeads, s.RowHeads, s.Rows) != want || s.Notes != nil {
				t.Errorf("%q: got %q, %v; want %s", text, s, err, want)
			}
		}
	}
}

func TestRemarksBesideASheet(t *testing.T) {
	for _, text := range []string{"*,e,a,Remarks\ne,e,a,checked\na,a,e,checked", "*;e;a;notes\ne;e;a;\na;a;e;order 2"} {
		if s, err := ParseTable(t.Context(), text); err != nil || fmt.Sprint(s.ColumnHeads, s.Rows) != "[e a] [[e a] [a e]]" || len(s.Notes) != 1 {
			t.Errorf("%q: got %q, %v", text, s, err)
		}
	}
}

func TestFaultySheets(t *testing.T) {
	for text, want := range map[string]string{
		"\n\n":                                     "holds no table",
		"0 1 2 3\n1 2 3\n2 3 0 1\n3 0 1 2":         "line 2, column 1: this row has 3 cells, but most have 4",
		"0 1 2 3\n1 2 3 0\n2 3 0 1\n3 0 1":         "line 4, column 1: this row has 3 cells",
		"0,1,2,3,3\n1,2,3,0\n2,3,0,1\n3,0,1,2":     "line 1, column 1: this row has 5 cells",
		"*,e,a,b\ne,e,a,b\na,a,#REF!,e\nb,b,e,a":   "line 3, column 1: a cell of this row holds #REF!",
		"[[0, 1], [1]]":                            "column 10: this row has 1 cells",
		`{"rows": [[0]], "row_heads": ["a", "b"]}`: "none that fit",
	} {
		if s, err := ParseTable(t.Context(), text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, %v; want an error with %q", text, s, err, want)
		}
	}
}

// FuzzParseTable checks that any text gives a rectangle that fits its heads, or an error with a place.
func FuzzParseTable(f *testing.F) {
	for _, texts := range sheets {
		for _, text := range texts {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, err := ParseTable(t.Context(), text)
		if _, placed := errors.AsType[*Error](err); placed {
			return
		}
		if err != nil || len(s.Rows) == 0 || s.RowHeads != nil && len(s.RowHeads) != len(s.Rows) {
			t.Fatalf("got %q, %v", s, err)
		}
		for _, row := range s.Rows {
			if len(row) != len(s.Rows[0]) || s.ColumnHeads != nil && len(row) != len(s.ColumnHeads) {
				t.Fatalf("got %q", s)
			}
		}
	})
}
