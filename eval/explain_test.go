package eval_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

// A question has its answer in the last line of its working: as text that ends it, or as words for false.
type question struct{ setup, call string }

var (
	denial     = regexp.MustCompile(`\bnot (in|normal|cyclic|isomorphic|a homomorphism)\b|differ\.`)
	arithmetic = regexp.MustCompile(`(?m)(?:^|= |is | {2})([-\d(][-\d ()*+/^!]* = [-\d][-\d ()*+/^]*)(?:$|\.$)`)
	congruence = regexp.MustCompile(`(?m)^  ([-\d][-\d *+^]* ≡ \d+ \(mod \d+\))$`)
)

// check compares the conclusion with the real answer. If the working is in integers, it also checks each equation in it.
func (q question) check(t *testing.T, u *user, inIntegers bool) {
	t.Helper()
	u.must(t, q.setup)
	answer, err := u.run(t.Context(), q.call)
	working, failure := u.run(t.Context(), "explain("+q.call+")")
	if (err == nil) != (failure == nil) {
		t.Fatalf("%s; %s fails with %v, and its working with %v", q.setup, q.call, err, failure)
	} else if err != nil {
		return
	}
	answer, conclusion := answer[strings.LastIndex(answer, "\n")+1:], working[strings.LastIndex(working, "\n")+1:]
	right := denial.MatchString(conclusion) == (answer == "false")
	if answer != "true" && answer != "false" {
		right = regexp.MustCompile(`(is|=|:|makes|order) ` + regexp.QuoteMeta(answer) + `(\.$|, and is| [a-z ]+[.:])`).MatchString(conclusion)
	}
	if !right || strings.Contains(working, "%!") {
		t.Errorf("%s; %s is %s, but:\n%s", q.setup, q.call, answer, working)
	}
	for _, found := range append(arithmetic.FindAllStringSubmatch(working, -1), congruence.FindAllStringSubmatch(working, -1)...) {
		if inIntegers && !strings.HasSuffix(u.must(t, strings.Replace(found[1], " = ", " == ", 1)), "true") {
			t.Errorf("%s; %s has the false line %s:\n%s", q.setup, q.call, found[1], working)
		}
	}
}

func TestWorkingWithNumbersIsTrue(t *testing.T) {
	u, rng := newUser(t.TempDir()), rand.New(rand.NewPCG(1, 2))
	for range 60 {
		a, b, k, n := rng.IntN(400)-100, rng.IntN(300), rng.IntN(60)-10, 1+rng.IntN(60)
		for _, call := range []string{
			"gcd(a, b)", "gcd(a, b, n)", "lcm(a, b, n)", "phi(n)", "|U(n)|", "a mod n", "a^-1 mod n", "(b + 1)^k mod n", "a ≡ b (mod n)",
			"a in U(n)", "a in subgroup(Z(n), b, k)", "|subgroup(Z(n), a, b)|", "U(n)(b)^-1",
		} {
			question{fmt.Sprintf("a = %d; b = %d; k = %d; n = %d", a, b, k, n), call}.check(t, u, true)
		}
	}
}

func TestWorkingWithMatricesIsTrue(t *testing.T) {
	u, rng := newUser(t.TempDir()), rand.New(rand.NewPCG(3, 4))
	for i := range 150 {
		rows := make([]string, 1+i%5)
		for j := range rows {
			entries := make([]string, len(rows))
			for k := range entries {
				entries[k] = fmt.Sprint(rng.IntN(2) * (rng.IntN(11) - 5))
			}
			rows[j] = "[" + strings.Join(entries, ", ") + "]"
		}
		setup := fmt.Sprintf("A = matrix([%s]%s)", strings.Join(rows, ", "), []string{"", ", 3", ", 5", ", 12", "", ", GF(7)"}[i%6])
		question{setup, "det(A)"}.check(t, u, i%6 < 5)
		if len(rows) < 4 {
			question{setup, "A^-1"}.check(t, u, i%6 < 5)
		}
		if len(rows) == 2 && i%6 == 2 {
			question{setup, "A in SL(2, 5)"}.check(t, u, true)
			question{setup, "A in GL(2, 5)"}.check(t, u, true)
		}
	}
}

