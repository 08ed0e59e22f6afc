package grammar

import (
	"cmp"
	"fmt"
	"testing"
)

func signOf(n *Binary) string {
	switch n.Notation {
	case Juxtaposed:
		return "beside"
	case PastedFromGAP, Adjoined:
		return "*"
	case InRun:
		return "on"
	}
	return cmp.Or(string(n.Notation), string(n.Op))
}

func sketchCourse(node interface{ Where() Span }) (text string, ok bool) {
	switch n := node.(type) {
	case *NameGenerators:
		return fmt.Sprintf("%s<%s> := %s", n.Name.Text, sketchAll(n.Generators), sketch(n.Value)), true
	case *SubgroupIndex:
		return fmt.Sprintf("index(%s, %s)", sketch(n.Group), sketch(n.Subgroup)), true
	case *Tuple:
		return "tuple(" + sketchAll(n.Entries) + ")", true
	case *Letters:
		for _, cycle := range n.Cycles {
			text += "(" + sketchAll(cycle) + ")"
		}
		return "letters" + text, true
	case *Presentation:
		return fmt.Sprintf("<%s | %s>", sketchAll(n.Generators), sketchAll(n.Relations)), true
	case *Relation:
		if n.Apart != nil {
			text = " or " + sketch(n.Apart)
		}
		return "{" + sketchAll(n.Sides) + "}" + text, true
	case *Word:
		return sketchWord(n), true
	}
	return "", false
}

func sketchWord(w *Word) string {
	switch w.Kind {
	case GeneratorWord:
		return fmt.Sprint("g", w.Generator)
	case PowerWord:
		return sketch(w.Parts[0]) + "^" + sketch(w.Exponent)
	case ConjugateWord:
		return "conj(" + sketchAll(w.Parts) + ")"
	case CommutatorWord:
		return "[" + sketchAll(w.Parts) + "]"
	}
	return "(" + sketchAll(w.Parts) + ")"
}

var courseReadings = []reading{
	{"Z2 x Z4 x <a>; x x x; x * x; <a> x {1}; f(g x h); (G x H)(1, 1)[2]",
		"((Z2 × Z4) × <a>), (x × x), (x * x), (<a> × {1}), call(f: (g × h)), at(call((G × H): 1, 1): 2)"},
	{"<g for g in G if g > x> x H; A ⊕ B", "(<g for g G if (g > x)> × H), (A ⊕ B)"},
	{"G<r, s> = D4; G<r>=K; G⟨x, y⟩ := K; G < r; G<r and s>t", "G<r, s> := D4, G<r> := K, G<x, y> := K, (G < r), ((G < r) and (s > t))"},
	{"[G : H]; (G : <a>); |G:H| + 1", "index(G, H), index(G, <a>), (index(G, H) + 1)"},
	{"A ⊆ B; A ⊂ B; <a> ⊃ B; A ≤ B; <g for g in G if A ⊋ B>", "(A ⊆ B), (A ⊂ B), (<a> ⊃ B), (A <= B), <g for g G if (A ⊋ B)>"},
	{"(0, 1); (8, 8, 8) in P; (1, 99999999999999999999)", "tuple(0, 1), (tuple(8, 8, 8) in P), tuple(1, 99999999999999999999)"},
	{"(A B C); (a)(b c)(d); (w x y); (A B)(\"A\"); (a)(b); f(a)(b c)",
		`letters(A, B, C), letters(a)(b, c)(d), letters(w, x, y), call(letters(A, B): "A"), call(a: b), (call(f: a) beside letters(b, c))`},
	{"(13)H; H(1 3)(2 4); a * (1 2)H(1 2)^-1; (A B)H; (12)x; (1 2)⟨a⟩",
		"(c[1 3] beside H), (H beside c[1 3][2 4]), (a * ((c[1 2] beside H) beside (c[1 2] ^ (-x 1)))), " +
			"(letters(A, B) beside H), (c[1 2] beside x), (c[1 2] beside <a>)"},
	{"(1 2 3)^-1 (1 2)(3 4); (123)²(45)^3(16); (1 2 3)^k (3 4); (123)^(-1)(12); (a, b)^2(a, c)",
		"((c[1 2 3] ^ (-x 1)) on c[1 2][3 4]), (((c[1 2 3] ^ 2) on (c[4 5] ^ 3)) on c[1 6]), ((c[1 2 3] ^ k) on c[3 4]), " +
			"((c[1 2 3] ^ (-x 1)) on c[1 2]), ((c(a, b) ^ 2) on c(a, c))"},
	{"(123)^k(3); (123)^(a*b)(3); (123)^(2)(3 4)", "(#123 ^ call(k: 3)), (#123 ^ call((a * b): 3)), (#123 ^ c[2][3 4])"},
	{"<u, v | u^2 = v^8 = 1, vu = uv^5>", "<u, v | {g0^2, g1^8, ()}, {(g1, g0), (g0, g1^5)}>"},
	{"|<a, b | a^3b, (ab)^2 = e,\n [a, b]^4 # c\n>|; |<(123)^|H|>|", "(|x| <a, b | {(g0^3, g1)}, {(g0, g1)^2, ()}, {[g0, g1]^4}>), (|x| <(#123 ^ (|x| H))>)"},
	{"⟨x₁, x₂ ∣ x₁x₂⁻¹, x₁ⁿ⟩ == <e : e/~e> and <a | >>=G", "((<x1, x2 | {(g0, g1^(-x 1))}, {g0^n}> == <e | {(g0, g0^(-x 1)^(-x 1))}>) and (<a | > >= G))"},
	{"<a, b | a^{2n}, a^(p^2 - 1), b^-n, a^2^k, a^|H|, a^b = a^-(ba), [a, b, a]>",
		"<a, b | {g0^(2 * n)}, {g0^((p ^ 2) - 1)}, {g1^(-x n)}, {g0^(2 ^ k)}, {g0^(|x| H)}, " +
			"{conj(g0, g1), conj(g0^(-x 1), (g1, g0))}, {[[g0, g1], g0]}>"},
	{"<a, b | a^kb^2>", "<a, b | {g0^(kb ^ 2)} or {(g0^k, g1^2)}>"},
}

func TestCourseNotation(t *testing.T) { checkReadings(t, courseReadings) }

func TestTuples(t *testing.T) {
	for text, want := range map[string]string{"(3, 4)": "3, 4", "(0, 1)": "0, 1", "(a, -1)": "a, (-x 1)", "(3 4)": "", "(1, 2)(3, 4)": "", "(34)": ""} {
		script, err := Parse(&Source{"test", text})
		if err != nil {
			t.Fatal(err)
		}
		e := script.Statements[0].(*Show).Value
		if got := sketchAll(TupleEntries(e)); got != want {
			t.Errorf("%s has the entries %q", text, got)
		}
		if tuple, ok := e.(*Tuple); ok && tuple.AsCycle.Error() != "test:1:2: points start at 1" {
			t.Errorf("%s as a cycle: %v", text, tuple.AsCycle)
		}
	}
}
