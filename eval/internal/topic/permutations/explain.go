package permutations

import (
	"slices"
	"strconv"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/course"
	"permrepl/eval/internal/topic/groups"

	"permrepl/internal/core/perm"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
)

// Factor is a factor of a product, with the text that the user wrote for it.
type Factor struct {
	Name string
	Perm perm.Perm
}

// CheckFactors refuses a product that has too many factors to explain.
func CheckFactors(count int) error { return limit.ExplainedFactors.Check(count) }

// ExplainProduct follows each point through the factors, which are given as written.
func ExplainProduct(w builtin.Working, c perm.Composition, factors []Factor) (*value.Report, error) {
	if err := CheckFactors(len(factors)); err != nil {
		return nil, err
	}
	first := "left"
	if c == perm.RightToLeft {
		first, factors = "right", slices.Clone(factors)
		slices.Reverse(factors)
	}
	w.Say("The %s factor acts first. Follow each point through the factors in turn, and go on from where it ends.", first)
	heads := []string{"point"}
	var product perm.Perm
	var moved []int
	for _, f := range factors {
		if text := w.BriefPerm(f.Perm); f.Name[0] != '(' {
			f.Name += " = " + text
		}
		heads, product, moved = append(heads, f.Name), product.Then(f.Perm), append(moved, f.Perm.Support()...)
	}
	slices.Sort(moved)
	moved = slices.Compact(moved)
	var rows [][]value.Value
	done := map[int]bool{}
	for _, start := range moved {
		for x := start; !done[x] && len(rows) < builtin.MostSteps; x = product.Image(x) {
			done[x] = true
			rows = append(rows, pathRow(w, factors, x, start))
		}
	}
	w.Table(append(heads, "in all"), rows, len(moved))
	return w.Conclude("The product is %v.", product)
}

// pathRow follows x, which lies on the cycle that begins at start, through the factors.
func pathRow(w builtin.Working, factors []Factor, x, start int) []value.Value {
	row := []value.Value{w.Domain.Point(x)}
	y := x
	for _, f := range factors {
		row = append(row, w.Cell("%s → %s", w.Point(y), w.Point(f.Perm.Image(y))))
		y = f.Perm.Image(y)
	}
	switch y {
	case x:
		return append(row, w.Cell("%s is fixed", w.Point(x)))
	case start:
		return append(row, w.Cell("%s → %s closes the cycle", w.Point(x), w.Point(y)))
	}
	return append(row, w.Cell("%s → %s", w.Point(x), w.Point(y)))
}

// cycleTable adds a row for each cycle of a: the cycle, its length, and what more says about it.
func cycleTable(w builtin.Working, a perm.Perm, heads []string, more func(cycle perm.Perm, length int) []value.Value) {
	cycles := a.Cycles()
	var rows [][]value.Value
	for _, points := range cycles[:min(len(cycles), builtin.MostSteps)] {
		cycle := perm.Cycle(len(a), points...)
		rows = append(rows, append([]value.Value{w.Cell("%v", cycle), value.NewInt(len(points))}, more(cycle, len(points))...))
	}
	w.Table(append([]string{"cycle", "length"}, heads...), rows, len(cycles))
}

func explainAnyOrder(c *builtin.Call) (*value.Report, error) {
	x := c.Arg(0)
	if report, err := groups.ExplainSize(builtin.NewWorking(c), x); report != nil || err != nil {
		return report, err
	}
	switch {
	case course.InTerms(x):
		return course.ExplainOrder(c)
	case value.IsPerm(x):
		c.Domain = nil // the working follows its cycles
		return explainPermOrder(c, c.Perm(0))
	case value.IsElement(x):
		d, lowered, err := value.LowerAll(c.Ctx, value.ReadElements, x)
		if err != nil {
			return nil, err
		}
		c.Domain = d
		return explainPermOrder(c, lowered[0].(value.Perm).Perm)
	}
	return groups.ExplainOrder(c)
}

func explainPermOrder(c *builtin.Call, a perm.Perm) (*value.Report, error) {
	w := builtin.NewWorking(c)
	if a.IsIdentity() {
		return w.Conclude("This is the identity, so its order is 1.")
	}
	w.Say("A cycle of length k comes back to the identity after every k steps. Disjoint cycles turn independently, " +
		"so all are back together first at the least common multiple of their lengths.")
	cycleTable(w, a, nil, func(perm.Perm, int) []value.Value { return nil })
	lengths := slices.Compact(a.CycleType(a.Moved()))
	return w.Conclude("The order is lcm(%s) = %v.", builtin.JoinFirst(lengths, ", ", strconv.Itoa), a.Order())
}

func explainParity(c *builtin.Call) (*value.Report, error) {
	w, a := builtin.NewWorking(c), c.Perm(0)
	w.Say("A cycle of length k is a product of k - 1 transpositions.")
	cycleTable(w, a, []string{"transpositions"}, func(_ perm.Perm, length int) []value.Value {
		return []value.Value{value.NewInt(length - 1)}
	})
	total := value.Count(a.Moved()-len(a.Cycles()), "transposition")
	if a.IsEven() {
		return w.Conclude("That makes %s, so %v is even and its sign is 1.", total, a)
	}
	return w.Conclude("That makes %s, so %v is odd and its sign is -1.", total, a)
}

func explainTranspositions(c *builtin.Call) (*value.Report, error) {
	w, a := builtin.NewWorking(c), c.Perm(0)
	all, err := transpositions(c, a)
	if err != nil {
		return nil, err
	}
	if a.IsIdentity() {
		return w.Conclude("The identity is the product of no transpositions, so the list is [].")
	}
	rule := "(a b)(b c)(c d), where the right"
	if c.Composition() == perm.LeftToRight {
		rule = "(c d)(b c)(a b), where the left"
	}
	w.Say("Split each cycle into its neighbouring pairs: (a b c d) = %s factor acts first. A cycle of length k takes k - 1 of them.", rule)
	rest := all.Items()
	cycleTable(w, a, []string{"transpositions"}, func(_ perm.Perm, length int) []value.Value {
		own := rest[:length-1]
		rest = rest[length-1:]
		return []value.Value{value.Text(builtin.JoinFirst(own, "", w.Brief))}
	})
	return w.Conclude("That makes %s: %v.", value.Count(all.Len(), "transposition"), all)
}

func explainAnyInverse(c *builtin.Call) (*value.Report, error) {
	w, x := builtin.NewWorking(c), c.Arg(0)
	if course.InTerms(x) || !value.IsPerm(x) && (value.DomainOf(x) == nil || !value.DomainOf(x).HasPoints()) {
		return course.ExplainInverse(w.In(nil), x)
	}
	d, lowered, err := value.LowerAll(c.Ctx, value.ReadElements, x)
	if err != nil {
		return nil, err
	}
	a, _ := value.AsPerm(lowered[0])
	return explainInverse(w.In(d), a)
}

func explainInverse(w builtin.Working, a perm.Perm) (*value.Report, error) {
	if a.IsIdentity() {
		return w.Conclude("The identity undoes itself, so the inverse is %v.", a)
	}
	w.Say("The inverse takes each point back to where it came from. So write each cycle backwards.")
	cycleTable(w, a, []string{"backwards"}, func(cycle perm.Perm, _ int) []value.Value {
		points := cycle.Cycles()[0]
		slices.Reverse(points)
		return []value.Value{value.Text("(" + builtin.JoinFirst(points, " ", w.Point) + ")")}
	})
	return w.Conclude("The inverse is %v.", a.Inverse())
}
