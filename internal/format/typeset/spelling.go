package typeset

import (
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// spelling sets a formula that was found in a line.
type spelling struct {
	pen
	line
	tuples bool
}

// run sets the tokens from start up to end.
func (s spelling) run(start, end int) {
	for i := start; i < end; {
		i = s.item(i, end)
	}
}

// item sets what starts at a token, and returns the position after it.
func (s spelling) item(i, end int) int {
	switch t := s.line[i]; t.kind {
	case blank:
		if s.isOperand(i-1) && s.isOperand(i+1) {
			s.space(thick)
		}
	case numeral:
		s.digits(t.text)
	case word:
		return s.word(i)
	case raised:
		s.script(above, func() { s.plain(t.text) })
	case lowered:
		s.script(below, func() { s.plain(t.text) })
	case opening:
		if t.partner >= 0 {
			s.brackets(i, t.partner)
			return t.partner + 1
		}
		s.sign(t.text)
	case comma:
		s.sign(", ")
		s.space(mayBreak)
	case operator:
		return s.operator(i, end)
	case edge, closing, quoted, code, other:
		s.words(t.text)
	}
	return i + 1
}

// plain sets superscript or subscript characters as the ordinary ones.
func (s spelling) plain(text string) {
	l := scan(strings.ReplaceAll(norm.NFKC.String(text), "−", "-"))
	spelling{pen: s.pen, line: l}.run(0, len(l))
}

func (s spelling) isOperand(i int) bool {
	t := s.at(i)
	return t.kind != comma && s.infix(i) == "" && (t.kind != operator || t.text == "!" || t.text == "'" || t.text == "…" || s.isPrefix(i))
}

// isPrefix reports whether a token is a sign that clings to what follows it alone, as in -1.
func (s spelling) isPrefix(i int) bool {
	before := s.at(i - 1).kind
	return slices.Contains([]string{"-", "−", "+", "±"}, s.at(i).text) && s.at(i+1).kind != blank && before != numeral && before != word && before != closing
}

// infix returns the sign that a word between two operands stands for, or "".
func (s spelling) infix(i int) string {
	if s.at(i).text == "mod" && s.at(i-1).kind == blank {
		return " mod "
	}
	before, after := s.at(i-2), s.at(i+2)
	between := s.at(i-1).text == " " && s.at(i+1).text == " " && before.isMath && after.isMath
	isGroup := func(t token) bool { return t.kind == word && unicode.IsUpper([]rune(t.text)[0]) }
	switch {
	case !between:
	case before.kind == numeral && after.kind == numeral && s.at(i).text == "x":
		return " × "
	case (isGroup(before) || before.kind == closing || before.kind == numeral) && (isGroup(after) || after.text == "("):
		return map[string]string{"x": " × ", "o": " ∘ "}[s.at(i).text]
	}
	return ""
}

func (s spelling) word(i int) int {
	text, next := s.line[i].text, s.at(i+1)
	applied := next.text == "(" && next.partner >= 0
	argument := func() { s.run(i+2, next.partner) }
	switch {
	case s.infix(i) != "":
		s.sign(s.infix(i))
	case applied && text == "sqrt":
		s.root(argument)
		return next.partner + 1
	case applied && text == "conjugate" && !slices.ContainsFunc(s.line[i:next.partner], func(t token) bool { return t.kind == comma }):
		s.bar(argument)
		return next.partner + 1
	case applied && text == "E" && next.partner == i+3 && s.line[i+2].kind == numeral:
		rootOfUnity(s.pen, s.line[i+2].text)
		return next.partner + 1
	case s.at(i-1).kind == numeral && isCapitals(text) && s.at(i+1).text != "^": // a class, such as 3A
		s.upright(text)
	default:
		s.identifier(text)
	}
	return i + 1
}

func (s spelling) identifier(text string) {
	stem, index, subscripted := strings.Cut(text, "_")
	parts := groupName().FindStringSubmatch(text)
	switch {
	case greek[text] != "":
		s.letter(greek[text])
	case isOneLetter(text):
		s.letter(text)
	case subscripted && isOneLetter(stem) && len(index) <= 2:
		s.letter(stem)
		s.script(below, func() { s.identifier(index) })
	case parts != nil:
		s.identifier(parts[1])
		s.script(below, func() { s.digits(parts[2]) })
		if parts[3] != "" {
			s.sign(map[string]string{"x": "×", "o": "∘"}[parts[3]])
		}
		if parts[4] != "" {
			s.identifier(parts[4])
		}
	default:
		s.upright(text)
	}
}

var spelledSigns = map[string]string{"<=": "≤", ">=": "≥", "!=": "≠", "==": "=", "...": "…", "·": "⋅", "*": "⋅", "′": "'", "−": "-"}

func (s spelling) operator(i, end int) int {
	text := s.line[i].text
	if spelled, ok := spelledSigns[text]; ok {
		text = spelled
	}
	before, after := s.at(i-1), s.at(i+1)
	switch {
	case (text == "^" || text == "_") && i+1 < end:
		return s.scripted(i, end)
	case s.line[i].text == "*" && !s.at(s.beside(i, -1)).isMath && !s.at(s.beside(i, 1)).isMath:
		s.sign("∗")
	case s.line[i].text == "*" && before.kind != blank && after.kind == word && s.isVariable(i+1):
		s.space(thin)
	case text == "/" || text == "…" || text == "!" || text == "'" || s.isPrefix(i):
		s.sign(text)
	case before.kind == blank || after.kind == blank || text == "->":
		s.sign(" " + text + " ")
		s.space(mayBreak)
	default:
		s.sign(text)
	}
	return i + 1
}

// isVariable reports whether a word is set as one letter, so that a product needs no sign before it.
func (s spelling) isVariable(i int) bool {
	stem := strings.TrimRight(s.line[i].text, "0123456789")
	return isOneLetter(stem) || greek[stem] != ""
}

// scripted sets an exponent or a subscript: a number, a name or brackets, with any minus before it.
func (s spelling) scripted(i, end int) int {
	start, last := i+1, i+1
	if s.at(last).text == "-" && last+1 < end {
		last++
	}
	if s.at(last).kind == word && s.at(last+1).text == "(" && s.at(last+1).partner >= 0 {
		last++
	}
	after := max(last, s.at(last).partner) + 1
	stop := after
	if s.at(start).text == "(" && s.at(start).partner >= 0 {
		for s.isCycle(start) && s.at(after).text == "(" && s.isCycle(after) { // g^(1 2)(3 4)
			after = s.at(after).partner + 1
		}
		if stop = after; !s.isCycle(start) {
			start, stop = start+1, after-1
		}
	}
	s.script(map[string]position{"^": above, "_": below}[s.line[i].text], func() { s.run(start, stop) })
	return after
}

// isCycle reports whether some parentheses hold points, with no operator between them.
func (s spelling) isCycle(start int) bool {
	end := s.line[start].partner
	return end >= 0 && end != start+2 && !slices.ContainsFunc(s.line[start:end], func(t token) bool { return t.kind == operator })
}

func (s spelling) brackets(start, end int) {
	open, shut := s.line[start].text, s.line[end].text
	items := s.items(start)
	switch {
	case open == "<":
		open, shut = "⟨", "⟩"
	case open != "[":
	case s.tuples && len(items) > 1 && s.isTuple(items):
		open, shut = "(", ")"
	case !s.tuples && s.square(items):
		return
	}
	s.sign(open)
	s.run(start+1, end)
	if s.sign(shut); s.at(end+1).text == "(" { // between two cycles
		s.space(mayBreak)
	}
}

// span is the tokens from start up to end.
type span struct{ start, end int }

// items returns what stands between the commas of the brackets that open at a token.
func (s spelling) items(open int) []span {
	items := []span{{open + 1, open + 1}}
	for i := open + 1; i < s.line[open].partner; i = max(i, s.line[i].partner) + 1 {
		if s.line[i].kind == comma {
			items = append(items, span{s.beside(i, 1), s.beside(i, 1)})
		} else {
			items[len(items)-1].end = max(i, s.line[i].partner) + 1
		}
	}
	return items
}

// isTuple tells an element of a product from a list of such, a map, and a commutator of groups.
func (s spelling) isTuple(items []span) bool {
	return !slices.ContainsFunc(items, func(item span) bool {
		first := s.at(item.start)
		return first.text == "[" || first.text == "{" || first.text == "<" || first.kind == word && isCapitals(first.text) ||
			item.end > item.start && strings.Contains(s.line[item.start:item.end].text(), "->")
	})
}

// square sets a list of n lists of n items as a matrix, if that is what the items are.
func (s spelling) square(items []span) bool {
	var rows [][]span
	for _, item := range items {
		if s.at(item.start).text != "[" || s.at(item.start).partner != item.end-1 || len(s.items(item.start)) != len(items) ||
			strings.Contains(s.line[item.start:item.end].text(), "->") {
			return false
		}
		if slices.ContainsFunc(s.items(item.start), func(entry span) bool { return s.at(entry.start).text == "[" }) { // a list of matrices
			return false
		}
		rows = append(rows, s.items(item.start))
	}
	s.matrix(len(rows), len(rows), func(i, j int) { s.run(rows[i][j].start, rows[i][j].end) })
	return true
}
