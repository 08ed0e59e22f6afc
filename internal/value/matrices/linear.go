package matrices

import (
	"context"
	"fmt"

	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
	"permrepl/internal/core/group"
	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/fields"
)

// linearTerms are those of GL and SL over a prime field, whose permutations move numbered vectors.
type linearTerms struct{ space named.PrimeSpace }

var (
	_ value.Meaningful  = linearTerms{}
	_ value.Rebuildable = linearTerms{}
)

// Linear returns GL(d, p) or SL(d, p), given as permutations, with its matrices.
func Linear(g *group.Group, dimension, prime int) *value.Group {
	name := fmt.Sprintf("GL(%d, %d)", dimension, prime)
	traits := value.Traits{Name: name, Parent: parentModulo(prime), Key: name, Example: matrixExample(dimension), Permutes: true, Quiet: true, Fixed: true}
	traits.OtherOrder = fmt.Sprintf("under left-to-right, the elements of GL and SL multiply in the order opposite to their matrices; "+
		"in GL(%d, GF(%d)), A*B is always the matrix product", dimension, prime)
	return &value.Group{Group: g, Domain: value.NewDomain(traits, linearTerms{named.PrimeSpace{Dimension: dimension, Prime: prime, Degree: g.Degree()}})}
}

func (t linearTerms) Read(ctx context.Context, v value.Value) (perm.Perm, bool, error) {
	if value.IsPerm(v) {
		return nil, false, nil
	}
	over := fields.Scalars{Modulus: t.space.Prime}
	m, found, err := readMatrix(ctx, v, t.space.Dimension, t.space.Dimension, over)
	if found {
		m, found = m.Within(over)
	}
	if !found {
		return nil, false, err
	}
	p, invertible := t.space.Perm(linear.Map(m.words, func(a finite.Element) int { return int(a) }))
	return p, invertible, nil
}

func (t linearTerms) Meaning(_ context.Context, p perm.Perm) (value.Value, error) {
	rows, isLinear := t.space.Matrix(p)
	if !isLinear {
		return nil, nil
	}
	return Modulo(t.space.Prime, linear.Map(rows, func(a int) finite.Element { return finite.Element(a) })), nil
}

func (t linearTerms) Write(ctx context.Context, p perm.Perm, s value.Style) (value.Form, error) {
	m, err := t.Meaning(ctx, p)
	if m == nil {
		return nil, err
	}
	return m.Form(ctx, s)
}

func (t linearTerms) Source(context.Context) (string, error) {
	return fmt.Sprintf("GL(%d, %d)", t.space.Dimension, t.space.Prime), nil
}

// IsLinear reports whether a domain is that of GL or SL as Linear gives them.
func IsLinear(d *value.Domain) bool {
	_, ok := value.TermsOf[linearTerms](d)
	return ok
}
