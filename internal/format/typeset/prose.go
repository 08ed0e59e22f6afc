package typeset

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"
)

// Prose is a line of an explanation: English with formulas in it, spelled as the language spells them or in Unicode.
//
// The formulas are found token by token. Numbers, operators, brackets, single letters, names such as S4, and names that
// are applied to something are mathematics; other words are not, and nor are the brackets and hyphens that belong to them.
// A wrong guess changes the type that a word is set in, and never the word.
type Prose struct {
	Text   string
	Tuples bool // a list of numbers is an element of a product
}

// TeX returns the line for LaTeX.
func (p Prose) TeX() string {
	return p.set(TeXText, func(text string) string { return `\texttt{` + TeXText(text) + "}" }, func(_ string, write func(pen)) string {
		tex := &texPen{}
		write(tex)
		return "$" + strings.TrimSpace(tex.String()) + "$"
	})
}

// Markdown returns the line with its formulas between dollars, given how to write its words and its code.
func (p Prose) Markdown(words, source func(string) string) string {
	return p.set(words, source, func(text string, write func(pen)) string {
		tex := &texPen{}
		write(tex)
		return cmp.Or(forMarkdown(tex.String()), words(text))
	})
}

// Prose returns the markup of a line.
func (w Web) Prose(p Prose) string {
	wrapped := func(before, text, after string) string {
		if w == SVG {
			return text
		}
		return before + text + after
	}
	return p.set(Escape, func(text string) string { return wrapped("<code>", Escape(text), "</code>") }, func(_ string, write func(pen)) string {
		web := &webPen{way: w}
		write(web)
		return wrapped(`<span class="math">`, web.String(), "</span>")
	})
}

func (p Prose) set(words, source func(string) string, formula func(text string, write func(pen)) string) string {
	const longest = 20_000 // bytes; no explanation has longer lines of its own making
	if len(p.Text) > longest {
		return words(p.Text)
	}
	l := scan(p.Text)
	l.markFormulas()
	var out strings.Builder
	for start, end := 0, 1; start < len(l); start, end = end, end+1 {
		for end < len(l) && l[end].isMath == l[start].isMath && l[end].kind != code && l[start].kind != code {
			end++
		}
		switch run := l[start:end]; {
		case run[0].kind == code:
			out.WriteString(source(strings.Trim(run[0].text, "`")))
		case !run[0].isMath || len(run) == 1 && run[0].kind == numeral:
			out.WriteString(words(run.text()))
		default:
			out.WriteString(formula(run.text(), func(to pen) { spelling{to, l, p.Tuples}.run(start, end) }))
		}
	}
	return out.String()
}

// markFormulas decides for each token whether it is mathematics.
func (l line) markFormulas() {
	for i, t := range l {
		switch t.kind {
		case word:
			l[i].isMath = l.isSymbolic(i)
		case numeral:
			after := l.at(i + 1)
			l[i].isMath = after.kind != word || l.isSymbolic(i+1)
		case raised, lowered:
			l[i].isMath = l.at(i-1).isMath || l.at(i-1).kind == closing
		case operator:
			l[i].isMath = l.isOperator(i)
		case closing:
			l.markBrackets(t.partner, i)
		case edge, blank, opening, comma, quoted, code, other:
		}
	}
	for i, t := range l { // a single space inside a formula is part of it
		if t.text == " " && l.at(i-1).isMath && l.at(i+1).isMath {
			l[i].isMath = true
		}
	}
}

// markBrackets makes brackets and all between them mathematics, unless they are parentheses round a remark.
func (l line) markBrackets(start, end int) {
	if start < 0 {
		return
	}
	isRemark := l[start].text == "(" && (l.at(start-1).kind != word || !l.at(start-1).isMath) &&
		slices.ContainsFunc(l[start:end], func(t token) bool { return t.kind == word && !t.isMath })
	if isRemark || slices.ContainsFunc(l[start:end], func(t token) bool { return t.kind == code }) {
		return
	}
	for i := start; i <= end; i++ {
		l[i].isMath = true
	}
}

// isSymbolic reports whether a word is mathematics.
func (l line) isSymbolic(i int) bool {
	text, before, after := l[i].text, l.at(i-1), l.at(i+1)
	switch {
	case before.text == "'" && l.at(i-2).kind == word, // G's
		after.text == "." && l.at(i+2).kind == word, before.text == "." && l.at(i-2).kind == word, // e.g.
		after.text == "(" && l.at(i+2).text == "s" && l.at(i+3).text == ")" && strings.HasSuffix(text, "t"): // point(s)
		return false
	case after.text == "(" && after.partner >= 0, after.kind == raised, after.kind == lowered, after.text == "^", after.text == "_",
		before.text == "^", before.text == "*", after.text == "*":
		return true
	case text == "a" || text == "A":
		return !l.isArticle(i)
	case text == "mod":
		return l.at(l.beside(i, -1)).isMath && l.at(l.beside(i, 1)).kind != edge
	case before.kind == numeral: // 3A, but 2nd
		return isOneLetter(text) || isCapitals(text)
	}
	stem, index, subscripted := strings.Cut(text, "_")
	return isOneLetter(stem) && (!subscripted || utf8.RuneCountInString(index) <= 2) || groupName().MatchString(text)
}

// afterVariable has the words that may follow the variable a, and never the article.
var afterVariable = strings.Fields("and are as at be by can commutes divides does exactly fixes for from generates goes has if in " +
	"into is itself lies maps may mod moves must of on only or sends so takes than that the then to under were when which with")

func (l line) isArticle(i int) bool {
	if l.at(i+1).text != " " {
		return false
	}
	switch next := l.at(i + 2); next.kind {
	case word:
		inBrackets := l.at(i-1).kind == opening && isOneLetter(next.text) && l.at(i+3).text != "-"
		return !slices.Contains(afterVariable, next.text) && !inBrackets
	case numeral, opening, quoted, code:
		return true
	default:
		return false
	}
}

// isOperator reports whether a sign is mathematics, and not punctuation.
func (l line) isOperator(i int) bool {
	before, after := l.at(i-1), l.at(i+1)
	isEnglish := func(j int) bool { return l.at(j).kind == word && !l.isSymbolic(j) }
	switch l[i].text {
	case "-", "/": // 3-cycle, and/or
		return !isEnglish(i-1) && !isEnglish(i+1) && after.kind != edge
	case "'":
		return before.isMath && after.kind != word
	case "!":
		return before.isMath
	case ":":
		return (before.kind == blank) == (after.kind == blank) && after.kind != edge && l.at(l.beside(i, -1)).isMath
	case "…", "...":
		return l.at(l.beside(i, -1)).isMath
	case "^", "_":
		return before.isMath && after.kind != blank && after.kind != edge
	}
	return true
}
