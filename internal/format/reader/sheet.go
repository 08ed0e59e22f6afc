package reader

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"permrepl/internal/support/limit"
)

// Sheet is a table of texts.
type Sheet struct {
	Title, Corner         string
	ColumnHeads, RowHeads []string // nil where there are none
	Rows                  [][]string
	Notes                 []string
}

// line is a row of a sheet, without the empty cells at its end.
type line struct {
	cells []string
	at    int
}

func (l line) filled() (n int) {
	for _, c := range l.cells {
		if c != "" {
			n++
		}
	}
	return n
}

// layout is one way to cut a text into cells.
type layout struct {
	lines       []line
	width       int // of most lines
	first, last int // the lines of the table; a title stands above them
	remarks     int // one more than the offset of the first line from which a remark was cut, or 0
}

// ParseTable reads a table: CSV with any delimiter, Markdown, LaTeX, HTML, lists of rows, or columns of plain text.
// The error is an *Error, or that of the context.
func ParseTable(ctx context.Context, text string) (Sheet, error) {
	p := newParser(ctx, text)
	p.text = withBareRows(p.text)
	sheet, isData := p.listedSheet()
	if !isData && p.err == nil {
		sheet = p.drawnSheet()
	}
	sheet.Notes = p.notesByLine()
	return sheet, p.placedError()
}

func (p *parser) drawnSheet() Sheet {
	l := p.likeliestLayout()
	if p.err != nil {
		return Sheet{}
	}
	if len(l.lines) == 0 {
		p.fail(0, "the text holds no table", "write one row to a line, with commas, tabs or blanks between the cells")
		return Sheet{}
	}
	var title []string
	for _, above := range l.lines[:l.first] {
		title = append(title, strings.TrimSpace(strings.Join(above.cells, " ")))
	}
	for _, below := range l.lines[l.last+1:] {
		p.note(below.at, "passed over, as no row of the table")
	}
	if l.remarks > 0 {
		p.note(l.remarks-1, "the last column was passed over, as remarks")
	}
	rows := p.rectangle(l)
	if p.err != nil {
		return Sheet{}
	}
	sheet := withHeads(rows)
	sheet.Title = strings.Join(title, "; ")
	return sheet
}

// likeliestLayout takes the first way of cutting that gives a square of few labels, as a Cayley table is. Failing that,
// it takes the first that gives most lines one width.
func (p *parser) likeliestLayout() (best layout) {
	const squareShape, regular, ragged = 3, 2, 1
	rank := -1
	for lines := range cuttings(p.text) {
		if p.ctx.Err() != nil {
			p.stop(p.ctx.Err())
			break
		}
		l, r := newLayout(lines), 0
		if cut, ok := l.withoutRemarks(); ok {
			l = cut
		}
		switch height := l.last + 1 - l.first; {
		case l.isSquare():
			r = squareShape
		case l.width > 1 && 2*l.count(l.width) > height:
			r = regular
		case l.width > 1:
			r = ragged
		}
		if r > rank {
			best, rank = l, r
		}
		if rank == squareShape {
			break
		}
	}
	return best
}

func newLayout(lines []line) layout {
	l := layout{lines: slices.DeleteFunc(lines, func(l line) bool { return l.filled() == 0 })}
	if len(l.lines) == 0 {
		return l
	}
	l.dropMargin()
	cells := map[int]int{} // in the lines of each width
	for _, row := range l.lines {
		width := len(row.cells)
		if cells[width] += min(row.filled(), len(l.lines)+1); cells[width] > cells[l.width] {
			l.width = width
		}
	}
	l.last = len(l.lines) - 1
	for l.first < l.last && !l.isRow(l.lines[l.first], l.lines[l.first+1:]) {
		l.first++
	}
	for l.last > l.first && !l.isRow(l.lines[l.last], l.lines[l.first:l.last]) {
		l.last--
	}
	l.dropTitleOfFullWidth()
	return l
}

// dropMargin removes the first columns, as far as they are empty in every line of several cells.
func (l *layout) dropMargin() {
	margin := -1
	for _, row := range l.lines {
		if first := slices.IndexFunc(row.cells, func(c string) bool { return c != "" }); row.filled() > 1 && (margin < 0 || first < margin) {
			margin = first
		}
	}
	for i, row := range l.lines {
		if row.filled() > 1 {
			l.lines[i].cells = row.cells[margin:]
		}
	}
}

