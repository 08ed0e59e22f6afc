package classical

import (
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/algebra/finite"
	"permrepl/internal/algebra/linear"
)

// generators returns a few sparse matrices. With a form, they are a diagonal matrix, generators of the special linear group
// of the largest isotropic subspace, and the root elements that lie outside that group, for a root and its negative.
func (s *space) generators() []Matrix {
	var gens []Matrix
	switch {
	case s.Form == Linear:
		gens = append(s.elementary(s.n), s.linearTorus())
	case s.witt == 0:
		gens = s.anisotropicGenerators()
	default:
		for _, g := range s.elementary(s.witt) {
			gens = append(gens, s.extended(g))
		}
		roots := s.rootElements()
		if gens = append(gens, roots...); len(roots) > 0 {
			gens = append(gens, s.opposite(roots[0]))
		}
		if s.field.Degree > 1 || len(roots) == 0 || s.Form == Orthogonal && s.Part != Omega {
			gens = append(gens, s.torus())
		}
		if s.Form == Orthogonal && s.needsReflection() {
			v := linear.Unit(s.ring, s.n, 0)
			v[s.n-1] = s.field.Of(-1)
			gens = append(gens, s.reflection(v))
		}
	}
	if gens = slices.DeleteFunc(gens, func(g Matrix) bool { return g.IsIdentity(s.ring) }); len(gens) == 0 {
		return []Matrix{linear.Identity(s.ring, s.n)}
	}
	return gens
}

// needsReflection reports whether an orthogonal group is more than its products of an even number of reflections.
func (s *space) needsReflection() bool {
	if s.field.P == 2 {
		return s.Part != Omega && s.n%2 == 0
	}
	return s.Part == General
}

// elementary returns a transvection and a cyclic shift of determinant 1. They generate SL(n, p).
func (s *space) elementary(n int) []Matrix {
	if n < 2 {
		return nil
	}
	transvection, shift := linear.Identity(s.ring, n), linear.Zero(s.ring, n, n)
	transvection[0][1], shift[0][n-1] = 1, s.field.Of(2*(n%2)-1)
	for i := 1; i < n; i++ {
		shift[i][i-1] = 1
	}
	return []Matrix{transvection, shift}
}

// diagonal returns the diagonal matrix of size n that begins with the given entries, and goes on with 1.
func (s *space) diagonal(n int, entries ...finite.Element) Matrix {
	m := linear.Identity(s.ring, n)
	for i, a := range entries {
		m[i][i] = a
	}
	return m
}

func (s *space) linearTorus() Matrix {
	w := s.field.Primitive()
	switch {
	case s.Part == General:
		return s.diagonal(s.n, w)
	case s.n > 1 && s.field.Degree > 1:
		return s.diagonal(s.n, w, s.field.Inverse(w))
	}
	return s.diagonal(s.n)
}

// extended returns the isometry that is g on the first unit vectors, and its dual on their partners.
func (s *space) extended(g Matrix) Matrix {
	m, last := linear.Identity(s.ring, s.n), s.n-1
	inverse, _ := g.Inverse(s.ring)
	for i, row := range g {
		for j, a := range row {
			m[i][j], m[last-i][last-j] = a, s.bar(inverse[j][i])
		}
	}
	return m
}

// torus returns a diagonal matrix, whose powers carry a root element to a basis of its root group.
func (s *space) torus() Matrix {
	f, w := s.field, s.field.Primitive()
	switch special := s.Form == Unitary && s.Part == Special; {
	case s.Part == Omega && f.P > 2:
		w = f.Mul(w, w)
	case special && s.n%2 == 1:
		m := s.extended(s.diagonal(s.witt, w))
		m[s.witt][s.witt] = f.Quo(s.bar(w), w)
		return m
	case special && s.witt > 1:
		return s.extended(s.diagonal(s.witt, w, f.Inverse(w)))
	case special:
		w = f.Mul(w, s.bar(w))
	}
	return s.extended(s.diagonal(s.witt, w))
}

