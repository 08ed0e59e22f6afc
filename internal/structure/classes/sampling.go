package classes

import (
	"cmp"
	"math"
	"math/big"
	"math/rand/v2"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/support/task"
)

// sampler finds classes among random elements and their powers.
//
// A random element of the group would almost never lie in a small class. But take one random element from the
// centraliser of each class, and every class, however small, is met once on average.
type sampler struct {
	finder
	group   *group.Group
	within  *search.Within
	rng     *rand.Rand
	order   *big.Int
	missing *big.Int // how many elements lie in no class found so far
	meter   *task.Meter

	invariant func(perm.Perm) uint64
	alike     map[uint64][]*rational
	repeats   map[uint64]int // rises while elements with this invariant prove to be known
	rationals []*rational
	found     []Class
}

// rational is the classes of all the generators of a cyclic subgroup. They share a centraliser.
type rational struct {
	*search.Conjugates // of the first generator
	size               *big.Int
	// One exponent for each class: an element is in one of them if its power by one of these is in the first.
	exponents []int
}

func (d finder) bySampling(g *group.Group) ([]Class, error) {
	ctx := d.ctx
	s := sampler{finder: d, group: g, rng: chain.NewRand(), alike: map[uint64][]*rational{}, repeats: map[uint64]int{}}
	var err error
	if s.order, err = g.Order(ctx); err != nil {
		return nil, err
	}
	if s.within, err = search.NewWithin(ctx, g, 0); err != nil {
		return nil, err
	}
	if s.invariant, err = classInvariant(ctx, g); err != nil {
		return nil, err
	}
	if err := s.refuseEstimate(s.estimate); err != nil {
		return nil, err
	}
	s.missing, s.meter = new(big.Int).Set(s.order), task.Start(ctx, "conjugacy classes", 0)
	defer s.meter.Finish()
	err = s.offerSample(perm.Identity(g.Degree()))
	for turn := 0; s.missing.Sign() > 0 && err == nil; turn++ {
		source := g
		if turn%3 > 0 {
			source = s.rationals[(turn-turn/3)%len(s.rationals)].Centralizer
		}
		var x perm.Perm
		if x, err = source.Random(ctx, s.rng); err == nil {
			err = s.offerSample(x)
		}
	}
	return s.found, cmp.Or(err, ctx.Err())
}

// offerSample passes over most samples that look like others which proved to be known, as a test costs far more than
// a sample does.
func (s *sampler) offerSample(x perm.Perm) error {
	const rarest = 12
	key := s.invariant(x)
	if len(s.alike[key]) > 0 && s.rng.IntN(min(2+s.repeats[key], rarest)) > 0 {
		return s.ctx.Err()
	}
	before := len(s.found)
	err := s.offer(x, key)
	if s.repeats[key] += 2; len(s.found) > before {
		s.repeats[key] = 0
	}
	return err
}

// estimate returns the order of the centraliser of a random element, which on average is the number of classes.
func (s *sampler) estimate() (float64, error) {
	x, err := s.group.Random(s.ctx, s.rng)
	if err != nil {
		return 0, err
	}
	_, size, err := s.classOf(x)
	if err != nil {
		return 0, err
	}
	return math.Exp2(arith.Log2(s.order) - arith.Log2(size)), nil
}

func (s *sampler) classOf(x perm.Perm) (*search.Conjugates, *big.Int, error) {
	class, err := s.within.Conjugates(s.ctx, x)
	if err != nil {
		return nil, nil, err
	}
	order, err := class.Centralizer.Order(s.ctx)
	if err != nil {
		return nil, nil, err
	}
	return class, new(big.Int).Quo(s.order, order), nil
}

// offer adds the classes of x and its powers, unless that of x is known.
func (s *sampler) offer(x perm.Perm, key uint64) error {
	if known, err := s.isKnown(x, s.alike[key]); known || err != nil {
		return err
	}
	if err := s.add(x, key); err != nil {
		return err
	}
	for _, p := range x.Primes() {
		if s.missing.Sign() == 0 {
			break
		}
		power := x.Power(p)
		if err := s.offer(power, s.invariant(power)); err != nil {
			return err
		}
	}
	return nil
}

func (s *sampler) isKnown(x perm.Perm, alike []*rational) (bool, error) {
	const testsPerCentralizer = 6
	var size *big.Int
	if len(alike) > testsPerCentralizer {
		var err error
		if _, size, err = s.classOf(x); err != nil {
			return false, err
		}
	}
	for _, r := range alike {
		if size != nil && size.Cmp(r.size) != 0 {
			continue
		}
		for _, k := range r.exponents {
			if found, err := r.Contains(s.ctx, x.Power(k)); found || err != nil {
				return found, err
			}
		}
	}
	return false, s.ctx.Err()
}

func (s *sampler) add(x perm.Perm, key uint64) error {
	class, size, err := s.classOf(x)
	if err != nil {
		return err
	}
	r := &rational{Conjugates: class, size: size, exponents: []int{1}}
	// The other classes of an element whose order is too large are left to be found one by one.
	if order := x.Order(); order.Cmp(big.NewInt(largestOrder)) <= 0 {
		r.exponents, _, err = distinctPowers(int(order.Int64()), func(k int) (bool, error) { return class.Contains(s.ctx, x.Power(k)) })
		if err != nil {
			return err
		}
	}
	s.alike[key], s.rationals = append(s.alike[key], r), append(s.rationals, r)
	for _, k := range r.exponents {
		s.found = append(s.found, Class{x.Power(k), size})
		s.missing.Sub(s.missing, size)
	}
	s.meter.Advance(int64(len(r.exponents)))
	return s.reserveSoFar(len(s.found), len(x))
}
