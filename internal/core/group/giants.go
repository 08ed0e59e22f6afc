package group

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
)

// giants describes a group that, like most large puzzles, acts as a giant (a symmetric or alternating group) on many
// of its orbits.
//
// Let N fix the other points. If the action on those has no composition factor A(m), then N still induces A(m) on a
// giant orbit of m points. By Scott's lemma N contains a product of such alternating groups, one for each class of orbits
// on which the group acts alike. What is left is the action on the other points and on the sign of each class.
type giants struct {
	classes  []giantClass
	others   []int   // the points outside the classes
	place    []int32 // of each point in its orbit, or in others
	quotient *Group  // on the other points, and a pair for each sign
}

// giantClass is some orbits, listed so that each element permutes the places in all of them alike.
type giantClass [][]int

// leastGiantPoints is how many levels of a chain the giants must spare, to be worth describing.
const leastGiantPoints = 32

// recognizeGiants returns a shape that is empty unless the group has enough giant orbits.
func recognizeGiants(ctx context.Context, g *Group) (*shape, error) {
	orbits := g.MovedOrbits()
	if len(orbits) < 2 {
		return &shape{}, nil
	}
	s := &giants{place: make([]int32, g.degree)}
	if err := s.classify(ctx, g.gens(), orbits); err != nil {
		return nil, err
	}
	for s.spared() >= leastGiantPoints {
		s.layOut()
		s.quotient = New(len(s.others)+2*len(s.classes), mapped(g.gens(), s.image)...)
		order, err := s.quotient.Order(ctx)
		if err != nil {
			return nil, err
		}
		before := len(s.classes)
		s.classes = slices.DeleteFunc(s.classes, func(c giantClass) bool { return mayInvolveAlternating(order, len(c[0])) })
		if len(s.classes) == before {
			return &shape{giants: s}, nil
		}
	}
	return &shape{}, nil
}

// mayInvolveAlternating reports whether m!/2 divides the order.
func mayInvolveAlternating(order *big.Int, m int) bool {
	return arith.Log2Factorial(m) <= float64(order.BitLen()+2) &&
		new(big.Int).Rem(order, new(big.Int).MulRange(3, int64(m))).Sign() == 0
}

func (s *giants) spared() int {
	points := 0
	for _, c := range s.classes {
		points += len(c[0])
	}
	return points
}

// classify sorts the giant orbits into classes. It leaves out those of six points, where an outer automorphism could
// link two actions that are not alike.
func (s *giants) classify(ctx context.Context, gens []perm.Perm, orbits [][]int) error {
	actions, bySupports := [][]perm.Perm{}, map[string][]int{} // by class; classes
	for _, points := range orbits {
		if len(points) < 5 || len(points) == 6 {
			continue
		}
		s.number(points)
		action := mapped(gens, func(p perm.Perm) perm.Perm { return s.restricted(p, points) })
		key, linked := fmt.Sprint(len(points), mapped(action, perm.Perm.Moved)), false
		for _, i := range bySupports[key] {
			var match perm.Perm
			// If the context has ended, isGiant says so.
			if match, linked, _ = orbit.Intertwiner(ctx, [][]int{perm.FirstPoints(len(points))}, actions[i], action); linked {
				s.classes[i] = append(s.classes[i], mapped(match, func(x int32) int { return points[x] }))
				break
			}
		}
		if linked {
			continue
		}
		if giant, err := isGiant(ctx, New(len(points), perm.NonIdentity(action)...)); err != nil {
			return err
		} else if giant {
			bySupports[key] = append(bySupports[key], len(s.classes))
			s.classes, actions = append(s.classes, giantClass{points}), append(actions, action)
		}
	}
	return nil
}

// isGiant reports whether a transitive group is quickly proved to be a giant.
func isGiant(ctx context.Context, g *Group) (bool, error) {
	recognize := recognizeFull
	if g.degree <= smallDegree {
		recognize = func(ctx context.Context, g *Group) (*Full, error) { return g.AsFull(ctx) }
	}
	full, err := recognize(ctx, g)
	return full != nil, err
}

func (s *giants) number(points []int) {
	for i, x := range points {
		s.place[x] = int32(i)
	}
}

// layOut finds the other points, and numbers all.
func (s *giants) layOut() {
	taken := make([]bool, len(s.place))
	for _, points := range slices.Concat(s.classes...) {
		s.number(points)
		for _, x := range points {
			taken[x] = true
		}
	}
	s.others = slices.DeleteFunc(perm.FirstPoints(len(s.place)), func(x int) bool { return taken[x] })
	s.number(s.others)
}

func (s *giants) restricted(p perm.Perm, points []int) perm.Perm {
	return mapped(points, func(x int) int32 { return s.place[p[x]] })
}

// image returns what p, which keeps each giant orbit, does in the quotient.
func (s *giants) image(p perm.Perm) perm.Perm {
	image := s.restricted(p, s.others)
	for _, c := range s.classes {
		if x := int32(len(image)); s.restricted(p, c[0]).IsEven() {
			image = append(image, x, x+1)
		} else {
			image = append(image, x+1, x)
		}
	}
	return image
}

func (s *giants) order(ctx context.Context) (*big.Int, error) {
	top, err := s.quotient.Order(ctx)
	if err != nil {
		return nil, err
	}
	factors := []*big.Int{top}
	for _, c := range s.classes {
		order, err := (&Full{c[0], true}).order(ctx)
		if err != nil {
			return nil, err
		}
		factors = append(factors, order)
	}
	return arith.Product(ctx, factors)
}

func (s *giants) contains(ctx context.Context, p perm.Perm) (bool, error) {
	if p.Extent() > len(s.place) {
		return false, nil
	}
	p = p.Resize(len(s.place))
	for _, c := range s.classes {
		for i, j := range s.restricted(p, c[0]) {
			if int(j) >= len(c[0]) || slices.ContainsFunc(c, func(points []int) bool { return int(p[points[i]]) != points[j] }) {
				return false, nil
			}
		}
	}
	return s.quotient.Contains(ctx, s.image(p))
}