// isRow tells a row, even a faulty one, from a title or a legend: it has the width of the others, or mostly their labels.
func (l layout) isRow(row line, others []line) bool {
	if filled := row.filled(); len(row.cells) == l.width && filled > 1 || l.width == 1 {
		return true
	} else if filled == 1 {
		return l.width == 2 && len(others) == 1 // the head of the trivial group's table
	}
	labels, shared := labelsOf(others), 0
	for _, c := range row.cells {
		if labels[c] > 0 {
			shared++
		}
	}
	return 2*shared > row.filled() || !l.isClosed() && len(row.cells) > l.width/2 && len(row.cells) <= l.width
}

// labelsOf counts how often each cell occurs.
func labelsOf(lines []line) map[string]int {
	labels := map[string]int{}
	for _, row := range lines {
		for _, c := range row.cells {
			if c != "" {
				labels[c]++
			}
		}
	}
	return labels
}

// isClosed reports whether the lines of full width have about as few labels as a Cayley table.
func (l layout) isClosed() bool {
	const slips = 2 // a corner, and a misprint
	full := slices.DeleteFunc(slices.Clone(l.lines[l.first:l.last+1]), func(row line) bool { return len(row.cells) != l.width })
	return len(labelsOf(full[max(len(full)-l.width, 0):])) <= l.width+min(slips, l.width/3)
}

// isSquare reports whether the table has the shape of a Cayley table, with any of its heads.
func (l layout) isSquare() bool {
	height := l.last + 1 - l.first
	return l.width > 1 && l.isClosed() && max(height-l.width, l.width-height) <= 1
}

// withoutRemarks cuts off a last column that shares nothing with the others, if that leaves a square of few labels.
func (l layout) withoutRemarks() (layout, bool) {
	const least = 3 // columns; fewer show too little
	width := 0
	for _, row := range l.lines[min(l.first, len(l.lines)):min(l.last+1, len(l.lines))] {
		width = max(width, len(row.cells)-1)
	}
	lines, remarks, first := slices.Clone(l.lines), []string(nil), -1
	for i, row := range lines {
		if len(row.cells) == width+1 {
			if remarks, lines[i].cells = append(remarks, row.cells[width]), row.cells[:width:width]; first < 0 {
				first = row.at
			}
		}
	}
	labels := labelsOf(lines)
	if width < least || slices.ContainsFunc(remarks, func(c string) bool { return labels[c] > 0 || contentOf(cell{text: c}) != prose }) {
		return l, false
	}
	cut := newLayout(lines)
	cut.remarks = first + 1
	return cut, cut.isSquare() && cut.last+1-cut.first >= cut.width
}

func (l layout) count(width int) (n int) {
	for _, row := range l.lines[l.first : l.last+1] {
		if len(row.cells) == width {
			n++
		}
	}
	return n
}

// dropTitleOfFullWidth passes lines above a Cayley table that happen to have as many words as it has columns.
func (l *layout) dropTitleOfFullWidth() {
	for l.last-l.first >= l.width && l.width > 1 && l.isClosed() {
		labels, shared := labelsOf(l.lines[l.first+1:l.last+1]), 0
		for _, c := range l.lines[l.first].cells {
			shared += min(labels[c], 1)
		}
		if 2*shared >= l.width || l.last-l.first > l.width+1 && len(l.lines[l.first].cells) == l.width {
			return
		}
		l.first++
	}
}

// rectangle returns the rows, of one length. A first row that is one short has left out its corner.
func (p *parser) rectangle(l layout) (rows [][]string) {
	lines := l.lines[l.first : l.last+1]
	p.failWith(0, limit.Items.Check(len(lines)*l.width), "")
	closed := l.isClosed()
	for i, row := range lines {
		switch cells := row.cells; {
		case i == 0 && len(cells) == l.width-1 && len(lines) > 1 && (!closed || len(lines) == l.width && isHeadOf(cells, lines[1:])):
			rows = append(rows, slices.Insert(cells, 0, ""))
		case len(cells) > l.width || len(cells) < l.width && closed:
			p.failWith(row.at, fmt.Errorf("this row has %d cells, but most have %d", len(cells), l.width), "")
		default:
			rows = append(rows, append(cells, make([]string, l.width-len(cells))...))
		}
		if j := slices.IndexFunc(row.cells, isErrorCell); j >= 0 {
			p.failWith(row.at, errors.New("a cell of this row holds "+row.cells[j]), "mend the formula in the spreadsheet")
		}
	}
	return rows
}

// isHeadOf reports whether each of some rows starts with one of the heads.
func isHeadOf(heads []string, rows []line) bool {
	return !slices.ContainsFunc(rows, func(row line) bool { return !slices.Contains(heads, row.cells[0]) })
}
