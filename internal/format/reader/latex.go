package reader

import (
	"slices"
	"strings"

	"permrepl/internal/core/perm"
)

// matrices reads LaTeX matrices side by side, and multiplies them. One row is a cycle; two are points and images.
func (p *parser) matrices() *entry {
	at := p.token.start
	var product perm.Perm
	for more := true; more; more = !p.token.startsLine && (p.token.text == `\begin` || p.token.text == "(" && p.peek().text == `\begin`) {
		var factor perm.Perm
		if p.token.text == "(" {
			p.enclosed("(", func() { factor = p.matrix() })
		} else {
			factor = p.matrix()
		}
		product = p.composition.Product(product, factor)
	}
	return single(at, product)
}

func (p *parser) matrix() perm.Perm {
	at := p.token.start
	if p.environment(`\begin`) == "array" {
		p.enclosed("{", p.skipColumns)
	}
	var rows [][]int
	for p.token.kind == number {
		row := []int{p.point()}
		for p.accept("&") {
			row = append(row, p.point())
		}
		rows = append(rows, row)
		p.accept(`\\`) // a quoted text leaves one backslash of it, which is a mere space
	}
	p.environment(`\end`)
	if len(rows) != 1 && len(rows) != 2 {
		p.fail(at, "a permutation is a matrix of two rows, or a cycle of one", "")
	}
	if p.err != nil || !p.reserve(at, slices.Max(slices.Concat(rows...))+1) {
		return nil
	}
	g, err := perm.FromCycles(p.composition, rows[0])
	if len(rows) == 2 {
		g, err = perm.FromRows(rows[0], rows[1])
	}
	p.failWith(at, err, "")
	return g
}

// environment reads \begin{name} or \end{name}.
func (p *parser) environment(command string) (name string) {
	p.expect(command)
	p.enclosed("{", func() { name = p.advance().text })
	return name
}

// skipColumns passes the column types of an array, such as ccc or *{3}{c}.
func (p *parser) skipColumns() {
	for p.token.text != "}" && p.token.kind != end {
		if p.token.text == "{" {
			p.enclosed("{", p.skipColumns)
		} else {
			p.advance()
		}
	}
}

// afterPreamble returns the offset after \begin{document}, or 0 if there is none.
func afterPreamble(text string) int {
	if i := strings.Index(text, `\begin{document}`); i >= 0 && strings.Contains(text[:i], `\documentclass`) {
		return len(text) - len(strings.TrimPrefix(text[i+len(`\begin{document}`):], `\fi`))
	}
	return 0
}
