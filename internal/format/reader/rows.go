package reader

import (
	"slices"
	"strings"

	"permrepl/internal/support/limit"
	"permrepl/internal/support/plaintext"
)

// isDelimiter reports whether a token is one that stands between the cells of a table.
func isDelimiter(t token) bool { return t.text == "," || t.text == ";" || t.text == "|" }

// acceptEmptyCell passes a delimiter, or two quotes with nothing between them.
func (p *parser) acceptEmptyCell() bool {
	if p.token.text == `"` && p.peek().text == `"` {
		p.advance()
	} else if !isDelimiter(p.token) {
		return false
	}
	p.advance()
	return true
}

// afterRowHead returns where the data starts in a row whose first cell names or numbers it: turn,2,3,1 or 1;"(1 2)".
func (p *parser) afterRowHead() (int, bool) {
	const longestHead = 200 // bytes
	head, ahead := p.token, p.scanner
	if !head.startsLine && !strings.HasSuffix(strings.TrimRight(p.text[:head.start], " "), "|") {
		return 0, false
	}
	if isQuote(head.text) {
		head, ahead.at = p.peek(), endOfQuoted(p.text, head.start)
		if inside := p.text[p.token.end:]; strings.HasPrefix(inside, "#") && !isErrorCell(inside) {
			head = token{kind: word, start: p.token.end} // no comment starts in quotes
		}
	} else if cell := patterns().rowHead.FindString(p.text[head.start:min(head.start+longestHead, len(p.text))]); cell != "" && head.kind == word && !strings.HasPrefix(cell, "return ") {
		ahead.at = head.start + len(cell) - 1
	}
	if head.kind != word && head.kind != number || p.named[head.text] != nil || namesIdentity(head.text) || isForm(head.text) && isQuote(p.token.text) {
		return 0, false
	}
	data := ahead.scan()
	if isDelimiter(data) && !data.startsLine {
		data = ahead.scan()
	} else if !data.afterTab {
		return 0, false
	}
	inside := data
	if isQuote(data.text) {
		inside = ahead.scan()
	}
	isImages := inside.kind == number && head.kind == word && !isWordOrEnd(ahead.scan())
	if isImages && strings.HasSuffix(p.text[:data.start], ", ") && strings.Contains(p.text[head.start:data.start-1], " ") {
		return 0, false // prose, such as "Week three, 4.5.2024"
	}
	return data.start, !data.startsLine && (inside.text == "(" || inside.text == "[" || isImages)
}

func isWordOrEnd(t token) bool { return t.kind == word || t.startsLine }

// imageLine reads images that stand in one row without brackets.
func (p *parser) imageLine() *entry {
	at := p.token.start
	images := p.cell(nil)
	// Between single numbers any delimiter goes, but "2 1 3; 1 3 2" is two permutations.
	delimiter := ","
	if len(images) == 1 && isDelimiter(p.token) {
		delimiter = p.token.text
	}
	for whole := len(images) > 1 && p.text[at] == '"'; !whole && p.acceptCellBreak(delimiter); {
		images = p.cell(images)
	}
	if p.token.kind == number && p.hangsUnder(at) && !slices.Contains(images, atoi(p.token.text)-p.first) {
		for p.token.kind == number && p.hangsUnder(at) {
			images = p.cell(images)
		}
	}
	if len(images) == 1 {
		p.fail(at, "a lone number is not a permutation", formsAdvice)
	}
	e := p.fromImages(at, images)
	e.isRow = true
	return e
}

// acceptCellBreak passes a delimiter or a tab, if numbers follow it in the same line.
func (p *parser) acceptCellBreak(delimiter string) bool {
	next, ahead := p.token, p.scanner
	if next.text == delimiter && !next.startsLine {
		next = ahead.scan()
	} else if !next.afterTab {
		return false
	}
	if next.startsLine || next.kind != number && (!isQuote(next.text) || ahead.scan().kind != number) {
		return false
	}
	p.accept(delimiter)
	return true
}

// cell reads numbers up to a delimiter or the end of the line, or numbers in quotes, and appends them.
func (p *parser) cell(images []int) []int {
	if isQuote(p.token.text) {
		p.enclosed(p.token.text, func() { images = append(images, p.points()...) })
		return images
	}
	for more := true; more; more = p.token.kind == number && !p.token.startsLine {
		if images = append(images, p.point()); len(images) > limit.Degree.Max {
			p.failWith(p.token.start, limit.Degree.Exceeded(), "")
		}
	}
	return images
}

// hangsUnder reports whether the next token starts a line that is indented, as by nauty, under the row at an offset.
func (p *parser) hangsUnder(row int) bool {
	column := func(at int) int { return at - plaintext.StartOfLine(p.text, at) }
	return p.token.startsLine && column(p.token.start) >= column(row)+nautyIndent
}
