package module

import (
	"context"
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
)

// Constituents returns one composition factor of each isomorphism type.
func (m Module) Constituents(ctx context.Context) ([]Module, error) {
	if m.Dimension == 0 {
		return []Module{}, nil
	}
	factors, err := m.Factors(ctx)
	if err != nil {
		return nil, err
	}
	var types []Module
	for _, factor := range factors {
		known := false
		for _, earlier := range types {
			if known || earlier.Dimension != factor.Dimension {
				continue
			}
			maps, err := factor.MapsFrom(ctx, earlier)
			if err != nil {
				return nil, err
			}
			known = len(maps) > 0
		}
		if !known {
			types = append(types, factor.Module)
		}
	}
	return types, nil
}

// MapsFrom returns a basis, over the prime field, of the homomorphisms to m from the irreducible module s.
func (m Module) MapsFrom(ctx context.Context, s Module) ([]Matrix, error) {
	// A map is fixed by the image of the first unit vector, which must satisfy the relations of s.
	var met, defects Matrix
	for i := range m.Dimension {
		images, defect, err := m.follow(ctx, Unit(m.Dimension, i), s)
		if err != nil {
			return nil, err
		}
		met, defects = append(met, images), append(defects, defect)
	}
	starts, err := m.NullSpace(ctx, defects)
	if err != nil {
		return nil, err
	}
	spun, err := s.Spin(ctx, Unit(s.Dimension, 0))
	if err != nil {
		return nil, err
	}
	units, _ := s.LeftInverse(spun.Basis) // in terms of the spun basis
	maps := make([]Matrix, len(starts))
	for i, start := range starts {
		if maps[i], err = m.Multiply(ctx, units, m.rows(m.Apply(start, met))); err != nil {
			return nil, err
		}
	}
	return maps, nil
}

// rows cuts a long row into vectors of m.
func (m Module) rows(joined Vector) Matrix { return slices.Collect(slices.Chunk(joined, m.Dimension)) }

// MapsOnto returns a basis, over the prime field, of the homomorphisms from m to the irreducible module s.
func (m Module) MapsOnto(ctx context.Context, s Module) ([]Matrix, error) {
	maps, err := m.Transposed().MapsFrom(ctx, s.Transposed())
	for i, f := range maps {
		maps[i] = f.Transpose(m.Dimension)
	}
	return maps, err
}

// Homogeneous is the sum of the minimal submodules of one isomorphism type.
type Homogeneous struct {
	whole Module
	// maps is a basis of the homomorphisms from the irreducible module, each as one long row. Each run of so many as the
	// degree has one image, and the sum of these images is direct.
	maps   Matrix
	degree int // of the field of endomorphisms
}

// Socle returns the homogeneous components of the sum of the minimal submodules.
func (m Module) Socle(ctx context.Context) ([]Homogeneous, error) {
	types, err := m.Constituents(ctx)
	if err != nil {
		return nil, err
	}
	var socle []Homogeneous
	for _, s := range types {
		h, err := m.homogeneous(ctx, s)
		if err != nil {
			return nil, err
		}
		if len(h.maps) > 0 {
			socle = append(socle, h)
		}
	}
	return socle, nil
}

func (m Module) homogeneous(ctx context.Context, s Module) (Homogeneous, error) {
	h := Homogeneous{whole: m, degree: 1}
	maps, err := m.MapsFrom(ctx, s)
	if err != nil || len(maps) == 0 {
		return h, err
	}
	scalars, err := s.MapsFrom(ctx, s)
	if err != nil {
		return h, err
	}
	h.degree = len(scalars)
	firstRows := Span{Field: m.Field}
	for _, f := range maps {
		if _, rest := firstRows.Split(f[0]); rest.IsZero() {
			continue
		}
		for _, scalar := range scalars {
			multiple, err := m.Multiply(ctx, scalar, f)
			if err != nil {
				return h, err
			}
			firstRows.Add(multiple[0])
			h.maps = append(h.maps, slices.Concat(multiple...))
		}
	}
	return h, nil
}

// Basis returns a basis of the component.
func (h Homogeneous) Basis() Matrix {
	var basis Matrix
	for i := 0; i < len(h.maps); i += h.degree {
		basis = append(basis, h.whole.rows(h.maps[i])...)
	}
	return basis
}

// Count returns how many minimal submodules the component has: the points of a projective space.
func (h Homogeneous) Count() *big.Int {
	count := new(big.Int)
	for before := 0; before < len(h.maps); before += h.degree {
		count.Add(count, arith.IntPow(int(h.whole.Field), before))
	}
	return count
}

// Minimal returns a basis of the i-th minimal submodule, counting from 0.
func (h Homogeneous) Minimal(i int) Matrix {
	for before := 0; ; before += h.degree {
		count := arith.IntPow(int(h.whole.Field), before)
		if count.Cmp(big.NewInt(int64(i))) > 0 {
			return h.whole.rows(h.whole.Apply(append(h.whole.Digits(i, before), 1), h.maps))
		}
		i -= int(count.Int64())
	}
}

// Annihilator returns a basis of the vectors of m that the forms send to 0. The annihilators of the minimal submodules
// of Transposed are the maximal submodules.
func (m Module) Annihilator(ctx context.Context, forms Matrix) (Matrix, error) {
	return m.NullSpace(ctx, forms.Transpose(m.Dimension))
}
