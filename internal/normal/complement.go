package normal

import (
	"context"
	"iter"
	"math/big"
	"math/rand/v2"
	"slices"

	"permrepl/internal/arith"
	"permrepl/internal/chain"
	"permrepl/internal/group"
	"permrepl/internal/perm"
	"permrepl/internal/search"
)

// The effort that Complement spends.
const (
	mostListed = 4096    // elements of the normal subgroup; of a larger one it takes a sample
	mostTrials = 200_000 // of a candidate against the orders of words
	chainCost  = 100     // of one stabiliser chain, in trials
)

// Complement looks for a subgroup k with g = nk that meets the normal subgroup n trivially. It returns nil if there is
// none, and also if n is large and a bounded search finds none.
func Complement(ctx context.Context, g, n *group.Group) (*group.Group, error) {
	for {
		if n.IsTrivial() {
			return g, nil
		}
		order, err := n.Order(ctx)
		if err != nil {
			return nil, err
		}
		if order.IsInt64() && order.Int64() <= mostListed {
			return liftGenerators(ctx, g, n, true)
		}
		supplement, part, err := smallerSupplement(ctx, g, n)
		if err != nil {
			return nil, err
		}
		if supplement == nil {
			return liftGenerators(ctx, g, n, false)
		}
		g, n = supplement, part
	}
}

// smallerSupplement returns a proper subgroup u with g = nu, and its intersection with n; or nil. It tries stabilisers
// of sets that take one point from each orbit of n within an orbit of g.
func smallerSupplement(ctx context.Context, g, n *group.Group) (u, part *group.Group, err error) {
	wanted, err := index(ctx, g, n)
	if err != nil {
		return nil, nil, err
	}
	starts := map[int]bool{}
	for _, orbit := range movedOrbits(n) {
		starts[orbit[0]] = true
	}
	for _, orbit := range g.Orbits() {
		points := slices.DeleteFunc(slices.Clone(orbit), func(x int) bool { return !starts[x] })
		if len(points) == 0 {
			continue
		}
		if u, err = search.Stabilizer(ctx, g, search.Points(search.Set, points...)); err != nil {
			return nil, nil, err
		}
		if part, err = n.Stabilizer(ctx, points...); err != nil {
			return nil, nil, err
		}
		if covered, err := index(ctx, u, part); err != nil || covered.Cmp(wanted) == 0 {
			return u, part, err
		}
	}
	return nil, nil, nil
}

// lifting is a backtrack search for one element in each of some cosets of n that generate g/n.
type lifting struct {
	n      *group.Group
	levels []liftLevel
	trials int
}

// liftLevel holds what the choice in one coset must satisfy, along with the choices before it.
type liftLevel struct {
	candidates []perm.Perm
	wordOrders []*big.Int // modulo n, of the testWords
	order      *big.Int   // modulo n, of the group generated
}

func liftGenerators(ctx context.Context, g, n *group.Group, list bool) (*group.Group, error) {
	rng := chain.NewRand()
	offsets, err := elementsOrSample(ctx, n, list, rng)
	if err != nil {
		return nil, err
	}
	l := lifting{n: n}
	var cosets []perm.Perm
	for reached := n; ; {
		if left, err := index(ctx, g, reached); err != nil {
			return nil, err
		} else if isOne(left) {
			return l.extend(ctx, nil)
		}
		var x perm.Perm
		if x, reached, err = longStride(ctx, g, reached, rng); err != nil {
			return nil, err
		}
		level, err := l.newLevel(ctx, cosets, x, offsets)
		if err != nil || len(level.candidates) == 0 {
			return nil, err
		}
		if level.order, err = index(ctx, reached, n); err != nil {
			return nil, err
		}
		l.levels, cosets = append(l.levels, level), append(cosets, x)
	}
}

func elementsOrSample(ctx context.Context, n *group.Group, list bool, rng *rand.Rand) ([]perm.Perm, error) {
	if list {
		return n.Elements(ctx)
	}
	sample := make([]perm.Perm, mostListed/4)
	for i := range sample {
		var err error
		if sample[i], err = n.Random(ctx, rng); err != nil {
			return nil, err
		}
	}
	return sample, nil
}

