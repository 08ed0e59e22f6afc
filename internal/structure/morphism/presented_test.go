package morphism

import (
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/presentation"
	"permrepl/internal/core/word"
)

func TestFromPresentationTriesEveryTuple(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for range 60 {
		degree, gens, elements := grouptest.Small(rng, grouptest.Range{Least: 1, Most: 7}, grouptest.Range{Least: 1, Most: 20})
		p := presentation.Presentation{Generators: 1 + rng.IntN(3)}
		for range rng.IntN(3) {
			var w word.Word
			for range 1 + rng.IntN(4) {
				w = presentation.Product(w, word.Word{{Generator: rng.IntN(p.Generators), Power: rng.IntN(15) - 7}})
			}
			p.Relators = append(p.Relators, w)
		}
		want := [][]perm.Perm{nil}
		for range p.Generators {
			var longer [][]perm.Perm
			for _, tuple := range want {
				for _, x := range elements {
					longer = append(longer, append(slices.Clip(tuple), x))
				}
			}
			want = longer
		}
		want = slices.DeleteFunc(want, func(tuple []perm.Perm) bool {
			return slices.ContainsFunc(p.Relators, func(w word.Word) bool { return !presentation.Evaluate(w, tuple).IsIdentity() })
		})
		got := grouptest.Must(FromPresentation(t.Context(), p, group.New(degree, gens...)))
		if !slices.EqualFunc(got, want, func(a, b []perm.Perm) bool { return slices.EqualFunc(a, b, perm.Perm.Equal) }) {
			t.Fatalf("%v into %v: %d maps, want %d", p, gens, len(got), len(want))
		}
	}
}