func TestCountingGivesTheOrder(t *testing.T) {
	u := newUser(t.TempDir())
	for _, family := range []string{"GL", "SL", "PGL", "PSL", "AGL", "ASL"} {
		for _, size := range []string{"1, 5", "2, 2", "2, 3", "2, 4", "2, 7", "2, 9", "3, 2", "3, 4"} {
			question{"G = " + family + "(" + size + ")", "|G|"}.check(t, u, true)
		}
	}
	for _, g := range []string{
		"S1", "S2", "S7", "A3", "A8", "V4", "D3", "D9", "C12", "S4 x C3", "wreath_product(S3, C4)", "S([2, 5, 7])", "GL(2, 3) / SL(2, 3)",
		"GL(2, GF(4))", "SL(2, GF(9))", "Sp(4, 2)", "GL(1, GF(7))",
	} {
		question{"G = " + g, "|G|"}.check(t, u, true)
	}
}

func TestAbelianGroupsAreComparedByTheirTypes(t *testing.T) {
	u := newUser(t.TempDir())
	for i := range 49 {
		products := []string{"Z16", "Z4 x Z4", "Z2 x Z8", "Z2 x Z2 x Z4", "U(40)", "U(17)", "U(32)"}
		question{"G = " + products[i/7] + "; H = " + products[i%7], "G ≅ H"}.check(t, u, false)
	}
}

func TestClassesOfSymmetricGroupsAreCountedByType(t *testing.T) {
	u := newUser(t.TempDir())
	for n := range 20 {
		question{fmt.Sprintf("G = S%d; x = random(G)", 2+n/2), "|cl(x)|"}.check(t, u, true)
	}
}

func TestWorkingInGroupsEndsInTheAnswer(t *testing.T) {
	for i, g := range []string{
		"Z24", "U(20)", "U(27)", "units(9)", "Z2 x Z6", "S3 x Z2", "S4", "A5", "D6", "C10", "Q8", "SL(2, 3)", "S4 / V4", "Z24 / <8>",
		"<p, q | p^6, q^2 = p^3, q*p = p^-1*q>", "<matrix([[0, -1], [1, 0]]), matrix([[0, 1], [1, 0]])>", "<(A B C), (A B)(D E)>",
	} {
		u := newUser(t.TempDir())
		for turn := range 4 {
			u.must(t, fmt.Sprintf(":set compose %s\n:set elements names\n:set seed %d", []string{"right-to-left", "left-to-right"}[turn%2], 4*i+turn))
			u.must(t, "G = "+g+"; x = random(G); y = random(G); H = subgroup(G, random(G)); K = subgroup(G, random(G), random(G))")
			calls := "x in H; x in K; is_normal(H, G); is_normal(K, G); |H|; |K|; |H * K|; |x * H|; |G / H|; is_cyclic(K); inverse(x); " +
				"x * H == y * H; H * x == H * y; x * H == H * x; x * K == K; y in x * H; y in K * x; |subgroups(H)|; cyclic_generators(H); " +
				"|Aut(H)|; |Aut(K)|; |Inn(K)|; |homomorphisms(H, K)|; |homomorphisms(K, H)|; is_homomorphism(K, G, [x, y]); " +
				"is_homomorphism(H, G, [x]); is_homomorphism(K, G, [g^x for g in generators(K)]); ord(x * center(G)); " +
				"H ≅ K; H ∩ K"
			if _, err := u.run(t.Context(), "x + y"); err == nil && g[0] == 'Z' {
				calls = strings.NewReplacer(" * ", " + ", "g^x", "-g").Replace(calls)
			}
			for call := range strings.SplitSeq(calls, "; ") {
				question{"", call}.check(t, u, false)
				checkRelations(t, u, call)
			}
		}
	}
}

// checkRelations makes sure that both sides of each relation that a true is_homomorphism shows came out equal.
func checkRelations(t *testing.T, u *user, call string) {
	t.Helper()
	if !strings.HasPrefix(call, "is_homomorphism") || !strings.HasSuffix(u.enter(t.Context(), call), "true") {
		return
	}
	identity, working := u.must(t, "G(e)"), u.must(t, "explain("+call+")")
	last := func(text string) string { return text[strings.LastIndex("= "+text, "= "):] }
	_, table, _ := strings.Cut(working, "-\n")
	for _, row := range regexp.MustCompile(`(?m)^  .*?  +(.*)$`).FindAllStringSubmatch(table, -1) {
		left, right, two := strings.Cut(row[1], ", and ")
		if !two {
			right = identity[strings.LastIndex(identity, "\n")+1:]
		}
		if last(left) != last(right) {
			t.Errorf("%s: a relation comes out as %s and %s:\n%s", call, last(left), last(right), working)
		}
	}
}
