package view

import (
	"context"
	"image"
	"slices"

	"permrepl/internal/core/perm"
	"permrepl/internal/value"
	"permrepl/ui/internal/render"
)

// cayley is a multiplication table, whose elements can be labelled in several ways.
type cayley struct {
	*table
	labellings []labelling
	wanted     int // the labelling that has been asked for
	cycles     []string
}

// labelling is one way to name the elements.
type labelling struct {
	name  string
	names []string // nil until they are found
}

func newCayley(ctx context.Context, t *value.Table, page render.Page) *cayley {
	c := &cayley{table: newTable(ctx, t, page)}
	c.untitled = "Cayley table of " + value.Count(t.Height, "element")
	given := c.sheet.Names()
	c.cycles = c.sheet.NamesOf(value.Each(t.Cayley.Elements, t.Cayley.Domain.Element))
	c.labellings = []labelling{{"cycles", c.cycles}, {"indices", c.sheet.Indices()}}
	if t.Cayley.Domain.ShowsNames(page.Style) {
		c.labellings[0].name = "names"
	}
	if t.Cayley.Words != nil {
		c.labellings = append(c.labellings, labelling{name: "words"})
	}
	if c.wanted = c.labellingOf(given); c.wanted < 0 {
		c.labellings, c.wanted = slices.Insert(c.labellings, 0, labelling{"labels", given}), 0
	}
	return c
}

func (c *cayley) labellingOf(names []string) int {
	return slices.IndexFunc(c.labellings, func(l labelling) bool { return slices.Equal(l.names, names) })
}

func (c *cayley) next() int { return (c.wanted + 1) % len(c.labellings) }

func (c *cayley) actions() []offer {
	return slices.Insert(c.table.actions(), 1,
		offer{toggle, c.labellings[c.next()].name, "label the elements by cycles, by indices or by words"})
}

func (c *cayley) act(a action, key string) {
	if a != toggle {
		c.table.act(a, key)
		return
	}
	if c.wanted = c.next(); c.labellings[c.wanted].names != nil {
		c.sheet.Rename(c.labellings[c.wanted].names)
	}
}

// pending finds the words when they are first asked for. If the table came labelled by them, they take the place of
// its labels.
func (c *cayley) pending(image.Point) job {
	words := len(c.labellings) - 1
	if c.labellings[words].names != nil || c.wanted != words && c.Cayley.Labels == nil {
		return nil
	}
	return func(ctx context.Context) (func(), error) {
		found, err := c.Cayley.Words(ctx)
		return func() {
			names := c.sheet.NamesOf(found)
			if same := c.labellingOf(names); same == 0 && c.labellings[0].name == "labels" {
				c.labellings[0].name, c.labellings, c.wanted = "words", c.labellings[:words], c.wanted%words
			} else {
				c.labellings[words].names = names
			}
			c.sheet.Rename(c.labellings[c.wanted].names)
		}, err
	}
}

// status reads the product under the cursor, and again in cycles if the labels are not.
func (c *cayley) status(width int) []string {
	t, row, column := c.page.Theme, c.cursor.Y, c.cursor.X
	product := c.Cayley.Product(row, column)
	equation := func(names []string) string {
		var result string
		if product >= 0 {
			result = names[product]
		} else {
			result = c.page.Line(c.ctx, c.selection(), width) + t.Dim.Render(", which is not in the list")
		}
		return names[row] + " * " + names[column] + " = " + t.Strong.Render(result)
	}
	second := t.Dim.Render("right-to-left: the column acts first, then the row")
	if c.Cayley.Composition == perm.LeftToRight {
		second = t.Dim.Render("left-to-right: the row acts first, then the column")
	}
	if cosets := c.Cayley.Cosets; cosets != nil && product >= 0 {
		second = t.Dim.Render("row in ") + c.coset(row) + t.Dim.Render(", column in ") + c.coset(column) +
			t.Dim.Render(", product in ") + c.coset(product)
	}
	first := equation(c.sheet.Names())
	switch {
	case slices.Equal(c.sheet.Names(), c.cycles):
	case c.Cayley.Cosets != nil:
		first += t.Dim.Render(", that is ") + equation(c.cycles)
	default:
		second = equation(c.cycles)
	}
	return []string{first, second}
}

// coset names the coset of an element by its first member, in its colour.
func (c *cayley) coset(element int) string {
	cosets, name := c.Cayley.Cosets, "H"
	if first := slices.Index(cosets, cosets[element]); !c.Cayley.Elements[first].IsIdentity() {
		name = c.cycles[first] + name
	}
	return c.page.Theme.Fill(cosets[element]).Render(name)
}

func (c *cayley) selection() value.Value {
	if product := c.Cayley.Product(c.cursor.Y, c.cursor.X); product >= 0 {
		return c.Cayley.Domain.Element(c.Cayley.Elements[product])
	}
	return c.table.selection()
}
