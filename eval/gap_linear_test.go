package eval_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"
)

// A question is asked in this language and in GAP's. There w is the primitive element of F, x and y are elements of F, A and
// B are square matrices over it, and M and N exact ones; G is a classical group. Elements are compared by their logarithms.
var linearQuestions = [][2]string{
	{"[lg(x + y), lg(x - y), lg(x * y), lg(x^7), lg(w^5 + 1)]", "List([x + y, x - y, x * y, x^7, w^5 + 1], lg)"},
	{"if x == 0 then 0 else [order(x), lg(y / x)]", "When(not IsZero(x), {} -> [Order(x), lg(y / x)])"},
	{"[rank(A), lg(det(A)), lg(trace(A * B)), rank(tensor_product(A, B))]", "[Rank(A), lg(DeterminantMat(A)), lg(Trace(A * B)), Rank(KroneckerProduct(A, B))]"},
	{"if det(A) == 0 then 0 else [order(A), lgs(A^-1)]", "When(Rank(A) = n, {} -> [Order(A), lgs(A^-1)])"},
	{"[lgs(basis(span(A))), lgs(basis(nullspace(A)))]", "[lgs(Ech(A)), lgs(Ech(NullspaceMat(TransposedMat(A))))]"},
	{"lgs(basis(intersection(span(A), span(B))))", "lgs(Ech(SumIntersectionMat(A, B)[2]))"},
	{"lgs(basis(A * span(B)))", "lgs(Ech(B * TransposedMat(A)))"},
	{"if |F|^n > 2^20 then 0 else sort([lg(t) for t in eigenvalues(A) if t in F])",
		"When(Size(F)^n <= 2^20, {} -> SortedList(List(RootsOfUPol(F, CharacteristicPolynomial(F, F, A, 1)), lg)))"},
	{"[rank(M), parts(det(M)), parts(trace(M^3 * N))]", "[Rank(M), parts(DeterminantMat(M)), parts(Trace(M^3 * N))]"},
	{"[[parts(t) for t in v] for v in basis(nullspace(M))]", "List(Ech(NullspaceMat(TransposedMat(M))), v -> List(v, parts))"},
	{"[[parts(t) for t in v] for v in basis(intersection(span(M), span(N)))]", "List(Ech(SumIntersectionMat(M, N)[2]), v -> List(v, parts))"},
	{"[|G|, |center(G)|, |derived_subgroup(G)|, is_solvable(G)]", "[Size(G), Size(Center(P)), Size(DerivedSubgroup(P)), IsSolvable(P)]"},
	{"if |G| > 30000 then 0 else sort([len(c) for c in conjugacy_classes(G)])", "When(Size(G) <= 30000, {} -> SortedList(List(ConjugacyClasses(P), Size)))"},
	{"if |K|^d > 1100 then 0 else sort([len(X) for X in orbits(G, tuples(K, d))])",
		"When(Size(K)^d <= 1100, {} -> SortedList(OrbitLengthsDomain(G, Elements(K^d))))"},
}

// In both, parts gives the two rational coordinates of a number in the field of E(4).
const (
	linearPrelude = `lgs(X) = [[lg(t) for t in v] for v in X]
parts(t) = [(t + conjugate(t)) / 2, (t - conjugate(t)) / (2 * E(4))]
`
	linearGAPPrelude = `SetPrintFormattingStatus("*stdout*", false); w := 0;;
When := function(holds, f) if holds then return f(); fi; return 0; end;;
lg := function(t) if IsZero(t) then return -1; fi; return LogFFE(t, w); end;;
lgs := m -> List(m, v -> List(v, lg));;
parts := t -> [RealPart(t), ImaginaryPart(t)];;
Ech := function(m) if m = [] then return []; fi; return Filtered(TriangulizedMat(m), v -> not IsZero(v)); end;;
`
)

// randomRows returns a square matrix in which some rows repeat others, so that it is often singular.
func randomRows(n int, rng *rand.Rand, entry func() string) string {
	rows := make([]string, n)
	for i := range rows {
		entries := make([]string, n)
		for j := range entries {
			entries[j] = entry()
		}
		if rows[i] = "[" + strings.Join(entries, ", ") + "]"; i > 0 && rng.IntN(5) == 0 {
			rows[i] = rows[rng.IntN(i)]
		}
	}
	return "[" + strings.Join(rows, ", ") + "]"
}

