package reader

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"permrepl/internal/support/plaintext"
	"permrepl/internal/value"
)

// statement is a line of data, or what is bound to a name.
type statement struct {
	cells    []datum
	afterGap bool // an empty row or a title stands above it
	isNamed  bool
	used     bool // a later one refers to it
	isGroup  bool
}

// data reads a text that holds no permutations, or not only those.
func (p *parser) data(said remark) datum {
	r := &dataReader{parser: p, bound: map[string]*statement{}, inPairs: said.inside != ""}
	var all []*statement
	start := afterPreamble(p.text)
	if start > 0 { // in a LaTeX document, line breaks mean nothing
		r.depth++
	}
	titled := false // the line before was passed over
	for r.resume(start); r.token.kind != end; {
		if r.acceptEmptyCell() || r.accept(`\\`) {
			continue
		}
		first := r.token
		if strings.HasPrefix(r.text[first.start:], `"# permrepl:`) { // a spreadsheet has put the remark in quotes
			r.resume(plaintext.EndOfLine(r.text, first.start))
			continue
		}
		s, isData := attempt(p, func() *statement { return r.statement(all) })
		if isData {
			s.afterGap = titled || followsEmptyRow(r.text[:first.start])
			all = append(all, s)
		} else if !r.passLine(first, all == nil) {
			r.statement(all) // for its fault
		}
		titled = !isData
	}
	all = slices.DeleteFunc(all, func(s *statement) bool { return s.used })
	if slices.ContainsFunc(all, func(s *statement) bool { return s.cells[0].shape != atom }) {
		all = slices.DeleteFunc(all, func(s *statement) bool { return s.isNamed && s.cells[0].shape == atom })
	}
	if slices.ContainsFunc(all, func(s *statement) bool { return s.isGroup }) {
		all = slices.DeleteFunc(all, func(s *statement) bool { return !s.isGroup })
		if len(all) > 1 && all[1].isNamed {
			r.fail(all[1].cells[0].at, "the text holds more than one list or group", "keep one in each file")
		}
		all = all[:1]
	}
	if len(all) == 0 {
		r.fail(0, "the text holds no matrices", "")
	}
	if r.err != nil {
		return datum{}
	}
	return gathered(all, said.matrices)
}

// followsEmptyRow reports whether the last whole line of a text has nothing but delimiters.
func followsEmptyRow(before string) bool {
	above, startsLine := strings.CutSuffix(strings.TrimRight(before, " "+delimiters), "\n")
	return startsLine && strings.HasSuffix(strings.TrimRight(above, " "+delimiters), "\n")
}

// statement reads a line of cells, with any label before them.
func (r *dataReader) statement(before []*statement) *statement {
	// Four numbers are a header only at the start of the data, or after another matrix.
	if header := r.meatAxeHeader(); header != nil && (before == nil || before[len(before)-1].cells[0].shape == matrix) && (header[1] == "" || r.fitsHeader(header)) {
		return &statement{cells: []datum{r.meatAxeMatrix(header)}}
	}
	s := &statement{}
	r.accept("return")
	name := r.dataLabel()
	if name != "" {
		r.depth++ // it may go on over several lines
		s.cells, s.isNamed = []datum{r.sum()}, true
		r.depth--
	}
	for more := name == ""; more; more = !r.token.startsLine && r.err == nil {
		if r.token.text == "(" && accounting().MatchString(r.text[r.token.start:]) {
			r.fail(r.token.start, "a spreadsheet may mean a negative number by these brackets", "write the number with its sign")
		}
		if s.cells = append(s.cells, r.sum()); isDelimiter(r.token) && !r.token.startsLine {
			r.advance()
		}
		if isDelimiter(r.token) && strings.Trim(r.text[r.token.start:plaintext.EndOfLine(r.text, r.token.start)], " "+delimiters) == "" {
			break
		}
	}
	if !r.token.startsLine && !isDelimiter(r.token) && !r.acceptFullStop() {
		r.unexpected("the end of the line")
	}
	if s.isGroup = s.cells[0].shape == generated && len(s.cells) == 1; r.err == nil && name != "" {
		r.bound[name] = s
	}
	return s
}

