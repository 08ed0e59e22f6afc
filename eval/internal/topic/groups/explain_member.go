package groups

import (
	"math/big"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/named"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/matrices"
)

// membership is the question whether x is in a group, with its answer.
type membership struct {
	counted
	x    value.Value
	p    perm.Perm // x, if read
	read bool      // x is an element of the group's domain
	in   bool
}

// ExplainMembership decides x in g as a course does. It returns nil where it takes a stabiliser chain of permutations.
func ExplainMembership(w builtin.Working, x value.Value, g *value.Group) (report *value.Report, err error) {
	m := membership{counted: counted{Group: g}, x: x}
	if m.in, err = value.Holds(w.Ctx, g, x); err != nil {
		return nil, err
	}
	if m.order, err = g.Order(w.Ctx); err != nil {
		return nil, err
	}
	if m.p, m.read, err = g.Domain.Read(w.Ctx, x); err != nil {
		return nil, err
	}
	if m.read {
		if holds, err := g.Contains(w.Ctx, m.p); err != nil || holds != m.in {
			return m.conclude(w.In(nil), err, "%v is an element of another group", x)
		}
	}
	if g.Domain == nil && m.read && m.p.Extent() > g.Degree() {
		return nil, nil // it moves a point that the group does not act on
	}
	return builtin.ByFirst(w.In(g.Domain), m, byCommonFactor, byDivision, byDeterminant, byParity, byOrbit, byLagrange, byListing)
}

func (m membership) conclude(w builtin.Working, err error, reason string, args ...any) (*value.Report, error) {
	if m.in {
		return Concluding(w, err, reason+", so it is in the group.", args...)
	}
	return Concluding(w, err, reason+", so it is not in the group.", args...)
}

func byCommonFactor(w builtin.Working, m membership) (*value.Report, error) {
	n := modulusOf(w, m.Domain)
	k, isInt := value.AsInt(m.x)
	if n == 0 || m.Domain.IsAdditive() || !isInt {
		return nil, nil
	}
	gcd := new(big.Int).GCD(nil, nil, k.Big(), big.NewInt(int64(n)))
	if arith.IsOne(gcd) != m.in || m.in && m.isAllUnits(w) == 0 {
		return nil, nil
	}
	w.Say("U(%d) consists of the remainders that have no factor in common with %[1]d.", n)
	return m.conclude(w, nil, "gcd(%v, %d) = %v", k, n, gcd)
}

func byDivision(w builtin.Working, m membership) (*value.Report, error) {
	n := modulusOf(w, m.Domain)
	k, isInt := value.AsInt(m.x)
	if n == 0 || !m.Domain.IsAdditive() || !isInt || !m.read || len(m.Generators()) == 0 {
		return nil, nil
	}
	step := big.NewInt(int64(n) / m.order.Int64())
	if arith.IsOne(step) {
		w.Say("The group is all of Z%d, in which every integer stands for its remainder.", n)
		return m.conclude(w, nil, "%v leaves the remainder %v", k, m.p)
	}
	w.Say("In Z%d the generators give exactly the multiples of %s = %v.", n, stepText(w, m.Group, n), step)
	q, r := new(big.Int).DivMod(k.Big(), step, new(big.Int))
	if m.in {
		return m.conclude(w, nil, "%v = %v * %v", k, q, step)
	}
	return m.conclude(w, nil, "%v = %v * %v + %v", k, q, step, r)
}

func byDeterminant(w builtin.Working, m membership) (*value.Report, error) {
	l, err := asMatrixGroup(w, m.counted)
	if l == nil {
		return nil, err
	}
	identity, err := matrices.As(w.Ctx, m.Domain.Element(nil))
	if err != nil {
		return nil, err
	}
	x, found, err := identity.(*matrices.Matrix).Adopt(w.Ctx, m.x)
	if !found || err != nil || x.(*matrices.Matrix).Len() != l.d {
		return nil, w.Ctx.Err()
	}
	det, err := determinantOf(w, x)
	if err != nil {
		return nil, w.Ctx.Err()
	}
	wanted := "1"
	if l.Family == named.GL {
		wanted = "not 0"
	}
	w.Say("The group is all the %d x %[1]d matrices over the field with %d elements whose determinant is %s.", l.d, l.q, wanted)
	return m.conclude(w, nil, "%v has determinant %v", x, det)
}

