package classical

import (
	"context"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
)

// space is a vector space with its form. The i-th unit vector and the i-th from the end are a hyperbolic pair, for i below
// the Witt index; the one or two that may be left in the middle span no isotropic vector.
type space struct {
	Kind
	field     *finite.Field
	ring      linear.Ring[finite.Element]
	n, witt   int
	gram      Matrix // of the alternating, Hermitian or polar form
	quadratic Matrix // upper triangular
}

func newSpace(ctx context.Context, k Kind) (*space, error) {
	f, err := finite.New(ctx, k.Q)
	if err == nil && k.Form == Unitary {
		f, err = f.Extension(ctx, 2)
	}
	if err != nil {
		return nil, err
	}
	r, n := linear.Finite(ctx, f), k.Dimension
	s := &space{Kind: k, field: f, ring: r, n: n, witt: (n - k.anisotropic()) / 2, gram: linear.Zero(r, n, n)}
	for i, row := range s.gram {
		if row[n-1-i] = 1; k.Form == Symplectic && i >= s.witt {
			row[n-1-i] = f.Of(-1)
		}
	}
	if k.Form != Orthogonal {
		return s, nil
	}
	s.quadratic = s.gram
	for _, row := range s.quadratic[(n+1)/2:] {
		clear(row)
	}
	if m := s.witt; k.Sign == -1 {
		s.quadratic[m][m], s.quadratic[m+1][m+1] = 1, irreducibleConstant(f)
	}
	s.gram = s.quadratic.Plus(r, s.quadratic.Transpose())
	return s, nil
}

// irreducibleConstant returns the first power a of the primitive element for which x^2 + x + a has no root. That is so if
// 1 - 4a is no square or, in characteristic 2, if a has trace 1.
func irreducibleConstant(f *finite.Field) finite.Element {
	for a := finite.Element(1); ; a = f.Mul(a, f.Primitive()) {
		var trace finite.Element
		for range f.Degree {
			trace = f.Add(f.Frobenius(trace), a)
		}
		if f.P == 2 && trace == 1 || !f.IsSquare(f.Sub(1, f.Mul(f.Of(4), a))) {
			return a
		}
	}
}

// bar is the automorphism in which the form is semilinear.
func (s *space) bar(a finite.Element) finite.Element {
	if s.Form == Unitary {
		return s.field.Pow(a, s.Q)
	}
	return a
}

// norm returns the value of the quadratic form.
func (s *space) norm(v []finite.Element) finite.Element {
	return s.field.Dot(v, s.quadratic.Apply(s.ring, v))
}

// holds reports whether a matrix lies in the group.
func (s *space) holds(g Matrix) bool {
	r, columns := s.ring, g.Transpose()
	det := g.Determinant(r)
	switch {
	case det == 0 || s.Part != General && det != 1:
		return false
	case s.Form == Linear:
		return true
	case !columns.Times(r, s.gram).Times(r, linear.Map(g, s.bar)).Equal(r, s.gram):
		return false
	case s.Form != Orthogonal:
		return true
	}
	for j, column := range columns {
		if s.norm(column) != s.quadratic[j][j] {
			return false
		}
	}
	return s.Part != Omega || s.inOmega(g)
}

// inOmega reports whether an isometry of determinant 1 lies in Omega. Its Dickson invariant is the rank of 1 - g modulo 2.
// Its spinor norm is the discriminant of Wall's form on the image of 1 - g, which takes (1 - g)u and (1 - g)v to B(u, (1 - g)v).
func (s *space) inOmega(g Matrix) bool {
	r := s.ring
	moved := linear.Identity(r, s.n).Minus(r, g)
	basis := linear.Span(r, s.n, moved).Pivots // these columns are independent
	if s.field.P == 2 {
		return s.n%2 == 1 || len(basis)%2 == 0
	}
	products := s.gram.Times(r, moved)
	wall := linear.New(len(basis), len(basis), func(i, j int) finite.Element { return products[basis[i]][basis[j]] })
	return s.field.IsSquare(wall.Determinant(r))
}

// scalars returns how many scalar matrices the group holds.
func (s *space) scalars() int {
	if s.Form == Symplectic || s.Form == Orthogonal {
		if s.field.P > 2 && s.holds(linear.Identity(s.ring, s.n).Scaled(s.ring, s.field.Of(-1))) {
			return 2
		}
		return 1
	}
	all := map[Form]int{Linear: s.Q - 1, Unitary: s.Q + 1}[s.Form]
	if s.Part == General {
		return all
	}
	return arith.GCD(s.n, all)
}
