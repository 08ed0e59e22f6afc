package tables

import (
	"context"
	"slices"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/internal/core/group"
	"permrepl/internal/core/perm"
	"permrepl/internal/core/word"
	"permrepl/internal/support/limit"
	"permrepl/internal/value"
	"permrepl/internal/value/words"
)

func cayleyBuiltins() []builtin.Builtin {
	return []builtin.Builtin{{
		Name: "cayley", Aliases: []string{"cayley_table"},
		Params:  param.List{param.Required("G", param.Either("a group or a list of permutations", param.Group, param.Collection)), param.Optional("H", param.Group)},
		Summary: "The multiplication table of G, in which each cell is row * column.",
		Details: "A permutation group is sorted by element order and then by images, and any other as its elements are; a list keeps its order. " +
			"With a subgroup H, the elements are grouped by the left cosets of H.",
		Examples: []builtin.Example{{"cayley(S3)", ""}, {"cayley(S3, A3)", ""}},
		Run:      cayley,
	}, {
		Name: "cayley_index", Params: param.OneGroup,
		Summary:  "The multiplication table of G with each element written as its position, from 0, in elements(G).",
		Examples: []builtin.Example{{"rows(cayley_index(C3))", "[[0, 1, 2], [1, 2, 0], [2, 0, 1]]"}},
		Run:      cayleyIndex,
	}, {
		Name: "cayley_words", Params: param.OneGroup,
		Summary:  "The multiplication table of G with each element written as a shortest word in the generators.",
		Examples: []builtin.Example{{"r = (1 2 3); s = (2 3); cayley_words(<r, s>)", ""}},
		Run:      cayleyWords,
	}, {
		Name: "cayley_graph", Params: param.OneGroup,
		Summary:  "The graph with a vertex for each element x of G, and an edge from x to x * s for each generator s.",
		Examples: []builtin.Example{{"cayley_graph(S3)", ""}},
		Run:      cayleyGraph,
	}}
}

// tableElements lists the first argument, a group, for its table.
func tableElements(c *builtin.Call) ([]perm.Perm, error) {
	if _, err := c.Group(0).OrderWithin(c.Ctx, limit.Cayley); err != nil {
		return nil, err
	}
	elements, err := c.Group(0).Elements(c.Ctx)
	if err != nil {
		return nil, err
	}
	return c.Domain.Sort(c.Ctx, elements)
}

// byElementOrder leaves a group that has terms of its own in their order.
func byElementOrder(c *builtin.Call) ([]perm.Perm, error) {
	elements, err := tableElements(c)
	if err != nil || c.Domain.Speaks() {
		return elements, err
	}
	return value.SortedByKey(c.Ctx, elements, func(p perm.Perm) (value.Value, error) { return value.NewBig(p.Order()), nil })
}

func positionsOf(elements []perm.Perm) map[string]int {
	positions := make(map[string]int, len(elements))
	for i, p := range slices.Backward(elements) {
		positions[p.Key()] = i
	}
	return positions
}

// newCayley returns the table of the elements. show gives the value that stands for the i-th, or is nil.
func newCayley(c *builtin.Call, elements []perm.Perm, show func(i int) value.Value) *value.Table {
	composition, positions := c.Composition(), positionsOf(elements)
	times := func(row, column int) perm.Perm { return composition.Product(elements[row], elements[column]) }
	product := func(row, column int) int {
		if i, ok := positions[times(row, column).Key()]; ok {
			return i
		}
		return -1
	}
	t := &value.Table{Corner: c.Law(), Height: len(elements), Width: len(elements)}
	t.Cayley = &value.Cayley{Elements: elements, Composition: composition, Product: product}
	t.RowHeads = value.Each(elements, value.NewPerm)
	if show != nil {
		t.RowHeads = value.Each(perm.FirstPoints(len(elements)), show)
	}
	t.ColumnHeads = t.RowHeads
	t.Cell = func(row, column int) value.Value {
		if i := product(row, column); i >= 0 {
			return t.RowHeads[i]
		}
		return value.NewPerm(times(row, column))
	}
	if g, ok := c.Arg(0).(*value.Group); ok {
		names := c.GeneratorNames()
		t.Cayley.Words = func(ctx context.Context) ([]value.Value, error) {
			all, err := shortestWords(ctx, g.Group, names, composition)
			placed := make([]value.Value, len(all))
			for _, w := range all {
				placed[positions[w.Perm.Key()]] = w
			}
			return placed, err
		}
	}
	return t
}

