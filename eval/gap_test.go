package eval_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"permrepl/internal/core/perm"
)

var (
	gapGroups = flag.Int("gap", 0, "compare answers with GAP on so many random groups")
	gapSeed   = flag.Uint64("gap-seed", 1, "the seed of those groups")
)

// gapQuestions pairs each question with GAP's way to ask it. G is a group on n points, with a subgroup H and an element
// x; y is any permutation, and B any set of points.
var gapQuestions = [][2]string{
	{"|G|", "Size(G)"},
	{"[y in G, is_abelian(G), is_cyclic(G), is_normal(H, G)]", "[y in G, IsAbelian(G), IsCyclic(G), IsNormal(G, H)]"},
	{"[is_solvable(G), is_nilpotent(G), is_simple(G)]", "[IsSolvable(G), IsNilpotent(G), Size(G) > 1 and IsSimple(G)]"},
	{"[is_primitive(G), transitivity(G)]", "[IsPrimitive(G, [1..n]), Transitivity(G, [1..n])]"},
	{"[|center(G)|, |centralizer(G, x)|, |normalizer(G, H)|]", "List([Center(G), Centralizer(G, x), Normalizer(G, H)], Size)"},
	{"[|core(G, H)|, |normal_closure(G, H)|]", "List([Core(G, H), NormalClosure(G, H)], Size)"},
	{"[|stabilizer(G, B)|, |intersection(G, G^y)|]", "List([Stabilizer(G, B, OnSets), Intersection(G, G^y)], Size)"},
	{"|normalizer(S(n), H)|", "Size(Normalizer(SymmetricGroup(n), H))"},
	{"[is_conjugate(x, ~x, G), is_conjugate(H, <x>, G)]", "[IsConjugate(G, x, x^-1), IsConjugate(G, H, Group(x))]"},
	{"[|K| for K in derived_series(G)]", "List(DerivedSeries(G), Size)"},
	{"[|K| for K in lower_central_series(G)]", "Reversed(Set(LowerCentralSeries(G), Size))"},
	{"[abelian_invariants(G), exponent(G)]", "[SortedList(AbelianInvariants(G)), Exponent(G)]"},
	{"composition_factors(G)", "Indices(CompositionSeries(G))"},
	{"[|normalizer(G, sylow(G, f[1]))| for f in factor(|G|)]", "List(PrimeDivisors(Size(G)), p -> Size(Normalizer(G, SylowSubgroup(G, p))))"},
	{"sort([len(c) for c in conjugacy_classes(G)])", "SortedList(List(ConjugacyClasses(G), Size))"},
	{"if |G| > 20000 then 0 else len(normal_subgroups(G))", "UpTo(20000, G, G -> Length(NormalSubgroups(G)))"},
	{"if |G| > 20000 then 0 else len(double_cosets(G, H, <x>))", "UpTo(20000, G, G -> Length(DoubleCosets(G, H, Group(x))))"},
	{"if |G| > 700 then 0 else count_subgroups(G)", "UpTo(700, G, G -> Sum(ConjugacyClassesSubgroups(G), Size))"},
	{"if |G| > 700 then 0 else |Aut(G)|", "UpTo(700, G, G -> Size(AutomorphismGroup(G)))"},
	{"if |G| > 700 then 0 else sort([|kernel(f)| for f in homomorphisms(G, S3)])",
		"UpTo(700, G, G -> SortedList(List(AllHomomorphisms(G, SymmetricGroup(3)), f -> Size(Kernel(f)))))"},
	{"if |G| > 20000 then 0 else sort([[degree(chi), indicator(chi), |kernel(chi)|] for chi in characters(G)])",
		"UpTo(20000, G, G -> SortedList(ListN(Irr(G), Indicator(CharacterTable(G), 2), {chi, i} -> [chi[1], i, Size(KernelOfCharacter(chi))])))"},
	{"if |G| > 20000 then 0 else sum([chi(x)^2 * chi(x^2) for chi in characters(G)])", "UpTo(20000, G, G -> Sum(Irr(G), chi -> (x^chi)^2 * (x^2)^chi))"},
}

