package characters

import (
	"context"
	"slices"

	"permrepl/internal/algebra/cyclotomic"
	"permrepl/internal/structure/character"
	"permrepl/internal/structure/classes"
	"permrepl/internal/value"
)

// An abridgement has letters for the long values in a character table.
type abridgement struct {
	table   *value.Table
	rows    []*character.Function
	letters map[*cyclotomic.Number]value.Value // what is shown for each irrational value
	legend  []value.Value                      // what the letters stand for
}

// RowName returns the name of a row of a character table, counting from 0.
func RowName(row int) value.Value { return characterName(row + 1) }

type characterName int

func (characterName) Noun() string { return "a name" }

func (n characterName) Form(context.Context, value.Style) (value.Form, error) {
	return value.Variable{Letter: "χ", Index: int(n)}, nil
}

func (n characterName) GAP(ctx context.Context) (value.Form, error) {
	return value.Quoted("X." + value.Cite(ctx, value.NewInt(int(n)))), nil
}

// letters returns A, B, …, AA, AB, … for 0, 1, ….
func letters(alphabet string, i int) string {
	if i < len(alphabet) {
		return alphabet[i : i+1]
	}
	return letters(alphabet, i/len(alphabet)-1) + letters(alphabet, i%len(alphabet))
}

// ClassNames names each class, as the ATLAS does, by the order of its elements and a letter.
func ClassNames(all []classes.Class) []string {
	names, counts := make([]string, len(all)), map[string]int{}
	for c, class := range all {
		order := classes.CycleType{Cycles: classes.CyclesOf(class.Representative)}.Order().String()
		names[c] = order + letters("ABCDEFGHIJKLMNOPQRSTUVWXYZ", counts[order])
		counts[order]++
	}
	return names
}

// Rows returns the rows of the table of g.
func Rows(t *character.Table, g *value.Group) []value.Value {
	return value.Each(t.Rows, func(chi *character.Function) *ClassFunction { return &ClassFunction{chi, g} })
}

// NewTable returns the table of g.
func NewTable(ctx context.Context, t *character.Table, g *value.Group) (*value.Table, error) {
	k := len(t.Rows)
	table := &value.Table{Corner: "class", ColumnHeads: value.Texts(ClassNames(t.Classes)), Height: k, Width: k}
	short := &abridgement{table: table, rows: t.Rows, letters: map[*cyclotomic.Number]value.Value{}}
	table.Characters, table.Abridged = Rows(t, g), short.forReading
	table.Cell = func(row, column int) value.Value { return value.NewCyclotomic(t.Rows[row].Values[column]) }
	table.Subheads = []value.Subhead{
		{Name: "size", Heads: value.Each(t.Classes, func(c classes.Class) value.Int { return value.NewBig(c.Size) })},
		{Name: "element", Heads: value.Each(t.Classes, func(c classes.Class) value.Value { return g.Domain.Element(c.Representative) })},
	}
	byKey := map[string]value.Form{}
	for i, chi := range t.Rows {
		table.RowHeads = append(table.RowHeads, RowName(i))
		for _, x := range chi.Values {
			if !x.IsRational() && short.letters[x] == nil && ctx.Err() == nil {
				short.letters[x] = short.abbreviate(ctx, x, byKey)
			}
		}
	}
	return table, ctx.Err()
}

// abbreviate returns what stands for an irrational value: itself if it is short, else a letter or minus a letter.
func (c *abridgement) abbreviate(ctx context.Context, x *cyclotomic.Number, byKey map[string]value.Form) value.Value {
	const short, smallField = len("-sqrt(-2)"), 24 // in a larger field, only a root of unity is short
	if _, _, isRoot := x.AsRoot(); isRoot || x.Conductor() <= smallField && len(value.Cite(ctx, value.NewCyclotomic(x))) <= short {
		return value.NewCyclotomic(x)
	}
	if opposite := byKey[x.Neg().Key()]; opposite != nil {
		return value.Formula{Is: value.Negative{Of: opposite}}
	}
	name := value.Name(letters("ABCDFGHJKLMNPQRSTUVWXYZ", len(c.legend))) // E, I and O would mislead
	byKey[x.Key()], c.legend = name, append(c.legend, value.Formula{Is: value.Row{name, value.Symbol(" = "), value.Inner{Value: value.NewCyclotomic(x)}}})
	return value.Formula{Is: name}
}

// forReading returns the table with letters for its long values, which its
// Legend explains; and the representatives go there too if they would make it wider than the room.
func (c *abridgement) forReading(ctx context.Context, s value.Style, room int) *value.Table {
	t := c.table
	shown := *t
	shown.Abridged = nil
	shown.Cell = func(row, column int) value.Value {
		if letter := c.letters[c.rows[row].Values[column]]; letter != nil {
			return letter
		}
		return t.Cell(row, column)
	}
	shown.Legend = slices.Clip(c.legend)
	elements := t.Subheads[1].Heads
	if !fitAsHeads(ctx, elements, s, room) {
		shown.Subheads = t.Subheads[:1]
		for i, g := range elements {
			shown.Legend = append(shown.Legend, value.Formula{Is: value.Row{value.Prose(t.ColumnHeads[i].(value.Text) + ": "), value.Inner{Value: g}}})
		}
	}
	return &shown
}

// fitAsHeads reports whether some elements fit side by side, or are so short that they hardly widen their columns.
func fitAsHeads(ctx context.Context, elements []value.Value, s value.Style, room int) bool {
	const margin, gap, short = 12, 2, len("[10, 10]") // for the row heads and the frame; between columns
	total, longest := margin, 0
	for i := 0; i < len(elements) && (total <= room || longest <= short); i++ {
		width := value.Width(value.Brief(ctx, elements[i], s, room))
		total, longest = total+max(width, gap)+gap, max(longest, width)
	}
	return total <= room || longest <= short
}
