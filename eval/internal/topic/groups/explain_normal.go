package groups

import (
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/catalog/naming"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
)

func explainIsNormal(c *builtin.Call) (*value.Report, error) {
	h, g, err := normalityArguments(c)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	if !c.Has(1) {
		w.Say("G is the symmetric group S%d.", g.Degree())
	}
	escape, err := sayWhetherNormal(w, "H", h, g)
	switch {
	case err != nil:
		return nil, err
	case escape != nil:
		return w.Conclude("%v is not in H, so H is not normal.", escape.H.Conjugate(escape.G))
	}
	return w.Conclude("So H is normal.")
}

// sayWhetherNormal shows why a subgroup is normal in g, or else returns the conjugate that it has shown to lie outside.
func sayWhetherNormal(w builtin.Working, name string, h, g *group.Group) (*Escape, error) {
	escape, err := FindEscape(w.Call, h, g)
	if err != nil {
		return nil, err
	}
	if escape == nil {
		if said, err := sayPlainlyNormal(w, name, h, g); said || err != nil {
			return nil, err
		}
	}
	conjugate := w.Conjugate("h", "g")
	w.Say("%s is normal in G if %s lies in %[1]s for all g in G and h in %[1]s. It is enough to try generators of both.", name, conjugate)
	if escape != nil {
		w.Step("g = %v, h = %v", escape.G, escape.H)
		w.Step("%s = %s = %v", conjugate, w.Conjugate(w.Factor(escape.H), w.Factor(escape.G)), escape.H.Conjugate(escape.G))
		return escape, nil
	}
	ConjugateTable(w, h.Generators(), g.Generators())
	w.Say("Each of these conjugates lies in %s.", name)
	return nil, nil
}

// sayPlainlyNormal gives a reason that needs no conjugates, and reports whether there is one.
func sayPlainlyNormal(w builtin.Working, name string, h, g *group.Group) (bool, error) {
	orders, err := group.Orders(w.Ctx, g, h)
	if err != nil {
		return false, err
	}
	abelian, err := g.IsAbelian(w.Ctx)
	switch {
	case err != nil:
		return false, err
	case h.IsTrivial():
		w.Say("%s holds only the identity, which is its own only conjugate.", name)
	case orders[0].Cmp(orders[1]) == 0:
		w.Say("%s is all of G, so it holds every conjugate.", name)
	case abelian:
		w.Say("G is abelian, so %s = h for all g in G and h in %s.", w.Conjugate("h", "g"), name)
	case orders[0].Cmp(new(big.Int).Lsh(orders[1], 1)) == 0:
		w.Say("%s has index %v / %v = 2. For g outside %[1]s, the cosets g*%[1]s and %[1]s*g are both the rest of G, so they are equal.", name, orders[0], orders[1])
	case commute(w, h.Generators(), g.Generators()):
		w.Say("%s lies in the centre of G, so %s = h for all g in G and h in %[1]s.", name, w.Conjugate("h", "g"))
	default:
		return false, w.Ctx.Err()
	}
	return true, nil
}

func commute(w builtin.Working, some, others []perm.Perm) bool {
	for _, a := range some {
		for _, b := range others {
			if w.Ctx.Err() != nil || !a.Commutes(b) {
				return false
			}
		}
	}
	return true
}

// ConjugateTable shows each of the elements conjugated by each of the others.
func ConjugateTable(w builtin.Working, elements, by []perm.Perm) {
	var rows [][]value.Value
	for _, g := range by {
		for _, h := range elements[:min(len(elements), builtin.MostSteps-len(rows))] {
			rows = append(rows, []value.Value{w.Cell("%v", g), w.Cell("%v", h), w.Cell("%v", h.Conjugate(g))})
		}
	}
	if len(rows) > 0 {
		w.Table([]string{"g", "h", w.Conjugate("h", "g")}, rows, len(elements)*len(by))
	}
}

