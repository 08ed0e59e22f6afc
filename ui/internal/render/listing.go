package render

import (
	"context"
	"sync"
	"time"

	"permrepl/internal/value"
)

// Listing sets out a list or a set as a table with a row for each item. For groups it has cells that take work to
// find, and they stay empty until Learn has reached them.
type Listing struct {
	Table  *value.Table
	items  []value.Value
	groups bool

	mutex sync.Mutex
	facts map[int]groupFacts
}

type groupFacts struct{ name, order value.Value }

// NewListing returns the listing of the items, which are in a collection with the given noun, such as "a list".
func NewListing(noun string, items []value.Value) *Listing {
	l := &Listing{items: items, groups: every(items, value.Is[*value.Group]), facts: map[int]groupFacts{}}
	heads, what := []string{"value"}, "item"
	cells := func(i int) []value.Value { return items[i : i+1] }
	switch {
	case len(items) == 0:
	case l.groups:
		heads, what, cells = []string{"order", "structure", "generators"}, "group", l.groupCells
	case every(items, value.Is[*value.Class]):
		heads, what, cells = []string{"size", "order", "representative"}, "conjugacy class", l.classCells
	}
	l.Table = &value.Table{
		Title: noun + " of " + counted(len(items), what), Height: len(items), Width: 1 + len(heads),
		ColumnHeads: value.Texts(append([]string{"#"}, heads...)),
		Cell: func(row, column int) value.Value {
			if column == 0 {
				return value.NewInt(row + 1)
			}
			return cells(row)[column-1]
		},
	}
	return l
}

func (l *Listing) classCells(i int) []value.Value {
	class := l.items[i].(*value.Class)
	return []value.Value{value.NewBig(class.Count), value.NewBig(class.Rep.Order()), class.Domain.Element(class.Rep)}
}

func (l *Listing) groupCells(i int) []value.Value {
	facts, _ := l.known(i)
	return []value.Value{facts.order, facts.name, l.items[i]}
}

func (l *Listing) known(i int) (groupFacts, bool) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	facts, found := l.facts[i]
	if !found {
		facts = groupFacts{value.Text(""), value.Text("")}
	}
	return facts, found
}

// Knows reports whether Learn has nothing to add to the rows from first up to end.
func (l *Listing) Knows(first, end int) bool {
	for i := first; l.groups && i < min(end, len(l.items)); i++ {
		if _, found := l.known(i); !found {
			return false
		}
	}
	return true
}

// Learn works out what is quick to find for the rows from first up to end, and stops after about half a second. It
// may run while the table is being drawn.
func (l *Listing) Learn(ctx context.Context, first, end int) {
	deadline := time.Now().Add(orderWait)
	for i := first; l.groups && i < min(end, len(l.items)) && time.Now().Before(deadline); i++ {
		facts, found := l.known(i)
		if found {
			continue
		}
		g := l.items[i].(*value.Group)
		if order := quickSize(ctx, g); order != nil {
			facts = groupFacts{value.Text(g.Domain.StructureName(value.Style{}, quickName(ctx, g))), value.NewBig(order)}
		}
		if ctx.Err() != nil {
			return
		}
		l.mutex.Lock()
		l.facts[i] = facts
		l.mutex.Unlock()
	}
}

func (d drawer) listing(s sequence) []string {
	l := NewListing(s.Noun(), s.Items())
	l.Learn(d.ctx, 0, d.MaxLines)
	remark := l.Table.Title
	l.Table.Title = ""
	return append(d.table(l.Table), d.comment(remark)...)
}
