package reader

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// listedRows finds the start of a list of rows, or of a record that has one, also after a prompt's line or a name.
var listedRows = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\A(?:\s*(?:#|gap>|sage:).*\n)*\s*(?:\w+\s*:?=\s*)?(\[\s*\[|\{\s*\{|\{\s*"|rec\()`)
})

// listedSheet reads a table that is a list of rows, or a record with "rows" and heads, as JSON and GAP have them.
func (p *parser) listedSheet() (s Sheet, isListed bool) {
	start := listedRows().FindStringSubmatchIndex(p.text[:min(len(p.text), 1<<12)])
	if start == nil {
		return s, false
	}
	p.resume(start[2])
	if !p.accept("rec") && !p.atObject() {
		rows := p.listedRows()
		if p.accept(";"); p.err == nil && p.token.kind != end && p.token.text != ";" { // the first label was a list
			return s, false
		}
		if p.err == nil {
			s = withHeads(rows)
		}
		return s, true
	}
	at := p.token.start
	var members []member
	opening := p.token.text
	p.enclosed(opening, func() { members = p.members(closers[opening]) })
	for _, m := range members {
		switch p.resume(m.value.start); m.key {
		case "title":
			s.Title = p.listedCell("")
		case "column_heads":
			s.ColumnHeads = p.listedCells()
		case "row_heads":
			s.RowHeads = p.listedCells()
		case "rows", "table":
			s.Rows = p.listedRows()
		}
	}
	if p.err == nil && (s.Rows == nil || s.RowHeads != nil && len(s.RowHeads) != len(s.Rows) || s.ColumnHeads != nil && len(s.ColumnHeads) != len(s.Rows[0])) {
		p.fail(at, "this record holds no rows, or none that fit its heads", `give it a field such as "rows": [[0, 1], [1, 0]]`)
	}
	return s, true
}

// listed reads items between commas, in square brackets or braces.
func (p *parser) listed(item func(closing string)) {
	opening := "["
	if p.token.text == "{" {
		opening = "{"
	}
	p.enclosed(opening, func() {
		for more := true; more && p.token.text != closers[opening] && p.token.kind != end; more = p.accept(",") {
			item(closers[opening])
		}
	})
}

func (p *parser) listedRows() (rows [][]string) {
	start := p.token.start
	p.listed(func(string) {
		at := p.token.start
		if rows = append(rows, p.listedCells()); len(rows[len(rows)-1]) != len(rows[0]) {
			p.fail(at, fmt.Sprintf("this row has %d cells, but the first has %d", len(rows[len(rows)-1]), len(rows[0])), "")
		}
	})
	if len(rows) == 0 || len(rows[0]) == 0 {
		p.fail(start, "this table has no cells", "")
	}
	return rows
}

func (p *parser) listedCells() (cells []string) {
	p.listed(func(closing string) { cells = append(cells, p.listedCell(closing)) })
	return cells
}

// listedCell returns the text of an item, without its quotes.
func (p *parser) listedCell(closing string) string {
	at := p.token.start
	p.passUntil(func() bool { return p.token.text == "," || p.token.text == closing })
	text := strings.Join(strings.Fields(p.text[at:max(at, p.token.start)]), " ")
	if plain, err := strconv.Unquote(text); err == nil {
		return plain
	}
	return plainLabel(strings.Trim(text, "'"))
}
