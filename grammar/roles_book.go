package grammar

import (
	"slices"
	"strings"

	"permrepl/internal/support/plaintext"
)

// The symbols of a book's notation. The signs stand for all their spellings.
const (
	isomorphic    = "≅"
	notIsomorphic = "≇"
	normalIn      = "◁"
	notNormalIn   = "⋪"
	hasNormal     = "▷"
	prime         = "′"
	divides       = "divides"
	adjoin        = "adjoin"     // stands for the * that 3x and r²s leave out
	modulo        = "modulo"     // stands before the parenthesis of (mod n)
	raise         = "raise"      // the ^ of r^{-1}
	units         = "units"      // the ^* of Z_7^*
	applied       = "applied"    // the ker of ker φ
	quantifier    = "quantifier" // ∀ x ∈, before its test
	quantified    = "quantified" // for all x in, after its test
	suchThat      = "such that"  // the colon or comma after a quantifier
	mapColon      = "maps"       // the colon of φ: G → H
	mapArrow      = "to"         // and its arrow
)

// sentence is how far a statement has come, as far as that decides what a comma or a line break means.
type sentence uint8

const (
	plainSentence sentence = iota
	afterEquals
	inSource // of φ: G → H, φ(x) = …
	inTarget
	inRules
)

// resolveBook gives their roles to the symbols that a book uses in ways of its own.
func (r *roles) resolveBook(t token) token {
	switch s := t.symbol; {
	case (s == ":" || s == ",") && r.innermost().symbol == quantifier:
		t.symbol = suchThat
	case s == "∀", s == "∃", s == "for":
		return r.resolveQuantifier(t)
	case (s == "^" || s == "*") && r.afterValue:
		return r.resolveRaised(t)
	case r.amongStatements():
		t.symbol = r.advanceSentence(s)
	}
	return t
}

// advanceSentence returns the role of a symbol that stands in no bracket of its statement.
func (r *roles) advanceSentence(s string) string {
	switch {
	case s == ":" && r.startedByName && hasArrow().MatchString(r.text[r.at:plaintext.EndOfLine(r.text, r.at)]):
		r.sentence, s = inSource, mapColon
	case s == "->" && r.sentence == inSource:
		r.sentence, s = inTarget, mapArrow
	case (s == "," || s == ";") && r.sentence == inTarget:
		r.sentence, s = inRules, ","
	case (s == "=" || s == ":=") && r.sentence == plainSentence:
		r.sentence = afterEquals
	case s == "," && r.sentence == afterEquals && r.afterValue && startsBinding(r.scanner):
		s = ";"
	}
	return s
}

// awaitsRule reports whether φ: G → H has just ended, so that its rule follows, if only on the next line.
func (r *roles) awaitsRule() bool {
	return r.sentence == inTarget && r.afterValue && r.amongStatements()
}

var hasArrow = pattern(`^[^;#]*(->|[→⟶])`)

// startsBinding reports whether b = or f(x, y) = follows.
func startsBinding(s scanner) bool {
	if s.nextSolid().class != name {
		return false
	}
	next := s.next()
	if next.symbol == "(" {
		if _, next = scanNames(&s); next.symbol == ")" {
			next = s.next()
		}
	}
	return next.symbol == "=" || next.symbol == ":="
}

// resolveQuantifier makes one token of ∀ a, b ∈ and of for all a, b in.
func (r *roles) resolveQuantifier(t token) token {
	ahead := r.scanner
	if names, _ := scanQuantifier(&ahead, t); names == nil {
		return t
	}
	r.scanner, t.End, t.symbol = ahead, ahead.at, quantifier
	if r.afterValue {
		t.symbol = quantified
	}
	return t
}

