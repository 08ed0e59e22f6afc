package grammar

import "slices"

// Some words are keywords only where a name could not stand, so that they stay usable as names.

// resolveWord makes a symbol of a name that is a keyword here.
func (r *roles) resolveWord(t token) token {
	word := r.text[t.Start:t.End]
	ahead := r.scanner
	var isKeyword bool
	switch word {
	case "x":
		if r.isTimes(t) {
			t.class, t.symbol = symbol, string(Cross)
		}
	case "by", "given", "defined", "where":
		if r.awaitsRule() {
			if next := ahead.next(); r.text[next.Start:next.End] == "by" {
				t.End = next.End
			}
			t.class, t.symbol = symbol, ","
		}
	case "divides":
		if r.afterValue && startsTerm(ahead.next()) {
			t.class, t.symbol = symbol, divides
		}
	case "ker", "Ker", "im", "Im", "det", "tr", "sgn", "sign", "ord", "Aut", "Inn", "Out":
		if next := ahead.next(); next.class == name && (r.text[next.Start:next.End] != "x" || !startsFactor(ahead.next())) {
			t.class, t.symbol = symbol, applied
		}
	case "max", "min", "gcd", "lcm":
		if ahead.next().symbol == "{" && !slices.ContainsFunc(r.frames, func(f frame) bool { return isHead(f.symbol) }) { // else a block may start
			t.class, t.symbol = symbol, applied
		}
	case "function":
		isKeyword = r.startsStatement() && ahead.next().class == name && ahead.next().symbol == "("
	case "return":
		isKeyword = r.startsStatement() && r.inFunction() && !continuesValue(ahead.next())
	case "continue":
		isKeyword = r.startsStatement() && isEnding(ahead.next())
	}
	if isKeyword {
		t.class, t.symbol = symbol, word
	}
	return t
}

// isTimes reports whether an x stands between two values, as in Z2 x Z4 but not in 2x(x + 1).
func (r *roles) isTimes(t token) bool {
	if !r.afterValue || r.previous.class == number && r.previous.End == t.Start || r.innermost().hasWords || t.Start < r.lettersEnd {
		return false
	}
	ahead := r.scanner
	if r.amongStatements() {
		return startsFactor(ahead.next())
	}
	return startsFactor(ahead.nextSolid())
}

// startsFactor reports whether a token that has no role yet can start what follows the x of a product.
func startsFactor(t token) bool {
	return startsValue(t) || t.symbol == "<" || t.symbol == "[" || t.symbol == "{"
}

// startsStatement reports whether the token that was just scanned is the first of a statement.
func (r *roles) startsStatement() bool {
	p := r.previous
	return r.amongStatements() &&
		(p.class == endOfInput || p.class == lineBreak || p.symbol == ";" || p.symbol == ";;" || p.symbol == openBlock)
}

func (r *roles) inFunction() bool {
	return slices.ContainsFunc(r.frames, func(f frame) bool { return f.isBody })
}

func isEnding(t token) bool {
	return t.class == endOfInput || t.class == lineBreak || t.class == comment || t.symbol == ";" || t.symbol == ";;" || t.symbol == "}"
}

// continuesValue reports whether a token that has no role yet can only follow a value.
func continuesValue(t token) bool {
	return t.symbol == ":=" || bindingOf(t.symbol) != bindsNothing && t.symbol != "-" && t.symbol != "<"
}