// shortestWords writes every element of a small group as a shortest word, by rising length.
func shortestWords(ctx context.Context, g *group.Group, names []string, c perm.Composition) ([]*words.Word, error) {
	spellings, err := word.All(ctx, g)
	all := make([]*words.Word, len(spellings))
	for i, s := range spellings {
		all[i] = words.New(s.Word, s.Element, names, c)
	}
	return all, err
}

func cayley(c *builtin.Call) (value.Value, error) {
	if !value.Is[*value.Group](c.Arg(0)) {
		return cayleyOfList(c)
	}
	elements, err := byElementOrder(c)
	if err != nil {
		return nil, err
	}
	var cosets []int
	if c.Has(1) {
		if elements, cosets, err = byLeftCosets(c, elements); err != nil {
			return nil, err
		}
	}
	t := newCayley(c, elements, nil)
	t.Cayley.Cosets = cosets
	if onto, _ := c.Domain.Quotient(); onto != nil && onto.Image() == c.Group(0) && !c.Domain.Speaks() {
		t.Cayley.Labels, err = cosetLabels(c, elements)
	}
	return t, err
}

func cayleyOfList(c *builtin.Call) (value.Value, error) {
	if c.Has(1) {
		return nil, c.Blamef(0, "to be grouped by cosets this must be a group, and it is %s", c.Arg(0).Noun())
	}
	size, err := c.Arg(0).(value.Collection).Size(c.Ctx)
	if err == nil {
		err = limit.Cayley.CheckBig(size)
	}
	if err != nil {
		return nil, err
	}
	items, err := c.Items(0)
	if err != nil {
		return nil, err
	}
	elements, ok := value.Perms(items)
	if !ok {
		return nil, c.Blamef(0, "a Cayley table multiplies permutations, and %s is not one", c.Brief(value.FirstNot(items, value.IsPerm)))
	}
	return newCayley(c, elements, nil), nil
}

// byLeftCosets regroups the elements by the cosets of the second argument, and numbers the coset of each.
func byLeftCosets(c *builtin.Call, elements []perm.Perm) (grouped []perm.Perm, cosets []int, err error) {
	h, err := c.Subgroup(1, 0)
	if err != nil {
		return nil, nil, err
	}
	members, err := h.Elements(c.Ctx)
	if err != nil {
		return nil, nil, err
	}
	positions, taken := positionsOf(elements), make([]bool, len(elements))
	for i, a := range elements {
		if taken[i] {
			continue
		}
		coset := make([]int, len(members))
		for j, x := range members {
			coset[j] = positions[c.Composition().Product(a, x).Key()]
		}
		slices.Sort(coset)
		for _, j := range coset {
			cosets = append(cosets, len(grouped)/len(members))
			taken[j], grouped = true, append(grouped, elements[j])
		}
	}
	return grouped, cosets, nil
}

// cosetLabels writes the elements of a quotient as cosets, N and (1 2)N, even where they are otherwise written as cycles.
func cosetLabels(c *builtin.Call, elements []perm.Perm) (labels []string, err error) {
	style := c.Style()
	if style.Elements == value.ByCycles {
		return nil, nil
	}
	labels = make([]string, len(elements))
	for i := 0; i < len(elements) && err == nil; i++ {
		labels[i], err = c.Domain.CosetLabel(c.Ctx, elements[i], style)
	}
	return labels, err
}

func cayleyIndex(c *builtin.Call) (value.Value, error) {
	elements, err := tableElements(c)
	if err != nil {
		return nil, err
	}
	return newCayley(c, elements, func(i int) value.Value { return value.NewInt(i) }), nil
}

func cayleyWords(c *builtin.Call) (value.Value, error) {
	if _, err := c.Group(0).OrderWithin(c.Ctx, limit.Cayley); err != nil {
		return nil, err
	}
	all, err := shortestWords(c.Ctx, c.Group(0), c.GeneratorNames(), c.Composition())
	if err != nil {
		return nil, err
	}
	elements, _ := value.Perms(value.Each(all, func(w *words.Word) *words.Word { return w }))
	return newCayley(c, elements, func(i int) value.Value { return all[i] }), nil
}