// scanQuantifier passes what follows the first token of a quantifier, up to its in. It returns no names if this is none.
func scanQuantifier(s *scanner, first token) (names []*Name, sign string) {
	if sign = first.symbol; sign == "for" {
		switch word := s.next(); s.text[word.Start:word.End] {
		case "all", "every", "each":
			sign = "∀"
		case "some":
			sign = "∃"
		default:
			return nil, ""
		}
	}
	if names, next := scanNames(s); next.symbol == "in" {
		return names, sign
	}
	return nil, ""
}

var (
	raisedStar  = pattern(`^([*∗×⨯]|\{[*∗×⨯]\})`)
	residueName = pattern(`^Z(_\w+|_\{\w+\}|\d+|[np]| ?/.*)$`)
)

// resolveRaised finds r^{-1}, and the units Z_7^* and (Z/7Z)*.
func (r *roles) resolveRaised(t token) token {
	star := ""
	if t.symbol == "^" && r.at < len(r.text) && !isDigit(r.text[r.at]) && r.text[r.at] != '-' {
		star = raisedStar().FindString(r.text[r.at:min(r.at+len("{×}")+1, len(r.text))])
	}
	switch {
	case star != "" || t.symbol == "*" && r.isLastStar(t):
		r.at += len(star)
		t.End, t.symbol = r.at, units
	case t.symbol == "^" && strings.HasPrefix(r.rest(), "{"):
		t.symbol = raise
	}
	return t
}

// isLastStar reports whether a * follows the name of residues, and has no factor after it.
func (r *roles) isLastStar(t token) bool {
	if r.previous.End != t.Start {
		return false
	}
	base := r.previous
	if base.symbol == ")" {
		base = r.earlier
	}
	if base.class != name || !strings.HasPrefix(r.text[base.Start:], "Z") && !strings.HasPrefix(r.text[base.Start:], "ℤ") {
		return false
	}
	ahead := r.scanner
	next := ahead.next()
	switch written := plainLetters(r.text[base.Start:base.End]); {
	case !residueName().MatchString(written):
		return false
	case next.class == lineBreak || next.class == comment: // after any other name, a product may go on in the next line
		return strings.Contains(written, "/") || strings.TrimSpace(ahead.rest()) == ""
	case next.symbol == "|":
		after := ahead.next()
		return r.innermost().symbol == openSize && (after.class != name || after.Start > next.End)
	case next.class == name:
		return r.text[next.Start:next.End] == "x" && next.Start > t.End && ahead.next().class == name
	}
	return !startsFactor(next) && !slices.Contains([]string{"-", "~", "not", "if", "true", "false"}, next.symbol)
}

// roleOfBar tells the bars of |x| from those of {x in G | c} and of 3 | 6.
func (r *roles) roleOfBar(t token) string {
	inner, ahead := r.innermost(), r.scanner
	switch {
	case !r.afterValue:
		return openSize
	case inner.symbol == openSize:
		return closeSize
	case r.previous.symbol == closeSize && r.previous.End == t.Start && !strings.HasPrefix(r.rest(), " "):
		return openSize // |H||K|
	case (inner.symbol == "{" || inner.symbol == openGroup) && !inner.hasPair && !inner.hasClauses:
		return pairColon
	}
	next := ahead.next()
	hasBlanks, isBetweenNumerals := r.previous.End < t.Start && t.End < next.Start, r.previous.class == number && next.class == number
	if (hasBlanks || isBetweenNumerals) && startsTerm(next) && !startsLine(r.text, t.Start) {
		return divides
	}
	return closeSize
}

// startsTerm reports whether a token that has no role yet can start a number.
func startsTerm(t token) bool {
	return t.class == name || t.class == number || t.symbol == "(" || t.symbol == "[" || t.symbol == "|"
}

// endsPower reports whether the token that was just scanned is the last of an exponent.
func (r *roles) endsPower(t token) bool {
	if t.class == number || t.class == name {
		return r.previous.symbol == "^" || r.previous.symbol == "-" && r.earlier.symbol == "^"
	}
	return t.class == superscript || isCloser(t.symbol) && r.innermost().isExponent
}
