package help

import (
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/value"
)

// Guide is a help page on a part of the language.
type Guide struct {
	Name, Title string
	Covers      []string // other queries that lead here
	Text        string
	Examples    []builtin.Example
}

func (g Guide) page() *value.Report {
	r := &value.Report{Title: g.Title}
	r.Add(value.Paragraph, g.Text)
	addExamples(r, g.Examples)
	return r
}

// examples pairs each piece of code with the result that follows it.
func examples(texts ...string) (pairs []builtin.Example) {
	for i := 0; i < len(texts); i += 2 {
		pairs = append(pairs, builtin.Example{texts[i], texts[i+1]})
	}
	return pairs
}

// Guides lists the pages on the language.
func Guides() []Guide {
	return []Guide{{
		Name: "syntax", Title: "Writing permutations, groups, lists and sets", Covers: strings.Fields("p () <> [] {} .. language"),
		Text: "Points start at 1. A cycle separates them by spaces or commas, or not at all if each is one digit. " +
			"Cycles side by side multiply. Angle brackets generate a group, square brackets make a list and braces a set.",
		Examples: examples(
			"(134)(25) == (1 3 4)(2 5)", "true",
			"p[3, 5, 4, 1, 2]", "(1 3 4)(2 5)",
			"|<(1 2 3 4), (1 3)>|", "8",
			"[(i, i + 1) for i in 1..3]", "[(1 2), (2 3), (3 4)]",
			"{order(g) for g in S4 if is_even(g)}", "{1, 2, 3}"),
	}, {
		Name: "terms", Title: "Groups in their own terms", Covers: strings.Fields("x residue residues presentations quaternions letters"),
		Text: "Z12 is written with +, and U(20) with *. G x H is a direct product, G<r, s> = K names the generators of K, and " +
			"<a, b | …> is a presentation. G(x) makes an element from plain data, and beside a group or an element plain data " +
			"is read in that group. Every function takes every kind of group, and answers in its terms.",
		Examples: examples(
			"1 + subgroup(Z12, 8)", "{1, 5, 9}",
			"P = Z2 x Z4; P(1, 3) + P(1, 2)", "[0, 1]",
			"G<r, s> = D4; s * r", "r^3*s",
			"|<a, b | a^2 = b^3 = (ab)^5 = 1>|", "60",
			"[i * j, j * i]", "[k, -k]",
			`orbit(<(A B C D)>, "A")`, `{"A", "B", "C", "D"}`),
	}, {
		Name: "textbook", Title: "A book's notation", Covers: strings.Fields("homework symbols backslash unicode ≡ ∈ '"),
		Text: "Write ab for a*b, = for a question, {x in G : c} for a set, and f: G -> H, f(x) = … for a map. Where a group is needed " +
			"and none is named, it is the one bound to G; if that is dihedral, r is its rotation and s a reflection. At the prompt, a " +
			`backslash name and Tab types a symbol: \cong, \sigma, \langle, \_5. ?book lists the functions.`,
		Examples: examples(
			"G = D4; H = {e, s}; rH = Hr", "false",
			"G = Z24; |⟨21⟩ ∩ ⟨10⟩|", "4",
			"φ: Z12 → Z4, φ(x) = x mod 4; |ker φ|", "3",
			"|{σ ∈ S₅ : |σ| = 6}|", "20",
			"(Z/7Z)^* ≅ Z/6Z", "true",
			"7^-1 ≡ 13 (mod 15)", "true"),
	}, {
		Name: "operators", Title: "Operators", Covers: strings.Fields("* / ^ ~ + - ! | == != < <= > >= × ∘ in not and or mod"),
		Text: "In a * b the right factor acts first, unless :set compose left-to-right is in force. a^k is a power, " +
			"~a the inverse, and a^b is a with its points renamed by b. a * H is a coset, G / N a quotient, " +
			"G × H a direct product and |G| the order. H <= G tests for a subgroup. Numbers are exact.",
		Examples: examples(
			"(1 2) * (2 3)", "(1 2 3)",
			"a = (1 2 3); [a(1), a^2, (1 2)^a]", "[2, (1 3 2), (2 3)]",
			"(1 3) * <(1 2)>", "{(1 2 3), (1 3)}",
			"V4 <= A4 and |A4 / V4| == 3", "true",
			"1/2 + 5! mod 7", "3/2"),
	}, {
		Name: "statements", Title: "Statements and functions", Covers: strings.Fields("for while if then else break assert -> = := _ ; ;;"),
		Text: "A line break or ; ends a statement, and ;; also silences it. # starts a comment. _ is the latest result. " +
			"A statement that fails or is interrupted changes nothing.",
		Examples: examples(
			"f(n) = if n < 2 then 1 else n * f(n - 1); f(5)", "120",
			"for n in 3..9 { if n! > 100 { print(n); break } }", "5",
			"n = 1; while n < 100 { n = 2 * n }; n", "128",
			"sort([(1 2 3), (1 2)], g -> order(g))", "[(1 2), (1 2 3)]",
			"assert |S4| == 24", ""),
	}, {
		Name: "programs", Title: "Functions with bodies, and dictionaries", Covers: strings.Fields("function return continue dictionary {:}"),
		Text: "Names that are bound in the body of a function are local to it. L[i] = x and D[k] = x give the name a changed " +
			"list or dictionary, and other holders of the old one see no change. permrepl --let n=5 FILE binds a name before a script runs.",
		Examples: examples(
			"function half(n) { if n mod 2 == 1 { return 0 }; return n / 2 }; half(6)", "3",
			"for [n, square] in [[1, 1], [2, 4]] { if n == 1 { continue }; print(square) }", "4",
			"L = [1, 2, 3]; M = L; L[2] = 0; [L, M]", "[[1, 0, 3], [1, 2, 3]]",
			`seen = {"a": 1}; seen["b"] = 2; seen`, `{"a": 1, "b": 2}`),
	}, {
		Name: "lessons", Title: "Lessons", Covers: strings.Fields("lesson demo demos tutorial tour"),
		Text: "A lesson goes through a subject step by step, and lets you type between the steps. From the shell, " +
			"permrepl --demo homomorphisms starts one; permrepl --help has the rest. For the steps of one question, ask explain.",
		Examples: examples("explain(|(1 2 3)(4 5)|)", ""),
	}, {
		Name: "names", Title: "Ready names", Covers: strings.Fields("ready identity"),
		Text: "S5, A5, C5 and D5, with any number, are the symmetric, alternating, cyclic and dihedral groups; Dn has " +
			"order 2n. V4 and K4 are Klein's four-group, Q8 is the quaternion group, Q16 and Dic3 are dicyclic, and M11, M12, M22, M23 and M24 are the Mathieu " +
			"groups. Z12 and U20, with any number, are residues and units, and i, j and k are quaternions. e and id are the " +
			"identity of every group. Any of these may be given another value.",
		Examples: examples("[|S5|, |A5|, |C5|, |D5|]", "[120, 60, 5, 10]", "V4", "<(1 2)(3 4), (1 3)(2 4)>"),
	}}
}
