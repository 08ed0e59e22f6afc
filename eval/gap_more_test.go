package eval_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"permrepl/internal/algebra/arith"
)

// A doubled question is asked in both languages.
type doubled struct{ ours, gap string }

const morePrelude = gapPrelude + `SetInfoLevel(InfoWarning, 0); SetInfoLevel(InfoPerformance, 0);
Facts := G -> [Size(G), Size(Center(G)), Size(DerivedSubgroup(G)), Exponent(G), NrConjugacyClasses(G)];;
Fewest := function(G) local d;
  if Size(G) = 1 then return 0; fi;
  if IsSolvable(G) then return Length(MinimalGeneratingSet(Image(IsomorphismPcGroup(G)))); fi;
  d := 2; while EulerianFunction(G, d) = 0 do d := d + 1; od; return d; end;;
Homs := function(F, rels, H) return Number(Tuples(Elements(H), 3), t -> ForAll(rels, r -> IsOne(MappedWord(r, GeneratorsOfGroup(F), t)))); end;;
F := FreeGroup("a", "b", "c");; a := F.1;; b := F.2;; c := F.3;;
`

const moreFacts = "facts(G) = [|G|, |center(G)|, |derived_subgroup(G)|, exponent(G), len(conjugacy_classes(G))]"

func smallGroupQuestions(rng *rand.Rand) []doubled {
	n := []int{16, 24, 32, 48, 54, 64, 72, 81, 96, 120, 128, 144, 162, 168, 192, 216, 240, 243}[rng.IntN(18)]
	k := rng.IntN(5000)
	ours, gap := fmt.Sprintf("small_group(%d, 1 + (%d mod len(groups(%[1]d))))", n, k), fmt.Sprintf("SmallGroup(%d, 1 + (%d mod NrSmallGroups(%[1]d)))", n, k)
	questions := []doubled{
		{"facts(" + ours + ")", "Facts(" + gap + ")"},
		{"len(minimal_generators(" + ours + "))", "Fewest(" + gap + ")"},
		{"invariant_factors(" + ours + ")", "Filtered(ElementaryDivisorsMat(DiagonalMat(Concatenation([1], AbelianInvariants(" + gap + ")))), d -> d > 1)"},
	}
	if n <= 24 {
		questions = append(questions, doubled{"facts(holomorph(" + ours + "))", "Facts(CallFuncList(G -> SemidirectProduct(AutomorphismGroup(G), G), [" + gap + "]))"})
	}
	return questions
}

func cubeFreeQuestions(rng *rand.Rand) []doubled {
	for {
		n, squares := 256+rng.IntN(745), 0 // a small installation of GAP stops at 1000
		for _, p := range arith.PrimeDivisors(n) {
			if n%(p*p*p) == 0 {
				squares = -n
			} else if n%(p*p) == 0 {
				squares++
			}
		}
		if squares > 0 {
			return []doubled{{
				fmt.Sprintf("sort([[|center(G)|, |derived_subgroup(G)|, |fitting(G)|] for G in groups(%d)])", n),
				fmt.Sprintf("SortedList(List(AllSmallGroups(%d), G -> List([Center(G), DerivedSubgroup(G), FittingSubgroup(G)], Size)))", n),
			}}
		}
	}
}

func presentationQuestions(rng *rand.Rand) []doubled {
	word := func() string {
		var factors []string
		for range 2 + rng.IntN(4) {
			factors = append(factors, fmt.Sprintf("%c^%d", "abc"[rng.IntN(3)], []int{-2, -1, 1, 1, 2, 3, 6}[rng.IntN(7)]))
		}
		return strings.Join(factors, "*")
	}
	free := word() + ", " + word() // two relators on three generators leave the group infinite
	finite := fmt.Sprintf("a^2, b^2, c^2, (a*b)^3, (b*c)^%d, (a*c)^2", 2+rng.IntN(4))
	subgroup := word()
	return []doubled{
		{"abelian_invariants(<a, b, c | " + free + ">)", "AbelianInvariants(F / [" + free + "])"},
		{"abelian_invariants(<a, b, c | " + free + ", " + subgroup + ">)", "AbelianInvariants(F / [" + free + ", " + subgroup + "])"},
		{"len(homomorphisms(<a, b, c | " + free + ">, A4))", "Homs(F, [" + free + "], AlternatingGroup(4))"},
		{
			"(K -> [degree(K), |K|])(coset_action(<a, b, c | " + finite + ">, [" + subgroup + "]))",
			"CallFuncList(t -> [Length(t[1]), Size(Group(List(t, PermList)))], [CosetTableFromGensAndRels([a, b, c], [" + finite + "], [" + subgroup + "])])",
		},
	}
}

// matrixQuestions pastes one text into both.
func matrixQuestions(rng *rand.Rand) []doubled {
	q := []int{2, 3, 4, 5, 7, 8, 9}[rng.IntN(7)]
	unit := func() string { return fmt.Sprintf("Z(%d)^%d", q, rng.IntN(q-1)) }
	group := fmt.Sprintf("Group([[[%s, %s], [0*Z(%d), %s]], [[0*Z(%[3]d), %[5]s], [%s, 0*Z(%[3]d)]]])", unit(), unit(), q, unit(), unit(), unit())
	return []doubled{{"facts(" + group + ")", "Facts(" + group + ")"}}
}

func TestMoreGroupsAgainstGAP(t *testing.T) {
	if _, err := exec.LookPath("gap"); err != nil || *gapGroups == 0 {
		t.Skip("this needs GAP and a count of rounds: go test ./eval -run AgainstGAP -gap 200")
	}
	rng := rand.New(rand.NewPCG(*gapSeed, 1))
	var questions []doubled
	for range *gapGroups {
		setting := randomSetting(rng)
		questions = append(questions, doubled{
			setting + "if |G| > 255 then 0 else id_group(G)", setting + `Print(UpTo(255, G, IdGroup), "\n");`,
		}, doubled{
			"if is_solvable(G) or |G| <= 700 then len(minimal_generators(G)) else -1",
			`if IsSolvable(G) or Size(G) <= 700 then Print(Fewest(G), "\n"); else Print("-1\n"); fi;`,
		})
		for _, ask := range []func(*rand.Rand) []doubled{smallGroupQuestions, cubeFreeQuestions, presentationQuestions, matrixQuestions} {
			for _, q := range ask(rng) {
				questions = append(questions, doubled{q.ours, "Print(" + q.gap + `, "\n");`})
			}
		}
	}
	script := morePrelude
	for _, q := range questions {
		script += q.gap + "\n"
	}
	gap := exec.CommandContext(t.Context(), "gap", "-q", "-o", "4g", "--quitonbreak")
	gap.Stdin = strings.NewReader(script + "QUIT;")
	out, err := gap.CombinedOutput()
	answers := strings.Split(strings.TrimSpace(strings.ReplaceAll(string(out), " ", "")), "\n")
	if err != nil || len(answers) != len(questions) {
		t.Fatalf("GAP gave %d answers for %d, and then %v: %s", len(answers), len(questions), err, out[max(len(out)-500, 0):])
	}
	u := newUser("")
	u.must(t, moreFacts)
	for i, q := range questions {
		lines := strings.Split(strings.TrimSpace(u.enter(t.Context(), q.ours)), "\n")
		if got := strings.ReplaceAll(lines[len(lines)-1], " ", ""); got != answers[i] {
			t.Errorf("%s gives %s, but GAP says %s", q.ours, lines, answers[i])
		}
	}
	t.Logf("%d answers compared", len(questions))
}