// onPoints reports whether the user sees x and the group as permutations.
func (m membership) onPoints() bool {
	return m.read && m.Domain.HasPoints() && (m.Domain == nil || !m.Domain.Quiet) && m.p.Extent() <= m.Degree()
}

func byParity(w builtin.Working, m membership) (*value.Report, error) {
	if !m.onPoints() {
		return nil, nil
	}
	full, err := NamedFull(w, m.Group)
	if full != nil && slices.ContainsFunc(m.p.Support(), func(x int) bool { _, moved := slices.BinarySearch(full.Points, x); return !moved }) {
		return nil, nil
	}
	switch {
	case err != nil:
		return nil, err
	case full != nil && !full.Alternating:
		w.Say("The group is all the permutations of %v.", m.Domain.PointSet(full.Points))
		return m.conclude(w, nil, "%v moves no other point", m.p)
	case full != nil:
		w.Say("The group is the even permutations of %v.", m.Domain.PointSet(full.Points))
	case m.IsEven() && !m.p.IsEven() && !m.IsTrivial():
		w.Say("Every generator of the group is even, and so is every product of them.")
	default:
		return nil, nil
	}
	w.Say("A cycle of length k is a product of k - 1 transpositions.")
	parity := map[bool]string{true: "even", false: "odd"}[m.p.IsEven()]
	return m.conclude(w, nil, "%v takes %s and is %s", m.p, value.Count(m.p.Moved()-len(m.p.Cycles()), "transposition"), parity)
}

func byOrbit(w builtin.Working, m membership) (*value.Report, error) {
	if m.in || !m.onPoints() {
		return nil, nil
	}
	for _, orbit := range m.Orbits() {
		orbit = slices.Sorted(slices.Values(orbit))
		for _, x := range orbit {
			if _, stays := slices.BinarySearch(orbit, m.p.Image(x)); !stays {
				w.Say("Each generator takes the set %v to itself, and so does every product of them.", m.Domain.PointSet(orbit))
				return m.conclude(w, nil, "%v takes %s to %s", m.p, w.Point(x), w.Point(m.p.Image(x)))
			}
		}
	}
	return nil, nil
}

func byLagrange(w builtin.Working, m membership) (*value.Report, error) {
	if !m.read || arith.Divides(m.p.Order(), m.order) {
		return nil, nil
	}
	w.Say("By Lagrange's theorem, the order of each element divides that of the group, which is %v.", m.order)
	return m.conclude(w, nil, "%v has order %v", m.p, m.p.Order())
}

func byListing(w builtin.Working, m membership) (*value.Report, error) {
	const longest = 1000 // bytes
	switch gens := m.Generators(); {
	case builtin.AtMost(m.order, builtin.FewElements) && len(gens) == 1:
		w.Say("The group has one generator, and these elements:")
		sayPowers(w, gens[0])
	case builtin.AtMost(m.order, builtin.FewElements):
		elements, err := value.SetOf(w.Ctx, m.Group)
		if err != nil {
			return nil, err
		}
		w.Say("The elements of the group are %s.", w.BriefTo(elements, longest))
	case m.Domain == nil || m.Domain.Points != nil:
		return nil, nil
	default:
		w.Say("The generators give %v elements. A chain of subgroups decides membership without listing them.", m.order)
	}
	x := m.x
	if m.read {
		if x = value.NewPerm(m.p); w.Brief(x) != w.In(nil).Brief(m.x) {
			w.Say("Here %s stands for %v.", w.In(nil).Brief(m.x), x)
		}
	}
	return m.conclude(w, nil, "%v is %s of them", x, map[bool]string{true: "one", false: "none"}[m.in])
}
