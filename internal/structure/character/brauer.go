package character

import (
	"cmp"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/sylow"
	"permrepl/internal/support/limit"
)

// elementary stands for the product of the cyclic group of a class's representative with a Sylow subgroup of its
// centraliser, for a prime that does not divide its order. By Brauer's theorem, the characters induced from these
// subgroups span all virtual characters.
type elementary struct {
	class      int
	prime      int // 1 for the cyclic group alone
	sylowOrder int64
}

// elementarySubgroups lists the maximal cyclic subgroups, and the elementary subgroups that may not be cyclic.
func (r *ring) elementarySubgroups() []elementary {
	var all []elementary
	covered, listed := make([]bool, len(r.powers)), make([]bool, len(r.powers))
	for c, powers := range slices.Backward(r.powers) {
		if listed[c] {
			continue
		}
		if !covered[c] {
			all = append(all, elementary{c, 1, 1})
		}
		for _, class := range powers {
			covered[class], listed[class] = true, listed[class] || len(r.powers[class]) == len(powers)
		}
		centralizer := int(r.order / r.Classes[c].Size.Int64())
		for _, p := range arith.PrimeDivisors(r.modulus.exponent) {
			if len(powers)%p != 0 && centralizer%(p*p) == 0 {
				all = append(all, elementary{c, p, int64(arith.PrimePart(centralizer, p))})
			}
		}
	}
	return all
}

// offerInduced induces from elementary subgroups, the largest first, as those give the shortest vectors. With few
// classes long vectors cost little, and the cyclic subgroups come first since they need no search.
func (s *sieve) offerInduced() error {
	const fewClasses = 64
	subgroups := s.elementarySubgroups()
	slices.SortStableFunc(subgroups, func(a, b elementary) int {
		if s.missing() <= fewClasses && (a.prime == 1) != (b.prime == 1) {
			return a.prime - b.prime
		}
		return cmp.Compare(b.sylowOrder*int64(len(s.powers[b.class])), a.sylowOrder*int64(len(s.powers[a.class])))
	})
	// A subgroup with far more classes than the group waits until the others prove not to be enough.
	modest := limit.CharacterTable
	modest.Max = min(modest.Max, 200+4*len(s.Classes))
	postponed, err := s.induceFromEach(subgroups, modest)
	if err == nil && len(postponed) > 0 {
		_, err = s.induceFromEach(postponed, limit.CharacterTable)
	}
	return err
}

// induceFromEach passes over the subgroups of a prime that can add nothing, and returns those with too many classes.
func (s *sieve) induceFromEach(subgroups []elementary, most limit.Limit) (refused []elementary, err error) {
	saturated, tested := map[int]bool{}, map[int]int{}
	for _, e := range subgroups {
		if e.prime > 1 && !saturated[e.prime] && tested[e.prime] != s.changes+1 {
			tested[e.prime] = s.changes + 1
			saturated[e.prime], err = s.isSaturated(e.prime)
		}
		if err == nil && !saturated[e.prime] {
			if err = s.induceFrom(e, most); limit.Refused(err) {
				refused, err = append(refused, e), s.spend(0)
			}
			err = cmp.Or(err, s.offerProducts())
		}
		if err != nil || s.missing() == 0 {
			return nil, err
		}
	}
	return refused, nil
}

// induceFrom offers the characters induced from an elementary subgroup <x> × P. It refuses a P with too many.
func (s *sieve) induceFrom(e elementary, most limit.Limit) error {
	if e.prime == 1 {
		return s.induceProducts(e, []int{e.class}, []residues{{1}})
	}
	x := s.Classes[e.class].Representative
	centralizer, err := search.Centralizer(s.ctx, s.Group, x)
	if err != nil {
		return err
	}
	p, err := sylow.Subgroup(s.ctx, centralizer, e.prime)
	if err != nil {
		return err
	}
	if cyclic, err := p.IsCyclic(s.ctx); cyclic || err != nil {
		return err
	}
	sub, err := draftWithin(s.ctx, p, most)
	if err != nil {
		return err
	}
	met, sums, err := s.fuse(x, sub)
	if err != nil {
		return err
	}
	return s.induceProducts(e, met, sums)
}

// fuse returns the classes that the coset xP meets, and for each character of P its sums over the parts of P that go there.
func (s *sieve) fuse(x perm.Perm, sub *draft) (met []int, sums []residues, err error) {
	place, sizes := make([]int, len(sub.Classes)), make(residues, len(sub.Classes))
	for i, y := range sub.Classes {
		c, err := s.Locate(s.ctx, x.Then(y.Representative))
		if err != nil {
			return nil, nil, err
		}
		if place[i], sizes[i] = slices.Index(met, c), y.Size.Int64(); place[i] < 0 {
			place[i], met = len(met), append(met, c)
		}
	}
	values, probe, seen := s.residues(sub.values, 1), s.Random(len(met), s.rng), map[int64]bool{}
	for _, row := range sub.rows {
		sum := make(residues, len(met))
		for i, value := range row {
			if value != 0 {
				sum[place[i]] = s.Add(sum[place[i]], s.Mul(sizes[i], values[value]))
			}
		}
		if key := s.Dot(sum, probe); !seen[key] {
			seen[key], sums = true, append(sums, sum)
		}
		if err := s.spend(len(row)); err != nil {
			return nil, nil, err
		}
	}
	return met, sums, nil
}

// induceProducts induces each character of <x> times each of P, given as by fuse. For y in P, the element x^j y is a power
// of xy, so the power maps tell its class.
func (s *sieve) induceProducts(e elementary, met []int, sums []residues) error {
	n := len(s.powers[e.class])
	roots, inverse := s.rootsOfOrder(n), s.Inverse(e.sylowOrder*int64(n))
	landings, scales := make([][]int32, len(met)), make([]residues, len(met))
	for i, c := range met {
		landings[i], scales[i] = make([]int32, n), make(residues, n)
		m := len(s.powers[c]) / n
		for k := 1; k <= m*n; k += m {
			class := s.powers[c][k%(m*n)]
			landings[i][k%n], scales[i][k%n] = class, s.Mul(inverse, s.order/s.Classes[class].Size.Int64())
		}
	}
	for _, sum := range slices.Backward(sums) {
		for power := 0; power < n && s.missing() > 0; power++ {
			induced := make(residues, len(s.Classes))
			for i, share := range sum {
				for j, class := range landings[i] {
					induced[class] = s.Add(induced[class], s.Mul(s.Mul(share, scales[i][j]), roots[power*j%n]))
				}
			}
			// It is a part of the regular character, whose norm is the order.
			if err := s.offer(induced, float64(s.order)); err != nil {
				return err
			}
		}
	}
	return nil
}
