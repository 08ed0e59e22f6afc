package grammar

import (
	"fmt"
	"strings"
	"testing"
)

// sketch writes a node with all its grouping made plain.
func sketch(node interface{ Where() Span }) string {
	switch n := node.(type) {
	case *Show:
		return sketch(n.Value) + silence(n.Silent)
	case *Assign:
		return n.Name.Text + " := " + sketch(n.Value) + silence(n.Silent)
	case *Define:
		return fmt.Sprintf("def %s(%s) %s", n.Name.Text, sketchAll(n.Params), sketch(n.Body))
	case *For:
		return fmt.Sprintf("for %s %s {%s}", sketch(n.Pattern), sketch(n.Items), sketchAll(n.Body))
	case *While:
		return fmt.Sprintf("while %s {%s}", sketch(n.Condition), sketchAll(n.Body))
	case *If:
		return fmt.Sprintf("if %s {%s} {%s}", sketch(n.Condition), sketchAll(n.Then), sketchAll(n.Else))
	case *Break:
		return "break"
	case *Assert:
		return "assert " + sketch(n.Condition)
	case *Command:
		return fmt.Sprintf(":%s %q", n.Name, n.Argument)
	}
	if text, ok := sketchProgram(node); ok {
		return text
	}
	if text, ok := sketchCourse(node); ok {
		return text
	}
	return sketchExpr(node.(Expr))
}

func sketchExpr(e Expr) string {
	switch n := e.(type) {
	case *Number:
		return n.Value.String()
	case *Text:
		return fmt.Sprintf("%q", n.Value)
	case *Bool:
		return fmt.Sprint(n.Value)
	case *Name:
		return n.Text
	case *Numeral:
		return "#" + n.Digits
	case *Cycles:
		text := "c"
		for _, factor := range n.Factors {
			if factor.Exprs != nil {
				text += "(" + sketchAll(factor.Exprs) + ")"
			} else {
				text += fmt.Sprint(factor.Points)
			}
		}
		return text
	case *OneLine:
		return "line(" + sketchAll(n.Images) + ")"
	case *Collection:
		if n.Spread {
			return "spread" + sketchAll(n.Items)
		}
		return bracket(n.Kind, sketchAll(n.Items))
	case *Comprehension:
		return bracket(n.Kind, sketch(n.Item)+sketchClauses(n.Clauses))
	case *Unary:
		return fmt.Sprintf("(%s %s)", n.Op, sketch(n.Operand))
	case *Binary:
		return fmt.Sprintf("(%s %s %s)", sketch(n.Left), signOf(n), sketch(n.Right))
	case *Call:
		return fmt.Sprintf("call(%s: %s)", sketch(n.Callee), sketchAll(n.Args))
	case *Index:
		return fmt.Sprintf("at(%s: %s)", sketch(n.List), sketch(n.Position))
	case *Lambda:
		return fmt.Sprintf("fn(%s: %s)", sketchAll(n.Params), sketch(n.Body))
	case *Map:
		return fmt.Sprintf("map(%s, %s: %s)", sketch(n.Source), sketch(n.Target), sketchAll(n.Rules))
	case *Arrow:
		return fmt.Sprintf("(%s to %s)", sketch(n.From), sketch(n.To))
	case *Conditional:
		return fmt.Sprintf("(%s ? %s : %s)", sketch(n.Condition), sketch(n.Then), sketch(n.Else))
	}
	panic(fmt.Sprintf("no sketch of %T", e))
}

func sketchAll[N interface{ Where() Span }](nodes []N) string {
	var parts []string
	for _, n := range nodes {
		parts = append(parts, sketch(n))
	}
	return strings.Join(parts, ", ")
}

func silence(silent bool) string {
	if silent {
		return ";;"
	}
	return ""
}

func bracket(kind Brackets, text string) string {
	return "[{<"[kind:kind+1] + text + "]}>"[kind:kind+1]
}

type reading struct{ text, want string }

func checkReadings(t *testing.T, readings []reading) {
	t.Helper()
	for _, r := range readings {
		script, err := Parse(&Source{"test", r.text})
		if err != nil {
			t.Errorf("%q: %v", r.text, err)
		} else if got := sketchAll(script.Statements); got != r.want {
			t.Errorf("%q\n got %s\nwant %s", r.text, got, r.want)
		}
	}
}

