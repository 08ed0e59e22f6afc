package grammar

import (
	"slices"
	"unicode"
	"unicode/utf8"
)

// scanLetters reads the run of cycles of letters that an opening parenthesis starts, or returns nil. The scanner stands
// after the parenthesis. isCall says that a value stands before it.
func scanLetters(s scanner, opening token, isCall bool) *Letters {
	if ahead := s; !isLetter(s.text, ahead.nextSolid()) || !isLetterOrEnd(s.text, ahead.nextSolid()) {
		return nil // as nearly always
	}
	run, longest := &Letters{Span: opening.Span}, 0
	for next := opening; next.symbol == "("; next = s.next() {
		var cycle []*Name
		t := s.nextSolid()
		for ; isLetter(s.text, t); t = s.nextSolid() {
			cycle = append(cycle, &Name{t.Span, plainLetters(s.text[t.Start:t.End])})
		}
		first := len(run.Cycles) == 0
		if t.symbol != ")" || len(cycle) == 0 || first && (isDirectProduct(cycle, isCall) || isCall && len(cycle) == 1) {
			break
		}
		run.Cycles, run.End, longest = append(run.Cycles, cycle), t.End, max(longest, len(cycle))
	}
	if longest < 2 {
		return nil
	}
	return run
}

func isLetterOrEnd(text string, t token) bool { return t.symbol == ")" || isLetter(text, t) }

func isLetter(text string, t token) bool {
	if t.class != name {
		return false
	}
	r, size := utf8.DecodeRuneInString(text[t.Start:t.End])
	return t.Start+size == t.End && unicode.IsLetter(r)
}

// isDirectProduct tells (G x H) and f(g x h) from the cycle (w x y).
func isDirectProduct(letters []*Name, isCall bool) bool {
	if len(letters)%2 == 0 || len(letters) == 1 {
		return false
	}
	for i := 1; i < len(letters); i += 2 {
		if letters[i].Text != "x" {
			return false
		}
	}
	isCapital := func(n *Name) bool { return unicode.IsUpper([]rune(n.Text)[0]) }
	return isCall || len(letters) > 3 || letters[0].Text == letters[2].Text || slices.ContainsFunc(letters, isCapital)
}

// numbered returns the same run with the code of each letter as its point.
func (run *Letters) numbered() *Cycles {
	cycles := &Cycles{Span: run.Span}
	for _, letters := range run.Cycles {
		cycle := Cycle{Span: Span{letters[0].Start - len("("), letters[len(letters)-1].End + len(")")}}
		for _, letter := range letters {
			cycle.Points = append(cycle.Points, int([]rune(letter.Text)[0]))
		}
		cycles.Factors = append(cycles.Factors, cycle)
	}
	return cycles
}

// repeatedLetter returns the fault of the first letter that a cycle repeats, if one does.
func repeatedLetter(run *Letters) *Error {
	for _, cycle := range run.Cycles {
		if n := repeatedName(cycle); n != nil {
			return mistake(n.Span, n.Text+" appears twice in one cycle",
				"a cycle names each point once; for a product, write * between its factors")
		}
	}
	return nil
}

// repeatedName returns the first name that has come before, or nil.
func repeatedName(names []*Name) *Name {
	seen := map[string]bool{}
	for _, n := range names {
		if seen[n.Text] {
			return n
		}
		seen[n.Text] = true
	}
	return nil
}
