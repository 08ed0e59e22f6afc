package render

import (
	"strings"
	"testing"

	"permrepl/internal/value"
)

func TestReports(t *testing.T) {
	lesson := &value.Report{Title: "A lesson"}
	lesson.Add(value.Paragraph, "Prose is wrapped, but not inside (1 2 3) if that can be helped.")
	lesson.Add(value.Step, "1  ->  2, and a long step is carried over")
	lesson.AddFigure(value.NewTable("", []string{"n"}, [][]value.Value{{value.NewInt(12)}}))
	lesson.Add(value.Heading, "Examples")
	lesson.Parts = append(lesson.Parts, value.Part{Role: value.Example, Text: "1 + 1", Value: value.Text("2")})
	lesson.Add(value.Conclusion, "So it is.")
	card := &value.Report{Title: "A card", Card: true}
	card.AddFact("abelian", value.Bool(true))
	card.AddFact("points", value.IntList([]int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}))

	for _, c := range []struct {
		report   *value.Report
		maxLines int
		want     string
	}{
		{lesson, 0, `
A lesson
Prose is wrapped, but not inside
(1 2 3) if that can be helped.
  1  ->  2, and a long step is carried
      over
╭────╮
│  n │
├────┤
│ 12 │
╰────╯

Examples
  › 1 + 1
    2

▸ So it is.`},
		{lesson, 3, `
A lesson
Prose is wrapped, but not inside
(1 2 3) if that can be helped.
  …

▸ So it is.
… shortened;
for all: Ctrl-O, view(_), print(_),
export(_, file)`},
		{card, 0, `
╭─ A card ──────────────────────────╮
│ abelian  true                     │
│ points   [1, 2, 3, 4, 5, 6, 7, 8, │
│           9, 10, 11, 12]          │
╰───────────────────────────────────╯`},
	} {
		page := plainPage()
		page.Width, page.MaxLines = 38, c.maxLines
		if got := draw(t, page, c.report); got != strings.TrimPrefix(c.want, "\n") {
			t.Errorf("got\n%s\nwant%s", got, c.want)
		}
	}
}