var operatorReadings = []reading{
	{"1 + 2 * 3 - 4", "((1 + (2 * 3)) - 4)"},
	{"-2^2; 2^3^2; a^-1*b; -7 mod 3", "(-x (2 ^ 2)), (2 ^ (3 ^ 2)), ((a ^ (-x 1)) * b), ((-x 7) mod 3)"},
	{"not a in b or c and d not in e", "((not (a in b)) or (c and (d not in e)))"},
	{"1..n+1 == L; ~a(3)", "((1 .. (n + 1)) == L), (~ call(a: 3))"},
	{"n!==6; n! == 6; n!=6; 30! - 1", "((! n) == 6), ((! n) == 6), (n != 6), ((! 30) - 1)"},
	{"|G| * |H| / ||L| - 1|", "(((|x| G) * (|x| H)) / (|x| ((|x| L) - 1)))"},
	{"<a,b>==G; <(12)><=S3; H < <a>; <a>>=H; |<a>|>2", "(<a, b> == G), (<#12> <= S3), (H < <a>), (<a> >= H), ((|x| <a>) > 2)"},
	{"<g for g in G if order(g) > 2> == G", "(<g for g G if (call(order: g) > 2)> == G)"},
	{"|<g for g in G if |g| >= 2>|", "(|x| <g for g G if ((|x| g) >= 2)>)"},
	{"x -> y -> x + y; (x, y) -> x; () -> 1", "fn(x: fn(y: (x + y))), fn(x, y: x), fn(: 1)"},
	{"if a then {1} else if b then 2 else {3}", "(a ? {1} : (b ? 2 : {3}))"},
	{"[if a then 1 else 2 for a in L if b]", "[(a ? 1 : 2) for a L if b]"},
	{"{}; <>; [-1/2]; <()>; [[<(1 2)>], []]", "{}, <>, [((-x 1) / 2)], <c[]>, [[<c[1 2]>], []]"},
	{"[1..3]; {1..3}; [(1..3)]; [[1..3]]; [1..2, 3..4]", "(1 .. 3), spread(1 .. 3), [(1 .. 3)], [(1 .. 3)], [(1 .. 2), (3 .. 4)]"},
	{"[(a)..(b)]; p[2,3,1]; p[2]; L[1][i]; p[i, 1](2)", "(a .. b), line(2, 3, 1), at(p: 2), at(at(L: 1): i), call(line(i, 1): 2)"},
	{`"a\"\\\n\u{e9}\alpha\u{x}"; 010; true`, `"a\"\\\né\\alpha\\u{x}", 10, true`},
}

var cycleReadings = []reading{
	{"(134)(25); (1 3 4) (2,5); (12); (10); (3); ()", "c[1 3 4][2 5], c[1 3 4][2 5], #12, 10, #3, c[]"},
	{"(1 2)(10)(3); (12)(3); (1)(10); (11)(1 2)", "c[1 2][10][3], c[1 2][3], c[1][10], c[11][1 2]"},
	{"(i, i+1)(1 2)(k); (1 2)(i, j)(3 4)", "c(i, (i + 1))[1 2](k), c[1 2](i, j)[3 4]"},
	{"a(3); (a*b)(3); Q(12); order((12)); gcd(4,6)", "call(a: 3), call((a * b): 3), call(Q: 12), call(order: #12), call(gcd: 4, 6)"},
	{"((1 2))(1); (12345678901234567890123)", "call(c[1 2]: 1), 12345678901234567890123"},
	{"[(1,2)\n(3,4)]\n(1 2)\n(3 # c\n4)", "[c[1 2][3 4]], c[1 2], c[3 4]"},
}

var statementReadings = []reading{
	{"", ""},
	{"#!/usr/bin/env permrepl\n\n;x = 1;; y := 2\r\nf(a, b) = a\rg() = 1;;", "x := 1;;, y := 2, def f(a, b) a, def g() 1"},
	{"x = 1 +\n\n2\nG = <a,\nb>\n|G|", "x := (1 + 2), G := <a, b>, (|x| G)"},
	{"for x in {1} {\n a\n b; break }", "for x {1} {a, b, break}"},
	{"while true\n{ {1} }\nassert x", "while true {{1}}, assert x"},
	{"if a { 1 }\n# why\nelse if b { 2 } else { 3 }\n4", "if a {1} {if b {2} {3}}, 4"},
	{"f(n) =\n if n < 2\n then n\n else 1\n2", "def f(n) ((n < 2) ? n : 1), 2"},
	{":set compose left-to-right # c\n?order; :load \"a;b\"; if a { :vars }", `:set "compose left-to-right", :help "order", :load "\"a;b\"", if a {:vars ""} {}`},
	{":time for x in L { a; b }\n?", `:time "for x in L { a; b }", :help ""`},
}

