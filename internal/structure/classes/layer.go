package classes

import (
	"context"
	"math"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/module"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/section"
)

// layer is a quotient N/M of two normal subgroups that is a vector space over the field of prime order. Its basis
// decides the representatives, and millions of vectors may be asked for, so it tabulates what a section.Section finds.
type layer struct {
	*module.Space
	basis   []*generator
	central bool // the whole group acts trivially

	upper   *chain.Chain // of N
	base    []int
	vectors [][]module.Packed // of the transversal elements of upper, by level and position
	images  []int32           // scratch: of the base
	place   []int32           // scratch: 1 + the position of a vector in its orbit
}

// layersOf cuts a solvable normal subgroup of g into layers, from the top down. It reports false if one is too large.
func layersOf(ctx context.Context, g, solvable *group.Group) ([]*layer, bool, error) {
	var layers []*layer
	for upper := solvable; !upper.IsTrivial(); {
		s, err := nextSection(ctx, g, upper, solvable)
		if err != nil {
			return nil, false, err
		}
		// Every subspace of a central section is normal, so it can be cut as finely as is quickest.
		width := len(s.basis)
		if s.central {
			const quickestSize = 32
			width = max(1, int(math.Log(quickestSize)/math.Log(float64(s.prime))))
		} else if math.Pow(float64(s.prime), float64(width)) > module.MostPacked {
			return nil, false, nil
		}
		for top := len(s.basis); top > 0; top -= width {
			l, err := s.layer(ctx, max(0, top-width), top)
			if err != nil {
				return nil, false, err
			}
			layers = append(layers, l)
		}
		upper = group.FromChain(s.chains[0])
	}
	return layers, true, nil
}

// flag is an elementary abelian quotient of normal subgroups, with the basis on which the choice of representatives
// rests. chains[i] is that of the lower subgroup with i of the basis.
type flag struct {
	prime   int
	central bool
	basis   []perm.Perm
	chains  []*chain.Chain
}

// nextSection returns a section at the top of upper. Commutators with a larger group give a smaller one.
func nextSection(ctx context.Context, g, upper, solvable *group.Group) (flag, error) {
	var lower *group.Group
	var s flag
	index := big.NewInt(1)
	for i, with := range []*group.Group{g, solvable, upper} {
		var err error
		if lower, err = g.Commutators(ctx, upper, with); err != nil {
			return s, err
		}
		if index, err = upper.Index(ctx, lower); err != nil {
			return s, err
		}
		if s.central = i == 0; index.BitLen() > 1 {
			break
		}
	}
	primes := arith.Primes(g.Degree())
	s.prime = primes[slices.IndexFunc(primes, func(p int) bool { return arith.Divides(big.NewInt(int64(p)), index) })]
	c, err := lower.Chain(ctx)
	for _, x := range upper.Generators() {
		if err == nil {
			c, err = c.Extend(ctx, x.Power(s.prime))
		}
	}
	s.chains = append(s.chains, c)
	for _, x := range upper.Generators() {
		if err == nil && !c.Contains(x) {
			c, err = c.Extend(ctx, x)
			s.basis, s.chains = append(s.basis, x), append(s.chains, c)
		}
	}
	return s, err
}

// layer returns the part of the section spanned by basis[low:high].
func (s flag) layer(ctx context.Context, low, high int) (*layer, error) {
	upper, p, dimension := s.chains[high], s.prime, high-low
	l := &layer{
		Space: module.NewSpace(p, dimension), central: s.central,
		upper: upper, base: upper.Base(), images: make([]int32, upper.Len()),
	}
	coordinates, err := section.New(ctx, group.FromChain(upper), group.FromChain(s.chains[low]), p)
	if err != nil {
		return nil, err
	}
	span := module.Span{Field: coordinates.Field}
	for _, x := range s.basis[low:high] {
		span.Add(coordinates.Vector(x))
		l.basis = append(l.basis, newGenerator(x, p))
	}
	for i := range upper.Len() {
		level := upper.Level(i)
		vectors := make([]module.Packed, level.Size())
		for j, x := range level.Orbit() {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			v, _ := span.Split(coordinates.Vector(level.Transversal(int(x))))
			vectors[j] = l.Pack(v)
		}
		l.vectors = append(l.vectors, vectors)
	}
	l.place = make([]int32, l.Size)
	return l, nil
}

// vectorOf returns the vector of the element of N that is the product of a, b, c and d, in that order.
func (l *layer) vectorOf(a, b, c, d perm.Perm) module.Packed {
	for i, x := range l.base {
		l.images[i] = d[c[b[a[x]]]]
	}
	var v module.Packed
	for i, x := range l.images {
		if int(x) != l.base[i] {
			level := l.upper.Level(i)
			v = l.Add(v, l.vectors[i][level.Position(int(x))])
			level.Divide(l.images[i+1:], int(x))
		}
	}
	return v
}

// times returns the product of x and an element of N with the vector v.
func (l *layer) times(x perm.Perm, v module.Packed) perm.Perm {
	for i := 0; v > 0; i, v = i+1, v/l.Prime {
		if digit := v % l.Prime; digit > 0 {
			x = x.Then(l.basis[i].Power(int(digit)))
		}
	}
	return x
}

// actionOn returns the map by which conjugation by m permutes the elements x*v, where m commutes with x modulo N.
func (l *layer) actionOn(x, inverse perm.Perm, m *generator) module.Affine {
	shift := l.vectorOf(inverse, m.Backward, x, m.Forward)
	if l.central {
		return module.Affine{Shift: shift}
	}
	if m.layer != l {
		m.layer, m.linear = l, l.linearMap(m)
	}
	return module.Affine{Linear: m.linear, Shift: shift}
}

func (l *layer) linearMap(m *generator) module.Linear {
	rows, unit := make([]module.Packed, len(l.basis)), module.Packed(1)
	for i, b := range l.basis {
		commutator := l.vectorOf(b.Backward, m.Backward, b.Forward, m.Forward)
		rows[i], unit = l.Add(commutator, unit), unit*l.Prime
	}
	return l.NewLinear(rows)
}