// longStride returns an element of g outside the subgroup h, and the group they generate: the largest of a few tries.
func longStride(ctx context.Context, g, h *group.Group, rng *rand.Rand) (best perm.Perm, reached *group.Group, err error) {
	var least *big.Int
	for tries := 0; reached == nil || tries < 3 && !isOne(least); tries++ {
		x, err := g.Random(ctx, rng)
		if err != nil {
			return nil, nil, err
		}
		joined, err := h.Join(ctx, x)
		if err != nil {
			return nil, nil, err
		}
		left, err := index(ctx, g, joined)
		if err != nil {
			return nil, nil, err
		}
		if joined != h && (reached == nil || left.Cmp(least) < 0) {
			best, reached, least = x, joined, left
		}
	}
	return best, reached, nil
}

func (l *lifting) newLevel(ctx context.Context, before []perm.Perm, x perm.Perm, offsets []perm.Perm) (level liftLevel, err error) {
	order, err := orderModulo(ctx, x, l.n)
	if err != nil {
		return level, err
	}
	seen := map[string]bool{}
	for _, offset := range offsets {
		if err := ctx.Err(); err != nil {
			return level, err
		}
		y := offset.Then(x)
		if seen[y.Key()] || y.Order().Cmp(order) != 0 {
			continue
		}
		level.candidates = append(level.candidates, y)
		if len(before) == 0 { // a conjugate of a complement is one too
			for _, by := range offsets[:min(len(offsets), mostListed/len(level.candidates))] {
				seen[y.Conjugate(by).Key()] = true
			}
		}
	}
	for word := range testWords(before, x) {
		if order, err = orderModulo(ctx, word, l.n); err != nil {
			return level, err
		}
		level.wordOrders = append(level.wordOrders, order)
	}
	return level, nil
}

// testWords yields a few products of x with each element before it.
func testWords(before []perm.Perm, x perm.Perm) iter.Seq[perm.Perm] {
	return func(yield func(perm.Perm) bool) {
		for _, y := range before {
			xy := x.Then(y)
			if !yield(xy) || !yield(xy.Then(y.Then(x).Inverse())) || !yield(xy.Then(y)) || !yield(xy.Then(x).Then(xy)) {
				return
			}
		}
	}
}

// orderModulo returns the least positive power of x that lies in n.
func orderModulo(ctx context.Context, x perm.Perm, n *group.Group) (*big.Int, error) {
	order := x.Order()
	primes, err := arith.Factor(ctx, order)
	if err != nil {
		return nil, err
	}
	for _, p := range primes {
		for range p.Exponent {
			less := new(big.Int).Quo(order, p.Prime)
			if in, err := n.Contains(ctx, x.BigPower(less)); err != nil {
				return nil, err
			} else if !in {
				break
			}
			order = less
		}
	}
	return order, nil
}

func (level liftLevel) admits(chosen []perm.Perm, x perm.Perm) bool {
	orders := level.wordOrders
	for word := range testWords(chosen, x) {
		if word.Order().Cmp(orders[0]) != 0 {
			return false
		}
		orders = orders[1:]
	}
	return true
}

// extend returns a complement whose first generators are those chosen, or nil.
func (l *lifting) extend(ctx context.Context, chosen []perm.Perm) (*group.Group, error) {
	if len(chosen) == len(l.levels) {
		return group.New(l.n.Degree(), chosen...), nil
	}
	level := l.levels[len(chosen)]
	for _, x := range level.candidates {
		if l.trials++; l.trials > mostTrials || ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if !level.admits(chosen, x) {
			continue
		}
		l.trials += chainCost
		more := append(slices.Clip(chosen), x)
		if order, err := group.New(l.n.Degree(), more...).Order(ctx); err != nil {
			return nil, err
		} else if order.Cmp(level.order) != 0 {
			continue
		}
		if k, err := l.extend(ctx, more); err != nil || k != nil {
			return k, err
		}
	}
	return nil, nil
}
