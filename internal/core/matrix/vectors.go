// Package matrix turns finite groups of matrices into permutation groups.
package matrix

import (
	"cmp"
	"slices"

	"permrepl/internal/algebra/linear"
	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
)

// Vectors numbers some vectors, or the lines that they span, which a group of matrices permutes. It is immutable.
type Vectors[T any] struct {
	n          int
	lines      bool // each vector then has a leading 1
	entries    []T
	positions  *numbering
	generators []perm.Perm
	needed     []int
}

// SingularError is the error for a generator that has no inverse, by its place.
type SingularError int

func (SingularError) Error() string { return "a matrix has no inverse" }

// OnUnits returns the orbits of the unit vectors, which come first, under square matrices of one size. They span the space,
// so a matrix that permutes them is known by its permutation.
func OnUnits[T any](r linear.Ring[T], gens []linear.Matrix[T], most limit.Limit) (*Vectors[T], error) {
	return onUnits(r, gens, most, nil)
}

// onUnits passes over a matrix that permutes the vectors found so far, which spares a long list most of its work. It may
// move those that a later one brings, so the list is gone through until nothing is new.
func onUnits[T any](r linear.Ring[T], gens []linear.Matrix[T], most limit.Limit, disprove func([]linear.Matrix[T]) error) (*Vectors[T], error) {
	var a *Vectors[T]
	var needed []linear.Matrix[T]
	var places []int
	perms := make([]perm.Perm, len(gens)) // nil where it is still to be found for the present vectors
	for i := 0; i < len(gens) || slices.ContainsFunc(perms, func(p perm.Perm) bool { return p == nil }); i++ {
		i %= len(gens)
		if perms[i] == nil && a != nil {
			perms[i], _ = a.Perm(r, gens[i])
		}
		if perms[i] != nil {
			continue
		}
		if _, invertible := gens[i].Inverse(r); !invertible {
			return nil, cmp.Or(r.Err(), error(SingularError(i)))
		}
		a, needed, places = &Vectors[T]{n: len(gens[i])}, append(needed, gens[i]), append(places, i)
		if err := a.close(r, linear.Identity(r, a.n), needed, most, disprove); err != nil {
			return nil, err
		}
		if err := limit.Reserve(4 * float64(len(gens)) * float64(a.Degree())); err != nil {
			return nil, err
		}
		clear(perms)
		for k, place := range places {
			perms[place] = a.generators[k]
		}
	}
	a.generators, a.needed = perms, places
	return a, r.Err()
}

// Needed returns the places of the matrices from which OnUnits would number the vectors alike, whichever others follow.
func (a *Vectors[T]) Needed() []int { return a.needed }

// OnLines returns the orbit of the line through a vector with a leading 1.
func OnLines[T any](r linear.Ring[T], gens []linear.Matrix[T], v []T, most limit.Limit) (*Vectors[T], error) {
	a := &Vectors[T]{n: len(v), lines: true}
	return a, a.close(r, linear.Matrix[T]{v}, gens, most, nil)
}

// close finds the orbits of the seeds. If they are long it calls disprove, which may be nil, and gives up with its error.
func (a *Vectors[T]) close(r linear.Ring[T], seeds linear.Matrix[T], gens []linear.Matrix[T], most limit.Limit, disprove func([]linear.Matrix[T]) error) error {
	const suspicious = 256 // the number of vectors from which it is worth trying to prove that there is no end to them
	const reserveEvery, bytesEach = 1 << 14, 32
	a.positions, a.generators = newNumbering(), make([]perm.Perm, len(gens))
	var key []byte
	number := func(v []T) int32 {
		key = linear.AppendKey(r, key[:0], v)
		x, fresh := a.positions.add(key)
		if fresh {
			a.entries = append(a.entries, v...)
		}
		return x
	}
	for _, v := range seeds {
		number(v)
	}
	movers := make([]*mover[T], len(gens))
	for k, m := range gens {
		movers[k] = newMover(r, m, a.lines)
	}
	for x := 0; x < a.Degree() && r.Err() == nil; x++ {
		var err error
		if x == suspicious && disprove != nil {
			err = disprove(gens)
		} else if (x+1)%reserveEvery == 0 {
			err = limit.Reserve(float64(len(a.entries)) * bytesEach)
		}
		if err != nil {
			return err
		}
		for k, m := range movers {
			a.generators[k] = append(a.generators[k], number(m.move(a.Vector(x))))
		}
		if a.Degree() > most.Max {
			return most.Exceeded()
		}
	}
	return r.Err()
}

// Degree returns the number of vectors.
func (a *Vectors[T]) Degree() int { return len(a.entries) / a.n }

// Vector returns the vector with a number. The caller must not change it.
func (a *Vectors[T]) Vector(x int) []T { return a.entries[x*a.n : (x+1)*a.n : (x+1)*a.n] }

// Generators returns the permutations of the matrices that were given.
func (a *Vectors[T]) Generators() []perm.Perm { return slices.Clip(a.generators) }

// Perm returns what a square matrix does to the vectors, and whether it permutes them.
func (a *Vectors[T]) Perm(r linear.Ring[T], m linear.Matrix[T]) (perm.Perm, bool) {
	p, hit, by := make(perm.Perm, a.Degree()), make([]bool, a.Degree()), newMover(r, m, a.lines)
	var key []byte
	for x := range p {
		key = linear.AppendKey(r, key[:0], by.move(a.Vector(x)))
		y, found := a.positions.find(key)
		if !found || hit[y] || r.Err() != nil {
			return nil, false
		}
		p[x], hit[y] = y, true
	}
	return p, true
}

// Matrix returns the matrix whose permutation of the orbits of the unit vectors is p.
func (a *Vectors[T]) Matrix(p perm.Perm) linear.Matrix[T] {
	return linear.New(a.n, a.n, func(i, j int) T { return a.entries[p.Image(j)*a.n+i] })
}

// mover applies one matrix to many vectors. Generators are mostly sparse, and a row that only copies an entry costs nothing.
type mover[T any] struct {
	r      linear.Ring[T]
	rows   linear.Matrix[T]
	single []int // for each row, the place of its only entry that is not 0, or -1
	copies []bool
	lines  bool
	image  []T
}

func newMover[T any](r linear.Ring[T], m linear.Matrix[T], lines bool) *mover[T] {
	by := &mover[T]{r, m, make([]int, len(m)), make([]bool, len(m)), lines, make([]T, len(m))}
	for i, row := range m {
		j := linear.Leading(r, row)
		if by.single[i] = -1; j >= 0 && linear.Leading(r, row[j+1:]) < 0 {
			by.single[i], by.copies[i] = j, r.Equal(row[j], r.Of(1))
		}
	}
	return by
}

// move returns the image of v, which lasts until the next call.
func (m *mover[T]) move(v []T) []T {
	for i, j := range m.single {
		switch {
		case m.copies[i]:
			m.image[i] = v[j]
		case j >= 0:
			m.image[i] = m.r.Mul(m.rows[i][j], v[j])
		default:
			m.image[i] = m.r.Dot(m.rows[i], v)
		}
	}
	if m.lines {
		if j := linear.Leading(m.r, m.image); j >= 0 {
			return linear.Scaled(m.r, m.r.Quo(m.r.Of(1), m.image[j]), m.image)
		}
	}
	return m.image
}
