package section

import (
	"context"
	"slices"

	"permrepl/internal/algebra/module"
	"permrepl/internal/core/chain"
	"permrepl/internal/core/group"
)

// Frattini returns the part of the top that lies in every maximal subgroup of g that contains the bottom. g normalises the
// section and contains its top.
//
// A maximal subgroup that misses the top complements an irreducible quotient of the section. The maps onto one
// irreducible module whose image is complemented form a vector space, and the result is the common kernel. With only some
// of the relators that kernel may be too small, but then what lies above it has no complement.
func (s *Section) Frattini(ctx context.Context, g *group.Group) (*group.Group, error) {
	return s.frattini(ctx, g, func(needed int) int { return needed + spareRelators })
}

// frattini is Frattini, with a choice of how many relators to start from, given about how many are needed.
func (s *Section) frattini(ctx context.Context, g *group.Group, start func(needed int) int) (*group.Group, error) {
	p, err := Present(ctx, g, s.Top)
	if err != nil {
		return nil, err
	}
	m, err := s.Module(ctx, p.Generators)
	if err != nil {
		return nil, err
	}
	types, err := m.Constituents(ctx)
	if err != nil {
		return nil, err
	}
	for count, rng := start(len(p.Generators)+s.Dimension()/types[0].Dimension), chain.NewRand(); ; count *= 2 {
		system, err := s.Equations(ctx, p, p.randomRelators(count, rng), p.Generators, s.Basis)
		if err != nil {
			return nil, err
		}
		kernel, err := splitKernel(ctx, m, types, system)
		if err != nil || len(kernel) == s.Dimension() {
			return s.Top, err
		}
		above, err := New(ctx, s.Top, s.Subgroup(kernel), s.Prime())
		if err != nil {
			return nil, err
		}
		if c, err := above.ComplementsOver(ctx, p, p.Generators); err != nil || c.Exist() {
			return above.Bottom, err
		}
	}
}

// splitKernel returns the common kernel of the maps from m onto the irreducible types under which the equations have a
// solution.
func splitKernel(ctx context.Context, m module.Module, types []module.Module, system module.Matrix) (module.Matrix, error) {
	var forms module.Matrix
	for _, irreducible := range types {
		maps, err := m.MapsOnto(ctx, irreducible)
		if err != nil {
			return nil, err
		}
		if len(maps) == 0 {
			continue
		}
		// Any one map is onto, and so shows all the changes that the lifts can make in the irreducible module.
		var rows, joined module.Matrix
		for _, row := range system[:len(system)-1] {
			rows = append(rows, mapEach(m, row, maps[0]))
		}
		for _, f := range maps {
			rows, joined = append(rows, mapEach(m, system[len(system)-1], f)), append(joined, slices.Concat(f.Transpose(irreducible.Dimension)...))
		}
		solutions, err := m.NullSpace(ctx, rows)
		if err != nil {
			return nil, err
		}
		for _, solution := range solutions {
			if weights := solution[len(system)-1:]; !weights.IsZero() {
				forms = slices.AppendSeq(forms, slices.Chunk(m.Apply(weights, joined), m.Dimension))
			}
		}
	}
	return m.Annihilator(ctx, forms)
}

// mapEach applies f to each vector of m in a row of them.
func mapEach(m module.Module, row module.Vector, f module.Matrix) module.Vector {
	var images module.Vector
	for v := range slices.Chunk(row, m.Dimension) {
		images = append(images, m.Apply(v, f)...)
	}
	return images
}
