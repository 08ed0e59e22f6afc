package grammar

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// quote names a token in a message.
func (l *statementLexer) quote(t token) string {
	switch t.class {
	case endOfInput:
		return "the end of the input"
	case lineBreak:
		return "the end of the line"
	}
	return "'" + brief(l.text[t.Start:t.End]) + "'"
}

// awaited names what would close a frame.
func awaited(opening string) string {
	switch opening {
	case "for", "while", "function":
		return "'{'"
	case "if":
		return "'{' or 'then'"
	case choose:
		return "'then'"
	case quantifier:
		return "':'"
	case "then":
		return "'else'"
	case openGroup, openNames:
		return "'>'"
	case openSize:
		return "'|'"
	}
	return "'" + closerOf(opening) + "'"
}

func (l *statementLexer) unclosed(opening token) *Error {
	if closerOf(opening.symbol) == "" {
		return mistake(opening.Span, fmt.Sprintf("this %s lacks its %s", l.quote(opening), awaited(opening.symbol)), formOf(opening.symbol))
	}
	return mistake(opening.Span, fmt.Sprintf("this %s is never closed: expected %s", l.quote(opening), awaited(opening.symbol)), "")
}

// unfinished returns the fault of an input that ends here with a frame open, if one is.
func (l *statementLexer) unfinished() *Error {
	if len(l.frames) == 0 {
		return nil
	}
	err := l.unclosed(l.innermost().token)
	err.Incomplete = true
	return err
}

// mismatched explains a closing bracket that does not close the innermost frame.
func (l *statementLexer) mismatched(t token) *Error {
	inner := l.innermost().token
	isBar := strings.ContainsAny(l.text[t.Start:t.End], "|∣│｜")
	switch {
	case len(l.frames) > 0 && startsLine(l.text, t.Start) && isBar:
		return l.unclosed(inner)
	case isBar:
		return mistake(t.Span, "this '|' closes no '|'", barHint(l.text[t.End:]))
	case len(l.frames) == 0:
		return mistake(t.Span, fmt.Sprintf("this %s closes no bracket", l.quote(t)), "")
	}
	err := l.unclosed(inner)
	err.Message += " before " + l.quote(t)
	return err
}

// brokenCycle explains a token among numerals that blanks separate.
func (l *statementLexer) brokenCycle(opening, found token) *Error {
	switch {
	case found.class == invalid:
		return invalidToken(l.text, found)
	case found.symbol == ",":
		return mistake(found.Span, "expected a point after this comma", "")
	case found.symbol == "..":
		return mistake(found.Span, "a cycle cannot hold a range", "write cycle(1..n)")
	case !startsLine(l.text, found.Start) && (found.class == name || bindingOf(found.symbol) == bindsSum):
		return mistake(found.Span, "expected a point or ')', but found "+l.quote(found), commaCycleHint)
	}
	err := l.unclosed(opening)
	err.Incomplete = found.class == endOfInput
	return err
}

func startsLine(text string, offset int) bool {
	return strings.TrimFunc(text[lineAt(text, offset).Start:offset], isBlank) == ""
}

func invalidToken(text string, t token) *Error {
	written := text[t.Start:t.End]
	r, size := utf8.DecodeRuneInString(written)
	switch {
	case opensText(written):
		return mistake(t.Span, "this text is not closed on its line", `end it with "; write \n for a line break and \\ for a last backslash`)
	case isDigit(written[0]) && strings.Contains(written, "."):
		return mistake(t.Span, "numbers are exact, and have no decimal point", "write a fraction such as 3/2, or a range such as 1..5")
	case isDigit(written[0]):
		return mistake(t.Span, "a backslash and an indented line leave open whether this is one number or two", "join the lines")
	case r == utf8.RuneError && size == 1:
		return mistake(t.Span, fmt.Sprintf("the byte 0x%02x is not text", written[0]), "save the file as UTF-8")
	case !unicode.IsGraphic(r) || unicode.IsMark(r):
		return mistake(t.Span, fmt.Sprintf("the invisible character %U has no meaning here", r), cmp.Or(characterHint(r), "delete it"))
	case unicode.IsDigit(r):
		return mistake(t.Span, fmt.Sprintf("%c is not one of the plain digits 0 to 9", r), "type the number again")
	case strings.HasSuffix(text[:t.End], "..."):
		return mistake(t.Span, "a range has two dots", "write 1..n")
	}
	return mistake(t.Span, fmt.Sprintf("the character %c has no meaning here", r), characterHint(r))
}

// unexpected explains why the rules cannot take the token with the given index.
func (l *statementLexer) unexpected(at int) *Error {
	t := l.tokens[at]
	if t.Start == t.End && t.class == symbol { // an operator that was left out
		l.tokens = slices.Delete(l.tokens, at, at+1)
		t = l.tokens[at]
	}
	var previous, opening token
	if at > 0 {
		previous = l.tokens[at-1]
	}
	if i := indexAt(l.tokens, t.inside); i >= 0 {
		opening = l.tokens[i]
	}
	if t.symbol == ":" && strings.HasSuffix(l.text[:t.End], "sage:") {
		return mistake(t.Span, "this is Sage's prompt, and Python does not run here", `parse("…") reads generators as Sage prints them`)
	}
	if t.symbol == ":" {
		return mistake(t.Span, "a colon has no meaning here", cmp.Or(formOf(opening.symbol), colonHint))
	}
	stillOpen := slices.ContainsFunc(l.frames, func(f frame) bool { return f.Start == t.inside })
	if stillOpen && opening.symbol != openBlock && endsValue(previous) && (t.symbol == ";" || t.symbol == ";;" || startsLine(l.text, t.Start)) {
		return l.unclosed(opening)
	}
	slip := slip{l.text, previous, t, opening}
	err := mistake(t.Span, fmt.Sprintf("expected %s, but found %s", l.expected(at, opening), l.quote(t)), slip.hint())
	if t.class == endOfInput {
		err.Span, err.Incomplete = previous.Span, previous.symbol != ">"
	}
	return err
}

// expected says what could have stood at a token.
func (l *statementLexer) expected(at int, opening token) string {
	if at == 0 {
		return "a value or a statement"
	}
	t, previous := l.tokens[at], l.tokens[at-1]
	isFor := func(t token) bool { return t.symbol == "for" || t.symbol == clauseFor }
	switch {
	case isFor(previous):
		return "a name after 'for'"
	case at > 1 && isFor(l.tokens[at-2]):
		return "'in'"
	case l.sentence == inTarget && endsValue(previous):
		return "a comma and the rule of the map"
	case previous.symbol == "else":
		return "'{' or 'if' after 'else'"
	case previous.symbol == ";", previous.symbol == ";;", previous.symbol == openBlock:
		return "a value or a statement"
	case !endsValue(previous):
		return "a value after " + l.quote(previous)
	case opening.symbol == "" || opening.symbol == openBlock:
		if startsValue(t) && previous.symbol != "break" {
			return "an operator after " + l.quote(previous)
		}
		return "the end of the statement"
	case closerOf(opening.symbol) == "" || opening.symbol == openSize:
		return awaited(opening.symbol)
	}
	return "a comma or " + awaited(opening.symbol)
}

func startsValue(t token) bool {
	return t.class == name || t.class == number || t.class == quoted || t.class == cycleRun || t.class == letterRun || t.class == prebuilt || t.symbol == "(" || t.symbol == openGroup
}