const gapPrelude = `SetPrintFormattingStatus("*stdout*", false);
UpTo := function(most, G, f) if Size(G) > most then return 0; fi; return f(G); end;;
Indices := s -> SortedList(List([2..Length(s)], i -> Size(s[i - 1]) / Size(s[i])));;
`

// treePerm returns a random permutation that keeps the nested blocks of the given sizes. Two random permutations
// nearly always generate the alternating group or more, but powers of these generate groups of every kind.
func treePerm(sizes []int, rng *rand.Rand) perm.Perm {
	if len(sizes) == 0 {
		return perm.Identity(1)
	}
	var p perm.Perm
	shared := treePerm(sizes[1:], rng)
	for _, block := range perm.Random(sizes[0], rng) {
		inner := shared
		if rng.IntN(2) == 0 {
			inner = treePerm(sizes[1:], rng)
		}
		for _, x := range inner {
			p = append(p, block*int32(len(inner))+x)
		}
	}
	return p
}

// randomSetting returns statements, the same in both languages, that bind the names in gapQuestions.
func randomSetting(rng *rand.Rand) string {
	shapes := [][]int{{6}, {8}, {11}, {2, 4}, {4, 2}, {3, 3}, {2, 2, 2}, {2, 5}, {5, 2}, {3, 4}, {2, 3, 2}, {5, 3}, {2, 2, 2, 2}, {4, 4}, {3, 2, 3}}
	shape := shapes[rng.IntN(len(shapes))]
	element := func() perm.Perm { return treePerm(shape, rng).Power(1 + rng.IntN(6)) }
	a, b, c := element(), element(), element().Power(rng.IntN(2))
	n, text := len(a), perm.GAP.Format
	x, h := a.Then(b).Power(1+rng.IntN(3)), b.Then(c).Then(a).Power(1+rng.IntN(4))
	return fmt.Sprintf("n := %d;; G := Subgroup(SymmetricGroup(n), [%s, %s, %s]);; H := Subgroup(G, [%s, %s]);; "+
		"x := %s;; y := %s;; B := Set([1, %d, %d, %d]);;\n", n, text(a), text(b), text(c), text(h), text(c.Power(2)),
		text(x), text(element()), 1+rng.IntN(n), 1+rng.IntN(n), 1+rng.IntN(n))
}

func TestAgainstGAP(t *testing.T) {
	if _, err := exec.LookPath("gap"); err != nil || *gapGroups == 0 {
		t.Skip("this needs GAP and a count of groups: go test ./eval -run AgainstGAP -gap 200")
	}
	rng := rand.New(rand.NewPCG(*gapSeed, 0))
	settings, script := make([]string, *gapGroups), gapPrelude
	for i := range settings {
		settings[i] = randomSetting(rng)
		script += settings[i]
		for _, question := range gapQuestions {
			script += "Print(" + question[1] + `, "\n");` + "\n"
		}
	}
	gap := exec.CommandContext(t.Context(), "gap", "-q", "-o", "4g", "--quitonbreak")
	gap.Stdin = strings.NewReader(script + "QUIT;")
	out, err := gap.CombinedOutput()
	answers := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(out), " ", "")), "\n")
	if err != nil || len(answers) != len(settings)*len(gapQuestions) {
		t.Fatalf("GAP gave %d answers and then %v: %s", len(answers), err, out[max(len(out)-500, 0):])
	}
	for i, setting := range settings {
		u := newUser("")
		u.must(t, setting)
		for j, question := range gapQuestions {
			got, want := strings.ReplaceAll(u.enter(t.Context(), question[0]), " ", ""), answers[i*len(gapQuestions)+j]
			if got != want {
				t.Errorf("%s%s gives %s, but GAP says %s", setting, question[0], got, want)
			}
		}
	}
}
