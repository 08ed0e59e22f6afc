package grammar

import (
	"strings"
	"unicode/utf8"

	"permrepl/internal/support/plaintext"
)

// class is the sort of a token.
type class uint8

const (
	endOfInput class = iota
	lineBreak
	comment
	invalid
	symbol // an operator, a bracket or a keyword
	number
	name
	quoted
	superscript
	command
	cycleRun  // cycles of numerals side by side, which the lexer gathers
	letterRun // cycles of letters, which the lexer has built already
	prebuilt  // a presentation or a permutation in two rows, likewise
	method    // the .order of G.order()
	itemRun   // items of a long list, which the lexer has had built already
)

type token struct {
	Span
	class  class
	symbol string // the plain spelling of a symbol; roles may replace it
	inside int    // the offset of the bracket or keyword that encloses the token, or topLevel
}

// scanner cuts a text into tokens. It never fails, and a copy of it looks ahead.
type scanner struct {
	text       string
	at         int
	inSentence bool // a statement has begun, so a colon does not start a command
}

// scanSpan returns a scanner for a part of a statement.
func scanSpan(text string, span Span) scanner {
	return scanner{text: text[:span.End], at: span.Start, inSentence: true}
}

func (s *scanner) next() token {
	s.skipBlanks()
	start := s.at
	class, spelling := s.scan()
	s.inSentence = class != lineBreak && spelling != ";" && spelling != ";;" && spelling != "{"
	return token{Span: Span{start, s.at}, class: class, symbol: spelling}
}

// nextSolid returns the next token that is neither a line break nor a comment.
func (s *scanner) nextSolid() token {
	for {
		if t := s.next(); t.class != lineBreak && t.class != comment {
			return t
		}
	}
}

func (s *scanner) rest() string { return s.text[s.at:] }

func (s *scanner) peekRune() (rune, int) { return utf8.DecodeRuneInString(s.rest()) }

func (s *scanner) skipWhile(wanted func(rune) bool) {
	for s.at < len(s.text) {
		r, size := s.peekRune()
		if !wanted(r) {
			return
		}
		s.at += size
	}
}

