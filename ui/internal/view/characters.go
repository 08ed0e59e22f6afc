package view

import (
	"fmt"
	"math/big"

	"github.com/charmbracelet/x/ansi"

	"permrepl/internal/value"
)

// characters is a character table. Its status spells out the value under the cursor, and says what the class is.
type characters struct{ *table }

func (c characters) title() (name, position string) {
	_, position = c.table.title()
	return c.page.Clean(fmt.Sprintf("character table of a group of order %v", c.order())), position
}

func (c characters) status(width int) []string {
	line := func(v value.Value, lead string) string { return c.page.Line(c.ctx, v, width-ansi.StringWidth(lead)) }
	class := string(c.ColumnHeads[c.cursor.X].(value.Text))
	name := line(c.RowHeads[c.cursor.Y], "") + "(" + class + ") = "
	about := class + ": the class, of size " + line(c.Subheads[0].Heads[c.cursor.X], "") + ", of "
	return []string{name + line(c.selection(), name), c.page.Theme.Dim.Render(about) + line(c.Subheads[1].Heads[c.cursor.X], about)}
}

func (c characters) order() *big.Int {
	order := new(big.Int)
	for _, size := range c.Subheads[0].Heads {
		order.Add(order, size.(value.Int).Big())
	}
	return order
}
