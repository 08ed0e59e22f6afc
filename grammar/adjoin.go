package grammar

import (
	"slices"
	"strings"
)

// A book leaves out the * in 3x, r²s, (ab)c and |H||K|. The lexer puts in the operator adjoin. Letters that run together,
// as in ab, are one name, which only evaluation can take apart.

var (
	shortName = pattern(`^\pL(_?[\d₀-₉]+)?$`)
	decimal   = pattern(`^e\d`)
)

// adjoins reports whether the token that was just scanned starts a factor with no operator before it.
func (l *statementLexer) adjoins(t token) bool {
	previous := l.previous
	if !l.afterValue || t.class != name && t.symbol != "(" && t.symbol != openGroup && t.symbol != "|" ||
		previous.class == quoted || previous.class == command || strings.ContainsAny(l.text[previous.End:t.Start], "\r\n") {
		return false
	}
	touches := previous.End == t.Start
	switch t.symbol {
	case "(":
		return touches && previous.class == number && !l.afterPower
	case openGroup:
		return touches && (!l.startedByName || !namesGenerators(l.scanner))
	case "|":
		return l.roleOfBar(t) == openSize
	}
	word, resolved := l.text[t.Start:t.End], l.resolveWord(t)
	switch {
	case resolved.class != name:
		return resolved.symbol == applied
	case touches:
		return previous.class != number || l.afterPower || !decimal().MatchString(word)
	}
	return l.afterPower && len([]rune(word)) <= 2 && !slices.Contains([]string{"do", "od", "fi"}, word) || l.adjoinsOverBlank(word)
}

// adjoinsOverBlank allows g h and R90 R180, but not where a comma may be what was left out.
func (l *statementLexer) adjoinsOverBlank(word string) bool {
	inner, before := l.innermost(), l.text[l.previous.Start:l.previous.End]
	takesCommas := closerOf(inner.symbol) != "" && inner.symbol != openBlock && inner.symbol != openSize && !inner.hasPair && !inner.hasClauses
	return shortName().MatchString(word) && word != "X" && (l.afterPower || !takesCommas && (before == ")" || shortName().MatchString(before)))
}

// extendOverPower makes a superscript of the ^-1 in φ^-1(y), so that the parenthesis is that of a call.
func (l *statementLexer) extendOverPower(t *token) {
	ahead := l.scanner
	last := ahead.next()
	if last.symbol == "-" {
		last = ahead.next()
	}
	if l.stage == outsideRun && l.previous.class != superscript && last.class == number && ahead.next().symbol == "(" {
		t.class, t.symbol, t.End, l.at = superscript, "", last.End, last.End
	}
}

// opensModulus reports whether the parenthesis that was just scanned is that of (mod n).
func (l *statementLexer) opensModulus(t token) bool {
	ahead := l.scanner
	return t.symbol == "(" && l.afterValue && ahead.next().symbol == string(Mod)
}
