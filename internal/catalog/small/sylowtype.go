package small

import (
	"math/big"
	"slices"

	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
)

// matrix is an automorphism of Cp x Cp, by rows. That of a cyclic group stands in its first entry.
type matrix [4]int32

var identityMatrix = matrix{1, 0, 0, 1}

func (a matrix) times(b matrix, modulus int) matrix {
	entry := func(i, j int) int32 { return int32((int(a[2*i])*int(b[j]) + int(a[2*i+1])*int(b[2+j])) % modulus) }
	return matrix{entry(0, 0), entry(0, 1), entry(1, 0), entry(1, 1)}
}

func (a matrix) power(k, modulus int) matrix {
	power := identityMatrix
	for ; k > 0; k, a = k/2, a.times(a, modulus) {
		if k%2 == 1 {
			power = power.times(a, modulus)
		}
	}
	return power
}

func (a matrix) isMonomial() bool { return a[0] == 0 && a[3] == 0 || a[1] == 0 && a[2] == 0 }

// sylowType is an abelian group P of order p or p^2.
type sylowType struct {
	modulus, dimension int
	// targets are subgroups of Aut(P). Each solvable subgroup of cube-free order prime to p is conjugate into one of them.
	targets [][]matrix
}

func cyclicSylow(order int) sylowType {
	var units []matrix
	for u := 1; u < order; u++ {
		if arith.GCD(u, order) == 1 {
			units = append(units, matrix{int32(u), 0, 0, 1})
		}
	}
	return sylowType{order, 1, [][]matrix{units}}
}

// planeSylow returns Cp x Cp, for an odd p. By Dickson's list, a solvable subgroup of GL(2, p) of order prime to p
// normalises a torus, split or not, unless its image in PGL(2, p) is A4 or S4; and then 8 divides its order.
func planeSylow(p int) sylowType {
	d := 2 // no square, so that a + b√d runs through the field with p^2 elements
	for powerModulo(d, (p-1)/2, p) == 1 {
		d++
	}
	var diagonal, swapping, field, conjugating []matrix
	for a := range int32(p) {
		for b := range int32(p) {
			if a != 0 && b != 0 {
				diagonal, swapping = append(diagonal, matrix{b, 0, 0, a}), append(swapping, matrix{0, b, a, 0})
			}
			if x := (matrix{b, a * int32(d) % int32(p), a, b}); a != 0 || b != 0 {
				field, conjugating = append(field, x), append(conjugating, x.times(matrix{1, 0, 0, int32(p - 1)}, p))
			}
		}
	}
	return sylowType{p, 2, [][]matrix{diagonal, slices.Concat(diagonal, swapping), slices.Concat(field, conjugating)}}
}

// action is a homomorphism from a group H to Aut(P).
type action struct {
	sylowType
	images   []matrix // of the generators
	faithful bool
}

// semidirect returns the product of P and h, of the given order. It acts as affine maps of P, and on the points of h
// too if that is needed.
func (a action) semidirect(h *group.Group, order int) *group.Group {
	affineMap := a.onVectors
	if !slices.ContainsFunc(a.images, func(m matrix) bool { return !m.isMonomial() }) {
		affineMap = a.onCoordinates
	}
	var gens []perm.Perm
	for _, shift := range [][2]int{{1, 0}, {0, 1}}[:a.dimension] {
		gens = append(gens, affineMap(identityMatrix, shift))
	}
	for i, m := range a.images {
		x := affineMap(m, [2]int{})
		if !a.faithful {
			x = perm.SideBySide(x, h.Generators()[i])
		}
		gens = append(gens, x)
	}
	return group.NewWithOrder(perm.Degree(gens), big.NewInt(int64(order)), gens...)
}

func (s sylowType) onVectors(m matrix, shift [2]int) perm.Perm {
	p := s.modulus
	return perm.FromFunc(p*p, func(v int) int {
		x, y := v%p, v/p
		return (int(m[0])*x+int(m[1])*y+shift[0])%p + (int(m[2])*x+int(m[3])*y+shift[1])%p*p
	})
}

// onCoordinates has a point for each value of each coordinate, which a monomial matrix permutes.
func (s sylowType) onCoordinates(m matrix, shift [2]int) perm.Perm {
	return perm.FromFunc(s.dimension*s.modulus, func(point int) int {
		from, to := point/s.modulus, point/s.modulus
		if m[0] == 0 {
			to = 1 - from
		}
		return to*s.modulus + (int(m[2*to+from])*(point%s.modulus)+shift[to])%s.modulus
	})
}