var pastedReadings = []reading{
	{"σ ∘ τ·ρ × G; σ⁻¹(3); σ^−1; (123)²; aⁿ", "(((σ ∘ τ) * ρ) × G), call((σ ^ (-x 1)): 3), (σ ^ (-x 1)), (#123 ^ 2), (a ^ n)"},
	{"⟨σ⟩ ≤ S₄ and σ ∉ 𝐺 and ϕ ≠ S_4", "(((<σ> <= S4) and (σ not in G)) and (φ != S_4))"},
	{"\ufeff(1\u00a02\u20093); “a”; （1，2）; 1\u200b2", `c[1 2 3], "a", c[1 2], 12`},
	{"gap> g := Group( [ ( 1, 2), ( 1,1\\\n0) ] );;\ngap> f((1,2),\n> (3,4));;\nassert g", "g := call(Group: [c[1 2], c[1 10]]);;, call(f: c[1 2], c[3 4]);;, assert g"},
	{"gap> g := S;\n<permutation group with 2 generators>\ngap> Size(g);\n24\nh", "g := S, call(Size: g), h"},
	{"gap> a;\nGroup([ (1,2),\n  (3,4) ])\nb := 2\ngap> c;;\n5", "a, b := 2, c;;, 5"},
	{"permrepl R→L> f(1,\n         ...> 2)\n╭─╮\n│1│\npermrepl L-R> b\n(1 2)", "call(f: 1, 2), b"},
	{"gap> a := (1,2)\n> (3,4);\nb = (1,2)\n(3,4);", "a := c[1 2][3 4], b := c[1 2], c[3 4]"},
	{"permrepl 1.0 · :help\n  try(this)\npermrepl R→L> t\n * │ ()\n───┼───\n() │ ()\nx", "t, x"},
	{"permrepl R→L> a\n1\npermrepl R→L>\nright to left: in a*b, b acts first", "a"},
	{"a ∈\u0338 b and a =\u0338 b; (1 2)(3 4)^2; ((12)(23))^2", "((a not in b) and (a != b)), (c[1 2][3 4] ^ 2), (c[1 2][2 3] ^ 2)"},
	{"a := ( 1, 2)\n( 3, 4, 5, 6, 7, 8, 9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26);",
		"a := c[1 2][3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26]"},
	{"gap > 3", "(gap > 3)"},
}

func TestOperators(t *testing.T)  { checkReadings(t, operatorReadings) }
func TestCycles(t *testing.T)     { checkReadings(t, cycleReadings) }
func TestStatements(t *testing.T) { checkReadings(t, statementReadings) }
func TestPastedText(t *testing.T) { checkReadings(t, pastedReadings) }

func TestSpans(t *testing.T) {
	script, err := Parse(&Source{"test", "gap> x := (a +\n> 1) * [1, # one\n> 2];; # two"})
	if err != nil {
		t.Fatal(err)
	}
	assign := script.Statements[0].(*Assign)
	got := []string{script.Source.Slice(assign.Span), script.Source.Slice(assign.Value.(*Binary).Left.Where())}
	for _, c := range script.Comments {
		got = append(got, script.Source.Slice(c))
	}
	if want := "x := (a +\n  1) * [1, # one\n  2]|(a +\n  1)|# one|# two"; strings.Join(got, "|") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// TestLongListsReadAsShortOnes covers the lexer's folding of items, which only a long statement gets.
func TestLongListsReadAsShortOnes(t *testing.T) {
	const copies = 200
	items := `-1/2, (1 2)(i, j), [3, [a..b], "t"], {x for x in L}, <a, b>, f(1, 2)[p[2, 1]], (x, y) -> x, ` +
		"if a then b else c, 1" + strings.Repeat("+1", longestShape) + ", |G|"
	short, err := Parse(&Source{"test", "[" + items + "]"})
	if err != nil {
		t.Fatal(err)
	}
	want := strings.Repeat(", "+sketchAll(short.Statements[0].(*Show).Value.(*Collection).Items), copies)
	long := "[0" + strings.Repeat(",\n"+items, copies)
	checkReadings(t, []reading{{long + "]", "[0" + want + "]"}})
	for _, wrong := range []string{"a := 1", "a;", "", "(1 1)", "1 2", "break"} {
		if e := mustFail(t, long+", "+wrong+", 1]"); e.Span.Start < len(long) {
			t.Errorf("%q: %v", wrong, e)
		}
	}
}
