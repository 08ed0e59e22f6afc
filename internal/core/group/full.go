package group

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/orbit"
	"permrepl/internal/core/perm"
)

// Full describes the symmetric or alternating group on a set of points. Such a group needs no chain.
type Full struct {
	Points      []int // sorted; the caller must not change them
	Alternating bool
}

// smallDegree is the degree up to which a chain is as quick as any way round it.
const smallDegree = 11

// AsFull describes g if it is the symmetric or alternating group on the points it moves, and returns nil otherwise.
// The trivial group counts as symmetric on no points.
func (g *Group) AsFull(ctx context.Context) (*Full, error) {
	s, err := g.recognized(ctx)
	if err != nil {
		return nil, err
	}
	if s.full != nil {
		return s.full, nil
	}
	if _, ok := g.soleOrbit(); !ok {
		return nil, nil
	}
	order, err := g.Order(ctx)
	if err != nil {
		return nil, err
	}
	return g.fullOfOrder(ctx, order)
}

// asHugeFull is AsFull for the groups on so many points that their order takes long to work out.
func (g *Group) asHugeFull(ctx context.Context) (*Full, error) {
	const huge = 100_000 // points, whose factorial takes some milliseconds
	if g.degree < huge {
		return nil, nil
	}
	s, err := g.recognized(ctx)
	if err != nil || s.full == nil || len(s.full.Points) < huge {
		return nil, err
	}
	return s.full, nil
}

// fullOfOrder is AsFull given the order.
func (g *Group) fullOfOrder(ctx context.Context, order *big.Int) (*Full, error) {
	points, ok := g.soleOrbit()
	if !ok || order.BitLen() < len(points)-1 {
		return nil, nil
	}
	candidate := &Full{points, len(points) > 0 && g.IsEven()}
	want, err := candidate.order(ctx)
	if err != nil || want.Cmp(order) != 0 {
		return nil, err
	}
	return candidate, nil
}

// recognizeFull looks for a proof that g contains the alternating group on its m moved points. By Jordan's theorem it
// does if it is transitive on them and has an element with a cycle of prime length p, m/2 < p < m-2. About one in
// log2(m) elements of such a group has one. If none turns up, the result is nil and the chain decides.
func recognizeFull(ctx context.Context, g *Group) (*Full, error) {
	if g.degree <= smallDegree {
		return nil, nil
	}
	points, ok := g.soleOrbit()
	m := len(points)
	if !ok || m <= smallDegree {
		return nil, nil
	}
	mixer := chain.NewFastMixer(g.degree, g.gens())
	longCycles := map[int]bool{} // most elements of a giant have one, of any length; other groups have few lengths
	for try := 0; try < 16*bits.Len(uint(m)) && try < 12*(1+len(longCycles)); try++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		length := majorityCycle(mixer.Next(), points)
		if length < m-2 && arith.IsPrimeInt(length) {
			return &Full{points, g.IsEven()}, nil
		}
		if length > 0 {
			longCycles[length] = true
		}
	}
	return nil, nil
}

// majorityCycle returns the length of the cycle of p that contains more than half of the points, or 0.
func majorityCycle(p perm.Perm, points []int) int {
	seen := make([]bool, len(p))
	left := len(points)
	for _, x := range points {
		length := 0
		for ; !seen[x]; x = int(p[x]) {
			seen[x] = true
			length++
		}
		if 2*length > len(points) {
			return length
		}
		if left -= length; 2*left <= len(points) {
			break
		}
	}
	return 0
}

// soleOrbit returns the moved points, and whether they form at most one orbit.
func (g *Group) soleOrbit() ([]int, bool) {
	orbits := orbit.Of(g.degree, g.gens())
	moved := make([]int, 0, g.degree)
	for x := range g.degree {
		if orbits.Size(x) > 1 {
			moved = append(moved, x)
		}
	}
	return moved, len(moved) == 0 || orbits.Size(moved[0]) == len(moved)
}

// Group returns the group that f describes, with the given degree and the usual generators.
func (f Full) Group(degree int) *Group {
	points := f.Points
	var gens []perm.Perm
	switch m := len(points); {
	case m < 2 || m == 2 && f.Alternating:
		return New(degree)
	case m == 2 || m == 3 && f.Alternating:
		gens = []perm.Perm{perm.Cycle(degree, points...)}
	case f.Alternating:
		gens = []perm.Perm{perm.Cycle(degree, points[1-m%2:]...), perm.Cycle(degree, points[:3]...)}
	default:
		gens = []perm.Perm{perm.Cycle(degree, points...), perm.Cycle(degree, points[:2]...)}
	}
	g := New(degree, gens...)
	g.shape.Store(&shape{full: &f})
	return g
}

func (f *Full) order(ctx context.Context) (*big.Int, error) {
	order, err := arith.Factorial(ctx, len(f.Points))
	if err != nil || !f.Alternating {
		return order, err
	}
	return new(big.Int).Rsh(order, 1), nil
}

func (f *Full) contains(p perm.Perm) bool {
	rest := f.Points
	for x, y := range p {
		if len(rest) > 0 && rest[0] == x {
			rest = rest[1:]
		} else if int(y) != x {
			return false
		}
	}
	return !f.Alternating || p.IsEven()
}

// without returns the pointwise stabiliser of the points.
func (f *Full) without(points []int) Full {
	fixed := slices.Sorted(slices.Values(points))
	return Full{slices.DeleteFunc(slices.Clone(f.Points), func(x int) bool {
		_, found := slices.BinarySearch(fixed, x)
		return found
	}), f.Alternating}
}

// hasSimpleSocle reports whether f is not nil and has the alternating group as its only minimal normal subgroup.
func (f *Full) hasSimpleSocle() bool { return f != nil && len(f.Points) >= 5 }