// skipSplice passes a backslash that ends its line, and reports whether there was one.
func (s *scanner) skipSplice() bool {
	after, found := strings.CutPrefix(s.rest(), `\`)
	if !found || lineBreakLength(after) == 0 {
		return false
	}
	s.at += 1 + lineBreakLength(after)
	return true
}

func (s *scanner) skipBlanks() {
	for s.skipWhile(isBlank); s.skipSplice(); {
		s.skipWhile(isBlank)
	}
}

func (s *scanner) atDigit() bool { return s.at < len(s.text) && isDigit(s.text[s.at]) }

// strike is the combining stroke, which some systems keep apart from the = of ≠ and the ∈ of ∉.
const strike = "\u0338"

func (s *scanner) scan() (class, string) {
	r, size := s.peekRune()
	switch {
	case size == 0:
		return endOfInput, ""
	case s.atDigit():
		return s.scanNumber(), ""
	case r == ',' || r == '(' || r == ')':
		return s.scanSymbol()
	case r == '\n' || r == '\r':
		s.at += lineBreakLength(s.rest())
		return lineBreak, ""
	case r == '#':
		s.at = plaintext.EndOfLine(s.text, s.at)
		return comment, ""
	case startsName(r):
		return s.scanWord()
	case closingQuotes(r) != "":
		return s.scanQuoted(), ""
	case !s.inSentence && (r == '?' || r == ':' && s.colonStartsCommand()):
		s.scanCommand()
		return command, ""
	case strings.HasPrefix(s.rest()[size:], strike) && (r == '=' || r == '∈'):
		s.at += size + len(strike)
		if r == '=' {
			return symbol, "!="
		}
		return symbol, "not in"
	case isPrime(r) && s.touchesValue():
		s.at += size
		return symbol, prime
	case r == '.' && s.scanMethod():
		return method, ""
	case r < utf8.RuneSelf:
		return s.scanSymbol()
	case plainSymbol(r) != "":
		s.at += size
		return symbol, plainSymbol(r)
	}
	return s.scanSuperscript(), ""
}

// colonStartsCommand tells a command from := and from the colon of {:}.
func (s *scanner) colonStartsCommand() bool {
	after := s.rest()[1:]
	return !strings.HasPrefix(after, "=") && !strings.HasPrefix(strings.TrimLeftFunc(after, isBlank), "}")
}

// scanNumber reads digits, which GAP may have split by a backslash at the end of a line. Indented digits after
// such a backslash may be the same number or the next, so they are invalid, like a decimal fraction.
func (s *scanner) scanNumber() class {
	result := number
	for {
		for s.atDigit() {
			s.at++
		}
		if s.at == len(s.text) || s.text[s.at] != '\\' && s.text[s.at] != '.' && s.text[s.at] < utf8.RuneSelf {
			return result
		}
		ahead, joined := *s, result
		switch {
		case ahead.skipSplice():
			if !ahead.atDigit() {
				ahead.skipWhile(isBlank)
				joined = invalid
			}
		case s.text[s.at] == '.':
			ahead.at++
			joined = invalid
		default:
			ahead.skipWhile(isInvisible)
		}
		if !ahead.atDigit() {
			return result
		}
		*s, result = ahead, joined
	}
}

func (s *scanner) scanWord() (class, string) {
	start := s.at
	s.skipWhile(continuesName)
	if word := s.text[start:s.at]; isKeyword(word) {
		return symbol, word
	}
	s.at += len(s.restOfName(s.text[start:s.at]))
	return name, ""
}

var (
	bracedSubscript = pattern(`^\{[\pL\pN_]{1,20}\}`)
	residuesModulo  = pattern(`^( ?/ ?\d{1,20}|/[a-z])[Zℤ]`)
)

// restOfName returns what makes one name with a word: the braces of S_{10}, or the rest of Z/12Z.
func (s *scanner) restOfName(word string) (rest string) {
	switch {
	case len(word) > 1 && word[len(word)-1] == '_':
		return bracedSubscript().FindString(s.rest())
	case word == "Z" || word == "ℤ":
		rest = residuesModulo().FindString(s.rest())
		if next, _ := utf8.DecodeRuneInString(s.rest()[len(rest):]); continuesName(next) {
			return ""
		}
	}
	return rest
}

// touchesValue reports whether the character before may be the last of a value.
func (s *scanner) touchesValue() bool {
	r, _ := utf8.DecodeLastRuneInString(s.text[:s.at])
	return continuesName(r) || isPrime(r) || strings.ContainsRune(")]}>", r) || plainSymbol(r) == closeGroup
}

// scanMethod passes the .order of G.order(), and reports whether there was such a thing.
func (s *scanner) scanMethod() bool {
	ahead := *s
	ahead.at++
	if r, _ := ahead.peekRune(); !startsName(r) || !s.touchesValue() {
		return false
	}
	if ahead.skipWhile(continuesName); !strings.HasPrefix(ahead.rest(), "(") {
		return false
	}
	*s = ahead
	return true
}

// scanQuoted reads a text. One that its line does not close is invalid.
func (s *scanner) scanQuoted() class {
	opening, size := s.peekRune()
	closing := closingQuotes(opening)
	for s.at += size; s.at < len(s.text) && lineBreakLength(s.rest()) == 0; {
		if strings.HasPrefix(s.rest(), `\"`) || strings.HasPrefix(s.rest(), `\\`) {
			s.at += 2
			continue
		}
		r, size := s.peekRune()
		s.at += size
		if strings.ContainsRune(closing, r) {
			return quoted
		}
	}
	return invalid
}

// scanCommand reads to the end of the statement. The argument is free text, such as a file name or a help topic,
// so only a comment after a blank, or a semicolon or brace outside brackets and quotes, ends it before its line does.
func (s *scanner) scanCommand() {
	s.at++
	end, depth := s.at, 0
	for s.at < len(s.text) && lineBreakLength(s.rest()) == 0 {
		r, size := s.peekRune()
		if r == '#' && end < s.at || depth == 0 && (r == ';' || r == '}') {
			break
		}
		switch r {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth = max(depth-1, 0)
		}
		if closingQuotes(r) != "" {
			s.scanQuoted()
		} else {
			s.at += size
		}
		if !isBlank(r) {
			end = s.at
		}
	}
	s.at = end
}

func (s *scanner) scanSymbol() (class, string) {
	rest := s.rest()
	// In <a>==G and n!==6 the two equals signs belong together.
	endsOperand := strings.HasPrefix(rest, ">==") || strings.HasPrefix(rest, "!==")
	if len(rest) >= 2 && isTwoByteSymbol(rest[:2]) && !endsOperand {
		if s.at += 2; rest[0] == '~' {
			return symbol, isomorphic
		}
		return symbol, rest[:2]
	}
	s.at++
	if strings.IndexByte(oneByteSymbols, rest[0]) < 0 {
		return invalid, ""
	}
	return symbol, rest[:1]
}

// scanSuperscript reads an exponent such as ², ⁻¹ or ⁿ, or else one invalid character.
func (s *scanner) scanSuperscript() class {
	r, size := s.peekRune()
	invalidEnd := s.at + size
	if isRaisedMinus(r) {
		s.at += size
		r, size = s.peekRune()
	}
	switch {
	case isRaisedDigit(r):
		s.skipWhile(isRaisedDigit)
	case isRaisedLetter(r):
		s.at += size
	default:
		s.at = invalidEnd
		return invalid
	}
	return superscript
}
