package course

import (
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/internal/core/axioms"
	"permrepl/internal/value"
)

// failure says which axiom fails, and on what.
func (m magma) failure(c *builtin.Call) string {
	w, t := builtin.NewWorking(c), m.table
	item := func(i int) value.Value { return m.items.Values[i] }
	switch m.Fails {
	case axioms.Closure:
		a, b := m.Witness[0], m.Witness[1]
		product, _ := m.product(a, b) // it has given this once already
		return w.Sprintf("%v * %v = %v is not among the items, so closure fails", item(a), item(b), product)
	case axioms.Associativity:
		a, b, x := m.Witness[0], m.Witness[1], m.Witness[2]
		ab, bx := int(t[a][b]), int(t[b][x])
		return w.Sprintf("(%v * %v) * %v = %v * %[3]v = %[5]v, but %[1]v * (%[2]v * %[3]v) = %[1]v * %[6]v = %[7]v, so associativity fails",
			item(a), item(b), item(x), item(ab), item(int(t[ab][x])), item(bx), item(int(t[a][bx])))
	case axioms.Identity:
		return "no item e has e * x = x * e = x for all x, so there is no identity"
	}
	return w.Sprintf("no x has %v * x = %v, the identity, so %[1]v has no inverse", item(m.Witness[0]), item(m.Identity))
}

func explainIsGroup(c *builtin.Call) (*value.Report, error) {
	m, err := newMagma(c)
	if err != nil {
		return nil, err
	}
	w, items := builtin.NewWorking(c), m.items.Values
	w.Say("Write a * b for the operation. A group needs closure, associativity, an identity and inverses.")
	const widest = 12 // columns that fit a screen
	if n := len(items); n > 0 && n <= widest {
		w.Report.AddFigure(&value.Table{Corner: "*", RowHeads: items, ColumnHeads: items, Height: n, Width: n, Cell: m.cells(w)})
	}
	passed := func(axiom axioms.Axiom) bool { return m.Fails == axioms.None || m.Fails > axiom }
	if passed(axioms.Closure) {
		w.Step("closure: every product is among the items")
	}
	if passed(axioms.Associativity) {
		w.Step("associativity: (a * b) * c = a * (b * c) for all a, b and c")
	}
	if m.Fails == axioms.Identity {
		m.sayNoIdentity(w)
	} else if passed(axioms.Identity) {
		w.Step("identity: %v", items[m.Identity])
	}
	if m.Fails != axioms.None {
		return w.Conclude("Not a group: %s.", m.failure(c))
	}
	w.Step("inverses: %s", builtin.JoinFirst(m.table, ", ", func(row []int32) string {
		return w.Sprintf("%v * %v", items[row[m.Identity]], items[slices.Index(row, int32(m.Identity))])
	}))
	return w.Conclude("All four axioms hold, so this is a group of order %d.", len(items))
}

// cells works out a small table now, since the operation may read names that change later.
func (m magma) cells(w builtin.Working) func(a, b int) value.Value {
	cells := make([][]value.Value, len(m.table))
	for a := range cells {
		for b := range cells {
			product, _ := m.product(a, b)
			cells[a] = append(cells[a], w.Cell("%v", product))
		}
	}
	return func(a, b int) value.Value { return cells[a][b] }
}

// sayNoIdentity rules out each of the first few items.
func (m magma) sayNoIdentity(w builtin.Working) {
	items := m.items.Values
	for e, row := range m.table[:min(len(items), builtin.MostSteps)] {
		for x, product := range row {
			a, b := e, x
			if int(product) == x {
				a, b = x, e
			}
			if int(m.table[a][b]) != x {
				w.Step("%v is no identity: %v * %v = %v", items[e], items[a], items[b], items[m.table[a][b]])
				break
			}
		}
	}
}

func explainIsSubgroup(c *builtin.Call) (*value.Report, error) {
	x, is, err := asSubgroup(c)
	if err != nil {
		return nil, err
	}
	w, sign := builtin.NewWorking(c), c.InTermsOf(1).Law()
	w.Say("A subset of a finite group is a subgroup exactly if it is not empty and holds a %s b whenever it holds a and b.", sign)
	if is {
		return w.Conclude("Every item lies in G, and the set is closed under %s, so it is a subgroup.", sign)
	}
	set := x.(value.Collection)
	items, err := value.Elements(c.Ctx, set)
	if err != nil {
		return nil, err
	}
	for _, a := range items {
		if in, err := value.Contains(c.Ctx, c.Arg(1).(value.Collection), a); err != nil {
			return nil, err
		} else if !in {
			return w.Conclude("%v is not in G, so this is not even a subset.", a)
		}
	}
	if found, err := value.Escape(c.Ctx, c.Style(), set); err != nil {
		return nil, err
	} else if found != nil {
		return w.Conclude("%v %s %v = %v is not in the set, so it is not a subgroup.", found[0], sign, found[1], found[2])
	}
	return w.Conclude("The set is empty, so it is not a subgroup.")
}
