// Package module has the prime fields and their vectors, and the linear algebra of a group that acts on them, as it does on
// an elementary abelian factor of a normal series. The sources are in docs/bibliography.md.
//
// A Vector over a Field is the usual form, and Echelon does Gaussian elimination on those. A Packed vector is a single number,
// for going through all of a small Space. Only prime fields occur, which is what makes this quicker than package linear.
package module

import (
	"context"
	"math/rand/v2"
	"slices"
)

// Module is a vector space with one matrix for each generator of a group.
type Module struct {
	Field
	Dimension int
	Action    []Matrix
}

// Factor is a composition factor of a module.
type Factor struct {
	Module
	Lifts Matrix // vectors of the whole module that stand for the basis of the factor
}

// Transposed returns the action on linear forms. It reverses products, which matters nowhere here.
func (m Module) Transposed() Module {
	t := Module{m.Field, m.Dimension, nil}
	for _, a := range m.Action {
		t.Action = append(t.Action, a.Transpose(m.Dimension))
	}
	return t
}

// Spin returns the least submodule that contains v.
func (m Module) Spin(ctx context.Context, v Vector) (*Span, error) {
	s := &Span{Field: m.Field}
	s.Add(v)
	for i := 0; i < len(s.Basis) && len(s.Basis) < m.Dimension; i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, a := range m.Action {
			s.Add(m.Apply(s.Basis[i], a))
		}
	}
	return s, nil
}

// Factors returns the factors of a composition series, from the bottom up.
func (m Module) Factors(ctx context.Context) ([]Factor, error) {
	sub, err := m.properSubmodule(ctx)
	if err != nil {
		return nil, err
	}
	basis := Span{Field: m.Field}
	for _, v := range sub {
		basis.Add(v)
	}
	for i := range m.Dimension {
		basis.Add(Unit(m.Dimension, i))
	}
	if sub == nil {
		return []Factor{{m, basis.Basis}}, nil
	}
	var all []Factor
	for _, part := range [][2]int{{0, len(sub)}, {len(sub), m.Dimension}} {
		section, err := m.section(ctx, &basis, part[0], part[1])
		if err != nil {
			return nil, err
		}
		factors, err := section.Factors(ctx)
		if err != nil {
			return nil, err
		}
		for _, factor := range factors {
			if factor.Lifts, err = m.Multiply(ctx, factor.Lifts, basis.Basis[part[0]:part[1]]); err != nil {
				return nil, err
			}
			all = append(all, factor)
		}
	}
	return all, nil
}

// section returns the action on the basis vectors from..to-1, modulo those before.
func (m Module) section(ctx context.Context, whole *Span, from, to int) (Module, error) {
	section := Module{m.Field, to - from, nil}
	for _, a := range m.Action {
		images, err := m.Multiply(ctx, whole.Basis[from:to], a)
		if err != nil {
			return Module{}, err
		}
		for i, image := range images {
			coordinates, _ := whole.Add(image)
			images[i] = coordinates[from:to]
		}
		section.Action = append(section.Action, images)
	}
	return section, nil
}

// properSubmodule returns a basis of a submodule other than 0 and m, or nil once it has proved that there is none.
// This is the MeatAxe of Parker, Holt and Rees.
func (m Module) properSubmodule(ctx context.Context) (Matrix, error) {
	if m.Dimension == 1 {
		return nil, nil
	}
	if first, err := m.Spin(ctx, Unit(m.Dimension, 0)); err != nil {
		return nil, err
	} else if len(first.Basis) < m.Dimension {
		return first.Basis, nil
	}
	rng := rand.New(rand.NewPCG(1, 1))
	words := slices.Clone(m.Action)
	for {
		word, err := m.Multiply(ctx, words[rng.IntN(len(words))], words[rng.IntN(len(words))])
		if err != nil {
			return nil, err
		}
		words = append(words, word)
		if sub, decided, err := m.norton(ctx, m.randomCombination(words, rng), rng); decided || err != nil {
			return sub, err
		}
	}
}

func (m Module) randomCombination(words []Matrix, rng *rand.Rand) Matrix {
	weights, sum := m.Random(len(words), rng), make(Matrix, m.Dimension)
	for i := range sum {
		sum[i] = make(Vector, m.Dimension)
		for j, word := range words {
			m.accumulate(sum[i], weights[j], word[i])
		}
		m.reduce(sum[i])
	}
	return sum
}

// norton tries Norton's test with one element a of the algebra. Let f be irreducible and the null space of f(a) have
// the dimension deg f. Then a proper submodule contains that null space, or its annihilator contains that of the transpose.
func (m Module) norton(ctx context.Context, a Matrix, rng *rand.Rand) (sub Matrix, decided bool, err error) {
	least, _, err := m.minimalPolynomial(ctx, m.Random(m.Dimension, rng), a)
	if err != nil || least.degree() < 1 {
		return nil, false, err
	}
	factor, err := m.leastFactor(ctx, least, rng)
	if err != nil {
		return nil, false, err
	}
	if factor.degree() == m.Dimension {
		return nil, true, nil // a alone leaves no subspace invariant
	}
	singular, err := m.evaluate(ctx, factor, a)
	if err != nil {
		return nil, false, err
	}
	sub, _, err = m.spinNullVector(ctx, singular)
	if err != nil || len(sub) < m.Dimension {
		return sub, true, err
	}
	forms, nullity, err := m.Transposed().spinNullVector(ctx, singular.Transpose(m.Dimension))
	if err != nil || len(forms) == m.Dimension {
		return nil, nullity == factor.degree(), err
	}
	sub, err = m.Annihilator(ctx, forms)
	return sub, true, err
}

func (m Module) spinNullVector(ctx context.Context, singular Matrix) (sub Matrix, nullity int, err error) {
	null, err := m.NullSpace(ctx, singular)
	if err != nil {
		return nil, 0, err
	}
	s, err := m.Spin(ctx, null[0])
	if err != nil {
		return nil, 0, err
	}
	return s.Basis, len(null), nil
}
