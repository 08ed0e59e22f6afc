package grammar

import (
	"fmt"
	"slices"

	"permrepl/internal/support/limit"
)

// mayHaveRows quickly tells whether the text after a bracket has a semicolon before any other bracket.
func mayHaveRows(text string) bool {
	for i := range len(text) {
		switch text[i] {
		case ';':
			return true
		case '(', ')', '[', ']':
			return false
		}
	}
	return false
}

// scanRows reads the numerals of [1 2 3; 2 3 1] or (1 2 3; 2 3 1), row by row. It returns nil for anything else.
// The scanner stands after the opening bracket.
func scanRows(s scanner, opening token) (rows [][]Span, closing token) {
	rows = [][]Span{nil}
	for {
		switch t, last := s.nextSolid(), len(rows)-1; {
		case t.class == number:
			rows[last] = append(rows[last], t.Span)
		case t.symbol == ";" && rows[last] != nil:
			rows = append(rows, nil)
		case t.symbol == closerOf(opening.symbol) && last > 0 && rows[last] != nil:
			return rows, t
		case t.symbol != "," || rows[last] == nil:
			return nil, t
		}
	}
}

// readRows builds a permutation in two rows or, before mod, the rows of a matrix. It returns nil for anything else.
func (b *builder) readRows(s scanner, opening token) Expr {
	rows, closing := scanRows(s, opening)
	if rows == nil {
		return nil
	}
	span := Span{opening.Start, closing.End}
	b.reserve(span, closing.End-opening.Start)
	s.at = closing.End
	if next := s.next(); next.symbol != string(Mod) && (next.symbol != "(" || s.next().symbol != string(Mod)) {
		return b.twoRows(span, rows)
	}
	matrix := &Collection{Span: span}
	for _, numerals := range rows {
		row := &Collection{Span: Span{numerals[0].Start, numerals[len(numerals)-1].End}}
		for _, numeral := range numerals {
			row.Items = append(row.Items, b.number(numeral, digitsOf(b.slice(numeral))))
		}
		matrix.Items = append(matrix.Items, row)
	}
	return matrix
}

const twoRowsHint = "the lower row has the images of the upper; a matrix is matrix([[1, 1], [0, 1]])"

func (b *builder) twoRows(span Span, rows [][]Span) Expr {
	node := &Cycles{Span: span}
	if len(rows) != 2 || len(rows[0]) != len(rows[1]) || slices.ContainsFunc(slices.Concat(rows...), func(n Span) bool { return b.slice(n) == "0" }) {
		b.fail(mistake(span, "a permutation has two rows of equal length, with points from 1", twoRowsHint))
		return node
	}
	b.within(limit.Degree, len(rows[0]), span)
	images, hit := map[int]int{}, map[int]bool{}
	for i, numeral := range rows[0] {
		x := b.point(numeral)
		if images[x] != 0 {
			b.fail(mistake(numeral, fmt.Sprintf("%d appears twice in the upper row", x), twoRowsHint))
		}
		images[x] = b.point(rows[1][i])
	}
	for _, numeral := range rows[1] {
		y := b.point(numeral)
		if hit[y] || images[y] == 0 {
			b.fail(mistake(numeral, "the lower row must have each point of the upper row once", twoRowsHint))
		}
		hit[y] = true
	}
	for _, numeral := range rows[0] {
		cycle := Cycle{Span: span}
		for x := b.point(numeral); hit[x]; x = images[x] {
			cycle.Points, hit[x] = append(cycle.Points, x), false
		}
		if cycle.Points != nil {
			node.Factors = append(node.Factors, cycle)
		}
	}
	return node
}
