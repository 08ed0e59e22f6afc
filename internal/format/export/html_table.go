package export

import (
	"fmt"
	"strconv"
	"strings"

	"permrepl/internal/format/typeset"
	"permrepl/internal/value"
)

// mostInMathML is the number of cells from which a browser is slow to set a formula in each.
const mostInMathML = 1000

// webTable writes one table.
type webTable struct {
	webPage
	sheet    sheet
	numeric  []bool // by column
	way      typeset.Web
	elements map[int]string // the markup of those of a Cayley table
}

func (p webPage) facts(t *value.Table) { p.grid(t, ` class="facts"`) }

func (p webPage) table(t, shown *value.Table) {
	class := ""
	switch {
	case t.Cayley != nil:
		class = ` class="cayley"`
	case t.Characters != nil:
		class = ` class="characters"`
	}
	p.put("<div class=\"figure\">\n")
	rows, columns := p.grid(shown, class+p.figure(t))
	p.put("</div>\n")
	if note := omitted(t, rows, columns); note != "" {
		p.put(`<p class="more">`, note, "</p>\n")
	}
}

// grid returns how many rows and columns it wrote, without the heads.
func (p webPage) grid(table *value.Table, attributes string) (rows, columns int) {
	s := p.sheet(p.corner(table))
	t := webTable{p, s, make([]bool, s.width), typeset.MathML, map[int]string{}}
	if table.Cayley != nil || s.height*s.width > mostInMathML {
		t.way = typeset.Light
	}
	for c := range t.numeric {
		t.numeric[c] = table.Cayley == nil && s.isNumeric(c)
	}
	p.put("<table", attributes, ">\n")
	if s.top > 0 {
		p.put("<thead>\n")
		for r := range s.top {
			t.row(r)
		}
		p.put("</thead>\n")
	}
	p.put("<tbody>\n")
	for ; rows < s.height-s.top && p.ok() && p.within(p.written, mostMarkup) == p.written; rows++ {
		t.row(s.top + rows)
	}
	p.put("</tbody>\n</table>\n")
	return rows, s.width - s.left
}

func (t webTable) row(r int) {
	t.put("<tr>")
	for c := range t.sheet.width {
		tag, attributes := "td", t.cayleyAttributes(r, c)
		if t.numeric[c] {
			attributes = ` class="number"`
		}
		switch {
		case r < t.sheet.top && (r == 0 || c >= t.sheet.left):
			tag, attributes = "th", ` scope="col"`+attributes
		case c < t.sheet.left:
			tag, attributes = "th", ` scope="row"`+attributes
		}
		t.put("<", tag, attributes, ">", t.cell(r, c), "</", tag, ">")
	}
	t.put("</tr>\n")
}

func (t webTable) cell(r, c int) string {
	element := t.element(r, c)
	if markup, known := t.elements[element]; known {
		return markup
	}
	v := t.sheet.value(r, c)
	if t.numeric[c] && !t.working && t.sheet.Table.Characters == nil && r >= t.sheet.top { // data, which a program may read
		if text := t.beginning(v, mostInCell); text != "" {
			return typeset.Escape(text)
		}
		return typeset.Escape(t.label(v))
	}
	markup := t.inline(v, t.way, mostInCell)
	if element >= 0 {
		t.elements[element] = markup
	}
	return markup
}

// element returns the place among the elements of a Cayley table of the one in a cell, or -1.
func (t webTable) element(row, column int) int {
	s := t.sheet
	switch {
	case s.Table.Cayley == nil:
		return -1
	case row >= s.top && column >= s.left:
		return s.Table.Cayley.Product(row-s.top, column-s.left)
	}
	return max(row-s.top, column-s.left)
}

// cayleyAttributes colours a cell of a Cayley table by its element or coset, and rules the cosets off.
func (t webTable) cayleyAttributes(row, column int) string {
	var attributes string
	var rules []string
	if t.sheet.startsCoset(row - t.sheet.top) {
		rules = append(rules, "rule-above")
	}
	if t.sheet.startsCoset(column - t.sheet.left) {
		rules = append(rules, "rule-before")
	}
	if rules != nil {
		attributes = ` class="` + strings.Join(rules, " ") + `"`
	}
	element := t.element(row, column)
	if element < 0 {
		return attributes
	}
	attributes += ` data-e="` + strconv.Itoa(element) + `"`
	if cosets := t.sheet.Table.Cayley.Cosets; cosets != nil {
		element = cosets[element]
	}
	const firstHue, goldenAngle = 210, 137 // keeps the hues of neighbours far apart
	return attributes + fmt.Sprintf(` style="--hue:%d"`, (firstHue+element*goldenAngle)%360)
}
