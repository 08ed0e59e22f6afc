package grammar

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// plainSymbol returns the symbol that a typeset character stands for, or "" if it is none.
func plainSymbol(r rune) string {
	switch r {
	case '−', '–', '—', '‐', '‑', '‒', '―', '﹣':
		return "-"
	case '·', '⋅', '∙', '•', '∗':
		return "*"
	case '∘', '◦', '○', '⚬':
		return "∘"
	case '×', '⨯', '✕', '⊕':
		return "×"
	case '÷', '∕', '⁄':
		return "/"
	case 'ˆ':
		return "^"
	case '∼', '˜':
		return "~"
	case '≤', '⩽', '≦', '⊆':
		return "<="
	case '≥', '⩾', '≧', '⊇':
		return ">="
	case '⊂', '⊊':
		return string(Less)
	case '⊃', '⊋':
		return string(Greater)
	case '≠':
		return "!="
	case '∈', '∊':
		return "in"
	case '∉':
		return "not in"
	case '¬':
		return "not"
	case '∧':
		return "and"
	case '∨':
		return "or"
	case '↦', '→', '⟼', '⟶':
		return "->"
	case '≔':
		return ":="
	case '…', '‥':
		return ".."
	case '∣', '│':
		return "|"
	case '⟨', '\u2329', '\u3008', '‹', '❬':
		return openGroup
	case '⟩', '\u232a', '\u3009', '›', '❭':
		return closeGroup
	case '≅', '≃', '≈':
		return isomorphic
	case '◁', '⊲', '⊴', '◃':
		return normalIn
	case '▷', '⊳', '⊵', '▹':
		return hasNormal
	case '⋪', '⋬':
		return notNormalIn
	case '≇', '≄', '≉':
		return notIsomorphic
	case '≡', '≢', '∤', '∩', '∪', '∖', '∅', '±', '∀', '∃':
		return string(r)
	}
	const fullWidthShift = '！' - '!'
	if narrow := r - fullWidthShift; narrow > ' ' && strings.ContainsRune(oneByteSymbols, narrow) {
		return string(narrow)
	}
	return ""
}

// notationOf returns the Notation of an operator as written.
func notationOf(written string) Notation {
	switch n := Notation(written); n {
	case Subset, Superset, ProperSubset, ProperSuperset, LooseSubset, LooseSuperset, DirectSum:
		return n
	}
	return ""
}

const oneByteSymbols = "()[]{}<>|,;=+-*/^~!:"

func isTwoByteSymbol(text string) bool {
	switch text {
	case "==", "!=", "<=", ">=", ":=", "->", "..", ";;", "~=":
		return true
	}
	return false
}

func isKeyword(word string) bool {
	switch word {
	case "for", "while", "if", "then", "else", "break", "assert", "and", "or", "not", "in", "mod", "true", "false":
		return true
	}
	return false
}

// pattern compiles a regular expression when it is first needed, so that the program starts no slower.
func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// isInvisible reports whether a character takes no room in print, so that its writer cannot have meant it.
func isInvisible(r rune) bool {
	return r == '\u00ad' || '\u200b' <= r && r <= '\u200f' || '\u2060' <= r && r <= '\u2064' || r == '\ufeff'
}

func isBlank(r rune) bool {
	return r == ' ' || r == '\t' || r == '\f' || r == '\v' || isInvisible(r) || r > utf8.RuneSelf && unicode.Is(unicode.Zs, r)
}

func isRaisedDigit(r rune) bool { return strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹", r) }

func isRaisedLetter(r rune) bool {
	return strings.ContainsRune("ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ", r)
}

func isPrime(r rune) bool { return strings.ContainsRune("'′’″‴", r) }

func isRaisedMinus(r rune) bool { return r == '⁻' || r == '¯' }

func startsName(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || r == '_'
	}
	return unicode.IsLetter(r) && !isRaisedLetter(r) && plainSymbol(r) == ""
}

func continuesName(r rune) bool {
	if r < utf8.RuneSelf {
		return startsName(r) || isDigit(byte(r))
	}
	return startsName(r) || '₀' <= r && r <= '₉' || unicode.IsMark(r) || isInvisible(r)
}

// plainLetters spells subscripts, superscripts and the mathematical alphabets as ordinary letters and digits.
func plainLetters(text string) string {
	if utf8.RuneCountInString(text) == len(text) {
		return text
	}
	return norm.NFKC.String(strings.Map(func(r rune) rune {
		if isInvisible(r) {
			return -1
		}
		return r
	}, text))
}

// closingQuotes returns the characters that may end a text which r opens, or "" if r opens none. Editors that
// curl quotes often get the direction wrong, or curl only one.
func closingQuotes(r rune) string {
	switch r {
	case '"':
		return `"`
	case '“', '”', '„':
		return `“”"`
	case '‘', '‚':
		return "‘’"
	case '«', '»':
		return "«»"
	}
	return ""
}
