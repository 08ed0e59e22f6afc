package iso

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/classes"
	"permrepl/internal/support/limit"
	"permrepl/internal/support/task"
)

// kind gathers the classes of one size whose elements have one order. An isomorphism keeps each kind.
type kind struct {
	name            string
	representatives []perm.Perm
	elements        *big.Int // how many
}

func kindsOf(ctx context.Context, g *group.Group) (map[string]kind, error) {
	all, err := classes.All(ctx, g)
	kinds := map[string]kind{}
	for _, class := range all {
		name := fmt.Sprintf("classes of %v elements of order %v", class.Size, class.Representative.Order())
		k := kinds[name]
		k.name, k.representatives = name, append(k.representatives, class.Representative)
		k.elements = new(big.Int).Mul(class.Size, big.NewInt(int64(len(k.representatives))))
		kinds[name] = k
	}
	return kinds, err
}

// byClasses decides for any groups of one order, by trying every image of the right kind for each of some generators.
func byClasses(ctx context.Context, g, h *group.Group) (Verdict, error) {
	first, err := kindsOf(ctx, g)
	if err != nil {
		return undecided, err
	}
	second, err := kindsOf(ctx, h)
	if err != nil {
		return undecided, err
	}
	kinds := slices.SortedFunc(maps.Values(first), func(a, b kind) int { return cmp.Or(a.elements.Cmp(b.elements), cmp.Compare(a.name, b.name)) })
	for _, k := range kinds {
		if d := differ(k.name, strconv.Itoa(len(k.representatives)), strconv.Itoa(len(second[k.name].representatives))); d != nil {
			return unlike(d), nil
		}
	}
	plan, err := cheapPlan(ctx, g, kinds)
	if err != nil {
		return undecided, err
	}
	s, err := newImageSearch(ctx, h, plan, second)
	if err != nil {
		return undecided, err
	}
	s.meter = task.Start(ctx, "isomorphism", 0)
	defer s.meter.Finish()
	images, err := s.extend(ctx, nil)
	if err != nil || images == nil {
		return unlike(nil), err
	}
	return sending(ctx, g, h, plan[len(plan)-1].gens, images)
}

// stage is one more generator, and the relations that it brings.
type stage struct {
	kind string
	model
}

// cheapPlan returns generators that leave few images to try. The first needs only one from each class, so it may be of
// any kind; the others should be of kinds with few elements, which come first among the kinds.
func cheapPlan(ctx context.Context, g *group.Group, kinds []kind) ([]stage, error) {
	const tries = 12 // each costs a few chains, and a better plan saves far more
	var best []stage
	least, rng := math.Inf(1), chain.NewRand()
	for range tries {
		start := kinds[len(kinds)-1-rng.IntN((len(kinds)+1)/2)]
		plan, cost, err := planFrom(ctx, g, start, kinds, rng)
		if err != nil {
			return nil, err
		}
		if cost < least {
			best, least = plan, cost
		}
	}
	return best, nil
}

// planFrom returns generators, the first of a given kind, and the logarithm of the number of their possible images.
func planFrom(ctx context.Context, g *group.Group, start kind, kinds []kind, rng *rand.Rand) ([]stage, float64, error) {
	x := start.representatives[rng.IntN(len(start.representatives))]
	sub, cost := group.New(g.Degree(), x), math.Log2(float64(len(start.representatives)))
	plan := []stage{{start.name, newModel(sub.Generators(), x.Order())}}
	for {
		if all, err := g.IsSubgroupOf(ctx, sub); err != nil || all {
			return plan, cost, err
		}
		k, larger, err := bestStep(ctx, g, sub, kinds, rng)
		if err != nil {
			return nil, 0, err
		}
		if larger == nil {
			continue
		}
		order, err := larger.Order(ctx)
		if err != nil {
			return nil, 0, err
		}
		sub, cost = larger, cost+arith.Log2(k.elements)
		plan = append(plan, stage{k.name, newModel(sub.Generators(), order)})
	}
}

