package representation

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/algebra/exact"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/character"
)

func must[T any](value T, err error) T { return grouptest.Must(value, err) }

func itself(x perm.Perm) perm.Perm { return x }

// disguised changes the basis by a matrix with roots of unity in it.
func disguised(t *testing.T, r *Representation, rng *rand.Rand) *Representation {
	ctx := t.Context()
	ring := linear.Exact(ctx)
	change := linear.New(r.Degree, r.Degree, func(i, j int) linear.Number {
		if i > j {
			return cyclotomic.Int(0)
		}
		return must(cyclotomic.Root(3, rng.IntN(3))).Scale(big.NewRat(int64(1+rng.IntN(2)), 1))
	})
	back, _ := change.Inverse(ring)
	return must(New(ctx, r.Group, r.Group.Generators(), mapped(r.Images, func(m Matrix) Matrix {
		return Matrix{Exact: must(exact.FromNumbers(change.Times(ring, m.Exact.Entries()).Times(ring, back)))}
	})))
}

func TestOperationsAgainstCharacters(t *testing.T) {
	ctx, rng := t.Context(), rand.New(rand.NewPCG(1, 2))
	for trial := range 25 {
		degree, generators, _ := grouptest.Small(rng, grouptest.Range{Least: 3, Most: 5}, grouptest.Range{Least: 2, Most: 24})
		g, larger := group.New(degree, generators...), group.Symmetric(degree)
		plain := must(OfAction(ctx, g, nil, degree, itself))
		r, n := disguised(t, plain, rng), rng.IntN(degree+1)
		chi := must(r.Character(ctx))
		check := func(what string, s *Representation, want *character.Function) {
			x, y := must(s.Group.Random(ctx, rng)), must(s.Group.Random(ctx, rng))
			if !must(must(s.At(ctx, x)).Times(ctx, must(s.At(ctx, y)))).Equal(must(s.At(ctx, x.Then(y)))) ||
				must(character.Compare(ctx, must(s.Character(ctx)), want)) != 0 {
				t.Fatalf("trial %d: wrong %s", trial, what)
			}
		}
		check("change of basis", r, must(chi.Permutation(ctx, degree)))
		check("sum", must(r.DirectSum(ctx, plain)), must(chi.Add(ctx, chi)))
		check("tensor product", must(r.Tensor(ctx, plain)), must(chi.Mul(ctx, chi)))
		check("dual", must(r.Dual(ctx)), must(chi.Conjugate(ctx)))
		check("symmetric power", must(r.SymmetricPower(ctx, n%4)), must(chi.SymmetricPower(ctx, n%4)))
		check("induced representation", must(r.Induce(ctx, larger)), must(chi.Induce(ctx, larger)))
		wedge := must(r.ExteriorPower(ctx, n))
		check("exterior power", wedge, must(chi.ExteriorPower(ctx, n)))
		checkMinors(t, r.Images[0], wedge.Images[0], n)
		if maps := must(wedge.Intertwiners(ctx, r)); !must(must(wedge.Character(ctx)).InnerProduct(ctx, chi)).Equal(cyclotomic.Int(int64(len(maps)))) {
			t.Fatalf("trial %d: %d intertwiners", trial, len(maps))
		}
	}
}

func checkMinors(t *testing.T, m, power Matrix, n int) {
	ring, entries := linear.Exact(t.Context()), m.Exact.Entries()
	var sets [][]int
	for mask := range 1 << len(entries) {
		if set := slices.DeleteFunc(perm.FirstPoints(len(entries)), func(i int) bool { return mask>>i&1 == 0 }); len(set) == n {
			sets = append(sets, set)
		}
	}
	slices.SortFunc(sets, slices.Compare)
	minors := linear.New(len(sets), len(sets), func(i, j int) linear.Number {
		return linear.New(n, n, func(k, l int) linear.Number { return entries[sets[i][k]][sets[j][l]] }).Determinant(ring)
	})
	if !power.Exact.Entries().Equal(ring, minors) {
		t.Fatalf("the exterior power %d of degree %d is not the minors", n, len(entries))
	}
}

func TestBrokenRelations(t *testing.T) {
	ctx, g := t.Context(), group.Dihedral(4)
	for _, f := range []*finite.Field{nil, must(finite.New(ctx, 9))} {
		turn := must(OfAction(ctx, g, f, 4, itself)).Images[0]
		var broken *BrokenRelationError
		if _, err := New(ctx, g, g.Generators(), []Matrix{turn, identity(f, 4)}); !errors.As(err, &broken) || broken.Relation == nil {
			t.Errorf("a quarter turn and the identity gave %v", err)
		}
		if _, err := New(ctx, g, g.Generators()[:1], []Matrix{turn}); !errors.Is(err, group.ErrNotGenerated) {
			t.Errorf("one generator of two gave %v", err)
		}
	}
	// This is 1 modulo the prime that is tried first, so only the exact check can refuse it.
	almostOne := cyclotomic.Int(int64(must(exact.FirstReduction(ctx, 1)).P) + 1)
	c2 := group.Cyclic(2)
	if _, err := New(ctx, c2, c2.Generators(), []Matrix{{Exact: must(exact.FromNumbers(linear.Matrix[linear.Number]{{almostOne}}))}}); err == nil {
		t.Error("a number of infinite order was accepted")
	}
}

// The two are equal modulo the prime that is tried first, so the maps found there fail the exact check.
func TestIntertwinersAtAnUnluckyPrime(t *testing.T) {
	ctx, g := t.Context(), group.Cyclic(2)
	reflection := func(corner int) *Representation {
		entries := linear.Map(linear.Matrix[int]{{1, corner}, {0, -1}}, linear.Exact(ctx).Of)
		return must(New(ctx, g, g.Generators(), []Matrix{{Exact: must(exact.FromNumbers(entries))}}))
	}
	r, s := reflection(0), reflection(must(exact.FirstReduction(ctx, 1)).P)
	maps := must(r.Intertwiners(ctx, s))
	for _, m := range maps {
		if len(maps) != 2 || !must(r.Images[0].Times(ctx, m)).Equal(must(m.Times(ctx, s.Images[0]))) {
			t.Fatal("wrong intertwiners")
		}
	}
}
