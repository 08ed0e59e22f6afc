package groups

import (
	"math/big"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/general"
	"permrepl/internal/algebra/arith"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/residues"
)

// counted is a group with its order.
type counted struct {
	*value.Group
	order *big.Int
}

// ExplainSize counts a group or a coset as a course does. It returns nil if no such method applies.
func ExplainSize(w builtin.Working, x value.Value) (*value.Report, error) {
	w = w.In(value.DomainOf(x))
	if coset, ok := x.(*value.Coset); ok {
		return explainCosetSize(w, coset)
	}
	g, ok := x.(*value.Group)
	if !ok {
		return nil, nil
	}
	order, err := g.Order(w.Ctx)
	if err != nil {
		return nil, err
	}
	return builtin.ByFirst(w, counted{g, order},
		orderOfQuotient, orderOfProduct, orderOfResidues, orderOfUnits, orderOfSymmetric, orderOfDihedral, orderOfLinear, orderOfCyclic)
}

func explainCosetSize(w builtin.Working, c *value.Coset) (*value.Report, error) {
	size, err := c.Size(w.Ctx)
	if err != nil {
		return nil, err
	}
	if !c.IsDouble() {
		w.Say("This is a coset of H = %v. Different elements of H give different members of it, so it has as many elements as H.", c.Subgroup())
		return w.Conclude("The size is %v.", size)
	}
	h, k := c.First, c.Last
	if w.Domain.Composition(w.Style()) == perm.RightToLeft {
		h, k = k, h
	}
	if c.Rep.IsIdentity() {
		return explainProductSize(w, h, k, size)
	}
	w.Say("For a set H*a*K, count H*(a*K*a^-1), which is as large. So let K stand for that conjugate.")
	return explainProductSize(w, h, k, size)
}

// ExplainProductSize counts the set of the products of two groups, which is given.
func ExplainProductSize(w builtin.Working, h, k *value.Group, product value.Collection) (*value.Report, error) {
	size, err := product.Size(w.Ctx)
	if err != nil {
		return nil, err
	}
	return explainProductSize(w.In(h.Domain), h.Group, k.Group, size)
}

func explainProductSize(w builtin.Working, h, k *group.Group, size *big.Int) (*value.Report, error) {
	orders, err := group.Orders(w.Ctx, h, k)
	if err != nil {
		return nil, err
	}
	pairs := new(big.Int).Mul(orders[0], orders[1])
	w.Say("For subgroups H and K, each element h %s k arises from as many pairs h, k as H ∩ K has elements.", w.Law())
	return w.Conclude("The size is |H| * |K| / |H ∩ K| = %v * %v / %v = %v.", orders[0], orders[1], arith.Quo(pairs, size), size)
}

func orderOfQuotient(w builtin.Working, g counted) (*value.Report, error) {
	onto, _ := g.Domain.Quotient()
	if onto == nil {
		return nil, nil
	}
	orders, err := group.Orders(w.Ctx, onto.Source(), onto.Image())
	if err != nil || orders[1].Cmp(g.order) != 0 {
		return nil, err
	}
	w.Say("The elements of G / N are the cosets of N, which all have its size and together make up G. That is Lagrange's theorem.")
	return w.Conclude("The order is |G| / |N| = %v / %v = %v.", orders[0], arith.Quo(orders[0], g.order), g.order)
}

// factorsOf returns the groups of which g was made as a product by the given function, or nil.
func factorsOf(g *value.Group, function string) (factors []*value.Group) {
	if g.Made == nil || g.Made.Function != function {
		return nil
	}
	for _, arg := range g.Made.Args {
		if factor, ok := arg.(*value.Group); ok {
			factors = append(factors, factor)
		}
	}
	return factors
}

func orderOfProduct(w builtin.Working, g counted) (*value.Report, error) {
	wreath := factorsOf(g.Group, "wreath_product")
	factors := slices.Concat(factorsOf(g.Group, "direct_product"), factorsOf(g.Group, "semidirect_product"), wreath)
	if len(factors) < 2 {
		return nil, nil
	}
	orders := make([]*big.Int, len(factors))
	for i, factor := range factors {
		var err error
		if orders[i], err = factor.Order(w.Ctx); err != nil {
			return nil, err
		}
	}
	if wreath != nil {
		blocks, err := wreath[1].OnPoints(w.Ctx)
		if err != nil {
			return nil, err
		}
		if base, err := arith.Pow(w.Ctx, orders[0], blocks.Degree()); err != nil || new(big.Int).Mul(base, orders[1]).Cmp(g.order) != 0 {
			return nil, err
		}
		w.Say("Choose an element of the first group for each of the %d copies, and one of the second to permute the copies.", blocks.Degree())
		return w.Conclude("The order is %v^%d * %v = %v.", orders[0], blocks.Degree(), orders[1], g.order)
	}
	if product, err := arith.Product(w.Ctx, orders); err != nil || product.Cmp(g.order) != 0 {
		return nil, err
	}
	w.Say("An element of the product is a free choice of one element from each factor, so the orders multiply.")
	return w.Conclude("The order is %s = %v.", builtin.JoinFirst(orders, " * ", w.BriefBig), g.order)
}

// modulusOf returns the n of a domain whose elements are residues modulo n, and otherwise 0.
func modulusOf(w builtin.Working, d *value.Domain) int {
	if d == nil || d.IsLabelled() {
		return 0
	}
	identity, _ := value.Meaning(w.Ctx, d.Element(nil)) // an interrupt is noticed by the work that follows
	if r, ok := identity.(residues.Residue); ok {
		return r.Modulus()
	}
	return 0
}

