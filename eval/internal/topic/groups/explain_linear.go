package groups

import (
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/matrices"
)

// linearGroup is the member of a family with dimension d, over the field with q elements.
type linearGroup struct {
	named.Family
	d, q int
}

// asMatrixGroup returns nil unless g is all the invertible matrices over a finite field, or all those of determinant 1.
func asMatrixGroup(w builtin.Working, g counted) (*linearGroup, error) {
	if g.Domain == nil || g.Domain.IsLabelled() {
		return nil, nil
	}
	identity, err := value.Meaning(w.Ctx, g.Domain.Element(nil))
	m, ok := identity.(*matrices.Matrix)
	if !ok || err != nil {
		return nil, err
	}
	field, _, finite := m.Finite(w.Ctx)
	if !finite {
		return nil, w.Ctx.Err()
	}
	d, q := m.Len(), field.Q
	if named.GL.Order(d, q).Cmp(g.order) == 0 {
		return &linearGroup{named.GL, d, q}, nil
	}
	if named.SL.Order(d, q).Cmp(g.order) != 0 {
		return nil, nil
	}
	for _, x := range g.Gens() {
		det, err := determinantOf(w, x)
		if err != nil {
			return nil, err
		}
		if one, err := value.Alike(w.Ctx, det, value.NewInt(1)); !one {
			return nil, err
		}
	}
	return &linearGroup{named.SL, d, q}, nil
}

func determinantOf(w builtin.Working, x value.Value) (value.Value, error) {
	m, err := matrices.As(w.Ctx, x)
	if err != nil {
		return nil, err
	}
	return m.(*matrices.Matrix).Determinant(w.Ctx)
}

// asPermutingGroup returns nil unless g has the very permutations with which a linear, projective or affine group is made.
func asPermutingGroup(w builtin.Working, g counted) (*linearGroup, error) {
	if g.Domain != nil {
		return nil, nil
	}
	for _, family := range []named.Family{named.GL, named.SL, named.PGL, named.PSL, named.AGL, named.ASL} {
		for _, l := range membersOfDegree(family, g.Degree()) {
			if family.Order(l.d, l.q).Cmp(g.order) != 0 {
				continue
			}
			if made, err := family.Group(w.Ctx, l.d, l.q); err != nil || sameGenerators(made, g.Group.Group) {
				return &l, err
			}
		}
	}
	return nil, nil
}

func membersOfDegree(family named.Family, degree int) (found []linearGroup) {
	for q := 2; q <= degree+1; q++ {
		for d := 1; q*q <= degree+1 || q >= degree-1; d++ {
			n, err := family.Degree(d, q)
			if err != nil || n > degree {
				break
			}
			if p, _ := arith.AsPrimePower(q); n == degree && p > 1 && (d > 1 || family == named.AGL) {
				found = append(found, linearGroup{family, d, q})
			}
		}
	}
	return found
}

func orderOfLinear(w builtin.Working, g counted) (*value.Report, error) {
	l, err := asMatrixGroup(w, g)
	if l == nil && err == nil && len(g.Generators()) > 1 {
		l, err = asPermutingGroup(w, g)
	}
	if l == nil || err != nil {
		return nil, err
	}
	w.Say("A %d x %[1]d matrix over the field with %d elements is invertible exactly if its columns are a basis.", l.d, l.q)
	order := SayBases(w, l.d, l.q)
	divide := func(name string, by int) {
		w.Step("|%s(%d, %d)| = %v / %d = %v", name, l.d, l.q, order, by, arith.Quo(order, big.NewInt(int64(by))))
		order = arith.Quo(order, big.NewInt(int64(by)))
	}
	if l.Maps == named.Special {
		w.Say("The determinant is a homomorphism onto the %s other than 0, and its kernel is SL.", value.Count(l.q-1, "element"))
		divide("SL", l.q-1)
	}
	switch l.Family {
	case named.PGL:
		w.Say("PGL is the quotient by the %d scalar matrices.", l.q-1)
		divide("PGL", l.q-1)
	case named.PSL:
		w.Say("PSL is the quotient by the scalar matrices in SL. They are the solutions of x^%d = 1, whose number is gcd(%[1]d, %d) = %d.", l.d, l.q-1, arith.GCD(l.d, l.q-1))
		divide("PSL", arith.GCD(l.d, l.q-1))
	case named.AGL, named.ASL:
		w.Say("An affine map is such a matrix, followed by a translation by any of the %v vectors.", arith.IntPow(l.q, l.d))
		return w.Conclude("The order is %v * %v = %v.", order, arith.IntPow(l.q, l.d), g.order)
	}
	return w.Conclude("The order is %v.", order)
}

// SayBases counts the ordered bases of a space of dimension d over the field with q elements, and returns their number.
func SayBases(w builtin.Working, d, q int) *big.Int {
	all, order := arith.IntPow(q, d), named.GL.Order(d, q)
	w.Say("There are %v vectors. A basis may begin with any but 0, and go on with any outside the span of those so far.", all)
	w.Step("|GL(%d, %d)| = %s = %v", d, q, builtin.JoinFirst(perm.FirstPoints(d), " * ", func(i int) string {
		return w.Sprintf("(%v - %v)", all, arith.IntPow(q, i))
	}), order)
	return order
}