// rootElements returns transformations that fix the first unit vector and move its partner.
func (s *space) rootElements() []Matrix {
	f, m := s.field, linear.Identity(s.ring, s.n)
	switch {
	case s.Form == Orthogonal && s.Sign == -1:
		return []Matrix{s.eichler(s.witt), s.eichler(s.witt + 1)}
	case s.Form == Orthogonal && s.n == 2:
		return nil
	case s.Form == Orthogonal && s.Sign == 1:
		return []Matrix{s.eichler(1)}
	case s.Form == Orthogonal:
		return []Matrix{s.eichler(s.witt)}
	case s.Form == Unitary && s.n == 3 && s.Q == 2 && s.Part == Special: // its diagonal matrices are scalars
		return []Matrix{s.unitaryRoot(1), s.unitaryRoot(f.Primitive())}
	case s.Form == Unitary && s.n%2 == 1:
		return []Matrix{s.unitaryRoot(1)}
	case s.Form == Unitary && f.P > 2:
		m[0][s.n-1] = f.Exp((s.Q + 1) / 2) // which has trace 0
	default:
		m[0][s.n-1] = 1
	}
	return []Matrix{m}
}

// unitaryRoot adds b times the middle vector to the last. The corner c has c + bar(c) + b bar(b) = 0.
func (s *space) unitaryRoot(b finite.Element) Matrix {
	f, m, w := s.field, linear.Identity(s.ring, s.n), s.field.Primitive()
	if f.P > 2 {
		w = 1
	}
	m[s.witt][s.n-1], m[0][s.witt] = b, f.Neg(s.bar(b))
	m[0][s.n-1] = f.Mul(f.Mul(b, m[0][s.witt]), f.Quo(w, f.Add(w, s.bar(w))))
	return m
}

// eichler returns Eichler's transformation x -> x + B(x, e) v - B(x, v) e - Q(v) B(x, e) e, for the first unit vector e
// and the i-th one v.
func (s *space) eichler(i int) Matrix {
	f, m := s.field, linear.Identity(s.ring, s.n)
	f.AddMultiple(m[i], 1, s.gram[0])
	f.AddMultiple(m[0], f.Of(-1), s.gram[i])
	f.AddMultiple(m[0], f.Neg(s.quadratic[i][i]), s.gram[0])
	return m
}

// opposite conjugates by the map that swaps each unit vector with its partner.
func (s *space) opposite(g Matrix) Matrix {
	partner := func(i int) int {
		if s.witt <= i && i < s.n-s.witt {
			return i
		}
		return s.n - 1 - i
	}
	return linear.New(s.n, s.n, func(i, j int) finite.Element { return g[partner(i)][partner(j)] })
}

// reflection returns x -> x - B(x, v)/Q(v) v.
func (s *space) reflection(v []finite.Element) Matrix {
	f, m, form := s.field, linear.Identity(s.ring, s.n), s.gram.Apply(s.ring, v)
	for i, row := range m {
		f.AddMultiple(row, f.Neg(f.Quo(v[i], s.norm(v))), form)
	}
	return m
}

// anisotropicGenerators returns those for a line, or for a plane without singular vectors, whose group is dihedral.
func (s *space) anisotropicGenerators() []Matrix {
	if s.Form == Unitary && s.Part == General {
		return []Matrix{{{s.field.Exp(s.Q - 1)}}}
	}
	if s.Form == Unitary {
		return nil
	}
	var gens []Matrix
	r, mirror := s.ring, s.reflection(linear.Unit(s.ring, s.n, 0))
	for t := finite.Element(0); s.n == 2 && gens == nil && r.Err() == nil; t++ {
		turn := mirror.Times(r, s.reflection([]finite.Element{t, 1}))
		short := func(p int) bool { return turn.Power(r, big.NewInt(int64((s.Q+1)/p))).IsIdentity(r) }
		if !slices.ContainsFunc(arith.PrimeDivisors(s.Q+1), short) {
			if gens = []Matrix{turn}; s.Part == Omega && s.field.P > 2 {
				gens[0] = turn.Times(r, turn)
			}
		}
	}
	if s.needsReflection() {
		gens = append(gens, mirror)
	}
	return gens
}
