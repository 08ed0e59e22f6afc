package characters

import (
	"math/big"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/value"
	"permrepl/internal/value/characters"
)

// union is a normal subgroup, as its classes and as the intersection of the kernels of some rows.
type union struct {
	classes, rows []int
	order         *big.Int
}

func (w working) newUnion(classes, rows []int) union {
	u := union{classes, rows, new(big.Int)}
	for _, c := range classes {
		u.order.Add(u.order, w.Classes[c].Size)
	}
	return u
}

func (w working) classesText(u union) string {
	return builtin.JoinFirst(u.classes, " ", func(c int) string { return w.names[c] })
}

func (w working) orderText(u union) string {
	if len(u.classes) == 1 {
		return "1"
	}
	return w.Sprintf("%s = %v", builtin.SumText(len(u.classes), "+", func(i int) string { return w.BriefBig(w.Classes[u.classes[i]].Size) }), u.order)
}

func explainKernel(c *builtin.Call) (*value.Report, error) {
	chi := function(c)
	if _, err := chi.Kernel(c.Ctx); err != nil {
		return nil, err
	}
	w := newWorking(c, chi)
	w.Say("A character's value is a sum of as many roots of unity as its degree. It equals the degree only if all are 1, that is, if g acts trivially.")
	w.byClass([]string{"χ(g)", "in the kernel"}, func(class int) []value.Value {
		return append(cells(chi.Values[class]), value.Bool(chi.Values[class].Equal(chi.Degree())))
	})
	kernel := w.newUnion(chi.KernelClasses(), nil)
	return w.Conclude("The kernel is made of the classes %s, and has order %s.", w.classesText(kernel), w.orderText(kernel))
}

func explainTable(c *builtin.Call) (*value.Report, error) {
	t, err := tableOf(c, groupArg(c, 0))
	if err != nil {
		return nil, err
	}
	rows := rowsOf(t)
	w := newWorking(c, rows[0])
	w.Say("There are as many irreducible characters as conjugacy classes, here %d.", len(rows))
	if len(rows) <= builtin.MostSteps {
		w.Report.AddFigure(t)
	}
	w.Say("The rows are orthonormal, and the squares of the degrees add up to the order of the group:")
	w.Step("%s = %v", builtin.SumText(len(rows), "+", func(i int) string { return w.text(rows[i].Degree()) + "^2" }), w.Order)
	linear := slices.DeleteFunc(slices.Clone(rows), func(chi *characters.ClassFunction) bool { return !chi.Degree().Equal(cyclotomic.Int(1)) })
	w.Say("The number of rows of degree 1, which is %d, is the index of the derived subgroup.", len(linear))
	return w.readNormalSubgroups(rows)
}

func explainNormalSubgroups(c *builtin.Call) (*value.Report, error) {
	t := c.Arg(0).(*value.Table)
	w := newWorking(c, rowsOf(t)[0])
	if t.Height <= builtin.MostSteps {
		w.Report.AddFigure(t)
	}
	return w.readNormalSubgroups(rowsOf(t))
}

// intersections returns the kernels of the rows and their intersections, or as many as an explanation shows and one more.
func (w working) intersections(rows []*characters.ClassFunction) []union {
	var all []union
	add := func(classes, from []int) {
		if len(all) <= builtin.MostSteps && !slices.ContainsFunc(all, func(u union) bool { return slices.Equal(u.classes, classes) }) {
			all = append(all, w.newUnion(classes, from))
		}
	}
	for i := 0; i < len(rows) && len(all) <= builtin.MostSteps && w.Ctx.Err() == nil; i++ {
		add(rows[i].KernelClasses(), []int{i})
	}
	kernels := slices.Clone(all)
	for i := 0; i < len(all) && len(all) <= builtin.MostSteps; i++ {
		for _, kernel := range kernels {
			add(slices.DeleteFunc(slices.Clone(all[i].classes), func(c int) bool {
				_, inside := slices.BinarySearch(kernel.classes, c)
				return !inside
			}), slices.Concat(all[i].rows, kernel.rows))
		}
	}
	return all
}

func (w working) readNormalSubgroups(rows []*characters.ClassFunction) (*value.Report, error) {
	w.Say("The kernel of a row is the classes on which it has its first value. It is a normal subgroup, and every normal subgroup " +
		"is an intersection of such kernels.")
	all := w.intersections(rows)
	slices.SortStableFunc(all, func(a, b union) int { return b.order.Cmp(a.order) })
	var table [][]value.Value
	for i := range min(len(all), builtin.MostSteps) {
		from := builtin.JoinFirst(all[i].rows, ", ", func(row int) string { return w.Brief(characters.RowName(row)) })
		table = append(table, value.Texts([]string{from, w.classesText(all[i]), w.orderText(all[i])}))
	}
	w.Table([]string{"kernel of", "classes", "order"}, table, len(table))
	switch {
	case w.Ctx.Err() != nil:
		return nil, w.Ctx.Err()
	case len(all) > builtin.MostSteps:
		return w.Conclude("There are more normal subgroups than these %d; normal_subgroups lists them all.", builtin.MostSteps)
	case len(all) == 1:
		return w.Conclude("The group is trivial, and is its only normal subgroup.")
	case len(all) == 2:
		return w.Conclude("There are only 2 normal subgroups, so the group is simple.")
	}
	return w.Conclude("There are %d normal subgroups.", len(all))
}
