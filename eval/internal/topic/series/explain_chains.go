package series

import (
	"slices"
	"strings"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/topic/groups"
	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/internal/value/words"
)

func explainTransitivity(c *builtin.Call) (*value.Report, error) {
	w, g := builtin.NewWorking(c), c.Group(0)
	k, err := g.Transitivity(c.Ctx)
	if err != nil {
		return nil, err
	}
	w.Say("G is k-transitive if it is transitive, and the stabiliser of a point is (k-1)-transitive on the other points.")
	var rows [][]value.Value
	steps := min(k+1, g.Degree())
	for x := range min(steps, builtin.MostSteps) {
		h, err := g.Stabilizer(c.Ctx, perm.FirstPoints(x)...)
		if err != nil {
			return nil, err
		}
		rows = append(rows, []value.Value{
			value.Text(groups.StabilizerName(w, perm.FirstPoints(x))), w.Domain.Point(x), value.NewInt(len(h.Orbit(x))), value.NewInt(g.Degree() - x),
		})
	}
	w.Table([]string{"subgroup", "point", "length of its orbit", "points left"}, rows, steps)
	switch k {
	case 0:
		return w.Conclude("G is not transitive on any points, so the transitivity is 0.")
	case g.Degree():
		return w.Conclude("Every orbit holds all the points left, so the transitivity is %d.", k)
	}
	return w.Conclude("The orbit of %d is the first to fall short, so the transitivity is %d.", k+1, k)
}

func explainIsRegular(c *builtin.Call) (*value.Report, error) {
	w, g := builtin.NewWorking(c), c.Group(0)
	w.Say("A group is regular if it is transitive and only the identity fixes a point.")
	if !g.IsTransitive() {
		return w.Conclude("No element takes %s to %s, so G is not transitive, and hence not regular.", w.Point(0), w.Point(g.Orbits()[1][0]))
	}
	stabilizer, err := g.Stabilizer(c.Ctx, 0)
	if err != nil {
		return nil, err
	}
	if !stabilizer.IsTrivial() {
		return w.Conclude("G is transitive, but %v fixes 1, so G is not regular.", stabilizer.Tidy().Generators()[0])
	}
	return w.Conclude("G is transitive and the stabiliser of 1 is trivial, so G is regular.")
}

func explainCosetAction(c *builtin.Call) (*value.Report, error) {
	w, g := builtin.NewWorking(c), c.Group(0)
	h, err := cosetsActedOn(c)
	if err != nil {
		return nil, err
	}
	image, err := c.Domain.CosetAction(c.Ctx, g, h)
	if err != nil {
		return nil, err
	}
	leaders, _, err := c.Domain.Leaders(c.Ctx, g, h)
	if err != nil {
		return nil, err
	}
	things, thing, moved := "elements", "a", "%s * a"
	if c.Composition() == perm.LeftToRight {
		moved = "a * %s"
	}
	if c.Has(1) {
		if things, thing, moved = "cosets", "a*H", "%s * a*H"; c.Composition() == perm.LeftToRight {
			thing, moved = "H*a", "H*a * %s"
		}
	}
	if c.Domain.IsAdditive() {
		thing, moved = strings.Replace(thing, "*", " + ", 1), strings.NewReplacer(" * ", " + ", "*", " + ").Replace(moved)
	}
	names, images := w.SayGenerators(), image.Generators()
	w.Say("Number the %s %s, and see to which number each generator takes each of them.", things, thing)
	heads := []string{"number", "a"}
	for _, name := range names {
		heads = append(heads, w.Sprintf(moved, name))
	}
	var rows [][]value.Value
	for i, a := range leaders[:min(len(leaders), builtin.MostSteps)] {
		row := []value.Value{value.NewPoint(i), w.Cell("%v", a)}
		for _, image := range images {
			row = append(row, value.NewPoint(image.Image(i)))
		}
		rows = append(rows, row)
	}
	w.Table(heads, rows, len(leaders))
	return w.Conclude("Each generator's column is a permutation of the numbers. They generate %s.", value.Brief(c.Ctx, value.NewGroup(image), c.Style(), builtin.BriefLength))
}

func explainWord(c *builtin.Call) (*value.Report, error) {
	found, shortest, err := spellElement(c)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	names := w.SayGenerators()
	if len(found.Syllables) == 0 {
		return w.Conclude("The identity is the empty word.")
	}
	w.Say("Multiply the factors from left to right.")
	var rows [][]value.Value
	var product perm.Perm
	for _, s := range found.Syllables[:min(len(found.Syllables), builtin.MostSteps)] {
		factor := c.Group(0).Generators()[slices.Index(names, s.Name)].Power(s.Power)
		product = c.Composition().Product(product, factor)
		rows = append(rows, []value.Value{w.Cell("%v", &words.Word{Syllables: []words.Syllable{s}}), w.Cell("%v", product)})
	}
	w.Table([]string{"factor", "product so far"}, rows, len(found.Syllables))
	letters := value.Count(found.Len(), "letter")
	if shortest {
		return w.Conclude("%v = %v, in %s. A search of all shorter words finds none.", c.Perm(1), found, letters)
	}
	return w.Conclude("%v = %v, in %s. The group is too large to search, so a shorter word may exist.", c.Perm(1), found, letters)
}
