package general

import (
	"math/big"

	"permrepl/eval/internal/builtin"
	"permrepl/eval/internal/param"
	"permrepl/eval/internal/result"
	"permrepl/internal/core/axioms"
	"permrepl/internal/format/reader"
	"permrepl/internal/value"
	"permrepl/internal/value/tabled"
)

func tableFileBuiltins() []builtin.Builtin {
	oneTable := param.List{param.Required("T", param.Table)}
	return []builtin.Builtin{{
		Name: "read_table", Params: param.List{param.Required("file", param.Text)},
		Summary:  "The table in a file of CSV, TSV, Markdown, LaTeX or plain text, with or without heads.",
		Details:  "A cell is an integer if it is written as one, and otherwise a text. A title above the table, and empty rows, do no harm.",
		Examples: []builtin.Example{{`export(cayley(Q8), "q8.csv"); structure(group(read_table("q8.csv")))`, `"Q8"`}},
		Run:      readTable,
	}, {
		Name: "group", Extends: true, Params: oneTable,
		Summary: "The group whose Cayley table is T, whatever its labels. It checks the axioms.",
		Details: "The entry in row a and column b is a * b. Without heads, entries from 0 or from 1 number the rows and columns; " +
			"any other labels are taken from the first row and column.",
		Examples: []builtin.Example{{"structure(group(cayley(U(15))))", `"C2 x C4"`}},
		Run: func(c *builtin.Call) (value.Value, error) {
			m, err := magmaOf(c)
			if err == nil && m.Fails != axioms.None {
				err = c.Blamef(0, "this is no group's table: %s", m.Failure(c.Brief)).WithHint("is_group(T) asks without an error")
			}
			if err != nil {
				return nil, err
			}
			return tabled.New(c.Ctx, m.Items, m.Table, m.Verdict), nil
		},
		Explain: explainTable,
	}, {
		Name: "is_group", Extends: true, Params: oneTable,
		Summary:  "Whether T is the Cayley table of a group.",
		Examples: []builtin.Example{{"is_group(cayley(S3))", "true"}},
		Run: func(c *builtin.Call) (value.Value, error) {
			m, err := magmaOf(c)
			if err == nil && m.Fails != axioms.None {
				err = c.Note(m.Failure(c.Brief))
			}
			return result.Bool(m.Fails == axioms.None, err)
		},
		Explain: explainTable,
	}}
}

func readTable(c *builtin.Call) (value.Value, error) {
	name, text, err := fileText(c)
	if err != nil {
		return nil, err
	}
	sheet, err := reader.ParseTable(c.Ctx, text)
	if err := report(c, value.Quote(name), sheet.Notes, err); err != nil {
		return nil, err
	}
	return tableOf(sheet), nil
}

func tableOf(s reader.Sheet) *value.Table {
	known := map[string]value.Value{}
	cells := func(texts []string) (row []value.Value) {
		for _, text := range texts {
			if known[text] == nil {
				known[text] = cellValue(text)
			}
			row = append(row, known[text])
		}
		return row
	}
	rows := make([][]value.Value, len(s.Rows))
	for i, row := range s.Rows {
		rows[i] = cells(row)
	}
	t := value.NewTable(s.Title, nil, rows)
	t.Corner, t.ColumnHeads, t.RowHeads = s.Corner, cells(s.ColumnHeads), cells(s.RowHeads)
	return t
}

// cellValue leaves 01 and +1 as texts, since they may be other labels than 1.
func cellValue(text string) value.Value {
	const longest = 10_000 // digits
	if len(text) <= longest {
		if n, ok := new(big.Int).SetString(text, 10); ok && n.String() == text {
			return value.NewBig(n)
		}
	}
	return value.Text(text)
}

func magmaOf(c *builtin.Call) (tabled.Magma, error) {
	m, err := tabled.FromTable(c.Ctx, c.Arg(0).(*value.Table))
	if err != nil {
		return m, c.Blame(0, err)
	}
	return m, nil
}

func explainTable(c *builtin.Call) (*value.Report, error) {
	m, err := magmaOf(c)
	if err != nil {
		return nil, err
	}
	w := builtin.NewWorking(c)
	w.Say("Write a * b for the entry in row a and column b. A group needs closure, associativity, an identity and inverses.")
	passed := func(axiom axioms.Axiom) bool { return m.Fails == axioms.None || m.Fails > axiom }
	if passed(axioms.Closure) {
		w.Step("closure: every entry is among the heads")
	}
	if passed(axioms.Associativity) {
		w.Step("associativity: (a * b) * c = a * (b * c) for all a, b and c")
	}
	if passed(axioms.Identity) {
		w.Step("identity: the row and the column of %v repeat the heads", m.Items.Values[m.Identity])
	}
	if m.Fails != axioms.None {
		return w.Conclude("Not a group: %s.", m.Failure(c.Brief))
	}
	w.Step("inverses: %v stands in every row", m.Items.Values[m.Identity])
	return w.Conclude("All four axioms hold, so this is a group of order %d.", len(m.Table))
}