// randomClassical returns a call that means the same in both languages, with the size of its field and its dimension.
func randomClassical(rng *rand.Rand) (call string, size, d int) {
	for {
		name, q := []string{"Sp", "GU", "SU", "GO", "SO", "Omega"}[rng.IntN(6)], []int{2, 3, 4, 5, 7, 8, 9}[rng.IntN(7)]
		d, size = 2+rng.IntN(5), q
		if name[1] == 'U' {
			size *= q
		}
		vectors := 1
		for range d {
			vectors *= size
		}
		switch {
		case vectors > 3200 || name == "Sp" && d%2 == 1 || name == "Omega" && d == 2:
		case name[1] == 'O' || name == "Omega":
			return fmt.Sprintf("%s(%d, %d, %d)", name, (1-d%2)*(2*rng.IntN(2)-1), d, q), size, d
		default:
			return fmt.Sprintf("%s(%d, %d)", name, d, q), size, d
		}
	}
}

func randomLinearSetting(rng *rand.Rand) (ours, gaps string) {
	q, n := []int{2, 3, 4, 5, 8, 9, 16, 25, 27, 49, 64, 81, 101, 125, 243, 256, 343, 512, 729, 1024, 2187}[rng.IntN(21)], 1+rng.IntN(5)
	element := func() string { return fmt.Sprintf("%d*w^%d", min(rng.IntN(5), 1), rng.IntN(q)) }
	number := func() string { return fmt.Sprintf("%d/%d + %d*E(4)", rng.IntN(9)-4, 1+rng.IntN(3), rng.IntN(4)/3) }
	call, size, d := randomClassical(rng)
	common := fmt.Sprintf("n := %d;; x := %s;; y := %s;; d := %d;; K := GF(%d);; G := %s;;\n", n, element(), element(), d, size, call)
	matrices := []any{randomRows(n, rng, element), randomRows(n, rng, element), randomRows(n, rng, number), randomRows(n, rng, number)}
	return fmt.Sprintf("F = GF(%d); w = primitive_element(F); logs = {w^m: m for m in 0..%d}; lg(t) = if t == 0 then -1 else logs[t]\n", q, q-2) +
			linearPrelude + common + fmt.Sprintf("A = matrix(%s); B = matrix(%s); M = matrix(%s); N = matrix(%s)", matrices...),
		fmt.Sprintf("F := GF(%d);; w := Z(%[1]d);;\n", q) + common + "P := Image(IsomorphismPermGroup(G));;\n" +
			fmt.Sprintf("A := %s;; B := %s;; M := %s;; N := %s;;\n", matrices...)
}

func TestLinearAlgebraAgainstGAP(t *testing.T) {
	if _, err := exec.LookPath("gap"); err != nil || *gapGroups == 0 {
		t.Skip("this needs GAP and a count of settings: go test ./eval -run AgainstGAP -gap 200")
	}
	rng := rand.New(rand.NewPCG(*gapSeed, 1))
	settings, script := make([]string, *gapGroups), linearGAPPrelude
	for i := range settings {
		var gaps string
		settings[i], gaps = randomLinearSetting(rng)
		script += gaps
		for _, question := range linearQuestions {
			script += "Print(" + question[1] + `, "\n");` + "\n"
		}
	}
	gap := exec.CommandContext(t.Context(), "gap", "-q", "-o", "4g", "--quitonbreak")
	gap.Stdin = strings.NewReader(script + "QUIT;")
	out, err := gap.CombinedOutput()
	answers := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(out), " ", "")), "\n")
	if err != nil || len(answers) != len(settings)*len(linearQuestions) {
		t.Fatalf("GAP gave %d answers and then %v: %s", len(answers), err, out[max(len(out)-500, 0):])
	}
	for i, setting := range settings {
		u := newUser("")
		u.must(t, setting)
		for j, question := range linearQuestions {
			got, want := strings.ReplaceAll(u.enter(t.Context(), question[0]), " ", ""), answers[i*len(linearQuestions)+j]
			if got != want {
				t.Errorf("%s\n%s gives %s, but GAP says %s", setting, question[0], got, want)
			}
		}
	}
	t.Logf("%d answers compared", len(answers))
}