// stepText writes the greatest common divisor of n and the generators of a subgroup of Z(n).
func stepText(w builtin.Working, g *value.Group, n int) string {
	return w.Sprintf("gcd(%s, %d)", builtin.JoinFirst(g.Generators(), ", ", w.BriefPerm), n)
}

func orderOfResidues(w builtin.Working, g counted) (*value.Report, error) {
	n := modulusOf(w, g.Domain)
	if n == 0 || !g.Domain.IsAdditive() || g.IsTrivial() || !value.Is[residues.Residue](g.Domain.Element(nil)) {
		return nil, nil
	}
	step := n / int(g.order.Int64())
	if gens := g.Gens(); len(gens) == 1 && value.IsOne(value.AsNumber(gens[0])) {
		return w.Conclude("The elements are the remainders from 0 to %d, so the order is %v.", n-1, g.order)
	}
	w.Say("In Z%d the generators give exactly the multiples of %s = %d.", n, stepText(w, g.Group, n), step)
	return w.Conclude("The order is %d / %d = %v.", n, step, g.order)
}

// isAllUnits returns the n for which g is U(n), or 0.
func (g counted) isAllUnits(w builtin.Working) int {
	if n := modulusOf(w, g.Domain); n > 0 && !g.Domain.IsAdditive() && g.order.Int64() == int64(arith.PhiInt(n)) {
		return n
	}
	return 0
}

func orderOfUnits(w builtin.Working, g counted) (*value.Report, error) {
	n := big.NewInt(int64(g.isAllUnits(w)))
	if n.Sign() == 0 {
		return nil, nil
	}
	w.Say("U(%v) consists of the remainders that are prime to %[1]v, and phi(%[1]v) counts those.", n)
	general.SayCoprime(w, n)
	_, err := general.SayPhi(w, n)
	return Concluding(w, err, "The order is %v.", g.order)
}

func sameGenerators(g, h *group.Group) bool {
	return slices.EqualFunc(g.Generators(), h.Generators(), perm.Perm.Equal)
}

// NamedFull describes g if it was made as a symmetric or alternating group. Of other generators, that would need a proof.
func NamedFull(w builtin.Working, g *value.Group) (*group.Full, error) {
	if !g.Domain.HasPoints() || g.Domain != nil && g.Domain.Quiet || g.IsTrivial() {
		return nil, nil
	}
	full, err := g.AsFull(w.Ctx)
	if full == nil || err != nil {
		return nil, err
	}
	usual := group.Symmetric
	if full.Alternating {
		usual = group.Alternating
	}
	if sameGenerators(g.Group, usual(len(full.Points))) || sameGenerators(g.Group, full.Group(g.Degree())) {
		return full, nil
	}
	return nil, nil
}

func orderOfSymmetric(w builtin.Working, g counted) (*value.Report, error) {
	full, err := NamedFull(w, g.Group)
	if full == nil || len(g.Generators()) < 2 {
		return nil, err
	}
	n := len(full.Points)
	w.Say("A permutation of %d points has %[1]d choices for the image of the first, %d for that of the second, and so on.", n, n-1)
	if !full.Alternating {
		return w.Conclude("The order is %d! = %v.", n, g.order)
	}
	w.Say("Multiplying by one transposition pairs the even permutations with the odd ones, so half of them are even.")
	return w.Conclude("The order is %d! / 2 = %v.", n, g.order)
}

func orderOfDihedral(w builtin.Working, g counted) (*value.Report, error) {
	n := g.Degree()
	if n < 3 || !g.Domain.Numbered() || !builtin.AtMost(g.order, 2*n) || !sameGenerators(g.Group.Group, group.Dihedral(n)) {
		return nil, nil
	}
	w.Say("These are the symmetries of a regular polygon with %d corners. One corner may go to any of the %[1]d, and its neighbour to either side "+
		"of that. So there are %[1]d rotations and %[1]d reflections.", n)
	return w.Conclude("The order is 2 * %d = %v.", n, g.order)
}

func orderOfCyclic(w builtin.Working, g counted) (*value.Report, error) {
	gens := g.Generators()
	switch {
	case g.IsTrivial():
		return w.Conclude("The identity is the only element, so the order is 1.")
	case len(gens) > 1:
		return nil, nil
	}
	w.Say("The group is generated by one element a = %v, so its order is that of a.", gens[0])
	if g.Domain.HasPoints() && (g.Domain == nil || g.Domain.Points != nil) {
		lengths := slices.Compact(gens[0].CycleType(gens[0].Moved()))
		w.Say("That is the least common multiple of the lengths of its cycles.")
		return w.Conclude("The order is lcm(%s) = %v.", builtin.JoinFirst(lengths, ", ", func(n int) string { return w.Sprintf("%d", n) }), g.order)
	}
	if builtin.AtMost(g.order, builtin.FewElements) {
		sayPowers(w, gens[0])
	}
	return w.Conclude("%s is the first to be the identity, so the order is %v.", w.Power("a", w.BriefBig(g.order)), g.order)
}

// sayPowers lists on one line the powers of an element of small order.
func sayPowers(w builtin.Working, a perm.Perm) {
	w.Step("%s for k = 1, 2, …:  %s", w.Power(w.Factor(a), "k"),
		builtin.JoinFirst(perm.FirstPoints(int(a.Order().Int64())), ", ", func(k int) string { return w.BriefPerm(a.Power(k + 1)) }))
}
