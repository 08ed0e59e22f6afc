package naming

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"

	"permrepl/internal/core/group"
	"permrepl/internal/structure/complement"
	"permrepl/internal/structure/normal"
)

// splitting is a normal subgroup, and its complement once that has been looked for.
type splitting struct {
	normal, complement *group.Group
	order              *big.Int
	searched, splits   bool
}

// semidirectName names a group that is no direct product as N : K. It lets the names of N and K be more involved only
// when simpler ones do not serve.
func semidirectName(ctx context.Context, g normal.Factor, d depth) (name, error) {
	if d < semidirect {
		return name{}, nil
	}
	var all []*splitting
	for _, n := range g.Normal {
		order, err := n.Order(ctx)
		if err != nil {
			return name{}, err
		}
		all = append(all, &splitting{normal: n, order: order})
	}
	slices.SortStableFunc(all, func(a, b *splitting) int { return a.order.Cmp(b.order) })
	bits := all[len(all)-1].order.BitLen()
	for inner := basic; inner < d && len(all)*bits <= effort[inner]; inner++ {
		if n, err := bestSplitting(ctx, g.Group, all[1:len(all)-1], inner); err != nil || n.known() {
			return n, err
		}
	}
	return name{}, nil
}

// effort bounds the work, for each depth of the name of N: the number of normal subgroups of a group times the number
// of bits in its order.
var effort = [...]int{basic: 50_000, direct: 4000, semidirect: 700}

// bestSplitting returns the name with the fewest atoms; among those, the one with the least N. Where names are dear, it
// settles for the least N that gives any.
func bestSplitting(ctx context.Context, g *group.Group, all []*splitting, inner depth) (name, error) {
	var best name
	var bestOrder *big.Int
	for _, s := range all {
		most := math.MaxInt
		if best.known() {
			if inner == semidirect && s.order.Cmp(bestOrder) > 0 {
				break
			}
			most = best.atoms - s.order.Cmp(bestOrder)
		}
		n, err := s.name(ctx, g, inner, most)
		if err != nil {
			return name{}, err
		}
		if n.known() && n.atoms <= most && (!best.known() || cmp.Or(cmp.Compare(n.atoms, best.atoms), cmp.Compare(n.text, best.text)) < 0) {
			best, bestOrder = n, s.order
		}
	}
	return best, nil
}

// name returns the name N : K, unless it is sure to have more than so many atoms.
func (s *splitting) name(ctx context.Context, g *group.Group, inner depth, most int) (name, error) {
	if most < 2 {
		return name{}, nil
	}
	var left name
	var err error
	if inner == basic { // then naming N is the quickest way to rule it out
		if left, err = identify(ctx, s.normal, inner); err != nil || !left.known() || left.atoms >= most {
			return name{}, err
		}
	}
	if !s.searched {
		if s.complement, s.splits, err = complement.Try(ctx, g, s.normal); err != nil {
			return name{}, err
		}
		s.searched = true
	}
	if !s.splits {
		return name{}, nil
	}
	right, err := identify(ctx, s.complement, max(inner, direct))
	if err != nil || !right.known() || right.atoms >= most {
		return name{}, err
	}
	if !left.known() {
		if left, err = identify(ctx, s.normal, inner); err != nil || !left.known() {
			return name{}, err
		}
	}
	return name{left.operand() + " : " + right.operand(), left.atoms + right.atoms}, nil
}