var accounting = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\A\(\d+\)`) })

// fitsHeader tells four numbers that are a header from the first row of a square of them.
func (r *dataReader) fitsHeader(header []string) bool {
	const side = 4
	rest := r.text[r.token.start+len(header[0]):]
	isSquare := len(rest) < 1000 && len(strings.Fields(rest)) == side*(side-1) && strings.Count(strings.TrimSpace(rest), "\n") == side-2
	return !isSquare || header[3] == "3" && header[4] == "4"
}

// dataLabel passes "a :=", "A_1 =" or "result.generators :=", and returns the name.
func (r *dataReader) dataLabel() string {
	const longest = 6 // tokens
	ahead, name := r.scanner, r.token.text
	for i := 0; r.token.kind == word && i < longest; i++ {
		switch t := ahead.scan(); {
		case t.text == "=" || t.text == ":=" || t.text == ":":
			r.resume(t.end)
			return name
		case t.startsLine || t.kind == mark && !t.isOneOf("._{}&"):
			return ""
		default:
			name += t.text
		}
	}
	return ""
}

// passLine passes a title, or a statement that is no data, unless a matrix may be lost with it.
func (r *dataReader) passLine(first token, isTitle bool) bool {
	after := plaintext.EndOfLine(r.text, first.start)
	line := r.text[first.start:after]
	if semicolon := strings.IndexByte(line, ';'); semicolon >= 0 && strings.Contains(line[:semicolon], ":=") {
		line, after = line[:semicolon], first.start+semicolon
	}
	_, assigned, _ := strings.Cut(line, ":=")
	words := strings.FieldsFunc(assigned, func(c rune) bool { return !isDigit(c) && c != '_' && (c|' ' < 'a' || c|' ' > 'z') })
	usesData := slices.ContainsFunc(words, func(w string) bool { return r.bound[w] != nil }) && (strings.Contains(line, "Group") || !strings.Contains(line, "("))
	isRule := strings.Trim(line, "-=*_|: \t") == ""
	if first.kind != word && !isRule || usesData || strings.Contains(line, "[") || strings.Contains(line, `\begin{array}`) || strings.Contains(line, "matrix}") || isRowOfNumbers(line) {
		return false
	}
	if (!isTitle || patterns().data.MatchString(line) || strings.Contains(line, ":=")) && !isRule && !strings.HasPrefix(line, `\`) {
		r.note(first.start, passedOver)
	}
	r.resume(after)
	return true
}

// isRowOfNumbers reports whether most cells of a line are numbers, or it has one that no title would.
func isRowOfNumbers(line string) bool {
	cells := strings.FieldsFunc(line, func(c rune) bool { return c == ' ' || strings.ContainsRune(delimiters, c) })
	numbers := slices.DeleteFunc(slices.Clone(cells), func(c string) bool { return strings.Trim(c, "-0123456789") != "" })
	isSigned := slices.ContainsFunc(numbers, func(c string) bool { return len(c) > 1 && c[0] == '-' })
	return 2*len(numbers) > len(cells) || isSigned || strings.HasPrefix(line, "E(") || strings.HasPrefix(line, "Z(")
}

// gathered puts the statements together. Lines of numbers are the rows of a matrix, and an empty row or a title starts the next.
func gathered(all []*statement, saidMatrices bool) datum {
	whole := datum{at: all[0].cells[0].at, shape: list}
	width := len(all[0].cells)
	areRows := !slices.ContainsFunc(all, func(s *statement) bool { return !(datum{shape: list, items: s.cells}).isRow() })
	stacked := areRows && len(all) > width && len(all)%width == 0 && width > 1 && all[width].afterGap
	for i, s := range all {
		row := datum{at: s.cells[0].at, shape: list, items: s.cells}
		switch {
		case stacked && i%width == 0:
			whole.items = append(whole.items, datum{at: row.at, shape: matrix, items: []datum{row}})
		case stacked:
			last := &whole.items[i/width]
			last.items = append(last.items, row)
		case areRows && (saidMatrices || slices.ContainsFunc(all[:min(len(all), 2)], func(s *statement) bool { return len(s.cells) > 1 })):
			whole.items = append(whole.items, row)
		default:
			whole.items = append(whole.items, s.cells...)
		}
	}
	if areRows && saidMatrices && !stacked {
		whole.shape = matrix
	} else if len(whole.items) == 1 {
		return whole.items[0]
	}
	return whole
}

// calledMatrices marks every list of rows in d as a matrix, whatever its shape.
func (d datum) calledMatrices() datum {
	if d.shape != atom && d.shape != generated && len(d.items) > 0 && d.items[0].isRow() {
		d.shape = matrix
		return d
	}
	d.items = slices.Clone(d.items)
	for i, x := range d.items {
		d.items[i] = x.calledMatrices()
	}
	return d
}

// couldBeImages reports whether d is rows of plain integers from 0 to their length, so that it may be faulty lists of images.
func (d datum) couldBeImages() bool {
	if d.shape == atom || d.shape == matrix || d.shape == dictionary || len(d.items) == 0 {
		return false
	}
	if !d.isRow() {
		return !slices.ContainsFunc(d.items, func(x datum) bool { return !x.isRow() || !x.couldBeImages() })
	}
	return len(d.items) > 1 && !slices.ContainsFunc(d.items, func(x datum) bool {
		n, isInteger := x.plain.(value.Int)
		k, _ := n.Small()
		return !isInteger || x.ring != ring{} || k < 0 || k > len(d.items)
	})
}