func explainQuotient(c *builtin.Call) (*value.Report, error) {
	q, err := Quotient(c)
	if err != nil {
		return nil, err
	}
	return ExplainQuotient(builtin.NewWorking(c), q.(*value.Group))
}

// ExplainQuotient shows why the N of a quotient G / N is normal, what its cosets are, and how they multiply.
func ExplainQuotient(w builtin.Working, q *value.Group) (*value.Report, error) {
	onto, parent := q.Domain.Quotient()
	n, err := onto.Kernel(w.Ctx)
	if err != nil {
		return nil, err
	}
	orders, err := group.Orders(w.Ctx, onto.Source(), n, q.Group)
	if err != nil {
		return nil, err
	}
	w = w.In(parent)
	w.Say("Write G / N for the quotient. First, N must be normal.")
	if _, err := sayWhetherNormal(w, "N", n.Tidy(), onto.Source()); err != nil {
		return nil, err
	}
	w.Say("The elements of G / N are the cosets of N. By Lagrange's theorem their number is |G| / |N| = %v / %v = %v.", orders[0], orders[1], orders[2])
	if builtin.AtMost(orders[2], builtin.FewElements) {
		if err := sayCosetsOf(w, q); err != nil {
			return nil, err
		}
	}
	name, err := SmallName(w, q.Group)
	if err != nil || name == "" {
		return Concluding(w, err, "The quotient has order %v.", orders[2])
	}
	return w.Conclude("The quotient has order %v, and is isomorphic to %s.", orders[2], name)
}

// sayCosetsOf lists the elements of a small quotient with their members, and gives the table of a very small one.
func sayCosetsOf(w builtin.Working, q *value.Group) error {
	const widest, longest = 4, 60 // columns that fit a screen; bytes of a coset
	cosets, err := value.Elements(w.Ctx, &value.Group{Group: q.Group, Domain: q.Domain.Spoken()})
	if err != nil {
		return err
	}
	var rows [][]value.Value
	var heads []value.Value
	for _, x := range cosets {
		members, err := value.Meaning(w.Ctx, x)
		if err != nil {
			return err
		}
		order, _, err := value.OrderOf(w.Ctx, x)
		if err != nil {
			return err
		}
		heads = append(heads, w.Cell("%v", x))
		rows = append(rows, []value.Value{w.Cell("%v", x), value.Text(w.BriefTo(members, longest)), value.NewBig(order)})
	}
	w.Table([]string{"coset", "members", "order"}, rows, len(rows))
	if w.Domain.IsAdditive() {
		w.Say("Cosets are added by their members: (a + N) + (b + N) = (a + b) + N.")
	} else {
		w.Say("Cosets are multiplied by their members: (a*N)*(b*N) = (a*b)*N.")
	}
	n := len(cosets)
	if n > widest {
		return nil
	}
	var cells []value.Value
	for i := range n * n {
		product, err := value.Law(w.Ctx, w.Style(), cosets[i/n], cosets[i%n])
		if err != nil {
			return err
		}
		cells = append(cells, w.Cell("%v", product))
	}
	w.Report.AddFigure(&value.Table{Corner: w.Law(), RowHeads: heads, ColumnHeads: heads, Height: n, Width: n,
		Cell: func(a, b int) value.Value { return cells[a*n+b] }})
	return nil
}

// SmallName returns the name of a group that is small enough to be named at once, and otherwise "".
func SmallName(w builtin.Working, g *group.Group) (string, error) {
	const mostNamed = 255 // elements
	order, err := g.Order(w.Ctx)
	if err != nil || !builtin.AtMost(order, mostNamed) {
		return "", err
	}
	name, err := naming.Name(w.Ctx, g)
	return w.Domain.StructureName(w.Style(), name), err
}

// Concluding concludes the working, unless there was an error.
func Concluding(w builtin.Working, err error, format string, args ...any) (*value.Report, error) {
	if err != nil {
		return nil, err
	}
	return w.Conclude(format, args...)
}