// bestStep adds a random element to sub, of the kind that gains most for its size among the first few that gain at all.
func bestStep(ctx context.Context, g, sub *group.Group, kinds []kind, rng *rand.Rand) (best kind, result *group.Group, err error) {
	before, err := sub.Order(ctx)
	if err != nil {
		return best, nil, err
	}
	left, bestGain := 8, 0.0
	for _, k := range kinds {
		by, err := g.Random(ctx, rng)
		if err != nil {
			return best, nil, err
		}
		larger, err := sub.Join(ctx, k.representatives[rng.IntN(len(k.representatives))].Conjugate(by))
		if err != nil {
			return best, nil, err
		}
		if larger == sub {
			continue
		}
		after, err := larger.Order(ctx)
		if err != nil {
			return best, nil, err
		}
		if gain := (arith.Log2(after) - arith.Log2(before)) / (1 + arith.Log2(k.elements)); gain > bestGain {
			best, result, bestGain = k, larger, gain
		}
		if left--; left == 0 {
			break
		}
	}
	return best, result, nil
}

// imageSearch is a backtrack search for the images of the generators of a plan.
type imageSearch struct {
	target     *group.Group
	base       []int
	plan       []stage
	candidates [][]perm.Perm // for each stage
	trials     int
	meter      *task.Meter
}

func newImageSearch(ctx context.Context, h *group.Group, plan []stage, kinds map[string]kind) (*imageSearch, error) {
	c, err := h.Chain(ctx)
	if err != nil {
		return nil, err
	}
	s := &imageSearch{target: h, base: c.Base(), plan: plan, candidates: [][]perm.Perm{kinds[plan[0].kind].representatives}}
	total := new(big.Int)
	for _, step := range plan[1:] {
		total.Add(total, kinds[step.kind].elements)
	}
	if limit.Isomorphism.CheckBig(total) != nil {
		return nil, limit.Isomorphism.Exceeded()
	}
	if err := limit.Reserve(float64(total.Int64()) * float64(6*h.Degree()+100)); err != nil {
		return nil, err
	}
	for _, step := range plan[1:] {
		s.candidates = append(s.candidates, orbit.Conjugates(ctx, h.Generators(), map[string]bool{}, kinds[step.kind].representatives...))
	}
	return s, ctx.Err()
}

// extend returns images of all the generators that start with those given, or nil.
func (s *imageSearch) extend(ctx context.Context, chosen []perm.Perm) ([]perm.Perm, error) {
	depth := len(chosen)
	if depth == len(s.plan) {
		return chosen, nil
	}
	var centralizer *group.Group // of those chosen: it takes a candidate that fails to others that do
	failed, images := map[string]bool{}, append(slices.Clip(chosen), nil)
	for _, images[depth] = range s.candidates[depth] {
		if err := s.spend(ctx, 1); err != nil {
			return nil, err
		}
		if !s.plan[depth].KeptBy(images, s.base) || failed[images[depth].Key()] {
			continue
		}
		all, err := s.extendIfSound(ctx, images)
		if err != nil || all != nil {
			return all, err
		}
		if depth == 0 {
			continue
		}
		if centralizer == nil {
			if centralizer, err = search.Centralizer(ctx, s.target, chosen...); err != nil {
				return nil, err
			}
		}
		orbit.Conjugates(ctx, centralizer.Generators(), failed, images[depth])
	}
	return nil, ctx.Err()
}

func (s *imageSearch) extendIfSound(ctx context.Context, images []perm.Perm) ([]perm.Perm, error) {
	const chainCost = 1000 // in trials
	if err := s.spend(ctx, chainCost); err != nil {
		return nil, err
	}
	if sound, err := s.plan[len(images)-1].copiedBy(ctx, images); !sound {
		return nil, err
	}
	return s.extend(ctx, images)
}

func (s *imageSearch) spend(ctx context.Context, trials int) error {
	s.meter.Advance(int64(trials))
	if s.trials += trials; s.trials > limit.Isomorphism.Max {
		return limit.Isomorphism.Exceeded()
	}
	return ctx.Err()
}
