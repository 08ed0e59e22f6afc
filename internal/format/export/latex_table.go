package export

import (
	"fmt"
	"strings"

	"permrepl/internal/value"
)

// The measures of a table, in characters.
const (
	pageColumns   = 100
	shrunkColumns = 330 // a table up to this wide is shrunk to the page, if it is no taller than shrunkRows
	shrunkRows    = 70
	pageRows      = 40
	widestCell    = 50 // a wider one is wrapped
	columnGap     = 3
)

func (l latex) table(_, shown *value.Table) { l.partOf(l, shown, l.grid) }
func (l latex) facts(t *value.Table)        { l.grid(l.sheet(t)) }

// grid writes a small table as it is, shrinks a middling one, and cuts a wide one into parts that repeat the row
// heads. A tall one runs over several pages.
func (l latex) grid(s sheet) {
	widths, total := make([]int, s.width), 0
	for c := range widths {
		for r := 0; r < s.height && l.ok(); r++ {
			widths[c] = max(widths[c], value.Width(s.text(r, c)))
		}
		total += min(widths[c], widestCell) + columnGap
	}
	if total <= pageColumns && s.height <= pageRows && isMatrix(s) {
		l.matrix(s)
		return
	}
	if total > pageColumns && total <= shrunkColumns && s.height <= shrunkRows {
		l.put(`\noindent\resizebox{\linewidth}{!}{%`, "\n")
		l.tabular("tabular", s, widths, s.left, s.width)
		l.put(`}\par\medskip`, "\n\n")
		return
	}
	for first, end := s.left, s.left; first < s.width && l.ok(); first = end {
		room := pageColumns - s.left*(min(widths[0], widestCell)+columnGap)
		for ; end < s.width && (end == first || min(widths[end], widestCell) < room); end++ {
			room -= min(widths[end], widestCell) + columnGap
		}
		if s.height > pageRows {
			l.tabular("longtable", s, widths, first, end)
		} else {
			l.put(`\noindent`)
			l.tabular("tabular", s, widths, first, end)
		}
		l.put(`\par\medskip`, "\n\n")
	}
}

// isMatrix reports whether a small table holds only numbers, like a permutation in two rows.
func isMatrix(s sheet) bool {
	for c := range s.width {
		if !s.isNumeric(c) {
			return false
		}
	}
	return s.top == 0 && s.left == 0 && s.width > 0
}

func (l latex) matrix(s sheet) {
	l.put(`$\left(\begin{array}{`, strings.Repeat("r", s.width), "}\n")
	l.joined(s.height, " \\\\\n", func(r int) {
		l.joined(s.width, " & ", func(c int) { l.put(strings.Trim(l.inline(s.value(r, c)), "$")) })
	})
	l.put("\n", `\end{array}\right)$`, "\n\n")
}

// tabular writes the row heads and the columns from first up to end.
func (l latex) tabular(environment string, s sheet, widths []int, first, end int) {
	l.put(`\begin{`, environment, "}{")
	if s.left > 0 {
		l.put(columnType(s, 0, widths[0]), "|")
	}
	for c := first; c < end; c++ {
		if c > first && s.startsCoset(c-s.left) {
			l.put("|")
		}
		l.put(columnType(s, c, widths[c]))
	}
	l.put("}\n")
	for r := 0; r < s.height && l.ok(); r++ {
		if s.startsCoset(r - s.top) {
			l.put(`\hline`, "\n")
		}
		if s.left > 0 {
			l.put(l.inline(s.value(r, 0)), " & ")
		}
		l.joined(end-first, " & ", func(i int) { l.put(l.inline(s.value(r, first+i))) })
		l.put(` \\`, "\n")
		if r == s.top-1 {
			l.put(`\hline`, "\n")
		}
		if r == s.top-1 && environment == "longtable" {
			l.put(`\endhead`, "\n")
		}
	}
	l.put(`\end{`, environment, "}%\n")
}

func columnType(s sheet, column, width int) string {
	switch {
	case width > widestCell:
		return fmt.Sprintf(`>{\raggedright\arraybackslash}p{%dem}`, widestCell/2)
	case s.Table.Cayley != nil:
		return "c"
	case s.isNumeric(column):
		return "r"
	}
	return "l"
}
