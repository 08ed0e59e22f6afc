package lifting

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/module"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/section"
)

// form is what the group below says about the vectors of a central layer M. Commutators and p-th powers map them into the
// largest central section Z below it, and they act on the lower layers. Vectors are numbered by their Digits.
type form struct {
	module.Field
	dimension int
	space     *module.Space
	adjoint   []module.Matrix // by vector x: the commutator of x with each unit vector
	power     module.Matrix   // by vector
	colours   []uint64        // by vector: a hash of what an isomorphism preserves
}

// hasForm reports whether it is worth restricting the automorphisms of a split layer before lifting them. Orbits of the
// general linear group are short below dimension 3, and the tables of a form hold every vector.
func (l *layer) hasForm() bool {
	const mostVectors = 1 << 13
	return l.central && l.Dimension() >= 3 && l.Size().Cmp(big.NewInt(mostVectors)) <= 0
}

func newForm(ctx context.Context, t *characteristicSeries, depth int) (*form, error) {
	l := t.layers[depth]
	commutators, err := t.Commutators(ctx, l.Bottom, t.Group)
	if err != nil {
		return nil, err
	}
	z, err := section.Largest(ctx, l.Bottom, commutators, l.Prime())
	if err != nil {
		return nil, err
	}
	f := &form{Field: l.Field, dimension: l.Dimension(), space: module.NewSpace(l.Prime(), l.Dimension())}
	if err := f.tabulate(ctx, l.Basis, z); err != nil {
		return nil, err
	}
	for _, lower := range t.layers[depth+1:] {
		if err := f.colourByAction(ctx, l, lower); err != nil {
			return nil, err
		}
	}
	return f, f.refine(ctx)
}

// isBlank reports whether nothing tells the vectors apart, so that every invertible matrix preserves the form.
func (f *form) isBlank() bool {
	return len(f.power[0]) == 0 && !slices.ContainsFunc(f.colours[1:], func(colour uint64) bool { return colour != f.colours[1] })
}

// tabulate finds each vector's commutators and power from those of a vector before it, and colours it by them.
func (f *form) tabulate(ctx context.Context, basis []perm.Perm, z *section.Section) error {
	p, zero := int(f.Field), make(module.Vector, z.Dimension())
	add := func(v, w module.Vector) module.Vector { return f.Apply(module.Vector{1, 1}, module.Matrix{v, w}) }
	f.adjoint, f.power = []module.Matrix{slices.Repeat(module.Matrix{zero}, f.dimension)}, module.Matrix{zero}
	for i, b := range basis {
		var adjoint module.Matrix
		for _, c := range basis {
			adjoint = append(adjoint, z.Vector(b.Inverse(), c.Inverse(), b, c))
		}
		power := z.Vector(b.Power(p))
		for x := range len(f.power) * (p - 1) {
			sum, next := make(module.Matrix, f.dimension), add(f.power[x], power)
			for j := range sum {
				sum[j] = add(f.adjoint[x][j], adjoint[j])
			}
			if p == 2 { // (xb)² = x² b² [b, x]
				next = add(next, f.adjoint[x][i])
			}
			f.adjoint, f.power = append(f.adjoint, sum), append(f.power, next)
		}
	}
	for x, adjoint := range f.adjoint {
		if err := ctx.Err(); err != nil {
			return err
		}
		image, power := f.Echelon(copied(adjoint, 0, len(zero))), slices.Clone(f.power[x])
		image.Clear(power)
		f.colours = append(f.colours, mix(uint64(len(image.Rows)), bit(x == 0), bit(f.power[x].IsZero()), bit(power.IsZero())))
	}
	return nil
}

func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

// mix hashes numbers, in an order that matters.
func mix(numbers ...uint64) (hash uint64) {
	for _, n := range numbers {
		hash = search.Scramble(hash + n + 1)
	}
	return hash
}

// colourByAction adds the trace and the fixed space of each vector on a lower layer, if the vector determines them.
func (f *form) colourByAction(ctx context.Context, l, lower *layer) error {
	if lower.central {
		return nil
	}
	m, err := lower.Module(ctx, slices.Concat(l.Basis, l.Bottom.Generators()))
	if err != nil {
		return err
	}
	moved := func(a module.Matrix) int { return distance(m.Field, a, module.Identity(len(a))) }
	if slices.ContainsFunc(m.Action[f.dimension:], func(a module.Matrix) bool { return moved(a) > 0 }) {
		return nil
	}
	var walk func(i, x int, a module.Matrix)
	walk = func(i, x int, a module.Matrix) {
		if i < 0 {
			f.colours[x] = mix(f.colours[x], trace(m.Field, a), uint64(moved(a)))
			return
		}
		for digit := 0; digit < int(f.Field) && ctx.Err() == nil; digit++ {
			walk(i-1, x*int(f.Field)+digit, a)
			a = m.Product(a, m.Action[i])
		}
	}
	walk(f.dimension-1, 0, module.Identity(m.Dimension))
	return ctx.Err()
}

// refine lets each vector know the colours of its sums and commutators with all the others, if that is affordable.
func (f *form) refine(ctx context.Context) error {
	const rounds, mostPairs = 2, 1 << 16 // a few milliseconds
	n := len(f.colours)
	if n*n > mostPairs {
		return nil
	}
	numbers := map[string]int32{}
	number := func(z module.Vector) int32 {
		key := pack(module.Matrix{z})
		if _, known := numbers[key]; !known {
			numbers[key] = int32(len(numbers))
		}
		return numbers[key]
	}
	commutators, powers := make([]int32, 0, n*n), make([]int32, n)
	for x := range n {
		powers[x] = number(f.power[x])
		for y := range n {
			commutators = append(commutators, number(f.Apply(f.Digits(y, f.dimension), f.adjoint[x])))
		}
	}
	for range rounds {
		central, next := make([]uint64, len(numbers)), make([]uint64, n)
		for i, z := range commutators {
			central[z] += mix(f.colours[i/n], f.colours[i%n])
		}
		for x, z := range powers {
			central[z] += mix(f.colours[x])
		}
		for i, z := range commutators {
			x, y := i/n, i%n
			next[x] += mix(f.colours[x], f.colours[y], f.colours[f.sum(x, y)], central[z], central[powers[x]], bit(z == powers[x]))
		}
		f.colours = next
	}
	return ctx.Err()
}

// sum adds two numbered vectors.
func (f *form) sum(x, y int) int { return int(f.space.Add(module.Packed(x), module.Packed(y))) }
