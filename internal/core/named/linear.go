package named

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// pollEvery is how many cheap steps pass between two looks at the context.
const pollEvery = 1 << 14

// Maps says which maps of a vector space a group holds. Each kind includes the one before.
type Maps uint8

// The linear maps of determinant 1, all invertible linear maps, and those combined with automorphisms of the field.
const (
	Special Maps = iota
	General
	Semilinear
)

// Space says what the maps act on.
type Space uint8

// The spaces. Projective points are lines through 0; on the projective line, x is point x and infinity comes last.
// Affine space holds every vector and adds the translations to the group.
const (
	Vectors Space = iota // all but 0
	Projective
	Affine
)

// Family is a family of linear groups: PSL is Family{Special, Projective}.
type Family struct {
	Maps  Maps
	Space Space
}

// The families that have names.
var (
	SL      = Family{Special, Vectors}
	GL      = Family{General, Vectors}
	PSL     = Family{Special, Projective}
	PGL     = Family{General, Projective}
	PGammaL = Family{Semilinear, Projective}
	ASL     = Family{Special, Affine}
	AGL     = Family{General, Affine}
	AGammaL = Family{Semilinear, Affine}
)

// Order returns the order of the group of dimension d ≥ 1 over the field with q elements, where q is a prime power.
func (family Family) Order(d, q int) *big.Int {
	size := big.NewInt(int64(q))
	vectors := new(big.Int).Exp(size, big.NewInt(int64(d)), nil)
	order := big.NewInt(1)
	for span := big.NewInt(1); span.Cmp(vectors) < 0; span.Mul(span, size) {
		order.Mul(order, new(big.Int).Sub(vectors, span))
	}
	scalars := q - 1
	switch {
	case family.Maps == Special:
		order.Quo(order, big.NewInt(int64(q-1)))
		scalars = arith.GCD(d, q-1)
	case family.Maps == Semilinear && (d > 1 || family.Space != Projective):
		_, automorphisms := arith.AsPrimePower(q)
		order.Mul(order, big.NewInt(int64(automorphisms)))
	}
	switch family.Space {
	case Projective:
		order.Quo(order, big.NewInt(int64(scalars)))
	case Affine:
		order.Mul(order, vectors)
	}
	return order
}

// Degree returns the number of points on which Group acts, for q ≥ 2, or an error if that is past the limit.
func (family Family) Degree(d, q int) (int, error) {
	lines := 0
	for range d {
		if lines = lines*q + 1; max(q, lines) > limit.Degree.Max {
			return 0, limit.Degree.Advising("take a smaller dimension or field").Exceeded()
		}
	}
	n := map[Space]int{Projective: lines, Vectors: lines * (q - 1), Affine: lines*(q-1) + 1}[family.Space]
	return n, limit.Degree.Advising("take a smaller dimension or field").Check(n)
}

// Group returns the group of dimension d over the field with q elements.
func (family Family) Group(ctx context.Context, d, q int) (*group.Group, error) {
	if d < 1 {
		return nil, errors.New("the dimension must be at least 1")
	}
	degree, err := family.Degree(d, max(q, 2))
	if err != nil {
		return nil, err
	}
	f, err := finite.Simplest(ctx, q)
	if err != nil {
		return nil, err
	}
	points := geometry{f, family.Space, d, degree}
	var gens []perm.Perm
	for _, move := range family.generators(f, d) {
		p, err := points.permutation(ctx, move)
		if err != nil {
			return nil, err
		}
		if !p.IsIdentity() && !slices.ContainsFunc(gens, p.Equal) {
			gens = append(gens, p)
		}
	}
	return group.NewWithOrder(degree, family.Order(d, q), gens...), nil
}

// generators returns maps that change a vector in place. A transvection, a diagonal map and a cyclic shift of the
// coordinates give every elementary matrix.
func (family Family) generators(f *finite.Field, d int) []func(v []finite.Element) {
	var moves []func(v []finite.Element)
	w := f.Primitive()
	if family.Space == Affine {
		shifts := 1
		if d == 1 && family.Maps == Special {
			shifts = f.Q // no other map carries one translation to the rest
		}
		for step := 1; step == 1 || step < shifts; step *= f.P {
			moves = append(moves, func(v []finite.Element) { v[0] = f.Add(v[0], finite.Element(step)) })
		}
	}
	if d > 1 {
		moves = append(moves,
			func(v []finite.Element) { v[0] = f.Add(v[0], v[1]) },
			func(v []finite.Element) {
				last := v[d-1]
				copy(v[1:], v)
				if v[0] = last; d%2 == 0 {
					v[0] = f.Neg(last)
				}
			})
	}
	if family.Maps >= General {
		moves = append(moves, func(v []finite.Element) { v[0] = f.Mul(v[0], w) })
	} else if d > 1 && f.Q > f.P {
		moves = append(moves, func(v []finite.Element) { v[0], v[1] = f.Mul(v[0], w), f.Quo(v[1], w) })
	}
	if family.Maps == Semilinear {
		moves = append(moves, func(v []finite.Element) {
			for i, a := range v {
				v[i] = f.Frobenius(a)
			}
		})
	}
	return moves
}

// geometry numbers the points of a space. A vector is read as a number in base q, first coordinate lowest.
type geometry struct {
	*finite.Field
	space             Space
	dimension, degree int
}

func (g geometry) permutation(ctx context.Context, move func(v []finite.Element)) (perm.Perm, error) {
	p, v := make(perm.Perm, g.degree), make([]finite.Element, g.dimension)
	for x := range p {
		if x%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		g.vectorOf(x, v)
		move(v)
		p[x] = int32(g.pointOf(v))
	}
	return p, nil
}

// vectorOf sets v to a vector of the point x. For a projective point its last non-zero coordinate is 1; those for
// which that coordinate is the last of all come first.
func (g geometry) vectorOf(x int, v []finite.Element) {
	switch g.space {
	case Vectors:
		x++
	case Projective:
		chart := (g.degree*(g.Q-1) + 1) / g.Q
		for ; x >= chart; chart /= g.Q {
			x -= chart
		}
		x += chart
	}
	for i := range v {
		v[i], x = finite.Element(x%g.Q), x/g.Q
	}
}

func (g geometry) pointOf(v []finite.Element) int {
	x, before, scale := 0, 0, finite.Element(1)
	switch g.space {
	case Vectors:
		before = -1
	case Projective:
		for chart := (g.degree*(g.Q-1) + 1) / g.Q; v[len(v)-1] == 0; chart /= g.Q {
			before, v = before+chart, v[:len(v)-1]
		}
		scale, v = g.Inverse(v[len(v)-1]), v[:len(v)-1]
	}
	for _, a := range slices.Backward(v) {
		x = x*g.Q + int(g.Mul(a, scale))
	}
	return before + x
}
