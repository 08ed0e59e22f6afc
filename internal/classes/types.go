package classes

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/arith"
	"permrepl/internal/group"
	"permrepl/internal/limit"
	"permrepl/internal/perm"
)

// CycleType is a cycle type that occurs in a group.
type CycleType struct {
	Cycles   []Cycles // by rising length, fixed points included
	Elements *big.Int // how many have it
}

// Order returns the order of the elements that have the type.
func (t CycleType) Order() *big.Int { return orderOf(t.Cycles) }

// CycleTypes returns the cycle types of the elements of g, in the order of their ascending lists of lengths. It works
// for direct and wreath products even if they have too many classes to list.
func CycleTypes(ctx context.Context, g *group.Group) ([]CycleType, error) {
	types, err := findTypes(ctx, g)
	slices.SortFunc(types, func(a, b CycleType) int { return compareTypes(a.Cycles, b.Cycles) })
	return types, err
}

func findTypes(ctx context.Context, g *group.Group) ([]CycleType, error) {
	if g.IsTrivial() && g.Degree() > 0 {
		return []CycleType{{[]Cycles{{1, g.Degree()}}, big.NewInt(1)}}, nil
	}
	methods := []func(context.Context, *group.Group) ([]CycleType, error){
		typesOfDirectProduct, typesOfFull, typesOfPolygon, typesOfWreathProduct,
	}
	for _, m := range methods {
		if types, err := m(ctx, g); types != nil || err != nil {
			return types, err
		}
	}
	found, err := find(ctx, g)
	if err != nil {
		return nil, err
	}
	var sum typeSum
	for _, c := range found {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sum.add(CyclesOf(c.Representative), c.Size)
	}
	return sum.types, nil
}

// typeSum adds up elements by cycle type.
type typeSum struct {
	types []CycleType
	place map[string]int
}

func (s *typeSum) add(cycles []Cycles, elements *big.Int) {
	key := keyOf(cycles)
	if i, known := s.place[key]; known {
		s.types[i].Elements.Add(s.types[i].Elements, elements)
		return
	}
	if s.place == nil {
		s.place = map[string]int{}
	}
	s.place[key], s.types = len(s.types), append(s.types, CycleType{slices.Clone(cycles), new(big.Int).Set(elements)})
}

// addProducts adds each pair of an element from a and one from b, acting side by side.
func (s *typeSum) addProducts(ctx context.Context, a, b []CycleType) error {
	var cycles []Cycles
	var elements big.Int
	for _, x := range a {
		for _, y := range b {
			if len(s.types) > limit.Classes.Max {
				return limit.Classes.Exceeded()
			}
			if err := ctx.Err(); err != nil {
				return err
			}
			cycles = appendMerged(cycles[:0], x.Cycles, y.Cycles)
			s.add(cycles, elements.Mul(x.Elements, y.Elements))
		}
	}
	return nil
}

func product(ctx context.Context, a, b []CycleType) ([]CycleType, error) {
	var sum typeSum
	err := sum.addProducts(ctx, a, b)
	return sum.types, err
}

func appendMerged(merged, a, b []Cycles) []Cycles {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].Length < b[0].Length:
			merged, a = append(merged, a[0]), a[1:]
		case a[0].Length > b[0].Length:
			merged, b = append(merged, b[0]), b[1:]
		default:
			merged, a, b = append(merged, Cycles{a[0].Length, a[0].Count + b[0].Count}), a[1:], b[1:]
		}
	}
	return append(append(merged, a...), b...)
}

// typesOfFull takes a group without fixed points.
func typesOfFull(ctx context.Context, g *group.Group) ([]CycleType, error) {
	full, err := g.AsFull(ctx)
	if full == nil || err != nil {
		return nil, err
	}
	return fullTypes(ctx, full)
}

func typesOfDirectProduct(ctx context.Context, g *group.Group) ([]CycleType, error) {
	factors, err := directFactors(ctx, g)
	if factors == nil || err != nil {
		return nil, err
	}
	fixed := g.Degree()
	for _, f := range factors {
		fixed -= len(f.points)
	}
	types := []CycleType{{Elements: big.NewInt(1)}}
	if fixed > 0 {
		types[0].Cycles = []Cycles{{1, fixed}}
	}
	for _, f := range factors {
		more, err := findTypes(ctx, f.group)
		if err != nil {
			return nil, err
		}
		if types, err = product(ctx, types, more); err != nil {
			return nil, err
		}
	}
	return types, nil
}

// rotationTypes returns the types of the powers of an n-cycle, which are those of a regular cyclic group.
func rotationTypes(n int) *typeSum {
	var sum typeSum
	for _, d := range arith.DivisorsInt(n) {
		sum.add([]Cycles{{d, n / d}}, big.NewInt(int64(arith.PhiInt(d))))
	}
	return &sum
}

// typesOfPolygon knows the cyclic and dihedral groups with a rotation among their generators, at any degree.
func typesOfPolygon(ctx context.Context, g *group.Group) ([]CycleType, error) {
	n, generators := g.Degree(), g.Generators()
	i := slices.IndexFunc(generators, func(x perm.Perm) bool { return len(CyclesOf(x)) == 1 && CyclesOf(x)[0].Count == 1 })
	if i < 0 || n < 3 {
		return nil, nil
	}
	rotation, back, reflects := generators[i], generators[i].Inverse(), false
	for _, s := range generators {
		if image := rotation.Conjugate(s); image.Equal(back) {
			reflects = true
		} else if !image.Equal(rotation) {
			return nil, nil
		}
	}
	sum := rotationTypes(n)
	switch {
	case reflects && n%2 == 1:
		sum.add([]Cycles{{1, 1}, {2, n / 2}}, big.NewInt(int64(n)))
	case reflects:
		sum.add([]Cycles{{2, n / 2}}, big.NewInt(int64(n/2)))
		sum.add([]Cycles{{1, 2}, {2, n/2 - 1}}, big.NewInt(int64(n/2)))
	}
	return sum.types, ctx.Err()
}

// typesOfWreathProduct follows Pólya: along a cycle of l blocks, each element of the local group arises in
// |local|^(l-1) ways, with its cycles l times as long.
func typesOfWreathProduct(ctx context.Context, g *group.Group) ([]CycleType, error) {
	w, err := asWreathProduct(ctx, g)
	if w == nil || err != nil {
		return nil, err
	}
	local, err := findTypes(ctx, w.local)
	if err != nil {
		return nil, err
	}
	tops, err := findTypes(ctx, w.top)
	if err != nil {
		return nil, err
	}
	order, err := w.local.Order(ctx)
	if err != nil {
		return nil, err
	}
	var sum typeSum
	for _, t := range tops {
		types := []CycleType{{Elements: t.Elements}}
		for _, c := range t.Cycles {
			along := stretched(local, c.Length, order)
			for range c.Count {
				if types, err = product(ctx, types, along); err != nil {
					return nil, err
				}
			}
		}
		if err := sum.addProducts(ctx, types, []CycleType{{Elements: big.NewInt(1)}}); err != nil {
			return nil, err
		}
	}
	return sum.types, nil
}

func stretched(types []CycleType, factor int, order *big.Int) []CycleType {
	ways := new(big.Int).Exp(order, big.NewInt(int64(factor-1)), nil)
	longer := make([]CycleType, len(types))
	for i, t := range types {
		longer[i].Elements = new(big.Int).Mul(t.Elements, ways)
		for _, c := range t.Cycles {
			longer[i].Cycles = append(longer[i].Cycles, Cycles{c.Length * factor, c.Count})
		}
	}
	return longer
}
