package normal

import (
	"math/big"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/groups"

	"permrepl/internal/catalog/naming"
	"permrepl/internal/core/group"
	"permrepl/internal/core/search"
	"permrepl/internal/structure/classes"
	"permrepl/internal/structure/iso"
	"permrepl/internal/structure/normal"
	"permrepl/internal/value"
)

// groupRow returns a row of working: the cells given, then the order and generators of a computed subgroup.
func groupRow(w builtin.Working, h *group.Group, cells ...value.Value) ([]value.Value, error) {
	return shownRow(w, h.Tidy(), cells...)
}

// shownRow is groupRow with the generators as they stand.
func shownRow(w builtin.Working, h *group.Group, cells ...value.Value) ([]value.Value, error) {
	order, err := h.Order(w.Ctx)
	if err != nil {
		return nil, err
	}
	const width = 48
	return append(cells, w.Cell("%v", order), value.Text(w.BriefTo(value.NewGroup(h), width))), nil
}

// ExplainCenter finds the centre of the first argument.
func ExplainCenter(c *builtin.Call) (*value.Report, error) {
	w, z := builtin.NewWorking(c), c.Group(0)
	if abelian, err := z.IsAbelian(c.Ctx); abelian || err != nil {
		w.Say("The centre is the set of the elements that commute with all of G, and G is abelian.")
		return groups.Concluding(w, err, "The centre is all of G, %v.", z)
	}
	names := w.SayGenerators()
	w.Say("An element is central exactly if it commutes with each generator. Keep those that commute with one after another.")
	var rows [][]value.Value
	for i, x := range c.Group(0).Generators() {
		var err error
		if z, err = search.Centralizer(c.Ctx, z, x); err != nil {
			return nil, err
		}
		row, err := groupRow(w, z, value.Text(names[i]))
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	w.Table([]string{"commuting with", "order", "what is left"}, rows, len(rows))
	return w.Conclude("The centre is %v.", z.Tidy())
}

func explainCore(c *builtin.Call) (*value.Report, error) {
	k, err := c.Subgroup(1, 0)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	w.Say("Start with K = H. While a generator g of G moves K, replace K by its intersection with %s.", w.Conjugate("K", "g"))
	var rows [][]value.Value
	for by := value.Value(value.Text("")); ; {
		row, err := groupRow(w, k, by)
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
		escape, err := groups.FindEscape(c, k, c.Group(0))
		if err != nil {
			return nil, err
		}
		if escape == nil {
			break
		}
		if k, err = search.Intersection(c.Ctx, k, k.Conjugate(escape.G)); err != nil {
			return nil, err
		}
		by = w.Cell("%v", escape.G)
	}
	w.Table([]string{"g", "order", "K"}, rows, len(rows))
	return w.Conclude("No generator moves %v, so it is normal, and is the core.", k.Tidy())
}

// fewClasses returns the conjugacy classes of g, or nil if they are too many to show.
func fewClasses(c *builtin.Call, g *group.Group) ([]classes.Class, error) {
	const mostElements, mostShown = 100_000, 24
	if order, err := g.Order(c.Ctx); err != nil || order.Cmp(big.NewInt(mostElements)) > 0 {
		return nil, err
	}
	all, err := classes.All(c.Ctx, g)
	if err != nil || len(all) > mostShown {
		return nil, err
	}
	return all, nil
}

// explainByClasses shows the normal subgroups as unions of conjugacy classes, where those are few.
func explainByClasses(c *builtin.Call) (*value.Report, error) {
	all, err := normal.Subgroups(c.Ctx, c.Group(0))
	if err != nil {
		return nil, err
	}
	few, err := fewClasses(c, c.Group(0))
	if err != nil {
		return nil, err
	}
	w, heads := builtin.NewWorking(c), []string{"order", "subgroup"}
	if few == nil {
		w.Say("Each normal subgroup but G complements one factor of a chief series within a larger normal subgroup, " +
			"so they are found from G downwards.")
	} else {
		w.Say("A subgroup is normal exactly if it is a union of conjugacy classes. The classes have sizes %s.", classSizes(few, ", "))
		heads = append([]string{"its classes"}, heads...)
	}
	var rows [][]value.Value
	for _, n := range all[:min(len(all), builtin.MostSteps)] {
		var cells []value.Value
		if few != nil {
			inside, err := classesIn(c, n, few)
			if err != nil {
				return nil, err
			}
			cells = append(cells, value.Text(classSizes(inside, " + ")))
		}
		row, err := groupRow(w, n, cells...)
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	w.Table(heads, rows, len(all))
	return w.Conclude("G has %s.", value.Count(len(all), "normal subgroup"))
}

func classSizes(all []classes.Class, separator string) string {
	return builtin.JoinFirst(all, separator, func(class classes.Class) string { return class.Size.String() })
}

func classesIn(c *builtin.Call, n *group.Group, all []classes.Class) (inside []classes.Class, err error) {
	for _, class := range all {
		if in, err := n.Contains(c.Ctx, class.Representative); err != nil {
			return nil, err
		} else if in {
			inside = append(inside, class)
		}
	}
	return inside, nil
}

func explainCompositionFactors(c *builtin.Call) (*value.Report, error) {
	terms, err := normal.CompositionSeries(c.Ctx, c.Group(0))
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	w.Say("In a composition series each group is a maximal normal subgroup of the one above, so each quotient is simple. " +
		"By the Jordan-Hölder theorem, all such series have the same quotients.")
	var rows [][]value.Value
	var indices []*big.Int
	for i, h := range terms {
		var index value.Value = value.Text("")
		if i > 0 {
			n, err := terms[i-1].Index(c.Ctx, h)
			if err != nil {
				return nil, err
			}
			index, indices = w.Cell("%v", n), append(indices, n)
		}
		if i < builtin.MostSteps {
			row, err := groupRow(w, h, index)
			if err != nil {
				return nil, err
			}
			rows = append(rows, row)
		}
	}
	w.Table([]string{"index", "order", "subgroup"}, rows, len(terms))
	slices.SortFunc(indices, (*big.Int).Cmp)
	return w.Conclude("The composition factors have the orders %v.", value.ListOf(indices, value.NewBig))
}

func explainIsSimple(c *builtin.Call) (*value.Report, error) {
	w, g := builtin.NewWorking(c), c.Group(0)
	if g.IsTrivial() {
		return w.Conclude("The trivial group has only one normal subgroup, so it does not count as simple.")
	}
	n, found, err := normal.Proper(c.Ctx, g)
	if err != nil {
		return nil, err
	}
	if !found {
		return explainWhySimple(w, g)
	}
	order, err := n.Order(c.Ctx)
	if err != nil {
		return nil, err
	}
	w.Say("A group is simple if its only normal subgroups are itself and the trivial group. This one is normal too:")
	w.Step("N = %v", n.Tidy())
	return w.Conclude("N has order %v and is neither trivial nor all of G, so G is not simple.", order)
}

func explainWhySimple(w builtin.Working, g *group.Group) (*value.Report, error) {
	order, err := g.Order(w.Ctx)
	if err != nil {
		return nil, err
	}
	if order.Bit(0) == 1 || order.BitLen() == 2 {
		return w.Conclude("The order %v is prime. By Lagrange's theorem there is no other subgroup, so G is simple.", order)
	}
	few, err := fewClasses(w.Call, g)
	if err != nil {
		return nil, err
	}
	if few == nil {
		name, err := naming.Name(w.Ctx, g)
		if err != nil {
			return nil, err
		}
		w.Say("G is its own derived subgroup, and has a faithful primitive action. The O'Nan-Scott theorem lists the ways " +
			"in which such a group can fail to be simple, and G fits none of them.")
		return w.Conclude("G is simple: it is %s.", name)
	}
	w.Say("A normal subgroup that holds an element holds its whole conjugacy class, and the group that the class generates.")
	var rows [][]value.Value
	for _, class := range few[1:] {
		closure, err := g.NormalClosure(w.Ctx, class.Representative)
		if err != nil {
			return nil, err
		}
		size, err := closure.Order(w.Ctx)
		if err != nil {
			return nil, err
		}
		rows = append(rows, []value.Value{w.Cell("%v", class.Representative), value.NewBig(class.Size), value.NewBig(size)})
	}
	w.Table([]string{"class of", "size", "generates order"}, rows, len(rows))
	return w.Conclude("Each class but that of the identity generates all %v elements, so G is simple.", order)
}

func explainIsomorphism(c *builtin.Call) (*value.Report, error) {
	verdict, err := iso.Decide(c.Ctx, c.Group(0), c.Group(1))
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	if d := verdict.Difference; d != nil {
		w.Say("Isomorphic groups agree in everything that their multiplication tables determine.")
		w.Table([]string{"group", d.Property}, [][]value.Value{value.Texts([]string{"G", d.First}), value.Texts([]string{"H", d.Second})}, 2)
		return w.Conclude("G and H differ in this, so they are not isomorphic.")
	}
	if verdict.Map == nil {
		w.Say("The groups agree in the simple invariants. But an isomorphism is fixed by the images of generators, " +
			"and a complete search shows that no choice of images keeps all the relations.")
		return w.Conclude("G and H are not isomorphic.")
	}
	gens := c.Group(0).Generators()
	var rows [][]value.Value
	for _, x := range gens[:min(len(gens), builtin.MostSteps)] {
		y, err := verdict.Map.Apply(c.Ctx, x)
		if err != nil {
			return nil, err
		}
		rows = append(rows, []value.Value{w.Cell("%v", x), w.Cell("%s", c.InTermsOf(1).BriefPerm(y)), w.Cell("%v", x.Order())})
	}
	w.Say("An isomorphism f is fixed by the images of the generators of G.")
	w.Table([]string{"x", "f(x)", "order"}, rows, len(gens))
	return w.Conclude("These images satisfy the same relations as the generators and generate H, so G and H are isomorphic.")
}
