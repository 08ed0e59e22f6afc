package irreducible

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/character"
	"permrepl/internal/structure/maximal"
	"permrepl/internal/support/limit"
)

// source is a linear character λ of a subgroup H that occurs in the restriction of an irreducible character χ. Its
// multiplicity m is the dimension of the subspace on which H acts by λ, and also that of χ in the character induced from λ.
type source struct {
	constituent
	index int
	field int // the degree of the field of the values of χ and λ over that of χ
}

// sourceSearch goes through the subgroups by rising index, one from each conjugacy class.
type sourceSearch struct {
	chi        *character.Function
	realOnly   bool
	scalars    *group.Group // the elements that act as scalars; nothing is lost by adding them to a subgroup
	open, seen []maximal.Class
	found      []source
}

var errNoRealForm = errors.New("no real matrices were found for a character of real type")

// findSources returns one source of multiplicity 1 or, if the search for one grows long, several whose multiplicities have a
// path to 1. Brauer's induction theorem makes those of all the sources coprime, whatever the Schur index. If asked, it takes
// only real linear characters.
func findSources(ctx context.Context, chi *character.Function, realOnly bool) ([]source, error) {
	const (
		patience      = 300 // subgroups, before several sources will do
		fieldPatience = 12  // more subgroups, in the hope of a smaller field
		fieldSlack    = 4   // how many times the index may grow for that
	)
	s, err := newSourceSearch(ctx, chi, realOnly)
	var best source
	for waited := 0; err == nil; {
		index, more := s.nextIndex()
		if best.times == 1 {
			if waited++; !more || best.field == 1 || waited > fieldPatience || index > fieldSlack*best.index {
				return []source{best}, nil
			}
		} else if !more || len(s.seen) > patience {
			if several := s.several(); several != nil {
				return several, nil
			}
		}
		if !more && len(s.open) == 0 && realOnly {
			return nil, errNoRealForm
		} else if !more {
			return nil, limit.InducedModule.Exceeded()
		}
		err = s.advance(ctx, index)
		for _, next := range s.found {
			if next.times == 1 && (best.times == 0 || next.field < best.field) {
				best = next
			}
		}
	}
	return nil, err
}

func newSourceSearch(ctx context.Context, chi *character.Function, realOnly bool) (*sourceSearch, error) {
	s := &sourceSearch{chi: chi, realOnly: realOnly, open: []maximal.Class{{Representative: chi.Group, Order: chi.Order}}}
	norm, err := chi.Conjugate(ctx)
	if err == nil {
		norm, err = norm.Mul(ctx, chi)
	}
	if err == nil {
		s.scalars, err = norm.Kernel(ctx)
	}
	return s, err
}

// nextIndex returns that of the next subgroup, and whether there is one within the limit.
func (s *sourceSearch) nextIndex() (int, bool) {
	if len(s.open) == 0 {
		return 0, false
	}
	index := arith.Quo(s.chi.Order, s.open[0].Order)
	return int(index.Int64()), index.Cmp(big.NewInt(int64(limit.InducedModule.Max))) <= 0
}

// advance takes the sources of the next subgroup, and puts its maximal subgroups in line.
func (s *sourceSearch) advance(ctx context.Context, index int) error {
	next := s.open[0]
	h := next.Representative
	s.open = s.open[1:]
	if inside, err := s.scalars.IsSubgroupOf(ctx, h); !inside {
		return err
	}
	for i := len(s.seen) - 1; i >= 0 && s.seen[i].Order.Cmp(next.Order) == 0; i-- {
		if _, same, err := search.ConjugateGroups(ctx, s.chi.Group, s.seen[i].Representative, h); same || err != nil {
			return err
		}
	}
	s.seen = append(s.seen, next)
	if index >= degree(s.chi) {
		linears, err := constituentsOn(ctx, s.chi, h, 1)
		if err != nil {
			return err
		}
		for _, lambda := range linears {
			if order := orderOf(lambda.Function); order <= 2 || !s.realOnly {
				s.found = append(s.found, source{lambda, index, relativeDegree(s.chi, order)})
			}
		}
	}
	below, err := maximal.Classes(ctx, h)
	s.open = append(s.open, below...)
	slices.SortStableFunc(s.open, func(a, b maximal.Class) int { return b.Order.Cmp(a.Order) })
	return err
}

// relativeDegree returns that of E(order) over the field of the values of chi.
func relativeDegree(chi *character.Function, order int) int {
	n, images := arith.LCM(conductor(chi), order), map[int]bool{}
	for k := 1; k <= n; k++ {
		if !images[k%order] && arith.GCD(k, n) == 1 && isConjugate(chi, chi, k) {
			images[k%order] = true
		}
	}
	return len(images)
}

// several returns sources whose multiplicities have a path to 1, the least multiplicity first, or nil.
func (s *sourceSearch) several() []source {
	sorted := slices.SortedStableFunc(slices.Values(s.found), func(a, b source) int { return cmp.Or(a.times-b.times, a.field-b.field) })
	sorted = slices.CompactFunc(sorted, func(a, b source) bool { return a.times == b.times })
	for n := 1; n <= len(sorted); n++ {
		if pathToLine(degree(s.chi), sorted[:n]) != nil {
			return sorted[:n]
		}
	}
	return nil
}
