package character

import (
	"context"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/module"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/structure/polycyclic"
	"permrepl/internal/structure/section"
)

// generator belongs to a polycyclic sequence, which is listed from the bottom of its group up. The sequence falls into
// layers, and each layer into factors. Where either ends lies a normal subgroup, and the layers are elementary abelian.
type generator struct {
	polycyclic.Generator
	layer      int
	endsFactor bool
}

func newGenerator(x perm.Perm, like generator) generator {
	like.Generator = polycyclic.NewGenerator(x, like.Prime)
	return like
}

func asGenerators(elements []perm.Perm) []generator {
	all := make([]generator, len(elements))
	for i, x := range elements {
		all[i] = newGenerator(x, generator{})
	}
	return all
}

// sequence returns a polycyclic sequence through a derived series that ends in 1, whose factors are irreducible for the
// acting elements. The layers are those that section.Layers cuts, but one sequence serves them all, where each section would
// need a stabiliser chain of its own.
func (s *sifter) sequence(ctx context.Context, derived []*group.Group, acting []generator) ([]generator, error) {
	defer s.Cut(0)
	var all []generator
	for _, term := range slices.Backward(derived) {
		for _, l := range powerLayers(term.Generators()) {
			start := len(all)
			for _, x := range l.elements {
				if !s.contains(x) {
					s.Push(x, l.prime)
					all = append(all, generator{Generator: polycyclic.Generator{Prime: l.prime}, layer: start})
				}
			}
			if err := s.refine(ctx, all[start:], acting); err != nil {
				return nil, err
			}
		}
	}
	return all, nil
}

// primeLayer is some elements whose powers by a prime lie in the layers before.
type primeLayer struct {
	prime    int
	elements []perm.Perm
}

// powerLayers returns, for each prime p, the p-parts of some generators, after their p-th powers, and so on. In an
// abelian quotient these generate characteristic subgroups.
func powerLayers(generators []perm.Perm) []primeLayer {
	exponent := int(perm.CommonOrder(generators).Int64())
	var layers []primeLayer
	for _, p := range arith.PrimeDivisors(exponent) {
		for k := exponent; k%p == 0; {
			k /= p
			layers = append(layers, primeLayer{p, perm.Powers(generators, k)})
		}
	}
	return layers
}

// refine takes the end of the sequence, which is elementary abelian modulo the rest and as long as the list given. It fills
// the list, and that part of the sequence, with a basis that runs through a composition series for the acting elements.
func (s *sifter) refine(ctx context.Context, layer, acting []generator) error {
	start := s.Len() - len(layer)
	var basis []perm.Perm
	for i := range layer {
		basis = append(basis, s.At(start+i).Forward)
	}
	if len(layer) == 0 {
		return ctx.Err()
	}
	m := module.Module{Field: module.Field(layer[0].Prime), Dimension: len(layer)}
	for _, g := range acting {
		var action module.Matrix
		for _, a := range basis {
			s.contains(g.Backward, a, g.Forward)
			action = append(action, slices.Clone(s.word[start:]))
		}
		m.Action = append(m.Action, action)
	}
	factors, err := m.Factors(ctx)
	s.Cut(start)
	for _, factor := range factors {
		for j, v := range factor.Lifts {
			i := s.Len() - start
			layer[i] = newGenerator(section.Product(basis, v), layer[i])
			layer[i].endsFactor = j == len(factor.Lifts)-1
			s.Push(layer[i].Forward, layer[i].Prime)
		}
	}
	return err
}
