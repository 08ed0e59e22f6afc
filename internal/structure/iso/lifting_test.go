package iso

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"permrepl/internal/core/group"
	"permrepl/internal/core/group/grouptest"
	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

func TestLiftingDecidesWhereTheSearchCannot(t *testing.T) {
	refuses := func(context.Context, *group.Group, *group.Group) (Verdict, error) {
		return undecided, limit.Isomorphism.Exceeded()
	}
	neverEnds := func(ctx context.Context, _, _ *group.Group) (Verdict, error) {
		<-ctx.Done()
		return undecided, ctx.Err()
	}
	rng, d8 := rand.New(rand.NewPCG(1, 2)), group.Dihedral(8)
	for _, decide := range []method{byLifting, decider{}.besideLifting(refuses), decider{anyMap: true}.besideLifting(neverEnds)} {
		check(t, decide, d8, disguised(t, d8, rng), true)
		check(t, decide, d8, named.Dicyclic(4), false)
	}
}

func TestAHomomorphismWithAKernelIsNoCopy(t *testing.T) {
	m := newModel(group.Symmetric(3).Generators(), big.NewInt(6))
	if grouptest.Must(m.copiedBy(t.Context(), []perm.Perm{{0, 1}, {1, 0}})) {
		t.Error("C2 is a copy of S3")
	}
}
