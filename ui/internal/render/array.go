package render

import (
	"context"

	"permrepl/internal/value"
)

// arrays draws values side by side as matrices, or returns nil unless all are written so and fit.
func (d drawer) arrays(items []value.Value) []string {
	const most = 200 // more are easier to scan in the list view
	if len(items) == 0 || len(items) > most {
		return nil
	}
	pictures := make([][]string, len(items))
	for i, item := range items {
		if !value.Is[value.Member](item) {
			return nil
		}
		form, _ := item.Form(d.ctx, d.Style)
		rows, isArray := form.(value.Array)
		if !isArray || len(rows) < 2 || len(rows) > d.MaxLines || 2*len(rows[0]) > d.Width {
			return nil
		}
		if pictures[i] = d.array(rows); widest(pictures[i]) > d.Width {
			return nil
		}
	}
	return d.gallery(len(items), "item", func(i int) []string { return pictures[i] })
}

// array sets the entries flush right between tall brackets.
func (d drawer) array(rows value.Array) []string {
	lines := make([]string, len(rows))
	for j := range rows[0] {
		column := make([]string, len(rows))
		for i, row := range rows {
			column[i] = d.Line(d.ctx, row[j], longestName)
		}
		for i, entry := range column {
			lines[i] += spaces(1+widest(column)-widest(column[i:i+1])) + entry
		}
	}
	for i, line := range lines {
		sides := []rune("⎢⎥")
		switch {
		case d.Theme.ASCII:
			sides = []rune("[]")
		case i == 0:
			sides = []rune("⎡⎤")
		case i == len(lines)-1:
			sides = []rune("⎣⎦")
		}
		lines[i] = d.Theme.Dim.Render(string(sides[0])) + line + " " + d.Theme.Dim.Render(string(sides[1]))
	}
	return lines
}

// modulo returns the words that name the modulus of a matrix, if it has one.
func modulo(ctx context.Context, v value.Value) string {
	meant, _ := value.Meaning(ctx, v)
	if own, ok := meant.(value.Qualified); ok && own.Qualifier() != "" {
		return " " + own.Qualifier()
	}
	return ""
}
