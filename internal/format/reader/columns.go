package reader

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// In a table of generators the rows show each other what belongs in each column. So a faulty cell can be named, its row
// is not taken for a title or a comment, and columns of remarks can be passed over.

// content is what a cell holds.
type content uint8

const (
	empty content = iota
	prose
	spoilt // what a spreadsheet puts in place of a value
	image
	permutation
)

type cellPatterns struct{ image, permutation, remarks, numbered, binding, points *regexp.Regexp }

var cellForms = sync.OnceValue(func() cellPatterns {
	return cellPatterns{
		image:       regexp.MustCompile(`^\d+(\.0*|(\.\d+)?[eE]\+?\d+)?$`),
		permutation: regexp.MustCompile(`^p?[(\[][\d\s,]*([)\]]|$)|^\d+([\s,]+\d+)+$|^(Perm\w*|Cycles)[(\[]`),
		remarks:     regexp.MustCompile(`(?i)^(remark|comment|note|description)s?$`),
		binding:     regexp.MustCompile(`:=|=\s*\w*[(\[{<]`),
		points:      regexp.MustCompile(`[(\[{]\s*\d+[\s,\\;~]+[\d.]|\\begin`),
		numbered:    regexp.MustCompile(`^#\d`),
	}
})

func contentOf(c cell) content {
	switch {
	case c.text == "":
		return empty
	case strings.TrimLeftFunc(c.text, isDigit) == "", cellForms().image.MatchString(c.text):
		return image
	case isErrorCell(c.text):
		return spoilt
	case namesIdentity(c.text), cellForms().permutation.MatchString(c.text[:min(len(c.text), 100)]):
		return permutation
	}
	return prose
}

// columns is the layout of a table of generators.
type columns struct {
	delimiter   byte
	holds       content // images or permutations
	first, last int     // the columns that hold them
	named       bool    // the first column names the rows
	hasRows     bool    // other than those that may be comments
	header      int     // the offset of the line of heads, or -1
}

// likeliestDelimiter returns the delimiter that cuts most data out of the start of a text, or 0 if none cuts any.
func likeliestDelimiter(text string) (best byte) {
	const sample = 1 << 16
	most := 0
	for _, delimiter := range []byte(delimiters) {
		count := 0
		for row := range rowsOf(text[:min(len(text), sample)], delimiter) {
			for _, c := range row {
				if len(row) > 1 && contentOf(c) > spoilt {
					count++
				}
			}
		}
		if count > most {
			best, most = delimiter, count
		}
	}
	return best
}

// findColumns returns the layout of a text, and false if it is no table.
func findColumns(text string) (columns, bool) {
	t := columns{delimiter: likeliestDelimiter(text), named: true, header: -1}
	if t.delimiter == 0 {
		return t, false
	}
	var most []content // for each column, the last of the contents above that it has
	heads, remarks := 0, -1
	for row := range rowsOf(text, t.delimiter) {
		switch hasData := slices.ContainsFunc(row, func(c cell) bool { return contentOf(c) > prose }); {
		case !isComment(text, row) && (hasData && len(row) == 1 || !hasData && holdsPoints(text, row) || isProgram(text, row, remarks)):
			return t, false
		case hasData && len(row) > 1:
			most = append(most, make([]content, max(len(row)-len(most), 0))...)
			for i, c := range row {
				most[i] = max(most[i], contentOf(c))
			}
			if !isComment(text, row) {
				t.named, t.hasRows = contentOf(row[0]) == prose, true
			}
		case most == nil && countProse(row[1:]) > heads && !isComment(text, row):
			t.header, heads = row[0].start, countProse(row[1:])
			remarks = slices.IndexFunc(row, func(c cell) bool { return cellForms().remarks.MatchString(c.text) })
		}
	}
	if remarks > 0 && remarks == len(most)-1 {
		most = most[:remarks]
	}
	if t.named && most != nil {
		most[0] = prose
	}
	t.holds = slices.Max(append(most, empty))
	t.first = slices.IndexFunc(most, func(c content) bool { return c == t.holds || c == spoilt })
	for i, c := range most {
		if c == t.holds || c == spoilt {
			t.last = i
		}
	}
	if heads < t.last {
		t.header = -1
	}
	return t, t.holds > spoilt
}

// holdsPoints reports whether a line has numbers in a bracket, as permutations in another form would.
func holdsPoints(text string, row []cell) bool {
	return cellForms().points.MatchString(text[row[0].start:row[len(row)-1].end])
}

// isProgram reports whether a line, before any column of remarks, binds a name or has a bracket that it does not match.
func isProgram(text string, row []cell, remarks int) bool {
	if remarks > 0 {
		row = row[:min(len(row), remarks)]
	}
	line := text[row[0].start:row[len(row)-1].end]
	count := func(brackets string) (n int) {
		for _, bracket := range brackets {
			n += strings.Count(line, string(bracket))
		}
		return n
	}
	return count("([{") != count(")]}") || cellForms().binding.MatchString(line)
}

func countProse(row []cell) (n int) {
	for _, c := range row {
		if contentOf(c) == prose {
			n++
		}
	}
	return n
}

