package presentation

import (
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/word"
)

func written(c perm.Composition, w word.Word, gens []perm.Perm) (p perm.Perm) {
	for _, s := range w {
		p = c.Product(p, gens[s.Generator].Power(s.Power))
	}
	return p
}

// collectedByForce returns the first collected word of each element that has one, the first exponent running fastest.
func collectedByForce(c perm.Composition, gens []perm.Perm) map[string]word.Word {
	words := []word.Word{nil}
	for i, g := range gens {
		earlier := words
		for k := 1; k < int(g.Order().Int64()); k++ {
			for _, w := range earlier {
				words = append(words, Product(w, word.Word{{Generator: i, Power: k}}))
			}
		}
	}
	first := map[string]word.Word{}
	for _, w := range slices.Backward(words) {
		first[written(c, w, gens).Key()] = w
	}
	return first
}

func TestNormalFormsAgainstBruteForce(t *testing.T) {
	rng, ctx := rand.New(rand.NewPCG(5, 6)), t.Context()
	for round := range 80 {
		c := perm.Composition(round % 2)
		degree, gens, elements := grouptest.Small(rng, grouptest.Range{Least: 3, Most: 7}, grouptest.Range{Least: 2, Most: 100})
		n := grouptest.Must(NewNormalForm(ctx, group.New(degree, gens...), c))
		collected := collectedByForce(c, gens)
		if n.IsCollected() != (len(collected) == len(elements)) {
			t.Fatalf("%v: collected is %v", gens, n.IsCollected())
		}
		unlisted := &NormalForm{group: n.group, inverts: n.inverts}
		if err := unlisted.trySubgroupChain(ctx); err != nil || len(gens) <= 2 && unlisted.IsCollected() != n.IsCollected() {
			t.Fatalf("%v: the chain of subgroups differs: %v", gens, err)
		}
		for _, p := range elements {
			w := grouptest.Must(n.Of(ctx, p))
			if !written(c, w, gens).Equal(p) || n.IsCollected() && !slices.Equal(w, collected[p.Key()]) ||
				unlisted.IsCollected() && !slices.Equal(w, grouptest.Must(unlisted.Of(ctx, p))) {
				t.Fatalf("%v, %v: %v is spelled %v", gens, c, p, w)
			}
		}
		for _, s := range grouptest.Must(word.All(ctx, group.New(degree, gens...))) {
			if w := grouptest.Must(n.Of(ctx, s.Element)); !n.IsCollected() && Length(w) != Length(s.Word) {
				t.Fatalf("%v: %v is not as short as %v", gens, w, s.Word)
			}
		}
		checkReduction(t, n, c, gens, rng)
	}
}

func checkReduction(t *testing.T, n *NormalForm, c perm.Composition, gens []perm.Perm, rng *rand.Rand) {
	t.Helper()
	var w word.Word
	for range 8 {
		w = appendSyllable(w, word.Syllable{Generator: rng.IntN(len(gens)), Power: rng.IntN(9) - 3})
	}
	want := grouptest.Must(n.Of(t.Context(), written(c, w, gens)))
	for _, step := range grouptest.Must(n.Reduce(t.Context(), w)) {
		for _, rule := range []*Rule{&step.Rule, step.Repeats} {
			if rule != nil && !written(c, rule.Left, gens).Equal(written(c, rule.Right, gens)) {
				t.Fatalf("%v: false rule %v", gens, rule)
			}
		}
		if !slices.Equal(w, slices.Concat(step.Before, step.Left, step.After)) {
			t.Fatalf("%v: the step %v does not apply to %v", gens, step, w)
		}
		w = step.Result()
	}
	if !slices.Equal(w, want) {
		t.Fatalf("%v: reduced to %v, want %v", gens, w, want)
	}
}

func TestRestates(t *testing.T) {
	rule := Rule{spelled("ba"), spelled("Ab")}
	if !rule.Restates(spelled("bABA")) || !rule.Restates(spelled("aBab")) || rule.Restates(spelled("abAB")) {
		t.Error("ba = a^-1 b is not recognised in its relators alone")
	}
}
