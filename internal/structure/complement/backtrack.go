package complement

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/relation"
)

// lifting is a backtrack search for one element in each of some cosets of n that generate g/n.
type lifting struct {
	n      *group.Group
	base   []int // of g
	cosets []perm.Perm
	levels []liftLevel // one for each coset
	trials int
	// sampling says that the candidates come from a sample of n.
	sampling bool
}

// liftLevel holds what the choice in one coset must satisfy, along with the choices before it.
type liftLevel struct {
	candidates []perm.Perm
	relations  *relation.Set // nil until the search gets this far
	order      *big.Int      // modulo n, of the group generated
}

func liftGenerators(ctx context.Context, g, n *group.Group, list bool) (k *group.Group, found bool, err error) {
	rng := chain.NewRand()
	offsets, err := elementsOrSample(ctx, n, list, rng)
	if err != nil {
		return nil, false, err
	}
	whole, err := g.Chain(ctx)
	if err != nil {
		return nil, false, err
	}
	l := lifting{n: n, base: whole.Base(), sampling: !list}
	for reached := n; ; {
		if left, err := group.Ratio(ctx, g, reached); err != nil {
			return nil, false, err
		} else if arith.IsOne(left) {
			return l.extend(ctx, nil)
		}
		var x perm.Perm
		if x, reached, err = longStride(ctx, g, reached, rng); err != nil {
			return nil, false, err
		}
		var level liftLevel
		if len(l.levels) == 0 { // a single element needs only the right order, which every candidate has
			level.relations = &relation.Set{Defining: true}
		}
		if level.candidates, err = l.candidates(ctx, x, offsets); err != nil || len(level.candidates) == 0 {
			return nil, false, err
		}
		if level.order, err = group.Ratio(ctx, reached, n); err != nil {
			return nil, false, err
		}
		l.levels, l.cosets = append(l.levels, level), append(l.cosets, x)
	}
}

func elementsOrSample(ctx context.Context, n *group.Group, list bool, rng *rand.Rand) ([]perm.Perm, error) {
	if list {
		return n.Elements(ctx)
	}
	sample := make([]perm.Perm, listable(n)/4)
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
	for tries := 0; reached == nil || tries < 3 && !arith.IsOne(least); tries++ {
		x, err := g.Random(ctx, rng)
		if err != nil {
			return nil, nil, err
		}
		joined, err := h.Join(ctx, x)
		if err != nil {
			return nil, nil, err
		}
		left, err := group.Ratio(ctx, g, joined)
		if err != nil {
			return nil, nil, err
		}
		if joined != h && (reached == nil || left.Cmp(least) < 0) {
			best, reached, least = x, joined, left
		}
	}
	return best, reached, nil
}

// candidates returns the products of x with the offsets that have the order of x modulo n. For the first generator, it
// leaves out conjugates, since a conjugate of a complement is one too.
func (l *lifting) candidates(ctx context.Context, x perm.Perm, offsets []perm.Perm) ([]perm.Perm, error) {
	order, err := l.n.OrderModulo(ctx, x)
	if err != nil {
		return nil, err
	}
	var all []perm.Perm
	conjugates := map[string]bool{}
	for _, offset := range offsets {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		y := offset.Then(x)
		if l.sampling {
			y = withinCoset(y, order)
		}
		if !y.BigPower(order).IsIdentity() || conjugates[y.Key()] {
			continue
		}
		if all = append(all, y); len(l.levels) == 0 {
			for _, by := range offsets[:min(len(offsets), mostListed/len(all))] {
				conjugates[y.Conjugate(by).Key()] = true
			}
		}
	}
	return all, nil
}

// withinCoset returns a power of x of lower order if it can, with an exponent that is 1 modulo the given order.
func withinCoset(x perm.Perm, order *big.Int) perm.Perm {
	excess := x.Order()
	excess.Quo(excess, order)
	inverse := new(big.Int).ModInverse(excess, order)
	if inverse == nil {
		return x
	}
	return x.BigPower(inverse.Mul(inverse, excess))
}

// extend returns a complement whose first generators are those chosen, if it finds one.
func (l *lifting) extend(ctx context.Context, chosen []perm.Perm) (k *group.Group, found bool, err error) {
	depth := len(chosen)
	if depth == len(l.levels) {
		return group.NewWithOrder(l.n.Degree(), l.levels[depth-1].order, chosen...), true, nil
	}
	level := &l.levels[depth]
	if level.relations == nil {
		if level.relations, err = relationsModulo(ctx, l.cosets[:depth+1], l.n); err != nil {
			return nil, false, err
		}
	}
	more := append(slices.Clip(chosen), nil)
	for _, more[depth] = range level.candidates {
		if l.trials++; l.trials > mostTrials {
			break
		}
		if !level.relations.HoldFor(more, l.base) {
			continue
		}
		if fits, err := l.meetsTrivially(ctx, level, more); err != nil {
			return nil, false, err
		} else if !fits {
			continue
		}
		if k, found, err := l.extend(ctx, more); err != nil || found {
			return k, found, err
		}
	}
	return nil, false, ctx.Err()
}

// meetsTrivially reports whether elements that satisfy the relations of the level generate a group that avoids n.
func (l *lifting) meetsTrivially(ctx context.Context, level *liftLevel, gens []perm.Perm) (bool, error) {
	l.trials += len(level.relations.Equations)
	if level.relations.Defining {
		return true, nil
	}
	l.trials += chainCost
	order, err := group.New(l.n.Degree(), gens...).Order(ctx)
	return err == nil && order.Cmp(level.order) == 0, err
}

// relationsModulo returns the equations met in listing the first few cosets of n, and if those are not all, the orders
// of some random words.
func relationsModulo(ctx context.Context, gens []perm.Perm, n *group.Group) (*relation.Set, error) {
	const mostCosets = 256 // testing more equations would cost as much as a stabiliser chain
	r, err := relation.OfCayleyGraph(ctx, gens, mostCosets, n.LeastInCoset)
	if err != nil || r.Defining {
		return r, err
	}
	return r, r.AddPowers(gens, func(x perm.Perm) (*big.Int, error) { return n.OrderModulo(ctx, x) })
}