func isComment(text string, row []cell) bool {
	line := strings.TrimLeft(text[row[0].start:], " ")
	return strings.HasPrefix(line, "#") && !isErrorCell(line) || strings.HasPrefix(line, "%") || strings.HasPrefix(line, "//")
}

// faultyRow is a line of a table that holds no generator as it stands.
type faultyRow struct {
	start, end int
	fault      *Error
	isData     bool // enough of it is that it can be no title
}

// withoutRemarks returns the rows of a table that have a faulty cell. If the parser trims, it also makes the names plain,
// and blanks any last columns of remarks.
func (p *parser) withoutRemarks() (faulty []faultyRow) {
	t, isTable := findColumns(p.text)
	if !isTable {
		return nil
	}
	kept := []byte(p.text)
	for row := range rowsOf(p.text, t.delimiter) {
		if len(row) <= max(t.first, 1) || row[0].start <= t.header {
			continue
		}
		start, end := row[0].start, row[len(row)-1].end
		data := row[t.first:min(len(row), t.last+1)]
		sound, fault := t.check(data)
		isData := 2*sound > t.last+1-t.first || t.header >= 0 && 2*sound == t.last+1-t.first
		if isComment(p.text, row) {
			if t.named && isData && len(row) > t.last && contentOf(data[0]) == t.holds {
				faulty = append(faulty, p.doubtComment(row[0], t.hasRows)...)
			}
			continue
		}
		if fault != nil && (t.header >= 0 || sound > 0) {
			faulty = append(faulty, faultyRow{start, end, fault, isData})
		}
		if name := row[0]; t.header >= 0 && t.named && contentOf(name) == prose && sound > 0 { // any text may be a name there
			copy(kept[name.start:], strings.Repeat("x", name.end-name.start))
		}
		if rest := row[t.first+len(data):]; isData && t.areRemarks(rest) {
			copy(kept[rest[0].start:], blanked(p.text[rest[0].start:end]))
			if p.trims && t.header < 0 && countProse(rest) > 0 && !isComment(p.text, rest) {
				p.note(start, "the words after the permutation were passed over, as a remark")
			}
		}
	}
	if p.canTrim = p.text != string(kept); p.trims {
		p.text = string(kept)
	}
	return faulty
}

// blanked returns as many bytes of blanks, with the same line breaks.
func blanked(text string) []byte {
	blanks := []byte(text)
	for i, c := range blanks {
		if c != '\n' {
			blanks[i] = ' '
		}
	}
	return blanks
}

// areRemarks judges the cells after the data. Without heads, only words can be told from data that is out of place.
func (t columns) areRemarks(rest []cell) bool {
	return len(rest) > 0 && (t.header >= 0 || !slices.ContainsFunc(rest, func(c cell) bool {
		return contentOf(c) > prose || strings.ContainsAny(c.text, "([{<")
	}))
}

// check returns how many of the cells are meant as data, and the fault of the first that is not sound.
func (t columns) check(data []cell) (meant int, fault *Error) {
	wanted := map[content]string{image: "the image of a point", permutation: "a permutation"}[t.holds]
	filled := len(data)
	for filled > 1 && data[filled-1].text == "" { // a row may be shorter than the others
		filled--
	}
	for i, c := range data[:filled] {
		has := contentOf(c)
		if has > prose {
			meant++
		}
		switch place := t.first + i + 1; {
		case has > spoilt || fault != nil:
		case has == empty:
			fault = &Error{Cause: fmt.Errorf("cell %d of this row is empty, where %s belongs", place, wanted), at: c.start}
		default:
			fault = &Error{Cause: fmt.Errorf("cell %d of this row holds %.20q, where %s belongs", place, c.text, wanted), at: c.start}
		}
	}
	return meant, fault
}

// doubtComment speaks up about a comment that would be a whole row of the table. Where there are no other rows, that is
// needed only if the text cannot be read.
func (p *parser) doubtComment(name cell, amongRows bool) []faultyRow {
	fault := &Error{
		Cause:  fmt.Errorf("the cell %.20q has two readings: the name of a row, or the start of a comment", name.text),
		advice: "put the name in quotes, or a space after the # of a comment", at: name.start,
	}
	switch isNumbered := cellForms().numbered.MatchString(name.text); {
	case isNumbered && !amongRows:
		return []faultyRow{{end: len(p.text) + 1, fault: fault}}
	case isNumbered && p.err == nil:
		p.stopAt(fault)
	case amongRows:
		p.note(name.start, "read as a comment; if it is a row of the table, put its name in quotes")
	}
	return nil
}

// keepRows refuses to let the title, which ends at the next token, take in a faulty row.
func (p *parser) keepRows(faulty []faultyRow) {
	for _, row := range faulty {
		switch {
		case p.err != nil || row.end > p.token.start:
		case row.isData:
			p.stopAt(row.fault)
		default:
			p.note(row.start, readAsTitle)
		}
	}
}

// blameCell puts the fault of a cell in place of one that was found in its row.
func (p *parser) blameCell(faulty []faultyRow) {
	for _, row := range faulty {
		if p.fault != nil && row.start <= p.fault.at && p.fault.at <= row.end {
			p.stopAt(row.fault)
			return
		}
	}
}
